#pragma once

#include "flexshop/model/dates.hpp"
#include "flexshop/model/instance.hpp"

#include <deque>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

/// What a cell is to hold.
struct CellContent {
    enum class Kind : std::uint8_t { blank, text, label, number, date, day };

    Kind kind = Kind::blank;
    std::string words;
    /// Ticks, or a WallTime; that of a day is its midnight.
    std::int64_t value = 0;
    int decimals = 0;
};

/// Writes a sheet row by row. No cell is ever a formula.
class SheetWriter {
public:
    explicit SheetWriter(std::string title) : name(std::move(title)) {}

    /// The first row: bold, always in view, and on every printed page.
    void add_header(const std::vector<std::string>& titles);
    SheetWriter& add_row();
    SheetWriter& add_text(std::string_view text);
    /// A number if it reads as one and stays the same as one, else text.
    SheetWriter& add_label(std::string_view label);
    SheetWriter& add_time(Time ticks, int decimals);
    /// With its weekday and its time of day. Text, if spreadsheets have no number for it.
    SheetWriter& add_date(WallTime time);
    SheetWriter& add(const CellContent& cell);

    [[nodiscard]] bool has_header() const { return has_header_; }
    [[nodiscard]] std::string xml() const;

    const std::string name;

private:
    enum Style : std::uint8_t { plain, heading, quoted, left_aligned, day, minute, second };

    SheetWriter& add_date_as(WallTime time, Style style);
    SheetWriter& add_cell(std::string_view text, bool is_number, Style style);

    std::string cells_;
    /// In characters.
    std::vector<std::size_t> widths_;
    int rows_ = 0;
    int column_ = 0;
    bool has_header_ = false;
};

class WorkbookWriter {
public:
    /// The name is changed as far as Excel needs. The sheet lives as long as the workbook.
    SheetWriter& add_sheet(std::string_view name);
    /// Of the .xlsx file.
    [[nodiscard]] std::string bytes() const;

private:
    std::deque<SheetWriter> sheets_;
    std::set<std::string> taken_names_{"history"};
};

/// Throws InputError unless a sheet has room for a header and `rows` of `what`.
void require_room_in_sheet(std::int64_t rows, std::string_view what);

} // namespace flexshop::io
