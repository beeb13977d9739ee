#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

/// The words that people write in tables, in six languages. words.inc lists them.
namespace flexshop::io {

/// What a column holds. Where a heading has words of several roles, as "Machine setup time" has,
/// the last of them here is its role.
enum class Role : std::uint8_t {
    none,
    job,
    /// Tells the jobs of one order apart, or is the job where no other column is.
    part,
    operation,
    /// Numbers that put a job's operations in order.
    step,
    machine,
    unit,
    quantity,
    duration,
    setup,
    shifts,
    start,
    end,
    family,
    /// What a machine is set up for at the start.
    initial_family,
    pausable,
    weight,
    due,
    release,
    wait,
    downtime,
    predecessors,
    instance,
    /// Known to be of no use, and so no machine's name.
    other,
    /// Set aside by the user.
    ignore,
};

/// What a word says besides, or instead of, a role.
enum class Term : std::uint8_t {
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
};

struct Word {
    Role role = Role::none;
    Term term = Term::plain;
    /// Lower is the better name for its role.
    int rank = 0;
};

/// `spelling` is folded, and has no spaces.
[[nodiscard]] const Word* find_heading_word(std::string_view spelling);
/// Whether the whole of `text` is a word for `term`, whatever its case, accents and spaces.
[[nodiscard]] bool means(std::string_view text, Term term);
/// The runs of letters and the runs of digits in folded text, with "per" for a slash.
[[nodiscard]] std::vector<std::string_view> tokens_of(std::string_view text);

enum class TimeUnit : std::uint8_t { none, seconds, minutes, hours, days, weeks };

[[nodiscard]] TimeUnit time_unit_of(std::string_view word);
/// "minutes"; empty for none.
[[nodiscard]] std::string_view to_string(TimeUnit unit);

[[nodiscard]] std::string_view to_string(Role role);
/// By name, among those that --column can give. Throws InputError.
[[nodiscard]] Role choosable_role(std::string_view name);
/// Why a key of this role cannot be left out of the problem; empty if it can.
[[nodiscard]] std::string_view unsupported_cause(Role role);

} // namespace flexshop::io
