#include "io/sheets/constraints/side_sheets.hpp"

#include "io/sheets/constraints/sheet_reading.hpp"
#include "io/sheets/routing/row_keys.hpp"
#include "io/sheets/unused_keys.hpp"
#include "io/text/names.hpp"

#include <algorithm>
#include <array>

namespace flexshop::io {
namespace {

constexpr int most_rows_above_side_header = 30;

bool is_index_heading(std::string_view title) {
    return keyword_of(title) == "index";
}

/// The roles of the headings without a number.
std::set<Role> roles_among(const std::vector<std::string>& titles, const ColumnChoices& choices) {
    std::set<Role> roles;
    for (const std::string& title : titles) {
        Heading heading = parse_heading(title);
        for (const ColumnChoice& choice : choices) {
            heading = choice.names(title) ? Heading{choice.role} : heading;
        }
        if (!heading.is_numbered()) {
            roles.insert(heading.role == Role::part ? Role::job : heading.role);
        }
    }
    return roles;
}

} // namespace

bool speaks_of(std::string_view title, Role role) {
    return parse_heading(title).role == role ||
           std::ranges::any_of(folded_tokens(title),
                               [&](const auto& word) { return parse_heading(word).role == role; });
}

bool speaks_of(std::string_view title, Meaning meaning) {
    return means(title, meaning) ||
           std::ranges::any_of(folded_tokens(title),
                               [&](const auto& word) { return means(word, meaning); });
}

bool is_end_heading(std::string_view title, Meaning end) {
    const auto words = folded_tokens(title.substr(0, title.find_first_of("([")));
    // In the middle, such words only join others, as in "temps de réglage".
    return !words.empty() && (means(words.front(), end) || means(words.back(), end)) &&
           !means(words.front(), end == Meaning::from ? Meaning::to : Meaning::from) &&
           !means(words.back(), end == Meaning::from ? Meaning::to : Meaning::from);
}

int find_side_header(const Grid& sheet,
                     const std::function<bool(const std::vector<std::string>&)>& fits) {
    for (int row = 0; row < std::min(sheet.row_count(), most_rows_above_side_header); ++row) {
        if (fits(sheet.texts(row))) {
            return row;
        }
    }
    return -1;
}

int find_orders_header(const SideSheet& sheet) {
    return find_side_header(*sheet.grid, [&](const std::vector<std::string>& titles) {
        const std::set<Role> roles = roles_among(titles, sheet.choices);
        return roles.contains(Role::job) && !roles.contains(Role::machine) &&
               (std::ranges::any_of(roles, constrains_work) ||
                std::ranges::any_of(titles, is_index_heading));
    });
}

int find_machines_header(const SideSheet& sheet) {
    const bool is_named_so = parse_heading(sheet.grid->source.sheet).role == Role::machine;
    return find_side_header(*sheet.grid, [&](const std::vector<std::string>& titles) {
        const std::set<Role> roles = roles_among(titles, sheet.choices);
        const bool has_name = std::ranges::any_of(
            titles, [](const std::string& title) { return means(title, Meaning::name); });
        const bool is_title = std::ssize(titles) - std::ranges::count(titles, "") == 1 &&
                              sheet.grid->row_count() > 1 && sheet.grid->filled_cells(1) > 1 &&
                              titles == sheet.grid->texts(0);
        return (roles.contains(Role::machine) || (is_named_so && has_name)) && !is_title &&
               !roles.contains(Role::job) && !roles.contains(Role::operation) &&
               (is_named_so || roles.contains(Role::initial_family));
    });
}

int find_setup_list_header(const Grid& sheet) {
    return find_side_header(sheet, [](const std::vector<std::string>& titles) {
        const auto has = [&](Meaning end) {
            return std::ranges::any_of(
                titles, [&](const std::string& title) { return is_end_heading(title, end); });
        };
        return has(Meaning::from) && has(Meaning::to);
    });
}

std::optional<SheetKind> kind_by_name(const Grid& sheet) {
    const std::string& name = sheet.source.sheet;
    const Role constraint = constraint_in(name);
    if (parse_heading(name).role == Role::initial_family) {
        return std::nullopt;
    }
    if (constraint == Role::setup || speaks_of(name, Role::setup)) {
        return SheetKind::setups;
    }
    // Elsewhere, maintenance may well be an operation or a machine.
    const bool is_upkeep = std::ranges::any_of(
        std::array{"maintenance", "wartung", "mantenimiento", "manutenc", "维护", "维修"},
        [&](std::string_view word) { return folded(name).find(word) != std::string::npos; });
    if (constraint == Role::downtime || speaks_of(name, Role::downtime) || is_upkeep) {
        return SheetKind::downtime;
    }
    if (speaks_of(name, Role::shifts)) {
        return SheetKind::shifts;
    }
    return speaks_of(name, Meaning::settings) ? std::optional(SheetKind::settings) : std::nullopt;
}

std::optional<SheetKind> kind_by_headings(const Grid& sheet, const ColumnChoices& choices) {
    const SideSheet side{&sheet, SheetKind::orders, choices};
    if (const int row = find_setup_list_header(sheet);
        row >= 0 && roles_among(sheet.texts(row), choices).contains(Role::setup)) {
        return SheetKind::setups;
    }
    if (find_orders_header(side) >= 0) {
        return SheetKind::orders;
    }
    return find_machines_header(side) >= 0 ? std::optional(SheetKind::machines) : std::nullopt;
}

ColumnChoices choices_in(const Grid& sheet, const ColumnChoices& choices) {
    ColumnChoices own = choices;
    std::erase_if(own, [&](const ColumnChoice& choice) {
        return find_side_header(sheet, [&](const std::vector<std::string>& titles) {
                   return std::ranges::any_of(
                       titles, [&](const std::string& title) { return choice.names(title); });
               }) < 0;
    });
    return own;
}

const Column* index_column(const Table& table) {
    const auto found = std::ranges::find_if(
        table.columns, [](const Column& column) { return is_index_heading(column.title); });
    return found == table.columns.end() ? nullptr : &*found;
}

} // namespace flexshop::io
