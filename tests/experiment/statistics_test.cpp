#include "flexshop/experiment/statistics.hpp"

#include "flexshop/experiment/published.hpp"
#include "flexshop/io/known_instances.hpp"

#include <gtest/gtest.h>

// Values marked SciPy are those of scipy.stats 1.17.1. The others are from Tables 3, 4, 8 and 9 of
// Escamilla-Serna et al. (2021), doi:10.7717/peerj-cs.574.
namespace flexshop {
namespace {

using Values = std::vector<double>;

/// The paper's best-known value, GLNSA and HA on the 11 of 43 vdata instances where they differ.
const Blocks vdata_differences{{800, 806, 804},    {733, 737, 738},    {809, 813, 813},
                               {773, 777, 777},    {751, 754, 754},    {1052, 1054, 1053},
                               {1084, 1085, 1085}, {1069, 1070, 1070}, {993, 994, 994},
                               {1068, 1069, 1069}, {1657, 1658, 1658}};

TEST(Statistics, TiesShareTheirRanks) {
    EXPECT_EQ(average_ranks(Values{7, 3, 7, 9, 7}), (Values{3, 1, 3, 5, 3}));
    EXPECT_EQ(average_ranks(Values{}), Values{});
}

TEST(Statistics, FriedmanWithTiesMatchesSciPy) {
    const Blocks blocks{{10, 12, 11, 10}, {7, 7, 9, 8},     {20, 25, 22, 21}, {5, 5, 5, 5},
                        {31, 30, 35, 33}, {14, 18, 18, 15}, {9, 11, 10, 12},  {40, 44, 43, 40}};
    EXPECT_EQ(mean_ranks(blocks), (Values{1.5, 2.9375, 3.125, 2.4375}));
    const FriedmanTest test = friedman_test(blocks);
    EXPECT_NEAR(test.chi_squared, 9.227272727272725, 1e-12);
    EXPECT_EQ(test.degrees_of_freedom, 3);
    EXPECT_NEAR(test.p, 0.02641691934302944, 1e-14);
}

TEST(Statistics, FriedmanMatchesThePaperOnVdata) {
    Blocks blocks(43 - vdata_differences.size(), {1, 1});
    for (const Values& row : vdata_differences) {
        blocks.push_back({row[1], row[2]});
    }
    EXPECT_NEAR(friedman_test(blocks).p, 0.5637, 5e-5);
}

TEST(Statistics, NoDifferenceIsNoEvidence) {
    EXPECT_EQ(friedman_test({{4, 4, 4}, {9, 9, 9}}).p, 1);
    EXPECT_EQ(wilcoxon_test(Values{0, 0, 0}).p, 1);
    EXPECT_EQ(wilcoxon_test(Values{2, -2}).p, 1);
}

void expect_wilcoxon(const Values& differences, double statistic, double p) {
    const WilcoxonTest test = wilcoxon_test(differences);
    EXPECT_EQ(test.statistic, statistic);
    EXPECT_NEAR(test.p, p, 1e-14);
}

TEST(Statistics, ExactWilcoxonMatchesSciPy) {
    expect_wilcoxon({6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75}, 24,
                    0.041259765625);
    expect_wilcoxon({1, -1, 2, 2, 0, 3, -2, 4, 0, 5, 5, 1.5}, 6.5, 0.033203125);
    // With method=PermutationMethod(n_resamples=inf).
    expect_wilcoxon({1, 1, 1, 2, -1, 2, 3, -3, 4, 4, 4, -2, 5, 6, 1, 2}, 21, 0.013275146484375);
    Values fifty;
    for (int size = 1; size <= 50; ++size) {
        fifty.push_back(size % 3 == 0 ? -size : size);
    }
    expect_wilcoxon(fifty, 408, 0.02616696817119646);
}

TEST(Statistics, ApproximateWilcoxonMatchesSciPy) {
    Values differences;
    for (int index = 0; index < 80; ++index) {
        differences.push_back(index * 37 % 23 - 9);
    }
    expect_wilcoxon(differences, 1066, 0.02688835357211165);
}

TEST(Statistics, HolmKeepsTheOrderAndStopsAtOne) {
    EXPECT_EQ(holm_adjusted(Values{0.25, 0.0625, 0.75, 0.015625, 0.0625}),
              (Values{0.5, 0.25, 0.75, 0.078125, 0.25}));
    EXPECT_EQ(holm_adjusted(Values{0.75, 0.625}), (Values{1, 1}));
}

TEST(Statistics, RpdMatchesThePaper) {
    const Values old_bounds{36, 24, 204, 48, 168, 33, 133, 523, 299, 165};
    const Values glnsa{40, 26, 204, 60, 173, 58, 139, 523, 307, 205};
    double brandimarte = 0;
    for (std::size_t index = 0; index < glnsa.size(); ++index) {
        brandimarte += rpd_percent(glnsa[index], old_bounds[index]) / 10;
    }
    EXPECT_NEAR(brandimarte, 11.0121, 5e-5);
    double vdata = 0;
    for (const Values& row : vdata_differences) {
        vdata += rpd_percent(row[1], row[0]) / 43;
    }
    EXPECT_NEAR(vdata, 0.0772, 5e-5);
}

TEST(Published, OnlyTheNotedMisprintLiesBelowALowerBound) {
    int count = 0;
    for (const KnownInstance& known : known_instances()) {
        for (const PublishedValue& value : published_values(known.name)) {
            ++count;
            EXPECT_EQ(value.best < known.lower.value_or(0), value.note.starts_with("impossible"))
                << value.algorithm << " " << known.name;
            EXPECT_LE(value.best, value.mean.value_or(value.best));
        }
    }
    EXPECT_EQ(count, 319);
}

} // namespace
} // namespace flexshop
