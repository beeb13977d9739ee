#include "io/sheets/routing/named_row_builder.hpp"

#include "io/problem_builder.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <unordered_map>
#include <utility>

namespace flexshop::io {
namespace {

bool counts_from_one(const std::vector<std::string>& names) {
    std::size_t number = 0;
    return std::ranges::all_of(
        names, [&](const std::string& name) { return name == std::to_string(++number); });
}

} // namespace

void NamedRowBuilder::add(std::string_view job, std::string_view operation,
                          std::string_view machine, Decimal duration, int line) {
    rows_.push_back(
        {jobs_.add(job), operations_.add(operation), machines_.add(machine), line, duration});
    require_at_most(limits::max_options, rows_.size(), "machine options", source_, line);
    require_at_most(limits::max_operations, std::max(jobs_.size(), operations_.size()),
                    "operations", source_, line);
    require_at_most(limits::max_machines, machines_.size(), "machines", source_, line);
}

NamedRowBuilder::Ordering NamedRowBuilder::order(std::span<Row> rows, int Row::*field,
                                                 const NamePool& names,
                                                 std::string_view kind) const {
    // Of each name, in the order of their first rows.
    std::vector<int> ids;
    std::vector<int> lines;
    std::unordered_map<int, int> index_of_id;
    for (Row& row : rows) {
        const auto [found, is_new] = index_of_id.try_emplace(row.*field, ids.size());
        if (is_new) {
            ids.push_back(row.*field);
            lines.push_back(row.line);
        }
        row.*field = found->second;
    }
    const auto name = [&](int index) -> const std::string& { return names[ids[index]]; };
    const auto refuse = [&](int earlier, int later) {
        source_.fail(lines[later],
                     fmt::format("is the {} {} the same as {} in {}? Spell them alike, or "
                                 "more differently",
                                 kind, excerpt(name(later)), excerpt(name(earlier)),
                                 source_.line_name(lines[earlier])));
    };
    std::vector<Decimal> values;
    for (const int id : ids) {
        const auto value = number_in_name(names[id]);
        if (!value) {
            break;
        }
        values.push_back(*value);
    }
    const bool numeric = values.size() == ids.size();
    const bool whole =
        numeric && std::ranges::all_of(values, [](Decimal value) { return value.places == 0; });

    std::vector<int> sorted(ids.size());
    std::iota(sorted.begin(), sorted.end(), 0);
    if (numeric && (sorts_operations_ || &names != &operations_)) {
        std::ranges::stable_sort(sorted, [&](int a, int b) { return values[a] < values[b]; });
    } else if (&names == &machines_) {
        std::ranges::sort(sorted, [&](int a, int b) { return natural_less(name(a), name(b)); });
    }
    if (!numeric && refuse_near_duplicates_) {
        std::unordered_map<std::string, int> seen;
        for (int index = 0; index < std::ssize(ids); ++index) {
            if (const auto found = seen.try_emplace(typing_key(name(index)), index);
                !found.second) {
                refuse(found.first->second, index);
            }
        }
    }

    Ordering ordering;
    std::vector<int> rank(ids.size());
    int previous = -1;
    for (const int index : sorted) {
        // 4.0 is 4, but 1.10 may well be the step after 1.9.
        const bool repeated = numeric && previous >= 0 && values[previous] == values[index];
        if (repeated && !whole && refuse_near_duplicates_) {
            refuse(previous, index);
        }
        if (!repeated || !whole) {
            // Leading zeros belong to an order number.
            const bool plain = whole && name(index).find_first_of(".,+") != std::string::npos;
            ordering.names.push_back(plain ? std::to_string(values[index].digits) : name(index));
            if (whole) {
                ordering.numbers.push_back(values[index].digits);
            }
        }
        rank[index] = static_cast<int>(ordering.names.size()) - 1;
        previous = index;
    }
    for (Row& row : rows) {
        row.*field = rank[row.*field];
    }
    return ordering;
}

Problem NamedRowBuilder::finish(bool refuse_near_duplicates) {
    refuse_near_duplicates_ = refuse_near_duplicates;
    Ordering jobs = order(rows_, &Row::job, jobs_, "job");
    Ordering machines = order(rows_, &Row::machine, machines_, "machine");
    std::ranges::stable_sort(rows_, {}, &Row::job);

    ProblemBuilder builder(source_);
    Labels labels;
    bool operations_counted = true;
    for (auto first = rows_.begin(), last = first; first != rows_.end(); first = last) {
        last =
            std::find_if(first, rows_.end(), [&](const Row& row) { return row.job != first->job; });
        const Ordering operations = order({first, last}, &Row::operation, operations_, "operation");
        std::sort(first, last, [](const Row& a, const Row& b) {
            return std::tie(a.operation, a.machine, a.line) <
                   std::tie(b.operation, b.machine, b.line);
        });
        for (auto row = first; row != last; ++row) {
            if (row == first || row->operation != row[-1].operation) {
                builder.add_operation(row == first, row->line);
            } else if (row->machine == row[-1].machine) {
                source_.fail(row->line,
                             fmt::format("job {}, operation {} and machine {} are already in "
                                         "{}; a step that is done twice needs two names",
                                         excerpt(jobs.names[row->job]),
                                         excerpt(operations.names[row->operation]),
                                         excerpt(machines.names[row->machine]),
                                         source_.line_name(row[-1].line)));
            }
            builder.add_option(row->machine, row->duration, row->line);
        }
        operations_counted = operations_counted && counts_from_one(operations.names);
        labels.operation_names.insert(labels.operation_names.end(), operations.names.begin(),
                                      operations.names.end());
    }

    if (operations_counted) {
        labels.operation_names = {};
    }
    if (!counts_from_one(jobs.names)) {
        labels.job_names = std::move(jobs.names);
    }
    labels.machine_numbers = machines.numbers;
    if (!std::equal(machines.names.begin(), machines.names.end(), machines.numbers.begin(),
                    machines.numbers.end(), [](const std::string& name, std::int64_t number) {
                        return name == std::to_string(number);
                    })) {
        labels.machine_numbers.resize(machines.names.size());
        std::iota(labels.machine_numbers.begin(), labels.machine_numbers.end(), 1);
        labels.machine_names = std::move(machines.names);
    }
    return builder.finish(std::move(labels));
}

} // namespace flexshop::io
