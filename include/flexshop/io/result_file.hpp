#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/result.hpp"

#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop {

/// A readable result whose rows do not fit the instance: one is missing, repeated or unknown.
class ScheduleMismatch : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Throws InputError unless `path` ends in .json, .csv or .xlsx and can be written. Changes no
/// file. A stream, such as /dev/stdout, needs no ending and then gets JSON.
void check_result_path(const std::string& path);

/// Writes one run's results to a file again and again; it fingerprints the problem only once.
class ResultWriter {
public:
    /// `problem` must outlive the writer. Throws InputError if a workbook has no room for it.
    ResultWriter(std::string path, const Problem& problem);

    /// As write_result. A stream, such as a pipe, gets no checkpoints: it cannot take them back.
    void write(const Result& result) const;

    /// As write, for another thread than the one that will write the final result.
    void write_checkpoint(const Result& result) const;
    /// From now on no such checkpoint replaces the file, and one that is under way gives up.
    void end_checkpoints() const;

    [[nodiscard]] const std::string& fingerprint() const { return fingerprint_; }

private:
    struct CheckpointGate;

    std::string path_;
    const Problem* problem_;
    std::string fingerprint_;
    std::shared_ptr<CheckpointGate> gate_;
};

/// Writes JSON, CSV or a workbook by the ending of `path`, atomically. For checkpoints, use a
/// ResultWriter.
void write_result(const std::string& path, const Problem& problem, const Result& result);

/// Reads any such result of `problem`, which may be packed like an instance. The schedule is
/// complete but not yet verified. Throws InputError for an unreadable file, and ScheduleMismatch.
[[nodiscard]] Result read_result(const std::string& path, const Problem& problem);

/// A result with what its file says beyond a Result. None of it is verified.
struct ClaimedResult {
    Result result;
    bool claims_optimal = false;
    /// Without one, result.lower_bound is 0.
    bool has_lower_bound = false;
    /// Of the instance that was solved; empty if the file has none.
    std::string fingerprint;
    /// Such as that the sheets of an edited workbook disagree. read_result prints them.
    std::vector<std::string> warnings;
    /// Of a replanned result: its bound holds for plans that share what began before this time.
    std::optional<Time> freeze_before;
    /// Why the value that it claims cannot be true, where a Result has no way to hold that value.
    std::optional<std::string> false_value;
};

/// As read_result, with the claims.
[[nodiscard]] ClaimedResult read_claimed_result(const std::string& path, const Problem& problem);
/// The same from a file's bytes; `path` appears in messages.
[[nodiscard]] ClaimedResult parse_result(std::string_view bytes, const std::string& path,
                                         const Problem& problem);

/// A result without its instance: in `problem`, each operation has only the option that ran.
struct SavedResult {
    Problem problem;
    Result result;
    /// Of the original instance; empty if the file has none.
    std::string fingerprint;
};

/// Reads a result on its own, for drawing. Throws InputError.
[[nodiscard]] SavedResult read_saved_result(const std::string& path);
[[nodiscard]] SavedResult parse_saved_result(std::string_view bytes, const std::string& path);

} // namespace flexshop
