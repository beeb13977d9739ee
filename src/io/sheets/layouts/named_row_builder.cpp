#include "io/sheets/layouts/named_row_builder.hpp"

#include "io/benchmarks/problem_builder.hpp"
#include "io/text/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace flexshop::io {
namespace {

bool counts_from_one(const std::vector<std::string>& names) {
    std::size_t number = 0;
    return std::all_of(names.begin(), names.end(),
                       [&](const std::string& name) { return name == std::to_string(++number); });
}

std::vector<int> first_indices(std::size_t count) {
    std::vector<int> indices(count);
    std::iota(indices.begin(), indices.end(), 0);
    return indices;
}

} // namespace

int NamedRowBuilder::Names::id(std::string_view name, int line) {
    const auto [found, added] = ids.try_emplace(std::string(name), static_cast<int>(names.size()));
    if (added) {
        names.emplace_back(name);
        lines.push_back(line);
    }
    return found->second;
}

void NamedRowBuilder::add(std::string_view job, std::string_view operation,
                          std::string_view machine, Decimal duration, int line) {
    rows_.push_back({jobs_.id(job, line), operations_.id(operation, line),
                     machines_.id(machine, line), line, duration});
    const auto require = [&](std::size_t count, std::size_t limit, std::string_view what) {
        if (count > limit) {
            source_.fail(line, fmt::format("more than {} {}", limit, what));
        }
    };
    require(rows_.size(), limits::max_options, "machine options");
    require(std::max(jobs_.names.size(), operations_.names.size()), limits::max_operations,
            "operations");
    require(machines_.names.size(), limits::max_machines, "machines");
}

NamedRowBuilder::Ordering NamedRowBuilder::order(const Names& all, std::string_view kind) const {
    return order(all, first_indices(all.names.size()), all.lines, kind);
}

NamedRowBuilder::Ordering NamedRowBuilder::order(const Names& all, const std::vector<int>& ids,
                                                 const std::vector<int>& lines,
                                                 std::string_view kind) const {
    const auto name = [&](int index) -> const std::string& { return all.names[ids[index]]; };
    const auto refuse = [&](int earlier, int later) {
        source_.fail(lines[later],
                     fmt::format("is the {} {} the same as {} in {}? Spell them alike, or "
                                 "more differently",
                                 kind, excerpt(name(later)), excerpt(name(earlier)),
                                 source_.line_name(lines[earlier])));
    };
    std::vector<Decimal> values;
    for (const int id : ids) {
        const auto value = number_in_name(all.names[id]);
        if (!value) {
            break;
        }
        values.push_back(*value);
    }
    const bool numeric = values.size() == ids.size();
    const bool whole = numeric && std::all_of(values.begin(), values.end(),
                                              [](Decimal value) { return value.places == 0; });

    std::vector<int> sorted = first_indices(ids.size());
    if (numeric && (sorts_operations_ || &all != &operations_)) {
        std::stable_sort(sorted.begin(), sorted.end(),
                         [&](int a, int b) { return values[a] < values[b]; });
    } else if (&all == &machines_) {
        std::sort(sorted.begin(), sorted.end(),
                  [&](int a, int b) { return natural_less(name(a), name(b)); });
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
    ordering.rank.resize(ids.size());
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
        ordering.rank[index] = static_cast<int>(ordering.names.size()) - 1;
        previous = index;
    }
    return ordering;
}

Problem NamedRowBuilder::finish(bool refuse_near_duplicates) {
    refuse_near_duplicates_ = refuse_near_duplicates;
    Ordering jobs = order(jobs_, "job");
    Ordering machines = order(machines_, "machine");
    for (Row& row : rows_) {
        row.job = jobs.rank[row.job];
        row.machine = machines.rank[row.machine];
    }
    std::stable_sort(rows_.begin(), rows_.end(),
                     [](const Row& a, const Row& b) { return a.job < b.job; });

    ProblemBuilder builder(source_);
    Labels labels;
    bool operations_counted = true;
    std::vector<int> position(operations_.names.size(), -1);
    for (auto first = rows_.begin(), last = first; first != rows_.end(); first = last) {
        std::vector<int> ids;
        std::vector<int> lines;
        for (; last != rows_.end() && last->job == first->job; ++last) {
            if (position[last->operation] < 0) {
                position[last->operation] = static_cast<int>(ids.size());
                ids.push_back(last->operation);
                lines.push_back(last->line);
            }
        }
        const Ordering operations = order(operations_, ids, lines, "operation");
        std::for_each(first, last,
                      [&](Row& row) { row.operation = operations.rank[position[row.operation]]; });
        for (const int id : ids) {
            position[id] = -1;
        }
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
