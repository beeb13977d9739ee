#include "io/sheets/routing/row_keys.hpp"

#include "io/lists.hpp"
#include "io/sheets/routing/step_numbers.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace flexshop::io {
namespace {

/// A name's id for each row; -1 for a blank.
using NameIds = std::vector<int>;

/// "Task" beside "Operation" is the job, unless another column is.
const Column* task_as_job(const Table& table) {
    const Columns operations = table.unnumbered(Role::operation);
    const auto task = std::ranges::find_if(operations, [](const Column* column) {
        return column->heading.meaning == Meaning::task && !column->chosen;
    });
    const bool has_other = std::ranges::any_of(
        operations, [](const Column* one) { return one->heading.meaning != Meaning::task; });
    return task != operations.end() && has_other && table.job_columns().empty() ? *task : nullptr;
}

/// How a column's values lie within the jobs that the columns before it make.
struct Spread {
    Spread(const NameIds& jobs, const NameIds& values, const NameIds& operations) {
        std::map<int, int> value_of_job;
        std::map<std::pair<int, int>, int> value_of_operation;
        std::map<std::pair<int, int>, int> operation_of_value;
        for (int index = 0; index < std::ssize(jobs); ++index) {
            const int job = jobs[index];
            const int value = values[index];
            const int operation = operations.empty() ? index : operations[index];
            if (value_of_job.try_emplace(job, value).first->second != value && first_change < 0) {
                first_change = index;
            }
            repeats_operations |=
                value_of_operation.try_emplace({job, operation}, value).first->second != value;
            groups_operations |=
                operation_of_value.try_emplace({job, value}, operation).first->second != operation;
        }
    }

    /// The first row whose value is not the first of its job, or -1.
    int first_change = -1;
    /// One operation of a job occurs under two values.
    bool repeats_operations = false;
    /// One value of a job has two operations.
    bool groups_operations = false;
};

class KeyReader {
public:
    /// `rows` are those that describe work.
    KeyReader(const Table& table, std::vector<int> rows, Findings& findings)
        : table_(table), findings_(findings), rows_(std::move(rows)) {}

    RowKeys read() {
        keys_.operation = table_.best(Role::operation);
        Columns candidates = table_.job_columns();
        if (!candidates.empty() && !candidates.front()->chosen) {
            static_cast<void>(table_.best(candidates.front()->heading.role));
        }
        const Column* order = take_step_order(candidates);
        NameIds jobs = candidates.empty() ? counted() : first_job_column(*candidates.front());
        keys_.step = order != nullptr ? order : step_column();
        if (keys_.operation == nullptr) {
            keys_.operation = std::exchange(keys_.step, nullptr);
        }
        fill_rows(jobs);
        for (std::size_t index = 1; index < candidates.size(); ++index) {
            split_jobs(jobs, *candidates[index]);
        }
        if (keys_.jobs.size() > 1) {
            fill_rows(jobs);
        }
        for (const Column* column : keys_.jobs) {
            findings_.use(column, column == keys_.jobs.front() ? Role::job : Role::part);
        }
        findings_.use(keys_.operation, Role::operation);
        findings_.use(keys_.step, Role::step);
        return std::move(keys_);
    }

private:
    [[nodiscard]] bool repeats_above(Cell cell) const {
        return table_.grid.origin != Grid::Origin::json &&
               (cell.empty() || means(cell.text(), Meaning::ditto));
    }

    /// With blanks filled from above, as far as the `outer` column repeats too.
    NameIds filled(const Column& column, std::string_view what, const Column* outer = nullptr) {
        NameIds ids;
        int id = -1;
        std::string_view outer_name;
        for (const int row : table_.rows) {
            const Cell above = table_.cell(row, outer);
            if (!repeats_above(above) && std::exchange(outer_name, above.text()) != above.text()) {
                id = -1;
            }
            if (const Cell cell = table_.cell(row, &column); !repeats_above(cell)) {
                id = cell.empty() ? -1 : keys_.names.add(cell.name(what));
            }
            if (ids.size() < rows_.size() && rows_[ids.size()] == row) {
                ids.push_back(id);
            }
        }
        return ids;
    }

    NameIds counted() {
        NameIds ids;
        while (ids.size() < rows_.size()) {
            ids.push_back(keys_.names.add(std::to_string(ids.size() + 1)));
        }
        return ids;
    }

