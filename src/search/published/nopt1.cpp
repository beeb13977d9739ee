// The simplified Nopt1 tabu search of Escamilla-Serna et al. (2021), Algorithm 2.

#include "flexshop/search/partial_decoder.hpp"
#include "flexshop/search/refiner.hpp"
#include "search/refiners.hpp"

#include "search/published/specs.hpp"
#include "search/published/stop_check.hpp"

#include <optional>
#include <tuple>

namespace flexshop {
namespace {

class Nopt1 final : public Refiner {
public:
    Nopt1(const Instance& instance, const Parameters& parameters, Monitor& monitor)
        : instance_(instance), monitor_(monitor), stop_check_(instance, monitor),
          schedule_(instance), iterations_(parameters.integer("nopt1.iterations")),
          tenure_(parameters.real("nopt1.tenure")),
          bans_left_(parameters.integer("nopt1.ban_left") == 1),
          prefers_shorter_(parameters.integer("nopt1.shorter_ties") == 1),
          tabu_until_(instance.option_count()), latest_on_(instance.machine_count()) {}

    void refine(Individual& individual, std::int64_t generation, Random& random) override {
        schedule_.load(individual.solution);
        // Moving the clock past every entry empties the tabu list.
        now_ = last_expiry_;
        for (auto left = iterations_ * generation; left > 0 && !stop_check_.should_stop(); --left) {
            schedule_.critical_path(random, path_);
            const auto change = best_change(individual.makespan, random);
            if (!change) {
                break;
            }
            apply(*change);
            if (schedule_.quality() <= quality_of(individual)) {
                schedule_.store(individual);
                monitor_.offer(individual);
            }
        }
    }

private:
    struct Change {
        int operation = 0;
        int option = 0;
    };

    std::int64_t& tabu_until(int operation, int option) {
        return tabu_until_[&instance_.options(operation)[option] - instance_.options(0).data()];
    }

    /// The allowed change with the lowest estimate, or else the one whose ban ends first.
    std::optional<Change> best_change(Time best_makespan, Random& random) {
        schedule_.update_tails();
        std::fill(latest_on_.begin(), latest_on_.end(), schedule_.none());
        std::optional<Change> best;
        std::optional<Change> oldest;
        Time lowest = Quality::unbounded;
        Time least_growth = 0;
        std::int64_t first_expiry = last_expiry_ + 1;
        int ties = 0;
        int turn = 0;
        for (auto step = std::ssize(path_) - 1; step >= 0; --step) {
            const int operation = path_[step];
            for (const int own_turn = schedule_.turn(operation); turn < own_turn; ++turn) {
                latest_on_[schedule_.machine(schedule_.at_turn(turn))] = schedule_.at_turn(turn);
            }
            const auto options = instance_.options(operation);
            const int current = schedule_.option(operation);
            for (int other = 1; other < std::ssize(options); ++other) {
                const int option = other - static_cast<int>(other <= current);
                const Option& target = options[option];
                const Time estimate =
                    schedule_.estimate(operation, target, latest_on_[target.machine]);
                if (estimate > lowest) {
                    continue;
                }
                const std::int64_t expiry = tabu_until(operation, option);
                if (expiry > now_ && estimate >= best_makespan) {
                    if (expiry < first_expiry) {
                        first_expiry = expiry;
                        oldest = {operation, option};
                    }
                    continue;
                }
                const Time growth =
                    prefers_shorter_ ? target.duration - schedule_.duration(operation) : 0;
                if (std::tie(estimate, growth) < std::tie(lowest, least_growth)) {
                    lowest = estimate;
                    least_growth = growth;
                    ties = 0;
                }
                if (growth == least_growth && random.below(++ties) == 0) {
                    best = {operation, option};
                }
            }
        }
        return best ? best : oldest;
    }

    void apply(const Change& change) {
        const auto span =
            static_cast<double>(path_.size() + instance_.options(change.operation).size());
        const std::int64_t expiry = ++now_ + static_cast<std::int64_t>(tenure_ * span);
        const int banned = bans_left_ ? schedule_.option(change.operation) : change.option;
        tabu_until(change.operation, banned) = expiry;
        last_expiry_ = std::max(last_expiry_, expiry);
        schedule_.move(change.operation, change.option, schedule_.turn(change.operation));
        schedule_.reschedule();
        ++monitor_.report().iterations;
    }

    const Instance& instance_;
    Monitor& monitor_;
    StopCheck stop_check_;
    PartialDecoder schedule_;
    std::int64_t iterations_;
    double tenure_;
    bool bans_left_;
    bool prefers_shorter_;
    std::vector<std::int64_t> tabu_until_;
    std::int64_t now_ = 0;
    std::int64_t last_expiry_ = 0;
    std::vector<int> path_;
    /// By machine, its last operation before the turn that best_change has reached.
    std::vector<int> latest_on_;
};

} // namespace

RefinerInfo nopt1_refiner() {
    return {
        "nopt1",
        "tabu search over the machines of critical operations, from glnsa",
        {spec::count("nopt1.iterations", 1, 0, 1'000'000,
                     "iterations, multiplied by the number of the generation"),
         spec::real("nopt1.tenure", 1, 0, 1000,
                    "tenure, as a multiple of path length plus eligible machines"),
         spec::formerly(
             1,
             spec::toggle("nopt1.ban_left", false,
                          "1 bans the machine that an operation left, 0 the one that it entered")),
         spec::formerly(1, spec::toggle("nopt1.shorter_ties", false,
                                        "1 breaks ties by the least added duration, 0 at random"))},
        [](const Instance& instance, const Parameters& parameters, Monitor& monitor) {
            return std::make_unique<Nopt1>(instance, parameters, monitor);
        }};
}

} // namespace flexshop
