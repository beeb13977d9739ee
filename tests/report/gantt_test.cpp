#include "flexshop/report/gantt.hpp"

#include "flexshop/model/error.hpp"
#include "flexshop/report/critical_path.hpp"
#include "report/markup.hpp"
#include "report/palette.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace flexshop {
namespace {

/// Starts the operations in the order of `solution`, each as early as its job and machine allow.
Schedule earliest_starts(const Instance& instance, const Solution& solution) {
    Schedule schedule(instance.operation_count());
    std::vector<int> done(instance.job_count());
    std::vector<Time> job_free(instance.job_count());
    std::vector<Time> machine_free(instance.machine_count());
    for (const int job : solution.sequence) {
        const int operation = instance.first_operation(job) + done[job]++;
        const Option option = instance.options(operation)[solution.assignment[operation]];
        const Time start = std::max(job_free[job], machine_free[option.machine]);
        schedule[operation] = {option.machine, start, start + option.duration};
        job_free[job] = machine_free[option.machine] = start + option.duration;
    }
    return schedule;
}

TEST(TraceCriticalPath, FollowsJobsAndMachines) {
    const Instance instance = test::make_instance({{{{0, 3}}, {{1, 2}}}, {{{1, 1}}, {{1, 4}}}});
    const Schedule schedule{{0, 0, 3}, {1, 3, 5}, {1, 0, 1}, {1, 5, 9}};
    EXPECT_EQ(trace_critical_path(instance, schedule), (std::vector{0, 1, 3}));
}

TEST(TraceCriticalPath, StopsWhereTheScheduleWaitsNeedlessly) {
    const Instance instance = test::make_instance({{{{0, 3}}, {{1, 2}}, {{0, 1}}}});
    EXPECT_EQ(trace_critical_path(instance, {{0, 0, 3}, {1, 4, 6}, {0, 6, 7}}),
              (std::vector{1, 2}));
}

TEST(TraceCriticalPath, PrefersTheChainThatReachesTimeZero) {
    const Instance instance = test::make_instance({{{{1, 2}}}, {{{0, 5}}, {{1, 1}}}});
    EXPECT_EQ(trace_critical_path(instance, {{1, 3, 5}, {0, 0, 5}, {1, 5, 6}}),
              (std::vector{1, 2}));
}

TEST(TraceCriticalPath, SpansAnyScheduleWithoutNeedlessWaiting) {
    Random random(1);
    for (int trial = 0; trial < 500; ++trial) {
        const Instance instance = test::random_instance(random, {.longest = 1 + trial % 6});
        const Schedule schedule = earliest_starts(instance, test::any_solution(instance, random));
        Time reached = 0;
        int before = -1;
        for (const int operation : trace_critical_path(instance, schedule)) {
            ASSERT_EQ(schedule[operation].start, reached);
            ASSERT_TRUE(before < 0 || schedule[before].machine == schedule[operation].machine ||
                        (before + 1 == operation && instance.index_in_job(operation) > 0));
            reached = schedule[operation].end;
            before = operation;
        }
        ASSERT_EQ(reached, makespan_of(schedule));
    }
}

TEST(Markup, EscapesWhatWouldBeMarkup) {
    EXPECT_EQ(markup::escape("<a b=\"c\">&'%_Ö"), "&#60;a b=&#34;c&#34;&#62;&#38;&#39;%_Ö");
}

TEST(Markup, ReplacesWhatXmlCannotHold) {
    EXPECT_EQ(markup::escape(std::string("a\0b\x1B", 4)), "a\uFFFDb\uFFFD");
    EXPECT_EQ(markup::escape("caf\xE9 "), "caf\uFFFD ");
    for (const std::string_view bytes : {"\xE0\x80\xBC", "\xED\xA0\x80", "\xEF\xBF\xBF"}) {
        EXPECT_EQ(markup::escape(bytes), "\uFFFD\uFFFD\uFFFD");
    }
    EXPECT_EQ(markup::escape("\U0001F527"), "\U0001F527");
}

TEST(Markup, ShortensBetweenCharactersAndKeepsBothEnds) {
    EXPECT_EQ(markup::shorten("Lathe", 5), "Lathe");
    EXPECT_EQ(markup::shorten("一二三四五六七八九", 5), "一二…八九");
}

/// CIELAB of an sRGB colour such as "#88ccee", after `vision` has acted on its linear form.
std::array<double, 3> perceived(std::string_view hex, const std::array<double, 9>& vision) {
    const auto times = [](const std::array<double, 9>& matrix,
                          const std::array<double, 3>& vector) {
        std::array<double, 3> product{};
        for (int index = 0; index < 9; ++index) {
            product.at(index / 3) += matrix.at(index) * vector.at(index % 3);
        }
        return product;
    };
    std::array<double, 3> linear{};
    for (int channel = 0; channel < 3; ++channel) {
        const double value = std::stoi(std::string(hex.substr(1 + 2 * channel, 2)), {}, 16) / 255.0;
        linear.at(channel) =
            value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    }
    // sRGB to XYZ, relative to the white point.
    auto xyz = times({0.434, 0.376, 0.190, 0.213, 0.715, 0.072, 0.018, 0.109, 0.873},
                     times(vision, linear));
    for (double& value : xyz) {
        value = value > 0.008856 ? std::cbrt(value) : 7.787 * value + 16.0 / 116;
    }
    return {116 * xyz[1] - 16, 500 * (xyz[0] - xyz[1]), 200 * (xyz[1] - xyz[2])};
}

TEST(Palette, StaysDistinctUnderEachColourBlindness) {
    // Normal vision; then protanopia, deuteranopia and tritanopia by Machado et al. (2009).
    const std::array<std::array<double, 9>, 4> visions{{
        {1, 0, 0, 0, 1, 0, 0, 0, 1},
        {0.152, 1.053, -0.205, 0.115, 0.786, 0.099, -0.004, -0.048, 1.052},
        {0.367, 0.861, -0.228, 0.280, 0.673, 0.047, -0.012, 0.043, 0.969},
        {1.256, -0.077, -0.179, -0.078, 0.931, 0.148, 0.005, 0.691, 0.304},
    }};
    for (const auto& vision : visions) {
        for (const palette::Colour& one : palette::colours) {
            for (const palette::Colour& other : std::span(palette::colours.data(), &one)) {
                const auto a = perceived(one.fill, vision);
                const auto b = perceived(other.fill, vision);
                // A difference of about 2.3 is just noticeable.
                EXPECT_GT(std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]), 10)
                    << one.fill << " and " << other.fill << " under " << vision[0];
            }
        }
    }
}

TEST(GanttPath, NeedsAKnownEndingAndAFolder) {
    EXPECT_NO_THROW(check_gantt_path(testing::TempDir() + "chart.SVG"));
    EXPECT_NO_THROW(check_gantt_path(testing::TempDir() + "chart.html"));
    EXPECT_THROW(check_gantt_path(testing::TempDir() + "chart.png"), InputError);
    EXPECT_THROW(check_gantt_path(testing::TempDir() + "svg"), InputError);
    EXPECT_THROW(check_gantt_path(testing::TempDir() + "no such folder/chart.svg"), InputError);
}

TEST(GanttSvg, HasFiniteCoordinatesAtBothExtremesOfTime) {
    for (const Time duration : {Time{0}, limits::max_horizon}) {
        const Problem problem = make_problem("x", test::make_instance({{{{0, duration}}}}));
        const std::string svg =
            gantt_svg(problem, {.schedule = {{0, 0, duration}}, .makespan = duration});
        EXPECT_NE(svg.find("0 to " + std::to_string(duration) + "<"), std::string::npos);
        EXPECT_EQ(svg.find("nan"), std::string::npos);
        EXPECT_EQ(svg.find("inf"), std::string::npos);
    }
}

} // namespace
} // namespace flexshop
