#include "cli/commands.hpp"
#include "cli/shop_text.hpp"
#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/lateness.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "io/shop/shop_file.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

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
          bound(format_value(lower_bound(problem.instance), problem)), print(fingerprint(problem)),
          known(find_known(print)) {}

    /// As declared, with the unused ones.
    std::int64_t machines;
    double options_per_operation;
    double flexibility;
    std::string bound;
    std::string print;
    std::optional<KnownInstance> known;
    std::optional<TableReading> table;
};

std::string json_list(const std::vector<std::string>& texts) {
    std::vector<std::string> items(texts.size());
    std::transform(texts.begin(), texts.end(), items.begin(), io::json_string);
    return fmt::format("[{}]", fmt::join(items, ", "));
}

std::string table_json(const TableReading& table, const Labels& labels) {
    std::vector<std::string> columns;
    columns.reserve(table.columns.size());
    for (const auto& [role, title] : table.columns) {
        columns.push_back(
            fmt::format(R"({{"role": "{}", "heading": {}}})", role, io::json_string(title)));
    }
    return fmt::format(R"(,
  "table": {{
    "layout": {},
    "sheets": {},
    "columns": [{}],
    "ignored": {},
    "unit": {}
  }})",
                       io::json_string(table.layout), json_list(table.sheets),
                       fmt::join(columns, ", "), json_list(table.ignored),
                       labels.time_unit.empty() ? "null" : io::json_string(labels.time_unit));
}

void print_info_line(std::string_view label, const std::string& value) {
    fmt::print("{:<13}{}\n", label, value);
}

/// Only the first has the label.
void print_info_lines(std::string_view label, const std::vector<std::string>& lines) {
    constexpr std::size_t most = 30;
    for (std::size_t index = 0; index < std::min(lines.size(), most); ++index) {
        print_info_line(index == 0 ? label : "", lines[index]);
    }
    if (lines.size() > most) {
        print_info_line("", fmt::format("and {} more", lines.size() - most));
    }
}

void print_table_reading(const TableReading& table) {
    print_info_line("layout", table.layout);
    if (!table.sheets.empty()) {
        print_info_line(table.sheets.size() > 1 ? "sheets" : "sheet", io::excerpts(table.sheets));
    }
    std::vector<std::pair<std::string, std::vector<std::string>>> roles;
    for (const auto& column : table.columns) {
        auto found = std::find_if(roles.begin(), roles.end(),
                                  [&](const auto& role) { return role.first == column.first; });
        found = found != roles.end() ? found : roles.insert(found, {column.first, {}});
        found->second.push_back(column.second);
    }
    std::vector<std::string> lines;
    lines.reserve(roles.size());
    for (const auto& [role, titles] : roles) {
        lines.push_back(fmt::format("{}: {}", role, io::excerpts(titles, 40)));
    }
    print_info_lines("columns", lines);
    if (!table.durations.empty()) {
        print_info_line("times", table.durations);
    }
    print_info_lines("ignored", table.ignored);
}

void print_first_job(const Problem& problem) {
    constexpr std::size_t most_options = 8;
    std::vector<std::string> lines{job_label(problem, 0)};
    for (int operation = 0; operation < problem.instance.job_length(0); ++operation) {
        const auto options = problem.instance.options(operation);
        std::vector<std::string> choices;
        for (const Option& option : options.first(std::min(options.size(), most_options))) {
            choices.push_back(fmt::format("{} on {}{}",
                                          format_time(option.duration, problem.labels.decimals),
                                          problem.labels.machine_names.empty() ? "machine " : "",
                                          machine_label(problem, option.machine)));
        }
        if (options.size() > most_options) {
            choices.push_back(fmt::format("{} more", options.size() - most_options));
        }
        lines.push_back(fmt::format("  {}: {}", operation_label(problem, operation),
                                    fmt::join(choices, " or ")));
    }
    print_info_lines("first job", lines);
}

/// Without the objective, which has a line of its own.
std::vector<std::string> constraint_words(const Problem& problem) {
    std::vector<std::string> words;
    for (const std::string_view extra : io::shop_extras(problem)) {
        if (!extra.starts_with("the objective") && extra != "a start date") {
            words.emplace_back(extra);
        }
    }
    if (!problem.labels.calendars.empty()) {
        words.emplace_back("weekly shifts");
    }
    return words;
}

void print_info_json(const Problem& problem, const InstanceFacts& facts) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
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
  "objective": "{}",
  "features": {},
  "start": {},
  "time_unit": {},
  "lower_bound": {},
  "fingerprint": "{}",
  "known": {}{}
}}
)",
               io::json_string(problem.name), instance.job_count(), facts.machines,
               instance.machine_count(), instance.operation_count(), instance.option_count(),
               facts.options_per_operation, facts.flexibility, to_string(instance.objective()),
               json_list(constraint_words(problem)),
               labels.start ? io::json_string(format_date(*labels.start)) : "null",
               labels.time_unit.empty() ? "null" : io::json_string(labels.time_unit), facts.bound,
               facts.print,
               known ? fmt::format(R"({{"name": "{}", "lower": {}, "upper": {}}})", known->name,
                                   known->lower ? std::to_string(*known->lower) : "null",
                                   known->upper)
                     : "null",
               facts.table ? table_json(*facts.table, problem.labels) : "");
}

void print_info_text(const Problem& problem, const InstanceFacts& facts) {
    const Instance& instance = problem.instance;
    const auto line = [](std::string_view label, const auto& value) {
        print_info_line(label, fmt::to_string(value));
    };
    line("instance", problem.name);
    line("jobs", instance.job_count());
    line("machines", facts.machines == instance.machine_count()
                         ? std::to_string(facts.machines)
                         : fmt::format("{} ({} used)", facts.machines, instance.machine_count()));
    line("operations", instance.operation_count());
    line("flexibility", fmt::format("{:.3f} ({:.2f} machines per operation)", facts.flexibility,
                                    facts.options_per_operation));
    if (const auto words = constraint_words(problem); !words.empty()) {
        line("features", fmt::join(words, ", "));
    }
    if (const auto start = problem.labels.start) {
        line("start",
             fmt::format("{}, with times in {}", format_date(*start), problem.labels.time_unit));
    }
    if (!instance.is_plain() || jobs_with_due_dates(instance) > 0) {
        line("objective", to_string(instance.objective()));
    }
    fmt::print("{}", due_date_advice(problem));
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
    if (facts.table) {
        print_table_reading(*facts.table);
    }
    print_first_job(problem);
}

int run_info(const Arguments& arguments) {
    std::optional<TableReading> table;
    ReadOptions options = read_options(arguments);
    options.explain = [&](const TableReading& reading) { table = reading; };
    const Problem problem = read_problem(arguments.text("INSTANCE").value(), options);
    InstanceFacts facts(problem);
    facts.table = std::move(table);
    (arguments.has("--json") ? print_info_json : print_info_text)(problem, facts);
    return 0;
}

} // namespace

Command info_command() {
    Command command{"info",
                    "Show an instance's size and bounds, and how its file was understood",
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
