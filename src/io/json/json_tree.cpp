#include "io/json/json_tree.hpp"

#include "io/json/json_outline.hpp"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <iterator>
#include <utility>

namespace flexshop::io {
namespace {

constexpr std::size_t max_json_depth = 32;
/// Outside the rows that are handed over. Enough to name every job, operation and machine.
constexpr int max_json_values = 12'000'000;

/// Where the parser has got to; it does not say so itself.
struct JsonPosition {
    const char* at = nullptr;
    const char* end = nullptr;
    int line = 1;
    /// Of the last character that is not a space: the parser looks one past the end of a number.
    int token_line = 1;
};

/// Reads at a position that others can see and move. It only compares with the end.
class LineCountingIterator {
public:
    using iterator_category = std::input_iterator_tag;
    using value_type = char;
    using difference_type = std::ptrdiff_t;
    using pointer = const char*;
    using reference = const char&;

    explicit LineCountingIterator(JsonPosition& position) : position_(&position) {}

    reference operator*() const { return *position_->at; }
    LineCountingIterator& operator++() {
        const char passed = *position_->at++;
        if (passed == '\n') {
            ++position_->line;
        } else if (passed != ' ' && passed != '\t') {
            position_->token_line = position_->line;
        }
        return *this;
    }
    bool operator==(const LineCountingIterator& /*end*/) const {
        return position_->at == position_->end;
    }

private:
    JsonPosition* position_;
};

/// Takes the events of nlohmann's SAX parser.
class JsonTreeBuilder {
public:
    JsonTreeBuilder(const Source& source, const JsonRowHandlers& handlers,
                    const JsonShortcut& shortcut, JsonPosition& position)
        : source_(source), handlers_(handlers), shortcut_(shortcut), position_(position),
          list_depth_(handlers.contains("") ? 1 : 2) {}

    Json take_root() { return std::move(root_); }

    bool null() { return add(make(Json::Kind::null)); }
    bool boolean(bool value) { return add(make(Json::Kind::boolean, value ? "true" : "false")); }
    bool number_integer(std::int64_t value) { return number(std::to_string(value)); }
    bool number_unsigned(std::uint64_t value) { return number(std::to_string(value)); }
    bool number_float(double /*rounded*/, const std::string& text) { return number(text); }
    bool string(const std::string& text) { return add(make(Json::Kind::string, text)); }
    static bool binary(const nlohmann::json::binary_t& /*bytes*/) { return false; }
    bool start_object(std::size_t /*size*/) { return open(Json::Kind::object); }
    bool start_array(std::size_t /*size*/) { return open(Json::Kind::array); }
    bool end_array() { return close(); }
    bool end_object() { return close(); }
    bool key(const std::string& text) {
        key_ = lower_case(trim(text));
        spelling_ = key_ == text ? "" : trim(text);
        return true;
    }
    bool parse_error(std::size_t /*offset*/, const std::string& /*token*/,
                     const nlohmann::json::exception& error) {
        std::string_view cause = error.what();
        const std::size_t dash = cause.find(" - ");
        cause.remove_prefix(dash != std::string_view::npos ? dash + 3 : cause.find("] ") + 2);
        cause = cause.substr(0, std::min<std::size_t>(cause.find("; last read"), 120));
        source_.fail(position_.token_line, fmt::format("not valid JSON: {}", cause));
    }

private:
    bool number(std::string text) { return add(make(Json::Kind::number, std::move(text))); }

    Json make(Json::Kind kind, std::string text = {}) {
        if (open_.empty() && kind != (list_depth_ == 1 ? Json::Kind::array : Json::Kind::object)) {
            source_.fail(position_.token_line, list_depth_ == 1
                                                   ? "expected a JSON list, which starts with ["
                                                   : "expected a JSON object, which starts with {");
        }
        if (++values_ > max_json_values) {
            source_.fail(position_.token_line,
                         fmt::format("more than {} JSON values", max_json_values));
        }
        const bool in_array = !open_.empty() && open_.back().kind == Json::Kind::array;
        // Cut, as every element holds a copy.
        std::string name = in_array ? open_.back().key.substr(0, 32) : std::move(key_);
        return {&source_,        kind, position_.token_line,        std::move(name),
                std::move(text), {},   std::exchange(spelling_, {})};
    }

