#pragma once

#include <flexshop/model/problem.hpp>

/// Three orders on three machines. An operation lists its options as {machine, duration}.
inline flexshop::Problem make_workshop() {
    enum Machine { saw, lathe, mill };

    flexshop::InstanceBuilder builder;
    builder.add_job().add_operation({{saw, 3}}).add_operation({{lathe, 4}, {mill, 6}});
    builder.add_job().add_operation({{saw, 2}}).add_operation({{lathe, 5}, {mill, 3}});
    builder.add_job().add_operation({{lathe, 4}, {mill, 5}}).add_operation({{saw, 2}});

    flexshop::Problem problem = flexshop::make_problem("workshop", builder.build());
    problem.labels.job_names = {"axle", "bracket", "collar"};
    problem.labels.machine_names = {"saw", "lathe", "mill"};
    return problem;
}
