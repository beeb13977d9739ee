// The same instance with an island on each rank: mpirun -n 4 ./workshop_mpi

#include "workshop.hpp"

#include <flexshop/parallel/islands.hpp>
#include <flexshop/parallel/job.hpp>

#include <iostream>

int main() {
    return flexshop::run_job([](const boost::mpi::communicator& world) {
        flexshop::Settings settings;
        settings.limits.generations = 20;
        // Only rank 0 gets the result.
        if (const auto result = flexshop::solve(world, make_workshop().instance, settings)) {
            std::cout << "makespan " << result->makespan << " on " << result->ranks.size()
                      << " ranks\n";
        }
        return 0;
    });
}
