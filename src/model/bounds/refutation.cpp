#include "model/bounds/bounds.hpp"
#include "model/bounds/time_windows.hpp"

#include <algorithm>
#include <limits>
#include <optional>

namespace flexshop::bounds {
namespace {

/// A run without the prover waits for the bound. A tenth of a second often proves a small
/// instance's optimum; on a larger one, only the first steps pay.
constexpr std::int64_t work_for_small_instances = 20'000'000;
constexpr std::int64_t work_for_larger_instances = 2'000'000;
constexpr int most_small_operations = 100;
constexpr int most_refutation_options = 2'500;
constexpr int deepest_decision = 200;

/// A depth-first search for a schedule that meets a deadline. It decides first about operations
/// that have little room and have often been involved in failures.
class Refuter {
public:
    explicit Refuter(const Instance& instance)
        : instance_(instance), propagator_(instance), failures_(instance.operation_count(), 1) {}

    enum class Verdict { impossible, possible, unknown };

    /// Restarts with growing allowances, so that what it has learnt moves up in the tree.
    Verdict examine(Time deadline, std::int64_t allowance) {
        const std::int64_t final_limit = work() + allowance;
        Verdict verdict = Verdict::unknown;
        for (std::int64_t step = std::min<std::int64_t>(allowance, 400'000);
             verdict == Verdict::unknown && work() < final_limit; step *= 2) {
            work_limit_ = work() + 3 * step > final_limit ? final_limit : work() + step;
            verdict = search(propagator_.open_windows(deadline), 0);
        }
        return verdict;
    }
    [[nodiscard]] std::int64_t work() const { return propagator_.work(); }

private:
    /// Whether `first` is taken, or, with a `second`, whether it comes before that.
    struct Decision {
        int first;
        int second;
    };

    Verdict search(TimeWindows windows, int depth) {
        propagator_.count_work(2 * std::ssize(windows.choices));
        if (!propagator_.narrow(windows, work_limit_)) {
            ++failures_[propagator_.culprit()];
            return Verdict::impossible;
        }
        if (work() >= work_limit_ || depth == deepest_decision) {
            return Verdict::unknown;
        }
        const std::optional<Decision> decision = choose(windows);
        if (!decision) {
            return Verdict::possible;
        }
        const Verdict verdict = search(decided(windows, *decision, true), depth + 1);
        return verdict == Verdict::impossible
                   ? search(decided(std::move(windows), *decision, false), depth + 1)
                   : verdict;
    }

    TimeWindows decided(TimeWindows windows, const Decision& decision, bool yes) {
        const auto [first, second] = decision;
        if (second >= 0) {
            windows.precedences.push_back({yes ? first : second, yes ? second : first});
            return windows;
        }
        const int operation = windows.choices[first].operation;
        for (int choice = propagator_.first_choice(operation);
             choice < propagator_.first_choice(operation + 1); ++choice) {
            if (windows.choices[choice].open && (choice == first) != yes) {
                propagator_.close(windows, choice);
            }
        }
        return windows;
    }

    /// The most pressing decision seen so far.
    struct BestDecision {
        std::optional<Decision> decision;
        double least_room = std::numeric_limits<double>::infinity();

        void weigh(Decision candidate, Time room, std::int64_t failures) {
            const double relative = static_cast<double>(room) / static_cast<double>(failures);
            if (relative < least_room) {
                least_room = relative;
                decision = candidate;
            }
        }
    };

    /// Nothing, if every operation has its machine and the earliest starts form a schedule.
    std::optional<Decision> choose(const TimeWindows& windows) {
        BestDecision best;
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            if (windows.open_count[operation] > 1) {
                weigh_machine_choice(windows, operation, best);
            }
        }
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            weigh_overlaps(windows, machine, best);
        }
        return best.decision;
    }

    void weigh_machine_choice(const TimeWindows& windows, int operation, BestDecision& best) {
        int roomiest = -1;
        Time most_slack = -1;
        Time room = 0;
        for (int choice = propagator_.first_choice(operation);
             choice < propagator_.first_choice(operation + 1); ++choice) {
            if (windows.choices[choice].open) {
                const Time slack = windows.slack(windows.choices[choice]);
                room += slack + 1;
                roomiest = slack > most_slack ? choice : roomiest;
                most_slack = std::max(most_slack, slack);
            }
        }
        best.weigh({roomiest, -1}, room, 2 * failures_[operation]);
    }

    void weigh_overlaps(const TimeWindows& windows, int machine, BestDecision& best) {
        fixed_.clear();
        const std::vector<int>& all = propagator_.choices_on(machine);
        std::copy_if(all.begin(), all.end(), std::back_inserter(fixed_),
                     [&](int choice) { return windows.is_fixed(windows.choices[choice]); });
        propagator_.count_work(std::ssize(fixed_) * std::ssize(fixed_));
        for (auto first = fixed_.begin(); first != fixed_.end(); ++first) {
            for (auto second = first + 1; second != fixed_.end(); ++second) {
                const auto& a = windows.choices[*first];
                const auto& b = windows.choices[*second];
                if (a.margin[0] + a.duration > b.margin[0] &&
                    b.margin[0] + b.duration > a.margin[0]) {
                    const bool in_order = a.margin[0] + b.margin[1] <= b.margin[0] + a.margin[1];
                    best.weigh(in_order ? Decision{*first, *second} : Decision{*second, *first},
                               windows.slack(a) + windows.slack(b) + 2,
                               failures_[a.operation] + failures_[b.operation]);
                }
            }
        }
    }

    const Instance& instance_;
    Propagator propagator_;
    std::vector<std::int64_t> failures_;
    std::vector<int> fixed_;
    std::int64_t work_limit_ = 0;
};

} // namespace

Time refutation_bound(const Instance& instance, Time known) {
    // It takes each job for a chain. It ignores all other constraints, which only delay.
    const bool has_graph =
        std::ranges::any_of(instance.constraints().operations,
                            [](const OperationTerms& terms) { return terms.after.has_value(); });
    if (has_graph || instance.objective() != Objective::makespan ||
        instance.option_count() > most_refutation_options) {
        return known;
    }
    const std::int64_t budget = instance.operation_count() <= most_small_operations
                                    ? work_for_small_instances
                                    : work_for_larger_instances;
    Refuter refuter(instance);
    // Strides grow while deadlines fall easily, and shrink again near the first that does not.
    Time stride = 1;
    Time ceiling = std::numeric_limits<Time>::max();
    while (refuter.work() < budget) {
        stride = std::min(stride, std::max<Time>(1, (ceiling - known) / 2));
        const std::int64_t left = budget - refuter.work();
        const Time deadline = known + stride - 1;
        const auto verdict = refuter.examine(deadline, stride == 1 ? left : left / 4 + 1);
        if (verdict == Refuter::Verdict::impossible) {
            known = deadline + 1;
            stride *= 2;
        } else if (stride == 1) {
            break;
        } else {
            ceiling = deadline;
        }
    }
    return known;
}

} // namespace flexshop::bounds
