#include "io/sheets/headings/table_header.hpp"

#include "flexshop/model/error.hpp"
#include "io/text/csv_record.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace flexshop::io {
namespace {

constexpr int max_title_lines = 1000;
/// A row with some headings is the header unless a better one follows this closely.
constexpr int max_lines_to_better_header = 50;
constexpr std::size_t max_header_length = 65'536;

/// How well a row serves as the header.
struct HeaderFit {
    HeaderFit(const std::vector<std::string>& titles, const HeaderSearch& search) {
        std::set<Role> named;
        std::set<Role> unnumbered;
        for (int column = 0; column < std::ssize(titles); ++column) {
            Heading heading = parse_heading(titles[column]);
            for (const ColumnChoice& choice : search.choices) {
                heading = choice.names(titles[column]) ? Heading{choice.role} : heading;
            }
            const Role role = heading.role == Role::part   ? Role::job
                              : heading.role == Role::step ? Role::operation
                                                           : heading.role;
            words += titles[column].empty() || looks_numeric(titles[column]) ? 0 : 1;
            if (std::ranges::find(search.roles, role) == search.roles.end()) {
                continue;
            }
            named.insert(role);
            if (heading.is_numbered()) {
                ++known;
            } else if (unnumbered.insert(role).second) {
                ++known;
                key_columns.push_back(column);
            }
        }
        // "Job 1, Op 1, M1" is a row of data.
        if (unnumbered.contains(Role::job) || unnumbered.size() > 1) {
            roles = static_cast<int>(named.size());
        }
    }

    /// Higher is better. Without two roles, only the number of words tells.
    [[nodiscard]] std::pair<int, int> merit(bool commented) const {
        return roles > 1 ? std::pair(2 * roles + (commented ? 0 : 1), 0)
                         : std::pair(0, commented ? 0 : 2 * words + roles);
    }

    std::vector<int> key_columns;
    int roles = 0;
    /// Headings with a role, not counting repeats.
    int known = 0;
    int words = 0;
};

} // namespace

bool is_named(std::string_view text, std::string_view wanted) {
    return !text.empty() && typing_key(text) == typing_key(wanted);
}

ColumnChoices parse_column_choices(const std::vector<std::string>& texts) {
    ColumnChoices choices;
    for (const std::string_view text : texts) {
        const std::size_t equals = text.find('=');
        if (equals == std::string_view::npos || trim(text.substr(equals + 1)).empty()) {
            throw InputError(fmt::format(
                "--column needs ROLE=HEADING, such as machine=Line, not {}", excerpt(text)));
        }
        choices.push_back({choosable_role(trim(text.substr(0, equals))),
                           std::string(trim(text.substr(equals + 1)))});
    }
    return choices;
}

std::optional<TextHeader> find_text_header(const Source& source, const HeaderSearch& search) {
    std::optional<TextHeader> best;
    std::pair best_merit(0, 3);
    const int full_merit = 2 * static_cast<int>(search.roles.size()) + 1;
    CsvRecord record;
    std::string_view rest = source.text;
    for (int line = 1; line <= max_title_lines && !rest.empty() && best_merit.first < full_merit;
         ++line) {
        const std::string_view text = take_until(rest, '\n');
        if (text.size() > max_header_length ||
            std::ranges::none_of(text, [](char c) { return (c & 0xc0) != 0; })) {
            continue;
        }
        const bool commented = starts_comment(trim(text));
        for (const char separator : {',', ';', '\t', '|', ' '}) {
            if (separator != ' ' && text.find(separator) == std::string_view::npos) {
                continue;
            }
            const std::size_t start = text.data() - source.text.data();
            std::size_t length = read_csv_record(text, separator, record);
            if (!record.fault.empty()) {
                // A heading in quotes may hold a line break.
                length = read_csv_record(source.text.substr(start, max_header_length), separator,
                                         record);
            }
            if (!record.fault.empty()) {
                continue;
            }
            HeaderFit fit(record.cells, search);
            // With spaces between its cells, a header is hard to tell from a sentence, and a name
            // with a space could push a row's cells into a further column unnoticed.
            if (separator == ' ' &&
                (commented || std::ssize(record.cells) > fit.known || fit.roles < 3)) {
                continue;
            }
            if (fit.merit(commented) > best_merit) {
                best_merit = fit.merit(commented);

                best = {separator, line, record.cells, std::move(fit.key_columns),
                        source.text.substr(std::min(start + length + 1, source.text.size()))};
            }
        }
    }
    return best;
}

GridHeader find_grid_header(const Grid& grid, const HeaderSearch& search) {
    GridHeader best;
    std::pair best_merit(0, 0);
    for (int row = 0; row < std::min(grid.row_count(), max_title_lines); ++row) {
        if (best.roles > 1 && row > best.row + max_lines_to_better_header) {
            break;
        }
        if (const HeaderFit fit(grid.texts(row), search); fit.merit(false) > best_merit) {
            best_merit = fit.merit(false);
            best = {row, fit.roles};
        }
    }
    return best;
}

TableSigns table_signs(const Source& source, const ColumnChoices& choices) {
    const HeaderSearch search = HeaderSearch::for_instance(choices);
    const auto header = find_text_header(source, search);
    if (!header) {
        return TableSigns::none;
    }
    // A file of plain numbers may explain them in a line that reads like a header.
    const int roles = HeaderFit(header->titles, search).roles;
    const std::size_t width = header->titles.size();
    std::string_view rest = trim(header->body);
    CsvRecord below;
    bool same_width = !rest.empty();
    bool is_separated = true;
    bool numbers_fit = true;
    for (int row = 0; row < 3 && !rest.empty(); ++row) {
        read_csv_record(take_until(rest, '\n'), header->separator, below);
        rest = trim(rest);
        same_width = same_width && below.cells.size() == width;
        is_separated = is_separated && (row > 0 || below.cells.size() > 1);
        std::erase(below.cells, "");
        const std::size_t count = below.cells.size();
        if (count > 0 && std::ranges::all_of(below.cells, looks_numeric)) {
            numbers_fit = numbers_fit && count <= width && count >= std::max<std::size_t>(roles, 3);
        }
    }
    const bool commented = starts_comment(header->titles.front());
    const bool complete = roles == std::ssize(search.roles);
    if (numbers_fit && roles > 1 && (same_width || (complete && !commented))) {
        return TableSigns::headings;
    }
    const bool has_headings =
        !commented && (complete || (roles > 1 && is_separated && numbers_fit));
    return has_headings || (same_width && numbers_fit) ? TableSigns::shape : TableSigns::none;
}

} // namespace flexshop::io
