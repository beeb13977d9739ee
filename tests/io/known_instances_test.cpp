#include "flexshop/io/known_instances.hpp"
#include "io/support.hpp"
#include "support/instances.hpp"

#include <fstream>
#include <set>
#include <sstream>

namespace flexshop::test {
namespace {

TEST(Fingerprint, IgnoresMachineNumbersButNotUnits) {
    const auto print = [](const char* text) { return fingerprint(parse_problem(text, "f.fjs")); };
    // FNV-1a of "1 2 0 25 1 4".
    EXPECT_EQ(print("1 2\n1 2 1 25 2 4\n"), "2f8cf5bc13970fcc");
    EXPECT_EQ(print("1 9\n1 2 8 4 0 25.0\n"), print("1 2\n1 2 1 25 2 4\n"));
    EXPECT_NE(print("1 2\n1 2 1 2.5 2 0.4\n"), print("1 2\n1 2 1 25 2 4\n"));
    EXPECT_EQ(fingerprint(make_problem("p", make_instance({{{{3, 25}, {7, 4}}}}))),
              print("1 2\n1 2 1 25 2 4\n"));
}

TEST(KnownInstances, HaveDistinctFingerprintsAndOrderedBounds) {
    std::set<std::string_view> prints;
    for (const KnownInstance& known : known_instances()) {
        EXPECT_TRUE(prints.insert(known.fingerprint).second) << known.name;
        EXPECT_LE(known.lower.value_or(0), known.upper) << known.name;
    }
    EXPECT_EQ(find_known("d4e4e5e9277d5bf9").value().name, "brandimarte/mk01");
    EXPECT_FALSE(find_known("0000000000000000"));
    EXPECT_DOUBLE_EQ(gap_percent(42, 40), 5);
}

TEST(KnownInstances, EveryPublicFileIsRecognised) {
    const auto shared = shared_folder();
    if (!shared) {
        GTEST_SKIP() << "FLEXSHOP_SHARED does not name the folder of public reference data";
    }
    int files = 0;
    for (const auto& entry :
         std::filesystem::recursive_directory_iterator(*shared / "benchmarks")) {
        if (const auto& path = entry.path(); path.extension() == ".fjs") {
            const auto known = find_known(fingerprint(read_problem(path)));
            ASSERT_TRUE(known) << path;
            EXPECT_EQ(known->name, (path.parent_path().filename() / path.stem()).string());
            ++files;
        }
    }
    EXPECT_GT(files, 0);
}

TEST(KnownInstances, AgreeWithTheBoundsOfJobShopsAndNaderi) {
    const auto shared = shared_folder();
    if (!shared) {
        GTEST_SKIP() << "FLEXSHOP_SHARED does not name the folder of public reference data";
    }
    std::ifstream table(*shared / "more-benchmarks/bounds.csv");
    std::string line;
    std::getline(table, line);
    int rows = 0;
    for (; std::getline(table, line); ++rows) {
        std::vector<std::string> cells;
        for (std::istringstream row(line); std::getline(row, cells.emplace_back(), ',');) {
        }
        const KnownInstance known = find_known(cells.at(6)).value_or(KnownInstance{});
        EXPECT_EQ(known.name, cells[0]);
        EXPECT_EQ(known.lower, std::stoll(cells[4]));
        EXPECT_EQ(known.upper, std::stoll(cells[5]));
        EXPECT_EQ(known.source, cells.at(7));
    }
    EXPECT_GT(rows, 0);
}

} // namespace
} // namespace flexshop::test
