#pragma once

#include "flexshop/model/solution.hpp"
#include "flexshop/search/random.hpp"

#include <array>
#include <optional>
#include <span>
#include <vector>

// The variation operators of the published algorithms. Each keeps a valid solution valid, and
// changes nothing where the instance is too small for it.
namespace flexshop {

// New solutions

[[nodiscard]] std::vector<int> random_sequence(const Instance& instance, Random& random);
/// Random options for `count` operations from `first` on.
[[nodiscard]] std::vector<int> random_options(const Instance& instance, int first, int count,
                                              Random& random);
[[nodiscard]] Solution random_solution(const Instance& instance, Random& random);

/// Whose work counts towards a machine's load: all jobs so far, or the present job alone.
enum class LoadScope { global, local };

/// Takes the jobs in random order, and gives each operation the machine whose load it leaves
/// lowest. The sequence is random.
[[nodiscard]] Solution least_loaded_solution(const Instance& instance, LoadScope scope,
                                             Random& random);

// Crossovers

/// For each job, whether it belongs to the set.
using JobSet = std::vector<char>;

/// Neither empty nor complete, given two jobs or more.
[[nodiscard]] JobSet random_job_set(int jobs, Random& random);
/// Leaves the `kept` jobs in their places and fills the others in the order of `donor`.
void keep_jobs(std::span<int> sequence, const JobSet& kept, std::span<const int> donor);
/// Precedence operation crossover: both children keep the places of `jobs`.
void pox(std::span<int> first, std::span<int> second, const JobSet& jobs);
/// Job-based crossover: the first child keeps the places of `jobs`, the second those of the rest.
void jbx(std::span<int> first, std::span<int> second, const JobSet& jobs);
/// Exchanges the options between two random places, both included.
void two_point_crossover(std::span<int> first, std::span<int> second, Random& random);
/// Stops at a random point of the path of swaps that turns `sequence` into `guide`.
void relink(std::span<int> sequence, std::span<const int> guide, Random& random);

/// Keeps two random jobs, with their places and machines; the rest comes from `donor`.
void priority_crossover(const Instance& instance, Solution& child, const Solution& donor,
                        Random& random);
/// Keeps the operations before a random cut; the rest, with their machines, come from `donor`.
void single_point_crossover(const Instance& instance, Solution& child, const Solution& donor,
                            Random& random);
/// Two random jobs exchange places, operation by operation, as far as the shorter one goes.
void exchange_jobs(const Instance& instance, Solution& solution, Random& random);
/// Each operation takes the machine of `donor` with probability one half.
void machine_crossover(Solution& child, const Solution& donor, Random& random);

// Mutations of the sequence

/// Moves one entry to another place.
void insert_entry(std::span<int> sequence, Random& random);
void swap_entries(std::span<int> sequence, Random& random);

/// Three places in a sequence that hold different jobs.
using ThreePlaces = std::array<int, 3>;
inline constexpr int three_job_orders = 6;

/// Nothing if the instance has fewer than three jobs.
[[nodiscard]] std::optional<ThreePlaces>
three_job_places(const Instance& instance, std::span<const int> sequence, Random& random);
/// Permutes the entries at `places`; order 0 of the three_job_orders changes nothing.
void reorder_three(std::span<int> sequence, const ThreePlaces& places, int order);
/// Puts operations of three jobs in another order; with two jobs, swaps two entries.
void shuffle_three_jobs(const Instance& instance, std::span<int> sequence, Random& random);

/// Moves one operation to another place between its neighbours in the job.
void relocate_operation(std::span<int> sequence, Random& random);
/// The last operation changes places with one that follows its predecessor in the job.
void relocate_last_operation(std::span<int> sequence, Random& random);

// Mutations of the machines

/// Any option of `operation` but `current`, if it has another.
[[nodiscard]] int other_option(const Instance& instance, int operation, int current,
                               Random& random);
/// Gives `count` different operations another machine. options[0] is that of operation `first`.
void redraw_machines(const Instance& instance, int first, std::span<int> options, int count,
                     Random& random);
/// Gives one random operation its fastest machine.
void choose_fastest_machine(const Instance& instance, Solution& solution, Random& random);

} // namespace flexshop
