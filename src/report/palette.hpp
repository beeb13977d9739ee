#pragma once

#include <array>
#include <string_view>

namespace flexshop::palette {

struct Colour {
    std::string_view fill;
    /// For text and hatching on the fill.
    std::string_view ink;
};

/// Paul Tol's "muted" scheme with its pale grey, which readers with any common colour blindness
/// can tell apart. The light colours come first, as small charts then print better.
inline constexpr std::array<Colour, 10> colours{{
    {"#88ccee", "#000"},
    {"#cc6677", "#000"},
    {"#ddcc77", "#000"},
    {"#117733", "#fff"},
    {"#aa4499", "#fff"},
    {"#44aa99", "#000"},
    {"#332288", "#fff"},
    {"#999933", "#000"},
    {"#882255", "#fff"},
    {"#dddddd", "#000"},
}};

/// Each colour is used plain, striped and dotted. With more jobs than that, hatching would only
/// add noise: the plain colours repeat, and labels tell the jobs apart.
inline constexpr int distinct_jobs = 3 * colours.size();

/// Marks that belong to no job. Each also differs from a bar in its shape.
inline constexpr std::string_view off_shift = "#eceef1";
inline constexpr std::string_view downtime = "#7d8590";
inline constexpr std::string_view setup = "#30363d";
inline constexpr std::string_view late = "#e0130b";

} // namespace flexshop::palette
