#include "io/support.hpp"

namespace flexshop::test {
namespace {

TEST(Durations, EveryFormOfAnHourAndAHalfIsNinetyMinutes) {
    for (const std::string form :
         {"1:30", "01:30:00", "1:30 h", "90 min", "90m", "1.5h", "\"1,5 Std.\"", "1h30",
          "1 h 30 min", "PT1H30M", "0 days 01:30:00", "1小时30分钟"}) {
        EXPECT_EQ(reading("Job,Machine,Time\nA,M," + form + "\nA,M,1 min"), "A/1: M=90; A/2: M=1;");
    }
}

TEST(Durations, AreInTheFinestUnitOfTheFile) {
    expect_readings({
        {"Job,Machine,Time\nA,M,2 h\nA,M,0.5 h", "A/1: M=2; A/2: M=0.5;"},
        {"Job,Machine,Time (h)\nA,M,2\nA,M,0:20", "A/1: M=120; A/2: M=20;"},
        {"Job,Machine,Time\nA,M,1 min\nA,M,0:00:30", "A/1: M=60; A/2: M=30;"},
        {"Job,Machine,Time,Unit\nA,M,3,h\nA,M,45,Minuten", "A/1: M=180; A/2: M=45;"},
        {"Job,Machine,Time,Setup\n,,h,min\nA,M,1,5", "A/1: M=65;"},
        {"Job,Machine,Time (min)\nA,M,1:30", "A/1: M=90;", "minutes and seconds"},
        {"Job,Machine,Time\nA,M,1:30\nA,M,2", "f:3:", "\"2\" has no unit"},
        {"Job,Machine,Time\nA,M,1 day\nA,M,2 h", "f:2:", "working days"},
        {"Job,Machine,Time,Unit\nA,M,3,h\nA,M,4,kg", "f:3:", "no unit of time"},
        {"Job,Machine,Time\nA,M,1:75", "f:2:", "is not a number"},
    });
}

TEST(Durations, LongDecimalsAreRoundedWithAWarning) {
    expect_readings({{"A,M,0.30000000000000004", "A/1: M=0.3;",
                      "f:2: the duration \"0.30000000000000004\" is rounded"},
                     {"A,M,0.666666666666667", "A/1: M=0.666667;", "is rounded"},
                     {"A,M,0.123456789", "A/1: M=0.123456789;"}},
                    "Job,Machine,Time\n");
}

TEST(Durations, ATimePerPieceIsMultipliedAndASetupAdded) {
    expect_readings({
        {"Job,Machine,Time (min/pc),Qty\nA,M,0.1,3\nA,M,2,\nB,M,2,4 pcs",
         "A/1: M=0.3; A/2: M=6; B/1: M=8;"},
        {"Auftrag;Maschine;Rüstzeit (h);Stückzeit (min);Menge\nA;M;1;0,5;100", "A/1: M=110;"},
        {"Job,Machine,Time (min/100 pcs),Lot size\nA,M,3,50", "A/1: M=1.5;"},
        {"Job,Machine,Time,Setup\nA,M,3,1\nA,M,3,-", "A/1: M=4; A/2: M=3;"},
        {"Job,Machine,Cycle time,Qty\nA,M,3,10", "A/1: M=30;", "--column ignore=Qty"},
        {"Job,Machine,Duration,Qty\nA,M,3,10", "A/1: M=3;", "--column quantity=Qty"},
        {"Job,Machine,Time per piece\nA,M,3", "A/1: M=3;", "no column has quantities"},
        {"Job,Machine,Time per piece,Qty\nA,M,3,2\nB,M,3,", "f:3:", "this row has no quantity"},
        {"Job,Machine,Total time,Setup\nA,M,3,1", "f:2:", "--column setup=Setup"},
    });
    EXPECT_EQ(reading("Job,Machine,Duration,Qty\nA,M,3,10", {.columns = {"quantity=Qty"}}),
              "A/1: M=30;");
}

} // namespace
} // namespace flexshop::test
