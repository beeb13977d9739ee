#include "algorithms/memetic/era.hpp"
#include "algorithms/memetic/memetic.hpp"
#include "algorithms/memetic/shared_schedule.hpp"
#include "search/construction/balance.hpp"
#include "search/construction/dispatch_portfolio.hpp"
#include "search/evaluation.hpp"
#include "search/shape.hpp"
#include "search/tabu/plain_tabu.hpp"

#include <array>
#include <bit>
#include <utility>

namespace flexshop {
namespace {

constexpr struct SingleScheduleTuning {
    /// Construction: the rounds of balancing, and the shares of a time limit that cut steps short.
    int balancing_rounds = 1000;
    double balancing_share = 0.05;
    double dispatching_share = 0.02;
    /// A spread start gets two rounds near the end of a cooling to come this close to a dense one.
    int trial_rounds = 2;
    double trial_progress = 0.8;
    double spread_allowance = 1.15;
    /// Later in a run, it would not have the time to catch up.
    double latest_trial = 0.2;
    /// The balanced machines stay while the makespan is within these factors of their largest load:
    /// at the start, and before the last era.
    double promising_dispatch = 1.1;
    double promising_annealing = 1.003;

    /// Short rounds keep the ranks from drifting apart at their cuts.
    double rounds_per_era = 4000;
    double polishing_rounds_per_era = 50;
    int repeats_per_generation = 4;
    /// A round's overhead is the time to cut, join and evaluate the schedule. A round anneals for
    /// several times as long, and an era polishes only if it can for many times as long.
    double annealing_per_overhead = 12;
    double polishing_per_overhead = 20;

    /// The share of an era that cools; polishing gets the rest. It pays in the last era if it has
    /// closed a tenth of the gap to the bound in the one before, or if little gap is left.
    double early_cooling_share = 0.8;
    double cooling_if_polishing_pays = 0.5;
    double cooling_otherwise = 0.95;
    double near_the_bound = 1.01;
    /// So near, the first part of the cooling would destroy more than is left to gain.
    double skipped_if_near = 0.7;
} single_search;

class SingleScheduleSearch final : public Algorithm {
public:
    SingleScheduleSearch(const AlgorithmParts& parts, const Strategy& strategy)
        : instance_(parts.instance), monitor_(parts.monitor), random_(parts.island_random()),
          shared_(instance_, parts.shared ? parts.team : alone_, parts.seed), decoder_(instance_),
          cooling_(instance_, strategy.founding.temperatures),
          tabu_(instance_, monitor_, parts.parameters.integer("tabu.patience"), strategy.large),
          dispatches_(strategy.founding.builds), static_bound_(monitor_.lower_bound()) {}

    void start(const std::optional<Individual>& initial) override {
        DispatchPortfolio portfolio(instance_, monitor_);
        if (!initial && is_flexible(instance_)) {
            // Balancing takes a while, and a first schedule should not wait for it.
            portfolio.offer_quickest(random_);
        }
        const Balance balance = balance_loads(
            instance_,
            Budget(monitor_, single_search.balancing_rounds, single_search.balancing_share),
            random_);
        largest_load_ = shared_.agree_on({balance.largest_load}).at(0);
        annealing_.emplace(instance_, balance.prices, monitor_);

        adopt_dispatch(portfolio, balance, true);
        keeps_machines_ = is_within(single_search.promising_dispatch, largest_load_);
        if (!keeps_machines_ && is_flexible(instance_)) {
            adopt_dispatch(portfolio, balance, false);
        }
        try_spread_start(balance);
        if (initial && is_better(*initial, current_)) {
            replace(0, *initial);
        }
        construction_share_ = std::min(monitor_.progress(), 0.99);
    }

    /// A generation is a round of annealing, or of polishing.
    void step() override {
        const auto [progress, generation, budget_seconds, overhead] = agree_on_budget();
        const Era era(progress);
        if (std::exchange(eras_to_come_, era.eras_to_come) != era.eras_to_come) {
            begin_era();
        }
        const double era_seconds = era.length * budget_seconds;
        const double least_polishing = single_search.polishing_per_overhead * overhead;
        const bool polishes = (1 - cooling_share_) * era_seconds >= least_polishing;
        const double cooling = polishes ? cooling_share_ : 1;
        if (era.done >= cooling) {
            const double usual = era_seconds / single_search.polishing_rounds_per_era;
            polish(std::min(era_seconds * (1 - era.done), std::max(usual, least_polishing)));
            return;
        }
        const double round_seconds = std::max(era_seconds / single_search.rounds_per_era,
                                              single_search.annealing_per_overhead * overhead);
        const double seconds =
            std::clamp(era_seconds * (cooling - era.done) - overhead, 0.0, round_seconds);
        // A round takes the temperature of its end, so that the last one is cold.
        const double advance =
            era_seconds > 0 ? (seconds + overhead) / era_seconds : generation / era.length;
        const double cooled = std::min(1.0, (era.done + advance) / cooling);
        anneal(skipped_cooling_ + (1 - skipped_cooling_) * cooled, seconds);
    }

    [[nodiscard]] bool converged() const override { return false; }
    [[nodiscard]] std::span<const Individual> population() const override { return {&current_, 1}; }
    void replace(int /*index*/, Individual migrant) override {
        current_ = std::move(migrant);
        annealing_is_current_ = false;
        keeps_machines_ = false;
    }

private:
    /// The budget is what construction left of it. Without a clock, the seconds are 0.
    struct BudgetState {
        double progress = 0;
        /// One generation's share of the budget.
        double generation = 0;
        double budget_seconds = 0;
        double overhead_seconds = 0;
    };

