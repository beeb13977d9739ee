#include "io/sheets/table.hpp"

#include "io/lists.hpp"
#include "io/text/decimal.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

/// Rows times columns. Enough for as many options as an instance may have.
constexpr std::int64_t max_table_area = 500'000'000;

bool names_rows(const Column& column) {
    return traits_of(column.heading.role).is(RoleKind::key) && !column.heading.is_numbered();
}

/// Such as "min" or "pcs" below a heading.
bool is_unit_cell(std::string_view text) {
    const Measure measure = parse_measure(text);
    return !has_digit(text) && (measure.unit != TimeUnit::none || measure.basis == Basis::piece);
}

} // namespace

Table::Table(const Grid& cells, int header_row, const ColumnChoices& choices)
    : grid(cells), header_row_(header_row) {
    int width = 0;
    for (int row = std::max(header_row, 0); row < grid.row_count(); ++row) {
        width = std::max(width, grid.width(row));
    }
    if (std::int64_t{width} * grid.row_count() > max_table_area) {
        grid.source.fail(header_line(), fmt::format("more than {} cells", max_table_area));
    }
    header_width_ = header_row < 0 ? 0 : grid.width(header_row);
    for (int index = 0; index < width; ++index) {
        const std::string_view title = header_row < 0 ? "" : grid.text(header_row, index);
        columns.push_back({index, std::string(title), parse_heading(title)});
    }
    int row = header_row + 1;
    if (header_row >= 0 && row < grid.row_count() && join_second_header_row(row)) {
        ++row;
    }
    for (; row < grid.row_count(); ++row) {
        bool filler = true;
        bool repeat = header_row >= 0;
        for (int index = 0; index < width && (filler || repeat); ++index) {
            filler = filler && is_filler_cell(grid.text(row, index));
            repeat = repeat && grid.text(row, index) == grid.text(header_row, index);
        }
        if (!filler && !repeat) {
            rows.push_back(row);
        }
    }
    for (const ColumnChoice& choice : choices) {
        choose(choice);
    }
    if (grid.origin == Grid::Origin::text) {
        check_row_widths();
    }
    set_side_tables_aside();
}

bool Table::join_second_header_row(int row) {
    const auto says_more = [&](const Column& column) {
        const std::string_view text = grid.text(row, column.index);
        return !is_filler_cell(text) && text != column.title;
    };
    bool under_gap = false;
    bool only_units = true;
    for (const Column& column : columns) {
        if (says_more(column)) {
            if (names_rows(column)) {
                return false;
            }
            under_gap = under_gap || column.title.empty();
            only_units = only_units && is_unit_cell(grid.text(row, column.index));
        }
    }
    const auto count = std::ranges::count_if(columns, says_more);
    if (std::ranges::none_of(columns, names_rows) || count == 0 ||
        !(only_units || (under_gap && count > 1))) {
        return false;
    }
    Measure of_group;
    for (Column& column : columns) {
        of_group = column.title.empty() ? of_group : column.heading.measure;
        const std::string_view text = grid.text(row, column.index);
        if (says_more(column) && only_units) {
            column.heading.measure = parse_measure(text).or_else(column.heading.measure);
        } else if (says_more(column)) {
            column = {column.index, std::string(text), parse_heading(text)};
            column.heading.measure = column.heading.measure.or_else(of_group);
        }
    }
    header_width_ = std::max(header_width_, grid.width(row));
    return true;
}

void Table::choose(const ColumnChoice& choice) {
    std::vector<Column*> named;
    for (Column& column : columns) {
        if (choice.names(column.title)) {
            named.push_back(&column);
        }
    }
    for (Column& column : columns) {
        if (named.empty() && choice.title == column_letters(column.index)) {
            named.push_back(&column);
        }
    }
    if (named.empty()) {
        refuse(
            fmt::format("--column names {}, but there is no such column", excerpt(choice.title)));
    }
    for (Column* column : named) {
        Heading& heading = column->heading;
        if (column->chosen && heading.role != choice.role) {
            refuse(fmt::format("--column gives {} two roles", excerpt(choice.title)));
        }
        if (heading.role != choice.role) {
            const bool is_time = traits_of(choice.role).has(RoleTraits::holds_times);
            heading = {.role = choice.role,
                       .measure = is_time ? parse_measure(column->title).or_else(heading.measure)
                                          : heading.measure};
        }
        column->chosen = true;
    }
}

