#pragma once

#include "io/text/grid.hpp"
#include "io/xlsx/cell_text.hpp"
#include "io/xlsx/xml_reader.hpp"

#include <string>
#include <vector>

namespace flexshop::io {

inline constexpr int max_sheet_rows = 1'048'576;

/// What reading one workbook may take. A few kilobytes can stand for far more.
struct WorkbookLimits {
    std::size_t unpacked_bytes = std::size_t{1} << 30;
    /// With the empty ones to the left of each.
    std::size_t cells = 20'000'000;
    std::size_t text_bytes = std::size_t{256} << 20;
};

/// What all sheets of a workbook draw on.
struct WorkbookContext {
    std::string path;
    WorkbookLimits limits;
    std::vector<std::string> shared_strings;
    /// By a cell's style.
    std::vector<NumberFormat> formats;
    bool dates_from_1904 = false;
    std::size_t cells_spent = 0;
    std::size_t text_spent = 0;

    /// Throws InputError beyond the limits.
    void spend(std::size_t cells, std::size_t text_bytes);
};

/// Takes the XML of one worksheet. Throws InputError.
class SheetReader {
public:
    SheetReader(WorkbookContext& context, const std::string& name);

    /// The reader must outlive them.
    [[nodiscard]] XmlHandlers handlers();
    /// A merged cell gives its value to the rows that it spans.
    [[nodiscard]] Grid finish();

private:
    struct Position {
        int line = 0;
        int column = -1;
    };
    struct Merge {
        Position first;
        Position last;
    };

    void open(const XmlElement& element);
    void close(std::string_view name, std::string_view parent, std::string_view text);
    void store_cell();
    [[nodiscard]] ShownValue shown_value() const;
    [[nodiscard]] Position position_of(std::string_view reference) const;
    [[noreturn]] void refuse(std::string_view cause) const;

    WorkbookContext& context_;
    Grid grid_;
    std::vector<Merge> merges_;
    Position at_;
    /// Of the open cell.
    std::string type_;
    std::string value_;
    std::size_t style_ = 0;
    bool has_formula_ = false;
    bool has_value_ = false;
};

} // namespace flexshop::io