    /// Clocks differ, so rank 0's holds for all.
    BudgetState agree_on_budget() {
        BudgetState state{(monitor_.progress() - construction_share_) / (1 - construction_share_)};
        if (const auto limit = clock_limit(monitor_)) {
            state.budget_seconds = (1 - construction_share_) * *limit;
            state.overhead_seconds = overhead_seconds_.value_or(0);
        } else {
            state.generation = 1 / static_cast<double>(monitor_.limits().generations.value_or(1));
        }
        auto bits = std::bit_cast<std::array<std::int64_t, 4>>(state);
        std::copy_n(shared_.agree_on({bits.begin(), bits.end()}).begin(), bits.size(),
                    bits.begin());
        return std::bit_cast<BudgetState>(bits);
    }

    [[nodiscard]] bool is_within(double factor, Time reference) const {
        return static_cast<double>(current_.makespan) <= factor * static_cast<double>(reference);
    }

    void adopt_best_of_ranks() {
        shared_.adopt_best(current_);
        monitor_.offer(current_);
        annealing_is_current_ = false;
    }

    void adopt_dispatch(DispatchPortfolio& portfolio, const Balance& balance, bool keep_machines) {
        current_ =
            monitor_.best() && monitor_.should_stop()
                ? *monitor_.best()
                : portfolio.run(balance.assignment, keep_machines,
                                Budget(monitor_, dispatches_, single_search.dispatching_share),
                                random_);
        adopt_best_of_ranks();
    }

    /// A schedule that spreads every job over the whole makespan starts worse than a dense one, but
    /// anneals better: a job has slack everywhere, so a delay need not move all the rest of it.
    /// It takes over unless a brief trial leaves it behind, as in a flow shop.
    void try_spread_start(const Balance& balance) {
        if (shared_.any(monitor_.should_stop() ||
                        monitor_.progress() > single_search.latest_trial)) {
            return;
        }
        Individual dense = std::move(current_);
        current_ = {dispatch(instance_, {}, random_,
                             keeps_machines_ ? balance.assignment : std::span<const int>{})};
        decoder_.evaluate(current_);
        adopt_best_of_ranks();
        for (int round = 0;
             round < single_search.trial_rounds && !shared_.any(monitor_.should_stop()); ++round) {
            anneal(single_search.trial_progress, 0);
        }
        if (!is_within(single_search.spread_allowance, dense.makespan)) {
            current_ = std::move(dense);
            annealing_is_current_ = false;
        }
    }

    void begin_era() {
        const Time cooled =
            std::exchange(cooled_makespan_, std::nullopt).value_or(current_.makespan);
        if (eras_to_come_ > 0) {
            cooling_share_ = single_search.early_cooling_share;
            return;
        }
        const bool paid = 10 * (cooled - current_.makespan) > cooled - static_bound_;
        const bool near = is_within(single_search.near_the_bound, static_bound_);
        skipped_cooling_ = near ? single_search.skipped_if_near : 0;
        cooling_share_ = paid || near ? single_search.cooling_if_polishing_pays
                                      : single_search.cooling_otherwise;
        keeps_machines_ =
            keeps_machines_ && is_within(single_search.promising_annealing, largest_load_);
    }

    void anneal(double progress, double seconds) {
        const auto start = Clock::now();
        if (!std::exchange(annealing_is_current_, true)) {
            annealing_->load(current_.solution);
        }
        const double weight = work_weight_for(monitor_.best()->makespan, largest_load_);
        const Acceptance acceptance =
            cooling_.at(progress, keeps_machines_ ? std::nullopt : std::optional(weight));
        const int repeats = clock_limit(monitor_) ? 1 : single_search.repeats_per_generation;
        const double sweeping = shared_.anneal(*annealing_, acceptance, repeats, seconds, random_);
        annealing_->store(current_.solution);
        evaluate_and_offer(current_, decoder_, monitor_);
        // The least is the true cost; the rest is waiting for slower ranks.
        const double overhead = seconds_since(start) - sweeping;
        overhead_seconds_ = std::min(overhead, overhead_seconds_.value_or(overhead));
    }

    /// Each rank tries tabu settings of its own, and the best outcome counts.
    void polish(double seconds) {
        cooled_makespan_ = cooled_makespan_.value_or(current_.makespan);
        const bool by_the_clock = clock_limit(monitor_).has_value();
        const double deadline = by_the_clock ? monitor_.seconds() + seconds : no_deadline;
        for (bool again = true; again && !monitor_.should_stop();
             again = by_the_clock && monitor_.seconds() < deadline) {
            tabu_.polish(current_, random_, deadline);
        }
        adopt_best_of_ranks();
    }

    const Instance& instance_;
    Monitor& monitor_;
    Random random_;
    Team alone_;
    SharedSchedule shared_;
    Decoder decoder_;
    Cooling cooling_;
    PlainTabu tabu_;
    int dispatches_;
    /// Ranks learn of a higher one at different times.
    Time static_bound_;
    std::optional<SweepAnnealing> annealing_;

    /// All that decides the course of a round is the same on every rank.
    Individual current_;
    bool annealing_is_current_ = false;
    Time largest_load_ = 0;
    bool keeps_machines_ = false;
    int eras_to_come_ = -1;
    double cooling_share_ = 1;
    /// How far into the cooling this era begins.
    double skipped_cooling_ = 0;
    /// When this era's polishing began.
    std::optional<Time> cooled_makespan_;

    /// This rank's own measurements.
    double construction_share_ = 0;
    std::optional<double> overhead_seconds_;
};

} // namespace

std::unique_ptr<Algorithm> make_single_schedule_search(const AlgorithmParts& parts,
                                                       const Strategy& strategy) {
    return std::make_unique<SingleScheduleSearch>(parts, strategy);
}

} // namespace flexshop
