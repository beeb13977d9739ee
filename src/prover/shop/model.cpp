#include "prover/shop/model.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

namespace flexshop::prover {

Model::State Model::propagate(std::int64_t work_limit) {
    if (is_empty_) {
        static_cast<void>(trail.set(never, {}));
        return State::conflict;
    }
    for (;;) {
        while (head_ < trail.size()) {
            const int side = trail[head_].literal.side;
            // A later event on the same side will do all that this one would.
            if (trail.last_event(side) == head_++ && !propagate_event(side)) {
                return State::conflict;
            }
            // A prime, so that no cycle can keep out of step with it.
            constexpr int events_between_checks = 251;
            if (head_ % events_between_checks == 0) {
                if (!precedences.check_for_cycle(side)) {
                    return State::conflict;
                }
                if (work() > work_limit) {
                    return State::unfinished;
                }
            }
        }
        if (trail.level() == 0) {
            settle();
        }
        if (work() > work_limit) {
            return State::unfinished;
        }
        const std::optional<bool> consistent = apply_next_rule();
        if (consistent != true) {
            return consistent ? State::conflict : State::fixed_point;
        }
    }
}

/// The cheapest that has anything to do. False on a conflict, and nothing if none has.
std::optional<bool> Model::apply_next_rule() {
    work_ += job_sum_.size();
    if (const bool consistent = job_sum_.propagate(); !consistent || head_ < trail.size()) {
        return consistent;
    }
    if (!unplaced_.empty()) {
        const int task = unplaced_.back();
        unplaced_.pop_back();
        return place(task);
    }
    if (machines_.has_stale()) {
        return machines_.propagate();
    }
    if (trail.level() == 0 && std::exchange(priced_for_, deadline_) != deadline_) {
        loads.choose_prices(shop_.instance.machine_count());
    }
    const bool consistent = loads.propagate();
    return consistent && head_ == trail.size() ? std::nullopt : std::optional(consistent);
}

void Model::settle() {
    if (on_settle) {
        on_settle();
    }
    trail.settle();
    head_ = 0;
}

inline bool Model::propagate_event(int side) {
    work_ += 16;
    if (!clauses.propagate(side)) {
        return false;
    }
    const auto [kind, subject] = variables.meaning(side);
    switch (kind) {
    case Meaning::Kind::order:
        return !pairs[subject].active || pairs.propagate(subject);
    case Meaning::Kind::option:
        return side != variables.tasks[subject].present.side || place(subject);
    case Meaning::Kind::start:
    case Meaning::Kind::end:
        if (side == variables.start(subject).side ||
            side == opposite(variables.end(subject).side)) {
            machines_.wake(subject, side == variables.start(subject).side ? 0 : 1);
            if (!downtime_.propagate(subject)) {
                return false;
            }
        }
        [[fallthrough]];
    default:
        return precedences.propagate(side);
    }
}

bool Model::place(int index) {
    const Task& task = variables.tasks[index];
    for (const Task& other : variables.tasks_of(task.operation)) {
        if (&other != &task && !trail.set(~other.present, Reason::from(task.present))) {
            return false;
        }
    }
    bool consistent = downtime_.propagate(task.operation);
    if (pairs_at_once_) {
        const bool is_free = is_free_.empty() || is_free_[task.operation] != 0;
        const auto always_precedes = [&](const Task& one, const Task& two) {
            return trail.high(one.end) + shop_.setups.least_gap(one, two) <= trail.low(two.start);
        };
        machines_.each_placed(task.machine, [&](int other_index) {
            const Task& other = variables.tasks[other_index];
            work_ += 2;
            if (consistent && (is_free || is_free_[other.operation] != 0) &&
                !always_precedes(task, other) && !always_precedes(other, task)) {
                consistent = activate(index, other_index);
            }
        });
    }
    machines_.place(index);
    return consistent;
}

bool Model::activate(int task, int other) {
    work_ += 100;
    activated.push_back(pairs.activate(task, other));
    clauses.grow();
    return pairs.propagate(activated.back());
}

/// A fixed point if the pair had its order, and the times had followed it.
Model::State Model::separate(int task, int other) {
    if (!activate(task, other)) {
        return State::conflict;
    }
    const bool is_decided = trail.is_fixed(pairs[activated.back()].first[0].side);
    return is_decided && head_ == trail.size() ? State::fixed_point : State::unfinished;
}

Model::State Model::complete() {
    State state = State::fixed_point;
    std::vector<std::vector<int>> sequences(shop_.instance.machine_count());
    const auto run_of = [&](int task) {
        return std::tuple(trail.low(variables.tasks[task].start),
                          trail.low(variables.tasks[task].end), task);
    };
    for (int machine = 0; machine < std::ssize(sequences); ++machine) {
        std::vector<int>& sequence = sequences[machine];
        machines_.each_placed(machine, [&](int task) { sequence.push_back(task); });
        std::ranges::sort(sequence, {}, run_of);
        work_ += 20 * std::ssize(sequence);
        for (std::size_t turn = 1; turn < sequence.size(); ++turn) {
            const Task& earlier = variables.tasks[sequence[turn - 1]];
            const Task& later = variables.tasks[sequence[turn]];
            if (trail.low(earlier.end) + shop_.setups.least_gap(earlier, later) >
                trail.low(later.start)) {
                const State after = separate(sequence[turn - 1], sequence[turn]);
                if (after == State::conflict) {
                    return after;
                }
                state = std::max(state, after);
            }
        }
    }
    for (int machine = 0; machine < std::ssize(sequences) && state == State::fixed_point;
         ++machine) {
        if (shop_.setups.exist_on(machine) && shop_.has_instant_task[machine] == 0) {
            state = complete_setups(machine, sequences[machine]);
        }
    }
    return state;
}

/// Pairs know only the least gap between two tasks, and nothing of downtime within a setup. This
/// delays the first task that lacks its true setup.
Model::State Model::complete_setups(int machine, const std::vector<int>& sequence) {
    for (int turn = 0; turn < std::ssize(sequence); ++turn) {
        const Task& task = variables.tasks[sequence[turn]];
        const Task* earlier = turn > 0 ? &variables.tasks[sequence[turn - 1]] : nullptr;
        const auto [free, family] =
            earlier != nullptr
                ? Shop::Opening{trail.low(earlier->end), shop_.setups.family_of(*earlier)}
                : shop_.openings[machine];
        const Time setup = shop_.instance.setup(machine, family, shop_.setups.family_of(task));
        int hint = 0;
        const Time ready = shop_.timing.calendar(machine).after_work(free, setup, hint);
        if (ready <= trail.low(task.start)) {
            continue;
        }
        // Where a detour is quicker, the setup is due only if no task comes between the two.
        const bool has_detour = setup > shop_.setups.least_gap(family, task);
        std::vector<Literal> premises{task.present};
        for (int other = 0; other < std::ssize(sequence); ++other) {
            if (other == turn || (!has_detour && other != turn - 1)) {
                continue;
            }
            const int first = sequence[std::min(other, turn)];
            const int second = sequence[other < turn - 1 ? turn - 1 : std::max(other, turn)];
            if (const State state = separate(first, second); state != State::fixed_point) {
                return state;
            }
            premises.push_back(pairs.before(first, second));
        }
        for (const Task& other : variables.tasks) {
            if (has_detour && other.machine == machine && trail.fails(other.present)) {
                premises.push_back(~other.present);
            }
        }
        work_ += std::ssize(variables.tasks);
        if (earlier != nullptr) {
            trail.store(earlier->end.at_least(static_cast<int>(free)));
            if (ready == free + setup && ready <= largest_value) {
                trail.mark_weakening();
            }
            premises.push_back(earlier->present);
        }
        for (const Literal premise : premises) {
            trail.store(premise);
        }
        const auto delayed =
            task.start.at_least(static_cast<int>(std::min<Time>(ready, largest_value + 1)));
        return trail.set(delayed, trail.stored_reason(Reason::plain_rule)) ? State::unfinished
                                                                           : State::conflict;
    }
    return State::fixed_point;
}

Schedule Model::earliest_schedule() const {
    Schedule schedule(variables.operation_count());
    for (int operation = 0; operation < variables.operation_count(); ++operation) {
        const Placement* kept = shop_.timing.frozen(operation);
        schedule[operation] = kept != nullptr
                                  ? *kept
                                  : Placement{variables.tasks[machines_.placed(operation)].machine,
                                              trail.low(variables.start(operation)),
                                              trail.low(variables.end(operation))};
    }
    return schedule;
}

std::size_t Model::bytes() const {
    constexpr std::size_t for_a_side = 120;
    constexpr std::size_t for_a_pair = 160;
    return trail.bytes() + clauses.bytes() + for_a_side * trail.side_count() +
           for_a_pair * pairs.size();
}

} // namespace flexshop::prover
