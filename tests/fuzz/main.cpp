// The entry point of every fuzz target; CMakeLists.txt chooses the check.
#include FLEXSHOP_FUZZ_HEADER

#include "flexshop/model/version.hpp"

#include <cstddef>
#include <cstdint>

std::string_view flexshop::version() {
    return "fuzz";
}

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer sets the name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    flexshop::fuzz::FLEXSHOP_FUZZ_CHECK({reinterpret_cast<const char*>(data), size});
    return 0;
}
