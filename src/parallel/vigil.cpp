#include "parallel/vigil.hpp"

#include "flexshop/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace flexshop {
namespace {

constexpr double default_patience = 20;
constexpr double longest_patience = 1e9;
constexpr double pulses_per_patience = 20;
constexpr double longest_pulse_interval = 1;
constexpr double milliseconds_per_second = 1000;

} // namespace

double usual_patience() {
    const char* text = std::getenv("FLEXSHOP_SILENCE_SECONDS");
    if (text == nullptr || *text == '\0') {
        return default_patience;
    }
    char* end = nullptr;
    const double seconds = std::strtod(text, &end);
    if (*end != '\0' || !(seconds > 0)) {
        throw InputError(
            fmt::format("FLEXSHOP_SILENCE_SECONDS must be a positive number, not '{}'", text));
    }
    return seconds;
}

std::string describe_silence(const std::vector<int>& ranks) {
    if (ranks.size() == 1) {
        return fmt::format("rank {} stopped answering", ranks.front());
    }
    return fmt::format("ranks {} and {} stopped answering",
                       fmt::join(ranks.begin(), ranks.end() - 1, ", "), ranks.back());
}

Vigil::Vigil(int watched, double patience, Clock::time_point now)
    : patience_(std::min(patience, longest_patience)), last_poll_(now), heard_(watched) {}

double Vigil::pulse_interval() const {
    return std::min(longest_pulse_interval, patience_ / pulses_per_patience);
}

void Vigil::attend(Clock::time_point now) {
    attended_ +=
        std::min(std::chrono::duration<double>(now - last_poll_).count(), pulse_interval());
    last_poll_ = now;
}

void Vigil::hear(int source) {
    if (source < std::ssize(heard_)) {
        heard_[source] = attended_;
    }
}

bool Vigil::is_silent(int rank) const {
    return attended_ - heard_.at(rank) > patience_;
}

bool Vigil::take_due_pulse() {
    if (attended_ < next_pulse_) {
        return false;
    }
    next_pulse_ = std::numeric_limits<double>::infinity();
    return true;
}

std::vector<std::int64_t> Vigil::findings() const {
    std::vector<std::int64_t> numbers(lost_.begin(), lost_.end());
    numbers.push_back(static_cast<std::int64_t>(patience_ * milliseconds_per_second) + 1);
    return numbers;
}

void Vigil::learn(const std::vector<std::int64_t>& findings) {
    patience_ = static_cast<double>(findings.at(findings.size() - 1)) / milliseconds_per_second;
    lost_.assign(findings.begin(), findings.end() - 1);
    next_pulse_ = attended_ + pulse_interval();
}

bool Vigil::give_up_on_silent_ranks() {
    if (attended_ < next_review_) {
        return false;
    }
    next_review_ = attended_ + pulse_interval();
    const std::size_t before = lost_.size();
    for (int rank = 1; rank < std::ssize(heard_); ++rank) {
        const auto place = std::lower_bound(lost_.begin(), lost_.end(), rank);
        if (is_silent(rank) && (place == lost_.end() || *place != rank)) {
            lost_.insert(place, rank);
        }
    }
    return lost_.size() > before;
}

} // namespace flexshop
