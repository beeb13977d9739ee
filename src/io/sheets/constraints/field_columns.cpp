#include "io/sheets/constraints/field_columns.hpp"

#include "io/sheets/routing/row_keys.hpp"
#include "io/sheets/unused_keys.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flexshop::io {
namespace {

/// Also what pandas writes for an empty cell.
bool is_unfilled(Cell cell) {
    return cell.empty() || lower_case(cell.text()) == "nan" || cell.text() == "NaT";
}

bool says_nothing(Cell cell) {
    return is_unfilled(cell) || means(cell.text(), Meaning::nothing);
}

bool says_yes(Cell cell) {
    const std::string key = typing_key(cell.value("answer"));
    if (key == "1" || key == "wahr" || means(key, Meaning::can)) {
        return true;
    }
    if (key != "0" && key != "n" && key != "falsch" && !means(key, Meaning::cannot) &&
        !says_nothing(cell)) {
        cell.fail(fmt::format("{} is neither yes nor no", excerpt(cell.text())));
    }
    return false;
}

void refuse_lengths_of_jobs(const StatedFor<CellValue>& lengths, const Field& field,
                            const Column& column) {
    for (const auto& [job, length] : lengths) {
        if (length.value.time.amount.value != 0) {
            length.cell.fail(fmt::format(
                "after which of the job's operations is this {}? Give each its own, as in a "
                "column \"{} 2\" beside \"Time 2\", or say {}",
                field.key, heading_of(field), column_flag(Role::ignore, column)));
        }
    }
}

class FieldColumnReader {
public:
    FieldColumnReader(Table& table, const std::vector<RowSubject>& rows, bool has_job_rows,
                      SheetShop& shop)
        : table_(table), rows_(rows), has_job_rows_(has_job_rows), shop_(shop) {}

    void read(SheetsInUse in_use) {
        for (const Field& field : all_fields()) {
            if (field.member.owner != Field::Owner::machine) {
                attempt(field, in_use);
            }
        }
        for (const Column* column : columns_for(Role::predecessors, !has_job_rows_)) {
            shop_.findings.use(column, Role::predecessors);
            read_predecessors(*column);
        }
    }

private:
    /// The best one, and if it `takes_several`, those with numbers.
    [[nodiscard]] Columns columns_for(Role role, bool takes_several) const {
        Columns columns = table_.all(role);
        const bool are_chosen = !columns.empty() && columns.front()->chosen;
        const Column* best = takes_several && are_chosen ? nullptr : table_.best(role);
        std::erase_if(columns, [&](const Column* one) {
            return (!one->chosen && one->heading.meaning == Meaning::unclear) ||
                   (one != best && !(takes_several && (one->chosen || one->heading.is_numbered())));
        });
        return columns;
    }

    /// Whether the best schedule can depend on the field's columns.
    [[nodiscard]] bool matters(const Field& field, Role role, SheetsInUse in_use) const {
        if (field.restricts) {
            return std::ranges::any_of(table_.all(role), [&](const Column* column) {
                return table_.any_cell(*column, [&](auto text) { return binds(role, text); });
            });
        }
        const Objective objective = shop_.settings.objective;
        return field.type == Field::Type::due_date ? objective == Objective::tardiness
               : field.type == Field::Type::weight ? objective != Objective::makespan
               : field.type == Field::Type::family ? in_use.setups
                                                   : in_use.calendars;
    }

    void attempt(const Field& field, SheetsInUse in_use) {
        const Role role = choosable_role(field.key);
        const bool of_steps = field.member.owner == Field::Owner::operation;
        try {
            for (const Column* column : columns_for(role, has_job_rows_ && of_steps)) {
                read_column(*column, field, role);
                shop_.findings.use(column, role);
            }
        } catch (const InputError& error) {
            const Columns columns = table_.all(role);
            if (matters(field, role, in_use) || columns.front()->chosen) {
                throw;
            }
            shop_.findings.warn(fmt::format(
                "{}; ignoring the column {}, which changes nothing "
                "here{}",
                error.what(), excerpt(columns.front()->title),
                field.type == Field::Type::due_date ? " without --objective tardiness" : ""));
            for (const Column* column : columns) {
                table_.columns[column->index].heading.role = Role::ignore;
            }
        }
    }

