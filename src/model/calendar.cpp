#include "model/calendar.hpp"

namespace flexshop {

MachineCalendar::MachineCalendar(std::span<const Period> unavailable, Time until) {
    const auto last = std::ranges::upper_bound(unavailable, until, {}, &Period::begin);
    periods_.reserve(last - unavailable.begin() + 2);
    periods_.push_back({-1, -1});
    periods_.insert(periods_.end(), unavailable.begin(), last);
    periods_.push_back({never, never});
}

Period MachineCalendar::earliest_run(Time time, Time work, bool pausable) const {
    int hint = 0;
    const Time start = first_fit(time, pausable ? std::min<Time>(work, 1) : work, hint);
    return {start, after_work(start, work, hint)};
}

Time MachineCalendar::before_work(Time end, Time work) const {
    const std::span<const Period> pauses = pauses_in({0, end});
    for (auto last = pauses.rbegin(); work > 0 && last != pauses.rend() && end - work < last->end;
         ++last) {
        work -= std::max<Time>(0, end - last->end);
        end = last->begin;
    }
    return std::max<Time>(0, end - work);
}

std::vector<Period> MachineCalendar::working_parts(Period period) const {
    if (period.begin == period.end) {
        return {period};
    }
    std::vector<Period> parts;
    for (const Period& pause : pauses_in(period)) {
        if (period.begin < pause.begin) {
            parts.push_back({period.begin, pause.begin});
        }
        period.begin = pause.end;
    }
    if (period.begin < period.end) {
        parts.push_back(period);
    }
    return parts;
}

Time MachineCalendar::working_time(Period period) const {
    Time time = period.end - period.begin;
    for (const Period& pause : pauses_in(period)) {
        time -= std::min(pause.end, period.end) - std::max(pause.begin, period.begin);
    }
    return time;
}

std::span<const Period> MachineCalendar::pauses_in(Period period) const {
    int hint = 0;
    const Period* first = seek(period.begin, hint);
    return {first,
            std::ranges::lower_bound(first, &periods_.back(), period.end, {}, &Period::begin)};
}

std::vector<MachineCalendar> calendars_of(const Instance& instance, Time until) {
    std::vector<MachineCalendar> calendars;
    calendars.reserve(instance.machine_count());
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        calendars.emplace_back(instance.machine_terms(machine).unavailable, until);
    }
    return calendars;
}

} // namespace flexshop
