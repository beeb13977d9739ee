#include "io/tables/table_reader.hpp"

#include "io/text/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flexshop::io {

TableReader::TableReader(const Source& source, std::vector<Field> fields)
    : source_(source), fields_(std::move(fields)) {
    std::string needed;
    for (const Field field : fields_) {
        needed += needed.empty() ? "" : field == fields_.back() ? " and " : ", ";
        needed += to_string(field);
    }
    auto header = find_table_header(source, fields_);
    if (!header) {
        source.fail(1, fmt::format("expected a header row that names the columns {}", needed));
    }
    header_ = std::move(*header);
    for (const Field field : fields_) {
        const int found = find_column(source, header_, field);
        if (found < 0) {
            source.fail(header_.line, fmt::format("there is no column \"{}\"; the table needs {}",
                                                  to_string(field), needed));
        }
        columns_[static_cast<std::size_t>(field)] = found;
    }
    rest_ = header_.body;
    next_line_ = header_.line + 1;
}

bool TableReader::is_used(std::size_t index) const {
    return std::any_of(fields_.begin(), fields_.end(),
                       [&](Field field) { return column(field) == index; });
}

bool TableReader::next_row() {
    while (!rest_.empty()) {
        line_ = next_line_;
        const std::string_view first_line = rest_.substr(0, rest_.find('\n'));
        const bool comment = is_comment(first_line);
        const std::size_t length =
            comment ? first_line.size() : read_csv_record(rest_, header_.separator, record_);
        next_line_ += 1 + static_cast<int>(std::count(rest_.begin(), rest_.begin() + length, '\n'));
        rest_.remove_prefix(std::min(length + 1, rest_.size()));
        if (!comment && !record_.fault.empty()) {
            source_.fail(line_, record_.fault);
        }
        if (!comment && !is_filler()) {
            check_width();
            has_plain_rows_ = has_plain_rows_ || !trim(first_line).starts_with('#');
            return true;
        }
    }
    settle_doubts();
    return false;
}

/// Order numbers such as #1042 start as comments do, so a line that looks like a row is only a
/// comment if a space follows its mark.
bool TableReader::is_comment(std::string_view line) {
    const std::string_view text = trim(line);
    if (!starts_comment(text)) {
        return starts_rule(text) && std::none_of(text.begin(), text.end(), is_digit);
    }
    read_csv_record(line, header_.separator, record_);
    const auto gaps = std::count_if(fields_.begin(), fields_.end(),
                                    [&](Field field) { return cell(column(field)).empty(); });
    if (space_length(text.substr(text.starts_with('/') ? 2 : 1)) > 0) {
        if (first_commented_row_ == 0 && gaps == 0 && looks_numeric(cell(column(fields_.back())))) {
            first_commented_row_ = line_;
        }
        return true;
    }
    if (gaps > 1 || record_.cells == header_.names) {
        return true;
    }
    if (first_hashed_line_ == 0 && (text.starts_with('#') || text.starts_with('/'))) {
        first_hashed_line_ = line_;
    }
    return false;
}

/// An empty row, the rule under a Markdown header, or the header again in joined files.
bool TableReader::is_filler() const {
    return record_.cells == header_.names ||
           std::all_of(record_.cells.begin(), record_.cells.end(), [](const std::string& text) {
               return text.find_first_not_of("-:") == std::string::npos;
           });
}

void TableReader::check_width() {
    const std::size_t width = record_.cells.size();
    first_width_ = first_width_ == 0 ? width : first_width_;
    bool spilled = false;
    for (std::size_t index = header_.names.size(); index < width; ++index) {
        if (cell(index).starts_with('#')) {
            break;
        }
        spilled = spilled || !cell(index).empty();
    }
    // An unquoted 4,5 may also push its 5 into a column that is mostly empty.
    for (const Field field : fields_) {
        const std::size_t next = column(field) + 1;
        if (field >= Field::duration && header_.separator == ',' && next < header_.names.size() &&
            !is_used(next) && parse_whole(cell(next))) {
            spilled = spilled || header_.names[next].empty() ||
                      width > std::max(header_.names.size(), first_width_);
        }
    }
    if (spilled) {
        source_.fail(line_, "this row has more cells than the header has names; a name or a number "
                            "that holds the separator needs quotes");
    }
}

void TableReader::settle_doubts() const {
    if (first_hashed_line_ != 0 && has_plain_rows_) {
        source_.fail(first_hashed_line_, "is this a row or a comment? Put a space after the "
                                         "comment's mark, or the row's first cell in quotes");
    }
    for (const auto& [mark, other] : {std::pair(&point_, &comma_), std::pair(&comma_, &point_)}) {
        // Where commas separate cells, spreadsheets write a decimal point.
        const bool decimal = mark->surely_decimal || (mark == &point_ && header_.separator == ',');
        if (mark->doubtful_line != 0 && (!decimal || other->surely_decimal)) {
            source_.fail(mark->doubtful_line, thousands_fault(mark->doubtful_number));
        }
    }
}

std::string_view TableReader::cell(std::size_t index) const {
    return index < record_.cells.size() ? std::string_view(record_.cells[index]) : "";
}

std::string_view TableReader::filled_cell(Field field) const {
    const std::string_view text = cell(column(field));
    if (text.empty()) {
        source_.fail(line_, fmt::format("this row has no {}", to_string(field)));
    }
    return text;
}

std::string TableReader::name(Field field) const {
    const std::string_view text = without_formula_guard(filled_cell(field));
    if (!is_printable(text)) {
        source_.fail(line_, fmt::format("the {} {} holds a control character", to_string(field),
                                        excerpt(text)));
    }
    return clean_name(text);
}

Decimal TableReader::number(Field field) {
    std::string_view text = filled_cell(field);
    if (const std::size_t comment = text.find('#'); comment != 0) {
        text = trim(text.substr(0, comment));
    }
    const auto value = parse_decimal(text);
    if (!value) {
        source_.fail(line_, fmt::format("the {} {}", to_string(field), decimal_fault(text)));
    }
    if (const std::size_t at = text.find_first_of(".,"); at != std::string_view::npos) {
        MarkUse& mark = text[at] == '.' ? point_ : comma_;
        if (!may_group_thousands(text)) {
            mark.surely_decimal = true;
        } else if (mark.doubtful_line == 0) {
            mark.doubtful_line = line_;
            mark.doubtful_number = text;
        }
    }
    return *value;
}

} // namespace flexshop::io
