#include "io/sheets/constraints/term_columns.hpp"

#include "io/sheets/headings/unused_fields.hpp"
#include "io/sheets/layouts/row_keys.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace flexshop::io {
namespace {

/// Also what pandas writes for an empty cell.
bool is_unfilled(Cell cell) {
    return cell.empty() || lower_case(cell.text()) == "nan" || cell.text() == "NaT";
}

bool says_nothing(Cell cell) {
    return is_unfilled(cell) || means(cell.text(), Term::nothing);
}

class TermColumnReader {
public:
    TermColumnReader(Table& table, const std::vector<TermRow>& rows, bool has_job_rows,
                     StatedTerms& terms)
        : table_(table), rows_(rows), has_job_rows_(has_job_rows), terms_(terms) {}

    void read(TermsInUse in_use) {
        const Objective objective = terms_.settings.objective;
        attempt(Role::release, binds_somewhere(Role::release), [&](const Column& column) {
            terms_.releases = for_jobs(column, terms_.releases, moments(column, Role::release));
        });
        attempt(Role::due, objective == Objective::tardiness, [&](const Column& column) {
            terms_.dues = for_jobs(column, terms_.dues, moments(column, Role::due));
        });
        attempt(Role::weight, objective != Objective::makespan,
                [&](const Column& column) { read_weights(column); });
        attempt(Role::wait, binds_somewhere(Role::wait),
                [&](const Column& column) { read_waits(column); });
        attempt(Role::family, in_use.setups, [&](const Column& column) { read_families(column); });
        attempt(Role::pausable, in_use.calendars,
                [&](const Column& column) { read_pausable(column); });
        for (const Column* column : columns_for(Role::predecessors)) {
            terms_.findings.use(column, Role::predecessors);
            read_predecessors(*column);
        }
    }

private:
    /// The best one, and those with numbers where they make sense.
    [[nodiscard]] Columns columns_for(Role role) const {
        Columns columns = table_.all(role);
        const bool of_steps = role == Role::wait || role == Role::family || role == Role::pausable;
        const bool takes_several = role == Role::predecessors ? !has_job_rows_ //
                                                              : has_job_rows_ && of_steps;
        const bool are_chosen = !columns.empty() && columns.front()->chosen;
        const Column* best = takes_several && are_chosen ? nullptr : table_.best(role);
        std::erase_if(columns, [&](const Column* one) {
            return (!one->chosen && one->heading.term == Term::unclear) ||
                   (one != best && !(takes_several && (one->chosen || one->heading.is_numbered())));
        });
        return columns;
    }

    [[nodiscard]] bool binds_somewhere(Role role) const {
        return std::ranges::any_of(table_.all(role), [&](const Column* column) {
            return std::ranges::any_of(
                table_.rows, [&](int row) { return binds(role, table_.cell(row, column).text()); });
        });
    }

    template <typename Read> void attempt(Role role, bool matters, const Read& read_column) {
        try {
            for (const Column* column : columns_for(role)) {
                terms_.clock.open_group();
                read_column(*column);
                terms_.findings.use(column, role);
            }
        } catch (const InputError& error) {
            const Columns columns = table_.all(role);
            if (matters || columns.front()->chosen) {
                throw;
            }
            terms_.findings.warn(
                fmt::format("{}; ignoring the column {}, which changes nothing "
                            "here{}",
                            error.what(), excerpt(columns.front()->title),
                            role == Role::due ? " without --objective tardiness" : ""));
            for (const Column* column : columns) {
                table_.columns[column->index].heading.role = Role::ignore;
            }
        }
    }

    [[nodiscard]] bool is_about_job(const Column& column, const TermRow& row) const {
        return row.operation < 0 || (has_job_rows_ && !column.heading.is_numbered());
    }

    [[nodiscard]] bool is_about_step(const Column& column, const TermRow& row) const {
        return row.operation >= 0 && (!has_job_rows_ || (column.heading.is_numbered() &&
                                                         column.heading.number == row.step_number));
    }

    template <typename Value>
    void state(StatedFor<Value>& all, int index, Stated<Value> stated, const Column& column,
               std::string_view owner) const {
        const Stated<Value>& first = all.try_emplace(index, stated).first->second;
        if (!(first.value == stated.value)) {
            stated.cell.fail(fmt::format("{} has one {} for all its rows, but here it is {} and in "
                                         "{} it is {}",
                                         owner, excerpt(column.title), excerpt(stated.cell.text()),
                                         place_from(stated.cell, first.cell),
                                         excerpt(first.cell.text())));
        }
    }

    /// These work on a copy, so that a column that fails leaves nothing behind.
    template <typename Value, typename Parse>
    StatedFor<Value> for_jobs(const Column& column, StatedFor<Value> all, const Parse& parse) {
        for (const TermRow& row : rows_) {
            if (const Cell cell = table_.cell(row.row, &column); !says_nothing(cell)) {
                state(all, row.job, {parse(cell), cell}, column, "a job");
            }
        }
        terms_.clock.close_group();
        return all;
    }

    template <typename Value, typename Parse>
    Inherited<Value> for_operations(const Column& column, Inherited<Value> all,
                                    const Parse& parse) {
        for (const TermRow& row : rows_) {
            const Cell cell = table_.cell(row.row, &column);
            if (!is_unfilled(cell) && is_about_job(column, row)) {
                state(all.jobs, row.job, {parse(cell), cell}, column, "a job");
            } else if (!is_unfilled(cell) && is_about_step(column, row)) {
                state(all.operations, row.operation, {parse(cell), cell}, column, "an operation");
            }
        }
        terms_.clock.close_group();
        return all;
    }

