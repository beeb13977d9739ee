#include "io/lists.hpp"
#include "io/sheets/cells/option_cells.hpp"
#include "io/sheets/constraints/constraint_reading.hpp"
#include "io/sheets/layouts/layouts.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <map>
#include <set>

namespace flexshop::io {
namespace {

/// The first row that is nearly as full as the one below it; what is above is a title.
int first_matrix_row(const Grid& sheet) {
    int row = 0;
    while (row + 1 < sheet.row_count() &&
           (sheet.filled_cells(row) < 2 ||
            (sheet.filled_cells(row) + 1 < sheet.filled_cells(row + 1) &&
             std::ranges::none_of(sheet.texts(row), is_duration)))) {
        ++row;
    }
    return row;
}

int first_filled_column(const Grid& sheet, int row) {
    int column = 0;
    while (column + 1 < sheet.width(row) && sheet.text(row, column).empty()) {
        ++column;
    }
    return column;
}

/// Whether its first row ends with 1, 2, 3 or with 0, 1, 2.
bool counts_its_columns(const Grid& sheet) {
    std::vector<std::int64_t> numbers;
    for (const std::string& cell : sheet.texts(first_matrix_row(sheet))) {
        if (const auto number = parse_whole(cell)) {
            numbers.push_back(*number);
        }
    }
    return numbers.size() > 1 && numbers.front() <= 1 &&
           std::ranges::adjacent_find(
               numbers, [](std::int64_t a, std::int64_t b) { return b != a + 1; }) == numbers.end();
}

/// Whether both sheets have headings, and names of jobs. Machines may look like either.
struct MatrixFrame {
    MatrixFrame(const Grid& times, const Grid& machines) {
        const int top = first_matrix_row(times);
        const int below = std::min(top + 1, times.row_count() - 1);
        const int left = first_filled_column(times, below);
        const std::vector<std::string> cells = times.texts(top);
        const bool has_corner = times.text(top, left).empty() ||
                                std::ranges::any_of(cells, [](const std::string& cell) {
                                    const Heading heading = parse_heading(cell);
                                    return (traits_of(heading.role).is(RoleKind::key) ||
                                            heading.role == Role::machine) &&
                                           !heading.is_numbered();
                                });
        is_counted = !has_corner && counts_its_columns(times) && counts_its_columns(machines);
        has_header = has_corner || is_counted || std::ranges::none_of(cells, is_duration);
        has_jobs = has_corner || !(is_duration(times.text(below, left)) ||
                                   times.kind(below, left) == CellKind::uncomputed);
    }

    bool has_header = false;
    bool has_jobs = false;
    /// Only the numbers 1, 2, 3 suggest a header.
    bool is_counted = false;
};

/// 2 for "Step 2" and "2".
std::optional<std::int64_t> number_of_title(const Column* column) {
    return column->heading.is_numbered() ? column->heading.number : parse_whole(column->title);
}

/// A sheet with a row for each job.
struct Matrix {
    Matrix(const Grid& sheet, const MatrixFrame& frame, const ColumnChoices& choices, bool of_times,
           Findings& findings)
        : table(sheet, frame.has_header ? first_matrix_row(sheet) : -1, choices) {
        if (!frame.has_header) {
            std::erase_if(table.rows,
                          [top = first_matrix_row(sheet)](int row) { return row < top; });
        }
        if (table.rows.empty()) {
            table.refuse("there are no rows below the header");
        }
        if (frame.has_jobs && table.job_columns().empty()) {
            table.columns[first_filled_column(sheet, table.rows.front())].heading = {Role::job};
        }
        find_steps(frame);
        keys = read_row_keys(table, of_times ? DataColumns{{}, steps} : DataColumns{steps, {}},
                             findings);
        if (const RowKey* again = keys.first_further_row()) {
            table.cell(again->row, keys.jobs.front())
                .fail(fmt::format("job {} has a second row", keys.quoted(again->job)));
        }
        for (const Column* column : steps) {
            findings.use(column, of_times ? Role::duration : Role::machine);
        }
    }

    void find_steps(const MatrixFrame& frame) {
        for (const Column& column : table.columns) {
            const Heading& heading = column.heading;
            if (heading.role == Role::job && heading.is_numbered()) {
                table.refuse("the jobs seem to be in columns; give each job a row");
            }
            if ((heading.role == Role::none || heading.role == Role::end ||
                 heading.is_numbered_title()) &&
                (frame.has_header ? !column.title.empty() : !table.is_blank(column))) {
                steps.push_back(&column);
            }
        }
        if (steps.empty()) {
            table.refuse("expected a column for each step");
        }
        const auto is_numbered = [](const Column* one) { return number_of_title(one).has_value(); };
        if (2 * std::ranges::count_if(steps, is_numbered) > std::ssize(steps) &&
            std::ranges::none_of(
                steps, [](const Column* one) { return one->heading.role == Role::machine; })) {
            std::erase_if(steps, std::not_fn(is_numbered));
        }
        if (std::ranges::all_of(steps, is_numbered)) {
            std::ranges::stable_sort(steps, {}, number_of_title);
        }
    }

    [[nodiscard]] const Column* titled(std::string_view title) const {
        const auto found = std::ranges::find_if(
            steps, [&](const Column* column) { return is_named(title, column->title); });
        return found == steps.end() ? nullptr : *found;
    }

