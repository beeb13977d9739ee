#pragma once

#include "io/archives.hpp"

#include <fmt/format.h>

#include <string>
#include <utility>
#include <vector>

namespace flexshop::test {

struct SheetXml {
    /// The attributes of its tab, such as name="Times".
    std::string tab;
    /// What the worksheet element holds.
    std::string content;
};

/// An .xlsx file around the content of its parts.
inline std::string workbook_of(const std::vector<SheetXml>& sheets, const std::string& strings = "",
                               const std::string& styles = "") {
    io::ArchiveFiles files{{"xl/strings.xml", "<sst>" + strings + "</sst>"},
                           {"xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>"}};
    std::string tabs;
    std::string links = R"(<Relationship Id="a" Type="x/sharedStrings" Target="strings.xml"/>)"
                        R"(<Relationship Id="b" Type="x/styles" Target="/xl/styles.xml"/>)";
    for (const auto& [tab, content] : sheets) {
        const std::size_t id = files.size();
        tabs += fmt::format(R"(<sheet {} r:id="{}"/>)", tab, id);
        links += fmt::format(R"(<Relationship Id="{0}" Type="x/worksheet" Target="{0}.xml"/>)", id);
        files.emplace_back(fmt::format("xl/{}.xml", id), "<worksheet>" + content + "</worksheet>");
    }
    files.emplace_back("xl/workbook.xml", "<workbook><sheets>" + tabs + "</sheets></workbook>");
    files.emplace_back("xl/_rels/workbook.xml.rels",
                       "<Relationships>" + links + "</Relationships>");
    return io::zip_of(files);
}

/// From lines of cells between commas. A cell that starts with < is taken as its XML.
inline SheetXml sheet_of(const std::string& name, const std::string& rows,
                         const std::string& merges = "") {
    std::string xml = "<sheetData><row>";
    for (std::size_t begin = 0; begin <= rows.size();) {
        const std::size_t end = std::min(rows.find_first_of(",\n", begin), rows.size());
        const std::string cell = rows.substr(begin, end - begin);
        if (cell.starts_with('<')) {
            xml += cell;
        } else if (cell.find_first_not_of("0123456789.") == std::string::npos) {
            xml += "<c><v>" + cell + "</v></c>";
        } else {
            xml += R"(<c t="inlineStr"><is><t>)" + cell + "</t></is></c>";
        }
        xml += rows[end] == '\n' ? "</row><row>" : "";
        begin = end + 1;
    }
    return {"name=\"" + name + '"', xml + "</row></sheetData>" + merges};
}

} // namespace flexshop::test
