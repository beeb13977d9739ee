#pragma once

#include "flexshop/model/dates.hpp"
#include "io/xlsx/workbook_writer.hpp"

#include <functional>
#include <string>
#include <vector>

namespace flexshop::io {

/// A value of a shop or a plan on its way into a sheet or a CSV file.
struct WrittenCell : CellContent {
    [[nodiscard]] static WrittenCell text(std::string text) {
        return {{Kind::text, std::move(text)}};
    }
    /// A name, which a sheet holds as a number if it is one.
    [[nodiscard]] static WrittenCell label(std::string name) {
        return {{Kind::label, std::move(name)}};
    }
    [[nodiscard]] static WrittenCell number(Time ticks, int decimals) {
        return {{Kind::number, {}, ticks, decimals}};
    }
    /// A date if `labels` has a start, and else a number.
    [[nodiscard]] static WrittenCell moment(Time ticks, const Labels& labels);

    void add_to(SheetWriter& sheet) const { sheet.add(*this); }
    [[nodiscard]] std::string csv() const;
};

/// A column whose rows are known by an index.
struct WrittenColumn {
    std::string title;
    std::function<WrittenCell(int)> cell;
};

using WrittenColumns = std::vector<WrittenColumn>;

void add_header(SheetWriter& sheet, const WrittenColumns& columns);
void add_row(SheetWriter& sheet, const WrittenColumns& columns, int index);
/// With its line end. Titles are in lower case.
[[nodiscard]] std::string csv_header(const WrittenColumns& columns);
[[nodiscard]] std::string csv_row(const WrittenColumns& columns, int index);

/// Whether the date of `ticks` is read back as just that time.
[[nodiscard]] bool has_exact_date(Time ticks, const Labels& labels);

/// "Setup (minutes)", or just the title without a unit.
[[nodiscard]] std::string title_with_unit(const std::string& title, const Labels& labels);

} // namespace flexshop::io
