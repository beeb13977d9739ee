#include "io/text/strings.hpp"
#include "io/xlsx/parts.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>
#include <memory>
#include <new>
#include <vector>

namespace flexshop::io {
namespace {

constexpr std::size_t max_xml_depth = 64;
/// Of a tag, or of an element's text. A cell holds 32,767 characters.
constexpr std::size_t max_xml_token_bytes = 1 << 20;

std::string_view local_name(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

struct XmlParser {
    [[noreturn]] void refuse(std::string_view cause) const {
        refuse_packed(part.context.path, fmt::format("this workbook is damaged: in {}: {}",
                                                     excerpt(part.name), cause));
    }

    [[nodiscard]] std::string_view innermost() const {
        return open.empty() ? std::string_view() : open.back();
    }

    /// No exception may pass through Expat, which is C.
    template <typename Action> static void guarded(void* data, const Action& action) {
        XmlParser& state = *static_cast<XmlParser*>(data);
        state.bytes_without_event = 0;
        try {
            if (!state.fault) {
                action(state);
            }
        } catch (...) {
            state.fault = std::current_exception();
            XML_StopParser(state.parser.get(), XML_FALSE);
        }
    }

    static void on_open(void* data, const char* name, const char** attributes) {
        guarded(data, [&](XmlParser& state) {
            if (state.open.size() == max_xml_depth) {
                state.refuse("the XML is nested too deeply");
            }
            state.handlers.open({local_name(name), state.innermost(), attributes});
            state.open.emplace_back(local_name(name));
            state.text.clear();
        });
    }

    static void on_close(void* data, const char* name) {
        guarded(data, [&](XmlParser& state) {
            state.open.pop_back();
            if (state.handlers.close) {
                state.handlers.close(local_name(name), state.innermost(), state.text);
            }
            state.text.clear();
        });
    }

    static void on_text(void* data, const char* text, int length) {
        guarded(data, [&](XmlParser& state) {
            if (state.text.append(text, length).size() > max_xml_token_bytes) {
                state.refuse("a text is too long");
            }
        });
    }

    static void on_doctype(void* data, const char* /*name*/, const char* /*system*/,
                           const char* /*identifier*/, int /*has_subset*/) {
        guarded(data, [](const XmlParser& state) { state.refuse("a workbook has no DTD"); });
    }

    /// An empty block ends the text.
    void feed(std::string_view block) {
        bytes_without_event += block.size();
        if (bytes_without_event > max_xml_token_bytes) {
            refuse("a tag is too long");
        }
        const XML_Status status = XML_Parse(parser.get(), block.data(),
                                            static_cast<int>(block.size()), block.empty() ? 1 : 0);
        if (fault) {
            std::rethrow_exception(fault);
        }
        if (status != XML_STATUS_OK) {
            refuse(XML_ErrorString(XML_GetErrorCode(parser.get())));
        }
    }

    const WorkbookPart& part;
    const XmlHandlers& handlers;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser{XML_ParserCreate(nullptr),
                                                                   XML_ParserFree};
    std::vector<std::string> open;
    std::string text;
    std::size_t bytes_without_event = 0;
    std::exception_ptr fault;
};

} // namespace

std::string_view XmlElement::attribute(std::string_view key) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (local_name(pair[0]) == key) {
            return pair[1];
        }
    }
    return {};
}

void read_xml(const WorkbookPart& part, const XmlHandlers& handlers) {
    XmlParser state{part, handlers};
    XML_Parser parser = state.parser.get();
    if (parser == nullptr) {
        throw std::bad_alloc();
    }
    XML_SetUserData(parser, &state);
    XML_SetElementHandler(parser, XmlParser::on_open, XmlParser::on_close);
    XML_SetCharacterDataHandler(parser, XmlParser::on_text);
    XML_SetStartDoctypeDeclHandler(parser, XmlParser::on_doctype);
    WorkbookContext& context = part.context;
    part.archive.read_file_content([&](std::string_view block) {
        context.unpacked_bytes += block.size();
        if (context.unpacked_bytes > context.limits.unpacked_bytes) {
            refuse_packed(context.path,
                          fmt::format("it unpacks to more than the limit of {}",
                                      count_of(context.limits.unpacked_bytes, "byte")));
        }
        state.feed(block);
    });
    state.feed({});
}

} // namespace flexshop::io
