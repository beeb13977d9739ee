#include "flexshop/io/files.hpp"
#include "io/decimal.hpp"
#include "io/support.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

namespace flexshop::test {
namespace {

using namespace std::string_literals;
namespace fs = std::filesystem;

TEST(Files, ReplacingKeepsPermissionsAndLeavesNothingBehind) {
    const ScratchFolder folder;
    write_file_atomically(folder / "a", "a long first text");
    fs::permissions(folder / "a", fs::perms::owner_read | fs::perms::owner_write);
    write_file_atomically(folder / "a", "new");
    check_writable(folder / "a");
    check_writable(folder / "b");
    EXPECT_EQ(read_file(folder / "a"), "new");
    EXPECT_EQ(fs::status(folder / "a").permissions(),
              fs::perms::owner_read | fs::perms::owner_write);
    EXPECT_EQ(folder.entries(), 1);
}

TEST(Files, AFailedWriteKeepsTheOldContent) {
    const ScratchFolder folder;
    write_file_atomically(folder / "a", "old");
    rlimit before{};
    ::getrlimit(RLIMIT_FSIZE, &before);
    const rlimit tight{10, before.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    ::setrlimit(RLIMIT_FSIZE, &tight);
    const std::string fault = fault_of<std::runtime_error>(
        [&] { write_file_atomically(folder / "a", std::string(100, 'x')); });
    ::setrlimit(RLIMIT_FSIZE, &before);
    std::signal(SIGXFSZ, handler);

    EXPECT_TRUE(mentions(fault, folder / "a: cannot write"));
    EXPECT_EQ(read_file(folder / "a"), "old");
    EXPECT_EQ(folder.entries(), 1);
}

TEST(Files, ALinkStaysAndItsTargetIsWritten) {
    const ScratchFolder folder;
    fs::create_symlink("target", folder / "link");
    for (const char* content : {"while it dangles", "once it exists"}) {
        write_file_atomically(folder / "link", content);
        EXPECT_TRUE(fs::is_symlink(folder / "link"));
        EXPECT_EQ(read_file(folder / "target"), content);
    }
}

TEST(Files, APipeIsWrittenToAndNotReplaced) {
    const ScratchFolder folder;
    ASSERT_EQ(::mkfifo((folder / "pipe").c_str(), 0600), 0);
    check_writable(folder / "pipe");
    const int reader = ::open((folder / "pipe").c_str(), O_RDONLY | O_NONBLOCK);
    write_file_atomically(folder / "pipe", "abc");
    std::string received(3, ' ');
    EXPECT_EQ(::read(reader, received.data(), received.size()), 3);
    ::close(reader);
    EXPECT_EQ(received, "abc");
    EXPECT_TRUE(fs::is_fifo(folder / "pipe"));
}

TEST(Files, PathsThatCannotBeUsedAreNamedWithTheCause) {
    const ScratchFolder folder;
    fs::create_directory(folder / "d");
    fs::create_symlink("loop", folder / "loop");
    EXPECT_TRUE(mentions(fault_of([&] { check_writable(folder / "d"); }), "Is a directory"));
    EXPECT_TRUE(mentions(fault_of([&] { check_writable(folder / "no/a"); }), "No such file"));
    EXPECT_TRUE(mentions(fault_of([&] { check_writable(folder / "new/"); }), "No such file"));
    EXPECT_TRUE(mentions(fault_of([&] { check_writable(folder / "loop"); }), "symbolic links"));
    EXPECT_TRUE(mentions(fault_of([&] { return read_file(folder / "d"); }), "d: cannot read"));
    write_file_atomically(folder / "huge", "");
    fs::resize_file(folder / "huge", std::uintmax_t{3} << 29);
    EXPECT_TRUE(mentions(fault_of([&] { return read_file(folder / "huge"); }), "limit of 1 GiB"));
}

TEST(Files, TheInputIsKnownUnderAnyName) {
    const ScratchFolder folder;
    write_file_atomically(folder / "in", "x");
    fs::create_symlink("in", folder / "soft");
    fs::create_hard_link(folder / "in", folder / "hard");
    for (const char* name : {"in", "./in", "soft", "hard"}) {
        EXPECT_THROW(check_not_input(folder / name, folder / "in"), InputError) << name;
    }
    EXPECT_NO_THROW(check_not_input(folder / "out", folder / "in"));
}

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
    EXPECT_TRUE(mentions(fault("PK\3\4..."), "save the sheet as CSV"));
    EXPECT_TRUE(mentions(fault("some text\nand\0more"s), "f:2: this is not a text file"));
    EXPECT_TRUE(mentions(fault("Zoë\nZo\xeb\n"), "f:2: this line is not UTF-8"));
    EXPECT_TRUE(mentions(fault("a\nb\n\xff", "utf-8"), "f:3: the text is not valid utf-8"));
    EXPECT_TRUE(mentions(fault("a", "klingon"), "unknown encoding"));
}

TEST(Decimals, AreExactOrRefused) {
    using io::Decimal;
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
