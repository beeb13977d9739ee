#include "io/sheets/headings/words.hpp"

#include "io/text/names.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

namespace flexshop::io {
namespace {

constexpr std::size_t longest_word_bytes = 32;

struct WordRow {
    Role role;
    Meaning meaning;
    std::string_view words;
};

constexpr auto word_rows = std::to_array<WordRow>({
#include "io/sheets/headings/words.inc"
});

/// In the order of the table.
const std::vector<Word>& meanings_of(std::string_view spelling) {
    static const auto dictionary = [] {
        std::unordered_map<std::string_view, std::vector<Word>> words;
        int rank = 0;
        for (WordRow row : word_rows) {
            while (!row.words.empty()) {
                words[take_until(row.words, ' ')].push_back({row.role, row.meaning, rank++});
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
    return meanings.empty() || meanings.front().meaning >= Meaning::route ? nullptr
                                                                          : meanings.data();
}

bool has_meaning(std::string_view spelling, Meaning meaning) {
    return std::ranges::count(meanings_of(spelling), meaning, &Word::meaning) > 0;
}

bool means(std::string_view text, Meaning meaning) {
    if (text.empty() || text.size() > longest_word_bytes || is_digit(text.back())) {
        return false;
    }
    std::string spelling = folded(text);
    std::erase(spelling, ' ');
    return has_meaning(spelling, meaning);
}

Role constraint_in(std::string_view name) {
    const std::string keyword = keyword_of(name);
    for (WordRow row : word_rows) {
        while (row.meaning == Meaning::fragment && !row.words.empty()) {
            if (keyword.find(take_until(row.words, ' ')) != std::string::npos) {
                return row.role;
            }
        }
    }
    return Role::none;
}

bool binds(Role constraint, std::string_view value) {
    if (traits_of(constraint).has(RoleTraits::holds_names)) {
        return !value.empty() && !means(value, Meaning::nothing);
    }
    return constraint != Role::none && value.find_first_of("123456789") != std::string_view::npos;
}

} // namespace flexshop::io