    Table table;
    Columns steps;
    RowKeys keys;
};

/// The column of times on the machine that a route names, or nullptr.
const Column* times_on(const Matrix& times, std::string_view machine) {
    if (const Column* column = times.titled(machine);
        column != nullptr && !looks_numeric(machine)) {
        return column;
    }
    const Heading named = parse_heading(machine);
    const auto number = named.role == Role::machine ? named.number : parse_whole(machine);
    const auto found = std::ranges::find_if(times.steps, [&](const Column* one) {
        return one->heading.role == Role::machine && one->heading.number == number;
    });
    return found == times.steps.end() ? nullptr : *found;
}

/// For each column of the routes, the times that go with it. Empty where those go by machine.
Columns times_by_step(const Matrix& times, const Matrix& routes, Findings& findings) {
    const Columns same_titles =
        mapped(routes.steps, [&](const Column* step) { return times.titled(step->title); });
    const bool are_titled_alike = std::ranges::count(same_titles, nullptr) == 0;
    const Cell first = routes.table.cell(routes.keys.rows.front().row, routes.steps.front());
    const bool names_machines = times.steps.front()->heading.role == Role::machine ||
                                times_on(times, first.text()) != nullptr;
    if (names_machines && !are_titled_alike) {
        return {};
    }
    if (times.steps.size() != routes.steps.size()) {
        times.table.refuse(
            fmt::format("this sheet has {} of times, but sheet {} has {} of machines",
                        count_of(std::ssize(times.steps), "column"),
                        excerpt(routes.table.grid.source.sheet), routes.steps.size()));
    }
    if (names_machines) {
        findings.warn(first.at("the headings of both sheets look like machines, but each column is "
                               "read as a step; if the times go by machine, head these columns "
                               "\"Step 1\", \"Step 2\" and so on"));
    }
    return are_titled_alike ? same_titles : times.steps;
}

/// The row of each of the times' jobs among the routes.
std::vector<int> rows_of_routes(const Matrix& times, const Matrix& routes) {
    std::map<std::string, const RowKey*> unmatched;
    for (const RowKey& key : routes.keys.rows) {
        unmatched.emplace(typing_key(routes.keys.names[key.job]), &key);
    }
    const auto refuse = [](const Matrix& having, const RowKey& key, const Matrix& lacking) {
        having.table.grid.source.fail(having.table.grid.line(key.row),
                                      fmt::format("job {} has no row in sheet {}",
                                                  having.keys.quoted(key.job),
                                                  excerpt(lacking.table.grid.source.sheet)));
    };
    std::vector<int> rows;
    for (const RowKey& key : times.keys.rows) {
        const auto found = unmatched.extract(typing_key(times.keys.names[key.job]));
        if (found.empty()) {
            refuse(times, key, routes);
        }
        rows.push_back(found.mapped()->row);
    }
    if (!unmatched.empty()) {
        refuse(routes, *unmatched.begin()->second, times);
    }
    return rows;
}

} // namespace

Problem read_sheet_pair(const Grid& times_sheet, const Grid& machines_sheet,
                        const ReadOptions& options, const ColumnChoices& choices,
                        Findings& findings, const SideSheets& sheets) {
    findings.reading.layout = "a sheet of times with a sheet of machines";
    const MatrixFrame frame(times_sheet, machines_sheet);
    if (frame.is_counted) {
        findings.warn(times_sheet.source.at(
            times_sheet.line(first_matrix_row(times_sheet)),
            "this row is read as the numbers of the steps; if it is a job, add a row of headings"));
    }
    const auto names_route_column = [&](const ColumnChoice& choice) {
        return std::ranges::any_of(machines_sheet.texts(first_matrix_row(machines_sheet)),
                                   [&](const std::string& title) { return choice.names(title); });
    };
    Matrix times(times_sheet, frame, choices, true, findings);
    Matrix routes(machines_sheet, frame,
                  &machines_sheet == &times_sheet ? choices : filtered(choices, names_route_column),
                  false, findings);
    const Measure of_sheet = parse_heading(times_sheet.source.sheet).measure;
    for (Column& column : times.table.columns) {
        column.heading.measure = column.heading.measure.or_else(of_sheet);
    }
    const Columns by_step = times_by_step(times, routes, findings);
    const std::vector<int> route_rows = rows_of_routes(times, routes);

    OptionCells cells(times.table, times.keys, options.cannot, findings);
    cells.survey_machines(routes.table, routes.steps);
    auto route_row = route_rows.begin();
    for (const RowKey& key : times.keys.rows) {
        const int row = *route_row++;
        std::set<const Column*> unused(times.steps.begin(), times.steps.end());
        for (std::size_t step = 0; step < routes.steps.size(); ++step) {
            const Cell machines = routes.table.cell(row, routes.steps[step]);
            if (!cells.names_machine(machines)) {
                continue;
            }
            const Column* column =
                by_step.empty() ? times_on(times, machines.text()) : by_step[step];
            if (column == nullptr) {
                machines.fail(fmt::format("sheet {} has no column for the machine {}",
                                          excerpt(times_sheet.source.sheet),
                                          excerpt(machines.text())));
            }
            unused.erase(column);
            const Cell duration = times.table.cell(key.row, column);
            const Column& titled = *routes.steps[step];
            cells.start_operation(key, duration,
                                  number_of_title(&titled) ? Cell{}
                                                           : routes.table.header_cell(titled));
            cells.add_listed(machines, duration, {});
        }
        for (const Column* column : unused) {
            const Cell duration = times.table.cell(key.row, column);
            if (rough_duration(duration.text()) > 0 && cells.takes_time(duration)) {
                duration.fail(fmt::format("this time has no machine in sheet {}",
                                          excerpt(machines_sheet.source.sheet)));
            }
        }
        if (unused.size() == times.steps.size()) {
            times.table.cell(key.row, times.steps.front()).fail("this job has no steps");
        }
    }
    return add_constraints(cells.finish(/*has_job_rows=*/true), {&times.table, &routes.table},
                           sheets, options, findings);
}

} // namespace flexshop::io
