#include "cli/command.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/lateness.hpp"
#include "io/json/json_writer.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace flexshop::cli {
namespace {

template <typename Value> void print_info_line(std::string_view label, const Value& value) {
    fmt::print("{:<13}{}\n", label, fmt::to_string(value));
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

void print_info_text(const app::Description& facts) {
    const Problem& problem = *facts.problem;
    const Instance& instance = problem.instance;
    const std::int64_t machines = app::machine_count(problem);
    print_info_line("instance", problem.name);
    print_info_line("jobs", instance.job_count());
    print_info_line("machines",
                    machines == instance.machine_count()
                        ? std::to_string(machines)
                        : fmt::format("{} ({} used)", machines, instance.machine_count()));
    print_info_line("operations", instance.operation_count());
    print_info_line("flexibility", fmt::format("{:.3f} ({:.2f} machines per operation)",
                                               facts.flexibility, facts.options_per_operation));
    if (!facts.features.empty()) {
        print_info_line("features", fmt::join(facts.features, ", "));
    }
    if (const auto start = problem.labels.start) {
        print_info_line("start", fmt::format("{}, with times in {}", format_date(*start),
                                             problem.labels.time_unit));
    }
    if (!instance.is_plain() || jobs_with_due_dates(instance) > 0) {
        print_info_line("objective", to_string(instance.objective()));
    }
    fmt::print("{}", due_date_advice(problem));
    print_info_line("lower bound", format_value(facts.lower_bound, problem));
    print_info_line("fingerprint", facts.fingerprint);
    if (const auto& known = facts.known) {
        print_info_line("known as", known->name);
        const std::string standing = !known->lower ? "no published lower bound"
                                     : *known->lower == known->upper
                                         ? "optimal"
                                         : fmt::format("open, lower bound {}", *known->lower);
        print_info_line("best known",
                        fmt::format("{} ({}; {})", known->upper, standing, known->source));
    }
    if (facts.table) {
        print_table_reading(*facts.table);
    }
    print_first_job(problem);
}

void print_info_json(const app::Description& facts) {
    const auto& [name, instance, labels] = *facts.problem;
    const app::Text unit = labels.time_unit.empty() ? app::Text() : labels.time_unit;
    io::JsonWriter json([](std::string_view part) { fmt::print("{}", part); });
    json.open_object({.indent = 2, .closing_indent = 0})
        .member("name", name)
        .member("jobs", instance.job_count())
        .member("machines", app::machine_count(*facts.problem))
        .member("machines_used", instance.machine_count())
        .member("operations", instance.operation_count())
        .member("options", instance.option_count())
        .member("options_per_operation", facts.options_per_operation)
        .member("flexibility", facts.flexibility)
        .member("objective", to_string(instance.objective()))
        .member("features", facts.features)
        .member("start", labels.start ? format_date(*labels.start) : app::Text())
        .member("time_unit", unit)
        .member("lower_bound", io::JsonText{format_value(facts.lower_bound, *facts.problem)})
        .member("fingerprint", facts.fingerprint);
    if (const auto& known = facts.known) {
        json.key("known").open_object().member("name", known->name);
        json.member("lower", known->lower).member("upper", known->upper).close();
    } else {
        json.member("known", nullptr);
    }
    if (const auto& table = facts.table) {
        json.key("table").open_object({.indent = 4, .closing_indent = 2});
        json.member("layout", table->layout).member("sheets", table->sheets);
        json.key("columns").list(table->columns, [&](const auto& column) {
            json.open_object()
                .member("role", column.first)
                .member("heading", column.second)
                .close();
        });
        json.member("ignored", table->ignored).member("unit", unit).close();
    }
    json.close();
}

} // namespace

Command info_command() {
    const auto shop = std::make_shared<app::ShopSource>();
    const auto json = std::make_shared<bool>();
    const Arguments own{instance_argument(*shop), {"--json", "", "Print JSON", json.get()}};
    const auto run = [=] {
        (*json ? print_info_json : print_info_text)(app::describe(*shop, print_warning));
        return 0;
    };
    return {"info",
            "Show an instance's size and bounds, and how its file was understood",
            {own, input_arguments(shop->reading)},
            "Examples:\n"
            "  flexshop info examples/workshop.fjs\n"
            "  flexshop info examples/bicycles.csv --json",
            run};
}

} // namespace flexshop::cli
