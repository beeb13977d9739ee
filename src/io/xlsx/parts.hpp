#pragma once

#include "io/archives.hpp"
#include "io/xlsx/cell_text.hpp"
#include "io/xlsx/workbook_reader.hpp"

#include <functional>

/// Reads the XML files that a workbook is made of. All throws InputError.
namespace flexshop::io {

/// What all parts of a workbook draw on.
struct WorkbookContext {
    std::string path;
    WorkbookLimits limits;
    std::vector<std::string> shared_strings;
    /// By a cell's style.
    std::vector<NumberFormat> formats;
    bool dates_from_1904 = false;
    std::size_t unpacked_bytes = 0;
    std::size_t cells_spent = 0;
    std::size_t text_spent = 0;

    /// Throws beyond the limits.
    void spend(std::size_t cells, std::size_t text_bytes);
};

/// An element's start. Names are without their namespace's prefix.
struct XmlElement {
    std::string_view name;
    std::string_view parent;
    const char** attributes = nullptr;

    /// Empty if it is absent.
    [[nodiscard]] std::string_view attribute(std::string_view key) const;
};

struct XmlHandlers {
    std::function<void(const XmlElement&)> open;
    /// Gets the text that is directly in an element without children. May be empty.
    std::function<void(std::string_view name, std::string_view parent, std::string_view text)>
        close;
};

/// The file at which the archive stands.
struct WorkbookPart {
    WorkbookContext& context;
    ArchiveReader& archive;
    std::string name;
};

/// Block by block, in little memory. Refuses a DTD, and so all entities.
void read_xml(const WorkbookPart& part, const XmlHandlers& handlers);

/// A merged cell gives its value to the rows that it spans.
[[nodiscard]] Grid read_worksheet(const WorkbookPart& part, const std::string& title);

} // namespace flexshop::io
