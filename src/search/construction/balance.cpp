#include "search/construction/balance.hpp"

#include "search/metropolis.hpp"
#include "search/shape.hpp"

#include <array>
#include <cmath>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>

namespace flexshop {
namespace {

constexpr struct BalanceTuning {
    /// Temperatures at the start and at the end, in mean durations.
    double hottest = 0.007;
    double coldest = 0.005;
    /// The rise of a machine's price: at the start for a mean load, at the end for a mean duration.
    double first_stiffness = 0.5;
    double last_stiffness = 100;
    /// How far the steady prices follow the present ones in a round, at first.
    double price_step = 0.1;
    /// The first rounds only find the prices. Their stiffness is for a mean load.
    int pricing_rounds = 16;
    double pricing_stiffness = 2;
    double pricing_step = 0.5;
    /// Among machines with time to spare, the quickest is the cheapest.
    double idle_price = 1e-3;
    /// In a larger shop, a sample of operations is enough to even out the loads.
    int least_sample = 2000;
    int sample_per_machine = 30;
    /// An operation proposes so many moves, and none that costs more temperatures than the reach.
    int most_proposals = 3;
    double proposal_reach = 8;
    /// The proposals whose subsets are tried together.
    unsigned largest_bundle = 6;
} balancing;

/// An augmented Lagrangian: each machine has a steady price, and a stiffness makes it dearer
/// while it is above the common level. The stiffness grows, so long operations settle first and
/// short ones even out the rest.
class Balancer {
public:
    Balancer(const Instance& instance, Random& random)
        : instance_(instance), random_(random), assignment_(instance.operation_count(), 0),
          loads_(instance.machine_count(), 0), prices_(instance.machine_count(), 1.0) {
        for (int operation = 0; operation < instance.operation_count(); ++operation) {
            assign_shortest(operation);
        }
        const auto work = std::accumulate(loads_.begin(), loads_.end(), 1.0);
        mean_duration_ = work / instance.operation_count();
        mean_load_ = work / instance.machine_count();
    }

    Balance run(Budget& budget) {
        Balance best{assignment_, largest_load(), prices_};
        for (int round = 0; is_flexible(instance_) && budget.next(); ++round) {
            if (round < balancing.pricing_rounds) {
                respond_to_prices();
                best.prices = prices_;
            } else {
                cool(budget.progress());
                propose();
                trade();
            }
            if (largest_load() <= best.largest_load) {
                best.assignment = assignment_;
                best.largest_load = largest_load();
            }
        }
        return best;
    }

private:
    struct Proposal {
        /// The two machines, and then random bits.
        std::uint64_t key;
        int operation;
        int from;
        int to;
    };
    static constexpr unsigned bits_per_machine = 20;
    static_assert(limits::max_machines <= 1U << bits_per_machine);

    void assign_shortest(int operation) {
        const auto options = instance_.options(operation);
        const int count = static_cast<int>(options.size());
        int option = random_.below(count);
        while (options[option].duration > instance_.shortest_duration(operation)) {
            option = (option + 1) % count;
        }
        assignment_[operation] = option;
        loads_[options[option].machine] += options[option].duration;
    }

    [[nodiscard]] Time largest_load() const {
        return *std::max_element(loads_.begin(), loads_.end());
    }
    [[nodiscard]] double price_at(int machine, Time load) const {
        return std::max(0.0, prices_[machine] + stiffness_ * (static_cast<double>(load) - level_));
    }
    [[nodiscard]] double energy(int machine, Time load) const {
        const double price = price_at(machine, load);
        return price * price;
    }

    void cool(double progress) {
        const auto between = [&](double first, double last) {
            return first * std::pow(last / first, progress);
        };
        temperature_ = mean_duration_ * between(balancing.hottest, balancing.coldest);
        stiffness_ = between(balancing.first_stiffness / mean_load_,
                             balancing.last_stiffness / mean_duration_);
        update_prices(balancing.price_step * (1 - progress) * (1 - progress));
    }

    void update_prices(double step) {
        find_level();
        for (int machine = 0; machine < instance_.machine_count(); ++machine) {
            prices_[machine] += step * (price_at(machine, loads_[machine]) - prices_[machine]);
        }
    }

    /// Each operation in turn takes its cheapest machine, and the prices follow in a long step.
    void respond_to_prices() {
        const double work = std::accumulate(loads_.begin(), loads_.end(), 1.0);
        stiffness_ = balancing.pricing_stiffness * instance_.machine_count() / work;
        find_level();
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            const auto options = instance_.options(operation);
            const auto cost = [&](int option) {
                const auto [machine, duration] = options[option];
                return (price_at(machine, loads_[machine] + duration / 2) + balancing.idle_price) *
                       static_cast<double>(duration);
            };
            int& chosen = assignment_[operation];
            loads_[options[chosen].machine] -= options[chosen].duration;
            double least = cost(chosen);
            for (int option = 0; option < std::ssize(options); ++option) {
                if (const double each = cost(option); each < least) {
                    least = each;
                    chosen = option;
                }
            }
            loads_[options[chosen].machine] += options[chosen].duration;
        }
        update_prices(balancing.pricing_step);
    }

