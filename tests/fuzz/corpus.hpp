#pragma once

#include "flexshop/io/files.hpp"

#include <gtest/gtest.h>

#include <filesystem>

namespace flexshop::fuzz {

/// The tests/ folder. A compiler cache makes __FILE__ relative to the build folder, which is one
/// of those above the test program.
inline std::filesystem::path tests_folder() {
    std::filesystem::path base = std::filesystem::read_symlink("/proc/self/exe").parent_path();
    while (!std::filesystem::exists(base / __FILE__) && base != base.root_path()) {
        base = base.parent_path();
    }
    return (base / __FILE__).parent_path().parent_path();
}

/// A seed must be accepted unless its name starts with "refused". Its beginnings, like any bytes,
/// must break no promise.
inline void replay_corpus(const std::string& target, bool (*check)(std::string_view)) {
    int seeds = 0;
    for (const auto& entry :
         std::filesystem::directory_iterator(tests_folder() / "fuzz/corpus" / target)) {
        const std::string name = entry.path().filename();
        SCOPED_TRACE(name);
        const std::string bytes = read_file(entry.path());
        EXPECT_EQ(check(bytes), !name.starts_with("refused"));
        for (std::size_t length = 0; length < bytes.size(); length += 1 + bytes.size() / 100) {
            check(std::string_view(bytes).substr(0, length));
        }
        ++seeds;
    }
    EXPECT_GT(seeds, 0);
}

} // namespace flexshop::fuzz
