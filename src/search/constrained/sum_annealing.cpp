#include "search/constrained/sum_annealing.hpp"

#include "search/constrained/availability.hpp"
#include "search/constrained/proposals.hpp"
#include "search/constrained/weighted_sum.hpp"
#include "search/evaluation.hpp"
#include "search/metropolis.hpp"

#include <cmath>

namespace flexshop {
namespace {

constexpr struct SumAnnealingTuning {
    /// The proposals of a round, and how often the clock and the delay costs are looked at.
    int proposals_per_operation = 8;
    int proposals_between_checks = 256;
    int moves_between_updates = 4;
    /// The share of proposals that change machines, where either kind of move would do.
    double transfer_share = 0.4;
    /// Temperatures, in mean durations times a weight: at first the weight of the late jobs for
    /// each machine, which is what a delay costs, and in the end that of one job.
    double first_temperature = 1;
    double last_temperature = 0.15;

    struct Greed {
        /// The share of proposals that ignore what is critical. They gain less at once, but without
        /// them the schedule drifts to few critical operations rather than to a low value.
        double blind_share;
        /// Of added work at first, as a share of what a delay of that length costs. It fades to 0.
        double work_price;
    };
    /// A shop that needs windows is short of time, and gains from greed.
    Greed over_the_whole{0.8, 0.3};
    Greed in_a_window{0.2, 0.6};
} sum_tuning;

template <class Availability> class SumAnnealingOf final : public SumAnnealing {
public:
    SumAnnealingOf(const Timing& timing, int window, Monitor& monitor)
        : monitor_(monitor), options_(timing.instance()), graph_(timing, options_), window_(window),
          mean_duration_(std::max(1.0, mean_shortest_duration(timing.instance()))) {
        const auto& penalties = graph_.penalties().all();
        for (const Penalties::Penalty& penalty : penalties) {
            mean_weight_ +=
                static_cast<double>(penalty.weight) / static_cast<double>(penalties.size());
        }
    }

    int run(Individual& individual, Budget budget, Random& random) override {
        graph_.load(individual.solution);
        Time best = std::numeric_limits<Time>::max();
        int rounds = 0;
        for (; graph_.value() > 0 && graph_.frozen_count() < graph_.size() && budget.next();
             ++rounds) {
            anneal_round(budget.progress(), random);
            if (graph_.value() < best) {
                best = graph_.value();
                graph_.store(individual.solution);
                evaluate_and_offer(individual, graph_.timing(), monitor_);
            }
        }
        return rounds;
    }

private:
    void anneal_round(double progress, Random& random) {
        graph_.sort_order();
        graph_.update_delay_costs();
        const int first = graph_.frozen_count();
        const int size = graph_.size();
        if (window_ == 0) {
            // On average, half of the late jobs end after an operation.
            walk(sum_tuning.over_the_whole, size, graph_.late_weight() / 2, progress, random);
            return;
        }
        for (int begin = first - random.below(window_); begin < size && !monitor_.stopped();
             begin += window_) {
            // A window is timed together with as many operations after it.
            graph_.narrow(std::max(first, begin), std::min(size, begin + 2 * window_));
            walk(sum_tuning.in_a_window, std::min(size, begin + window_), graph_.late_weight(),
                 progress, random);
        }
        graph_.widen();
    }

    /// Proposes moves of the operations from the graph's first rank up to `end_rank`.
    void walk(const SumAnnealingTuning::Greed& greed, int end_rank, double late_weight,
              double progress, Random& random) {
        const double delay_cost = late_weight / graph_.machine_count();
        const double temperature =
            mean_duration_ *
            std::pow(sum_tuning.first_temperature * std::max(delay_cost, mean_weight_),
                     1 - progress) *
            std::pow(sum_tuning.last_temperature * mean_weight_, progress);
        const double work_price = greed.work_price * delay_cost * (1 - progress);
        constexpr auto most = static_cast<double>(limits::max_value);

        const int proposals = (end_rank - graph_.first_rank()) * sum_tuning.proposals_per_operation;
        std::span<const int> critical = critical_before(end_rank);
        for (int proposal = 1, moves = 0; proposal <= proposals; ++proposal) {
            if (proposal % sum_tuning.proposals_between_checks == 0 && monitor_.should_stop()) {
                return;
            }
            const std::optional<TabuMove> move =
                propose(random.chance(greed.blind_share) ? std::span<const int>{} : critical,
                        end_rank, random);
            if (!move) {
                continue;
            }
            const auto [least_change, added_work] = graph_.estimate(*move);
            const double tolerated =
                temperature * threshold_(random) - work_price * static_cast<double>(added_work);
            const auto allowance = static_cast<Time>(std::clamp(tolerated, -most, most));
            if (least_change <= allowance && graph_.try_move(*move, allowance)) {
                ++monitor_.report().iterations;
                if (++moves % sum_tuning.moves_between_updates == 0) {
                    graph_.update_delay_costs();
                    critical = critical_before(end_rank);
                }
            }
        }
    }

    [[nodiscard]] std::span<const int> critical_before(int end_rank) const {
        const std::span<const int> all = graph_.critical();
        return {std::partition_point(all.begin(), all.end(),
                                     [&](int node) { return graph_[node].rank >= end_rank; }),
                all.end()};
    }

    /// For one of the `critical` operations, or for any if there are none.
    std::optional<TabuMove> propose(std::span<const int> critical, int end_rank,
                                    Random& random) const {
        const bool blind = critical.empty();
        const int node = blind ? graph_.order()[random.between(graph_.first_rank(), end_rank - 1)]
                               : random.pick(critical);
        const bool queues = blind || graph_.cause(node) == graph_[node].machine_previous;
        const bool has_choice = options_.begin(node + 1) - options_.begin(node) > 1;
        if (has_choice && (!queues || random.chance(sum_tuning.transfer_share))) {
            return propose_transfer(graph_, node, mean_duration_, random);
        }
        return queues ? propose_shift(graph_, node, random) : std::nullopt;
    }

    Monitor& monitor_;
    OptionTable options_;
    WeightedSum<Availability> graph_;
    int window_;
    MetropolisThreshold threshold_;
    double mean_duration_;
    double mean_weight_ = 0;
};

} // namespace

std::unique_ptr<SumAnnealing> SumAnnealing::make(const Timing& timing, int window,
                                                 Monitor& monitor) {
    if (has_downtime(timing.instance())) {
        return std::make_unique<SumAnnealingOf<WithDowntime>>(timing, window, monitor);
    }
    return std::make_unique<SumAnnealingOf<NoDowntime>>(timing, window, monitor);
}

} // namespace flexshop
