#pragma once

#include <optional>
#include <stdexcept>
#include <string>

namespace flexshop {

/// Says why this process cannot do its command together with the launcher's other tasks.
struct NoCommonJob : std::runtime_error {
    using std::runtime_error::runtime_error;
};

/// Tells run_job that rank 0 will do `command` for all ranks, which is right only if all were given
/// the same. Where they were not, or where a script has started this process and MPI cannot connect
/// it, run_job then throws NoCommonJob before any work is done. Otherwise the scripts on all ranks
/// get rank 0's status.
void declare_command(std::string command);
[[nodiscard]] const std::optional<std::string>& declared_command();

} // namespace flexshop
