#include "io/lists.hpp"
#include "io/sheets/routing/routing.hpp"
#include "io/text/decimal.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace flexshop::io {
namespace {

/// The same for M1, M01, M-1, "Machine 1" and 1, but not for M1-1 and M11.
std::string likeness_key(std::string_view name, Role role) {
    const Heading heading = parse_heading(name);
    if (heading.role == role && heading.is_numbered() && is_digit(name.back())) {
        return std::to_string(heading.number) + ' ';
    }
    std::string key;
    for (const std::string& token : folded_tokens(name)) {
        key += token.substr(std::min(token.find_first_not_of('0'), token.size() - 1));
        key += has_digit(token) ? " " : "";
    }
    return key;
}

struct PlacedName {
    std::string_view text;
    Cell cell;
};

void doubt_similar_names(const std::vector<PlacedName>& names, Role role, Findings& findings) {
    if (std::ranges::all_of(
            names, [](const PlacedName& name) { return number_in_name(name.text).has_value(); })) {
        return;
    }
    std::map<std::string, const PlacedName*> seen;
    for (const PlacedName& name : names) {
        const std::string key = likeness_key(name.text, role);
        const PlacedName& earlier = *seen.try_emplace(key, &name).first->second;
        if (&earlier != &name && !key.empty()) {
            findings.doubt(to_string(role), name.cell, [&] {
                return fmt::format("{1} is read as another {0} than {2} in {3}; if they are one "
                                   "{0}, spell them alike",
                                   to_string(role), excerpt(name.text), excerpt(earlier.text),
                                   earlier.cell.place());
            });
        }
    }
}

/// Then the order of a job's rows is that of the machines' names.
void doubt_sorting_by_machine(const Routing& routing) {
    std::set<int> passed_machines;
    std::set<int> passed_jobs;
    const Mention* returning = nullptr;
    for (const Mention& mention : routing.mentions) {
        if (mention.last_option != mention.first_option + 1) {
            return;
        }
        const Mention* above = &mention == routing.mentions.data() ? nullptr : &mention - 1;
        const int machine = routing.options[mention.first_option].machine;
        if ((above == nullptr || routing.options[above->first_option].machine != machine) &&
            !passed_machines.insert(machine).second) {
            return;
        }
        if ((above == nullptr || above->job != mention.job) &&
            !passed_jobs.insert(mention.job).second && returning == nullptr) {
            returning = &mention;
        }
    }
    if (returning != nullptr && passed_machines.size() > 1) {
        routing.findings.warn(returning->cell.at(
            "the rows seem to be sorted by machine, and a job's operations run in the order of "
            "their rows; if that is not their order, add a column \"Sequence\" with numbers"));
    }
}

/// If the column counts every job's operations, as 1, 2, 3 or as 10, 20, 30: the first cell at
/// which it runs backwards.
Cell first_step_out_of_order(const Table& table, const Column& column, const OrderedJobs& jobs) {
    Cell backwards;
    for (const OrderedJob& job : jobs) {
        std::set<std::int64_t> numbers;
        for (const OrderedOperation& operation : job.operations) {
            const Cell cell = table.cell(operation.mentions.front()->cell.row, &column);
            const auto number = parse_whole(cell.text());
            if (!number || *number < 0 || !numbers.insert(*number).second) {
                return {};
            }
            if (*number != *numbers.rbegin() && backwards.grid == nullptr) {
                backwards = cell;
            }
        }
        const std::int64_t length = std::ssize(job.operations);
        const bool counts = *numbers.begin() <= 1 && *numbers.rbegin() <= length;
        if (!counts && (*numbers.begin() != 10 || *numbers.rbegin() != 10 * length)) {
            return {};
        }
    }
    return backwards;
}

/// The first cell in which two options of one operation differ.
Cell first_change_among_options(const Table& table, const Column& column, const OrderedJobs& jobs) {
    for (const OrderedJob& job : jobs) {
        for (const OrderedOperation& operation : job.operations) {
            const Cell first = table.cell(operation.mentions.front()->cell.row, &column);
            for (const Mention* mention : operation.mentions) {
                const Cell cell = table.cell(mention->cell.row, &column);
                if (!first.empty() && !cell.empty() && cell.text() != first.text()) {
                    return cell;
                }
            }
        }
    }
    return {};
}

/// Whatever its heading, a column may look as if it numbered the steps in another order, or told
/// the jobs of one order apart.
void doubt_spare_columns(const Table& table, const RowKeys& keys, const OrderedJobs& jobs,
                         Findings& findings) {
    const bool jobs_are_orders =
        keys.jobs.size() == 1 && keys.jobs.front()->heading.meaning != Meaning::plain;
    for (const Column& column : table.columns) {
        if (keys.operation == nullptr || !findings.is_spare(column) || column.aside) {
            continue;
        }
        if (const Cell step = first_step_out_of_order(table, column, jobs);
            keys.step == nullptr && step.grid != nullptr) {
            findings.warn(
                step.at(fmt::format("the column {} seems to number the steps, but they "
                                    "do not run in its order; if they should, say {}",
                                    excerpt(column.title), column_flag(Role::step, column))));
        }
        if (const Cell part = first_change_among_options(table, column, jobs);
            jobs_are_orders && column.heading.role == Role::none && part.grid != nullptr) {
            findings.warn(part.at(fmt::format(
                "this row is read as a further option of an operation above, though its {} "
                "differs; if each is a job of its own, say {}",
                excerpt(column.title), column_flag(Role::part, column))));
        }
    }
}

} // namespace

void doubt_routing(const Routing& routing, const OrderedJobs& jobs) {
    std::vector<PlacedName> machines;
    std::vector<bool> seen(routing.machines.size());
    for (const StatedOption& option : routing.options) {
        if (option.machine != StatedOption::no_machine && !seen[option.machine]) {
            seen[option.machine] = true;
            machines.push_back({routing.machines[option.machine], option.cell});
        }
    }
    const auto name_of = [&](const OrderedJob& job) {
        return PlacedName{routing.keys.names[job.topmost->job], job.topmost->cell};
    };
    doubt_similar_names(machines, Role::machine, routing.findings);
    doubt_similar_names(mapped(jobs, name_of), Role::job, routing.findings);
    doubt_spare_columns(routing.table, routing.keys, jobs, routing.findings);
    if (std::ranges::any_of(jobs, &OrderedJob::follows_rows)) {
        doubt_sorting_by_machine(routing);
    }
}

void doubt_unnamed_operations(const Table& table, const RowKeys& keys, Findings& findings) {
    for (const Column& column : table.columns) {
        if (keys.operation != nullptr || !findings.is_spare(column)) {
            continue;
        }
        const auto changes =
            std::ranges::adjacent_find(keys.rows, [&](const RowKey& a, const RowKey& b) {
                return a.job == b.job && !table.cell(b.row, &column).empty() &&
                       (column.heading.role == Role::none ||
                        table.cell(a.row, &column).text() != table.cell(b.row, &column).text());
            });
        if (changes != keys.rows.end()) {
            findings.warn(table.cell(changes[1].row, &column)
                              .at(fmt::format("no column is known to name the operations, so each "
                                              "row is read as its job's next step; if this one "
                                              "does, say {}",
                                              column_flag(Role::operation, column))));
        }
    }
}

} // namespace flexshop::io
