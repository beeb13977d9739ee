#include "parallel/failure_detector.hpp"

#include "flexshop/model/error.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdlib>
#include <limits>

namespace flexshop {
namespace {

constexpr double default_timeout = 20;
constexpr double longest_timeout = 1e9;
constexpr double pings_per_timeout = 20;
constexpr double longest_ping_interval = 1;
constexpr double milliseconds_per_second = 1000;

} // namespace

double usual_timeout() {
    const char* text = std::getenv("FLEXSHOP_SILENCE_SECONDS");
    if (text == nullptr || *text == '\0') {
        return default_timeout;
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

FailureDetector::FailureDetector(int watched, double timeout, Clock::time_point now)
    : timeout_(std::min(timeout, longest_timeout)), last_poll_(now), heard_(watched) {}

double FailureDetector::ping_interval() const {
    return std::min(longest_ping_interval, timeout_ / pings_per_timeout);
}

void FailureDetector::listen_until(Clock::time_point now) {
    listened_ += std::min(std::chrono::duration<double>(now - last_poll_).count(), ping_interval());
    last_poll_ = now;
}

void FailureDetector::hear(int source) {
    if (source < std::ssize(heard_)) {
        heard_[source] = listened_;
    }
}

bool FailureDetector::is_silent(int rank) const {
    return listened_ - heard_.at(rank) > timeout_;
}

bool FailureDetector::take_due_ping() {
    if (listened_ < next_ping_) {
        return false;
    }
    next_ping_ = std::numeric_limits<double>::infinity();
    return true;
}

std::vector<std::int64_t> FailureDetector::findings() const {
    std::vector<std::int64_t> numbers(lost_.begin(), lost_.end());
    numbers.push_back(static_cast<std::int64_t>(timeout_ * milliseconds_per_second) + 1);
    return numbers;
}

void FailureDetector::learn(const std::vector<std::int64_t>& findings) {
    timeout_ = static_cast<double>(findings.at(findings.size() - 1)) / milliseconds_per_second;
    lost_.assign(findings.begin(), findings.end() - 1);
    next_ping_ = listened_ + ping_interval();
}

bool FailureDetector::give_up_on_silent_ranks() {
    if (listened_ < next_review_) {
        return false;
    }
    next_review_ = listened_ + ping_interval();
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
