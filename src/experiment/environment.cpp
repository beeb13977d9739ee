#include "flexshop/experiment/environment.hpp"

#include "flexshop/model/version.hpp"

#include <fmt/chrono.h>
#include <fmt/format.h>
#include <sys/utsname.h>

#include <cstdlib>
#include <ctime>
#include <fstream>
#include <thread>

namespace flexshop {
namespace {

std::string compiler_name() {
#ifdef __clang__
    return "Clang " __clang_version__;
#else
    return "GCC " __VERSION__;
#endif
}

std::string processor_name() {
    std::ifstream description("/proc/cpuinfo");
    for (std::string line; std::getline(description, line);) {
        const std::size_t colon = line.find(": ");
        if (line.starts_with("model name") && colon != std::string::npos) {
            return line.substr(colon + 2);
        }
    }
    return "unknown";
}

std::string system_name() {
    utsname system{};
    return ::uname(&system) == 0 ? std::string(system.sysname) + " " + system.machine : "unknown";
}

} // namespace

std::vector<Fact> describe_environment(const std::string& mpi_library, int ranks) {
    const std::tm now = fmt::gmtime(std::time(nullptr));
    std::vector<Fact> facts{{"Started", fmt::format("{:%Y-%m-%d %H:%M:%S} UTC", now)},
                            {"Version", std::string(version())},
                            {"Compiler", compiler_name()},
                            {"MPI", mpi_library},
                            {"Processor", fmt::format("{}, {} hardware threads", processor_name(),
                                                      std::thread::hardware_concurrency())},
                            {"System", system_name()},
                            {"Ranks", std::to_string(ranks)}};
    if (const char* job = std::getenv("SLURM_JOB_ID")) {
        facts.push_back({"Slurm job", job});
    }
    if (const char* nodes = std::getenv("SLURM_JOB_NUM_NODES")) {
        facts.push_back({"Nodes", nodes});
    }
    return facts;
}

std::string fact_value(const std::vector<Fact>& facts, const std::string& name) {
    for (const Fact& fact : facts) {
        if (fact.name == name) {
            return fact.value;
        }
    }
    return {};
}

} // namespace flexshop
