#pragma once

namespace flexshop::cli {

/// All that `main` does. Returns the exit status.
[[nodiscard]] int run_program(int argument_count, char** words);

} // namespace flexshop::cli
