#pragma once

#include "io/tables/csv_record.hpp"
#include "io/tables/table_header.hpp"
#include "io/text/decimal.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace flexshop::io {

/// The rows of a table as a spreadsheet saves it or a person types it. Throws InputError.
class TableReader {
public:
    TableReader(const Source& source, std::vector<Field> fields);

    [[nodiscard]] const TableHeader& header() const { return header_; }
    /// Whether the column at `index` holds one of the fields.
    [[nodiscard]] bool is_used(std::size_t index) const;

    /// Passes over empty rows and comments. Some doubts are only settled, and thrown, at the end.
    bool next_row();
    [[nodiscard]] int line() const { return line_; }
    /// The line of the first comment so far that would also be a sound row, or 0.
    [[nodiscard]] int first_commented_row() const { return first_commented_row_; }
    /// Empty beyond the row's end.
    [[nodiscard]] std::string_view cell(std::size_t index) const;
    [[nodiscard]] std::string name(Field field) const;
    Decimal number(Field field);

private:
    /// What the numbers so far say about a point or a comma.
    struct MarkUse {
        bool surely_decimal = false;
        int doubtful_line = 0;
        std::string doubtful_number;
    };

    [[nodiscard]] std::size_t column(Field field) const {
        return columns_[static_cast<std::size_t>(field)];
    }
    [[nodiscard]] std::string_view filled_cell(Field field) const;
    [[nodiscard]] bool is_comment(std::string_view line);
    [[nodiscard]] bool is_filler() const;
    void check_width();
    void settle_doubts() const;

    const Source& source_;
    std::vector<Field> fields_;
    TableHeader header_;
    std::array<std::size_t, 6> columns_{};
    std::string_view rest_;
    CsvRecord record_;
    int line_ = 0;
    int next_line_ = 0;
    std::size_t first_width_ = 0;
    int first_commented_row_ = 0;
    int first_hashed_line_ = 0;
    bool has_plain_rows_ = false;
    MarkUse point_;
    MarkUse comma_;
};

} // namespace flexshop::io
