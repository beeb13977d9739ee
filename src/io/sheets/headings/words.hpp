#pragma once

#include "io/sheets/headings/roles.hpp"
#include "io/text/time_units.hpp"

#include <cstdint>
#include <string_view>

/// The words that people write in tables, in six languages. words.inc lists them.
namespace flexshop::io {

/// What a word says besides, or instead of, a role.
enum class Meaning : std::uint8_t {
    plain,
    order,
    order_or_step,
    /// An operation, or the job where another column is the operation.
    task,
    /// Stands for its role only before a number, as in M1.
    letter,
    /// Usually, but not surely, the time for one piece.
    cycle,
    /// Near its role, but may mean something else, as a queue time comes before its operation.
    unclear,
    remark,
    filler,
    identifier,
    name,
    date,
    alternative,
    per,
    each,
    total,
    seconds,
    minutes,
    hours,
    days,
    weeks,
    // The rest occurs in cells and in the names of sheets, not in headings.
    route,
    nothing,
    cannot,
    can,
    undecided,
    either,
    both,
    ditto,
    every,
    always,
    from,
    to,
    settings,
    objective,
    makespan,
    tardiness,
    flow_time,
    /// Says nothing in the title of a table.
    caption,
    weekday,
    monday,
    tuesday,
    wednesday,
    thursday,
    friday,
    saturday,
    sunday,
    // These qualify a word that has another meaning first.
    /// Short, but may still be joined to any other word.
    prefix,
    /// Short, but may still end another word.
    suffix,
    /// Only a filler before another word: "of" alone is an order in French, and "Std" hours.
    particle,
    /// Short, but still no machine's name.
    label,
    /// Gives its role to any name that contains it.
    fragment,
};

struct Word {
    Role role = Role::none;
    Meaning meaning = Meaning::plain;
    /// Lower is the better name for its role.
    int rank = 0;
};

/// `spelling` is folded, and has no spaces.
[[nodiscard]] const Word* find_heading_word(std::string_view spelling);
[[nodiscard]] bool has_meaning(std::string_view spelling, Meaning meaning);
/// Whether the whole of `text` is a word for `meaning`, whatever its case, accents and spaces.
[[nodiscard]] bool means(std::string_view text, Meaning meaning);

/// The constraint that the name of a column, a key or a sheet speaks of, or Role::none.
[[nodiscard]] Role constraint_in(std::string_view name);
/// Whether `value` makes such a constraint bind.
[[nodiscard]] bool binds(Role constraint, std::string_view value);

} // namespace flexshop::io
