#include "io/text/csv_record.hpp"

#include "flexshop/io/files.hpp"
#include "io/text/decimal.hpp"
#include "io/text/strings.hpp"

#include <algorithm>

namespace flexshop {
namespace io {
namespace {

/// Text that already has apostrophes before such a start gets one more, so that reading can tell.
bool needs_formula_guard(std::string_view text) {
    const std::size_t start = text.find_first_not_of("' ");
    return start != std::string_view::npos &&
           std::string_view("=+-@\t\r").find(text[start]) != std::string_view::npos &&
           !looks_numeric(text);
}

/// False if the quote is never closed.
bool take_quoted_cell(std::string_view& rest, std::string& cell) {
    for (std::size_t quote = 0; (quote = rest.find('"', 1)) != std::string_view::npos;
         cell += '"') {
        cell += rest.substr(1, quote - 1);
        rest.remove_prefix(quote + 1);
        if (!rest.starts_with('"')) {
            cell = std::string(trim(cell));
            return true;
        }
    }
    return false;
}

/// Returns what is wrong, if anything.
std::string_view take_cells(std::string_view& rest, char separator,
                            std::vector<std::string>& cells) {
    const auto skip_padding = [&] {
        while (rest.starts_with(' ') || (rest.starts_with('\t') && separator != '\t')) {
            rest.remove_prefix(1);
        }
    };
    const auto ends_cell = [&](char next) {
        return next == '\n' || next == separator || (separator == ' ' && next == '\t');
    };
    while (cells.size() < max_csv_columns) {
        skip_padding();
        std::string& cell = cells.emplace_back();
        if (!rest.starts_with('"')) {
            const std::size_t length = std::ranges::find_if(rest, ends_cell) - rest.begin();
            cell = trim(rest.substr(0, length));
            rest.remove_prefix(length);
        } else if (!take_quoted_cell(rest, cell)) {
            return "a quote is opened and never closed";
        }
        skip_padding();
        if (rest.empty() || rest.front() == '\n') {
            return {};
        }
        if (separator != ' ') {
            if (rest.front() != separator) {
                return "text follows a closing quote; a quote within quotes is written twice";
            }
            rest.remove_prefix(1);
        }
    }
    return "the row has more cells than a spreadsheet can hold";
}

} // namespace

std::size_t read_csv_record(std::string_view text, char separator, CsvRecord& record) {
    std::string_view rest = text;
    record.cells.clear();
    record.fault = take_cells(rest, separator, record.cells);
    return text.size() - rest.size();
}

std::string_view without_formula_guard(std::string_view cell) {
    return cell.starts_with('\'') && needs_formula_guard(cell.substr(1)) ? cell.substr(1) : cell;
}

} // namespace io

std::string csv_field(std::string_view text) {
    const std::string guard = io::needs_formula_guard(text) ? "'" : "";
    if (text.find_first_of(",;|\t\"\n\r") == std::string_view::npos && io::trim(text) == text &&
        !io::starts_comment(text) && !io::starts_rule(text)) {
        return guard + std::string(text);
    }
    std::string field = '"' + guard;
    for (const char character : text) {
        field.append(character == '"' ? 2 : 1, character);
    }
    return field + '"';
}

} // namespace flexshop
