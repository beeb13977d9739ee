#include "flexshop/search/monitor.hpp"

#include <algorithm>

namespace flexshop {
namespace {

constexpr double heartbeat_seconds = 0.001;
constexpr std::size_t most_events = 512;

/// Appends `event`; a full list first loses every other entry of its older half.
template <class Event> void append_thinning(std::vector<Event>& events, const Event& event) {
    if (events.size() == most_events) {
        std::size_t kept = 0;
        for (std::size_t index = 0; index < most_events; ++index) {
            if (index % 2 == 0 || index >= most_events / 2) {
                events[kept++] = events[index];
            }
        }
        events.resize(kept);
    }
    events.push_back(event);
}

} // namespace

Monitor::Monitor(Limits limits, Time lower_bound, Clock::time_point start)
    : limits_(limits), bounds_{{0, lower_bound}}, start_(start) {}

bool Monitor::should_stop() {
    const double now = seconds();
    if (limits_.seconds && now >= *limits_.seconds) {
        stop(StopReason::time_limit);
    }
    if (heartbeat_ && now >= next_heartbeat_) {
        next_heartbeat_ = now + heartbeat_seconds;
        heartbeat_();
    }
    return stopped();
}

void Monitor::offer(const Individual& individual) {
    if (best_ && !is_better(individual, *best_)) {
        return;
    }
    if (!best_ || individual.value() < best_->value()) {
        append_thinning(report_.improvements, Improvement{seconds(), individual.value()});
    }
    best_ = individual;
    if (individual.value() <= lower_bound()) {
        stop(StopReason::lower_bound);
    } else if (limits_.target && individual.value() <= *limits_.target) {
        stop(StopReason::target);
    }
}

void Monitor::raise_bound(Time bound, BoundSource source) {
    if (bound > lower_bound()) {
        append_thinning(bounds_, BoundRise{seconds(), bound});
        bound_source_ = source;
    } else if (bound == lower_bound() && source == BoundSource::static_bound) {
        bound_source_ = source;
    }
    if (best_ && best_->value() <= lower_bound()) {
        stop(StopReason::lower_bound);
    }
}

void Monitor::stop(StopReason reason) {
    if (!stopped()) {
        stop_reason_ = reason;
    }
}

void Monitor::end_generation() {
    ++report_.generations;
    if (limits_.generations && report_.generations >= *limits_.generations) {
        stop(StopReason::generations);
    }
}

double Monitor::progress() const {
    if (limits_.generations) {
        return static_cast<double>(report_.generations) / static_cast<double>(*limits_.generations);
    }
    return limits_.seconds ? std::min(1.0, seconds() / *limits_.seconds) : 0;
}

void Monitor::record_arrival(int from_rank, Time makespan) {
    ++report_.migrants_accepted;
    append_thinning(report_.arrivals, Arrival{seconds(), from_rank, makespan});
}

} // namespace flexshop
