#include "flexshop/io/files.hpp"
#include "io/support.hpp"

namespace flexshop::test {
namespace {

using namespace std::string_literals;

TEST(Decoding, EveryEncodingAndLineEndGivesTheSameText) {
    for (const std::string& bytes :
         {"é\n1\n"s, "\xef\xbb\xbfé\r\n1\r\n"s, "é\r1\r"s, "é\r\r\n1\n\x1a"s, "\xe9\n1\n"s,
          "\xff\xfe\xe9\0\n\0001\0\n\0"s, "\xfe\xff\0\xe9\0\n\0001\0\n"s, "\xe9\0\n\0001\0\n\0"s,
          "\xff\xfe\0\0\xe9\0\0\0\n\0\0\0001\0\0\0\n\0\0\0"s}) {
        EXPECT_EQ(decode_text(bytes, "f"), "é\n1\n") << testing::PrintToString(bytes);
    }
    EXPECT_EQ(decode_text("\xa3\xf3\x64\x9f", "f", "windows-1250"), "Łódź");
}

TEST(Decoding, WhatIsNotTextIsRefusedWithItsLine) {
    const auto fault = [](const std::string& bytes, const std::string& encoding = "") {
        return fault_of([&] { return decode_text(bytes, "f", encoding); });
    };
    EXPECT_TRUE(mentions(fault("PK\3\4..."), "not a text file"));
    EXPECT_TRUE(mentions(fault("some text\nand\0more"s), "f:2: this is not a text file"));
    EXPECT_TRUE(mentions(fault("Zoë\nZo\xeb\n"), "f:2: this line is not UTF-8"));
    EXPECT_TRUE(mentions(fault("a\nb\n\xff", "utf-8"), "f:3: the text is not valid utf-8"));
    EXPECT_TRUE(mentions(fault("a", "klingon"), "unknown encoding"));
}

} // namespace
} // namespace flexshop::test
