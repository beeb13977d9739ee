#include "flexshop/io/files.hpp"
#include "io/support.hpp"

namespace flexshop::test {
namespace {

TEST(CsvField, QuotesWhereNeededAndDisarmsFormulas) {
    EXPECT_EQ(csv_field("Lathe 1"), "Lathe 1");
    EXPECT_EQ(csv_field("-1.5"), "-1.5");
    EXPECT_EQ(csv_field("a,\"b\""), "\"a,\"\"b\"\"\"");
    EXPECT_EQ(csv_field("=1+1"), "'=1+1");
    EXPECT_EQ(csv_field("-1+cmd"), "'-1+cmd");
    EXPECT_EQ(csv_field("@a;b"), "\"'@a;b\"");
}

} // namespace
} // namespace flexshop::test
