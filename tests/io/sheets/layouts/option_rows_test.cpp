#include "io/support.hpp"

namespace flexshop::test {
namespace {

constexpr const char* option_header = "Job,Operation,Machine,Duration\n";

TEST(OptionRows, AListOfMachinesGivesAnOptionForEach) {
    for (const std::string list : {R"("M1, M2")", "M1/M2", "M1;M2", "M1|M2", "M1 or M2", "M1 M2",
                                   "[M1 M2]", R"x("['M1', 'M2']")x", "M1、M2", "M1/2"}) {
        EXPECT_EQ(reading(option_header + ("A,1," + list) + ",4\nA,2,M1,1"),
                  "A/1: M1=4 M2=4; A/2: M1=1;");
    }
    expect_readings(
        {
            {"A,1,[1 2],4\nA,2,\"1,3\",\"2, 5\"", "A/1: 1=4 2=4; A/2: 1=2 3=5;"},
            {"A,1,Welder 1,4\nA,2,[Welder 1],1", "A/1: Welder 1=4; A/2: Welder 1=1;"},
            {"A,1,Saw/Laser,4\nB,1,Saw,1\nB,2,Laser,1",
             "A/1: Laser=4 Saw=4; B/1: Saw=1; B/2: Laser=1;"},
            {"A,1,Saw/Laser,4\nB,1,Saw,1", "A/1: Laser=4 Saw=4;",
             "f:2: \"Saw/Laser\" is read as a choice"},
            {"A,1,\"Saw, big\",4", "A/1: Saw, big=4;", "read as the name of one machine"},
            {"A,1,M1 + M2,4", "f:2:", "several machines at once"},
            {"A,1,M1,3\nB,1,M01,2\nC,1,M-1,2", "A/1: M1=3; B/1: M01=2;",
             "f:3: \"M01\" is read as another"},
        },
        option_header);
}

TEST(OptionRows, FurtherColumnsOfMachinesAreAlternatives) {
    expect_readings({
        {"Job,Op,Machine,Time,Alt machine,Alt time\nA,c,M1,4,M2,5\nA,d,M1,1,M3,\nA,e,M1,1,-,-",
         "A/c: M1=4 M2=5; A/d: M1=1 M3=1; A/e: M1=1;"},
        {"Job,Op,Machine,Time,Backup\nA,c,M1,4,M1/M2", "A/c: M1=4 M2=4;"},
        {"Job,Op,Machine 1,Time 1,Machine 2,Time 2\nA,c,M1,3,M2,4\nA,d,M2,1,,",
         "A/c: M1=3 M2=4; A/d: M2=1;"},
        {"Job,Op,Machines\nA,c,\"M1 (3), M2: 4\"", "A/c: M1=3 M2=4;"},
        {"Job,Op,Alternative,Machine,Time\nA,c,1,M1,4\nA,c,2,M2,1", "A/c: M1=4 M2=1;", "ignoring"},
        {"Job,Machines,Times\nA,\"M1, M2\",\"3, 4\"",
         "f:2:", "options of one operation, or its steps?"},
    });
}

TEST(OptionRows, StepsRunByTheirNumbers) {
    expect_readings(
        {
            {"A,OP100,M,3\nA,op 20,M,2\nA,OP-005,M,1",
             "A/OP-005: M=1; A/op 20: M=2; A/OP100: M=3;"},
            {"A,工序2,M,2\nA,工序1,M,1", "A/工序1: M=1; A/工序2: M=2;"},
            {"A,20 Drill,M,2\nA,10 Cut,M,1", "A/10 Cut: M=1;", "order of their numbers"},
            {"A,Drill 10,M,2\nA,Drill 5,M,1", "A/Drill 10: M=2;", "order of their rows"},
            {"A,5-axis,M,2\nA,3-axis,M,1", "A/5-axis: M=2;", "order of their rows"},
            {"A,Mill,M1,3\nA,Harden,M3,2\nA,Mill,M2,2", "A/Mill: M1=3 M2=2;",
             R"(f:4: "Mill" of job "A" returns after another step)"},
            {"A,drill,D,3\nB,drill,D,3\nA,cut,S,2", "A/drill: D=3;", "sorted by machine"},
        },
        option_header);
    expect_readings({
        {"Job,Op "
         "No,Operation,Machine,Time\nA,30,Mill,M1,3\nA,10,Mill,M2,1\nA,,,M1,5\nA,20,Harden,M3,2",
         "A/Mill: M1=5 M2=1; A/Harden: M3=2; A/Mill (2): M1=3;"},
        {"Job,Seq,Op,Machine,Time\nA,1,c,M1,1\nA,2,c,M2,2\nB,3,c,M1,3", "A/c: M1=1 M2=2;",
         "only counts rows"},
        {"Job,Seq,Op,Machine,Time\nA,1,c,M1,1\nA,1,d,M2,2",
         "A/c: M1=1; A/d:", "both have one number"},
        {"Job,Machine,Time\nA,M1,3\nB,M1,1\nA,M1,2", "A/1: M1=3; A/2: M1=2; B/1: M1=1;"},
        {"Job,Foo,Machine,Time\nA,c,M1,3\nA,c,M2,2", "A/1: M1=3; A/2:", "--column operation=Foo"},
    });
}

TEST(OptionRows, SeveralColumnsMayMakeTheJob) {
    expect_readings({
        {"Order,Part,Op,Machine,Time\nA,x,10,M1,1\n,,20,M2,2\n,y,10,M2,3\nB,x,10,M1,4",
         "A / x/10: M1=1; A / x/20: M2=2; A / y/10: M2=3; B / x/10: M1=4;"},
        {"Job,Part,Op,Machine,Time\nA,x,10,M1,1\nA,y,20,M2,2",
         "A/10: M1=1; A/20:", "--column part=Part"},
        {"Job,Item,Op,Machine,Time\nA,1,c,M1,1\nA,2,c,M2,2", "A/c: M1=1 M2=2;", "ignoring"},
        {"Order,Foo,Op,Machine,Time\nA,x,10,M1,1\nA,x,20,M2,2\nA,y,10,M3,3",
         "A/10:", "--column part=Foo"},
        {"Product,Order,Task,Machine,Time\nA,2,d,M1,1\nA,1,c,M2,2\nB,1,e,M1,3",
         "A/c: M2=2; A/d: M1=1; B/e: M1=3;"},
        {"Product,Order,Task,Machine,Time\nA,1,c,M1,1\nA,2,d,M2,2\nB,3,e,M1,3",
         "f:3:", "Say --column job=Order or --column step=Order"},
        {"Tâche,Opération,Machine,Durée\nA,c,M1,1", "A/c: M1=1;"},
    });
}

TEST(OptionRows, TotalsAndNotesAreNoJobs) {
    const std::string shop = "A/c: M1=1; A/d: M2=2;";
    expect_readings(
        {
            {"Total,-,-,3", shop},
            {"A total,,,3\n,Subtotal,,0\nGrand total:,n/a,n/a,3", shop},
            {"合计,,,3", shop},
            {"SUM,all,all,3", shop},
            {",,,3", shop, "f:4: this row is left out"},
            {"Prepared in May", shop, "taken for a note"},
            {"Average,-,-,1.5", "f:4:", "has no machine at all"},
            {"Total,c,M1,5\nTotal,d,M1,1", shop + " Total/c: M1=5; Total/d: M1=1;"},
            {"B,,,\n,c,M1,5\n,,M2,6", shop + " B/c: M1=5 M2=6;"},
        },
        option_header + std::string("A,c,M1,1\nA,d,M2,2\n"));
}

TEST(OptionRows, MarksSayThatAMachineCannotOrIsNotNeeded) {
    expect_readings(
        {
            {"A,c,M1,1\nA,c,M2,-\nA,c,M3,n/a\nA,c,M4,—", "A/c: M1=1;"},
            {"A,c,M1,1\nA,c,M2,", "A/c: M1=1;", "f:3: machine \"M2\" has no duration"},
            {"A,c,M1,-", "f:2:", "no machine can do operation \"c\""},
            {"A,c,M1,1\nA,c,M2,0", "A/c: M1=1 M2=0;", "--cannot 0"},
            {"A,c,M1,1\nA,d,,2", "f:3:", "this row has no machine"},
            {"A,c,M,1\nA,d,-,8\nB,c,M,1\nB,d,none,8",
             "A/c: M=1; A/d: no machine 1=8; B/c: M=1; B/d: no machine 2=8;", "Likewise line 5"},
        },
        option_header);
    EXPECT_EQ(reading(option_header + std::string("A,c,M1,1\nA,c,M2,0.0"), {.cannot = "0"}),
              "A/c: M1=1;");
}

TEST(OptionRows, WritingKeepsWhatReadingWouldChange) {
    Problem problem = parse_problem("1 3\n3 1 1 1 1 2 2 1 3 3\n", "f.fjs");
    problem.labels.operation_names = {"OP30", "OP10", "OP20"};
    problem.labels.machine_names = {"-", "M1, M2", "M1+M2"};
    for (const char* format : {"csv", "xlsx"}) {
        EXPECT_EQ(outcome(format_problem(problem, format)), outline(problem));
    }
}

TEST(OptionRows, ValuesThatSuggestAnotherProblemAreNamedWhateverTheirHeading) {
    expect_readings({
        {"Job,Rank,Op,Machine,Time\nA,2,d,M,3\nA,1,c,N,1", "A/d: M=3; A/c: N=1;",
         "f:3: the column \"Rank\" seems to number the steps"},
        {"Order,Model,Op,Machine,Time\nA,x,c,M,3\nA,y,c,N,1", "A/c: M=3 N=1;",
         "if each is a job of its own, say --column part=Model"},
        {"Job,Op,Machine,Time\nA,Weld (20),M,3\nA,Cut (10),N,1", "A/Weld (20): M=3;",
         "in the order of their rows, not of their numbers"},
        {"Job,Op,Machine,Time\nA,c,M,1/2", "f:2:", "\"1/2\" is not a number"},
        {"Job,Sort order,Op,Work ctr,Secondary machine,Time each,Qty ordered\n"
         "A,20,d,M1,M2,3,2\nA,10,c,M2,,1,2",
         "A/c: M2=2; A/d: M1=6 M2=6;"},
    });
    EXPECT_EQ(reading("Job,Crew,Op,Machine,Time\nA,5,d,M,3\nA,1,c,N,1"),
              "A/d: M=3; A/c: N=1;\nf:2: ignoring the column \"Crew\"");
}

} // namespace
} // namespace flexshop::test
