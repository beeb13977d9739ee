#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/result.hpp"

#include <stdexcept>
#include <string>

namespace flexshop {

/// A readable result whose rows do not fit the instance: one is missing, repeated or unknown.
class ScheduleMismatch : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws InputError unless `path` ends in .json or .csv and can be written. Changes no file.
void check_result_path(const std::string& path);

/// Writes JSON or CSV by the ending of `path`, atomically.
void write_result(const std::string& path, const Problem& problem, const Result& result);

/// Reads a JSON or CSV result of `problem`. The schedule is complete but not yet verified.
/// Throws InputError for an unreadable file, and ScheduleMismatch.
[[nodiscard]] Result read_result(const std::string& path, const Problem& problem);

/// A result without its instance: in `problem`, each operation has only the option that ran.
struct SavedResult {
    Problem problem;
    Result result;
    /// Of the original instance; empty if the file has none.
    std::string fingerprint;
};

/// Reads a result on its own, for drawing. Throws InputError.
[[nodiscard]] SavedResult read_saved_result(const std::string& path);

} // namespace flexshop
