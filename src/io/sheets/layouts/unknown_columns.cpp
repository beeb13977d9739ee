#include "io/sheets/layouts/unknown_columns.hpp"

#include "io/text/decimal.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace flexshop::io {
namespace {

using OperationsByJob = std::vector<std::vector<OrderedOperation>>;

/// If the column counts every job's operations, as 1, 2, 3 or as 10, 20, 30: the first cell at
/// which it runs backwards.
Cell first_step_out_of_order(const Table& table, const Column& column,
                             const OperationsByJob& jobs) {
    Cell backwards;
    for (const std::vector<OrderedOperation>& job : jobs) {
        std::set<std::int64_t> numbers;
        for (const OrderedOperation& operation : job) {
            const Cell cell = table.cell(operation.mentions.front()->cell.row, &column);
            const auto number = parse_whole(cell.text());
            if (!number || *number < 0 || !numbers.insert(*number).second) {
                return {};
            }
            if (*number != *numbers.rbegin() && backwards.grid == nullptr) {
                backwards = cell;
            }
        }
        const bool counts = *numbers.begin() <= 1 && *numbers.rbegin() <= std::ssize(job);
        if (!counts && (*numbers.begin() != 10 || *numbers.rbegin() != 10 * std::ssize(job))) {
            return {};
        }
    }
    return backwards;
}

/// The first cell in which two options of one operation differ.
Cell first_change_among_options(const Table& table, const Column& column,
                                const OperationsByJob& jobs) {
    for (const std::vector<OrderedOperation>& job : jobs) {
        for (const OrderedOperation& operation : job) {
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

} // namespace

void doubt_unknown_columns(const Table& table, const RowKeys& keys, const OperationsByJob& jobs,
                           Findings& findings) {
    const bool jobs_are_orders =
        keys.jobs.size() == 1 && keys.jobs.front()->heading.term != Term::plain;
    for (const Column& column : table.columns) {
        const Role role = column.heading.role;
        if (keys.operation == nullptr || findings.uses(column) || column.aside ||
            (role != Role::none && role != Role::other)) {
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
            jobs_are_orders && role == Role::none && part.grid != nullptr) {
            findings.warn(part.at(fmt::format(
                "this row is read as a further option of an operation above, though its {} "
                "differs; if each is a job of its own, say {}",
                excerpt(column.title), column_flag(Role::part, column))));
        }
    }
}

} // namespace flexshop::io
