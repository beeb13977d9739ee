#include "io/sheets/routing/routing.hpp"

#include "io/sheets/routing/named_row_builder.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

std::vector<const StatedOption*> checked_options(const Routing& routing,
                                                 const OrderedOperation& operation) {
    std::vector<const StatedOption*> options;
    for (const Mention* mention : operation.mentions) {
        for (int index = mention->first_option; index < mention->last_option; ++index) {
            options.push_back(&routing.options[index]);
        }
    }
    const Mention& first = *operation.mentions.front();
    const auto which = [&] {
        return fmt::format("operation {} of job {}", excerpt(operation.name),
                           routing.keys.quoted(first.job));
    };
    if (options.empty()) {
        first.cell.fail(fmt::format("this row has no duration, so no machine can do {}", which()));
    }
    const bool takes_time =
        std::ranges::any_of(options, [](const StatedOption* one) { return one->run.value > 0; });
    for (const StatedOption* option : options) {
        if (option->machine == StatedOption::no_machine && options.size() > 1) {
            option->cell.fail(
                fmt::format("{} has no machine here, but has other options", which()));
        }
        if (takes_time && option->run.value == 0) {
            routing.findings.doubt("zero", option->cell, [&] {
                return fmt::format(
                    "{} takes 0 on machine {} and longer on another, so it is read as taking no "
                    "time there; if 0 means \"cannot\", write - instead, or say --cannot 0",
                    which(), excerpt(routing.machines[option->machine]));
            });
        }
    }
    return options;
}

std::vector<OperationSource> sources_of(const NamePool& names, const OrderedJobs& jobs) {
    std::vector<OperationSource> sources;
    for (const OrderedJob& job : jobs) {
        for (const OrderedOperation& operation : job.operations) {
            for (const Mention* mention : operation.mentions) {
                sources.push_back({mention->cell, names[mention->job], operation.name,
                                   mention->step < 0 ? "" : names[mention->step]});
            }
        }
    }
    return sources;
}

} // namespace

RoutedShop build_shop(Routing& routing) {
    const TimeUnit unit = routing.durations.settle();
    const RowKeys& keys = routing.keys;
    NamedRowBuilder builder(routing.table.grid.source);
    builder.keep_operation_order();
    int waits = 0;
    const OrderedJobs jobs = order_steps(routing, [&](const OrderedJob& job) {
        for (const OrderedOperation& operation : job.operations) {
            for (const StatedOption* option : checked_options(routing, operation)) {
                const bool waiting = option->machine == StatedOption::no_machine;
                if (waiting && job.operations.size() == 1 && operation.mentions.size() == 1) {
                    option->cell.fail(
                        fmt::format("{} has no machine at all; delete the row if it is no job",
                                    keys.quoted(job.topmost->job)));
                }
                builder.add(keys.names[operation.mentions.front()->job], operation.name,
                            waiting ? fmt::format("{}{}", no_machine_prefix, ++waits)
                                    : routing.machines[option->machine],
                            routing.durations.total(option->run, option->setup, option->cell),
                            option->cell.line());
            }
        }
    });
    RoutedShop shop{builder.finish(/*refuse_near_duplicates=*/true)};
    shop.problem.labels.time_unit = to_string(unit);
    doubt_routing(routing, jobs);
    if (has_constraint_columns(routing.table)) {
        shop.sources = sources_of(keys.names, jobs);
    }
    return shop;
}

} // namespace flexshop::io
