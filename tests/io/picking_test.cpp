#include "io/support.hpp"
#include "support/workbooks.hpp"

namespace flexshop::test {
namespace {

std::vector<std::string> choices_in(const std::string& bytes) {
    try {
        static_cast<void>(parse_problem(bytes, "f"));
    } catch (const PickError& error) {
        return error.choices;
    }
    return {};
}

TEST(Picking, InstancesAreNamedByTheirTitlesOrElseCounted) {
    const std::string one = "2 2\n0 1 1 2\n1 1 0 2\n";
    const std::string two = "2 2\n0 7 1 2\n1 1 0 2\n";
    const std::string blocks =
        "Nb of jobs, Nb of Machines\n2 2\nTimes\n7 2\n1 2\nMachines\n1 2\n2 1\n";
    const std::string header = "Job,Op,Machine,Time\n";
    const std::string library = "Read me\n+++\n instance la1\n+++\nA 2x2 shop\n" + one +
                                "+++\n instance la2\n" + two + "EOF\n";
    const std::string commented = "# a\n" + one + "\n# b\n" + two;
    using Names = std::vector<std::string>;
    for (const auto& [bytes, names] : std::vector<std::pair<std::string, Names>>{
             {library, {"la1", "la2"}},
             {commented, {"a", "b"}},
             {one + two, {"1", "2"}},
             {R"({"a": {"duration_matrix": [[4]], "machines_matrix": [[0]]},
                  "B": {"duration_matrix": [[7]], "machines_matrix": [[0]]}})",
              {"a", "B"}},
             {R"([{"name": "a", "times": [[4]], "machines": [[0]]},
                  {"name": "b", "times": [[7]], "machines": [[0]]}])",
              {"a", "b"}},
             {blocks + blocks, {"1", "2"}},
             {"Instance," + header + "x,A,c,M,1\ny,A,c,M,7\n", {"x", "y"}},
             {workbook_of({sheet_of("May", header + "A,c,M,1"), sheet_of("Notes", "Hello"),
                           sheet_of("June", header + "A,c,M,7")}),
              {"May", "June"}},
         }) {
        EXPECT_EQ(choices_in(bytes), names);
        const Problem picked = parse_problem(bytes, "f", {.pick = names[1]});
        EXPECT_EQ(picked.instance.shortest_duration(0), 7);
        EXPECT_EQ(picked.name, "f/" + names[1]);
        EXPECT_TRUE(mentions(reading(bytes, {.pick = "z"}), "--pick takes \"" + names[0]));
    }
}

TEST(Picking, AFaultKeepsItsLineAndSparesTheOtherInstances) {
    const std::string text = "instance a\n1 1\n1 1 1 4\ninstance b\n1 1\n1 1 1 x\n";
    EXPECT_EQ(reading(text, {.pick = "A"}), "1/1: 1=4;");
    EXPECT_TRUE(reading(text, {.pick = "b"}).starts_with("f:6:"));
    EXPECT_TRUE(mentions(reading("Job,Machine,Time\nA,M,1", {.pick = "a"}), "holds one instance"));
}

} // namespace
} // namespace flexshop::test
