#include "io/sheets/constraints/constraints_support.hpp"

namespace flexshop::test {
namespace {

/// Makes a file of the rows below `header`.
auto below(const std::string& header) {
    return [header](const std::string& rows) { return header + rows; };
}

TEST(FieldColumns, EveryLayoutHasThem) {
    const std::string terms = "A from 2; A due 9; A x1.5; B due 4;";
    expect_terms(
        below(""),
        {{"Job,Op,Machine,Time,Release,Due,Weight\nA,c,M,1,2,9,1.5\nA,c,N,2,,,\nB,c,M,1,0,4,",
          terms},
         {"Job,Machine,Time,Arrival,Deadline,Weight\nA,M,1,2,9,1.5\nA,N,2,2,9,1.5\nB,M,1,-,4,1",
          terms},
         {"Job,Op,M1,M2,Release,Due,Weight\nA,c,1,-,2,9,1.5\nB,c,-,1,,4,", terms},
         {"Job,Release,Due,Weight,Machine 1,Time 1,Machine 2,Time "
          "2\nA,2,9,1.5,M,1,N,1\nB,,4,,N,1,,",
          terms},
         {"Job,Op,Machine,Time,Release,Due,Weight\nA,,,,2,9,1.5\n,c,M,1\nB,,,,,4\n,c,M,1", terms},
         {R"([{"job": "A", "machine": "M", "time": 1, "release": 2, "due": 9, "weight": 1.5},
              {"job": "B", "machine": "M", "time": 1, "release": null, "due": 4}])",
          terms},
         {workbook_of({sheet_of("Times", "Job,Step 1,Step 2,Release,Weight\nA,1,2,2,1.5\nB,2,1"),
                       sheet_of("Routes", "Job,Step 1,Step 2,Due\nA,M,N,9\nB,N,M,4")}),
          terms},
         {"Job,Machine 1,Time 1,Wait 1,Machine 2,Time 2,Family 2,Pausable,After\n"
          "A,M,1,5,N,1,red,no,\nB,M,1,,,,,yes,A",
          "A/1 waits 5; A/2 is red; B/1 after A/2; B/1 pauses;"},
         {"Job,Machine 1,Time 1,Machine 2,Time 2,Wait\nA,M,1,N,1,5", "f:2:", "after which of"}});
}

TEST(FieldColumns, HaveHeadingsInSixLanguages) {
    for (const std::string titles :
         {"Earliest start,Due date,Weight,Setup family,Predecessors,Wait after,Can pause",
          "Freigabe,Liefertermin,Gewicht,Rüstfamilie,Vorgänger,Liegezeit,Unterbrechbar",
          "Fecha de liberación,Fecha de entrega,Peso,Familia,Predecesoras,Espera,Interrumpible",
          "Date de disponibilité,Échéance,Poids,Famille,Prédécesseurs,Attente,Interruptible",
          "Data de liberação,Prazo,Peso,Família,Predecessoras,Tempo de espera,Pausável",
          "释放时间,交货期,权重,产品族,紧前工序,等待时间,可中断"}) {
        EXPECT_EQ(terms_in("Job,Op,Machine,Time," + titles + "\nA,c,M,1\nB,c,M,1,2,9,3,red,A,4,x"),
                  "B from 2; B due 9; B x3; B/c after A/c; B/c waits 4; B/c pauses; B/c is red;")
            << titles;
    }
    EXPECT_EQ(terms_in("Job,Machine,Time,Ship,Priority,Colour\nA,M,1,9,3,red",
                       {.columns = {"due=Ship", "weight=Priority", "family=F"}}),
              "A due 9; A x3; A/1 is red;");
}

TEST(FieldColumns, OneThatCannotChangeTheScheduleIsNeverRefused) {
    const std::string header = "Job,Op,Machine,Time,";
    const std::string plain = "Job,Op,Machine,Time\nA,c,M,1\nA,d,M,1";
    for (const std::string rest :
         {"Due\nA,c,M,1,2026-03-02\nA,d,M,1", "Due\nA,c,M,1,3\nA,d,M,1,4",
          "Weight\nA,c,M,1,high\nA,d,M,1", "Weight (kg)\nA,c,M,1,7\nA,d,M,1",
          "Released\nA,c,M,1,yes\nA,d,M,1"}) {
        EXPECT_TRUE(mentions(terms_in(header + rest), "ignoring the column"));
        EXPECT_EQ(parse_problem(header + rest, "f", {.warn = {}}).instance,
                  parse_problem(plain, "f").instance);
    }
    EXPECT_TRUE(parse_problem(header + "Due\nA,c,M,1,3", "f").instance.is_plain());
    expect_terms(
        below(header),
        {{"Due\nA,c,M,1,3\nA,d,M,1,4", "f:3:", R"(here it is "4" and in line 2 it is "3")"},
         {"Due\nA,c,M,1,2026-03-02", "f:2:", "--start"},
         {"Due\nA,c,M,1,-3", "minimise tardiness; A due -3;"},
         {"Weight\nA,c,M,1,-1", "f:2:", "negative"},
         {"Queue time\nA,c,M,1,5", "f:2:", "--column wait=\"Queue time\""},
         {"Successor\nA,c,M,1,d\nA,d,M,1", "f:2:", "its meaning is not clear"}},
        {.objective = Objective::tardiness});
}

