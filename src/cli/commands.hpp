#pragma once

#include "cli/command.hpp"

#include <vector>

namespace flexshop::cli {

Command solve_command();
Command verify_command();
Command info_command();
Command convert_command();
Command experiment_command();
Command report_command();
Command generate_command();

/// In the order of the help.
inline std::vector<Command> all_commands() {
    std::vector<Command> commands;
    commands.push_back(solve_command());
    commands.push_back(verify_command());
    commands.push_back(info_command());
    commands.push_back(convert_command());
    commands.push_back(experiment_command());
    commands.push_back(report_command());
    commands.push_back(generate_command());
    return commands;
}

} // namespace flexshop::cli
