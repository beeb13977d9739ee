#include "io/xlsx/workbook_reader.hpp"

#include "io/archives.hpp"
#include "io/text/decimal.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>
#include <set>

namespace flexshop::io {
namespace {

constexpr std::size_t max_sheets = 10'000;
/// What a shared string or a relationship takes beyond its text.
constexpr std::size_t entry_bytes = 32;

class WorkbookReader {
public:
    WorkbookReader(std::string_view bytes, const std::string& path, const WorkbookLimits& allowed)
        : bytes_(bytes), context_{path, allowed} {}

    std::vector<Grid> read() {
        read_parts({"xl/workbook.xml", "xl/_rels/workbook.xml.rels"},
                   [&](const std::string& part, const ReadXml& parse) {
                       parse({[&](const XmlElement& element) {
                           part.ends_with(".rels") ? add_relationship(element) : add_tab(element);
                       }});
                   });
        std::set<std::string> shared{strings_part_, styles_part_};
        shared.erase("");
        read_parts(shared, [&](const std::string& part, const ReadXml& parse) {
            part == strings_part_ ? read_shared_strings(parse) : read_styles(parse);
        });
        return read_sheets();
    }

private:
    using ReadXml = std::function<void(XmlHandlers)>;

    struct Tab {
        std::string name;
        std::string relationship;
        bool hidden = false;
    };

    /// In the order of the archive, so that it is gone through once.
    void read_parts(std::set<std::string> wanted,
                    const std::function<void(const std::string&, const ReadXml&)>& take) {
        for (ArchiveReader archive(bytes_, context_.path);
             !wanted.empty() && archive.next_file();) {
            const std::string part = lower_case(archive.name());
            if (wanted.erase(part) == 0) {
                continue;
            }
            take(part, [&](XmlHandlers handlers) {
                XmlReader xml(std::move(handlers), context_.path, part);
                archive.read_file_content([&](std::string_view block) {
                    unpacked_ += block.size();
                    if (unpacked_ > context_.limits.unpacked_bytes) {
                        refuse_packed(
                            context_.path,
                            fmt::format("it unpacks to more than the limit of {}",
                                        count_of(context_.limits.unpacked_bytes, "byte")));
                    }
                    xml.feed(block);
                });
                xml.feed({});
            });
        }
        if (!wanted.empty()) {
            refuse_packed(context_.path, fmt::format("this workbook is damaged: it lacks {}",
                                                     excerpt(*wanted.begin())));
        }
    }

    void add_tab(const XmlElement& element) {
        if (element.name == "workbookPr") {
            const std::string_view from_1904 = element.attribute("date1904");
            context_.dates_from_1904 |= from_1904 == "1" || from_1904 == "true";
        } else if (element.name == "sheet" && element.parent == "sheets") {
            if (tabs_.size() == max_sheets) {
                refuse_packed(context_.path, fmt::format("more than {} sheets", max_sheets));
            }
            const std::string name = unescaped_cell_text(element.attribute("name"));
            const std::string_view state = element.attribute("state");
            tabs_.push_back({name.empty() ? std::to_string(tabs_.size() + 1) : name,
                             std::string(element.attribute("id")),
                             state == "hidden" || state == "veryHidden"});
            context_.spend(0, name.size() + tabs_.back().relationship.size());
        }
    }

    void add_relationship(const XmlElement& element) {
        const std::string_view type = element.attribute("Type");
        const std::string_view target = element.attribute("Target");
        const std::string_view id = element.attribute("Id");
        context_.spend(0, 4 * entry_bytes + target.size() + id.size());
        const std::string part = lower_case(
            (std::filesystem::path("/xl") / target).lexically_normal().relative_path().string());
        if (type.ends_with("/worksheet")) {
            sheet_parts_[std::string(id)] = part;
        } else if (type.ends_with("/sharedStrings")) {
            strings_part_ = part;
        } else if (type.ends_with("/styles")) {
            styles_part_ = part;
        }
    }

    void read_shared_strings(const ReadXml& parse) {
        std::string runs;
        parse({[](const XmlElement& /*element*/) {},
               [&](std::string_view name, std::string_view parent, std::string_view text) {
                   if (name == "t" && (parent == "si" || parent == "r")) {
                       context_.spend(0, text.size());
                       runs += text;
                   } else if (name == "si") {
                       context_.spend(0, entry_bytes);
                       context_.shared_strings.push_back(unescaped_cell_text(runs));
                       runs.clear();
                   }
               }});
    }

    void read_styles(const ReadXml& parse) {
        std::map<std::int64_t, NumberFormat> custom;
        parse({[&](const XmlElement& element) {
            const std::int64_t id = parse_whole(element.attribute("numFmtId")).value_or(0);
            if (element.name == "numFmt" && element.parent == "numFmts") {
                context_.spend(0, 2 * entry_bytes);
                custom[id] = parse_number_format(element.attribute("formatCode"));
            } else if (element.name == "xf" && element.parent == "cellXfs") {
                context_.spend(0, entry_bytes);
                context_.formats.push_back(custom.contains(id) ? custom[id] : built_in_format(id));
            }
        }});
    }

    std::vector<Grid> read_sheets() {
        std::map<std::string, std::size_t> tab_of_part;
        std::set<std::string> parts;
        for (std::size_t tab = 0; tab < tabs_.size(); ++tab) {
            // The others are charts.
            if (const auto found = sheet_parts_.find(tabs_[tab].relationship);
                found != sheet_parts_.end()) {
                tab_of_part.emplace(found->second, tab);
                parts.insert(found->second);
            }
        }
        std::map<std::size_t, Grid> by_tab;
        read_parts(parts, [&](const std::string& part, const ReadXml& parse) {
            const std::size_t tab = tab_of_part[part];
            SheetReader sheet(context_, tabs_[tab].name);
            parse(sheet.handlers());
            by_tab.emplace(tab, sheet.finish()).first->second.hidden = tabs_[tab].hidden;
        });
        std::vector<Grid> sheets;
        for (auto& [tab, grid] : by_tab) {
            if (grid.row_count() > 0) {
                sheets.push_back(std::move(grid));
            }
        }
        if (sheets.empty()) {
            refuse_packed(context_.path, "this workbook is empty");
        }
        return sheets;
    }

    std::string_view bytes_;
    WorkbookContext context_;
    std::size_t unpacked_ = 0;
    std::vector<Tab> tabs_;
    /// By the id of their relationship.
    std::map<std::string, std::string> sheet_parts_;
    std::string strings_part_;
    std::string styles_part_;
};

} // namespace

std::vector<Grid> read_workbook(std::string_view bytes, const std::string& path,
                                const WorkbookLimits& allowed) {
    return WorkbookReader(bytes, path, allowed).read();
}

} // namespace flexshop::io
