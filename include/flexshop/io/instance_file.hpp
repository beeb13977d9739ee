#pragma once

#include "flexshop/model/problem.hpp"

#include <string>
#include <string_view>

namespace flexshop {

/// What the user says about a file, where detection cannot know. Empty means detect.
struct ReadOptions {
    std::string format;
    std::string encoding;
};

/// Reads the file at `path`, or standard input for "-". Throws InputError.
[[nodiscard]] Problem read_problem(const std::string& path, const ReadOptions& options = {});

/// The same from a file's bytes; `path` gives the name and appears in messages.
[[nodiscard]] Problem parse_problem(std::string_view bytes, const std::string& path,
                                    const ReadOptions& options = {});

/// Writes .fjs, .json or .csv by the ending of `path`, atomically.
void write_problem(const std::string& path, const Problem& problem);

} // namespace flexshop
