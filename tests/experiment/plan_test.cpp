#include "flexshop/experiment/plan.hpp"

#include "flexshop/experiment/backlog.hpp"
#include "flexshop/experiment/task.hpp"
#include "flexshop/model/error.hpp"

#include <gtest/gtest.h>

namespace flexshop {
namespace {

using Names = std::vector<std::string>;

Names variant_names(const Plan& plan) {
    Names names;
    for (const Variant& variant : plan.variants) {
        names.push_back(variant.name);
    }
    return names;
}

constexpr std::string_view tuning_plan = R"(
instances = ["a.fjs", "/data/b"]
runs = 5
time_limit = 2.5
algorithms = ["sa"]

[[variant]]
name = "tuned"
algorithm = "glnsa"
Time-Limit = 4
refiner = "tabu, sa"
set = { population = [20, 40], tabu.patience = [5, 9], share = 0.5 }
)";

TEST(Plan, IsThirtyRunsOfMemeticByDefault) {
    const Plan plan = parse_plan("", "");
    EXPECT_EQ(variant_names(plan), Names{"memetic"});
    EXPECT_EQ(plan.runs, 30);
    EXPECT_EQ(plan.seed, 1U);
}

TEST(Plan, CrossesListsAndLetsAVariantOverrideTheTop) {
    const Plan plan = parse_plan(tuning_plan, "plans/p.toml");
    EXPECT_EQ(plan.instances, (Names{"plans/a.fjs", "/data/b"}));
    EXPECT_EQ(
        variant_names(plan),
        (Names{"sa", "tuned population=20 tabu.patience=5", "tuned population=20 tabu.patience=9",
               "tuned population=40 tabu.patience=5", "tuned population=40 tabu.patience=9"}));
    EXPECT_EQ(plan.variants[0].settings.limits.seconds, 2.5);
    EXPECT_EQ(solve_flags(setting_texts(plan.variants[3])),
              "--algorithm glnsa --refiner tabu,sa --time-limit 4 --set population=40 "
              "--set share=0.5 --set tabu.patience=5");
}

TEST(Plan, ChoosesVariantsAndAlgorithmsByName) {
    const Plan plan = parse_plan(tuning_plan, "p.toml", {"hss", "tuned"});
    ASSERT_EQ(plan.variants.size(), 5U);
    EXPECT_EQ(plan.variants[0].settings.algorithm, "hss");
    EXPECT_EQ(plan.variants[0].settings.limits.seconds, 2.5);
    EXPECT_EQ(plan.variants[4].settings.algorithm, "glnsa");
}

TEST(Plan, ReadsAFileAsWindowsSavesIt) {
    EXPECT_EQ(parse_plan("\xEF\xBB\xBFruns = 7\r\n", "p.toml").runs, 7);
    EXPECT_EQ(parse_plan(std::string_view("\xFF\xFEr\0u\0n\0s\0=\0\x37\0", 14), "p.toml").runs, 7);
}

TEST(Plan, NamesTheLineAndTheCause) {
    const std::string ten = " = [0,1,2,3,4,5,6,7,8,9]\n";
    const std::map<std::string, std::string> faults{
        {"runs = 3\nrun = 4", "p.toml:2: unknown key 'run'"},
        {"\nruns = 0", "p.toml:2: runs must be a whole number from 1"},
        {"runs = [1, 2]", "p.toml:1: runs takes a single"},
        {"time_limit = 'soon'", "p.toml:1: time_limit must be a number"},
        {"time_limit = nan", "p.toml:1: time_limit must be a number"},
        {"time_limit = 1\ntime-limit = 2", "time_limit is given twice"},
        {"target = 'best'", "target must be a makespan or best-known"},
        {"\n\n[[variant]]\nname = 'x'", "p.toml:3: this variant names no algorithm"},
        {"[[variant]]\nalgorithm = 'sa'\nruns = 4", "p.toml:3: unknown key 'runs'"},
        {"[variant]\nalgorithm = 'sa'", "in double brackets"},
        {"set.population = []", "set.population is an empty list"},
        {"title = 'x'\ninstances = [", "p.toml:2: not a valid TOML plan"},
        {"[set]\na" + ten + "b" + ten + "c" + ten + "d" + ten + "e" + ten, "more than 10000"}};
    for (const auto& [text, expected] : faults) {
        try {
            static_cast<void>(parse_plan(text, "p.toml"));
            ADD_FAILURE() << "accepted: " << text;
        } catch (const InputError& error) {
            EXPECT_NE(std::string(error.what()).find(expected), std::string::npos) << error.what();
        }
    }
}

TEST(Plan, SettingsSurviveBeingWrittenAsText) {
    const SettingTexts texts{
        {"algorithm", "sa"},         {"refiner", "tabu,none"},  {"time_limit", "0.1"},
        {"generations", "12"},       {"target", "best-known"},  {"ranks_per_run", "3"},
        {"topology", "complete"},    {"migrants", "2"},         {"replacement", "worst"},
        {"migration_interval", "7"}, {"deterministic", "true"}, {"set.tabu.share", "1e-07"}};
    Variant variant;
    for (const auto& [key, value] : texts) {
        apply_setting(variant, key, value);
    }
    EXPECT_EQ(setting_texts(variant), texts);
}

TEST(RunSeed, DependsOnEachOfItsFourParts) {
    const auto seed = run_seed(1, "0123456789abcdef", "sa", 1);
    EXPECT_NE(seed, run_seed(2, "0123456789abcdef", "sa", 1));
    EXPECT_NE(seed, run_seed(1, "1123456789abcdef", "sa", 1));
    EXPECT_NE(seed, run_seed(1, "0123456789abcdef", "hss", 1));
    EXPECT_NE(seed, run_seed(1, "0123456789abcdef", "sa", 2));
    EXPECT_LT(seed, 10'000'000'000U);
}

TEST(RunTask, SurvivesBeingWrittenAsText) {
    for (const RunTask& task : {RunTask{3, 2, 30, 4'294'967'299, 17, 0, INT64_MAX}, RunTask{}}) {
        EXPECT_EQ(parse_task(format_task(task)), task);
    }
    EXPECT_THROW(static_cast<void>(parse_task("1 2")), std::runtime_error);
}

TEST(Backlog, HandsOutTheLongestFirst) {
    Backlog backlog({{1, 50, 10.0, {1}},
                     {1, 20, 60.0, {4}},
                     {1, 99, 10.0, {1}},
                     {1, 10, std::nullopt, {2}},
                     {1, 500, 60.0, {2}, 1, 0.5},
                     {2, 10, 1.0, {1}}});
    EXPECT_EQ(backlog.team_sizes(), (std::vector{2, 1}));
    std::vector<int> order;
    while (const auto pick = backlog.take(1)) {
        order.push_back(pick->cell);
    }
    EXPECT_EQ(order, (std::vector{3, 1, 2, 0, 4}));
    EXPECT_EQ(backlog.team_sizes(), std::vector{2});
}

TEST(Backlog, LearnsHowLongRunsTake) {
    Backlog backlog({{1, 100, std::nullopt, {1, 2, 3}}, {1, 50, std::nullopt, {1, 2, 3}}});
    EXPECT_EQ(backlog.seconds_left(1), std::nullopt);
    EXPECT_EQ(backlog.take(1)->cell, 0);
    backlog.finish(0, 4);
    EXPECT_EQ(backlog.seconds_left(2), (2 * 4 + 3 * 2) / 2.0);
    EXPECT_EQ(backlog.take(1)->cell, 1);
    backlog.finish(1, 9);
    EXPECT_EQ(backlog.take(1)->cell, 1);
    EXPECT_EQ(backlog.unfinished(), 4);
    EXPECT_EQ(backlog.waiting(1), 3);
    EXPECT_EQ(backlog.seconds_left(1000), 9);
}

} // namespace
} // namespace flexshop
