#include "app/solve.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

namespace flexshop::app {
namespace {

using testing::ElementsAre;
using testing::StrEq;
using testing::ThrowsMessage;

SolveRequest request_for_one_job() {
    SolveRequest request;
    request.shop.file = {"shop.fjs", "1 1\n2 1 1 5 1 1 2\n"};
    return request;
}

Search prepared(const SolveRequest& request) {
    return {request, [](const std::string& warning) { ADD_FAILURE() << warning; }};
}

TEST(SolveRequest, EmptyFieldsTakeTheirDefaults) {
    const Search search = prepared(request_for_one_job());
    EXPECT_EQ(search.settings, complete({}));
    EXPECT_EQ(search.options.threads, 1);
    EXPECT_FALSE(search.options.initial);
}

TEST(SolveRequest, ItsFieldsBecomeSettings) {
    SolveRequest request = request_for_one_job();
    request.refiner = "tabu, none";
    request.migrants.emplace("1");
    request.target.emplace("7.5");
    const Settings settings = prepared(request).settings;
    EXPECT_THAT(settings.refiners, ElementsAre("tabu", "none"));
    EXPECT_EQ(settings.migration.topology, "ring");
    EXPECT_EQ(settings.limits.target, 7);
}

TEST(SolveRequest, AWrongNumberIsQuotedAsItWasWritten) {
    SolveRequest request = request_for_one_job();
    request.threads.emplace("2.0");
    EXPECT_THAT([&] { prepared(request); },
                ThrowsMessage<InputError>(
                    StrEq("--threads must be a whole number from 1 to 4096, not '2.0'")));
}

TEST(SolveRequest, OnlyTheDefaultAlgorithmProves) {
    SolveRequest request = request_for_one_job();
    request.prove = "auto";
    EXPECT_EQ(prepared(request).settings.prove, Proving::automatic);
    request.algorithm = "glnsa";
    EXPECT_EQ(prepared(request).settings.prove, Proving::off);
    request.prove = "only";
    EXPECT_THROW(prepared(request), InputError);
}

TEST(SolveRequest, ACertificateThatFallsShortEarnsAWarning) {
    Search search = prepared(request_for_one_job());
    search.proof = "a.proof";
    std::vector<std::string> warnings;
    for (const std::optional<Time> certified : {std::optional<Time>(), {6}, {7}}) {
        search.warn_of_uncertified_bound(
            {.lower_bound = 7, .certified_bound = certified},
            [&](const std::string& text) { warnings.push_back(text); });
    }
    EXPECT_THAT(warnings, ElementsAre(testing::HasSubstr("nothing was written"),
                                      testing::HasSubstr("proves 6, which is less than")));
}

TEST(SolveRequest, AFreezeNeedsAPlan) {
    SolveRequest request = request_for_one_job();
    request.earlier.freeze_before = "3";
    EXPECT_THROW(prepared(request), MissingField);
}

} // namespace
} // namespace flexshop::app
