#include "io/sheets/headings/heading.hpp"

#include "io/text/decimal.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"

#include <algorithm>
#include <optional>
#include <span>

namespace flexshop::io {
namespace {

constexpr std::size_t longest_heading_bytes = 100;
/// Puts "Operation time" behind every plain word for a duration.
constexpr int compound_rank = 100'000;

/// A known word, or else a number.
struct HeadingPiece {
    std::string spelling;
    Word word;
    int number = -1;
};
using HeadingPieces = std::vector<HeadingPiece>;

/// Cuts tokens of letters into the fewest known words. Those may span tokens, as "work center"
/// does, or share one, as in German and Chinese. Short words would fit anywhere, so they may not.
bool append_words(std::span<const std::string_view> tokens, HeadingPieces& pieces) {
    std::string letters;
    std::vector<bool> is_border{true};
    for (const std::string_view token : tokens) {
        letters += token;
        is_border.resize(letters.size());
        is_border.push_back(true);
    }
    const std::size_t size = letters.size();
    // By position: how many words the rest takes, and where the first of them ends.
    std::vector<std::pair<std::size_t, std::size_t>> best(size + 1, {size + 1, 0});
    best[size].first = 0;
    for (std::size_t begin = size; begin-- > 0;) {
        for (std::size_t end = size; end > begin; --end) {
            if (best[end].first + 1 >= best[begin].first) {
                continue;
            }
            const std::string_view spelling = std::string_view(letters).substr(begin, end - begin);
            const Word* word = find_heading_word(spelling);
            if (word != nullptr &&
                (spelling.size() > 2 || has_meaning(spelling, Meaning::prefix) ||
                 (is_border[end] && (is_border[begin] || word->role == Role::none ||
                                     has_meaning(spelling, Meaning::suffix))))) {
                best[begin] = {best[end].first + 1, end};
            }
        }
    }
    if (best[0].first > size) {
        return false;
    }
    for (std::size_t begin = 0; begin < size; begin = best[begin].second) {
        const std::string spelling = letters.substr(begin, best[begin].second - begin);
        pieces.push_back({spelling, *find_heading_word(spelling)});
    }
    return true;
}

/// Nothing if a word is unknown and `strict`.
std::optional<HeadingPieces> pieces_of(std::string_view text, bool strict) {
    const std::vector<std::string_view> tokens = tokens_of(text);
    HeadingPieces pieces;
    for (auto first = tokens.begin(); first != tokens.end();) {
        if (has_digit(*first)) {
            const std::int64_t number = parse_whole(*first++).value_or(INT32_MAX);
            pieces.push_back(
                {.number = static_cast<int>(std::min<std::int64_t>(number, INT32_MAX))});
            continue;
        }
        const auto last = strict ? std::find_if(first, tokens.end(), has_digit) : first + 1;
        if (!append_words({first, last}, pieces) && strict) {
            return std::nullopt;
        }
        first = last;
    }
    // Some words depend on what follows them.
    for (std::size_t index = 0; index < pieces.size(); ++index) {
        HeadingPiece& piece = pieces[index];
        const HeadingPiece* next = index + 1 < pieces.size() ? &pieces[index + 1] : nullptr;
        if (next != nullptr && next->number < 0 && next->word.meaning != Meaning::per &&
            has_meaning(piece.spelling, Meaning::particle)) {
            piece = {"", {Role::none, Meaning::filler}};
        } else if (piece.word.meaning == Meaning::letter && (next == nullptr || next->number < 0)) {
            piece.word = {Role::none, Meaning::filler};
        }
    }
    return pieces;
}

Measure measure_of(const HeadingPieces& pieces) {
    Measure measure;
    bool after_per = false;
    for (const auto& [spelling, word, number] : pieces) {
        const TimeUnit unit =
            word.meaning == Meaning::letter ? TimeUnit::none : time_unit_of(spelling);
        if (unit != TimeUnit::none && measure.unit == TimeUnit::none) {
            const Role counted = pieces.front().word.role;
            measure.is_rate = after_per && names_or_counts(counted) && counted != Role::none &&
                              counted != Role::job;
            measure.unit = unit;
        } else if (word.meaning == Meaning::per) {
            after_per = true;
        } else if (number > 0 && after_per) {
            measure.pieces = number;
            measure.basis = Basis::piece;
        } else if (word.meaning == Meaning::total || word.meaning == Meaning::order ||
                   word.role == Role::job) {
            measure.basis = Basis::whole;
        } else if (word.meaning == Meaning::each || word.role == Role::quantity ||
                   word.role == Role::unit || word.role == Role::part) {
            measure.basis = Basis::piece;
        } else if (word.meaning == Meaning::cycle) {
            measure.basis = std::max(measure.basis, Basis::cycle);
        }
    }
    return measure;
}

/// Gives the role of the word that prevails, and what the other words add to it.
Heading heading_of(const HeadingPieces& pieces) {
    const auto has = [&](Meaning meaning) {
        return std::ranges::any_of(
            pieces, [&](const auto& piece) { return piece.word.meaning == meaning; });
    };
    Heading heading{.is_alternative = has(Meaning::alternative),
                    .is_identifier = has(Meaning::identifier),
                    .is_total = has(Meaning::total),
                    .measure = measure_of(pieces)};
    Word main;
    int numbers = 0;
    for (const HeadingPiece& piece : pieces) {
        if (traits_of(piece.word.role).precedence > traits_of(main.role).precedence) {
            main = piece.word;
        }
        if (piece.number >= 0 && (piece.number != heading.measure.pieces || !has(Meaning::per))) {
            heading.number = piece.number;
            ++numbers;
        }
    }
    const auto other_words = std::ranges::count_if(pieces, [&](const auto& piece) {
        return (piece.word.role != Role::none && piece.word.rank != main.rank) ||
               piece.word.meaning == Meaning::total || piece.word.meaning == Meaning::each;
    });
    heading.role = main.role;
    heading.meaning = main.meaning;
    heading.rank = 3 * main.rank +
                   (has(Meaning::name)  ? 2
                    : pieces.size() > 1 ? 1
                                        : 0) +
                   compound_rank * static_cast<int>(other_words + (heading.is_total ? 2 : 0));

    const bool counts_things = std::ranges::any_of(pieces, [](const auto& piece) {
        return piece.word.role == Role::machine || piece.word.role == Role::operation;
    });
    if (numbers > 1) {
        heading.role = Role::none;
    } else if ((has(Meaning::date) &&
                (names_or_counts(main.role) || traits_of(main.role).is(RoleKind::length))) ||
               (main.role == Role::quantity && counts_things)) {
        heading.role = Role::other;
    } else if (numbers == 0 && names_or_counts(main.role) &&
               (has(Meaning::seconds) || has(Meaning::minutes) || has(Meaning::hours)) &&
               pieces.back().spelling.size() > 1) {
        heading.role = Role::duration; // "Minutes", "Machine hours"
        heading.rank += 2 * compound_rank;
    } else if (main.role == Role::operation && has(Meaning::order_or_step)) {
        heading.role = Role::step;
    } else if (main.role == Role::none && heading.is_alternative) {
        heading.role = Role::machine;
        heading.meaning = Meaning::alternative;
    }
    if (heading.role == Role::none && numbers == 0 &&
        std::ranges::any_of(pieces, [](const HeadingPiece& piece) {
            return piece.spelling.size() > 2 || has_meaning(piece.spelling, Meaning::label);
        })) {
        heading.role = Role::other; // "Name", "Total"
    }
    return heading;
}

/// "Machine B" is numbered too.
std::optional<Heading> lettered_heading(std::string_view text) {
    const std::size_t size = text.size();
    if (size < 3 || (text[size - 2] != ' ' && text[size - 2] != '_') || text.back() < 'a' ||
        text.back() > 'z') {
        return std::nullopt;
    }
    const auto pieces = pieces_of(text.substr(0, size - 2), true);
    Heading heading = pieces ? heading_of(*pieces) : Heading{};
    const bool is_unit = time_unit_of(text.substr(size - 1)) != TimeUnit::none;
    if (heading.is_numbered() ||
        (heading.role != Role::machine && (heading.role != Role::duration || is_unit))) {
        return std::nullopt;
    }
    heading.number = text.back() - 'a' + 1;
    return heading;
}

} // namespace

Measure Measure::or_else(const Measure& other) const {
    const Measure& based = basis == Basis::unstated ? other : *this;
    return {unit == TimeUnit::none ? other.unit : unit, based.basis, based.pieces,
            is_rate || other.is_rate};
}

Measure parse_measure(std::string_view text) {
    return measure_of(
        pieces_of(folded(text.substr(0, longest_heading_bytes)), false).value_or(HeadingPieces{}));
}

Heading parse_heading(std::string_view title) {
    if (title.empty() || looks_numeric(title)) {
        return {};
    }
    const std::string text = folded(title);
    const std::size_t bracket = std::min(text.find_first_of("(["), text.size());
    const std::string_view main = trim(std::string_view(text).substr(0, bracket));
    const std::string_view remark = std::string_view(text).substr(bracket);
    Heading heading;
    if (main.size() > longest_heading_bytes) {
        return heading;
    }
    if (const auto lettered = lettered_heading(main)) {
        heading = *lettered;
    } else if (const auto pieces = pieces_of(main, true)) {
        heading = heading_of(*pieces);
    }
    if (!traits_of(heading.role).has(RoleTraits::holds_times)) {
        heading.measure = {};
    }
    if (!remark.empty()) {
        heading.measure = parse_measure(remark).or_else(heading.measure);
        const std::vector<std::string_view> words = tokens_of(remark);
        heading.is_alternative =
            heading.is_alternative || (words.size() == 1 && means(words[0], Meaning::alternative));
        // "Weight (kg)" is a mass.
        heading.role = heading.role == Role::weight && !words.empty() ? Role::other : heading.role;
    }
    if (heading.measure.is_rate) {
        heading.role = Role::other;
    }
    return heading;
}

} // namespace flexshop::io
