#include "search/sweeps/sweeper.hpp"

#include <utility>

namespace flexshop {
namespace {

constexpr struct SweeperTuning {
    int sweeps_each_way = 4;
    /// An option whose work costs more temperatures than this is not tried, nor more than so many.
    double option_reach = 8;
    int most_options_tried = 6;
} sweep_tuning;

} // namespace

Sweeper::Sweeper(const Instance& instance, const PricedOptions& options)
    : options_(options), tile_job_(instance.job_count(), -1),
      machine_front_(instance.machine_count()) {}

void Sweeper::load(std::span<const Step> tile, const SoftFrontier& before,
                   const SoftFrontier& after) {
    for (const int job : jobs_) {
        tile_job_[job] = -1;
    }
    jobs_.clear();
    before_ = {{}, before.machine};
    after_ = {{}, after.machine};
    steps_.assign(tile.begin(), tile.end());
    for (Step& step : steps_) {
        if (tile_job_[step.job] < 0) {
            tile_job_[step.job] = static_cast<int>(jobs_.size());
            jobs_.push_back(step.job);
            before_.job.push_back(before.job[step.job]);
            after_.job.push_back(after.job[step.job]);
        }
        step.job = tile_job_[step.job];
    }
    size_ = static_cast<int>(tile.size());
    // The machines' ends pose as steps of job 0, whose front they never are.
    steps_.resize(size_ + machine_front_.size());
    successors_.resize(steps_.size());
    placed_.resize(size_);
    placed_ends_.resize(size_);
}

void Sweeper::store(std::span<Step> tile) const {
    for (int index = 0; index < size_; ++index) {
        tile[index] = steps_[index];
        tile[index].job = jobs_[steps_[index].job];
    }
}

std::int64_t Sweeper::sweep_both_ways(const Acceptance& acceptance, Random& random) {
    acceptance_ = acceptance;
    longer_ = SoftMax(acceptance.softness);
    moves_ = 0;
    for (int way = 0; way < 2; ++way) {
        turn_around();
        for (int count = 0; count < sweep_tuning.sweeps_each_way; ++count) {
            sort_placed();
            link();
            if (acceptance.work_weight && !options_.empty()) {
                sweep<true>(random);
            } else {
                sweep<false>(random);
            }
        }
        std::copy(placed_.begin(), placed_.end(), steps_.begin());
    }
    return moves_;
}

/// Reverses time, and places every step as it is.
void Sweeper::turn_around() {
    std::swap(before_, after_);
    reached_ = before_;
    for (int index = 0; index < size_; ++index) {
        placed_[index] = steps_[size_ - 1 - index];
        placed_ends_[index] = reached_.pass(placed_[index], longer_);
    }
}

/// In the order of their ends, a step's rivals for its machine are ready when its turn comes.
void Sweeper::sort_placed() {
    const double earliest = *std::min_element(placed_ends_.begin(), placed_ends_.end());
    sorter_.sort(placed_, placed_ends_, earliest, reached_.longest(), steps_);
}

void Sweeper::link() {
    reached_ = after_;
    job_front_.assign(jobs_.size(), -1);
    for (int machine = 0; machine < std::ssize(machine_front_); ++machine) {
        machine_front_[machine] = size_ + machine;
        successors_[size_ + machine].tail = after_.machine[machine];
    }
    const SoftMax longer = longer_;
    for (int index = size_ - 1; index >= 0; --index) {
        const Step& step = steps_[index];
        Successors& added = successors_[index];
        added.job_tail = reached_.job[step.job];
        added.tail = reached_.pass(step, longer);
        added.job_next = std::exchange(job_front_[step.job], index);
        added.machine_next = std::exchange(machine_front_[step.machine], index);
    }
    reached_ = before_;
    placed_count_ = 0;
}

inline void Sweeper::place(int index) {
    const Step& step = steps_[index];
    placed_ends_[placed_count_] = reached_.pass(step, longer_);
    placed_[placed_count_++] = step;
    job_front_[step.job] = successors_[index].job_next;
}

/// How much longer the paths through two neighbours get if the second runs first.
inline double Sweeper::loss_of_yielding(int index, int next) const {
    const double machine_free = reached_.machine[steps_[index].machine];
    const double machine_tail = successors_[successors_[next].machine_next].tail;
    const auto length = [&](int first, int second) {
        const double middle =
            longer_(reached_.job[steps_[first].job], machine_free) + steps_[first].duration;
        const double end =
            longer_(reached_.job[steps_[second].job], middle) + steps_[second].duration;
        return longer_(middle + successors_[first].job_tail,
                       end + longer_(successors_[second].job_tail, machine_tail));
    };
    return length(next, index) - length(index, next);
}

template <bool relocating> void Sweeper::sweep(Random& random) {
    for (int index = 0; index < size_; ++index) {
        if (!is_ready(index)) {
            continue; // It has overtaken an earlier step.
        }
        const int machine = steps_[index].machine;
        if constexpr (relocating) {
            if (const auto [entry, in_return] = choose_relocation(index, random);
                entry != nullptr) {
                if (in_return != nullptr) {
                    relocate(machine_front_[entry->machine], *in_return);
                }
                relocate(index, *entry);
                ++moves_;
                continue;
            }
        }
        int next = successors_[index].machine_next;
        for (; is_ready(next) &&
               loss_of_yielding(index, next) < acceptance_.temperature * threshold_(random);
             next = successors_[next].machine_next) {
            place(next);
            ++moves_;
        }
        place(index);
        machine_front_[machine] = next;
    }
}

/// Places the first step of its machine on another.
void Sweeper::relocate(int index, const PricedOptions::Entry& entry) {
    Step& step = steps_[index];
    machine_front_[step.machine] = successors_[index].machine_next;
    step.machine = entry.machine;
    step.option = entry.option;
    step.duration = entry.duration;
    place(index);
}

/// The best transfer or exchange among a few cheap options, if the temperature allows it.
Sweeper::Relocation Sweeper::choose_relocation(int index, Random& random) const {
    const Step& step = steps_[index];
    const double weight = *acceptance_.work_weight;
    const auto reach =
        static_cast<float>(sweep_tuning.option_reach * acceptance_.temperature / weight);
    const float cost = options_.cost(step.machine, step.duration);
    const auto entries = options_.of(step.operation);
    int count = 0;
    while (count < std::ssize(entries) && entries[count].cost <= cost + reach) {
        ++count;
    }
    if (count == 0 || (count == 1 && entries[0].machine == step.machine)) {
        return {};
    }

    const double head = reached_.job[step.job];
    const double tail = successors_[index].job_tail;
    const double vacated_head = reached_.machine[step.machine];
    const double vacated_tail = successors_[successors_[index].machine_next].tail;
    const double staying = longer_(head, vacated_head) + successors_[index].tail;
    Relocation best;
    double least = acceptance_.temperature * threshold_(random);
    const auto consider = [&](const Relocation& relocation, double loss) {
        if (loss < least) {
            least = loss;
            best = relocation;
        }
    };
    int choice = random.below(count);
    for (int tries = std::min(count, sweep_tuning.most_options_tried); tries > 0; --tries) {
        const PricedOptions::Entry& entry = entries[choice];
        choice = choice + 1 < count ? choice + 1 : 0;
        if (entry.machine == step.machine) {
            continue;
        }
        const int front = machine_front_[entry.machine];
        const Successors& behind = successors_[front];
        const double free = reached_.machine[entry.machine];
        const double end = longer_(head, free) + entry.duration;
        const double work = weight * (entry.cost - cost);
        consider({&entry}, longer_(end + longer_(tail, behind.tail), vacated_head + vacated_tail) -
                               longer_(staying, free + behind.tail) + work);
        if (!is_ready(front)) {
            continue;
        }
        const Step& other = steps_[front];
        const float other_cost = options_.cost(other.machine, other.duration);
        for (const PricedOptions::Entry& in_return : options_.of(other.operation)) {
            if (in_return.cost > other_cost + reach) {
                break;
            }
            if (in_return.machine == step.machine) {
                const double other_head = reached_.job[other.job];
                const double there = end + longer_(tail, successors_[behind.machine_next].tail);
                const double here = longer_(other_head, vacated_head) + in_return.duration +
                                    longer_(behind.job_tail, vacated_tail);
                consider({&entry, &in_return},
                         longer_(there, here) -
                             longer_(staying, longer_(other_head, free) + behind.tail) + work +
                             weight * (in_return.cost - other_cost));
                break;
            }
        }
    }
    return best;
}

} // namespace flexshop
