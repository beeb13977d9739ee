#include "prover/shop/downtime.hpp"

#include "search/shape.hpp"

namespace flexshop::prover {

Downtime::Downtime(Trail& trail, const Variables& variables, const Shop& shop, int horizon)
    : trail_(trail), variables_(variables), shop_(shop), horizon_(horizon) {
    if (!has_downtime(shop.instance)) {
        return;
    }
    for (int machine = 0; machine < shop.instance.machine_count(); ++machine) {
        std::vector<Period> periods;
        std::vector<Period> mirrored;
        for (const auto& [begin, end] : shop.instance.machine_terms(machine).unavailable) {
            if (begin < horizon) {
                periods.push_back({begin, std::min<Time>(end, horizon)});
                mirrored.push_back({horizon - periods.back().end, horizon - begin});
            }
        }
        std::ranges::reverse(mirrored);
        calendars_[0].emplace_back(periods);
        calendars_[1].emplace_back(mirrored);
    }
}

std::pair<int, int> Downtime::earliest_run(const Task& task, int direction, int early) const {
    const int origin = direction * horizon_;
    const auto [start, end] = calendars_[direction][task.machine].earliest_run(
        std::max(0, origin + early), task.duration, shop_.timing.is_pausable(task.operation));
    return {start - origin, end - origin};
}

bool Downtime::follow_calendars(int operation) {
    for (const Task& task : variables_.tasks_of(operation)) {
        for (int direction = 0; direction < 2 && !trail_.fails(task.present); ++direction) {
            const Point start = direction == 0 ? task.start : -task.end;
            const Point end = direction == 0 ? task.end : -task.start;
            const auto [first, last] = earliest_run(task, direction, trail_.low(start));
            work_ += 16;
            if (trail_.holds(task.present) ? first <= trail_.low(start) && last <= trail_.low(end)
                                           : last <= trail_.high(end)) {
                continue;
            }
            // Any start after that of the last run that ends sooner has the same outcome.
            const Literal too_late = start.at_least(std::min(
                trail_.low(start), 1 - earliest_run(task, 1 - direction, 1 - last).second));
            if (!trail_.holds(task.present)) {
                trail_.set_open(~task.present,
                                Reason::from(too_late, end.at_most(trail_.high(end))));
            } else if (!trail_.set(start.at_least(first), Reason::from(too_late, task.present)) ||
                       !trail_.set(end.at_least(last), Reason::from(too_late, task.present))) {
                return false;
            }
        }
    }
    return true;
}

} // namespace flexshop::prover
