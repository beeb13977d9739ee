#include "flexshop/io/instance_file.hpp"

#include "flexshop/io/files.hpp"
#include "io/formats.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace flexshop {

void print_warning(const std::string& message) {
    fmt::print(stderr, "warning: {}\n", message);
}

Problem read_problem(const std::string& path, const ReadOptions& options) {
    return parse_problem(read_file(path), path, options);
}

Problem parse_problem(std::string_view bytes, const std::string& path, const ReadOptions& options) {
    const std::string text = decode_text(bytes, path, options.encoding);
    Problem problem = io::read_fjs({text, path});
    problem.name = path == "-" ? "stdin" : std::filesystem::path(path).stem().string();
    return problem;
}

void write_problem(const std::string& path, const Problem& problem) {
    write_file_atomically(path, io::format_fjs(problem));
}

} // namespace flexshop
