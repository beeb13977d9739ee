#include "io/sheets/headings/heading.hpp"
#include "io/support.hpp"

namespace flexshop::test {
namespace {

using io::Role;

TEST(Heading, WordsOfSixLanguagesGiveTheRole) {
    for (const auto& [role, titles] : std::vector<std::pair<Role, std::vector<const char*>>>{
             {Role::job,
              {"job_id", "Work Order #", "Auftragsnummer", "Nº de pedido", "OF", "工件号"}},
             {Role::part, {"Part No.", "Product name", "Artikel", "Pièce", "Peça", "产品"}},
             {Role::operation, {"OpID", "Job step", "Arbeitsgang", "OPERACIÓN", "Étape", "工序"}},
             {Role::step, {"Seq. No.", "Operation order", "Reihenfolge", "Sequência", "顺序"}},
             {Role::machine,
              {"Work centre", "Eligible machines", "Maschinen-Nr.", "Máquina", "Poste de charge",
               "可选机器", "ＭＡＣＨＩＮＥ"}},
             {Role::duration,
              {"proc_time", "Duration of operation", "Machine hours", "Bearbeitungszeit [min]",
               "Tiempo de proceso", "Durée", "Duração", "加工时间（分钟）"}},
             {Role::setup,
              {"Set-up time", "Rüstzeit", "Ruestzeit", "Temps de réglage", "准备时间"}},
             {Role::quantity, {"Order qty", "Lot size", "Stückzahl", "Cantidad", "Qté", "数量"}},
             {Role::release, {"Arrival time", "Available from", "Freigabedatum", "到达时间"}},
             {Role::other, {"Setup notes", "Number of machines", "Order date", "Time (pcs/h)"}},
             {Role::none, {"Lead time", "Saw", "Paint", "Press", "M", "3", ""}},
         }) {
        for (const char* title : titles) {
            EXPECT_EQ(io::parse_heading(title).role, role) << title;
        }
    }
}

TEST(Heading, TheRoleWithMostPrecedenceWinsInAnyOrderOfWords) {
    for (const char* title : {"Machine setup time", "Time setup machine", "Setup machine time"}) {
        EXPECT_EQ(io::parse_heading(title).role, Role::setup) << title;
    }
}

TEST(Heading, AFragmentOfANameShowsAConstraintUnlessItIsARemark) {
    EXPECT_EQ(io::constraint_in("job_ReadyTimes"), Role::release);
    EXPECT_EQ(io::constraint_in("successor downtime"), Role::downtime);
    EXPECT_EQ(io::constraint_in("setup_comments"), Role::none);
}

TEST(Heading, SaysWhatATimeMeasures) {
    using io::Basis;
    using io::TimeUnit;
    for (const auto& [title, unit, basis] : std::vector<std::tuple<const char*, TimeUnit, Basis>>{
             {"duration_min", TimeUnit::minutes, Basis::unstated},
             {"Times", TimeUnit::none, Basis::unstated},
             {"Dauer (Std)", TimeUnit::hours, Basis::unstated},
             {"Std time/pc", TimeUnit::none, Basis::piece},
             {"Stückzeit [s]", TimeUnit::seconds, Basis::piece},
             {"Hours per unit", TimeUnit::hours, Basis::piece},
             {"Time per batch", TimeUnit::none, Basis::whole},
         }) {
        const io::Measure measure = io::parse_heading(title).measure;
        EXPECT_EQ(std::pair(measure.unit, measure.basis), std::pair(unit, basis)) << title;
    }
}

TEST(Heading, TheUserSettlesWhatWordsDoNot) {
    const std::string text = "Week 3\nFoo,Bar,Line,Run (h),Time\nA,cut,M1,2,9\n";
    EXPECT_EQ(reading(text),
              "f:2: there is no column \"job\" or \"machine\"; name them with --column "
              "job=HEADING --column machine=HEADING. The headings are \"Foo\", "
              "\"Bar\", \"Line\", \"Run (h)\", \"Time\"");
    EXPECT_EQ(reading(text, {.columns = {"job=foo", "Operation=B", "machine=Line",
                                         "duration=Run (h)", "ignore=Time"}}),
              "A/cut: M1=2;");
    EXPECT_TRUE(mentions(reading(text, {.columns = {"job=Baz"}}), "there is no such column"));
    EXPECT_TRUE(mentions(reading(text, {.columns = {"jobs=Foo"}}), "the roles are job, part"));
    EXPECT_TRUE(mentions(reading(text, {.columns = {"Foo"}}), "needs ROLE=HEADING"));
}

TEST(Heading, ARefusalBlamesNoOtherFormat) {
    EXPECT_TRUE(mentions(reading("W;X;Y;Z\n1;1;3;2\n1;2;1;2\n"), R"(The headings are "W", "X")"));
    EXPECT_TRUE(mentions(reading("Job,Op,Machine,Start,End\nA,c,M,3,4\n"), "this is a result"));
    EXPECT_TRUE(mentions(reading("<html><table>"), "this is XML or HTML"));
    EXPECT_TRUE(mentions(outcome("2,2\n1,1,1,3\n1,1,9,4\n", "f.csv"), "f.csv:3:"));
}

TEST(Heading, ChineseOnesShowTheirCodePage) {
    const std::string text = "\xb9\xa4\xbc\xfe,\xb9\xa4\xd0\xf2,\xbb\xfa\xc6\xf7,\xca\xb1\xbc\xe4\n"
                             "A,1,\xb3\xb5\xb4\xb2,3\n";
    expect_readings({{text, "A/1: 车床=3;", "read as GB18030"}});
}

} // namespace
} // namespace flexshop::test
