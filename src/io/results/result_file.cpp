#include "flexshop/io/result_file.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/io/instance_file.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/replan.hpp"
#include "io/json/json_outline.hpp"
#include "io/results/plan_table.hpp"
#include "io/results/plan_workbook.hpp"
#include "io/results/result_formats.hpp"
#include "io/results/row_matching.hpp"
#include "io/results/schedule_table.hpp"
#include "io/sheets/headings/table_header.hpp"
#include "io/sheets/text_grid.hpp"
#include "io/text/encoding.hpp"
#include "io/unpacking.hpp"
#include "io/xlsx/workbook_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <mutex>
#include <utility>

namespace flexshop {
namespace io {
namespace {

ClaimedResult claimed_result_from(std::string bytes, const std::string& path,
                                  const Problem& problem) {
    ResultDocument document = read_result_document(std::move(bytes), path, problem.labels.decimals);
    settle_plan_dates(document, &problem.labels);
    add_schedule(document, problem);
    return std::move(document.claimed);
}

SavedResult saved_result_from(std::string bytes, const std::string& path) {
    try {
        ResultDocument document = read_result_document(std::move(bytes), path, std::nullopt);
        settle_plan_dates(document, nullptr);
        document.decimals = std::max(document.decimals, most_places(document.schedule));
        Problem problem = document.shop
                              ? with_decimals(std::move(*document.shop), document.decimals)
                              : with_plan_frame(problem_of_rows(document), document);
        problem.name = document.instance_name.empty() ? stem_of(path) : document.instance_name;
        problem =
            with_objective(std::move(problem), document.objective.value_or(Objective::makespan));
        add_schedule(document, problem);
        if (const auto before = document.claimed.freeze_before) {
            const Schedule& schedule = document.claimed.result.schedule;
            problem =
                with_frozen_past(std::move(problem), {schedule.begin(), schedule.end()}, *before);
        }
        return {std::move(problem), std::move(document.claimed.result),
                std::move(document.claimed.fingerprint)};
    } catch (const ScheduleMismatch& mismatch) {
        throw InputError(mismatch.what());
    }
}

void write_by_ending(const std::string& path, const Problem& problem,
                     const std::string& fingerprint, const Result& result, const TakeText& take) {
    if (extension_of(path) == ".csv") {
        write_result_csv(problem, result, take);
    } else if (extension_of(path) == ".xlsx") {
        take(format_plan_workbook(problem, fingerprint, result));
    } else {
        write_result_json(problem, fingerprint, result, take);
    }
}

} // namespace

/// Frees the text before it returns, as that is larger than all that was read from it.
ResultDocument read_result_document(std::string bytes, const std::string& path,
                                    std::optional<int> decimals) {
    UnpackedFile file = unpack(std::move(bytes), path);
    if (file.is_workbook) {
        return read_plan_workbook(file.bytes, path);
    }
    const DecodedText decoded = decode(std::move(file.bytes), path, {});
    const Source source{decoded.text, path, extension_of(file.name)};
    ResultDocument document;
    if (looks_like_json(source.text) ||
        (source.ending == ".json" && table_signs(source) == TableSigns::none)) {
        document = read_result_json(source, decimals);
    } else {
        const Grid grid = read_text_grid(source, HeaderSearch::for_result(), {});
        document.schedule.rows = read_schedule_table(Table(grid, 0, {}), document.schedule);
    }
    document.source.path = path;
    // The code page matters only to names.
    if (!document.schedule.labels.are_ascii()) {
        decoded.refuse_mixture(path);
    }
    return document;
}

} // namespace io

void check_result_path(const std::string& path) {
    const std::string extension = io::extension_of(path);
    check_writable(path);
    if (extension != ".json" && extension != ".csv" && extension != ".xlsx" && !is_stream(path)) {
        throw InputError(fmt::format(
            "{}: a result's name must end in .json or .csv, or in .xlsx for a workbook", path));
    }
}

struct ResultWriter::CheckpointGate {
    struct Closed : std::exception {};

    /// The gate stays open while the lock is held.
    std::unique_lock<std::mutex> pass() {
        std::unique_lock lock(mutex);
        if (closed) {
            throw Closed();
        }
        return lock;
    }

    std::mutex mutex;
    bool closed = false;
};

ResultWriter::ResultWriter(std::string path, const Problem& problem)
    : path_(std::move(path)), problem_(&problem), fingerprint_(flexshop::fingerprint(problem)),
      gate_(std::make_shared<CheckpointGate>()) {
    if (io::extension_of(path_) == ".xlsx") {
        io::require_room_in_sheet(problem.instance.operation_count(), "operations");
    }
}

void ResultWriter::write(const Result& result) const {
    if (result.stopped_by == StopReason::running && is_stream(path_)) {
        return;
    }
    io::write_file_in_parts(path_, [&](const io::TakeText& take) {
        io::write_by_ending(path_, *problem_, fingerprint_, result, take);
    });
}

void ResultWriter::write_checkpoint(const Result& result) const {
    if (is_stream(path_)) {
        return;
    }
    const auto produce = [&](const io::TakeText& take) {
        io::write_by_ending(path_, *problem_, fingerprint_, result, [&](std::string_view part) {
            gate_->pass();
            take(part);
        });
    };
    try {
        io::write_file_in_parts(path_, produce, [&] { return gate_->pass(); });
    } catch (const CheckpointGate::Closed&) {
        return;
    }
}

void ResultWriter::end_checkpoints() const {
    const std::lock_guard lock(gate_->mutex);
    gate_->closed = true;
}

void write_result(const std::string& path, const Problem& problem, const Result& result) {
    ResultWriter(path, problem).write(result);
}

Result read_result(const std::string& path, const Problem& problem) {
    ClaimedResult claimed = read_claimed_result(path, problem);
    std::for_each(claimed.warnings.begin(), claimed.warnings.end(), print_warning);
    return std::move(claimed.result);
}

ClaimedResult read_claimed_result(const std::string& path, const Problem& problem) {
    return io::claimed_result_from(read_file(path), path, problem);
}

ClaimedResult parse_result(std::string_view bytes, const std::string& path,
                           const Problem& problem) {
    return io::claimed_result_from(std::string(bytes), path, problem);
}

SavedResult read_saved_result(const std::string& path) {
    return io::saved_result_from(read_file(path), path);
}

SavedResult parse_saved_result(std::string_view bytes, const std::string& path) {
    return io::saved_result_from(std::string(bytes), path);
}

} // namespace flexshop
