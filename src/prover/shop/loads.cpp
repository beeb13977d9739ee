#include "prover/shop/loads.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>
#include <cmath>

namespace flexshop::prover {

void Loads::choose_prices(int machine_count) {
    ++pricings_;
    prices_.assign(machine_count, 0);
    windows_.resize(machine_count);
    cheapest_.resize(variables_.operation_count());
    groups_ = find_groups();
    std::erase_if(groups_, [&](const Group& group) {
        return group.machines.size() < 2 || !fit_prices(group);
    });
}

std::vector<Loads::Group> Loads::find_groups() const {
    boost::disjoint_sets_with_storage<> joined(prices_.size());
    std::vector<int> any_machine(variables_.operation_count(), -1);
    for (const Task& task : variables_.tasks) {
        if (int& machine = any_machine[task.operation]; !trail_.fails(task.present)) {
            machine = machine < 0 ? task.machine : machine;
            joined.union_set(machine, task.machine);
        }
    }
    std::vector<Group> groups(prices_.size());
    for (int machine = 0; machine < std::ssize(prices_); ++machine) {
        groups[joined.find_set(machine)].machines.push_back(machine);
    }
    for (int operation = 0; operation < variables_.operation_count(); ++operation) {
        if (any_machine[operation] >= 0) {
            groups[joined.find_set(any_machine[operation])].operations.push_back(operation);
        }
    }
    return groups;
}

/// Machines that get more work than they have time for become dearer, and the others cheaper.
bool Loads::fit_prices(const Group& group) {
    constexpr double highest_price = 1024;
    // Enough to come close, and no more work than a few dozen propagations.
    constexpr int rounds = 60;
    constexpr double useful_fullness = 0.8;
    std::vector<double> wanted(prices_.size(), 1);
    std::vector<double> load(prices_.size());
    std::vector<int> best = prices_;
    double fullest = 0;
    double step = 0.3;
    for (int round = 0; round < rounds && fullest <= 1; ++round, step *= 1 - 4.0 / rounds) {
        const double top = wanted[std::ranges::max(group.machines, {},
                                                   [&](int machine) { return wanted[machine]; })];
        for (const int machine : group.machines) {
            prices_[machine] = static_cast<int>(std::lround(highest_price * wanted[machine] / top));
            load[machine] = 0;
        }
        const auto spare = static_cast<double>(measure(group));
        double needed = 0;
        for (const int operation : group.operations) {
            load[cheapest_[operation]->machine] += cheapest_[operation]->duration;
            needed += static_cast<double>(cost(*cheapest_[operation]));
        }
        const double fullness = needed / std::max(1.0, needed + spare);
        if (fullness > fullest) {
            fullest = fullness;
            best = prices_;
        }
        for (const int machine : group.machines) {
            const double room = fullness * (windows_[machine].last - windows_[machine].first);
            wanted[machine] *=
                1 + step * std::clamp(4 * (load[machine] / std::max(room, 1.0) - 1), -1.0, 1.0);
        }
    }
    prices_ = best;
    return fullest >= useful_fullness;
}

std::int64_t Loads::measure(const Group& group) {
    for (const int machine : group.machines) {
        windows_[machine] = {largest_value, 0};
    }
    std::int64_t spare = 0;
    for (const int operation : group.operations) {
        const int early = trail_.low(variables_.start(operation));
        const int late = trail_.high(variables_.end(operation));
        const Task* cheapest = nullptr;
        for (const Task& task : variables_.tasks_of(operation)) {
            if (!trail_.fails(task.present)) {
                Window& window = windows_[task.machine];
                window = {std::min(window.first, early), std::max(window.last, late)};
                cheapest = cheapest == nullptr || cost(task) < cost(*cheapest) ? &task : cheapest;
            }
        }
        work_ += 4 + 2 * std::ssize(variables_.tasks_of(operation));
        cheapest_[operation] = cheapest;
        spare -= cost(*cheapest);
    }
    for (const int machine : group.machines) {
        Window& window = windows_[machine];
        window.first = std::min(window.first, window.last);
        spare += std::int64_t{prices_[machine]} * (window.last - window.first);
    }
    return spare;
}

bool Loads::propagate() {
    const int events = trail_.size();
    for (const Group& group : groups_) {
        const std::int64_t spare = measure(group);
        if (spare < 0) {
            return trail_.set(never, explain(group, -1 - spare, nullptr));
        }
        for (const int operation : group.operations) {
            const std::int64_t most = cost(*cheapest_[operation]) + spare;
            for (const Task& task : variables_.tasks_of(operation)) {
                if (cost(task) > most && !trail_.fails(task.present)) {
                    trail_.set_open(~task.present, explain(group, cost(task) - most - 1, &task));
                }
            }
        }
        if (trail_.size() > events) {
            break;
        }
    }
    return true;
}

Reason Loads::explain(const Group& group, std::int64_t excess, const Task* ruled_out) {
    for (const int operation : group.operations) {
        const auto tasks = variables_.tasks_of(operation);
        work_ += 8 + 4 * std::ssize(tasks);
        const Point start = variables_.start(operation);
        const Point end = variables_.end(operation);
        const Task* chosen =
            ruled_out != nullptr && ruled_out->operation == operation ? ruled_out : nullptr;
        const Task& cheapest = chosen != nullptr ? *chosen : *cheapest_[operation];
        std::int64_t least = cost(cheapest);
        if (chosen == nullptr) {
            std::int64_t at_root = least;
            for (const Task& task : tasks) {
                at_root =
                    trail_.holds_at_root(~task.present) ? at_root : std::min(at_root, cost(task));
            }
            if (least - at_root <= excess) {
                excess -= least - at_root;
                least = at_root;
            }
        }
        // An option that is closed need not be named if it would have changed nothing.
        const auto matters = [&](const Task& task) {
            const Window& window = windows_[task.machine];
            return cost(task) < least ||
                   (prices_[task.machine] > 0 &&
                    (trail_.low(start) < window.first || trail_.high(end) > window.last));
        };
        const bool is_placed =
            chosen != nullptr || (trail_.holds(cheapest.present) &&
                                  std::ranges::count_if(tasks, [&](const Task& task) {
                                      return !trail_.holds_at_root(~task.present) && matters(task);
                                  }) > 1);
        Window kept{0, largest_value};
        for (const Task& task : tasks) {
            if (trail_.holds_at_root(~task.present) || (is_placed && &task != &cheapest)) {
                continue;
            }
            if (trail_.fails(task.present) && matters(task)) {
                trail_.store(~task.present);
            } else if (prices_[task.machine] > 0) {
                kept = {std::max(kept.first, windows_[task.machine].first),
                        std::min(kept.last, windows_[task.machine].last)};
            }
        }
        if (is_placed && chosen == nullptr) {
            trail_.store(cheapest.present);
        }
        trail_.store(start.at_least(kept.first));
        trail_.store(end.at_most(kept.last));
    }
    return trail_.stored_reason(Reason::load_rule - static_cast<int>(&group - groups_.data()));
}

} // namespace flexshop::prover