    [[nodiscard]] bool is_about_job(const Column& column, const RowSubject& row) const {
        return row.operation < 0 || (has_job_rows_ && !column.heading.is_numbered());
    }

    [[nodiscard]] bool is_about_step(const Column& column, const RowSubject& row) const {
        return row.operation >= 0 && (!has_job_rows_ || (column.heading.is_numbered() &&
                                                         column.heading.number == row.step_number));
    }

    static void state(StatedFor<CellValue>& all, int index, const Stated<CellValue>& stated,
                      const Column& column, std::string_view owner) {
        const Stated<CellValue>& first = all.try_emplace(index, stated).first->second;
        if (first.value != stated.value) {
            stated.cell.fail(fmt::format("{} has one {} for all its rows, but here it is {} and in "
                                         "{} it is {}",
                                         owner, excerpt(column.title), excerpt(stated.cell.text()),
                                         place_from(stated.cell, first.cell),
                                         excerpt(first.cell.text())));
        }
    }

    CellValue value_in(Cell cell, const Field& field, Role role, TimeUnit unit) {
        switch (field.type) {
        case Field::Type::moment:
        case Field::Type::due_date: {
            const bool is_due = field.type == Field::Type::due_date;
            const BareDate bare = is_due ? BareDate::end_of_day : BareDate::start_of_day;
            return {says_nothing(cell) ? CellTime{} : shop_.times.moment(cell, unit, role, bare)};
        }
        case Field::Type::length:
            return {says_nothing(cell) ? CellTime{} : shop_.times.length(cell, unit, role)};
        case Field::Type::weight: {
            const Decimal weight = numbers_.exact(cell, field.key);
            if (weight.digits < 0) {
                cell.fail(fmt::format("the {} {} is negative", field.key, cell.text()));
            }
            return {{}, weight};
        }
        case Field::Type::flag:
            return {{}, {says_yes(cell) ? 1 : 0}};
        case Field::Type::family:
            break;
        }
        if (means(cell.text(), Meaning::ditto)) {
            cell.fail(fmt::format("write out the family instead of {}", excerpt(cell.text())));
        }
        return {{}, {says_nothing(cell) ? no_family : shop_.family(cell.name("family"), cell)}};
    }

    /// It works on a copy, so that a column that fails leaves nothing behind.
    void read_column(const Column& column, const Field& field, Role role) {
        const bool of_job = field.member.owner == Field::Owner::job;
        FieldCells all = shop_.fields[&field];
        shop_.times.open_group();
        numbers_ = {};
        for (const RowSubject& row : rows_) {
            const Cell cell = table_.cell(row.row, &column);
            const auto stated = [&] {
                return Stated<CellValue>{value_in(cell, field, role, column.heading.measure.unit),
                                         cell};
            };
            if (of_job ? says_nothing(cell) : is_unfilled(cell)) {
                continue;
            }
            if (of_job || is_about_job(column, row)) {
                state(of_job ? all.own : all.of_jobs, row.job, stated(), column, "a job");
            } else if (is_about_step(column, row)) {
                state(all.own, row.operation, stated(), column, "an operation");
            }
        }
        shop_.times.close_group();
        numbers_.settle();
        if (field.type == Field::Type::length) {
            refuse_lengths_of_jobs(std::exchange(all.of_jobs, {}), field, column);
        } else if (field.type == Field::Type::family) {
            note_places_of_families(column);
        }
        shop_.fields[&field] = std::move(all);
    }

    void note_places_of_families(const Column& column) {
        const Instance& instance = shop_.problem.instance;
        for (const RowSubject& row : rows_) {
            const bool is_whole = is_about_job(column, row);
            for (int index = is_whole ? instance.first_operation(row.job) : row.operation;
                 index <= (is_whole ? instance.last_operation(row.job) : row.operation); ++index) {
                shop_.blank_families.try_emplace(index, table_.cell(row.row, &column));
            }
        }
    }

    void read_predecessors(const Column& column) {
        StatedPredecessors& all = shop_.predecessors;
        for (const RowSubject& row : rows_) {
            const Cell cell = table_.cell(row.row, &column);
            const bool of_job = is_about_job(column, row);
            std::vector<Cell>& cells = (of_job ? all.jobs : all.operations)
                                           .try_emplace(of_job ? row.job : row.operation,
                                                        Stated<std::vector<Cell>>{{}, cell})
                                           .first->second.value;
            // The options of an operation may repeat its list.
            if (!is_unfilled(cell) && (cells.empty() || cells.back().text() != cell.text())) {
                cells.push_back(cell);
            }
        }
    }

