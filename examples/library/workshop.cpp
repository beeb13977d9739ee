// Solves an instance that is built in code, prints its schedule and draws it in workshop.svg.

#include "workshop.hpp"

#include <flexshop/algorithms/solve.hpp>
#include <flexshop/model/version.hpp>
#include <flexshop/report/gantt.hpp>

#include <exception>
#include <iostream>

int main() try {
    const flexshop::Problem problem = make_workshop();
    flexshop::Settings settings;
    settings.limits.generations = 20;
    const flexshop::Result result = flexshop::solve(problem.instance, settings);

    std::cout << "flexshop " << flexshop::version() << "\nmakespan " << result.makespan << '\n';
    for (int operation = 0; operation < problem.instance.operation_count(); ++operation) {
        const flexshop::Placement& placement = result.schedule[operation];
        std::cout << job_label(problem, problem.instance.job_of(operation)) << " on the "
                  << machine_label(problem, placement.machine) << " from " << placement.start
                  << " to " << placement.end << '\n';
    }
    flexshop::write_gantt("workshop.svg", problem, result);
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
