#include "io/sheets/layouts/step_order.hpp"

#include "io/sheets/layouts/step_numbers.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace flexshop::io {

struct StepOrder::Group {
    std::vector<const Mention*> mentions;
    StepNumber of_name;
    std::vector<Decimal> of_column;

    [[nodiscard]] const Mention& first() const { return *mentions.front(); }
};

StepOrder::StepOrder(const Table& table, const RowKeys& keys, std::span<const Mention> all,
                     Findings& findings)
    : table_(table), keys_(keys), findings_(findings) {
    if (keys.step != nullptr) {
        const auto start = parse_whole(keys.names[all.front().step]);
        steps_count_rows_ =
            start && std::all_of(all.begin(), all.end(), [&](const Mention& one) {
                return parse_whole(keys.names[one.step]) == *start + (&one - all.data());
            });
    }
}

std::vector<StepOrder::Group> StepOrder::group(std::span<const Mention* const> mentions) {
    std::vector<Group> groups;
    std::map<std::pair<int, std::vector<Decimal>>, std::size_t> known;
    std::size_t current = 0;
    for (const Mention* mention : mentions) {
        if (keys_.operation == nullptr) {
            groups.push_back({{mention}});
            continue;
        }
        std::vector<Decimal> numbers;
        if (keys_.step != nullptr) {
            numbers = step_number_in(keys_.names[mention->step]).numbers;
            if (numbers.empty()) {
                table_.cell(mention->cell.row, keys_.step)
                    .fail(fmt::format("the step {} is not a number",
                                      excerpt(keys_.names[mention->step])));
            }
        }
        const bool same_name =
            !groups.empty() && groups[current].first().operation == mention->operation;
        if (same_name && steps_count_rows_) {
            findings_.doubt("counter", mention->cell, [&] {
                return fmt::format("{} is read as another option of the step above, as the column "
                                   "{} only counts rows; two steps need two names",
                                   excerpt(keys_.names[mention->operation]),
                                   excerpt(keys_.step->title));
            });
            numbers = groups[current].of_column;
        }
        const auto [found, is_new] =
            known.try_emplace({mention->operation, numbers}, groups.size());
        if (is_new) {
            groups.push_back({{}, step_number_in(keys_.names[mention->operation]), numbers});
        } else if (found->second != current) {
            doubt_return(groups[found->second].first(), *groups[current].mentions.back(), *mention);
        }
        current = found->second;
        groups[current].mentions.push_back(mention);
    }
    return groups;
}

/// A number may return, as in a table that is sorted by machine. But if another column changes
/// just there, a further job may have begun.
void StepOrder::doubt_return(const Mention& first, const Mention& between, const Mention& again) {
    const std::string& name = keys_.names[again.operation];
    const auto parts =
        std::find_if(table_.columns.begin(), table_.columns.end(), [&](const Column& column) {
            const auto text = [&](const Mention& mention) {
                return table_.cell(mention.cell.row, &column).text();
            };
            return (column.heading.role == Role::none || column.heading.role == Role::other) &&
                   !findings_.uses(column) && !text(again).empty() && text(first) != text(again) &&
                   (text(first) == text(between) || text(between).empty());
        });
    const bool has_parts = parts != table_.columns.end();
    if (!has_parts &&
        (keys_.step != nullptr || step_number_in(name).form == StepNumber::Form::sure)) {
        return;
    }
    findings_.doubt("return", again.cell, [&] {
        return fmt::format(
            "{} of job {} returns after another step, and is read as a further option of the one "
            "in {}; {}",
            excerpt(name), excerpt(keys_.names[again.job]), first.cell.place(),
            has_parts
                ? fmt::format("if a new job starts here, say {}", column_flag(Role::part, *parts))
                : "if it is done twice, give it two names, or add a column of step numbers");
    });
}

/// With one name or one number, they may be options of one step.
void StepOrder::doubt_neighbours(const Group& earlier, const Group& later) {
    const bool same_name = earlier.first().operation == later.first().operation;
    if (!same_name && earlier.of_column != later.of_column) {
        return;
    }
    findings_.doubt(same_name ? "same name" : "same number", later.first().cell, [&] {
        return fmt::format("{} is read as the step after {} in {}, though both have one {}; the "
                           "options of a step have the same name and number",
                           excerpt(keys_.names[later.first().operation]),
                           excerpt(keys_.names[earlier.first().operation]),
                           earlier.first().cell.place(), same_name ? "name" : "number");
    });
}

