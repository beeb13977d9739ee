#include "io/formats.hpp"
#include "io/json/json_tree.hpp"
#include "io/problem_builder.hpp"
#include "io/sheets/unused_keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <tuple>

namespace flexshop::io {
namespace {

struct JsplibRow {
    std::int64_t job = 0;
    std::int64_t operation = 0;
    int machine = 0;
    int line = 0;
    Decimal duration;
};

/// The count that the file states, if it states one.
std::optional<std::int64_t> stated_count(const Json& root, std::string_view key) {
    const Json* value = root.find(key);
    const auto count = value == nullptr ? std::nullopt : parse_whole(trim(value->text));
    return count > 0 ? count : std::nullopt;
}

/// `rows` are sorted. Operations may count within each job or through all, but without a gap.
Problem problem_of_jsplib_rows(const std::vector<JsplibRow>& rows, std::int64_t machines,
                               const Source& source) {
    ProblemBuilder builder(source);
    const JsplibRow* previous = nullptr;
    for (const JsplibRow& row : rows) {
        const bool starts_job = previous == nullptr || row.job != previous->job;
        if (starts_job || row.operation != previous->operation) {
            const bool follows = previous != nullptr && row.operation - 1 == previous->operation;
            if (!follows && !(starts_job && row.operation == rows.front().operation)) {
                source.fail(row.line, fmt::format("a row seems to be missing near operation {} of "
                                                  "job {}; number the operations without a gap",
                                                  row.operation, row.job));
            }
            builder.add_operation(starts_job, row.line);
        }
        builder.add_option(row.machine, row.duration, row.line);
        previous = &row;
    }
    return builder.finish({.declared_machines = machines});
}

} // namespace

Problem read_jsplib(const Source& source, const Warn& warn) {
    constexpr std::int64_t any = std::numeric_limits<std::int64_t>::max();
    UnusedKeys unused(source);
    std::vector<JsplibRow> rows;
    const auto add_row = [&](const Json& row) {
        if (rows.size() == limits::max_options) {
            row.fail(fmt::format("more than {} machine options", limits::max_options));
        }
        rows.push_back({row.at("job").whole(0, any), row.at("operation").whole(0, any),
                        static_cast<int>(row.at("machine").whole(0, limits::max_machines)),
                        row.line, row.at("duration").decimal()});
        unused.note_other_keys(row, {"job", "operation", "option", "machine", "duration"});
    };
    const Json root = parse_json(source, {{"data", add_row}});
    root.at("data").require_list();
    if (const Json* arcs = root.find("precedences"); arcs != nullptr && !arcs->children.empty()) {
        arcs->fail(R"(beside "data", the order of a job is that of its operations' numbers)");
    }
    unused.note_other_keys(root, {"instance", "name", "family", "family_long", "variant", "year",
                                  "format", "jobs", "machines", "data"});

    std::ranges::sort(rows, [](const JsplibRow& a, const JsplibRow& b) {
        return std::tie(a.job, a.operation, a.line) < std::tie(b.job, b.operation, b.line);
    });
    const std::int64_t machines = stated_count(root, "machines").value_or(0);
    Problem problem =
        problem_of_jsplib_rows(rows, machines <= limits::max_machines ? machines : 0, source);
    const int jobs = problem.instance.job_count();
    if (const auto stated = stated_count(root, "jobs"); stated && *stated != jobs) {
        root.at("jobs").fail(fmt::format("the file promises {}, but has rows for {}",
                                         count_of(*stated, "job"), jobs));
    }
    if (machines > 0 && problem.instance.machine_count() > machines) {
        root.at("machines")
            .fail(fmt::format("the file declares {}, but its rows use {}",
                              count_of(machines, "machine"), problem.instance.machine_count()));
    }
    unused.report(warn);
    return problem;
}

} // namespace flexshop::io
