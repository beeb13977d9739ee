#include "io/sheets/written_cell.hpp"

#include "flexshop/io/files.hpp"
#include "io/lists.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace flexshop::io {
namespace {

/// Beyond the year 9999 there is none.
bool has_date(Time ticks, const Labels& labels) {
    return labels.start && format_moment(ticks, labels) != format_time(ticks, labels.decimals);
}

} // namespace

WrittenCell WrittenCell::moment(Time ticks, const Labels& labels) {
    return has_date(ticks, labels) ? WrittenCell{{Kind::date, {}, ticks_to_date(ticks, labels)}}
                                   : number(ticks, labels.decimals);
}

std::string WrittenCell::csv() const {
    if (kind == Kind::date || kind == Kind::day) {
        const std::string date = format_date(value);
        return kind == Kind::day ? date.substr(0, date.find(' ')) : date;
    }
    if (kind == Kind::number) {
        return format_time(value, decimals);
    }
    // Alone, it starts no formula.
    return kind == Kind::text && words == "-" ? words : csv_field(words);
}

void add_header(SheetWriter& sheet, const WrittenColumns& columns) {
    sheet.add_header(mapped(columns, &WrittenColumn::title));
}

void add_row(SheetWriter& sheet, const WrittenColumns& columns, int index) {
    sheet.add_row();
    for (const WrittenColumn& column : columns) {
        column.cell(index).add_to(sheet);
    }
}

std::string csv_header(const WrittenColumns& columns) {
    return lower_case(fmt::format("{}\n", fmt::join(mapped(columns, &WrittenColumn::title), ",")));
}

std::string csv_row(const WrittenColumns& columns, int index) {
    std::string line;
    for (const WrittenColumn& column : columns) {
        line += column.cell(index).csv();
        line += &column == &columns.back() ? '\n' : ',';
    }
    return line;
}

bool has_exact_date(Time ticks, const Labels& labels) {
    if (!has_date(ticks, labels)) {
        return false;
    }
    const WallTime date = ticks_to_date(ticks, labels);
    return date_to_ticks(date, labels) == ticks &&
           decimals_for_date(date, labels) <= labels.decimals;
}

std::string title_with_unit(const std::string& title, const Labels& labels) {
    return labels.time_unit.empty() ? title : title + " (" + labels.time_unit + ")";
}

} // namespace flexshop::io