void StepOrder::order_by_step_column(std::vector<Group>& groups) {
    const auto before = [](const Group& a, const Group& b) { return a.of_column < b.of_column; };
    const Cell moved = [&] {
        const auto found = std::is_sorted_until(groups.begin(), groups.end(), before);
        return found == groups.end() ? Cell{} : found->first().cell;
    }();
    std::stable_sort(groups.begin(), groups.end(), before);
    std::vector<StepNumber> in_names;
    for (std::size_t index = 0; index < groups.size(); ++index) {
        if (groups[index].of_name.form == StepNumber::Form::sure) {
            in_names.push_back(groups[index].of_name);
        }
        if (index > 0) {
            doubt_neighbours(groups[index - 1], groups[index]);
        }
    }
    if (!keys_.step->chosen &&
        ((are_out_of_step(in_names) && !keys_.operation->heading.is_identifier) ||
         (moved.grid != nullptr && keys_.step->heading.is_identifier))) {
        findings_.doubt(
            "two orders", moved.grid != nullptr ? moved : groups.front().first().cell, [&] {
                return fmt::format("the operations of job {} run in the order of the column {}; if "
                                   "that is not theirs, say {}",
                                   excerpt(keys_.names[groups.front().first().job]),
                                   excerpt(keys_.step->title),
                                   column_flag(Role::ignore, *keys_.step));
            });
    }
}

void StepOrder::order_by_names(std::vector<Group>& groups) {
    const auto all = [&](const auto& test) {
        return std::all_of(groups.begin(), groups.end(),
                           [&](const Group& group) { return test(group.of_name); });
    };
    const bool numbered = all([&](const StepNumber& step) {
        return step.form >= StepNumber::Form::likely && step.stem == groups.front().of_name.stem;
    });
    const bool sure =
        all([](const StepNumber& step) { return step.form == StepNumber::Form::sure; });
    // "3-axis milling" may well follow "5-axis milling".
    const bool by_number =
        numbered &&
        (sure || all([](const StepNumber& step) { return step.numbers.back().digits % 10 == 0; }) ||
         all([&](const StepNumber& step) {
             return step.numbers.back().digits <= std::ssize(groups);
         }));
    relied_on_rows_ = relied_on_rows_ || (!by_number && groups.size() > 1);

    std::vector<StepNumber> steps;
    steps.reserve(groups.size());
    for (const Group& group : groups) {
        steps.push_back(group.of_name);
    }
    if (!(by_number && sure) && are_out_of_step(steps)) {
        findings_.doubt(by_number ? "by names" : "by rows", groups.front().first().cell, [&] {
            std::vector<std::string> names;
            names.reserve(groups.size());
            for (const Group& group : groups) {
                names.push_back(keys_.names[group.first().operation]);
            }
            return fmt::format("the operations {} of job {} run in the order of their {}, not of "
                               "their {}; a column \"Sequence\" with numbers would settle it",
                               excerpts(names, 4), excerpt(keys_.names[groups.front().first().job]),
                               by_number ? "numbers" : "rows", by_number ? "rows" : "numbers");
        });
    }
    if (by_number) {
        std::stable_sort(groups.begin(), groups.end(), [](const Group& a, const Group& b) {
            return a.of_name.numbers < b.of_name.numbers;
        });
    }
}

std::vector<OrderedOperation> StepOrder::of(std::span<const Mention* const> mentions) {
    std::vector<Group> groups = group(mentions);
    if (keys_.step != nullptr) {
        order_by_step_column(groups);
    } else if (keys_.operation != nullptr) {
        order_by_names(groups);
    } else {
        relied_on_rows_ = relied_on_rows_ || groups.size() > 1;
    }
    std::vector<OrderedOperation> operations;
    std::map<std::string, int> uses;
    for (Group& group : groups) {
        const int id = group.first().operation;
        std::string name = id < 0 ? std::to_string(operations.size() + 1) : keys_.names[id];
        while (++uses[name] > 1) {
            name = fmt::format("{} ({})", name, uses[name]);
        }
        operations.push_back({std::move(name), std::move(group.mentions)});
    }
    return operations;
}

} // namespace flexshop::io
