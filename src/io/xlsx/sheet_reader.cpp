#include "io/text/csv_record.hpp"
#include "io/text/decimal.hpp"
#include "io/text/strings.hpp"
#include "io/xlsx/parts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace flexshop::io {
namespace {

struct CellPosition {
    int line = 0;
    int column = -1;
};

struct MergedRange {
    CellPosition first;
    CellPosition last;
};

Grid with_merged_cells(const Grid& grid, std::vector<MergedRange> merges,
                       WorkbookContext& context) {
    std::ranges::sort(merges, {}, [](const MergedRange& range) { return range.first.line; });
    struct MergedValue {
        int last_line = 0;
        Cell from;
    };
    // By column. Rows without cells of their own stay out: they only make the row above taller.
    std::map<int, MergedValue> spreads;
    Grid merged(grid.source, grid.origin);
    merged.hidden_lines = grid.hidden_lines;
    auto merge = merges.begin();
    for (int row = 0; row < grid.row_count(); ++row) {
        const int line = grid.line(row);
        std::erase_if(spreads, [&](const auto& entry) { return entry.second.last_line < line; });
        for (; merge != merges.end() && merge->first.line <= line; ++merge) {
            const Cell from{&grid, row, merge->first.column};
            // A number holds for each column that it spans. A text that wide is a title.
            const int last = from.kind() == CellKind::number ? merge->last.column : from.column;
            for (int column = from.column;
                 merge->first.line == line && !from.empty() && column <= last; ++column) {
                context.spend(1, 0);
                spreads[column] = {merge->last.line, from};
            }
        }
        const int width =
            std::max(grid.width(row), spreads.empty() ? 0 : spreads.rbegin()->first + 1);
        context.spend(width - grid.width(row), 0);
        merged.add_row(line);
        for (int column = 0; column < width; ++column) {
            Cell cell{&grid, row, column};
            if (const auto spread = spreads.find(column); spread != spreads.end()) {
                cell = spread->second.from;
                context.spend(0, cell.text().size());
            }
            merged.add_cell(cell.text(), cell.kind());
        }
    }
    return merged;
}

class SheetReader {
public:
    SheetReader(WorkbookContext& context, const std::string& title)
        : context_(context), grid_({{}, context.path, ".xlsx", title}, Grid::Origin::sheet) {}

    void open(const XmlElement& element) {
        if (element.name == "c" && element.parent == "row") {
            const std::string_view reference = element.attribute("r");
            const int column = reference.empty() ? at_.column + 1 : position_of(reference).column;
            if (column <= at_.column || column >= static_cast<int>(max_csv_columns)) {
                refuse("its cells are out of order");
            }
            at_.column = column;
            type_ = element.attribute("t");
            style_ = parse_whole(element.attribute("s")).value_or(0);
            value_.clear();
            has_formula_ = has_value_ = false;
        } else if (element.name == "row" && element.parent == "sheetData") {
            const std::int64_t line = parse_whole(element.attribute("r")).value_or(at_.line + 1);
            if (line <= at_.line || line > max_sheet_rows) {
                refuse("its rows are out of order");
            }
            at_ = {static_cast<int>(line), -1};
            if (const auto hidden = element.attribute("hidden");
                hidden == "1" || hidden == "true") {
                context_.spend(1, 0);
                grid_.hidden_lines.push_back(at_.line);
            }
        } else if (element.name == "mergeCell") {
            const std::string_view range = element.attribute("ref");
            context_.spend(1, 0);
            merges_.push_back({position_of(range.substr(0, range.find(':'))),
                               position_of(range.substr(range.find(':') + 1))});
        }
    }

    void close(std::string_view name, std::string_view parent, std::string_view text) {
        // A text may come in runs with styles of their own, and with a guide to its pronunciation.
        if ((name == "v" && parent == "c") || (name == "t" && (parent == "is" || parent == "r"))) {
            context_.spend(0, text.size());
            value_ += text;
            has_value_ = !value_.empty() || type_ == "str";
        } else if (name == "f" && parent == "c") {
            has_formula_ = true;
        } else if (name == "c" && parent == "row") {
            store_cell();
        }
    }

    Grid finish() {
        return merges_.empty() ? std::move(grid_)
                               : with_merged_cells(grid_, std::move(merges_), context_);
    }

private:
    [[nodiscard]] ShownValue shown_value() const {
        if (!has_value_) {
            return {has_formula_ ? "=..." : "", CellKind::uncomputed};
        }
        if (type_ == "s") {
            const auto index = parse_whole(trim(value_));
            if (!index || *index < 0 || *index >= std::ssize(context_.shared_strings)) {
                refuse("a cell refers to a text that is missing");
            }
            context_.spend(0, context_.shared_strings[*index].size());
            return {context_.shared_strings[*index]};
        }
        if (type_ == "b") {
            return {value_ == "0" ? "FALSE" : "TRUE"};
        }
        if (type_ == "d") {
            return shown_iso_date(value_);
        }
        if (!type_.empty() && type_ != "n") {
            return {unescaped_cell_text(value_), type_ == "e" ? CellKind::error : CellKind::text};
        }
        return shown_number(trim(value_),
                            style_ < context_.formats.size() ? context_.formats[style_]
                                                             : NumberFormat{},
                            context_.dates_from_1904);
    }

    void store_cell() {
        const ShownValue shown = shown_value();
        const std::string_view text = trim(shown.text);
        if (text.empty()) {
            return;
        }
        if (grid_.row_count() == 0 || grid_.line(grid_.row_count() - 1) != at_.line) {
            grid_.add_row(at_.line);
        }
        const int width = grid_.width(grid_.row_count() - 1);
        if (at_.column < width) {
            refuse("its cells are out of order");
        }
        context_.spend(at_.column + 1 - width, 0);
        for (int column = width; column < at_.column; ++column) {
            grid_.add_cell({});
        }
        grid_.add_cell(text, shown.kind);
    }

    [[nodiscard]] CellPosition position_of(std::string_view reference) const {
        const std::size_t letters =
            std::min(reference.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), reference.size());
        const std::int64_t line = parse_whole(reference.substr(letters)).value_or(0);
        if (letters < 1 || letters > 3 || line < 1 || line > max_sheet_rows) {
            refuse(fmt::format("there is no cell {}", excerpt(reference)));
        }
        int column = 0;
        for (const char letter : reference.substr(0, letters)) {
            column = 26 * column + letter - 'A' + 1;
        }
        return {static_cast<int>(line), column - 1};
    }

    [[noreturn]] void refuse(std::string_view cause) const {
        grid_.source.fail(std::max(at_.line, 1), fmt::format("this sheet is damaged: {}", cause));
    }

    WorkbookContext& context_;
    Grid grid_;
    std::vector<MergedRange> merges_;
    CellPosition at_;
    /// Of the open cell.
    std::string type_;
    std::string value_;
    std::size_t style_ = 0;
    bool has_formula_ = false;
    bool has_value_ = false;
};

} // namespace

Grid read_worksheet(const WorkbookPart& part, const std::string& title) {
    SheetReader sheet(part.context, title);
    read_xml(part, {std::bind_front(&SheetReader::open, &sheet),
                    std::bind_front(&SheetReader::close, &sheet)});
    return sheet.finish();
}

} // namespace flexshop::io
