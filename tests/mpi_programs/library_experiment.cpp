// Runs an experiment through the public headers alone: library_experiment INSTANCES FOLDER.
// Prints the runs that the folder then holds.

#include "flexshop/parallel/experiment.hpp"
#include "flexshop/parallel/job.hpp"

#include <iostream>

int main(int count, char** words) {
    if (count != 3) {
        return 2;
    }
    return flexshop::run_job([&](const boost::mpi::communicator& world) {
        flexshop::Plan plan = flexshop::parse_plan("runs = 3\ngenerations = 2", "plan", {"glnsa"});
        plan.instances = {words[1]};
        if (const auto outcome = flexshop::run_experiment(world, plan, words[2])) {
            std::cout << outcome->study.runs.size() << '\n';
        }
        return 0;
    });
}
