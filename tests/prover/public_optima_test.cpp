#include "flexshop/io/instance_file.hpp"
#include "flexshop/io/known_instances.hpp"
#include "prover/solver.hpp"
#include "support/instances.hpp"

#include <gtest/gtest.h>

namespace flexshop::prover {
namespace {

/// FLEXSHOP_PROVER_WORK gives each instance more work than a test run can afford.
TEST(PublicInstances, HaveNoKnownMakespanRefuted) {
    const auto shared = test::shared_folder();
    if (!shared) {
        GTEST_SKIP() << "FLEXSHOP_SHARED is not set";
    }
    const char* given = std::getenv("FLEXSHOP_PROVER_WORK");
    const std::int64_t work = given != nullptr ? std::stoll(given) : 1'500'000;
    int found = 0;
    for (const char* folder :
         {"benchmarks", "proofs", "more-benchmarks/hard", "more-benchmarks/naderi"}) {
        for (const auto& file : std::filesystem::recursive_directory_iterator(*shared / folder)) {
            if (file.path().extension() != ".fjs" && file.path().extension() != ".txt") {
                continue;
            }
            const Problem problem = read_problem(file.path(), {.warn = {}});
            if (const auto known = find_known(fingerprint(problem))) {
                const Shop shop(problem.instance);
                const Solver::Verdict verdict = Solver(shop, known->upper, 1).run(work);
                EXPECT_NE(verdict, Solver::Verdict::refuted) << file.path();
                found += verdict == Solver::Verdict::found ? 1 : 0;
            }
        }
    }
    EXPECT_GT(found, 20);
}

} // namespace
} // namespace flexshop::prover
