#include "prover/shop/machines.hpp"

#include <algorithm>
#include <utility>

namespace flexshop::prover {
namespace {

constexpr int long_ago = -2 * largest_value;

} // namespace

void Machines::build(int machine_count, bool has_pairs) {
    has_pairs_ = has_pairs;
    machines_.resize(machine_count);
    placed_.assign(variables_.operation_count(), -1);
    reach_.resize(precedences_.side_count());
    guards_.resize(precedences_.side_count(), never);
    for (const Task& task : variables_.tasks) {
        if (!trail_.is_fixed(task.present.side)) {
            machines_[task.machine].optional.push_back(item_of(variables_.index_of(task), false));
        }
    }
}

Machines::Item Machines::item_of(int task, bool mirrored) const {
    const Task& it = variables_.tasks[task];
    return {0, 0, it.duration, task, mirrored ? -it.end : it.start, mirrored ? -it.start : it.end};
}

void Machines::place(int task) {
    const Task& it = variables_.tasks[task];
    placed_[it.operation] = task;
    placings_.emplace_back(task, trail_.level());
    for (const int direction : {0, 1}) {
        machines_[it.machine].placed[direction].push_back(item_of(task, direction == 1));
        wake(it.operation, direction);
    }
}

void Machines::backtrack() {
    for (; !placings_.empty() && placings_.back().second > trail_.level(); placings_.pop_back()) {
        const int task = placings_.back().first;
        placed_[variables_.tasks[task].operation] = -1;
        for (std::vector<Item>& items : machines_[variables_.tasks[task].machine].placed) {
            items.erase(std::ranges::find(items, task, &Item::task));
        }
    }
    for (const int queue : {0, 1}) {
        for (const int machine : stale_[queue]) {
            machines_[machine].stale[queue] = false;
        }
        stale_[queue].clear();
    }
}

void Machines::make_stale(int machine, int queue) {
    if (!machines_[machine].stale[queue]) {
        machines_[machine].stale[queue] = true;
        stale_[queue].push_back(machine);
    }
}

void Machines::wake(int operation, int direction) {
    if (placed_[operation] >= 0) {
        machines_[variables_.tasks[placed_[operation]].machine].moved[direction] = true;
        make_stale(variables_.tasks[placed_[operation]].machine, 0);
        return;
    }
    for (const Task& task : variables_.tasks_of(operation)) {
        if (!trail_.fails(task.present)) {
            make_stale(task.machine, 1);
        }
    }
}

bool Machines::propagate() {
    const int queue = stale_[0].empty() ? 1 : 0;
    const int index = stale_[queue].front();
    stale_[queue].pop_front();
    Machine& machine = machines_[index];
    machine.stale[queue] = false;
    for (std::vector<Item>& items : machine.placed) {
        refresh(items);
    }
    if (queue == 1) {
        rule_out_tasks(index);
        return true;
    }
    if (!machine.optional.empty()) {
        make_stale(index, 1);
    }
    const std::array moved = std::exchange(machine.moved, {});
    for (const auto rule :
         {has_pairs_ ? &Machines::add_up_predecessors : &Machines::detect_predecessors,
          &Machines::find_edges}) {
        for (const int direction : {0, 1}) {
            // With pairs, the rules gain little in a direction whose starts have not moved.
            if ((moved[direction] || !has_pairs_) && !(this->*rule)(index, direction)) {
                return false;
            }
        }
    }
    return true;
}

void Machines::refresh(std::vector<Item>& items) {
    // The order changes little from one call to the next, so insertion is quickest until it has
    // proved otherwise.
    std::ptrdiff_t moves_left = 16 * std::ssize(items);
    for (auto next = items.begin(); next != items.end(); ++next) {
        next->early = trail_.low(next->start);
        next->late = trail_.high(next->end);
        if (moves_left > 0 && next != items.begin() && next[-1].early > next->early) {
            const Item item = *next;
            auto place = next;
            for (; place != items.begin() && place[-1].early > item.early; --place, --moves_left) {
                *place = place[-1];
            }
            *place = item;
        }
    }
    work_ += 18 * std::ssize(items) - moves_left;
    if (moves_left <= 0) {
        std::ranges::stable_sort(items, {}, &Item::early);
    }
}

template <class Included>
int Machines::choose(const std::vector<Item>& items, int end, const Item* extra,
                     Included included) {
    chosen_.clear();
    int work = extra != nullptr ? extra->duration : 0;
    const int latest = extra != nullptr ? extra->early : -long_ago;
    for (auto item = items.rbegin(); item != items.rend(); ++item, ++work_) {
        if (&*item != extra && included(*item)) {
            chosen_.push_back(&*item);
            work += item->duration;
            if (std::min(latest, item->early) + work >= end) {
                break;
            }
        }
    }
    return work;
}

void Machines::store_starts(int early) {
    for (const Item* item : chosen_) {
        trail_.store(item->start.at_least(early));
    }
}

void Machines::store_presence() {
    for (const Item* item : chosen_) {
        trail_.store(variables_.tasks[item->task].present);
    }
}

void Machines::store_overload(const std::vector<Item>& items, int late, int end,
                              const Item* extra) {
    const int work = choose(items, end, extra, [&](const Item& item) { return item.late <= late; });
    store_starts(end - work);
    if (extra != nullptr) {
        trail_.store(extra->start.at_least(end - work));
    }
    for (const Item* item : chosen_) {
        trail_.store(item->end.at_most(end - 1));
    }
    store_presence();
}

/// The tasks that must end by some time have to fit before it. Another task that would not fit in
/// with them ends later.
bool Machines::find_edges(int machine, int direction) {
    const std::vector<Item>& items = machines_[machine].placed[direction];
    const std::vector<Item>& mirrored = machines_[machine].placed[1 - direction];
    // The leading items that are all among those tasks count as one.
    const Item* first = items.data();
    const Item* const last = first + items.size();
    int leading_end = long_ago;
    int work = 0;
    for (auto closing = mirrored.rbegin(); closing != mirrored.rend(); ++closing) {
        const int late = -closing->early;
        work += closing->duration;
        if (closing + 1 != mirrored.rend() && closing[1].early == closing->early) {
            continue;
        }
        for (; first != last && first->late <= late; ++first) {
            leading_end = std::max(leading_end, first->early) + first->duration;
            work -= first->duration;
        }
        int end = leading_end + work;
        int work_left = work;
        const Item* item = first;
        for (; item != last && item->early < late; ++item) {
            end = std::max(end, item->early + work_left);
            const int inside = -static_cast<int>(item->late <= late);
            work_left -= item->duration & inside;
            // It is outside, would not fit in, and could on its own: tested without branches.
            if ((inside | (end + item->duration - late - 1) |
                 (late - item->early - item->duration)) < 0) {
                continue;
            }
            if (end > late) {
                break;
            }
            const int reach = end + item->duration;
            if (!trail_.holds(item->end.at_least(reach))) {
                store_overload(items, late, reach, item);
                trail_.store(variables_.tasks[item->task].present);
                if (!trail_.set(item->end.at_least(reach), trail_.stored_reason(machine))) {
                    return false;
                }
            }
        }
        work_ += 2 + item - first;
        if (end > late) {
            store_overload(items, late, late + 1, nullptr);
            return trail_.set(never, trail_.stored_reason(machine));
        }
    }
    return true;
}

/// A task starts after all those that its pairs put before it can have ended.
bool Machines::add_up_predecessors(int machine, int direction) {
    const std::vector<Item>& items = machines_[machine].placed[direction];
    for (const Item& item : items) {
        reach_[item.start.side] = long_ago;
    }
    for (const Item& item : items) {
        if (const int reach = reach_[item.start.side]; reach > item.early) {
            const auto& backwards = precedences_.guarded_from(opposite(item.start.side));
            for (const auto& arc : backwards) {
                guards_[opposite(arc.to)] = arc.guard;
            }
            const int work = choose(items, reach, nullptr, [&](const Item& other) {
                return trail_.holds(guards_[other.end.side]);
            });
            store_starts(reach - work);
            trail_.mark_weakening();
            for (const Item* other : chosen_) {
                trail_.store(guards_[other->end.side]);
            }
            store_presence();
            for (const auto& arc : backwards) {
                guards_[opposite(arc.to)] = never;
            }
            trail_.store(variables_.tasks[item.task].present);
            if (!trail_.set(item.start.at_least(reach), trail_.stored_reason(machine))) {
                return false;
            }
        }
        const auto& forwards = precedences_.guarded_from(item.end.side);
        work_ += std::ssize(forwards);
        for (const auto& arc : forwards) {
            int& reach = reach_[arc.to];
            const int longer = std::max(reach, item.early) + item.duration;
            reach += (longer - reach) & -static_cast<int>(trail_.holds(arc.guard));
        }
    }
    return true;
}

/// The same for the tasks that must start before it can end.
bool Machines::detect_predecessors(int machine, int direction) {
    const std::vector<Item>& items = machines_[machine].placed[direction];
    const Item* first = items.data();
    const Item* const last = first + items.size();
    int leading_end = long_ago;
    for (const Item& item : items) {
        for (; first != &item && first->late <= item.early && first->duration > 0; ++first) {
            leading_end = std::max(leading_end, first->early) + first->duration;
        }
        const int own_end = item.early + item.duration;
        const auto precedes = [&](const Item& other) {
            return other.late - other.duration < own_end && &other != &item;
        };
        int reach = leading_end;
        const Item* other = first;
        for (; other != last && other->early < own_end; ++other) {
            reach = precedes(*other) ? std::max(reach, other->early) + other->duration : reach;
        }
        work_ += other - first;
        if (reach > item.early) {
            store_starts(reach - choose(items, reach, nullptr, precedes));
            trail_.mark_weakening();
            for (const Item* earlier : chosen_) {
                trail_.store(earlier->end.at_most(own_end + earlier->duration - 1));
            }
            store_presence();
            trail_.store(item.start.at_least(item.early));
            trail_.store(variables_.tasks[item.task].present);
            if (!trail_.set(item.start.at_least(reach), trail_.stored_reason(machine))) {
                return false;
            }
        }
    }
    return true;
}

/// A task that would overload the machine goes elsewhere.
void Machines::rule_out_tasks(int machine) {
    const std::vector<Item>& items = machines_[machine].placed[0];
    if (items.empty()) {
        return;
    }
    refresh(machines_[machine].optional);
    candidates_.clear();
    for (const Item& candidate : machines_[machine].optional) {
        if (!trail_.is_fixed(variables_.tasks[candidate.task].present.side) &&
            !rule_out_if_squeezed(candidate, machine)) {
            candidates_.push_back(&candidate);
        }
    }
    int work = 0;
    const std::vector<Item>& mirrored = machines_[machine].placed[1];
    for (auto closing = mirrored.rbegin(); closing != mirrored.rend() && !candidates_.empty();
         ++closing) {
        const int late = -closing->early;
        work += closing->duration;
        if (closing + 1 != mirrored.rend() && closing[1].early == closing->early) {
            continue;
        }
        int end = long_ago;
        int work_left = work;
        auto item = items.begin();
        work_ += std::ssize(items) + std::ssize(candidates_);
        for (const Item* candidate : candidates_) {
            if (candidate->early >= late) {
                break;
            }
            for (; item != items.end() && item->early < candidate->early; ++item) {
                end = std::max(end, item->early + work_left);
                work_left -= item->late <= late ? item->duration : 0;
            }
            const int limit = std::max(late, candidate->late);
            const Literal present = variables_.tasks[candidate->task].present;
            if (std::max(end, candidate->early + work_left) + candidate->duration > limit &&
                !trail_.fails(present)) {
                store_overload(items, late, limit + 1, candidate);
                trail_.store(candidate->end.at_most(limit));
                trail_.set_open(~present, trail_.stored_reason(machine));
            }
        }
    }
}

/// It must fit between the tasks that could not follow it and those that could not precede it.
/// Returns whether it was ruled out.
bool Machines::rule_out_if_squeezed(const Item& candidate, int machine) {
    const std::array own{candidate, Item{-candidate.late, -candidate.early, candidate.duration,
                                         candidate.task, -candidate.end, -candidate.start}};
    std::array<int, 2> reach{};
    for (const int direction : {0, 1}) {
        const int own_end = own[direction].early + candidate.duration;
        int end = long_ago;
        for (const Item& item : machines_[machine].placed[direction]) {
            const int longer = std::max(end, item.early) + item.duration;
            end += (longer - end) & -static_cast<int>(item.late - item.duration < own_end);
        }
        reach[direction] = std::max(end, own[direction].early);
    }
    work_ += 2 * std::ssize(machines_[machine].placed[0]);
    const int spare = reach[0] + reach[1] + candidate.duration - 1;
    if (spare < 0) {
        return false;
    }
    for (const int direction : {0, 1}) {
        const Item& it = own[direction];
        const int needed = reach[direction] - (spare + direction) / 2;
        int early = needed;
        if (needed > it.early) {
            const int own_end = it.early + it.duration;
            const auto precedes = [&](const Item& other) {
                return other.late - other.duration < own_end;
            };
            store_starts(needed -
                         choose(machines_[machine].placed[direction], needed, nullptr, precedes));
            int latest_start = long_ago;
            for (const Item* other : chosen_) {
                latest_start = std::max(latest_start, other->late - other->duration);
            }
            for (const Item* other : chosen_) {
                trail_.store(other->end.at_most(latest_start + other->duration));
            }
            store_presence();
            early = latest_start + 1 - it.duration;
        }
        trail_.store(it.start.at_least(early));
    }
    trail_.set_open(~variables_.tasks[candidate.task].present, trail_.stored_reason(machine));
    return true;
}

} // namespace flexshop::prover