TEST(FieldColumns, TakeDatesAndUnits) {
    expect_terms(
        below("Job,Machine,Time (h),Release,Due\nA,M,1,"),
        {{"2026-03-03,2026-03-03", "A from 2026-03-03 00:00; A due 2026-03-04 00:00;"},
         {"3.3.2026 7:20,2026年3月5日", "A from 2026-03-03 07:20; A due 2026-03-06 00:00;"},
         {"90 min,2 days", "A from 2026-03-02 07:30; A due 2026-03-04 06:00;"},
         {"2026-01-01,2026-03-05 00:00", "A due 2026-03-05 00:00;", "when that day begins"},
         {"2,", "A from 2026-03-02 08:00;", "taken to be in hours"},
         {"46085,", "A from 2031", "if it is a date, format the cell as one"},
         {"03/04/2026,", "f:2:", "ambiguous"},
         {"8:00,", "f:2:", "may be a time of day"},
         {"2026-03-03,\nB,M,1,5,", "f:3:", "line 2 holds a date"}},
        {.start = "2026-03-02 06:00"});
    const std::string finer = "Job,Op,Machine,Time (h),Wait (min)\nA,c,M,1.5,20\nA,d,M,1";
    EXPECT_EQ(reading(finer), "A/c: M=90; A/d: M=60;");
    EXPECT_EQ(terms_in(finer), "A/c waits 20;");
    expect_terms(below("Job,Op,Machine,"),
                 {{"Time,Wait (min)\nA,c,M,1,20", "f:2:", "the durations have no unit"},
                  {"Time (h),Wait\nA,c,M,1,1 day", "f:2:", "differ in length"}});
}

TEST(FieldColumns, PredecessorsNameOperationsAndJobs) {
    const auto with = [](const std::string& cells) {
        std::string text = "Job,Op,Machine,Time,Predecessors\nB,x,M,1\nB,y,M,1,x\n";
        return text + "A,c,M,1\nA,d,M,1,c\nA,e,M,1," + cells;
    };
    for (const std::string cell : {"d; B/y", R"("d, B")", "D + B:y", "d|B.y", "d and y", "d; B y",
                                   R"("[""d"", [""B"", ""y""]]")"}) {
        EXPECT_EQ(terms_in(with(cell)), "A/e after B/y A/d;") << cell;
    }
    expect_terms(with, {{"B/x", "A/e after B/x;"},
                        {"[]", "A/e after;"},
                        {"q", "f:6: the predecessor \"q\" is unknown", "job/operation"},
                        {"d\nB,z,M,1,A\nA,c,N,1,B/z",
                         "f:", R"("A/c" (line 8) before "A/d" (line 5) before "A/e" (line 6))"}});
}

TEST(FieldColumns, ABlankPredecessorIsReadByTheRestOfItsColumn) {
    expect_terms(
        below("Job,Op,Machine,Time,Predecessors\nA,c,M,1,"),
        {{"-\nA,d,M,1,-", ""},
         {"\nA,d,M,1,\nB,c,M,1,A", "B/c after A/d;"},
         {"\nA,d,M,1,-\nA,e,M,1,c;d\nA,f,M,1,", "A/d after; A/e after A/c A/d;"},
         {"\nA,d,M,1,\nA,e,M,1,c;d", "A/d after; A/e after A/c A/d;",
          "f:3: this operation lists no predecessor where others do"},
         {"\nA,d,M,1,\nA,e,M,1,c", "A/e after A/c;",
          "f:3: this operation lists no predecessor, so it follows"},
         {"\nA,d,M,1,B\nB,c,M,1,", "A/d after A/c B/c;", "following \"c\" of its own job too"},
         {"\nA,d,M,1,[B]\nB,c,M,1,", "A/d after B/c;"}});
    EXPECT_EQ(terms_in("Job,Seq,Op,Machine,Time,Pred 1,Pred 2\n"
                       "A,10,c,M,1\nA,20,d,M,1,[]\nA,30,e,M,1,10,20"),
              "A/d after; A/e after A/c A/d;");
}

} // namespace
} // namespace flexshop::test
