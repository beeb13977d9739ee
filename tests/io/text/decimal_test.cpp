#include "io/support.hpp"
#include "io/text/decimal.hpp"

namespace flexshop::test {
namespace {

TEST(Decimals, AreExactOrRefused) {
    for (const char* four :
         {"4", "+4", "004", "4.", "4.0", "4,0", "4.000000000000000000000", "0.4E1", "40e-1"}) {
        EXPECT_EQ(io::parse_decimal(four), (Decimal{4, 0})) << four;
    }
    EXPECT_EQ(io::parse_decimal("-.250"), (Decimal{-25, 2}));
    EXPECT_EQ(io::parse_decimal("1200"), (Decimal{1200, 0}));
    EXPECT_EQ(io::parse_decimal("0.0e999"), Decimal{});
    for (const char* bad : {"", ".", "-", "4x", "1.2.3", "1 000", "NaN", "inf", "0x10", "1e",
                            "1e18", "0.30000000000000004", "99999999999999999999"}) {
        EXPECT_FALSE(io::parse_decimal(bad)) << bad;
    }
}

} // namespace
} // namespace flexshop::test
