#include "search/constrained/insertion.hpp"

#include <algorithm>
#include <limits>
#include <tuple>

namespace flexshop {
namespace {

/// Gaps further from a machine's end are not tried.
constexpr std::ptrdiff_t most_gaps = 128;

class GapFiller {
public:
    GapFiller(const Timing& timing, double work_weight)
        : timing_(timing), work_weight_(work_weight), rows_(timing.instance().machine_count()),
          hints_(rows_.size()) {
        for (int machine = 0; machine < std::ssize(rows_); ++machine) {
            rows_[machine].push_back({0, timing.opening(machine)});
        }
    }

    struct Gap {
        double score = std::numeric_limits<double>::infinity();
        int option = 0;
        /// The index of the run that it would precede.
        std::ptrdiff_t index = 0;
        Placement placement;
    };

    /// Replaces `best` if the machine of `option` has a better gap.
    void search(int operation, int option, Time ready, Gap& best) {
        const Timing::Mode& mode = timing_.mode(operation, option);
        const std::vector<Run>& row = rows_[mode.machine];
        int& hint = hints_[mode.machine];
        const double least_cost = (1 + work_weight_) * static_cast<double>(mode.duration);
        auto next =
            std::partition_point(row.end() - std::min(most_gaps, std::ssize(row) - 1), row.end(),
                                 [&](const Run& run) { return run.start < ready + mode.duration; });
        for (;; ++next) {
            const Timing::MachineState& before = next[-1].leaves;
            const Time from = std::max(ready, before.free);
            const bool is_last = next == row.end();
            if (is_last || from + mode.duration <= next->start) {
                const Placement placed = timing_.place(operation, mode, before, ready, hint);
                Time work = timing_.setup(before.last, mode) + mode.duration;
                bool fits = true;
                if (!is_last) {
                    const Time onward = timing_.setup(mode, next->leaves.last);
                    work += onward - timing_.setup(before.last, next->leaves.last);
                    fits = timing_.calendar(mode.machine).after_work(placed.end, onward, hint) <=
                           next->start;
                }
                const double score =
                    static_cast<double>(placed.end) + work_weight_ * static_cast<double>(work);
                if (fits && score < best.score) {
                    best = {score, option, next - row.begin(), placed};
                }
            }
            if (is_last || static_cast<double>(from) + least_cost >= best.score) {
                return;
            }
        }
    }

    void fill(int operation, const Gap& gap) {
        std::vector<Run>& row = rows_[gap.placement.machine];
        row.insert(row.begin() + gap.index,
                   {gap.placement.start, {gap.placement.end, timing_.mode(operation, gap.option)}});
    }

private:
    struct Run {
        Time start;
        Timing::MachineState leaves;
    };

    const Timing& timing_;
    double work_weight_;
    /// By machine: its opening, and then its runs in order.
    std::vector<std::vector<Run>> rows_;
    std::vector<int> hints_;
};

} // namespace

Solution insert_in_order(const Timing& timing, std::span<const int> order, double work_weight,
                         std::span<const int> assignment) {
    const Instance& instance = timing.instance();
    Solution solution{{order.begin(), order.end()}, std::vector<int>(order.size())};
    Schedule schedule(order.size());
    GapFiller filler(timing, work_weight);
    for (const int operation : order) {
        if (const Placement* kept = timing.frozen(operation)) {
            schedule[operation] = *kept;
            solution.assignment[operation] = instance.find_option(operation, kept->machine);
            continue;
        }
        const Time ready = timing.ready(operation, schedule);
        GapFiller::Gap best;
        for (int option = 0; option < std::ssize(instance.options(operation)); ++option) {
            if (assignment.empty() || assignment[operation] == any_option ||
                assignment[operation] == option) {
                filler.search(operation, option, ready, best);
            }
        }
        filler.fill(operation, best);
        schedule[operation] = best.placement;
        solution.assignment[operation] = best.option;
    }
    std::stable_sort(solution.sequence.begin(), solution.sequence.end(), [&](int a, int b) {
        return std::tie(schedule[a].start, schedule[a].end) <
               std::tie(schedule[b].start, schedule[b].end);
    });
    return solution;
}

} // namespace flexshop
