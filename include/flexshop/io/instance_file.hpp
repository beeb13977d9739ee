#pragma once

#include "flexshop/model/problem.hpp"

#include <functional>
#include <string>
#include <string_view>

namespace flexshop {

/// Writes a line to standard error.
void print_warning(const std::string& message);

/// What the user says about a file, where detection cannot know. Empty means detect.
struct ReadOptions {
    /// fjs, orlib, uneven, taillard, naderi, graph, json or csv.
    std::string format;
    /// Any name that iconv knows, such as windows-1250.
    std::string encoding;
    /// Hears of what was assumed or left out in a file that could still be read. May be empty.
    std::function<void(const std::string&)> warn = print_warning;
};

/// Reads the file at `path`, or standard input for "-". It may be gzip-compressed, or an archive
/// with one file. Throws InputError.
[[nodiscard]] Problem read_problem(const std::string& path, const ReadOptions& options = {});

/// The same from a file's bytes; `path` gives the name and appears in messages.
[[nodiscard]] Problem parse_problem(std::string_view bytes, const std::string& path,
                                    const ReadOptions& options = {});

/// "fjs", "json" or "csv" by the ending of `path`. Throws InputError for any other ending,
/// except that a stream, such as /dev/stdout, then gets "fjs".
[[nodiscard]] std::string output_format(const std::string& path);

/// The text of a file in one of those formats. Only fjs has no place for names.
[[nodiscard]] std::string format_problem(const Problem& problem, std::string_view format);

/// Writes .fjs, .json or .csv by the ending of `path`, atomically.
void write_problem(const std::string& path, const Problem& problem);

} // namespace flexshop
