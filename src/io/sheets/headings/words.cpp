#include "io/sheets/headings/words.hpp"

#include "flexshop/model/error.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <unordered_map>

namespace flexshop::io {
namespace {

constexpr std::size_t longest_word_bytes = 32;

struct RoleFacts {
    Role role;
    std::string_view name;
    bool choosable = false;
    std::string_view unsupported;
};

constexpr std::array<RoleFacts, 23> role_facts{{
    {Role::job, "job", true},
    {Role::part, "part", true},
    {Role::operation, "operation", true},
    {Role::step, "step", true},
    {Role::machine, "machine", true},
    {Role::duration, "duration", true},
    {Role::setup, "setup", true, "setup times are not supported in this format"},
    {Role::quantity, "quantity", true},
    {Role::unit, "unit", true},
    {Role::instance, "instance", true},
    {Role::ignore, "ignore", true},
    {Role::start, "start"},
    {Role::end, "end"},
    {Role::release, "release", true, "release times are not supported in this format"},
    {Role::due, "due", true},
    {Role::weight, "weight", true},
    {Role::family, "family", true},
    {Role::initial_family, "initial-family", true},
    {Role::pausable, "pausable", true},
    {Role::wait, "wait", true, "transport times and time lags are not supported in this format"},
    {Role::predecessors, "predecessors", true, "jobs must be chains in this format"},
    {Role::shifts, "shifts", true},
    {Role::downtime, "downtime", true, "machines must always be available in this format"},
}};

RoleFacts facts_of(Role role) {
    const auto* found = std::find_if(role_facts.begin(), role_facts.end(),
                                     [&](const RoleFacts& facts) { return facts.role == role; });
    return found == role_facts.end() ? RoleFacts{role} : *found;
}

/// In the order of the table.
const std::vector<Word>& meanings_of(std::string_view spelling) {
    struct Entry {
        Role role;
        Term term;
        std::string_view words;
    };
    static const auto dictionary = [] {
        std::unordered_map<std::string_view, std::vector<Word>> words;
        int rank = 0;
        for (Entry entry : std::initializer_list<Entry>{
#include "io/sheets/headings/words.inc"
             }) {
            while (!entry.words.empty()) {
                const std::string_view word = entry.words.substr(0, entry.words.find(' '));
                words[word].push_back({entry.role, entry.term, rank++});
                entry.words.remove_prefix(std::min(word.size() + 1, entry.words.size()));
            }
        }
        return words;
    }();
    static const std::vector<Word> unknown;
    const auto found = dictionary.find(spelling);
    return found == dictionary.end() ? unknown : found->second;
}

} // namespace

const Word* find_heading_word(std::string_view spelling) {
    const std::vector<Word>& meanings = meanings_of(spelling);
    return meanings.empty() || meanings.front().term >= Term::route ? nullptr : meanings.data();
}

bool means(std::string_view text, Term term) {
    if (text.empty() || text.size() > longest_word_bytes || is_digit(text.back())) {
        return false;
    }
    std::string spelling = folded(text);
    std::erase(spelling, ' ');
    const std::vector<Word>& meanings = meanings_of(spelling);
    return std::any_of(meanings.begin(), meanings.end(),
                       [&](const Word& word) { return word.term == term; });
}

std::vector<std::string_view> tokens_of(std::string_view text) {
    const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c & 0x80) != 0; };
    std::vector<std::string_view> tokens;
    while (!text.empty()) {
        const auto* end = is_digit(text.front())
                              ? std::find_if_not(text.begin(), text.end(), is_digit)
                              : std::find_if_not(text.begin(), text.end(), is_letter);
        if (end != text.begin()) {
            tokens.emplace_back(text.begin(), end);
        } else if (text.front() == '/') {
            tokens.emplace_back("per");
        }
        text.remove_prefix(std::max<std::ptrdiff_t>(end - text.begin(), 1));
    }
    return tokens;
}

TimeUnit time_unit_of(std::string_view word) {
    for (const Word& meaning : meanings_of(word)) {
        if (meaning.term >= Term::seconds && meaning.term <= Term::weeks) {
            return static_cast<TimeUnit>(1 + static_cast<int>(meaning.term) -
                                         static_cast<int>(Term::seconds));
        }
    }
    return TimeUnit::none;
}

std::string_view to_string(TimeUnit unit) {
    constexpr std::array<std::string_view, 6> names{"",      "seconds", "minutes",
                                                    "hours", "days",    "weeks"};
    return names[static_cast<std::size_t>(unit)];
}

std::string_view to_string(Role role) {
    return facts_of(role).name;
}

Role choosable_role(std::string_view name) {
    std::string names;
    for (const RoleFacts& facts : role_facts) {
        if (facts.choosable && facts.name == lower_case(name)) {
            return facts.role;
        }
        if (facts.choosable) {
            names += (names.empty() ? "" : ", ") + std::string(facts.name);
        }
    }
    throw InputError(
        fmt::format("--column: unknown role {}; the roles are {}", excerpt(name), names));
}

std::string_view unsupported_cause(Role role) {
    return facts_of(role).unsupported;
}

} // namespace flexshop::io
