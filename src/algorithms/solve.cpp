#include "flexshop/algorithms/solve.hpp"

#include "algorithms/islands/island.hpp"
#include "algorithms/islands/threads.hpp"
#include "flexshop/model/error.hpp"

namespace flexshop {

Result solve(const Instance& instance, const Settings& settings, const RunOptions& options) {
    if (options.threads < 1 || options.threads > most_threads) {
        throw InputError("the number of threads must be from 1 to " + std::to_string(most_threads));
    }
    require_applicable(instance, settings);
    const Settings completed = complete(settings);
    if (options.threads > 1) {
        return solve_on_threads(instance, completed, prepare(instance, completed, options));
    }
    Island island(instance, completed, prepare(instance, completed, options));
    island.search();
    island.finish_certificate();
    return island.result();
}

} // namespace flexshop
