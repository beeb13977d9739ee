#include "flexshop/io/instance_file.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/model/error.hpp"
#include "io/instances/detection.hpp"
#include "io/instances/formats.hpp"
#include "io/text/encoding.hpp"
#include "io/unpacking.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop {
namespace io {
namespace {

Problem read_format(const Source& source, const ReadOptions& options) {
    const std::string format = lower_case(options.format);
    if (format.empty() || format == "auto") {
        return read_any_format(source, options.warn);
    }
    if (format == "fjs") {
        return read_fjs_with_repeats(source, options.warn);
    }
    if (format == "orlib") {
        return read_any_pairs(source);
    }
    if (format == "uneven") {
        return read_uneven_jobs(source, Doubts::ignore);
    }
    if (format == "naderi") {
        return read_naderi_matrix(source);
    }
    if (format == "taillard") {
        return read_taillard(source, Routes::any);
    }
    if (format == "graph") {
        return read_precedence_list(source);
    }
    if (format == "json") {
        return read_any_json(source, options.warn);
    }
    if (format == "csv") {
        return read_csv_table(source, options.warn);
    }
    throw InputError(fmt::format(
        "unknown format {}; choose fjs, orlib, uneven, taillard, naderi, graph, json or csv",
        excerpt(options.format)));
}

const std::string* first_name_beyond_ascii(const Labels& labels) {
    for (const auto* names : {&labels.job_names, &labels.operation_names, &labels.machine_names}) {
        if (const auto found = std::find_if_not(names->begin(), names->end(), is_ascii);
            found != names->end()) {
            return &*found;
        }
    }
    return nullptr;
}

Problem problem_from_bytes(std::string bytes, const std::string& path, const ReadOptions& options) {
    UnpackedFile file = unpack(std::move(bytes), path);
    const DecodedText decoded = decode(std::move(file.bytes), path, options.encoding);
    const Source source{decoded.text, path, extension_of(file.name)};
    if (trim(source.text).empty()) {
        source.fail(1, "the file is empty");
    }
    Problem problem = [&] {
        try {
            return read_format(source, options);
        } catch (const InputError& error) {
            if (!decoded.guessed) {
                throw;
            }
            throw InputError(fmt::format(
                "{} (read as Windows-1252; --encoding names another code page)", error.what()));
        }
    }();
    problem.name = path == "-" ? "stdin" : stem_of(path);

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
    if (extension == ".fjs" || extension == ".json" || extension == ".csv") {
        return extension.substr(1);
    }
    if (is_stream(path)) {
        return "fjs";
    }
    throw InputError(fmt::format("{}: an instance's name must end in .fjs, .json or .csv", path));
}

std::string format_problem(const Problem& problem, std::string_view format) {
    if (format == "fjs") {
        return io::format_fjs(problem);
    }
    if (format == "json") {
        return io::format_fjsplib(problem);
    }
    if (format == "csv") {
        return io::format_csv_table(problem);
    }
    throw InputError(fmt::format("cannot write {}; choose fjs, json or csv", io::excerpt(format)));
}

void write_problem(const std::string& path, const Problem& problem) {
    write_file_atomically(path, format_problem(problem, output_format(path)));
}

} // namespace flexshop
