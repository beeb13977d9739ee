#include "io/instances/unused_fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace flexshop::io {
namespace {

constexpr std::size_t max_unused_named = 8;
constexpr std::string_view no_precedences = "jobs must be chains, given by their operations' order";

/// A part of a name, and why data under such a name is refused.
constexpr std::array<std::pair<std::string_view, std::string_view>, 15> constraint_words{{
    {"setup", "setup times are not supported"},
    {"changeover", "setup times are not supported"},
    {"release", "release times are not supported"},
    {"earliest", "release times are not supported"},
    {"readytime", "release times are not supported"},
    {"transport", "transport times are not supported"},
    {"traveltime", "transport times are not supported"},
    {"timelag", "time lags are not supported"},
    {"minlag", "time lags are not supported"},
    {"maxlag", "time lags are not supported"},
    {"downtime", "machines must always be available"},
    {"unavailab", "machines must always be available"},
    {"predecessor", no_precedences},
    {"successor", no_precedences},
    {"dependson", no_precedences},
}};

} // namespace

void UnusedFields::note(std::string_view name, std::string_view value, int line) {
    if (value.empty()) {
        return;
    }
    const std::string keyword = keyword_of(name);
    const auto holds = [&](std::string_view part) {
        return keyword.find(part) != std::string::npos;
    };
    if (!holds("note") && !holds("comment") && !holds("remark")) {
        for (const auto& [part, cause] : constraint_words) {
            if (holds(part) && (value.find_first_of("123456789") != std::string_view::npos ||
                                (cause == no_precedences && value != "-"))) {
                source_.fail(line, fmt::format("the {0} {1} is in use, but {2}; remove the {0} to "
                                               "solve without it",
                                               noun_, excerpt(name), cause));
            }
        }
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
    warn(source_.at(first_line_,
                    fmt::format("ignoring the {}{} {}{}", noun_, names_.size() > 1 ? "s" : "", list,
                                has_more_ ? " and more" : "")));
}

} // namespace flexshop::io
