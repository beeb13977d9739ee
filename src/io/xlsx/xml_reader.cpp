#include "io/xlsx/xml_reader.hpp"

#include "io/archives.hpp"
#include "io/text/strings.hpp"

#include <expat.h>
#include <fmt/format.h>

#include <exception>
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

} // namespace

std::string_view XmlElement::attribute(std::string_view key) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (local_name(pair[0]) == key) {
            return pair[1];
        }
    }
    return {};
}

struct XmlReader::State {
    [[noreturn]] void refuse(std::string_view cause) const {
        refuse_packed(path,
                      fmt::format("this workbook is damaged: in {}: {}", excerpt(part), cause));
    }

    [[nodiscard]] std::string_view innermost() const {
        return open.empty() ? std::string_view() : open.back();
    }

    /// No exception may pass through Expat, which is C.
    template <typename Action> static void guarded(void* data, const Action& action) {
        State& state = *static_cast<State*>(data);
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
        guarded(data, [&](State& state) {
            if (state.open.size() == max_xml_depth) {
                state.refuse("the XML is nested too deeply");
            }
            state.handlers.open({local_name(name), state.innermost(), attributes});
            state.open.emplace_back(local_name(name));
            state.text.clear();
        });
    }

    static void on_close(void* data, const char* name) {
        guarded(data, [&](State& state) {
            state.open.pop_back();
            if (state.handlers.close) {
                state.handlers.close(local_name(name), state.innermost(), state.text);
            }
            state.text.clear();
        });
    }

    static void on_text(void* data, const char* text, int length) {
        guarded(data, [&](State& state) {
            if (state.text.append(text, length).size() > max_xml_token_bytes) {
                state.refuse("a text is too long");
            }
        });
    }

    static void on_doctype(void* data, const char* /*name*/, const char* /*system*/,
                           const char* /*identifier*/, int /*has_subset*/) {
        guarded(data, [](const State& state) { state.refuse("a workbook has no DTD"); });
    }

    XmlHandlers handlers;
    std::string path;
    std::string part;
    std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser{XML_ParserCreate(nullptr),
                                                                   XML_ParserFree};
    std::vector<std::string> open;
    std::string text;
    std::size_t bytes_without_event = 0;
    std::exception_ptr fault;
};

XmlReader::XmlReader(XmlHandlers handlers, const std::string& path, const std::string& part)
    : state_(new State{std::move(handlers), path, part}) {
    XML_Parser parser = state_->parser.get();
    if (parser == nullptr) {
        throw std::bad_alloc();
    }
    XML_SetUserData(parser, state_.get());
    XML_SetElementHandler(parser, State::on_open, State::on_close);
    XML_SetCharacterDataHandler(parser, State::on_text);
    XML_SetStartDoctypeDeclHandler(parser, State::on_doctype);
}

XmlReader::~XmlReader() = default;

void XmlReader::feed(std::string_view block) {
    State& state = *state_;
    state.bytes_without_event += block.size();
    if (state.bytes_without_event > max_xml_token_bytes) {
        state.refuse("a tag is too long");
    }
    const XML_Status status = XML_Parse(state.parser.get(), block.data(),
                                        static_cast<int>(block.size()), block.empty() ? 1 : 0);
    if (state.fault) {
        std::rethrow_exception(state.fault);
    }
    if (status != XML_STATUS_OK) {
        state.refuse(XML_ErrorString(XML_GetErrorCode(state.parser.get())));
    }
}

} // namespace flexshop::io
