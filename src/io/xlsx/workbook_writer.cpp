#include "io/xlsx/workbook_writer.hpp"

#include "flexshop/model/error.hpp"
#include "flexshop/model/problem.hpp"
#include "io/archives.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"
#include "io/xlsx/cell_text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

constexpr std::string_view xml_head = R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)"
                                      "\n";
constexpr std::string_view sheet_schema =
    "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
constexpr std::string_view office_schema =
    "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
constexpr std::string_view package_schema = "http://schemas.openxmlformats.org/package/2006";

/// The last list has SheetWriter's styles. A quote prefix keeps "=A1" text when it is edited.
constexpr std::string_view styles_content =
    R"(<numFmts count="3"><numFmt numFmtId="164" formatCode="ddd yyyy\-mm\-dd"/>)"
    R"(<numFmt numFmtId="165" formatCode="ddd yyyy\-mm\-dd hh:mm"/>)"
    R"(<numFmt numFmtId="166" formatCode="ddd yyyy\-mm\-dd hh:mm:ss"/></numFmts>)"
    R"(<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>)"
    R"(<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills count="3"><fill><patternFill patternType="none"/></fill>)"
    R"(<fill><patternFill patternType="gray125"/></fill>)"
    R"(<fill><patternFill patternType="solid"><fgColor rgb="FFDDE5EE"/></patternFill></fill></fills>)"
    R"(<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>)"
    R"(<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>)"
    R"(<cellXfs count="7"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>)"
    R"(<xf numFmtId="0" fontId="1" fillId="2" borderId="0" xfId="0" applyFont="1" applyFill="1"/>)"
    R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" quotePrefix="1"/>)"
    R"(<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0" applyAlignment="1">)"
    R"(<alignment horizontal="left"/></xf>)"
    R"(<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" )"
    R"(applyAlignment="1"><alignment horizontal="left"/></xf>)"
    R"(<xf numFmtId="165" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" )"
    R"(applyAlignment="1"><alignment horizontal="left"/></xf>)"
    R"(<xf numFmtId="166" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" )"
    R"(applyAlignment="1"><alignment horizontal="left"/></xf>)"
    R"(</cellXfs>)"
    R"(<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>)";

/// Of 31 units of UTF-16 at most, without the characters that Excel forbids.
std::string legal_sheet_name(std::string_view wanted, const std::string& suffix) {
    std::string name;
    for (std::size_t units = suffix.size(); !wanted.empty();) {
        const std::size_t length = character_length(wanted);
        units += length == 4 ? 2 : 1;
        if (units > 31) {
            break;
        }
        const bool forbidden =
            length == 0 || is_control(wanted.front()) ||
            std::string_view("[]:*?/\\'").find(wanted.front()) != std::string_view::npos;
        name += forbidden ? "_" : wanted.substr(0, length);
        wanted.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return name + suffix;
}

std::string relationship_xml(std::size_t id, std::string_view kind, std::string_view target) {
    return fmt::format(R"(<Relationship Id="rId{}" Type="{}/{}" Target="{}"/>)", id, office_schema,
                       kind, target);
}

std::string relationships_xml(std::string_view content) {
    return fmt::format(R"({}<Relationships xmlns="{}/relationships">{}</Relationships>)", xml_head,
                       package_schema, content);
}

std::string content_type_xml(std::string_view part, std::string_view kind) {
    return fmt::format(R"(<Override PartName="/xl/{}" ContentType="application/)"
                       R"(vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
                       part, kind);
}

} // namespace

void SheetWriter::add_header(const std::vector<std::string>& titles) {
    has_header_ = true;
    add_row();
    for (const std::string& title : titles) {
        add_cell(title, false, heading);
    }
}

SheetWriter& SheetWriter::add_row() {
    cells_ += fmt::format(R"({}<row r="{}">)", rows_ == 0 ? "" : "</row>", rows_ + 1);
    ++rows_;
    column_ = 0;
    return *this;
}

SheetWriter& SheetWriter::add_text(std::string_view text) {
    const bool may_be_misread =
        text.substr(0, 1).find_first_of("=+-@'") == 0 || looks_numeric(text);
    return add_cell(text, false, may_be_misread ? quoted : plain);
}

SheetWriter& SheetWriter::add_label(std::string_view label) {
    const auto number = label.size() <= 11 ? parse_whole(label) : std::nullopt;
    return number && std::to_string(*number) == label ? add_cell(label, true, left_aligned)
                                                      : add_text(label);
}

SheetWriter& SheetWriter::add_time(Time ticks, int decimals) {
    return add_cell(format_time(ticks, decimals), true, has_header_ ? plain : left_aligned);
}

SheetWriter& SheetWriter::add_date(WallTime time) {
    return add_date_as(time, time % 60 == 0 ? minute : second);
}

SheetWriter& SheetWriter::add(const CellContent& cell) {
    switch (cell.kind) {
    case CellContent::Kind::text:
        return add_text(cell.words);
    case CellContent::Kind::label:
        return add_label(cell.words);
    case CellContent::Kind::number:
        return add_time(cell.value, cell.decimals);
    case CellContent::Kind::date:
        return add_date(cell.value);
    case CellContent::Kind::day:
        return add_date_as(cell.value, day);
    case CellContent::Kind::blank:
        break;
    }
    ++column_;
    return *this;
}