    /// Finds the level at which the mean price is 1, by Newton's steps from below.
    void find_level() {
        const int machines = instance_.machine_count();
        level_ = static_cast<double>(*std::min_element(loads_.begin(), loads_.end()));
        for (int priced_before = machines + 1;;) {
            double total = 0;
            int priced = 0;
            for (int machine = 0; machine < machines; ++machine) {
                const double price = price_at(machine, loads_[machine]);
                total += price;
                priced += price > 0 ? 1 : 0;
            }
            if (priced == 0 || priced >= std::exchange(priced_before, priced)) {
                return;
            }
            level_ += (total - machines) / (stiffness_ * priced);
        }
    }

    /// Each operation of a sample proposes a few other machines that are about as cheap.
    void propose() {
        proposals_.clear();
        const int sample = std::max(balancing.least_sample,
                                    balancing.sample_per_machine * instance_.machine_count());
        const int stride = std::max(1, instance_.operation_count() / sample);
        for (int operation = random_.below(stride); operation < instance_.operation_count();
             operation += random_.between(1, 2 * stride - 1)) {
            const auto options = instance_.options(operation);
            const auto cost = [&](int option) {
                return prices_[options[option].machine] *
                       static_cast<double>(options[option].duration);
            };
            const int current = assignment_[operation];
            const double most = cost(current) + balancing.proposal_reach * temperature_;
            const int count = static_cast<int>(options.size());
            int option = random_.below(count);
            for (int seen = 0, made = 0; seen < count && made < balancing.most_proposals; ++seen) {
                option = option + 1 < count ? option + 1 : 0;
                if (cost(option) <= most && option != current) {
                    const auto [low, high] =
                        std::minmax(options[current].machine, options[option].machine);
                    const std::uint64_t pair = std::uint64_t{static_cast<unsigned>(low)}
                                                   << bits_per_machine |
                                               static_cast<unsigned>(high);
                    proposals_.push_back(
                        {pair << bits_per_machine | random_.next() >> (64 - bits_per_machine),
                         operation, current, option});
                    ++made;
                }
            }
        }
        std::sort(proposals_.begin(), proposals_.end(), [](const Proposal& a, const Proposal& b) {
            return std::tie(a.key, a.operation) < std::tie(b.key, b.operation);
        });
    }

    void trade() {
        for (auto next = proposals_.begin(); next != proposals_.end();) {
            const std::uint64_t pair = next->key >> bits_per_machine;
            bundle_.clear();
            for (; next != proposals_.end() && next->key >> bits_per_machine == pair &&
                   bundle_.size() < balancing.largest_bundle;
                 ++next) {
                if (assignment_[next->operation] == next->from) {
                    bundle_.push_back(*next);
                }
            }
            if (!bundle_.empty()) {
                trade_bundle(bundle_);
            }
        }
    }

    /// Tries every subset of some proposals between the same two machines, which covers transfers,
    /// exchanges and trades of two for one alike.
    void trade_bundle(std::span<const Proposal> bundle) {
        const auto options_of_first = instance_.options(bundle[0].operation);
        const int one = options_of_first[assignment_[bundle[0].operation]].machine;
        const int other = options_of_first[bundle[0].to].machine;
        subset_loads_[0] = {loads_[one], loads_[other]};
        double least = energy(one, loads_[one]) + energy(other, loads_[other]) +
                       2 * stiffness_ * temperature_ * threshold_(random_);
        unsigned best = 0;
        unsigned known = 1;
        for (const Proposal& proposal : bundle) {
            const auto options = instance_.options(proposal.operation);
            const Option& from = options[assignment_[proposal.operation]];
            const Time added = options[proposal.to].duration;
            const Time on_one = from.machine == one ? -from.duration : added;
            const Time on_other = from.machine == one ? added : -from.duration;
            for (unsigned subset = known; subset < 2 * known; ++subset) {
                auto& [load_one, load_other] = subset_loads_[subset];
                load_one = subset_loads_[subset - known].first + on_one;
                load_other = subset_loads_[subset - known].second + on_other;
                if (const double sum = energy(one, load_one) + energy(other, load_other);
                    sum < least) {
                    least = sum;
                    best = subset;
                }
            }
            known *= 2;
        }
        std::tie(loads_[one], loads_[other]) = subset_loads_[best];
        for (const Proposal& proposal : bundle) {
            if (best % 2 == 1) {
                assignment_[proposal.operation] = proposal.to;
            }
            best /= 2;
        }
    }

    const Instance& instance_;
    Random& random_;
    MetropolisThreshold threshold_;
    std::vector<int> assignment_;
    std::vector<Time> loads_;
    std::vector<double> prices_;
    std::vector<Proposal> proposals_;
    std::vector<Proposal> bundle_;
    std::array<std::pair<Time, Time>, 1U << balancing.largest_bundle> subset_loads_{};
    double mean_duration_ = 0;
    double mean_load_ = 0;
    double temperature_ = 0;
    double stiffness_ = 0;
    double level_ = 0;
};

} // namespace

Balance balance_loads(const Instance& instance, Budget budget, Random& random) {
    return Balancer(instance, random).run(budget);
}

} // namespace flexshop
