#include "search/sweeps/sweep_annealing.hpp"
#include "search/option_code.hpp"

namespace flexshop {
namespace {

constexpr struct SweepAnnealingTuning {
    /// The steps of a tile.
    int least_tile = 8000;
    int tile_per_machine = 24;
    /// The share of all idle time that makes an idle spot.
    double idle_spot_share = 0.75;
} tiling;

/// Lengthens each path of `outer` by a `share` of its slack at the cut where it meets `inner`.
void withhold_slack(SoftFrontier& outer, const SoftFrontier& inner, double share) {
    const auto for_each_path = [&](auto visit) {
        for (const auto kind : {&SoftFrontier::job, &SoftFrontier::machine}) {
            for (std::size_t index = 0; index < (outer.*kind).size(); ++index) {
                visit((outer.*kind)[index], (inner.*kind)[index]);
            }
        }
    };
    double longest = 0;
    for_each_path(
        [&](double outside, double inside) { longest = std::max(longest, outside + inside); });
    // A job or machine with nothing beyond the cut keeps its slack.
    for_each_path([&](double& outside, double inside) {
        outside += outside > 0 ? share * (longest - outside - inside) : 0;
    });
}

} // namespace

SweepAnnealing::SweepAnnealing(const Instance& instance, std::span<const double> prices,
                               Monitor& monitor)
    : instance_(instance), monitor_(monitor), options_(instance, prices),
      sweeper_(instance, options_), steps_(instance.operation_count()) {}

Step SweepAnnealing::step_of(int operation, int option) const {
    const auto [machine, duration] = instance_.options(operation)[option];
    return {operation, instance_.job_of(operation), machine, option, static_cast<float>(duration)};
}

SoftFrontier SweepAnnealing::empty_frontier() const {
    return {std::vector(instance_.job_count(), 0.0), std::vector(instance_.machine_count(), 0.0)};
}

void SweepAnnealing::load(const Solution& solution) {
    auto step = steps_.begin();
    for (const int operation : operation_order(instance_, solution)) {
        *step++ = step_of(operation, solution.assignment[operation]);
    }
}

void SweepAnnealing::store(Solution& solution) const {
    solution.sequence.resize(steps_.size());
    solution.assignment.resize(steps_.size());
    for (std::size_t index = 0; index < steps_.size(); ++index) {
        solution.sequence[index] = steps_[index].job;
        if (!options_.empty()) {
            solution.assignment[steps_[index].operation] = steps_[index].option;
        }
    }
}

std::int64_t SweepAnnealing::code_at(int index) const {
    return OptionCode{steps_[index].operation, steps_[index].option}.packed();
}

void SweepAnnealing::put(int index, std::int64_t code) {
    const auto [operation, option] = OptionCode::unpack(code);
    steps_[index] = step_of(operation, option);
}

double SweepAnnealing::soft_length(double softness) const {
    const SoftMax longer(softness);
    SoftFrontier ends = empty_frontier();
    for (const Step& step : steps_) {
        ends.pass(step, longer);
    }
    return std::accumulate(ends.machine.begin(), ends.machine.end(), 0.0, longer);
}

std::optional<int> SweepAnnealing::find_idle_spot(int length) const {
    const int count = instance_.operation_count();
    std::vector<double> idle(count);
    const SoftMax longer(1e-3);
    SoftFrontier ends = empty_frontier();
    for (int index = 0; index < count; ++index) {
        const Step& step = steps_[index];
        idle[index] = std::max(0.0, ends.job[step.job] - ends.machine[step.machine]);
        ends.pass(step, longer);
    }
    double within = std::accumulate(idle.begin(), idle.begin() + length, 0.0);
    double most = tiling.idle_spot_share * std::accumulate(idle.begin(), idle.end(), 0.0);
    std::optional<int> spot;
    for (int begin = 0; begin < count; ++begin) {
        if (within > most) {
            most = within;
            spot = begin;
        }
        within += idle[(begin + length) % count] - idle[begin];
    }
    return spot;
}

void SweepAnnealing::arrange(double softness) {
    const SoftMax longer(softness);
    SoftFrontier ends = empty_frontier();
    times_.resize(steps_.size());
    for (std::size_t index = 0; index < steps_.size(); ++index) {
        times_[index] = ends.pass(steps_[index], longer);
    }
    sorted_.resize(steps_.size());
    sorter_.sort(steps_, times_, 0, ends.longest(), sorted_);
    steps_.swap(sorted_);
}

std::pair<SoftFrontier, SoftFrontier> SweepAnnealing::measure_around(Segment segment,
                                                                     const SoftMax& longer) {
    const int count = instance_.operation_count();
    const auto forwards = [&](SoftFrontier heads, int begin, int end) {
        for (int index = begin; index < end; ++index) {
            heads.pass(steps_[index], longer);
        }
        return heads;
    };
    tails_.resize(count);
    const auto backwards = [&](SoftFrontier tails, int begin, int end) {
        for (int index = end - 1; index >= begin; --index) {
            const Step& step = steps_[index];
            tails_[index] = {tails.job[step.job], tails.machine[step.machine]};
            tails.pass(step, longer);
        }
        return tails;
    };
    SoftFrontier before = forwards(empty_frontier(), 0, segment.begin);
    SoftFrontier after = backwards(empty_frontier(), segment.end, count);
    if (segment.shares_slack) {
        withhold_slack(after, forwards(before, segment.begin, segment.end),
                       static_cast<double>(count - segment.end) / count);
    }
    const SoftFrontier whole = backwards(after, segment.begin, segment.end);
    if (segment.shares_slack && segment.end > 0) {
        withhold_slack(before, whole, static_cast<double>(segment.begin) / segment.end);
    }
    return {before, whole};
}

void SweepAnnealing::anneal(Segment segment, const Acceptance& acceptance, int repeats,
                            double seconds, Random& random) {
    const double start = monitor_.seconds();
    const SoftMax longer(acceptance.softness);
    const int size = segment.end - segment.begin;
    auto [before, after] = measure_around(segment, longer);

    const int tile_size =
        std::max(tiling.least_tile, tiling.tile_per_machine * instance_.machine_count());
    // A first tile of random length moves the seams from call to call.
    int length = random.between(tile_size / 2, tile_size * 3 / 2);
    for (int done = 0; done < size && !monitor_.should_stop(); length = tile_size) {
        length = size - done < length + tile_size / 2 ? size - done : length;
        const int begin = segment.begin + done;
        const std::span<Step> tile = std::span(steps_).subspan(begin, length);
        for (int index = begin; index < begin + length; ++index) {
            after.job[steps_[index].job] = tails_[index].job;
            after.machine[steps_[index].machine] = tails_[index].machine;
        }
        done += length;
        const double deadline = start + seconds * done / size;
        sweeper_.load(tile, before, after);
        for (int count = 0; (count < repeats || monitor_.seconds() < deadline) &&
                            (count == 0 || !monitor_.should_stop());
             ++count) {
            monitor_.report().iterations += sweeper_.sweep_both_ways(acceptance, random);
        }
        sweeper_.store(tile);
        for (const Step& step : tile) {
            before.pass(step, longer);
        }
    }
}

} // namespace flexshop
