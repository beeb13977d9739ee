#pragma once

#include "flexshop/model/schedule.hpp"

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

namespace flexshop::test {

/// The optimum of a tiny shop with constraints, by trying every order and every machine. It counts
/// time tick by tick, and shares nothing with the search.
class ShopBruteForce {
public:
    /// Whether operations of no duration may start together on a machine in whatever order suits
    /// its setups, or only if their order does not matter.
    enum class Ties { in_any_order, if_harmless };

    ShopBruteForce(const Instance& shop, Ties ties)
        : shop_(shop), ties_(ties), schedule_(shop.operation_count()),
          placed_(shop.operation_count()), last_(shop.machine_count(), -1) {
        const auto& frozen = shop.constraints().freeze.placements;
        int left = shop.operation_count();
        for (int operation = 0; operation < std::ssize(frozen); ++operation) {
            if (const auto& kept = frozen[operation]) {
                schedule_[operation] = *kept;
                placed_[operation] = true;
                --left;
                int& last = last_[kept->machine];
                if (last < 0 || std::pair(kept->start, kept->end) >=
                                    std::pair(schedule_[last].start, schedule_[last].end)) {
                    last = operation;
                }
            }
        }
        extend(left, 0);
    }

    [[nodiscard]] Time optimum() const { return best_; }

private:
    [[nodiscard]] bool is_down(int machine, Time tick) const {
        return std::ranges::any_of(
            shop_.machine_terms(machine).unavailable,
            [&](const Period& period) { return period.begin <= tick && tick < period.end; });
    }

    [[nodiscard]] Time after_work(int machine, Time time, Time work) const {
        for (; work > 0; ++time) {
            work -= is_down(machine, time) ? 0 : 1;
        }
        return time;
    }

    /// The family, if any setup of the machine names it.
    [[nodiscard]] int family_on(int machine, int operation) const {
        const int family = shop_.operation_terms(operation).family;
        return std::ranges::any_of(shop_.machine_terms(machine).setups,
                                   [&](const Changeover& setup) {
                                       return setup.from == family || setup.to == family;
                                   })
                   ? family
                   : no_family;
    }

    [[nodiscard]] Placement earliest(int operation, const Option& option, Time ready) const {
        const auto [machine, duration] = option;
        const int last = last_[machine];
        const int family = family_on(machine, operation);
        const int before =
            last < 0 ? shop_.machine_terms(machine).initial_family : family_on(machine, last);
        Time setup = shop_.setup(machine, before, family);
        if (ties_ == Ties::if_harmless && last >= 0 && duration == 0 && before != family &&
            schedule_[last].start == schedule_[last].end &&
            schedule_[last].start >= shop_.constraints().freeze.before) {
            setup = std::max<Time>(setup, 1);
        }
        Time start =
            std::max(ready, after_work(machine, last < 0 ? 0 : schedule_[last].end, setup));
        while (!shop_.operation_terms(operation).pausable &&
               after_work(machine, start, duration) != start + duration) {
            ++start;
        }
        return {machine, start, after_work(machine, start, duration)};
    }

    /// Any schedule can be built in the order of its starts, so no other order is tried.
    void extend(int left, Time last_start) {
        // Operations that are not placed end at 0, so the value can only rise.
        const Time value = objective_value(shop_, schedule_);
        if (left == 0 || value >= best_) {
            best_ = std::min(best_, value);
            return;
        }
        for (int operation = 0; operation < shop_.operation_count(); ++operation) {
            bool can_go = !placed_[operation];
            Time ready = std::max(shop_.job_terms(shop_.job_of(operation)).release,
                                  shop_.constraints().freeze.before);
            for (const int earlier : can_go ? shop_.predecessors(operation) : std::vector<int>{}) {
                can_go = can_go && placed_[earlier];
                ready =
                    std::max(ready, schedule_[earlier].end + shop_.operation_terms(earlier).wait);
            }
            for (const Option& option :
                 shop_.options(operation).first(can_go ? shop_.options(operation).size() : 0)) {
                schedule_[operation] = earliest(operation, option, ready);
                if (schedule_[operation].start >= last_start) {
                    const int last = std::exchange(last_[option.machine], operation);
                    placed_[operation] = true;
                    extend(left - 1, schedule_[operation].start);
                    placed_[operation] = false;
                    last_[option.machine] = last;
                }
                schedule_[operation] = {};
            }
        }
    }

    const Instance& shop_;
    Ties ties_;
    Schedule schedule_;
    std::vector<bool> placed_;
    /// By machine: its last operation, or -1.
    std::vector<int> last_;
    Time best_ = std::numeric_limits<Time>::max();
};

} // namespace flexshop::test
