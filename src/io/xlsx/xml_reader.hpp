#pragma once

#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace flexshop::io {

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

/// Reads XML block by block, in little memory. It refuses a DTD, and so all entities. Throws
/// InputError, and whatever a handler throws.
class XmlReader {
public:
    /// `path` and `part` are for messages.
    XmlReader(XmlHandlers handlers, const std::string& path, const std::string& part);
    XmlReader(const XmlReader&) = delete;
    XmlReader& operator=(const XmlReader&) = delete;
    ~XmlReader();

    /// An empty block ends the text.
    void feed(std::string_view block);

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace flexshop::io