    NameIds first_job_column(const Column& column) {
        keys_.jobs.push_back(&column);
        NameIds jobs = filled(column, "job");
        if (const auto blank = std::ranges::find(jobs, -1); blank != jobs.end()) {
            table_.cell(rows_[blank - jobs.begin()], &column).fail("this row has no job");
        }
        return jobs;
    }

    /// Takes "Order" out of the candidates for the job, if it numbers the steps of another.
    const Column* take_step_order(Columns& candidates) {
        const auto may_number_steps = [](const Column* one) {
            return one->heading.meaning == Meaning::order_or_step && !one->chosen;
        };
        const auto found = std::ranges::find_if(candidates, may_number_steps);
        const auto other = std::ranges::find_if_not(candidates, may_number_steps);
        if (found == candidates.end() || other == candidates.end() || step_column() != nullptr) {
            return nullptr;
        }
        const Column& order = **found;
        const NameIds jobs = filled(**other, "job");
        const NameIds values = filled(order, "order");
        std::map<int, Decimal> lowest;
        for (std::size_t index = 0; index < values.size(); ++index) {
            const auto value =
                values[index] < 0 ? std::nullopt : number_in_name(keys_.names[values[index]]);
            if (!value) {
                return nullptr;
            }
            Decimal& first = lowest.try_emplace(jobs[index], *value).first->second;
            first = std::min(first, *value);
        }
        const Spread spread(jobs, values,
                            keys_.operation == nullptr ? NameIds{}
                                                       : filled(*keys_.operation, "operation"));
        const bool starts_alike = std::ranges::all_of(lowest, [&](const auto& entry) {
            return entry.second == lowest.begin()->second && entry.second < Decimal{11, 0};
        });
        const bool is_second_choice = found > other;
        if (spread.first_change < 0 ||
            (spread.groups_operations && (keys_.operation != nullptr || !starts_alike))) {
            return nullptr;
        }
        if (!is_second_choice && (!starts_alike || spread.groups_operations)) {
            if (spread.repeats_operations) {
                return nullptr;
            }
            table_.cell(rows_[spread.first_change], &order)
                .fail(fmt::format("does the column {} number the jobs, or the steps of each {}? "
                                  "Say {} or {}",
                                  excerpt(order.title), excerpt((*other)->title),
                                  column_flag(Role::job, order), column_flag(Role::step, order)));
        }
        candidates.erase(found);
        return &order;
    }

    [[nodiscard]] bool holds_step_numbers(const Column& column) const {
        bool any = false;
        for (const int row : rows_) {
            const std::string_view text = table_.cell(row, &column).text();
            if (!text.empty() && step_number_in(text).form < StepNumber::Form::likely) {
                return false;
            }
            any = any || !text.empty();
        }
        return any;
    }

    /// One that is named so, or else a second column for the operation that holds numbers.
    [[nodiscard]] const Column* step_column() const {
        const Column* named = table_.best(Role::step);
        if (named != nullptr &&
            (named->chosen || keys_.operation == nullptr || holds_step_numbers(*named))) {
            return named;
        }
        for (const Column& column : table_.columns) {
            const Heading& heading = column.heading;
            if (heading.role == Role::operation && &column != keys_.operation && !column.aside &&
                keys_.operation != nullptr && !heading.is_numbered() &&
                holds_step_numbers(column) &&
                ((heading.meaning != Meaning::task && !heading.is_identifier) ||
                 !holds_step_numbers(*keys_.operation))) {
                return &column;
            }
        }
        return nullptr;
    }

