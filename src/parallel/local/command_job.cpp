#include "parallel/local/command_job.hpp"

namespace flexshop {
namespace {

std::optional<std::string> command_of_job;

} // namespace

void declare_command(std::string command) {
    command_of_job = std::move(command);
}

const std::optional<std::string>& declared_command() {
    return command_of_job;
}

} // namespace flexshop
