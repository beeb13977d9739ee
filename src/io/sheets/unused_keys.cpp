#include "io/sheets/unused_keys.hpp"

#include "io/sheets/headings/words.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {

void UnusedKeys::note(std::string_view key, const Json& value) {
    constexpr std::size_t most_named = 8;
    for (const Json& child : value.children) {
        note(key, child);
    }
    if (value.text.empty()) {
        return;
    }
    if (const Role constraint = constraint_in(key); binds(constraint, value.text)) {
        source_.fail(value.line,
                     fmt::format("the key {} is in use, but {}; remove the key to solve without it",
                                 excerpt(key), traits_of(constraint).unsupported));
    }
    if (std::ranges::find(names_, key) == names_.end()) {
        first_line_ = names_.empty() ? value.line : first_line_;
        has_more_ = names_.size() == most_named;
        if (!has_more_) {
            names_.emplace_back(key);
        }
    }
}

void UnusedKeys::note_other_keys(const Json& object,
                                 std::initializer_list<std::string_view> known) {
    for (const Json& member : object.members()) {
        if (std::ranges::find(known, member.key) == known.end()) {
            note(member.key, member);
        }
    }
}

void UnusedKeys::report(const Warn& warn) const {
    if (names_.empty() || !warn) {
        return;
    }
    std::string list;
    for (const std::string& name : names_) {
        list += (list.empty() ? "" : ", ") + (name.empty() ? "without a name" : excerpt(name));
    }
    warn(
        source_.at(first_line_, fmt::format("ignoring the key{} {}{}", names_.size() > 1 ? "s" : "",
                                            list, has_more_ ? " and more" : "")));
}

} // namespace flexshop::io
