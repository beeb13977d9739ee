// Solves an instance while rank 1 is in trouble: troubled_rank fails|stalls INSTANCE.
// After a stall, prints the generations that rank 0 made and the migrants that it sent.

#include "flexshop/io/instance_file.hpp"
#include "flexshop/parallel/islands.hpp"
#include "flexshop/parallel/job.hpp"

#include <iostream>
#include <stdexcept>
#include <string>
#include <utility>

namespace {

int solve_in_trouble(const boost::mpi::communicator& world, bool fails, const std::string& path) {
    const flexshop::Problem problem = flexshop::read_problem(path);
    flexshop::Settings settings;
    settings.limits.seconds = 1000;
    settings.parameters = {{"tabu.patience", 10}, {"population", 2}};
    settings.migration.interval = 1;

    // Rank 1 stands still until rank 0 has made enough generations to show that it is not waiting.
    constexpr int enough_generations = 20;
    int beats = 0;
    bool enough = false;
    bool released = false;
    flexshop::RunOptions options;
    options.on_progress = [&](const flexshop::Progress& progress) {
        enough = enough || progress.snapshot().ranks[0].generations >= enough_generations;
    };
    options.lower_bound = 0;
    options.interrupted = [&] {
        ++beats;
        if (world.rank() == 1 && beats == 1) {
            if (fails) {
                throw std::runtime_error("this rank has failed");
            }
            world.recv(0, 0);
        }
        if (enough && !fails && !std::exchange(released, true)) {
            world.send(1, 0);
            return true;
        }
        return false;
    };
    if (const auto result = flexshop::solve(world, problem.instance, settings, options)) {
        std::cout << result->ranks[0].generations << ' ' << result->ranks[0].migrants_sent << '\n';
    }
    return 0;
}

} // namespace

int main(int count, char** words) {
    if (count != 3) {
        return 2;
    }
    return flexshop::run_job([&](const boost::mpi::communicator& world) {
        return solve_in_trouble(world, std::string(words[1]) == "fails", words[2]);
    });
}