void Table::set_side_tables_aside() {
    for (auto first = columns.begin(); first != columns.end();) {
        const auto last = std::find_if(first, columns.end(), [&](const Column& column) {
            return column.title.empty() && is_blank(column);
        });
        const auto has_role = [&](Role role) {
            return std::any_of(first, last,
                               [&](const Column& one) { return one.heading.role == role; });
        };
        if ((has_role(Role::job) || has_role(Role::part)) && has_role(Role::operation) &&
            has_role(Role::machine) && has_role(Role::duration)) {
            for (Column& column : columns) {
                column.aside = !column.chosen &&
                               (column.index < first->index || column.index > last[-1].index);
            }
            return;
        }
        first = last == columns.end() ? last : last + 1;
    }
}

void Table::check_row_widths() const {
    // An unquoted 4,5 may also push its 5 into a column that is mostly empty.
    Columns after_times;
    for (int index = 1; index < header_width_ && grid.separator == ','; ++index) {
        using enum RoleKind;
        if (traits_of(columns[index - 1].heading.role).is(length, moment) &&
            !traits_of(columns[index].heading.role).is(key, option, length, moment)) {
            after_times.push_back(&columns[index]);
        }
    }
    for (const int row : rows) {
        bool spilled = false;
        for (int index = header_width_;
             index < grid.width(row) && !grid.text(row, index).starts_with('#'); ++index) {
            spilled = spilled || !grid.text(row, index).empty();
        }
        for (const Column* column : after_times) {
            spilled = spilled || (parse_whole(cell(row, column).text()) &&
                                  (column->title.empty() ||
                                   grid.width(row) > std::max(header_width_, grid.width(rows[0]))));
        }
        if (spilled) {
            grid.source.fail(grid.line(row),
                             "this row has more cells than the header has names; a name or a "
                             "number that holds the separator needs quotes");
        }
    }
}

Columns Table::all(Role role) const {
    Columns found;
    for (const Column& column : columns) {
        if (column.heading.role == role && !column.aside) {
            found.push_back(&column);
        }
    }
    if (std::ranges::any_of(found, &Column::chosen)) {
        std::erase_if(
            found, [](const Column* one) { return !one->chosen && !one->heading.is_alternative; });
    } else {
        std::ranges::stable_sort(found, {}, [](const Column* one) { return one->heading.rank; });
    }
    return found;
}

Columns Table::unnumbered(Role role) const {
    return filtered(all(role), [](const Column* one) {
        return one->chosen || !(one->heading.is_numbered() || one->heading.is_alternative);
    });
}

const Column* Table::best(Role role) const {
    const Columns found = unnumbered(role);
    if (found.size() > 1 &&
        (found[0]->chosen || found[0]->heading.rank == found[1]->heading.rank)) {
        refuse_tie(*found[0], *found[1]);
    }
    return found.empty() ? nullptr : found.front();
}

Columns Table::job_columns() const {
    return concatenated(unnumbered(Role::job), unnumbered(Role::part));
}

void Table::refuse(std::string_view cause) const {
    const std::vector<std::string> titles = filtered(mapped(columns, &Column::title), is_filled);
    grid.source.fail(header_line(), titles.empty() ? std::string(cause)
                                                   : fmt::format("{}. The headings are {}", cause,
                                                                 excerpts(titles, 20)));
}

void Table::refuse_tie(const Column& one, const Column& other) const {
    const Role role = one.heading.role;
    refuse(fmt::format("the {} could be in column {} or {}; rename one of them, or choose as in {}",
                       to_string(role), excerpt(one.title), excerpt(other.title),
                       column_flag(role, one.title == other.title ? Column{one.index} : one)));
}

bool is_filler_cell(std::string_view text) {
    return text.find_first_not_of("-:") == std::string_view::npos;
}

std::string role_list(const std::vector<Role>& roles) {
    std::string list;
    for (const Role role : roles) {
        list += list.empty() ? "" : role == roles.back() ? " and " : ", ";
        list += to_string(role);
    }
    return list;
}

std::string expected_header(const std::vector<Role>& roles) {
    return "expected a header row that names the columns " + role_list(roles);
}

std::string column_flag(Role role, const Column& column) {
    const std::string& title = column.title;
    const bool by_letter = title.empty() || excerpt(title) != '"' + title + '"' ||
                           title.find_first_of("\"$`\\!") != std::string::npos;
    const bool plain = keyword_of(title).size() == title.size();
    return fmt::format("--column {}={}", to_string(role),
                       by_letter ? column_letters(column.index)
                       : plain   ? title
                                 : excerpt(title));
}

} // namespace flexshop::io
