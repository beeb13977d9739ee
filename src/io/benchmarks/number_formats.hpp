#pragma once

#include "flexshop/model/problem.hpp"
#include "io/text/number_reader.hpp"

#include <cstdint>
#include <vector>

/// The formats that are a run of numbers. Readers throw InputError, and leave the problem without a
/// name.
namespace flexshop::io {

/// Detection is strict, so that a damaged file of one format is not taken for a sound one of
/// another. A user who names the format gets a lenient reading.
enum class Strictness : std::uint8_t { strict, lenient };

/// Leniently, an operation may list a machine twice: it keeps the shorter duration, and warns.
[[nodiscard]] Problem read_fjs(const Source& source, Strictness strictness, const Warn& warn);

/// Leniently, a job may go to a machine twice.
[[nodiscard]] Problem read_orlib(const Source& source, Strictness strictness);
[[nodiscard]] Problem read_taillard(const Source& source, Strictness strictness);
[[nodiscard]] bool has_taillard_title(const Source& source);

/// Job shops with jobs of any length: each ends with "-1 -1", or else with its line, which
/// may start with its number.
[[nodiscard]] Problem read_uneven_jobs(const Source& source, Strictness strictness);
[[nodiscard]] bool has_job_end_marks(const Source& source);

/// Jobs, machines, each job's length, then a row of durations for each operation.
[[nodiscard]] Problem read_naderi_matrix(const Source& source);

/// "operations arcs machines", then a line for each arc and a line for each operation.
[[nodiscard]] Problem read_precedence_list(const Source& source);
[[nodiscard]] bool looks_like_precedence_list(const Source& source);

// The rest is what the readers share.

inline constexpr std::string_view times_only_fault =
    "there are times but no machines, as in a flow shop or an open shop, which are not supported";

/// Tells whether a job returns to a machine.
class Visits {
public:
    /// Whether `job` comes to `machine` for the first time. Jobs come one after the other.
    bool add(int job, int machine);

private:
    std::vector<int> last_job_;
};

/// Of a job shop in which each job has as many operations as there are machines.
[[nodiscard]] ShopSize read_job_shop_size(NumberReader& reader);
/// Its operations. The readers may be one; `last` is the one that must then be at the end.
[[nodiscard]] Problem read_job_shop(ShopSize size, Strictness strictness, NumberReader& machines,
                                    NumberReader& times, const NumberReader& last);

/// Throws InputError if `reader` is at the end, after only `done` of the header's `jobs`.
void require_next_job(const NumberReader& reader, int jobs, int done);
/// Throws InputError unless `reader` is at the end, after `jobs` jobs with `operations` in all.
void require_end_after_jobs(NumberReader reader, int jobs, int operations);

/// Some classic files append a square matrix over all operations for each machine, in which row a
/// and column b is the setup when b directly follows a. Whether the rest of the file is exactly
/// that, with a line for each row.
[[nodiscard]] bool has_setup_matrices(NumberReader reader, int machines, std::int64_t operations);
/// `problem` with those setups. Each operation becomes a family of its own.
[[nodiscard]] Problem read_setup_matrices(NumberReader reader, Problem problem);

} // namespace flexshop::io
