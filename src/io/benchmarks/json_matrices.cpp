#include "io/formats.hpp"
#include "io/json/json_tree.hpp"
#include "io/problem_builder.hpp"
#include "io/sheets/unused_keys.hpp"

#include <fmt/format.h>

#include <span>

namespace flexshop::io {
namespace {

void require_same_length(const Json& durations, const Json& machines) {
    if (durations.elements().empty()) {
        durations.fail("a list is empty");
    }
    if (machines.elements().size() != durations.children.size()) {
        machines.fail(fmt::format("expected {}, as for the durations, not {}",
                                  count_of(std::ssize(durations.children), "value"),
                                  machines.children.size()));
    }
}

} // namespace

Problem read_matrices_in(const Json& root, const Warn& warn, const MatrixKeys& keys) {
    const Source& source = *root.source;
    UnusedKeys unused(source);
    unused.note_other_keys(root, {"name", "metadata", keys.durations, keys.machines});
    const Json& all_durations = root.at(keys.durations);
    const Json& all_machines = root.at(keys.machines);
    require_same_length(all_durations, all_machines);

    ProblemBuilder builder(source);
    for (std::size_t job = 0; job < all_durations.children.size(); ++job) {
        const Json& durations = all_durations.children[job];
        const Json& machines = all_machines.children[job];
        require_same_length(durations, machines);
        for (std::size_t operation = 0; operation < durations.children.size(); ++operation) {
            const Json& duration = durations.children[operation];
            // One machine, or a list of machines that all take that long.
            const Json& cell = machines.children[operation];
            builder.add_operation(operation == 0, cell.line);
            for (const Json& machine :
                 cell.kind == Json::Kind::array ? std::span(cell.children) : std::span(&cell, 1)) {
                builder.add_option(static_cast<int>(machine.whole(0, limits::max_machines)),
                                   duration.decimal(), duration.line);
            }
        }
    }
    Problem problem = builder.finish({});
    unused.report(warn);
    return problem;
}

} // namespace flexshop::io
