#include "flexshop/io/files.hpp"
#include "fuzz/corpus.hpp"
#include "io/support.hpp"
#include "io/xlsx/workbook_reader.hpp"
#include "support/workbooks.hpp"

namespace flexshop::test {
namespace {

constexpr const char* sheet_header = "Job,Operation,Machine,Duration\n";

/// Its styles are General, h:mm, [h]:mm, 0 "h" and a date.
std::string workbook_with(const std::string& rows, const std::string& merges = "") {
    return workbook_of(
        {sheet_of("S", sheet_header + rows, merges)},
        "<si><r><t>Br</t></r><r><t>acket</t></r><rPh><t>x</t></rPh></si><si><t>a_x000A_b</t></si>",
        R"(<numFmts><numFmt numFmtId="164" formatCode="[Red][h]:mm;@"/>)"
        R"(<numFmt numFmtId="165" formatCode="0\ &quot;h&quot;"/></numFmts>)"
        R"(<cellXfs><xf/><xf numFmtId="20"/><xf numFmtId="164"/><xf numFmtId="165"/>)"
        R"(<xf numFmtId="14"/></cellXfs>)");
}

TEST(Workbook, ACellIsWhatAPersonSees) {
    expect_readings({
        {workbook_with(R"(<c t="s"><v>0</v></c>,<c t="s"><v>1</v></c>,M,2.2999999999999998)"),
         "Bracket/a\nb: M=2.3;"},
        {workbook_with("A,1,M,<c><f>1+0.25</f><v>1.25</v></c>\nA,2,M,1.125"),
         "A/1: M=1.25; A/2: M=1.125;"},
        {workbook_with("A,1,M,<c s=\"1\"><v>1.3888888888888888E-2</v></c>\n"
                       "A,2,M,<c s=\"2\"><v>1.5</v></c>\nA,3,M,<c s=\"3\"><v>2</v></c>"),
         "A/1: M=20; A/2: M=2160; A/3: M=120;"},
        {workbook_with(R"(<c s="4"><v>45429</v></c>,'=x,M,1)"), "2024-05-17/'=x: M=1;"},
        {workbook_with(R"(A,1,<c s="4"><v>45429</v></c>,1)"),
         "f: sheet \"S\", cell C2:", "is a date"},
        {workbook_with("A,1,M,<c><f>1+1</f><v/></c>"),
         "f: sheet \"S\", cell D2:", "was not stored"},
        {workbook_with(R"(A,1,<c t="e"><v>#NAME?</v></c>,1)"),
         "f: sheet \"S\", cell C2:", "the error"},
    });
}

TEST(Workbook, AMergedCellHoldsForEachRowThatItSpans) {
    EXPECT_EQ(reading(workbook_with("A,c,M1,3\n,,M2,\n\n,d,,4",
                                    R"(<mergeCell ref="D2:D3"/><mergeCell ref="C3:C5"/>)")),
              "A/c: M1=3 M2=3; A/d: M2=4;");
}

TEST(Workbook, WhatLiesAroundTheTableIsLeftOutUnlessItBinds) {
    const SheetXml table = sheet_of("S", sheet_header + std::string("A,c,M,1"));
    const SheetXml hidden{R"(name="Old" state="hidden")", table.content};
    const SheetXml setups = sheet_of("Setup times", "From,To,Time\nred,blue,3");
    expect_readings({
        {workbook_of({sheet_of("Read me", "Some\nnotes"), table}), "A/c: M=1;"},
        {workbook_of({hidden, table}), "A/c: M=1;", "ignoring the sheet \"Old\""},
        {workbook_of({sheet_of(
             "S", "Plan\n\n,Job,Op,Machine,Time,,Machine,Rate\n,A,c,M,1,,M,9\n,,,,,,N,8")}),
         "A/c: M=1;", R"(ignoring the columns "Machine", "Rate")"},
        {workbook_of({table, setups}), "f: sheet \"Setup times\"", "no operation has a family"},
    });
    EXPECT_EQ(reading(workbook_of({table, setups}), {.columns = {"ignore=Setup times"}}),
              "A/c: M=1;");
}

TEST(Workbook, AsLibreOfficeWroteIt) {
    // It has a title, merged cells, notes, totals, and durations that are formulas shown as times.
    const std::string bytes = read_file(fuzz::tests_folder() / "io/data/libreoffice-shop.xlsx");
    expect_readings({{bytes,
                      "Bracket/Cut: Laser=45 Saw=90; Bracket/Drill: Fräse=1500; "
                      "Hinge/Cut: Laser=20; Hinge/Drill: Fräse=1;\n",
                      R"(ignoring the columns "Pieces", "Minutes each", "Notes")"}});
}

TEST(Workbook, DamageAndOldFormatsAreNamed) {
    const auto sheet = [](const std::string& xml) { return workbook_of({{"name=\"S\"", xml}}); };
    std::string deep;
    for (int level = 0; level < 100; ++level) {
        deep += "<a>";
    }
    expect_readings({
        {sheet("<sheetData>"), "f: this workbook is damaged", "mismatched tag"},
        {sheet(deep), "f:", "nested too deeply"},
        {sheet("<a b=\"" + std::string(2'000'000, 'x')), "f:", "a tag is too long"},
        {sheet(""), "f: this workbook is empty"},
        {sheet(R"(<sheetData><row r="2"/><row r="1"/></sheetData>)"), "f:", "out of order"},
        {workbook_with(R"(<c t="s"><v>9</v></c>)"), "f:", "a text that is missing"},
        {io::zip_of({{"xl/workbook.xml", "<!DOCTYPE a [<!ENTITY b \"c\">]><a/>"}}), "f:", "no DTD"},
        {"\xd0\xcf\x11\xe0", "f:1: this is an old .xls workbook", "save it as .xlsx"},
    });
}

TEST(Workbook, WhatASmallFileMayCostIsLimited) {
    const auto fault = [](const std::string& bytes, const io::WorkbookLimits& allowed) {
        return fault_of([&] { return io::read_workbook(bytes, "f", allowed); });
    };
    const std::string far = workbook_with(R"(<c r="XFD2"><v>1</v></c>)");
    EXPECT_TRUE(mentions(fault(far, {.cells = 10'000}), "limit of 10000 cells"));
    EXPECT_TRUE(mentions(fault(far, {.unpacked_bytes = 500}), "limit of 500 bytes"));
    const std::string merged = workbook_with("1\n2\n3", R"(<mergeCell ref="A2:XFD1048576"/>)");
    EXPECT_TRUE(mentions(fault(merged, {.cells = 40'000}), "limit of 40000 cells"));
    const std::string again = R"(<c t="s"><v>0</v></c>,)";
    const std::string repeated = workbook_of({sheet_of("S", again + again + again)},
                                             "<si><t>" + std::string(1000, 'x') + "</t></si>");
    EXPECT_TRUE(mentions(fault(repeated, {.text_bytes = 3500}), "bytes of text"));
}

} // namespace
} // namespace flexshop::test
