#pragma once

#include "flexshop/io/instance_file.hpp"
#include "flexshop/model/problem.hpp"
#include "flexshop/model/settings.hpp"
#include "flexshop/search/monitor.hpp"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace flexshop::cli {

/// One flag or positional argument. Commands describe theirs as data, so that only program.cpp
/// has to compile the parser.
struct Argument {
    enum class Kind { value, list, repeated, flag };

    /// "--seed" or "-o,--output"; a name without dashes, such as "INSTANCE", is positional.
    std::string name;
    /// What the help calls the value, such as "SECONDS".
    std::string value_name;
    std::string help;
    /// A list takes all the words that follow it; a repeated flag takes one each time.
    Kind kind = Kind::value;
    bool required = false;
};

/// What the user gave, by each argument's last name, such as "--output". The typed getters throw
/// InputError for a value of the wrong form.
class Arguments {
public:
    Arguments(std::map<std::string, std::vector<std::string>> given, Clock::time_point start)
        : given_(std::move(given)), start_(start) {}

    [[nodiscard]] bool has(const std::string& name) const { return given_.contains(name); }
    [[nodiscard]] std::vector<std::string> list(const std::string& name) const;
    [[nodiscard]] std::optional<std::string> text(const std::string& name) const;
    [[nodiscard]] std::optional<double> real(const std::string& name) const;
    [[nodiscard]] std::optional<std::int64_t> integer(const std::string& name, std::int64_t minimum,
                                                      std::int64_t maximum) const;
    [[nodiscard]] std::optional<std::uint64_t> seed() const;
    /// When the program started.
    [[nodiscard]] Clock::time_point start() const { return start_; }

private:
    std::map<std::string, std::vector<std::string>> given_;
    Clock::time_point start_;
};

struct Command {
    std::string name;
    std::string summary;
    std::vector<Argument> arguments;
    /// Ends the command's help: examples, mostly.
    std::string footer;
    /// Returns the exit status; an InputError becomes 2, any other exception 1.
    std::function<int(const Arguments&)> run;
    /// Whether the command may start MPI.
    bool parallel = false;
};

/// Runs `parse`, and puts `flag` in front of the cause of an InputError.
template <typename Parse> auto for_flag(const std::string& flag, const Parse& parse) {
    try {
        return parse();
    } catch (const InputError& error) {
        throw InputError(flag + ": " + error.what());
    }
}

[[nodiscard]] std::optional<Objective> objective_argument(const Arguments& arguments);

/// The flags that say how to read an instance.
[[nodiscard]] std::vector<Argument> input_arguments();
/// `options` with those flags applied.
[[nodiscard]] ReadOptions read_options(const Arguments& arguments, ReadOptions options = {});
/// The same, and a line on standard error says how a table was understood, unless --quiet.
[[nodiscard]] ReadOptions explained_read_options(const Arguments& arguments);

/// The flags that `solve` and `experiment` share: refiner, parameters, limits, seed, migration.
[[nodiscard]] std::vector<Argument> search_arguments();
/// `settings` with those flags applied. --target is left to target_value, as it needs units.
[[nodiscard]] Settings apply_search_arguments(const Arguments& arguments, Settings settings);

/// From now on SIGINT, SIGTERM and SIGUSR1 only make stop_requested() true.
void catch_stop_signals();
[[nodiscard]] bool stop_requested();

} // namespace flexshop::cli
