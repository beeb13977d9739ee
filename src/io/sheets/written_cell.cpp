#include "io/sheets/written_cell.hpp"

#include "flexshop/io/files.hpp"
#include "io/text/strings.hpp"
#include "io/xlsx/workbook_writer.hpp"

namespace flexshop::io {
namespace {

/// Beyond the year 9999 there is none.
bool has_date(Time ticks, const Labels& labels) {
    return labels.start && format_moment(ticks, labels) != format_time(ticks, labels.decimals);
}

} // namespace

WrittenCell WrittenCell::text(std::string text) {
    return {Kind::text, std::move(text)};
}

WrittenCell WrittenCell::label(std::string name) {
    return {Kind::label, std::move(name)};
}

WrittenCell WrittenCell::number(Time ticks, int decimals) {
    return {Kind::number, {}, ticks, decimals};
}

WrittenCell WrittenCell::moment(Time ticks, const Labels& labels) {
    return has_date(ticks, labels) ? WrittenCell{Kind::date, {}, ticks_to_date(ticks, labels)}
                                   : number(ticks, labels.decimals);
}

void WrittenCell::add_to(SheetWriter& sheet) const {
    switch (kind) {
    case Kind::blank:
        sheet.add_blank();
        break;
    case Kind::text:
        sheet.add_text(words);
        break;
    case Kind::label:
        sheet.add_label(words);
        break;
    case Kind::number:
        sheet.add_time(value, decimals);
        break;
    case Kind::date:
        sheet.add_date(value);
        break;
    case Kind::day:
        sheet.add_day(value);
        break;
    }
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
    std::vector<std::string> titles;
    titles.reserve(columns.size());
    for (const WrittenColumn& column : columns) {
        titles.push_back(column.title);
    }
    sheet.add_header(titles);
}

void add_row(SheetWriter& sheet, const WrittenColumns& columns, int index) {
    sheet.add_row();
    for (const WrittenColumn& column : columns) {
        column.cell(index).add_to(sheet);
    }
}

std::string csv_header(const WrittenColumns& columns) {
    std::string line;
    for (const WrittenColumn& column : columns) {
        line += lower_case(column.title);
        line += &column == &columns.back() ? '\n' : ',';
    }
    return line;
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
