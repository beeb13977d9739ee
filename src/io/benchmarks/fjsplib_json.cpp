#include "io/benchmarks/graph_builder.hpp"
#include "io/formats.hpp"
#include "io/json/json_tree.hpp"
#include "io/json/json_writer.hpp"
#include "io/sheets/unused_keys.hpp"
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

} // namespace

Problem read_fjsplib(const Source& source, const Warn& warn) {
    constexpr std::int64_t any = std::numeric_limits<std::int64_t>::max();
    GraphBuilder graph(source);
    UnusedKeys unused(source);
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
    // A reader only learns of the machines that are used.
    std::vector<bool> used(instance.machine_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (const Option& option : instance.options(operation)) {
            used[option.machine] = true;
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

    std::string text;
    JsonWriter json(text);
    json.open_object({2, 0}).member("instance", problem.name).member("format", "fajsp");
    if (labels.declared_machines > std::count(used.begin(), used.end(), true)) {
        json.member("machine_count", labels.declared_machines);
    }
    const auto write_names = [&](std::string_view key, const std::vector<std::string>& names) {
        if (!names.empty()) {
            json.member(key, names);
        }
    };
    write_names("job_names", labels.job_names);
    write_names("operation_names", labels.operation_names);
    write_names("machine_names", machine_names);
    json.key("operations").open_list({4, 2});
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (int index = 0; const auto& [machine, duration] : instance.options(operation)) {
            json.open_object().member("operation", operation).member("option", index++);
            json.member("machine", numbers[machine]);
            json.member("duration", JsonTicks{duration, labels.decimals}).close();
        }
    }
    json.close().key("precedences").open_list({4, 2});
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        if (instance.index_in_job(operation) > 0) {
            json.open_object().member("before", operation - 1).member("after", operation);
            json.member("job", instance.job_of(operation)).close();
        }
    }
    json.close().close();
    return text;
}

} // namespace flexshop::io
