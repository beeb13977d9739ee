#include "io/sheets/constraints/constraints_support.hpp"

namespace flexshop::test {
namespace {

/// Makes a workbook with a sheet of that name, for a shop that starts on a Monday.
auto beside_routing(const std::string& name, const std::string& routing = "") {
    return [=](const std::string& rows) {
        return workbook_of(
            {sheet_of(name, rows),
             sheet_of("Routing",
                      routing.empty() ? "Job,Op,Machine,Time\nA,c,Saw,1\nB,c,Oven,1" : routing),
             sheet_of("Config", "Start,2026-03-02 06:00\nUnit,min")});
    };
}

constexpr const char* coloured_routing =
    "Job,Op,Machine,Time,Family\nA,c,Saw/Oven,1,red\nB,c,Saw,1,Blue\nB,d,Oven,1,-";

TEST(SideSheets, SetupsAreAListOrAMatrixForOneMachineOrAll) {
    const std::string families = "A/c is red; B/c is Blue; ";
    const std::string saw = families + "Saw red>Blue 3; Saw Blue>red 5;";
    const std::string all =
        families + "Oven red>Blue 3; Oven Blue>red 5; Saw red>Blue 3; Saw Blue>red 5;";
    expect_terms(
        beside_routing("Setups", coloured_routing),
        {{"From,To,Time\nred,blue,3\nblue,red,5", all},
         {"Von,Nach,Rüstzeit (min),Maschine\nred,blue,3,Saw\nblue,red,0:05:00,saw", saw},
         {"From family,To family,Saw,Oven\nred,blue,3,-\nblue,red,5", saw},
         {"Machine,From,To,Time\nall,red,blue,3\nall,blue,red,5\nOven,any,any,0", saw},
         {"From,To,Time\n,,(h)\nred,blue,0.05\nblue,red,5 min\nTotal,,8", all},
         {"From/To,red,blue\n,min,min\nred,0,3\nblue,5,0\nTotal,5,3", all},
         {"From,To,Time\nred,blue,3\nblue,red,5\nred,rde,1", families,
          "cell B4: no operation has the family \"rde\""},
         {"From \\ To,red,blue\nred,x,3\nblue,5,0", all},
         {"To \\ From,red,blue\nred,-,5\nblue,3", all},
         {"Saw\nFrom/To,red,blue\nred,0,3\nblue,5,0\n\nOven\nFrom/To,red,blue\nred,0,0", saw},
         {"Machine,From,red,blue\nSaw,red,0,3\n,blue,5,0", saw},
         {"Saw,red,blue\nred,0,3\nblue,5,0", saw,
          "cell A1: the rows are read as the family before"},
         {"Sow\nFrom/To,red,blue\nred,0,3\nblue,5,0", all, "\"Sow\" names no machine"},
         {"From,To,Time\nred,bleu,3", families,
          R"(no operation has "bleu" of sheet "Setups", cell B2)"},
         {"Machine,From,To,Time\nSow,red,blue,3", R"(f: sheet "Setups", cell A2)",
          "no machine \"Sow\""},
         {"Machine,From,To,Time\nSaw,red,blue,3\n,blue,red,5", "f:", "or for all machines?"},
         {"From,To,Time\nred,blue,3\nred,blue,4", R"(f: sheet "Setups", cell C3)",
          "one in cell C2"},
         {"From/To,red,blue\nred,0,x", "f:", "seems to forbid"},
         {"Machine,Setup time\nSaw,5", "f:", "--column ignore=\"Setups\""}});
    const std::string matrix = "From/To,red,blue\nred,0,3\nblue,5,0";
    EXPECT_EQ(terms_in(beside_routing("Saw changeovers", coloured_routing)(matrix)), saw);
    EXPECT_EQ(terms_in(beside_routing("Saw", coloured_routing)(matrix), {.columns = {"setup=Saw"}}),
              saw);
    EXPECT_EQ(terms_in(beside_routing("Setups")(matrix), {.columns = {"ignore=Setups"}}), "");
    expect_terms(beside_routing("Setups"),
                 {{matrix, "f:", "no operation has a family"},
                  {"Oven\nFrom/To,A,B\nA,0,3\nB,0,0", "A/c is A; B/c is B; Oven A>B 3;"}});
}

TEST(SideSheets, AnOperationWithoutAFamilyIsDoubtedWhereThereAreSetups) {
    expect_terms(beside_routing("Setups", "Job,Op,Machine,Time,Family\nA,c,Saw,1,red\nA,d,Saw,1"),
                 {{"From,To,Time\nred,red,3", "A/c is red; Saw red>red 3;",
                   "cell E3: this operation has no family"}});
}

TEST(SideSheets, ShiftsAreRowsOrAColumnForEachDay) {
    const std::string saw = "Saw Mon 06:00-14:00; Saw Tue 06:00-14:00;";
    const std::string all = "Oven Mon 06:00-14:00; Oven Tue 06:00-14:00; " + saw;
    expect_terms(
        beside_routing("Shifts"),
        {{"Shift,Days,Start,End\nEarly,Mon-Tue,6:00,2 pm", all},
         {"Maschine,Tage,Von,Bis\nalle,Mo bis Di,6,14 Uhr", all},
         {"星期,开始,结束\n周一至周二,6:00,14:00", all},
         {"Machine,Days,Hours\nSaw/Oven,lundi/mardi,6h-14h", all},
         {"Machine,Mon,Tue,Wed\nall,06:00-14:00,6-14,closed", all},
         {"Machine,Days,From,To\nSaw,Mon; Tue,6,14\nOven,always", saw},
         {"Machine,Days,From,To\nSaw,Mon-Tue,6,14", saw, "no shifts for \"Oven\""},
         {"Machine,Days,From,To\nall,Mon-Tue,6,14\nOven,Sun,22,6", "Oven Sun 22:00-06:00; " + saw,
          "cell B3: \"Oven\" works only in its own shifts"},
         {"Days,From,To\nMunday,6,14", R"(f: sheet "Shifts", cell A2)", "no days of the week"},
         {"From,To\n6,14", "f:", "the columns Days, From and To"}});
    EXPECT_TRUE(mentions(terms_in(workbook_of({sheet_of("S", "Job,Machine,Time\nA,M,1"),
                                               sheet_of("Shifts", "Days,From,To\nMon,6,14")})),
                         "--start"));
}

TEST(SideSheets, DowntimeHasTwoEndsALengthOrADay) {
    const std::string morning = "Saw down 2026-03-03 08:00 to 2026-03-03 11:30;";
    expect_terms(
        beside_routing("Maintenance"),
        {{"Machine,From,To,Reason\nSaw,2026-03-03 08:00,2026-03-03 11:30,belt", morning},
         {"Machine,Start,Duration (h)\nSaw,2026-03-03 08:00,3.5", morning},
         {"Machine,Date,From,To\nSaw,2026-03-03,8:00,11:30", morning},
         {"Machine,Start date,Start time,End date,End time\nSaw,3.3.2026,8:00,3.3.2026,11:30",
          morning},
         {"Machine,From,To\nSaw,1560,1770", morning},
         {"Date\n2026-03-02", "Oven down 2026-03-02 06:00 to 2026-03-03 00:00; "
                              "Saw down 2026-03-02 06:00 to 2026-03-03 00:00;"},
         {"Machine,From,To\nSaw,2026-03-05,2026-03-03", R"(f: sheet "Maintenance", cell C2)",
          "ends before"},
         {"Machine,From,To\nMill,1,2",
          "f:", R"(no machine "Mill"; the routing has "Oven", "Saw")"}});
}

TEST(SideSheets, OrdersAndMachinesAreKnownByTheirHeadings) {
    expect_terms(
        beside_routing("Sheet2"),
        {{"Week 10\nOrder,Due,Weight,Family,After\nA,2026-03-03,2,red\nb,,,,A",
          "A due 2026-03-04 00:00; A x2; A/c is red; B/c after A/c;"},
         {"Job,Operation,Wait\nA,c,5", "A/c waits 5;"},
         {"Order,Due\nC,5", R"(f: sheet "Sheet2", cell A2)", "the routing has no job \"C\""},
         {"Job,Operation,Wait\nA,d,5", "f:", "has no operation \"d\""},
         {"Machine,Initial family,Available from\nSaw,red,60",
          "Saw is red; Saw down 2026-03-02 06:00 to 2026-03-02 07:00;"},
         {"Machine,Initial family\nSow,red", "", "no operation uses the machine \"Sow\""}});
}

TEST(SideSheets, SettingsGiveTheStartTheUnitAndTheObjective) {
    const auto make = [](const std::string& rows) {
        return workbook_of(
            {sheet_of("S", "Job,Machine,Time,Due\nA,M,1,2"), sheet_of("Einstellungen", rows)});
    };
    const std::string dated = "minimise tardiness; A due 2026-03-02 08:00;";
    expect_terms(
        make,
        {{"Setting,Value\nStart date,2026-03-02 6:00\nTime unit,hours\nObjective,Tardiness", dated},
         {"Beginn,Einheit,Ziel\n2.3.2026 6:00,Stunden,Verspätung", dated},
         {"Objective,flow time\nPlant,North", "minimise flow-time; A due 2;",
          "unknown setting \"Plant\""},
         {"Value,Setting\ntardiness,Objective", "minimise tardiness; A due 2;"},
         {"Objectve,tardiness", "f:", "cell A1: unknown setting"},
         {"Objective,cost", "f:", "cell B1: unknown objective"},
         {"Start,2026-03-02", "f:", "needs a unit"}});
    EXPECT_EQ(terms_in(make("Objective,tardiness"), {.objective = Objective::makespan}),
              "A due 2;");
}

TEST(SideSheets, ADateCellShowsWhetherItHasATimeOfDay) {
    const auto make = [](const std::string& cell) {
        return workbook_of({sheet_of("S", "Job,Machine,Time (h),Due\nA,M,1," + cell)}, "",
                           R"(<cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="22"/></cellXfs>)");
    };
    expect_terms(
        make,
        {{R"(<c s="1"><v>46084</v></c>)", "A due 2026-03-04 00:00;"},
         {R"(<c s="2"><v>46084.583333333299</v></c>)", "A due 2026-03-03 14:00;"},
         {R"(<c s="2"><v>46084</v></c>)", "A due 2026-03-03 00:00;", "when that day begins"}},
        {.start = "2026-03-02"});
}

} // namespace
} // namespace flexshop::test
