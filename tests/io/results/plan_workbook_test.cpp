#include "flexshop/io/files.hpp"
#include "fuzz/corpus.hpp"
#include "io/archives.hpp"
#include "io/results/plan_workbook.hpp"
#include "io/support.hpp"
#include "io/xlsx/workbook_reader.hpp"
#include "support/results.hpp"

#include <fmt/format.h>

namespace flexshop::test {
namespace {

Problem plan_problem() {
    return parse_problem("Job,Operation,Machine,Duration\n=A1,cut,Saw: big,2\n007,cut,Summary,3\n",
                         "f.csv");
}

std::string written_plan(const Problem& problem) {
    Result result = serial_result(problem);
    result.schedule = {{0, 0, 2}, {1, 0, 3}};
    result.makespan = result.lower_bound = 3;
    return io::format_plan_workbook(problem, "print", result);
}

/// Moves the operation from 0 to 2 on that sheet.
std::string with_later_start(const std::string& plan, int sheet, int start) {
    io::ArchiveFiles files;
    const std::string path = "plan";
    for (io::ArchiveReader archive(plan, path); archive.next_file();) {
        std::string& xml = files.emplace_back(archive.name(), "").second;
        archive.read_file_content([&](std::string_view block) { xml += block; });
        if (archive.name().ends_with(fmt::format("sheet{}.xml", sheet))) {
            xml.replace(xml.find("<v>2<") + 3, 1, std::to_string(start + 2));
            xml.replace(xml.find("<v>0<") + 3, 1, std::to_string(start));
        }
    }
    return io::zip_of(files);
}

TEST(PlanWorkbook, HasASummaryTheScheduleAndAListForEachMachine) {
    const std::vector<io::Grid> sheets = io::read_workbook(written_plan(plan_problem()), "plan");
    std::vector<std::string> names;
    names.reserve(sheets.size());
    for (const io::Grid& sheet : sheets) {
        names.push_back(sheet.source.sheet);
    }
    using Texts = std::vector<std::string>;
    ASSERT_EQ(names, (Texts{"Summary", "Schedule", "Saw_ big", "Summary (2)"}));
    EXPECT_EQ(sheets[0].texts(1), (Texts{"Makespan", "3"}));
    EXPECT_EQ(sheets[1].texts(1), (Texts{"=A1", "cut", "Saw: big", "0", "2"}));
    EXPECT_EQ(sheets[1].kind(1, 0), io::CellKind::text);
    EXPECT_EQ(sheets[3].texts(1), (Texts{"007", "cut", "Summary", "0", "3"}));
}

TEST(PlanWorkbook, TheSheetThatWasEditedCounts) {
    const Problem problem = plan_problem();
    const std::string plan = written_plan(problem);
    const ClaimedResult untouched = parse_result(plan, "plan", problem);
    EXPECT_TRUE(untouched.claims_optimal);
    EXPECT_TRUE(untouched.warnings.empty());
    EXPECT_EQ(untouched.fingerprint, "print");

    for (const auto& [edited, warning] : std::vector<std::pair<std::string, const char*>>{
             {with_later_start(plan, 2, 5), "the lists are out of date"},
             {with_later_start(plan, 3, 5), "only the lists were edited"},
             {with_later_start(with_later_start(plan, 2, 5), 3, 7), "sheet \"Saw_ big\", row 2"}}) {
        const ClaimedResult claimed = parse_result(edited, "plan", problem);
        EXPECT_EQ(claimed.result.schedule, (Schedule{{0, 5, 7}, {1, 0, 3}}));
        EXPECT_EQ(claimed.result.makespan, 7);
        EXPECT_FALSE(claimed.claims_optimal);
        EXPECT_TRUE(mentions(claimed.warnings.at(0), warning));
    }
}

TEST(PlanWorkbook, IsReadAfterLibreOfficeSavedAPlannersEdits) {
    // Its rows were turned over, one got formulas for a later start, and a note was added.
    const auto path = fuzz::tests_folder() / "io/data/libreoffice-plan.xlsx";
    EXPECT_EQ(read_claimed_result(path, plan_problem()).result.schedule,
              (Schedule{{0, 3, 5}, {1, 0, 3}}));
}

TEST(PlanWorkbook, IsNoInstance) {
    EXPECT_TRUE(mentions(reading(written_plan(plan_problem())), "this is a result"));
}

} // namespace
} // namespace flexshop::test
