#include "flexshop/io/instance_file.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/error.hpp"
#include "io/detection/detection.hpp"
#include "io/formats.hpp"
#include "io/sheets/headings/table_header.hpp"
#include "io/shop/shop_file.hpp"
#include "io/text/encoding.hpp"
#include "io/unpacking.hpp"
#include "model/error_place.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <optional>

namespace flexshop {
namespace io {
namespace {

const std::string* first_name_beyond_ascii(const Labels& labels) {
    for (const auto* names : {&labels.job_names, &labels.operation_names, &labels.machine_names}) {
        if (const auto found = std::find_if_not(names->begin(), names->end(), is_ascii);
            found != names->end()) {
            return &*found;
        }
    }
    return nullptr;
}

/// Excel in China saves CSV in a code page. Known headings show which.
std::optional<DecodedText> as_chinese_table(const std::string& bytes, const std::string& path,
                                            const ReadOptions& options) {
    for (const char* encoding : {"GB18030", "BIG5"}) {
        try {
            DecodedText decoded = decode(bytes, path, encoding);
            if (table_signs({decoded.text, path}) == TableSigns::headings) {
                if (options.warn) {
                    options.warn(fmt::format("{}: not UTF-8; read as {}, in which its headings are "
                                             "known",
                                             path, encoding));
                }
                return decoded;
            }
        } catch (const InputError&) {
            continue;
        }
    }
    return std::nullopt;
}

DecodedText decode_instance(std::string bytes, const std::string& path,
                            const ReadOptions& options) {
    if (!options.encoding.empty() || is_ascii(bytes)) {
        return decode(std::move(bytes), path, options.encoding);
    }
    DecodedText decoded = decode(bytes, path, {});
    if (decoded.guessed && table_signs({decoded.text, path}) != TableSigns::headings) {
        return as_chinese_table(bytes, path, options).value_or(std::move(decoded));
    }
    return decoded;
}

Problem problem_from_text(UnpackedFile file, const std::string& path, const ReadOptions& options) {
    const DecodedText decoded = decode_instance(std::move(file.bytes), path, options);
    const Source source{decoded.text, path, extension_of(file.name)};
    if (trim(source.text).empty()) {
        source.fail(1, "the file is empty");
    }
    Problem problem = [&] {
        try {
            return read_any_format(source, options);
        } catch (const PickError&) {
            throw;
        } catch (const InputError& error) {
            if (!decoded.guessed) {
                throw;
            }
            throw InputError(fmt::format(
                "{} (read as Windows-1252; --encoding names another code page)", error.what()));
        }
    }();

    // The code page matters only to names.
    if (const std::string* name =
            decoded.guessed ? first_name_beyond_ascii(problem.labels) : nullptr) {
        decoded.refuse_mixture(path);
        if (options.warn) {
            options.warn(fmt::format("{}: not UTF-8, so read as Windows-1252; if {} looks wrong, "
                                     "name the encoding with --encoding",
                                     path, excerpt(*name)));
        }
    }
    return problem;
}

/// For the formats that have no use for the start date or the unit while they are read.
void apply_clock(Labels& labels, const ReadOptions& options) {
    if (!options.time_unit.empty()) {
        const std::string unit = parse_time_unit(options.time_unit);
        if (!labels.time_unit.empty() && labels.time_unit != unit) {
            throw InputError(fmt::format("its times are in {}, not in {}", labels.time_unit, unit));
        }
        labels.time_unit = unit;
    }
    if (!options.start.empty() && !labels.start) {
        if (!seconds_per_unit(labels.time_unit)) {
            throw InputError("a start date needs --time-unit: seconds, minutes, hours or days");
        }
        labels.start = parse_date(options.start);
    }
}

Problem problem_from_bytes(std::string bytes, const std::string& path, const ReadOptions& options) {
    static_cast<void>(parse_column_choices(options.columns));
    UnpackedFile file = unpack(std::move(bytes), path);
    Problem problem = file.is_workbook ? read_workbook_instance(file.bytes, path, options)
                                       : problem_from_text(std::move(file), path, options);
    problem.name = path == "-" ? "stdin" : stem_of(path);
    problem.name += options.pick.empty() ? "" : "/" + options.pick;
    return at_place(path, [&] {
        apply_clock(problem.labels, options);
        const Objective objective = options.objective.value_or(problem.instance.objective());
        return with_objective(std::move(problem), objective);
    });
}

} // namespace

} // namespace io

void print_warning(const std::string& message) {
    fmt::print(stderr, "warning: {}\n", message);
}

Problem read_problem(const std::string& path, const ReadOptions& options) {
    return io::problem_from_bytes(read_file(path), path, options);
}

Problem parse_problem(std::string_view bytes, const std::string& path, const ReadOptions& options) {
    return io::problem_from_bytes(std::string(bytes), path, options);
}

std::string output_format(const std::string& path) {
    const std::string extension = io::extension_of(path);
    if (extension == ".fjs" || extension == ".json" || extension == ".csv" ||
        extension == ".xlsx") {
        return extension.substr(1);
    }
    if (is_stream(path)) {
        return "fjs";
    }
    throw InputError(fmt::format(
        "{}: an instance's name must end in .fjs, .json or .csv, or in .xlsx for a workbook",
        path));
}

std::string format_problem(const Problem& problem, std::string_view format) {
    if ((format == "fjs" || format == "fjsplib") && !problem.instance.is_plain()) {
        throw InputError(fmt::format("the {} format has no place for {}; a .json file keeps all",
                                     format, fmt::join(problem.instance.features(), ", ")));
    }
    if (format == "fjs") {
        return io::format_fjs(problem);
    }
    if (format == "shop" || (format == "json" && (problem.labels.names_are_text ||
                                                  !io::shop_extras(problem).empty()))) {
        return io::format_shop_file(problem);
    }
    if (format == "json" || format == "fjsplib") {
        return io::format_fjsplib(problem);
    }
    if (format == "csv") {
        return io::format_csv_table(problem);
    }
    if (format == "xlsx") {
        return io::format_workbook(problem);
    }
    throw InputError(fmt::format("cannot write {}; choose fjs, json, shop, fjsplib, csv or xlsx",
                                 io::excerpt(format)));
}

void write_problem(const std::string& path, const Problem& problem) {
    write_file_atomically(path, format_problem(problem, output_format(path)));
}

} // namespace flexshop
