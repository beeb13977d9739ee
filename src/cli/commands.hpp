#pragma once

#include "cli/command.hpp"

#include <vector>

namespace flexshop::cli {

Command solve_command();

/// In the order of the help.
inline std::vector<Command> all_commands() {
    std::vector<Command> commands;
    commands.push_back(solve_command());
    return commands;
}

} // namespace flexshop::cli
