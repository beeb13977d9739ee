#pragma once

#include "io/sheets/headings/heading.hpp"
#include "io/text/grid.hpp"
#include "io/text/source.hpp"

#include <optional>
#include <string>
#include <vector>

/// Finds the row of headings. What is above it is a title.
namespace flexshop::io {

/// Whether `text` is what the user asked for, whatever its letter case and spaces.
[[nodiscard]] bool is_named(std::string_view text, std::string_view wanted);

/// What --column says.
struct ColumnChoice {
    Role role = Role::none;
    std::string title;

    [[nodiscard]] bool names(std::string_view text) const { return is_named(text, title); }
};
using ColumnChoices = std::vector<ColumnChoice>;

/// From texts of the form ROLE=HEADING. Throws InputError.
[[nodiscard]] ColumnChoices parse_column_choices(const std::vector<std::string>& texts);

/// The roles by which a header is known.
struct HeaderSearch {
    std::vector<Role> roles;
    ColumnChoices choices;

    [[nodiscard]] static HeaderSearch for_instance(ColumnChoices choices = {}) {
        return {{Role::job, Role::operation, Role::machine, Role::duration}, std::move(choices)};
    }
    [[nodiscard]] static HeaderSearch for_result() {
        return {{Role::job, Role::operation, Role::machine, Role::start, Role::end}, {}};
    }
};

struct TextHeader {
    char separator = ',';
    int line = 0;
    std::vector<std::string> titles;
    /// The first column for each of the roles that it names.
    std::vector<int> key_columns;
    /// The text after the header's line.
    std::string_view body;
};

/// The line that names most roles, or else the one that most looks like a header.
[[nodiscard]] std::optional<TextHeader> find_text_header(const Source& source,
                                                         const HeaderSearch& search);

struct GridHeader {
    int row = 0;
    int roles = 0;
};
/// The same among the rows of a grid, which has some.
[[nodiscard]] GridHeader find_grid_header(const Grid& grid, const HeaderSearch& search);

enum class TableSigns : std::uint8_t {
    none,
    /// Words above rows of as many cells.
    shape,
    /// Known headings, above rows that fit them.
    headings,
};
[[nodiscard]] TableSigns table_signs(const Source& source, const ColumnChoices& choices = {});

} // namespace flexshop::io
