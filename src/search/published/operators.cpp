#include "flexshop/search/operators.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace flexshop {
namespace {

/// Uniform in [0, count) without `excluded`, which is the answer only if count is 1.
int draw_other(int count, int excluded, Random& random) {
    if (count < 2) {
        return excluded;
    }
    const int drawn = random.below(count - 1);
    return drawn < excluded ? drawn : drawn + 1;
}

std::pair<int, int> draw_two(int count, Random& random) {
    const int first = random.below(count);
    return {first, draw_other(count, first, random)};
}

void shift_entry(std::span<int> sequence, int from, int to) {
    const auto begin = sequence.begin();
    if (from < to) {
        std::rotate(begin + from, begin + from + 1, begin + to + 1);
    } else {
        std::rotate(begin + to, begin + from, begin + from + 1);
    }
}

/// The places, first and last, that an entry can take without passing another of its job.
std::pair<int, int> free_places(std::span<const int> sequence, int place) {
    int low = place;
    int high = place;
    while (low > 0 && sequence[low - 1] != sequence[place]) {
        --low;
    }
    while (high + 1 < std::ssize(sequence) && sequence[high + 1] != sequence[place]) {
        ++high;
    }
    return {low, high};
}

/// The index of the option with the least cost; ties are decided at random.
template <class Cost>
int cheapest_option(std::span<const Option> options, Random& random, Cost cost) {
    int best = 0;
    int ties = 1;
    for (int index = 1; index < std::ssize(options); ++index) {
        const Time excess = cost(options[index]) - cost(options[best]);
        if (excess < 0) {
            best = index;
            ties = 1;
        } else if (excess == 0 && random.below(++ties) == 0) {
            best = index;
        }
    }
    return best;
}

void cross_by_jobs(std::span<int> first, const JobSet& first_keeps, std::span<int> second,
                   const JobSet& second_keeps) {
    const std::vector<int> first_parent(first.begin(), first.end());
    keep_jobs(first, first_keeps, second);
    keep_jobs(second, second_keeps, first_parent);
}

} // namespace

std::vector<int> random_sequence(const Instance& instance, Random& random) {
    std::vector<int> sequence(instance.operation_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        sequence[operation] = instance.job_of(operation);
    }
    random.shuffle(sequence);
    return sequence;
}

std::vector<int> random_options(const Instance& instance, int first, int count, Random& random) {
    std::vector<int> options(count);
    for (int index = 0; index < count; ++index) {
        options[index] = random.below(instance.options(first + index).size());
    }
    return options;
}

Solution random_solution(const Instance& instance, Random& random) {
    return {random_sequence(instance, random),
            random_options(instance, 0, instance.operation_count(), random)};
}

Solution least_loaded_solution(const Instance& instance, LoadScope scope, Random& random) {
    Solution solution{random_sequence(instance, random),
                      std::vector<int>(instance.operation_count())};
    std::vector<int> jobs(instance.job_count());
    std::iota(jobs.begin(), jobs.end(), 0);
    random.shuffle(jobs);
    std::vector<Time> load(instance.machine_count());
    for (const int job : jobs) {
        const int first = instance.first_operation(job);
        const int last = instance.last_operation(job);
        for (int operation = first; operation <= last; ++operation) {
            const auto options = instance.options(operation);
            const int best = cheapest_option(options, random, [&](const Option& option) {
                return load[option.machine] + option.duration;
            });
            solution.assignment[operation] = best;
            load[options[best].machine] += options[best].duration;
        }
        for (int operation = first; scope == LoadScope::local && operation <= last; ++operation) {
            load[instance.options(operation)[solution.assignment[operation]].machine] = 0;
        }
    }
    return solution;
}

JobSet random_job_set(int jobs, Random& random) {
    JobSet set(jobs);
    std::fill_n(set.begin(), random.between(1, std::max(1, jobs - 1)), 1);
    random.shuffle(set);
    return set;
}

void keep_jobs(std::span<int> sequence, const JobSet& kept, std::span<const int> donor) {
    // Free of branches, which here could not be predicted.
    std::vector<int> others(donor.size() + 1);
    std::size_t count = 0;
    for (const int job : donor) {
        others[count] = job;
        count += static_cast<std::size_t>(kept[job] == 0);
    }
    count = 0;
    for (int& job : sequence) {
        const int replaced = static_cast<int>(kept[job] == 0);
        job += replaced * (others[count] - job);
        count += replaced;
    }
}

void pox(std::span<int> first, std::span<int> second, const JobSet& jobs) {
    cross_by_jobs(first, jobs, second, jobs);
}

void jbx(std::span<int> first, std::span<int> second, const JobSet& jobs) {
    JobSet rest(jobs.size());
    std::transform(jobs.begin(), jobs.end(), rest.begin(), [](char in) { return in == 0; });
    cross_by_jobs(first, jobs, second, rest);
}

void two_point_crossover(std::span<int> first, std::span<int> second, Random& random) {
    const auto [a, b] = draw_two(static_cast<int>(first.size()), random);
    std::swap_ranges(first.begin() + std::min(a, b), first.begin() + std::max(a, b) + 1,
                     second.begin() + std::min(a, b));
}

