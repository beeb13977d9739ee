#include "io/sheets/headings/unused_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace flexshop::io {
namespace {

constexpr std::size_t max_unused_named = 8;

/// These mark a constraint wherever they occur in a name.
constexpr std::array<std::pair<std::string_view, Role>, 16> constraint_parts{{
    {"setup", Role::setup},
    {"changeover", Role::setup},
    {"release", Role::release},
    {"earliest", Role::release},
    {"arrival", Role::release},
    {"readytime", Role::release},
    {"transport", Role::wait},
    {"traveltime", Role::wait},
    {"timelag", Role::wait},
    {"minlag", Role::wait},
    {"maxlag", Role::wait},
    {"downtime", Role::downtime},
    {"unavailab", Role::downtime},
    {"predecessor", Role::predecessors},
    {"successor", Role::predecessors},
    {"dependson", Role::predecessors},
}};

} // namespace

Role constraint_in(std::string_view name) {
    const std::string keyword = keyword_of(name);
    const auto holds = [&](std::string_view part) {
        return keyword.find(part) != std::string::npos;
    };
    if (holds("note") || holds("comment") || holds("remark")) {
        return Role::none;
    }
    const auto* found = std::find_if(constraint_parts.begin(), constraint_parts.end(),
                                     [&](const auto& entry) { return holds(entry.first); });
    return found == constraint_parts.end() ? Role::none : found->second;
}

bool binds(Role constraint, std::string_view value) {
    if (constraint == Role::predecessors) {
        return !value.empty() && !means(value, Term::nothing);
    }
    return constraint != Role::none && value.find_first_of("123456789") != std::string_view::npos;
}

void UnusedFields::note(std::string_view name, std::string_view value, int line) {
    if (value.empty()) {
        return;
    }
    if (const Role constraint = constraint_in(name); binds(constraint, value)) {
        source_.fail(line, fmt::format("the key {} is in use, but {}; remove the key to solve "
                                       "without it",
                                       excerpt(name), unsupported_cause(constraint)));
    }
    if (std::find(names_.begin(), names_.end(), name) == names_.end()) {
        first_line_ = names_.empty() ? line : first_line_;
        has_more_ = names_.size() == max_unused_named;
        if (!has_more_) {
            names_.emplace_back(name);
        }
    }
}

void UnusedFields::note_values(std::string_view key, const Json& value) {
    note(key, value.text, value.line);
    for (const Json& child : value.children) {
        note_values(key, child);
    }
}

void UnusedFields::note_other_keys(const Json& object,
                                   std::initializer_list<std::string_view> known) {
    for (const Json& member : object.members()) {
        if (std::find(known.begin(), known.end(), member.key) == known.end()) {
            note_values(member.key, member);
        }
    }
}

void UnusedFields::report(const Warn& warn) const {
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
