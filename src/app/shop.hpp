#pragma once

#include "app/request.hpp"
#include "flexshop/io/instance_file.hpp"
#include "flexshop/io/known_instances.hpp"

#include <memory>
#include <vector>

/// Reading, describing and converting a shop.
namespace flexshop::app {

using SharedProblem = std::shared_ptr<const Problem>;

/// The fields of ReadOptions that a user can choose.
struct ReadRequest {
    Text format, encoding, pick, cannot, objective, start, time_unit;
    std::vector<std::string> columns;
};

[[nodiscard]] std::optional<Objective> checked_objective(const Text& name);
/// `options` with what `request` states.
[[nodiscard]] ReadOptions read_options(const ReadRequest& request, ReadOptions options = {});

/// Where the shop of a request comes from.
struct ShopSource {
    InputFile file;
    ReadRequest reading;
    /// In place of the file's.
    Text name;
    /// Hears how a table was understood.
    std::function<void(const TableReading&)> explain;
    /// A shop that has been read already, in place of all the above.
    SharedProblem loaded;
};

[[nodiscard]] SharedProblem load(const ShopSource& source, const Warn& warn);

/// As declared, with the unused ones.
[[nodiscard]] std::int64_t machine_count(const Problem& problem);

struct Description {
    SharedProblem problem;
    std::optional<TableReading> table;
    double options_per_operation = 0;
    double flexibility = 0;
    /// In words, and without the objective and the start date.
    std::vector<std::string_view> features;
    Time lower_bound = 0;
    std::string fingerprint;
    std::optional<KnownInstance> known;
};

[[nodiscard]] Description describe(ShopSource source, const Warn& warn);

/// As format_problem, with a warning of what the format leaves out.
[[nodiscard]] std::string format_shop(const Problem& problem, const std::string& format,
                                      const Warn& warn);
/// The same into a file. Without a format, the ending of `path` decides.
void save_shop(const Problem& problem, const std::string& path, const Text& format,
               const Warn& warn);

struct ConvertRequest {
    ShopSource shop;
    std::string output;
    Text format;
};

/// Checks the output before it reads the shop, which it returns.
SharedProblem convert(const ConvertRequest& request, const Warn& warn);

} // namespace flexshop::app
