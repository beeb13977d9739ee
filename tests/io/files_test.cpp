#include "flexshop/io/files.hpp"
#include "io/support.hpp"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

namespace flexshop::test {
namespace {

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

} // namespace
} // namespace flexshop::test