    bool open(Json::Kind kind) {
        if (open_.size() == max_json_depth) {
            source_.fail(
                position_.token_line,
                fmt::format("the JSON is nested more than {} levels deep", max_json_depth));
        }
        open_.push_back(make(kind));
        if (open_.size() == list_depth_) {
            const auto found = handlers_.find(open_.back().key);
            handler_ =
                kind == Json::Kind::array && found != handlers_.end() ? &found->second : nullptr;
            values_before_rows_ = values_;
            if (handler_ != nullptr && shortcut_) {
                // The parser has read nothing beyond the bracket.
                position_.at += shortcut_({position_.at, position_.end}, position_.line);
            }
        } else if (open_.size() == list_depth_ + 1 && handler_ != nullptr) {
            open_.back().children.reserve(5);
        }
        return true;
    }

    bool close() {
        Json value = std::move(open_.back());
        open_.pop_back();
        return add(std::move(value));
    }

    bool add(Json value) {
        if (open_.empty()) {
            root_ = std::move(value);
        } else if (open_.size() == list_depth_ && handler_ != nullptr) {
            (*handler_)(value);
            values_ = values_before_rows_;
        } else {
            open_.back().children.push_back(std::move(value));
        }
        return true;
    }

    const Source& source_;
    const JsonRowHandlers& handlers_;
    const JsonShortcut& shortcut_;
    JsonPosition& position_;
    /// How many values are open, itself included, within a list whose rows are handed over.
    std::size_t list_depth_;
    const JsonRowHandlers::mapped_type* handler_ = nullptr;
    std::vector<Json> open_;
    std::string key_;
    std::string spelling_;
    Json root_;
    int values_ = 0;
    int values_before_rows_ = 0;
};

} // namespace

const Json* Json::find(std::string_view name) const {
    const Json* found = nullptr;
    for (const Json& member : members()) {
        if (member.key == name && std::exchange(found, &member) != nullptr) {
            source->fail(member.line, fmt::format("the key {} occurs twice", excerpt(name)));
        }
    }
    return found == nullptr || found->kind == Kind::null ? nullptr : found;
}

const Json& Json::at(std::string_view name) const {
    const Json* member = find(name);
    if (member == nullptr) {
        source->fail(line, fmt::format("\"{}\" is missing", name));
    }
    return *member;
}

void Json::require_list() const {
    if (kind != Kind::array) {
        fail("expected a list in [ ]");
    }
}

const std::vector<Json>& Json::elements() const {
    require_list();
    return children;
}

const std::vector<Json>& Json::members() const {
    if (kind != Kind::object) {
        fail("expected an object in { }");
    }
    return children;
}

const std::string& Json::string() const {
    if (kind != Kind::string && kind != Kind::number) {
        fail("expected a number or a text");
    }
    return text;
}

bool Json::boolean() const {
    if (kind != Kind::boolean) {
        fail("expected true or false");
    }
    return text == "true";
}

Decimal Json::decimal() const {
    const std::string_view digits = trim(string());
    const auto value = parse_decimal(digits);
    if (!value) {
        fail(decimal_fault(digits));
    }
    if (kind == Kind::string && digits.find(',') != std::string_view::npos &&
        may_group_thousands(digits)) {
        fail(thousands_fault(digits));
    }
    return *value;
}

double Json::real() const {
    const std::string_view digits = trim(string());
    double value = 0;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    if (error != std::errc{} || end != digits.data() + digits.size() || !std::isfinite(value)) {
        fail(fmt::format("{} is not a number", excerpt(digits)));
    }
    return value;
}

std::int64_t Json::whole(std::int64_t minimum, std::int64_t maximum) const {
    std::int64_t plain = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + string().size(), plain);
    const Decimal value =
        error == std::errc{} && end == text.data() + text.size() ? Decimal{plain, 0} : decimal();
    if (value.places != 0 || value.digits < minimum || value.digits > maximum) {
        fail(fmt::format("expected a whole number from {} to {}, not {}", minimum, maximum,
                         excerpt(text)));
    }
    return value.digits;
}

void Json::fail(std::string_view complaint) const {
    source->fail(line, key.empty() ? std::string(complaint)
                                   : fmt::format("in {}: {}", excerpt(written_key()), complaint));
}

Json parse_json(const Source& source, const JsonRowHandlers& handlers,
                const JsonShortcut& shortcut) {
    const std::optional<std::string> quoted = with_extreme_numbers_quoted(source.text);
    const std::string_view text = quoted ? *quoted : source.text;
    JsonPosition position{text.data(), text.data() + text.size()};
    JsonTreeBuilder builder(source, handlers, shortcut, position);
    nlohmann::json::sax_parse(LineCountingIterator(position), LineCountingIterator(position),
                              &builder, nlohmann::json::input_format_t::json, /*strict=*/true,
                              /*ignore_comments=*/true);
    return builder.take_root();
}

} // namespace flexshop::io
