#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

/// The instance formats, but for the readers in benchmarks/number_formats.hpp. Readers throw
/// InputError, and leave the problem without a name.
namespace flexshop::io {

[[nodiscard]] std::string format_fjs(const Problem& problem);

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
struct Json;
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
