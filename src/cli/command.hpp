#pragma once

#include "app/solve.hpp"
#include "flexshop/experiment/study.hpp"

#include <functional>
#include <string>
#include <vector>

namespace flexshop::cli {

/// The field of a request that takes an argument's words. Its type says what kind of argument it
/// is.
struct Field {
    /// A list takes all the words that follow it; a repeated flag takes one each time.
    enum class Kind { optional, required, list, repeated, flag };
    using Take = std::function<void(const std::string&)>;

    Field(Kind how, Take function) : kind(how), take(std::move(function)) {}
    Field(bool* field) : Field(Kind::flag, [=](const auto&) { *field = true; }) {}
    Field(std::string* field) : Field(Kind::required, [=](const auto& word) { *field = word; }) {}
    Field(std::vector<std::string>* field, Kind how = Kind::repeated)
        : Field(how, [=](const auto& word) { field->push_back(word); }) {}
    template <typename Value>
    Field(std::optional<Value>* field)
        : Field(Kind::optional, [=](const auto& word) { *field = Value{word}; }) {}

    Kind kind;
    Take take;
};

/// One flag or positional argument. Commands describe theirs as data, so that only program.cpp
/// has to compile the parser.
struct Argument {
    /// "--seed" or "-o,--output"; a name without dashes, such as "INSTANCE", is positional.
    std::string name;
    /// What the help calls the value, such as "SECONDS".
    std::string value_name;
    std::string help;
    Field field;
};
using Arguments = std::vector<Argument>;

struct Command {
    std::string name;
    std::string summary;
    /// Its own, and then those that it shares with others.
    std::vector<Arguments> arguments;
    /// Ends the command's help: examples, mostly.
    std::string footer;
    /// Owns the request. Returns the exit status; an InputError becomes 2, any other exception 1.
    std::function<int()> run;
    /// Whether the command may start MPI.
    bool parallel = false;
};

/// All that `main` does. Returns the exit status.
[[nodiscard]] int run_program(int argument_count, const char* const* words);

Command solve_command();
Command verify_command();
Command info_command();
Command convert_command();
Command experiment_command();
Command report_command();
Command generate_command();

[[nodiscard]] Argument instance_argument(app::ShopSource& shop);
[[nodiscard]] Arguments input_arguments(app::ReadRequest& request);
[[nodiscard]] Arguments search_arguments(app::SearchRequest& request, const char* target_help,
                                         const char* seed_help);

/// A line for a shop that has due dates but minimises the makespan; empty for others.
[[nodiscard]] std::string due_date_advice(const Problem& problem);
void print_experiment_warning(const std::string& warning);
/// Writes the pages of the folder's study, and prints its main tables.
void present_study(const std::string& folder, const Study& study);

/// From now on SIGINT, SIGTERM and SIGUSR1 only make stop_requested() true.
void catch_stop_signals();
[[nodiscard]] bool stop_requested();

} // namespace flexshop::cli