    [[nodiscard]] std::function<TimeTerm(Cell)> moments(const Column& column, Role role) {
        return [this, &column, role](Cell cell) {
            return terms_.clock.moment(cell, column.heading.measure.unit, role,
                                       role == Role::due ? BareDate::end_of_day
                                                         : BareDate::start_of_day);
        };
    }

    void read_weights(const Column& column) {
        CellNumbers numbers;
        auto weights = for_jobs(column, terms_.weights, [&](Cell cell) {
            const Decimal weight = numbers.exact(cell, "weight");
            if (weight.digits < 0) {
                cell.fail(fmt::format("the weight {} is negative", cell.text()));
            }
            return weight;
        });
        numbers.settle();
        terms_.weights = std::move(weights);
    }

    void read_waits(const Column& column) {
        auto waits = for_operations<TimeTerm>(column, {{}, terms_.waits}, [&](Cell cell) {
            return says_nothing(cell)
                       ? TimeTerm{}
                       : terms_.clock.length(cell, column.heading.measure.unit, Role::wait);
        });
        for (const auto& of_job : waits.jobs) {
            if (of_job.second.value.amount.value != 0) {
                of_job.second.cell.fail(fmt::format(
                    "after which of the job's operations is this wait? Give each its own, as in a "
                    "column \"Wait 2\" beside \"Time 2\", or say {}",
                    column_flag(Role::ignore, column)));
            }
        }
        terms_.waits = std::move(waits.operations);
    }

    void read_families(const Column& column) {
        terms_.families = for_operations(column, terms_.families, [&](Cell cell) {
            if (means(cell.text(), Term::ditto)) {
                cell.fail(fmt::format("write out the family instead of {}", excerpt(cell.text())));
            }
            return says_nothing(cell) ? no_family : terms_.family(cell.name("family"), cell);
        });
        for (const TermRow& row : rows_) {
            const Instance& instance = terms_.problem.instance;
            const bool is_whole = is_about_job(column, row);
            for (int index = is_whole ? instance.first_operation(row.job) : row.operation;
                 index <= (is_whole ? instance.last_operation(row.job) : row.operation); ++index) {
                terms_.blank_families.try_emplace(index, table_.cell(row.row, &column));
            }
        }
    }

    void read_pausable(const Column& column) {
        terms_.pausable = for_operations(column, terms_.pausable, [&](Cell cell) {
            const std::string key = typing_key(cell.value("answer"));
            if (key == "1" || key == "wahr" || means(key, Term::can)) {
                return true;
            }
            if (key != "0" && key != "n" && key != "falsch" && !means(key, Term::cannot) &&
                !says_nothing(cell)) {
                cell.fail(fmt::format("{} is neither yes nor no", excerpt(cell.text())));
            }
            return false;
        });
    }

    void read_predecessors(const Column& column) {
        StatedPredecessors& all = terms_.predecessors;
        for (const TermRow& row : rows_) {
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
    const std::vector<TermRow>& rows_;
    bool has_job_rows_;
    StatedTerms& terms_;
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

std::vector<TermRow> rows_of_routing(const Table& table,
                                     const std::vector<OperationSource>& sources,
                                     StatedTerms& terms) {
    std::vector<TermRow> rows;
    std::map<int, int> job_in_row;
    for (const OperationSource& source : sources) {
        const int job = terms.names.job(source.job);
        const int operation = terms.names.operation(job, source.operation);
        rows.push_back(
            {source.cell.row, job, operation, table.columns[source.cell.column].heading.number});
        job_in_row.emplace(source.cell.row, job);
    }
    for (std::size_t index = 0; index < rows.size(); ++index) {
        if (const std::string& step = sources[index].step; !step.empty()) {
            terms.names.add_step_number(rows[index].job, step, rows[index].operation);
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
                     [](const TermRow& a, const TermRow& b) { return a.row < b.row; });
    return rows;
}

std::vector<TermRow> rows_of_named_jobs(const Table& table, const ShopNames& names,
                                        Findings& findings) {
    const Column* parts = table.best(Role::part);
    const Column* jobs = table.best(Role::job);
    jobs = jobs != nullptr ? jobs : std::exchange(parts, nullptr);
    const Column* operations = table.best(Role::operation);
    findings.use(jobs, Role::job);
    findings.use(parts, Role::part);
    findings.use(operations, Role::operation);
    std::vector<TermRow> rows;
    Cell job;
    for (const int row : table.rows) {
        const Cell own = table.cell(row, jobs);
        const Cell step = table.cell(row, operations);
        const bool has_terms = std::ranges::any_of(table.columns, [&](const Column& column) {
            return is_term(column.heading.role) && !table.cell(row, &column).empty();
        });
        if (jobs == nullptr ||
            (!has_terms && names.jobs_of_order(own.text()).empty() &&
             (own.empty() || table.grid.filled_cells(row) == 1)) ||
            (means(own.text(), Term::total) && names.job(own.text()) < 0)) {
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

void read_term_columns(Table& table, const std::vector<TermRow>& rows, bool has_job_rows,
                       TermsInUse in_use, StatedTerms& terms) {
    TermColumnReader(table, rows, has_job_rows, terms).read(in_use);
}

} // namespace flexshop::io
