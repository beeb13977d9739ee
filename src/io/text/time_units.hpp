#pragma once

#include "io/text/tokens.hpp"

#include <array>
#include <cstdint>
#include <string_view>
#include <unordered_map>

namespace flexshop::io {

/// From fine to coarse.
enum class TimeUnit : std::uint8_t { none, seconds, minutes, hours, days, weeks };

struct TimeUnitTraits {
    std::string_view name;
    double seconds = 1;
    /// Folded, in six languages.
    std::string_view words;
};

inline constexpr std::array<TimeUnitTraits, 6> time_units{{
    {},
    {"seconds", 1,
     "s ss sec secs second seconds sek sekunde sekunden seg segundo segundos seconde secondes 秒"},
    {"minutes", 60, "m mm mn min mins minute minutes minuten minuto minutos 分 分钟 分鐘"},
    {"hours", 3600,
     "h hh hr hrs hour hours std stunde stunden hora horas heure heures 小时 小時 时"},
    {"days", 86'400, "d day days tag tage dia dias jour jours 天 日"},
    {"weeks", 604'800, "wk week weeks woche wochen semana semanas semaine semaines 周"},
}};

[[nodiscard]] constexpr const TimeUnitTraits& traits_of(TimeUnit unit) {
    return time_units[static_cast<std::size_t>(unit)];
}

[[nodiscard]] inline std::string_view to_string(TimeUnit unit) {
    return traits_of(unit).name;
}

/// `word` is folded.
[[nodiscard]] inline TimeUnit time_unit_of(std::string_view word) {
    static const auto units = [] {
        std::unordered_map<std::string_view, TimeUnit> by_word;
        for (std::size_t index = 0; index < time_units.size(); ++index) {
            for (std::string_view words = time_units[index].words; !words.empty();) {
                by_word.emplace(take_until(words, ' '), static_cast<TimeUnit>(index));
            }
        }
        return by_word;
    }();
    const auto found = units.find(word);
    return found == units.end() ? TimeUnit::none : found->second;
}

} // namespace flexshop::io
