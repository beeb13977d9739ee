#include "io/sheets/text_grid.hpp"

#include "io/sheets/table.hpp"
#include "io/text/csv_record.hpp"
#include "io/text/decimal.hpp"
#include "io/text/strings.hpp"

#include <algorithm>

namespace flexshop::io {
namespace {

/// Order numbers such as #1042 start as comments do, so a line that looks like a row is only a
/// comment if a space follows its mark.
class CommentFilter {
public:
    explicit CommentFilter(const TextHeader& header) : header_(header) {}

    bool is_comment(std::string_view whole_line, int line) {
        const std::string_view text = trim(whole_line);
        if (!starts_comment(text)) {
            return starts_rule(text) && !has_digit(text);
        }
        read_csv_record(whole_line, header_.separator, record_);
        const std::vector<std::string>& cells = record_.cells;
        const auto gaps = std::ranges::count_if(header_.key_columns, [&](int column) {
            return column >= std::ssize(cells) || cells[column].empty();
        });
        if (space_length(text.substr(text.starts_with('/') ? 2 : 1)) > 0) {
            if (first_commented_row == 0 && gaps == 0 &&
                std::any_of(cells.begin() + 1, cells.end(), looks_numeric)) {
                first_commented_row = line;
            }
            return true;
        }
        if (gaps > 1 || cells.size() == 1 || cells == header_.titles) {
            return true;
        }
        if (first_hashed_row == 0 && !text.starts_with('%')) {
            first_hashed_row = line;
        }
        return false;
    }

    int first_commented_row = 0;
    int first_hashed_row = 0;

private:
    const TextHeader& header_;
    CsvRecord record_;
};

int line_breaks_in(std::string_view text) {
    return static_cast<int>(std::ranges::count(text, '\n'));
}

} // namespace

Grid read_text_grid(const Source& source, const HeaderSearch& search, const Warn& warn) {
    const auto header = find_text_header(source, search);
    if (!header) {
        source.fail(1, expected_header(search.roles));
    }
    Grid grid(source, Grid::Origin::text);
    grid.separator = header->separator;
    grid.add_row(header->line, header->titles);

    CommentFilter comments(*header);
    CsvRecord record;
    bool has_plain_rows = false;
    std::string_view rest = header->body;
    int line = 1 + line_breaks_in(source.text.substr(0, source.text.size() - rest.size()));
    while (!rest.empty()) {
        const std::string_view first_line = rest.substr(0, rest.find('\n'));
        std::size_t length = first_line.size();
        if (!comments.is_comment(first_line, line)) {
            length = read_csv_record(rest, header->separator, record);
            if (!record.fault.empty()) {
                source.fail(line, record.fault);
            }
            if (record.cells != header->titles &&
                !std::ranges::all_of(record.cells, is_filler_cell)) {
                grid.add_row(line, record.cells);
                has_plain_rows = has_plain_rows || !trim(first_line).starts_with('#');
            }
        }
        line += 1 + line_breaks_in(rest.substr(0, length));
        rest.remove_prefix(std::min(length + 1, rest.size()));
    }
    if (comments.first_hashed_row != 0 && has_plain_rows) {
        source.fail(comments.first_hashed_row, "is this a row or a comment? Put a space after the "
                                               "comment's mark, or the row's first cell in quotes");
    }
    if (comments.first_commented_row != 0 && warn) {
        warn(source.at(comments.first_commented_row,
                       "rows that start like this one are taken for comments; quote the first cell "
                       "if it is a name"));
    }
    return grid;
}

} // namespace flexshop::io
