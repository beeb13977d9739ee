#include "cli/commands.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::cli {
namespace {

struct InstanceFacts {
    explicit InstanceFacts(const Problem& problem)
        : machines(std::max<std::int64_t>(problem.labels.declared_machines,
                                          problem.instance.machine_count())),
          options_per_operation(static_cast<double>(problem.instance.option_count()) /
                                problem.instance.operation_count()),
          flexibility(problem.instance.option_count() /
                      static_cast<double>(problem.instance.operation_count() * machines)),
          bound(format_time(lower_bound(problem.instance), problem.labels.decimals)),
          print(fingerprint(problem)), known(find_known(print)) {}

    /// As declared, with the unused ones.
    std::int64_t machines;
    double options_per_operation;
    double flexibility;
    std::string bound;
    std::string print;
    std::optional<KnownInstance> known;
};

void print_info_json(const Problem& problem, const InstanceFacts& facts) {
    const Instance& instance = problem.instance;
    const auto& known = facts.known;
    fmt::print(R"({{
  "name": {},
  "jobs": {},
  "machines": {},
  "machines_used": {},
  "operations": {},
  "options": {},
  "options_per_operation": {},
  "flexibility": {},
  "lower_bound": {},
  "fingerprint": "{}",
  "known": {}
}}
)",
               io::json_string(problem.name), instance.job_count(), facts.machines,
               instance.machine_count(), instance.operation_count(), instance.option_count(),
               facts.options_per_operation, facts.flexibility, facts.bound, facts.print,
               known ? fmt::format(R"({{"name": "{}", "lower": {}, "upper": {}}})", known->name,
                                   known->lower ? std::to_string(*known->lower) : "null",
                                   known->upper)
                     : "null");
}

void print_info_text(const Problem& problem, const InstanceFacts& facts) {
    const Instance& instance = problem.instance;
    const auto line = [](std::string_view label, const auto& value) {
        fmt::print("{:<13}{}\n", label, value);
    };
    line("instance", problem.name);
    line("jobs", instance.job_count());
    line("machines", facts.machines == instance.machine_count()
                         ? std::to_string(facts.machines)
                         : fmt::format("{} ({} used)", facts.machines, instance.machine_count()));
    line("operations", instance.operation_count());
    line("flexibility", fmt::format("{:.3f} ({:.2f} machines per operation)", facts.flexibility,
                                    facts.options_per_operation));
    line("lower bound", facts.bound);
    line("fingerprint", facts.print);
    if (const auto& known = facts.known) {
        line("known as", known->name);
        const std::string standing = !known->lower ? "no published lower bound"
                                     : *known->lower == known->upper
                                         ? "optimal"
                                         : fmt::format("open, lower bound {}", *known->lower);
        line("best known", fmt::format("{} ({}; {})", known->upper, standing, known->source));
    }
}

int run_info(const Arguments& arguments) {
    const Problem problem =
        read_problem(arguments.text("INSTANCE").value(), read_options(arguments));
    (arguments.has("--json") ? print_info_json : print_info_text)(problem, InstanceFacts(problem));
    return 0;
}

} // namespace

Command info_command() {
    Command command{"info",
                    "Show an instance's size, lower bound and best-known makespan",
                    {{"INSTANCE", "FILE", "The instance file, or - for standard input",
                      Argument::Kind::value, true},
                     {"--json", "", "Print JSON", Argument::Kind::flag}},
                    "Examples:\n"
                    "  flexshop info examples/workshop.fjs\n"
                    "  flexshop info examples/bicycles.csv --json",
                    run_info};
    for (Argument& argument : input_arguments()) {
        command.arguments.push_back(std::move(argument));
    }
    return command;
}

} // namespace flexshop::cli
