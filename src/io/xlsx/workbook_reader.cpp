#include "io/xlsx/workbook_reader.hpp"

#include "io/archives.hpp"
#include "io/text/decimal.hpp"
#include "io/text/strings.hpp"
#include "io/xlsx/parts.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <map>
#include <set>
#include <utility>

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
                   [&](const WorkbookPart& part) {
                       read_xml(part, {[&](const XmlElement& element) {
                                    part.name.ends_with(".rels") ? add_relationship(element)
                                                                 : add_tab(element);
                                }});
                   });
        std::set<std::string> shared{strings_part_, styles_part_};
        shared.erase("");
        read_parts(shared, [&](const WorkbookPart& part) {
            part.name == strings_part_ ? read_shared_strings(part) : read_styles(part);
        });
        return read_sheets();
    }

private:
    struct Tab {
        std::string name;
        std::string relationship;
        bool hidden = false;
    };

    /// In the order of the archive, so that it is gone through once.
    void read_parts(std::set<std::string> wanted,
                    const std::function<void(const WorkbookPart&)>& take) {
        for (ArchiveReader archive(bytes_, context_.path);
             !wanted.empty() && archive.next_file();) {
            if (const std::string name = lower_case(archive.name()); wanted.erase(name) > 0) {
                take({context_, archive, name});
            }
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

    void read_shared_strings(const WorkbookPart& part) {
        std::string runs;
        const auto close = [&](std::string_view name, std::string_view parent,
                               std::string_view text) {
            if (name == "t" && (parent == "si" || parent == "r")) {
                context_.spend(0, text.size());
                runs += text;
            } else if (name == "si") {
                context_.spend(0, entry_bytes);
                context_.shared_strings.push_back(unescaped_cell_text(std::exchange(runs, {})));
            }
        };
        read_xml(part, {[](const XmlElement& /*element*/) {}, close});
    }

    void read_styles(const WorkbookPart& part) {
        std::map<std::int64_t, NumberFormat> custom;
        const auto open = [&](const XmlElement& element) {
            const std::int64_t id = parse_whole(element.attribute("numFmtId")).value_or(0);
            if (element.name == "numFmt" && element.parent == "numFmts") {
                context_.spend(0, 2 * entry_bytes);
                custom[id] = parse_number_format(element.attribute("formatCode"));
            } else if (element.name == "xf" && element.parent == "cellXfs") {
                context_.spend(0, entry_bytes);
                context_.formats.push_back(custom.contains(id) ? custom[id] : built_in_format(id));
            }
        };
        read_xml(part, {open});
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
        read_parts(parts, [&](const WorkbookPart& part) {
            const std::size_t tab = tab_of_part[part.name];
            by_tab.emplace(tab, read_worksheet(part, tabs_[tab].name)).first->second.hidden =
                tabs_[tab].hidden;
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
    std::vector<Tab> tabs_;
    /// By the id of their relationship.
    std::map<std::string, std::string> sheet_parts_;
    std::string strings_part_;
    std::string styles_part_;
};

} // namespace

void WorkbookContext::spend(std::size_t cells, std::size_t text_bytes) {
    cells_spent += cells;
    text_spent += text_bytes;
    if (cells_spent > limits.cells || text_spent > limits.text_bytes) {
        refuse_packed(path, fmt::format("this workbook holds more than the limit of {}; save the "
                                        "table as CSV",
                                        cells_spent > limits.cells
                                            ? count_of(limits.cells, "cell")
                                            : count_of(limits.text_bytes, "byte") + " of text"));
    }
}

std::vector<Grid> read_workbook(std::string_view bytes, const std::string& path,
                                const WorkbookLimits& allowed) {
    return WorkbookReader(bytes, path, allowed).read();
}

} // namespace flexshop::io
