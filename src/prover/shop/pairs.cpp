#include "prover/shop/pairs.hpp"

#include <algorithm>

namespace flexshop::prover {

int Pairs::find_or_add(int task, int other) {
    const std::array tasks{std::min(task, other), std::max(task, other)};
    const Task& one = variables_.tasks[tasks[0]];
    const Task& two = variables_.tasks[tasks[1]];
    const auto count = static_cast<std::int64_t>(variables_.tasks.size());
    const std::int64_t key = setups_.exist_on(one.machine) ? -(tasks[0] * count + tasks[1])
                                                           : one.operation * count + two.operation;
    const auto [entry, is_new] = by_key_.try_emplace(key, size());
    if (is_new) {
        Pair pair{.tasks = tasks,
                  .gap = {setups_.least_gap(one, two), setups_.least_gap(two, one)}};
        pair.first[0] = trail_.add_boolean();
        const bool always_meet =
            trail_.holds_at_root(one.present) && trail_.holds_at_root(two.present);
        pair.first[1] = always_meet ? ~pair.first[0] : trail_.add_boolean();
        variables_.meanings.resize(trail_.side_count() / 2, {Meaning::Kind::order, size()});
        pairs_.push_back(pair);
    }
    return entry->second;
}

int Pairs::activate(int task, int other) {
    const int index = find_or_add(task, other);
    Pair& pair = pairs_[index];
    if (pair.active) {
        return index;
    }
    pair.active = true;
    pair.tasks = {std::min(task, other), std::max(task, other)};
    const bool lasting = trail_.level() > 0 && pair.first[1] == ~pair.first[0];
    for (const int which : {0, 1}) {
        precedences_.push_guarded(variables_.tasks[pair.tasks[which]].end, pair.gap[which],
                                  variables_.tasks[pair.tasks[1 - which]].start, pair.first[which],
                                  lasting);
    }
    if (trail_.level() > 0 && !lasting) {
        activated_.emplace_back(index, trail_.level());
    }
    return index;
}

bool Pairs::propagate(int index) {
    const Pair& pair = pairs_[index];
    const bool one_boolean = pair.first[1] == ~pair.first[0];
    for (const int which : {0, 1}) {
        const Task& task = variables_.tasks[pair.tasks[which]];
        const Task& other = variables_.tasks[pair.tasks[1 - which]];
        const Literal first = pair.first[which];
        const Literal second = pair.first[1 - which];
        if (!trail_.fails(first) &&
            !precedences_.enforce(task.end, pair.gap[which], other.start, first)) {
            return false;
        }
        if (one_boolean) {
            continue;
        }
        if (trail_.holds(first) && !trail_.set(~second, Reason::from(first))) {
            return false;
        }
        if (trail_.fails(first) && !trail_.holds(second)) {
            for (const Literal premise : {~first, task.present, other.present}) {
                trail_.store(premise);
            }
            if (!trail_.set(second, trail_.stored_reason(Reason::plain_rule))) {
                return false;
            }
        }
    }
    return true;
}

void Pairs::backtrack() {
    for (; !activated_.empty() && activated_.back().second > trail_.level();
         activated_.pop_back()) {
        Pair& pair = pairs_[activated_.back().first];
        pair.active = false;
        for (const int which : {0, 1}) {
            precedences_.pop_guarded(variables_.tasks[pair.tasks[which]].end,
                                     variables_.tasks[pair.tasks[1 - which]].start);
        }
    }
}

} // namespace flexshop::prover
