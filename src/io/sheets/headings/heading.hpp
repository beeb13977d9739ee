#pragma once

#include "io/sheets/headings/words.hpp"

#include <cstdint>
#include <string_view>

namespace flexshop::io {

/// What a time is the time of.
enum class Basis : std::uint8_t { unstated, cycle, piece, whole };

/// What is said of a time, as in "min/pc".
struct Measure {
    TimeUnit unit = TimeUnit::none;
    Basis basis = Basis::unstated;
    /// 100 in "min per 100 pieces".
    int pieces = 1;
    /// Such as "pieces per hour", which is no time.
    bool is_rate = false;

    /// With what `other` says where this says nothing.
    [[nodiscard]] Measure or_else(const Measure& other) const;
};

/// What the words of a column's heading say.
struct Heading {
    Role role = Role::none;
    /// Of the word that gave the role.
    Meaning meaning = Meaning::plain;
    /// Lower is better: "job" beats "Job ID", which beats "Order".
    int rank = 0;
    /// 2 in "Machine 2" and in "Machine B"; -1 without one.
    int number = -1;
    bool is_alternative = false;
    bool is_identifier = false;
    bool is_total = false;
    Measure measure;

    [[nodiscard]] bool is_numbered() const { return number >= 0; }
    /// "Stage 2" and "T1" may be any title for a machine or a step, and "Setup 2" may not.
    [[nodiscard]] bool is_numbered_title() const {
        return is_numbered() && (names_or_counts(role) || role == Role::duration);
    }
};

/// A heading has a role only if all its words are known. In brackets anything may follow.
[[nodiscard]] Heading parse_heading(std::string_view title);

/// Passes over the words that it does not know.
[[nodiscard]] Measure parse_measure(std::string_view text);

} // namespace flexshop::io
