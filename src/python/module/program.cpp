#include "cli/command.hpp"
#include "cli/on_ranks.hpp"
#include "parallel/local/command_job.hpp"
#include "parallel/local/launcher.hpp"
#include "python/module/bindings.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <filesystem>

namespace flexshop {
namespace {

[[noreturn]] void refuse_ranks() {
    if (launcher::task_count() == 1 || launcher::is_inside_task_of_srun()) {
        throw NoCommonJob("the flexshop of the Python package has no MPI");
    }
    throw InputError("this flexshop is the Python package's, and has no MPI, so each rank would "
                     "repeat all the work; start it once, with --threads N for islands, or build "
                     "the program with MPI. For a process that works alone, set "
                     "FLEXSHOP_SINGLE_PROCESS=1");
}

int run_as_program(const std::vector<nanobind::bytes>& arguments) {
    std::vector<const char*> words(arguments.size());
    std::ranges::transform(arguments, words.begin(), &nanobind::bytes::c_str);
    // Launchers name the script that they started, and not its interpreter.
    static std::string script;
    script = std::filesystem::path(words.at(0)).filename();
    program_invocation_short_name = script.data();

    const int status = cli::run_program(static_cast<int>(words.size()), words.data());
    std::fflush(nullptr);
    return status;
}

} // namespace

int cli::solve_on_ranks(const RunOptions& /*options*/, const SolveSteps& /*steps*/) {
    refuse_ranks();
}

int cli::experiment_on_ranks(const app::ExperimentRequest& /*request*/,
                             const ExperimentSteps& /*steps*/) {
    refuse_ranks();
}

void python::bind_program(nb::module_& core) {
    core.def("run_program", run_as_program);
}

} // namespace flexshop