SheetWriter& SheetWriter::add_date_as(WallTime time, Style style) {
    constexpr double days_to_1970 = 25'569;
    constexpr std::size_t shown_width = 22;
    // Excel takes 1900 for a leap year.
    const double serial = days_to_1970 + static_cast<double>(time) / seconds_per_day;
    if (serial < 61) {
        return add_text(format_date(time).substr(0, style == day ? 10 : std::string::npos));
    }
    add_cell(fmt::format("{}", serial), true, style);
    widths_[column_ - 1] = std::max(widths_[column_ - 1], shown_width);
    return *this;
}

SheetWriter& SheetWriter::add_cell(std::string_view text, bool is_number, Style style) {
    cells_ += fmt::format(R"(<c r="{}{}")", column_letters(column_), rows_);
    cells_ += style == plain ? "" : fmt::format(R"( s="{}")", static_cast<int>(style));
    cells_ += is_number ? fmt::format("><v>{}</v></c>", text)
                        : fmt::format(R"( t="inlineStr"><is><t>{}</t></is></c>)",
                                      escaped_cell_text(text));
    widths_.resize(std::max<std::size_t>(widths_.size(), column_ + 1));
    widths_[column_] = std::max(widths_[column_], text.size());
    ++column_;
    return *this;
}

std::string SheetWriter::xml() const {
    std::string columns;
    for (std::size_t column = 0; column < widths_.size(); ++column) {
        columns += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)",
                               column + 1, std::clamp<std::size_t>(widths_[column] + 3, 10, 100));
    }
    return fmt::format(
        R"({}<worksheet xmlns="{}"><sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>)"
        R"(<dimension ref="A1:{}{}"/><sheetViews><sheetView workbookViewId="0">{}</sheetView>)"
        R"(</sheetViews><cols>{}</cols><sheetData>{}</row></sheetData>)"
        R"(<printOptions gridLines="1"/><pageSetup fitToHeight="0"/>)"
        R"(<headerFooter><oddHeader>&amp;C&amp;A</oddHeader></headerFooter></worksheet>)",
        xml_head, sheet_schema, column_letters(static_cast<int>(widths_.size()) - 1), rows_,
        has_header_
            ? R"(<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>)"
            : "",
        columns, cells_);
}

SheetWriter& WorkbookWriter::add_sheet(std::string_view name) {
    std::string legal = legal_sheet_name(name, "");
    for (int number = 2; !taken_names_.insert(folded(legal)).second; ++number) {
        legal = legal_sheet_name(name, fmt::format(" ({})", number));
    }
    return sheets_.emplace_back(std::move(legal));
}

std::string WorkbookWriter::bytes() const {
    ArchiveFiles sheet_files;
    std::string tabs;
    std::string print_titles;
    std::string links = relationship_xml(sheets_.size() + 1, "styles", "styles.xml");
    std::string types =
        content_type_xml("workbook.xml", "sheet.main") + content_type_xml("styles.xml", "styles");
    for (const SheetWriter& sheet : sheets_) {
        const std::size_t number = sheet_files.size() + 1;
        const std::string part = fmt::format("worksheets/sheet{}.xml", number);
        const std::string name = escaped_cell_text(sheet.name);
        tabs += fmt::format(R"(<sheet name="{0}" sheetId="{1}" r:id="rId{1}"/>)", name, number);
        if (sheet.has_header()) {
            print_titles += fmt::format(
                R"(<definedName name="_xlnm.Print_Titles" localSheetId="{}">'{}'!$1:$1</definedName>)",
                number - 1, name);
        }
        links += relationship_xml(number, "worksheet", part);
        types += content_type_xml(part, "worksheet");
        sheet_files.emplace_back("xl/" + part, sheet.xml());
    }
    ArchiveFiles files{
        {"[Content_Types].xml",
         fmt::format(R"({}<Types xmlns="{}/content-types"><Default Extension="rels" )"
                     R"(ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
                     R"(<Default Extension="xml" ContentType="application/xml"/>{}</Types>)",
                     xml_head, package_schema, types)},
        {"_rels/.rels",
         relationships_xml(relationship_xml(1, "officeDocument", "xl/workbook.xml"))},
        {"xl/workbook.xml",
         fmt::format(R"({}<workbook xmlns="{}" xmlns:r="{}"><bookViews><workbookView/></bookViews>)"
                     R"(<sheets>{}</sheets>{}</workbook>)",
                     xml_head, sheet_schema, office_schema, tabs,
                     print_titles.empty() ? ""
                                          : "<definedNames>" + print_titles + "</definedNames>")},
        {"xl/_rels/workbook.xml.rels", relationships_xml(links)},
        {"xl/styles.xml", fmt::format(R"({}<styleSheet xmlns="{}">{}</styleSheet>)", xml_head,
                                      sheet_schema, styles_content)}};
    std::move(sheet_files.begin(), sheet_files.end(), std::back_inserter(files));
    return zip_of(files);
}

void require_room_in_sheet(std::int64_t rows, std::string_view what) {
    if (rows >= max_sheet_rows) {
        throw InputError(fmt::format("a sheet has room for {} {}, not for {}; write CSV instead",
                                     max_sheet_rows - 1, what, rows));
    }
}

} // namespace flexshop::io
