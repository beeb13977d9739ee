#include "io/benchmarks/graph_builder.hpp"
#include "io/formats.hpp"
#include "io/json/json_tree.hpp"
#include "io/sheets/headings/unused_fields.hpp"
#include "io/text/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <unordered_set>

namespace flexshop::io {
namespace {

/// Whether `value` is anything but a way to say "none".
bool states_a_lag(const Json& value) {
    const std::string word = keyword_of(value.text);
    return std::any_of(value.children.begin(), value.children.end(), states_a_lag) ||
           (!word.empty() && word != "false" && word != "none" && word != "nan" &&
            parse_whole(trim(value.text)) != 0);
}

std::vector<std::string> read_name_list(const Json* list, int count) {
    std::vector<std::string> names;
    if (list == nullptr) {
        return names;
    }
    if (std::ssize(list->elements()) != count) {
        list->fail(
            fmt::format("expected {}, not {}", count_of(count, "name"), list->children.size()));
    }
    for (const Json& element : list->children) {
        names.push_back(clean_name(trim(element.string())));
        if (names.back().empty() || !is_printable(names.back())) {
            element.fail("a name is empty or holds a control character");
        }
    }
    return names;
}

/// Results and tables tell things apart by name, and order operations by name if all are numbers.
void check_name_range(const Json* list, int first, int count, bool are_operations) {
    if (list == nullptr) {
        return;
    }
    std::unordered_set<std::string> seen;
    std::vector<Decimal> numbers;
    for (int index = first; index < first + count; ++index) {
        const Json& name = list->children[index];
        if (!seen.insert(typing_key(name.text)).second) {
            name.fail(fmt::format("{} is too like an earlier name", excerpt(name.text)));
        }
        if (const auto number = number_in_name(clean_name(trim(name.text)))) {
            numbers.push_back(*number);
        }
    }
    if (are_operations && std::ssize(numbers) == count &&
        !std::is_sorted(numbers.begin(), numbers.end())) {
        list->children[first].fail("the names within a job must ascend if they are all numbers");
    }
}

void read_names(const Json& root, Problem& problem) {
    const Instance& instance = problem.instance;
    const Json* jobs = root.find("job_names");
    const Json* operations = root.find("operation_names");
    const Json* machines = root.find("machine_names");
    problem.labels.job_names = read_name_list(jobs, instance.job_count());
    problem.labels.operation_names = read_name_list(operations, instance.operation_count());
    problem.labels.machine_names = read_name_list(machines, instance.machine_count());
    check_name_range(jobs, 0, instance.job_count(), false);
    check_name_range(machines, 0, instance.machine_count(), false);
    for (int job = 0; job < instance.job_count(); ++job) {
        check_name_range(operations, instance.first_operation(job), instance.job_length(job), true);
    }
}

std::string name_list_member(std::string_view key, const std::vector<std::string>& names) {
    std::string list;
    for (const std::string& name : names) {
        list += (list.empty() ? "" : ", ") + json_string(name);
    }
    return names.empty() ? "" : fmt::format("  \"{}\": [{}],\n", key, list);
}

} // namespace

Problem read_fjsplib(const Source& source, const Warn& warn) {
    constexpr std::int64_t any = std::numeric_limits<std::int64_t>::max();
    GraphBuilder graph(source);
    UnusedFields unused(source);
    const auto add_option = [&](const Json& row) {
        graph.add(
            GraphBuilder::Choice{row.at("operation").whole(0, any),
                                 static_cast<int>(row.at("machine").whole(0, limits::max_machines)),
                                 row.line, row.at("duration").decimal()});
        if (const Json* job = row.find("job")) {
            graph.expect_job(row.at("operation").whole(0, any), job->string(), row.line);
        }
        unused.note_other_keys(row, {"job", "operation", "option", "machine", "duration"});
    };
    const auto add_precedence = [&](const Json& row) {
        const Json* job = row.find("job");
        graph.add(GraphBuilder::Arc{row.at("before").whole(0, any), row.at("after").whole(0, any),
                                    job == nullptr ? "" : job->text, row.line});
        for (const std::string_view key : {"delay", "lag"}) {
            if (const Json* lag = row.find(key); lag != nullptr && states_a_lag(*lag)) {
                lag->fail("time lags are not supported");
            }
        }
        unused.note_other_keys(row, {"before", "after", "job"});
    };
    const Json root =
        parse_json(source, {{"operations", add_option}, {"precedences", add_precedence}});
    if (root.find("operations") == nullptr) {
        source.fail(root.line,
                    root.find("schedule") != nullptr
                        ? "this is a result, not an instance"
                        : R"(expected FJSPLib's JSON, with "operations" and "precedences", )"
                          R"(or JSPLib's, with "data")");
    }
    root.at("operations").require_list();
    root.at("precedences").require_list();
    unused.note_other_keys(root, {"instance", "family", "family_long", "year", "format",
                                  "operations", "precedences", "machine_count", "job_names",
                                  "operation_names", "machine_names"});

    const Json* declared = root.find("machine_count");
    const std::int64_t machines =
        declared == nullptr ? 0 : parse_whole(trim(declared->text)).value_or(0);
    Problem problem = graph.finish(machines <= limits::max_machines ? machines : 0);
    read_names(root, problem);
    unused.report(warn);
    return problem;
}

std::string format_fjsplib(const Problem& problem) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    const std::vector<std::int64_t> numbers = writable_machine_numbers(problem);
    std::string text = fmt::format("{{\n  \"instance\": {},\n  \"format\": \"fajsp\",\n",
                                   json_string(problem.name));
    // A reader only learns of the machines that are used.
    std::vector<bool> used(instance.machine_count());
    std::string options;
    std::string precedences;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        int index = 0;
        for (const Option& option : instance.options(operation)) {
            used[option.machine] = true;
            options += fmt::format(
                R"({}    {{"operation": {}, "option": {}, "machine": {}, "duration": {}}})",
                options.empty() ? "\n" : ",\n", operation, index++, numbers[option.machine],
                format_time(option.duration, labels.decimals));
        }
        if (instance.index_in_job(operation) > 0) {
            precedences += fmt::format(R"({}    {{"before": {}, "after": {}, "job": {}}})",
                                       precedences.empty() ? "\n" : ",\n", operation - 1, operation,
                                       instance.job_of(operation));
        }
    }
    std::vector<std::string> machine_names;
    for (std::size_t machine = 0; machine < labels.machine_names.size(); ++machine) {
        if (used[machine]) {
            machine_names.push_back(labels.machine_names[machine]);
        }
    }
    if (machine_names.empty() && numbers != labels.machine_numbers) {
        for (const std::int64_t number : labels.machine_numbers) {
            machine_names.push_back(std::to_string(number));
        }
    }
    if (labels.declared_machines > std::count(used.begin(), used.end(), true)) {
        text += fmt::format("  \"machine_count\": {},\n", labels.declared_machines);
    }
    text += name_list_member("job_names", labels.job_names);
    text += name_list_member("operation_names", labels.operation_names);
    text += name_list_member("machine_names", machine_names);
    text += "  \"operations\": [";
    text += options;
    text += "\n  ],\n  \"precedences\": [" + precedences + "\n  ]\n}\n";
    return text;
}

} // namespace flexshop::io
