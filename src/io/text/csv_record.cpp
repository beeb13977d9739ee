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

class RecordScanner {
public:
    RecordScanner(std::string_view text, char separator) : rest_(text), separator_(separator) {}

    [[nodiscard]] std::size_t left() const { return rest_.size(); }

    /// Returns what is wrong, if anything.
    std::string_view read(std::vector<std::string>& cells) {
        while (cells.size() < max_csv_columns) {
            skip_padding();
            std::string& cell = cells.emplace_back();
            if (!rest_.starts_with('"')) {
                std::size_t length = 0;
                while (!ends_cell(length)) {
                    ++length;
                }
                cell = trim(rest_.substr(0, length));
                rest_.remove_prefix(length);
            } else if (!read_quoted(cell)) {
                return "a quote is opened and never closed";
            }
            skip_padding();
            if (rest_.empty() || rest_.front() == '\n') {
                return {};
            }
            if (separator_ != ' ') {
                if (rest_.front() != separator_) {
                    return "text follows a closing quote; a quote within quotes is written twice";
                }
                rest_.remove_prefix(1);
            }
        }
        return "the row has more cells than a spreadsheet can hold";
    }

private:
    [[nodiscard]] bool ends_cell(std::size_t index) const {
        return index == rest_.size() || rest_[index] == '\n' || rest_[index] == separator_ ||
               (separator_ == ' ' && rest_[index] == '\t');
    }

    void skip_padding() {
        while (rest_.starts_with(' ') || (rest_.starts_with('\t') && separator_ != '\t')) {
            rest_.remove_prefix(1);
        }
    }

    bool read_quoted(std::string& cell) {
        while (true) {
            const std::size_t quote = rest_.find('"', 1);
            if (quote == std::string_view::npos) {
                return false;
            }
            cell += rest_.substr(1, quote - 1);
            rest_.remove_prefix(quote + 1);
            if (!rest_.starts_with('"')) {
                cell = std::string(trim(cell));
                return true;
            }
            cell += '"';
        }
    }

    std::string_view rest_;
    char separator_;
};

} // namespace

std::size_t read_csv_record(std::string_view text, char separator, CsvRecord& record) {
    RecordScanner scanner(text, separator);
    record.cells.clear();
    record.fault = scanner.read(record.cells);
    return text.size() - scanner.left();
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
