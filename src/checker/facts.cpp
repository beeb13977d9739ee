#include "checker/facts.hpp"

#include <boost/multiprecision/cpp_int.hpp>

#include <algorithm>

namespace flexshop::checker {
namespace {

/// Above any deadline.
constexpr Time far_away = 100 * limits::max_horizon;

} // namespace

Facts::Facts(const Instance& instance)
    : instance_(instance), machine_numbers_(instance.machine_count()),
      orders_(instance.operation_count()), is_pending_(instance.operation_count(), 1) {
    std::vector<std::vector<int>> users(instance.machine_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (const Option& option : instance.options(operation)) {
            users[option.machine].push_back(operation);
        }
        bounds_.insert(bounds_.end(), {{0}, {-far_away}, {0}, {-far_away}, {0}, {-far_away}});
        bounds_.resize(bounds_.size() + instance.options(operation).size());
        bounds_.push_back({-1});
        first_bound_.push_back(static_cast<int>(bounds_.size()));
        pending_.push_back(operation);
    }
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        machine_numbers_[machine] = machine_count();
        if (!users[machine].empty()) {
            candidates_.push_back(std::move(users[machine]));
        }
    }
}

bool Facts::cannot_precede(int first, int second) const {
    return low(first, end) > -low(second, minus_start) ||
           std::ranges::any_of(orders_[first], [&](const Claim& order) {
               return order.affirmed ? order.operation == second : order.value == second;
           });
}

bool Facts::excludes(const Claim& claim) const {
    const auto& [kind, operation, value, affirmed] = claim;
    const auto other = static_cast<int>(value);
    if (kind == Claim::Kind::option) {
        return affirmed ? !is_open(operation, other)
                        : machine_of(operation) >= 0 && is_open(operation, other);
    }
    if (kind == Claim::Kind::order) {
        return affirmed ? cannot_precede(operation, other)
                        : (meet(operation, other) && cannot_precede(other, operation)) ||
                              std::ranges::any_of(
                                  orders_[other], [&, first = operation](const Claim& order) {
                                      return order.affirmed && order.operation == first;
                                  });
    }
    const int slot = 2 * static_cast<int>(kind);
    return affirmed ? -low(operation, slot + 1) <= value : low(operation, slot) > value;
}

void Facts::assume(const Claim& claim) {
    const auto& [kind, operation, value, affirmed] = claim;
    if (excludes(claim)) {
        contradictory_ = true;
    } else if (kind == Claim::Kind::option) {
        for (int option = 0; option < std::ssize(instance_.options(operation)); ++option) {
            raise(operation, slots + option, (option == value) != affirmed ? 1 : 0);
        }
    } else if (kind == Claim::Kind::order) {
        for (const int named : {operation, static_cast<int>(value)}) {
            orders_[named].push_back(claim);
            changes_.push_back({~named});
        }
        if (std::exchange(is_pending_[operation], 1) == 0) {
            pending_.push_back(operation);
        }
    } else {
        raise(operation, 2 * static_cast<int>(kind) + (affirmed ? 0 : 1),
              affirmed ? value + 1 : -value);
    }
}

void Facts::raise(int operation, int slot, Time value, std::int64_t steps) {
    Bound& bound = bounds_[at(operation, slot)];
    if (value <= bound.value || contradictory_) {
        return;
    }
    changes_.push_back({at(operation, slot), bound});
    bound = {value, steps};
    // With more steps than there are starts and ends, one of them has raised itself.
    contradictory_ =
        slot < slots && (value + low(operation, slot ^ 1) > 0 || steps > 2 * std::ssize(orders_));
    if (std::exchange(is_pending_[operation], 1) == 0) {
        pending_.push_back(operation);
    }
}

inline void Facts::follow(int operation, int slot, int source, Time gap) {
    if (const Bound from = bounds_[source]; from.value + gap > low(operation, slot)) {
        raise(operation, slot, from.value + gap, from.steps + 1);
    }
}

inline void Facts::put_before(int first, int second) {
    follow(second, start, at(first, end), 0);
    follow(first, minus_end, at(second, minus_start), 0);
}

