#include "flexshop/search/operators.hpp"

#include "support/instances.hpp"

#include <gtest/gtest.h>

#include <functional>
#include <set>

namespace flexshop::test {
namespace {

using Genes = std::vector<int>;

/// Every result that a random operator gives for `start`.
std::set<Genes> outcomes_of(const Genes& start, const std::function<void(Genes&, Random&)>& vary) {
    std::set<Genes> seen;
    Random random(1);
    for (int trial = 0; trial < 1000; ++trial) {
        Genes genes = start;
        vary(genes, random);
        seen.insert(genes);
    }
    return seen;
}

/// The chromosome of the scatter search's Figures 6 to 9: operations 1-1 2-1 1-2 2-2 3-1 3-2 1-3
/// 2-3 on machines 2 1 3 4 3 2 3 1. Only 2-3 has a choice here, and machine 3 is its fastest.
struct ScatterExample {
    Instance instance = make_instance({{{{1, 5}}, {{2, 5}}, {{2, 5}}},
                                       {{{0, 5}}, {{3, 5}}, {{0, 5}, {2, 1}, {3, 7}}},
                                       {{{2, 5}}, {{1, 5}}}});
    Genes sequence{0, 1, 0, 1, 2, 2, 0, 1};
    Genes options = Genes(8, 0);
};

TEST(ScatterMutations, RandomMachineIgnoresDurations) {
    const ScatterExample example;
    const auto seen = outcomes_of(example.options, [&](Genes& options, Random& random) {
        redraw_machines(example.instance, 0, options, 1, random);
    });
    const Genes figure_6{0, 0, 0, 0, 0, 2, 0, 0};
    EXPECT_EQ(seen, (std::set<Genes>{example.options, {0, 0, 0, 0, 0, 1, 0, 0}, figure_6}));
}

TEST(ScatterMutations, RelocationKeepsTheOrderOfEveryJob) {
    const ScatterExample example;
    const auto seen = outcomes_of(example.sequence, relocate_operation);
    const Genes figure_7{0, 1, 1, 2, 0, 2, 0, 1};
    EXPECT_TRUE(seen.contains(figure_7));
    // Only 1-1 jumping to the end could give this.
    EXPECT_FALSE(seen.contains({1, 0, 1, 2, 2, 0, 1, 0}));
}

TEST(ScatterMutations, BestMachineTakesTheFastest) {
    const ScatterExample example;
    const auto seen = outcomes_of(example.options, [&](Genes& options, Random& random) {
        Solution solution{example.sequence, options};
        choose_fastest_machine(example.instance, solution, random);
        options = solution.assignment;
    });
    const Genes figure_8{0, 0, 0, 0, 0, 1, 0, 0};
    EXPECT_EQ(seen, (std::set<Genes>{example.options, figure_8}));
}

TEST(ScatterMutations, TheLastOperationStaysBehindItsPredecessor) {
    const Genes figure_9{0, 1, 0, 1, 2, 1, 0, 2};
    EXPECT_EQ(outcomes_of(ScatterExample().sequence, relocate_last_operation),
              (std::set<Genes>{{0, 1, 0, 1, 1, 2, 0, 2}, figure_9, {0, 1, 0, 1, 2, 2, 1, 0}}));
}

TEST(Crossovers, PoxAndJbxDifferInTheSecondChild) {
    const Genes first{0, 1, 2, 0, 2, 1};
    const Genes second{2, 2, 1, 1, 0, 0};
    for (const auto& [cross, expected] :
         {std::pair{&pox, Genes{1, 2, 2, 1, 0, 0}}, std::pair{&jbx, Genes{2, 2, 1, 1, 0, 0}}}) {
        Genes a = first;
        Genes b = second;
        cross(a, b, {1, 0, 0});
        EXPECT_EQ(a, (Genes{0, 2, 2, 0, 1, 1}));
        EXPECT_EQ(b, expected);
    }
}

TEST(Crossovers, TwoPointExchangesOneSegment) {
    const auto seen = outcomes_of({0, 0, 0}, [](Genes& zeros, Random& random) {
        Genes ones(3, 1);
        two_point_crossover(zeros, ones, random);
        for (std::size_t index = 0; index < ones.size(); ++index) {
            EXPECT_NE(zeros[index], ones[index]);
        }
    });
    EXPECT_EQ(seen, (std::set<Genes>{{1, 1, 0}, {0, 1, 1}, {1, 1, 1}}));
}

TEST(Crossovers, RelinkingStopsBetweenItsEnds) {
    const auto seen = outcomes_of({0, 1, 2, 3}, [](Genes& sequence, Random& random) {
        relink(sequence, Genes{1, 2, 3, 0}, random);
    });
    EXPECT_EQ(seen, (std::set<Genes>{{1, 0, 2, 3}, {1, 2, 0, 3}}));
}

TEST(Crossovers, MachinesTravelWithTheirOperations) {
    const Operations job{{{0, 1}, {1, 1}}};
    const Instance instance = make_instance({job, job, job, job});
    const Solution donor{{3, 2, 1, 0}, {1, 1, 1, 1}};
    const auto children_of = [&](auto cross) {
        return outcomes_of({0, 1, 2, 3}, [&](Genes& genes, Random& random) {
            Solution child{genes, {0, 0, 0, 0}};
            cross(instance, child, donor, random);
            genes = child.sequence;
            genes.insert(genes.end(), child.assignment.begin(), child.assignment.end());
        });
    };
    EXPECT_EQ(children_of(single_point_crossover),
              (std::set<Genes>{
                  {0, 3, 2, 1, 0, 1, 1, 1}, {0, 1, 3, 2, 0, 0, 1, 1}, {0, 1, 2, 3, 0, 0, 0, 1}}));
    const auto by_priority = children_of(priority_crossover);
    EXPECT_EQ(by_priority.size(), 6U);
    EXPECT_TRUE(by_priority.contains({0, 3, 2, 1, 0, 1, 0, 1}));
}

TEST(Mutations, ThreeJobsTakeEveryOtherOrder) {
    const Operations job{{{0, 1}}};
    const Instance instance = make_instance({job, job, job});
    const auto seen = outcomes_of({0, 1, 2}, [&](Genes& sequence, Random& random) {
        shuffle_three_jobs(instance, sequence, random);
    });
    EXPECT_EQ(seen.size(), 5U);
    EXPECT_FALSE(seen.contains({0, 1, 2}));
}

TEST(Mutations, RedrawingChangesExactlyAsManyMachinesAsAsked) {
    const Instance instance = make_instance({Operations(4, {{0, 1}, {1, 1}})});
    const auto seen = outcomes_of({0, 0, 0, 0}, [&](Genes& options, Random& random) {
        redraw_machines(instance, 0, options, 2, random);
        EXPECT_EQ(std::count(options.begin(), options.end(), 1), 2);
    });
    EXPECT_EQ(seen.size(), 6U);
}

TEST(Initialisation, OnlyGlobalSelectionSeesOtherJobs) {
    const Operations job{{{0, 2}, {1, 3}}};
    const Instance instance = make_instance({job, job});
    const auto assignments = [&](LoadScope scope) {
        return outcomes_of({}, [&](Genes& options, Random& random) {
            options = least_loaded_solution(instance, scope, random).assignment;
        });
    };
    EXPECT_EQ(assignments(LoadScope::global), (std::set<Genes>{{0, 1}, {1, 0}}));
    EXPECT_EQ(assignments(LoadScope::local), (std::set<Genes>{{0, 0}}));
}

TEST(Operators, KeepSolutionsValid) {
    Random random(7);
    for (int round = 0; round < 500; ++round) {
        const Instance instance =
            random_instance(random, {.jobs = 1 + round % 5, .operations_per_job = 1 + round % 4});
        Solution a = random_solution(instance, random);
        Solution b = least_loaded_solution(
            instance, round % 2 == 0 ? LoadScope::global : LoadScope::local, random);
        const JobSet jobs = random_job_set(instance.job_count(), random);
        const std::vector<std::function<void()>> operators{
            [&] { pox(a.sequence, b.sequence, jobs); },
            [&] { jbx(a.sequence, b.sequence, jobs); },
            [&] { two_point_crossover(a.assignment, b.assignment, random); },
            [&] { relink(a.sequence, b.sequence, random); },
            [&] { priority_crossover(instance, a, b, random); },
            [&] { single_point_crossover(instance, a, b, random); },
            [&] { exchange_jobs(instance, a, random); },
            [&] { machine_crossover(a, b, random); },
            [&] { insert_entry(a.sequence, random); },
            [&] { swap_entries(a.sequence, random); },
            [&] { shuffle_three_jobs(instance, a.sequence, random); },
            [&] { relocate_operation(a.sequence, random); },
            [&] { relocate_last_operation(a.sequence, random); },
            [&] { redraw_machines(instance, 0, a.assignment, round % 30, random); },
            [&] { choose_fastest_machine(instance, a, random); },
        };
        for (std::size_t index = 0; index < operators.size(); ++index) {
            operators[index]();
            ASSERT_TRUE(is_valid(instance, a) && is_valid(instance, b))
                << "operator " << index << " in round " << round;
        }
    }
}

} // namespace
} // namespace flexshop::test
