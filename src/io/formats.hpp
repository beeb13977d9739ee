#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

/// The instance formats. Readers throw InputError, and leave the problem without a name.
namespace flexshop::io {

[[nodiscard]] Problem read_fjs(const Source& source);
/// Also takes an operation that lists a machine twice: it keeps the shorter duration, and warns.
[[nodiscard]] Problem read_fjs_with_repeats(const Source& source, const Warn& warn);
[[nodiscard]] std::string format_fjs(const Problem& problem);

/// Detection insists on true job shops, so that a damaged file of another format is not taken for
/// one. A user who names the format may send a job to a machine twice.
enum class Routes : std::uint8_t { each_machine_once, any };

[[nodiscard]] Problem read_orlib(const Source& source, Routes routes);
[[nodiscard]] Problem read_taillard(const Source& source, Routes routes);
[[nodiscard]] bool has_taillard_title(const Source& source);
inline constexpr std::string_view times_only_fault =
    "there are times but no machines, as in a flow shop or an open shop, which are not supported";

/// What to do with a file that can be read, but may well be a damaged one of another kind.
enum class Doubts : std::uint8_t { refuse, ignore };

/// Job shops with jobs of any length: each ends with "-1 -1", or else with its line, which
/// may start with its number.
[[nodiscard]] Problem read_uneven_jobs(const Source& source, Doubts doubts);
[[nodiscard]] bool has_job_end_marks(const Source& source);

/// Jobs, machines, each job's length, then a row of durations for each operation.
[[nodiscard]] Problem read_naderi_matrix(const Source& source);

/// "operations arcs machines", then a line for each arc and a line for each operation.
[[nodiscard]] Problem read_precedence_list(const Source& source);
[[nodiscard]] bool looks_like_precedence_list(const Source& source);

[[nodiscard]] Problem read_fjsplib(const Source& source, const Warn& warn);
[[nodiscard]] std::string format_fjsplib(const Problem& problem);

[[nodiscard]] Problem read_jsplib(const Source& source, const Warn& warn);
/// A plain list of a table's rows, as pandas writes it, or one row on each line.
[[nodiscard]] Problem read_json_records(const Source& source, const ReadOptions& options);
/// A table in another of pandas' forms, or two matrices under other keys. Nothing for other JSON.
[[nodiscard]] std::optional<Problem> read_other_json(const Source& source,
                                                     const ReadOptions& options);

/// As job_shop_lib writes them.
struct MatrixKeys {
    std::string durations = "duration_matrix";
    std::string machines = "machines_matrix";
};
[[nodiscard]] Problem read_json_matrices(const Source& source, const Warn& warn,
                                         const MatrixKeys& keys = {});
struct Json;
/// The same from an object within a file.
[[nodiscard]] Problem read_matrices_in(const Json& root, const Warn& warn, const MatrixKeys& keys);

[[nodiscard]] Problem read_csv_table(const Source& source, const ReadOptions& options);
[[nodiscard]] std::string format_csv_table(const Problem& problem);

[[nodiscard]] Problem read_workbook_instance(std::string_view bytes, const std::string& path,
                                             const ReadOptions& options);
/// The same table as in CSV, and a sheet that says how to fill it in.
[[nodiscard]] std::string format_workbook(const Problem& problem);

/// The file's own numbers, so that its results stay valid; 1, 2, 3 and so on if those are
/// negative or beyond the limit on machines.
[[nodiscard]] std::vector<std::int64_t> writable_machine_numbers(const Problem& problem);

} // namespace flexshop::io