void Facts::match_options(int operation) {
    const auto options = instance_.options(operation);
    Time shortest = far_away;
    Time longest = -1;
    int open = 0;
    int machine = -1;
    for (int option = 0; option < std::ssize(options); ++option) {
        const Time duration = options[option].duration;
        if (duration < low(operation, length) || duration > -low(operation, minus_length)) {
            raise(operation, slots + option, 1);
        } else if (is_open(operation, option)) {
            shortest = std::min(shortest, duration);
            longest = std::max(longest, duration);
            machine = ++open == 1 ? machine_numbers_[options[option].machine] : -1;
        }
    }
    contradictory_ = contradictory_ || open == 0;
    raise(operation, length, shortest);
    raise(operation, minus_length, -longest);
    raise(operation, slots + static_cast<int>(options.size()), machine);
}

void Facts::apply_rules(int operation, bool along_jobs) {
    for (std::size_t known = changes_.size() + 1;
         std::exchange(known, changes_.size()) != changes_.size();) {
        match_options(operation);
        follow(operation, end, at(operation, start), low(operation, length));
        follow(operation, start, at(operation, end), low(operation, minus_length));
        follow(operation, minus_start, at(operation, minus_end), low(operation, length));
        follow(operation, minus_end, at(operation, minus_start), low(operation, minus_length));
        raise(operation, length, low(operation, end) + low(operation, minus_start));
        raise(operation, minus_length, low(operation, start) + low(operation, minus_end));
    }
    is_pending_[operation] = 0;
    if (along_jobs && instance_.index_in_job(operation) > 0) {
        put_before(operation - 1, operation);
    }
    if (along_jobs && operation != instance_.last_operation(instance_.job_of(operation))) {
        put_before(operation, operation + 1);
    }
    for (const Claim& order : orders_[operation]) {
        const auto second = static_cast<int>(order.value);
        if (order.affirmed) {
            put_before(order.operation, second);
        } else if (meet(order.operation, second)) {
            contradictory_ = contradictory_ || cannot_precede(second, order.operation);
            put_before(second, order.operation);
        }
    }
    const int machine = machine_of(operation);
    if (machine < 0) {
        return;
    }
    for (const int other : candidates_[machine]) {
        if (other == operation || machine_of(other) != machine) {
            continue;
        }
        if (low(operation, end) > -low(other, minus_start)) {
            put_before(other, operation);
        } else if (low(other, end) > -low(operation, minus_start)) {
            put_before(operation, other);
        }
    }
}

void Facts::conclude(bool along_jobs) {
    for (; !pending_.empty(); pending_.pop_front()) {
        if (contradictory_) {
            is_pending_[pending_.front()] = 0;
        } else {
            apply_rules(pending_.front(), along_jobs);
        }
    }
}

bool Facts::overloads(int machine) {
    present_ = candidates_[machine];
    std::erase_if(present_, [&](int operation) { return machine_of(operation) != machine; });
    std::ranges::sort(present_, {}, [&](int operation) { return low(operation, start); });
    return std::ranges::any_of(present_, [&](int last) {
        const Time limit = -low(last, minus_end);
        Time done = 0;
        for (const int operation : present_) {
            if (-low(operation, minus_end) <= limit) {
                done = std::max(done, low(operation, start)) + low(operation, length);
            }
        }
        return done > limit;
    });
}

bool Facts::exceeds(const Prices& prices) const {
    std::vector<Time> price(machine_count());
    for (const auto& [machine, each] : prices) {
        price[machine] = each;
    }
    std::vector<Period> windows(price.size(), {far_away, 0});
    boost::multiprecision::int128_t balance = 0;
    for (int operation = 0; operation < instance_.operation_count(); ++operation) {
        Time cheapest = limits::max_value;
        for (int index = 0; const Option& option : instance_.options(operation)) {
            if (is_open(operation, index++)) {
                const int machine = machine_numbers_[option.machine];
                cheapest = std::min(cheapest, price[machine] * option.duration);
                windows[machine] = {std::min(windows[machine].begin, low(operation, start)),
                                    std::max(windows[machine].end, -low(operation, minus_end))};
            }
        }
        balance -= cheapest;
    }
    for (std::size_t machine = 0; machine < price.size(); ++machine) {
        balance += decltype(balance)(price[machine]) *
                   std::max<Time>(0, windows[machine].end - windows[machine].begin);
    }
    return balance < 0;
}

void Facts::retract(std::size_t mark) {
    for (; changes_.size() > mark; changes_.pop_back()) {
        if (const auto& [index, before] = changes_.back(); index < 0) {
            orders_[~index].pop_back();
        } else {
            bounds_[index] = before;
        }
    }
    contradictory_ = false;
}

} // namespace flexshop::checker