void relink(std::span<int> sequence, std::span<const int> guide, Random& random) {
    std::vector<std::pair<int*, int*>> swaps;
    for (std::size_t place = 0; place < sequence.size(); ++place) {
        if (sequence[place] != guide[place]) {
            const auto rest = sequence.subspan(place);
            swaps.emplace_back(rest.data(), &*std::find(rest.begin(), rest.end(), guide[place]));
            std::iter_swap(swaps.back().first, swaps.back().second);
        }
    }
    // A path of one swap has no point between its ends, and leads to the guide.
    const std::size_t kept = swaps.size() < 2 ? swaps.size() : 1 + random.below(swaps.size() - 1);
    for (; swaps.size() > kept; swaps.pop_back()) {
        std::iter_swap(swaps.back().first, swaps.back().second);
    }
}

void priority_crossover(const Instance& instance, Solution& child, const Solution& donor,
                        Random& random) {
    JobSet kept(instance.job_count());
    const auto [a, b] = draw_two(instance.job_count(), random);
    kept[a] = kept[b] = 1;
    keep_jobs(child.sequence, kept, donor.sequence);
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        if (kept[instance.job_of(operation)] == 0) {
            child.assignment[operation] = donor.assignment[operation];
        }
    }
}

void single_point_crossover(const Instance& instance, Solution& child, const Solution& donor,
                            Random& random) {
    int place = random.between(1, std::max(1, instance.operation_count() - 1));
    std::vector<int> kept(instance.job_count());
    for (int index = 0; index < place; ++index) {
        ++kept[child.sequence[index]];
    }
    for (const int operation : operation_order(instance, donor)) {
        const int job = instance.job_of(operation);
        if (instance.index_in_job(operation) >= kept[job]) {
            child.sequence[place++] = job;
            child.assignment[operation] = donor.assignment[operation];
        }
    }
}

void exchange_jobs(const Instance& instance, Solution& solution, Random& random) {
    const auto [a, b] = draw_two(instance.job_count(), random);
    int a_left = std::min(instance.job_length(a), instance.job_length(b));
    int b_left = a_left;
    for (int& job : solution.sequence) {
        if (job == a && a_left-- > 0) {
            job = b;
        } else if (job == b && b_left-- > 0) {
            job = a;
        }
    }
}

void machine_crossover(Solution& child, const Solution& donor, Random& random) {
    for (std::size_t operation = 0; operation < child.assignment.size(); ++operation) {
        if (child.assignment[operation] != donor.assignment[operation] && random.chance(0.5)) {
            child.assignment[operation] = donor.assignment[operation];
        }
    }
}

void insert_entry(std::span<int> sequence, Random& random) {
    const auto [from, to] = draw_two(static_cast<int>(sequence.size()), random);
    shift_entry(sequence, from, to);
}

void swap_entries(std::span<int> sequence, Random& random) {
    const auto [a, b] = draw_two(static_cast<int>(sequence.size()), random);
    std::swap(sequence[a], sequence[b]);
}

std::optional<ThreePlaces> three_job_places(const Instance& instance, std::span<const int> sequence,
                                            Random& random) {
    if (instance.job_count() < 3) {
        return std::nullopt;
    }
    ThreePlaces places{};
    for (int found = 0; found < 3;) {
        const int place = random.below(sequence.size());
        if (std::none_of(places.begin(), places.begin() + found,
                         [&](int taken) { return sequence[taken] == sequence[place]; })) {
            places[found++] = place;
        }
    }
    return places;
}

void reorder_three(std::span<int> sequence, const ThreePlaces& places, int order) {
    std::swap(sequence[places[0]], sequence[places[order / 2]]);
    std::swap(sequence[places[1]], sequence[places[1 + order % 2]]);
}

void shuffle_three_jobs(const Instance& instance, std::span<int> sequence, Random& random) {
    if (const auto places = three_job_places(instance, sequence, random)) {
        reorder_three(sequence, *places, random.between(1, three_job_orders - 1));
    } else {
        swap_entries(sequence, random);
    }
}

void relocate_operation(std::span<int> sequence, Random& random) {
    const int from = random.below(sequence.size());
    const auto [low, high] = free_places(sequence, from);
    shift_entry(sequence, from, low + draw_other(high - low + 1, from - low, random));
}

void relocate_last_operation(std::span<int> sequence, Random& random) {
    const auto [low, last] = free_places(sequence, static_cast<int>(sequence.size()) - 1);
    std::swap(sequence[last], sequence[low + draw_other(last - low + 1, last - low, random)]);
}

int other_option(const Instance& instance, int operation, int current, Random& random) {
    return draw_other(static_cast<int>(instance.options(operation).size()), current, random);
}

void redraw_machines(const Instance& instance, int first, std::span<int> options, int count,
                     Random& random) {
    // Selection sampling: every set of `count` places is equally likely.
    for (int index = 0; index < std::ssize(options) && count > 0; ++index) {
        if (random.below(options.size() - index) < count) {
            options[index] = other_option(instance, first + index, options[index], random);
            --count;
        }
    }
}

void choose_fastest_machine(const Instance& instance, Solution& solution, Random& random) {
    const int operation = random.below(instance.operation_count());
    solution.assignment[operation] = cheapest_option(
        instance.options(operation), random, [](const Option& option) { return option.duration; });
}

} // namespace flexshop