    Table& table_;
    const std::vector<RowSubject>& rows_;
    bool has_job_rows_;
    SheetShop& shop_;
    /// Of the column at hand.
    CellNumbers numbers_;
};

/// By "order / part" if the row has both and that is a job, or else by the order.
std::vector<int> jobs_named_in(Cell job, Cell part, const ShopNames& names) {
    const std::string name = job.name("job");
    if (!part.empty()) {
        if (const int index = names.job(name + " / " + part.name("part")); index >= 0) {
            return {index};
        }
    }
    std::vector<int> jobs = names.jobs_of_order(name);
    if (jobs.empty()) {
        job.fail(fmt::format("the routing has no job {}; spell it alike, or give it operations",
                             excerpt(name)));
    }
    return jobs;
}

} // namespace

std::string heading_of(const Field& field) {
    std::string heading(field.key);
    std::ranges::replace(heading, '_', ' ');
    heading.front() += 'A' - 'a';
    return heading;
}

std::vector<RowSubject>
rows_of_routing(const Table& table, const std::vector<OperationSource>& sources, SheetShop& shop) {
    std::vector<RowSubject> rows;
    std::map<int, int> job_in_row;
    for (const OperationSource& source : sources) {
        const int job = shop.names.job(source.job);
        const int operation = shop.names.operation(job, source.operation);
        rows.push_back(
            {source.cell.row, job, operation, table.columns[source.cell.column].heading.number});
        job_in_row.emplace(source.cell.row, job);
    }
    for (std::size_t index = 0; index < rows.size(); ++index) {
        if (const std::string& step = sources[index].step; !step.empty()) {
            shop.names.add_step_number(rows[index].job, step, rows[index].operation);
        }
    }
    // A row without an operation names the job of the rows below it.
    for (const int row : table.rows) {
        if (const auto next = job_in_row.lower_bound(row);
            next != job_in_row.end() && next->first != row) {
            rows.push_back({row, next->second});
        }
    }
    std::stable_sort(rows.begin(), rows.end(),
                     [](const RowSubject& a, const RowSubject& b) { return a.row < b.row; });
    return rows;
}

std::vector<RowSubject> rows_of_named_jobs(const Table& table, const ShopNames& names,
                                           Findings& findings) {
    const Column* parts = table.best(Role::part);
    const Column* jobs = table.best(Role::job);
    jobs = jobs != nullptr ? jobs : std::exchange(parts, nullptr);
    const Column* operations = table.best(Role::operation);
    findings.use(jobs, Role::job);
    findings.use(parts, Role::part);
    findings.use(operations, Role::operation);
    std::vector<RowSubject> rows;
    Cell job;
    for (const int row : table.rows) {
        const Cell own = table.cell(row, jobs);
        const Cell step = table.cell(row, operations);
        const bool has_fields = std::ranges::any_of(table.columns, [&](const Column& column) {
            return constrains_work(column.heading.role) && !table.cell(row, &column).empty();
        });
        if (jobs == nullptr ||
            (!has_fields && names.jobs_of_order(own.text()).empty() &&
             (own.empty() || table.grid.filled_cells(row) == 1)) ||
            (means(own.text(), Meaning::total) && names.job(own.text()) < 0)) {
            continue;
        }
        job = own.empty() && !step.empty() && job.grid != nullptr ? job : own;
        for (const int index : jobs_named_in(job, table.cell(row, parts), names)) {
            const int operation =
                step.empty() ? -1 : names.operation(index, step.name("operation"));
            if (operation < 0 && !step.empty()) {
                step.fail(fmt::format("job {} has no operation {}", excerpt(job.text()),
                                      excerpt(step.text())));
            }
            rows.push_back({row, index, operation});
        }
    }
    return rows;
}

void read_field_columns(Table& table, const std::vector<RowSubject>& rows, bool has_job_rows,
                        SheetsInUse in_use, SheetShop& shop) {
    FieldColumnReader(table, rows, has_job_rows, shop).read(in_use);
}

} // namespace flexshop::io