    /// Joins a further column to the job, if it tells several apart.
    void split_jobs(NameIds& jobs, const Column& column) {
        const Column& first = *keys_.jobs.front();
        const NameIds values = filled(column, "part", &first);
        const auto operation_of = [](const RowKey& key) {
            return key.step >= 0 ? key.step : key.operation;
        };
        const Spread spread(jobs, values,
                            keys_.operation == nullptr ? NameIds{}
                                                       : mapped(keys_.rows, operation_of));
        const bool counts_rows = std::set(values.begin(), values.end()).size() == values.size() &&
                                 std::ranges::all_of(values, [&](int id) {
                                     return id >= 0 && looks_numeric(keys_.names[id]);
                                 });
        if (!column.chosen && (spread.first_change < 0 || counts_rows)) {
            return;
        }
        const bool splits = column.chosen || spread.repeats_operations ||
                            (spread.groups_operations && first.heading.meaning != Meaning::plain);
        if (!column.chosen && !(spread.repeats_operations && spread.groups_operations)) {
            findings_.warn(
                table_.cell(rows_[spread.first_change], &column)
                    .at(splits ? fmt::format("each {} of one {} is read as a job of its own; to "
                                             "keep them together, say {}",
                                             excerpt(column.title), excerpt(first.title),
                                             column_flag(Role::ignore, column))
                               : fmt::format("{} changes within one {}, which is still read as "
                                             "one job; to make a job of each, say {}",
                                             excerpt(column.title), excerpt(first.title),
                                             column_flag(Role::part, column))));
        }
        if (splits) {
            keys_.jobs.push_back(&column);
            for (std::size_t index = 0; index < jobs.size(); ++index) {
                if (values[index] >= 0) {
                    jobs[index] = keys_.names.add(keys_.names[jobs[index]] + " / " +
                                                  keys_.names[values[index]]);
                }
            }
        }
    }

    void fill_rows(const NameIds& jobs) {
        const Column* quantity = table_.best(Role::quantity);
        keys_.rows.clear();
        std::map<int, int> quantity_rows;
        auto above = table_.rows.begin();
        for (std::size_t index = 0; index < rows_.size(); ++index) {
            const int row = rows_[index];
            // A row that only names the job may also have its quantity.
            for (; quantity != nullptr && above != table_.rows.end() && *above <= row; ++above) {
                if (!table_.cell(*above, quantity).empty()) {
                    quantity_rows[jobs[index]] = *above;
                }
            }
            const auto found = quantity_rows.find(jobs[index]);
            RowKey key{row, jobs[index], -1, -1, found == quantity_rows.end() ? row : found->second,
                       row};
            if (keys_.operation != nullptr) {
                const bool goes_on = index > 0 && jobs[index - 1] == key.job;
                name_operation(key, goes_on ? &keys_.rows.back() : nullptr);
            }
            keys_.rows.push_back(key);
        }
    }

    /// `previous` is the row above, if it is of the same job.
    void name_operation(RowKey& key, const RowKey* previous) {
        const Cell name = table_.cell(key.row, keys_.operation);
        const Cell step = table_.cell(key.row, keys_.step);
        if (!step.empty() && !repeats_above(step)) {
            key.step = keys_.names.add(step.name("step"));
        }
        if (previous != nullptr && repeats_above(name) &&
            (key.step < 0 || key.step == previous->step)) {
            key.operation = previous->operation;
            key.operation_row = previous->operation_row;
        } else {
            key.operation =
                name.empty() && key.step >= 0 ? key.step : keys_.names.add(name.name("operation"));
        }
        if (keys_.step != nullptr && key.step < 0) {
            if (previous == nullptr || previous->operation != key.operation) {
                step.fail(fmt::format("this row has no step number in the column {}; add one, or "
                                      "say {}",
                                      excerpt(keys_.step->title),
                                      column_flag(Role::ignore, *keys_.step)));
            }
            key.step = previous->step;
        }
    }

    const Table& table_;
    Findings& findings_;
    std::vector<int> rows_;
    RowKeys keys_;
};

} // namespace

std::string RowKeys::quoted(int id) const {
    return excerpt(names[id]);
}

const RowKey* RowKeys::first_further_row() const {
    std::set<int> seen;
    const auto found =
        std::ranges::find_if(rows, [&](const RowKey& key) { return !seen.insert(key.job).second; });
    return found == rows.end() ? nullptr : &*found;
}

RowKeys read_row_keys(Table& table, const DataColumns& data, Findings& findings) {
    if (const Column* task = task_as_job(table)) {
        table.columns[task->index].heading.role = Role::job;
    }
    std::vector<int> rows = drop_totals_and_notes(table, data, findings);
    if (rows.empty()) {
        table.grid.source.fail(table.header_line(), "there are no rows below the header");
    }
    return KeyReader(table, std::move(rows), findings).read();
}

bool has_constraint_columns(const Table& table) {
    return std::ranges::any_of(
        table.columns, [](const Column& column) { return constrains_work(column.heading.role); });
}

bool has_job_column(const Table& table) {
    return !table.job_columns().empty() || task_as_job(table) != nullptr;
}

bool has_operation_column(const Table& table) {
    return table.has(Role::operation) || table.has(Role::step);
}

} // namespace flexshop::io
