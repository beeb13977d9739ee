#include "app/solve.hpp"

#include "flexshop/model/lateness.hpp"
#include "flexshop/model/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace flexshop::app {
namespace {

/// Gathering, verifying and writing a very large schedule takes a noticeable time after the search,
/// so the search ends that much before the limit.
double seconds_to_conclude(const Instance& instance, double time_limit) {
    constexpr int operations_concluded_at_once = 100'000;
    constexpr double seconds_for_an_operation = 0.8e-6;
    constexpr double most_share = 0.2;
    const int further = std::max(0, instance.operation_count() - operations_concluded_at_once);
    return std::min(further * seconds_for_an_operation, time_limit * most_share);
}

} // namespace

std::vector<std::string> split_names(const std::string& list) {
    std::vector<std::string> names;
    std::istringstream stream(list + ",");
    for (std::string name; std::getline(stream >> std::ws, name, ',');) {
        names.push_back(name);
    }
    return names;
}

Settings requested_settings(const SearchRequest& request, Settings settings) {
    if (Text list = request.refiner) {
        std::erase(*list, ' ');
        settings.refiners = split_names(*list);
    }
    for (const auto& [name, number] : request.parameters) {
        if (!number) {
            throw InputError(fmt::format("--set needs NAME=VALUE, not '{}'", name));
        }
        // What is no number is refused later, with the values that this parameter takes.
        settings.parameters[name] = number->value.value_or(NAN);
    }
    if (request.time_limit) {
        settings.limits.seconds = checked(request.time_limit, "--time-limit");
    }
    if (request.generations) {
        settings.limits.generations = checked(request.generations, "--generations", 1);
    }
    settings.seed = checked(request.seed, "--seed", 0).value_or(settings.seed);

    MigrationSettings& migration = settings.migration;
    migration.topology = request.topology.value_or(migration.topology);
    migration.replacement = request.replacement.value_or(migration.replacement);
    migration.interval =
        checked(request.migration_interval, "--migration-interval", 1).value_or(migration.interval);
    migration.migrants = checked(request.migrants, "--migrants", 1).value_or(migration.migrants);
    if (request.migrants || request.replacement) {
        migration.ask_for_islands();
    }
    migration.deterministic = migration.deterministic || request.deterministic;
    return settings;
}

int thread_count(const SolveRequest& request) {
    return checked(request.threads, "--threads", 1, most_threads).value_or(1);
}

Search::Search(const SolveRequest& request, const Warn& warn) {
    settings.algorithm = request.algorithm.value_or(settings.algorithm);
    settings = complete(requested_settings(request, settings));
    time_limit = settings.limits.seconds;
    problem = load(request.shop, warn);
    options = {request.start, apply_earlier_plan(request.earlier, problem, warn)};
    if (problem->instance.objective() == Objective::tardiness &&
        jobs_with_due_dates(problem->instance) == 0) {
        warn("no job has a due date, so every schedule has a tardiness of 0");
    }
    saver.emplace(*problem, request.destinations, request.shop.file.path, time_limit);
    require_applicable(problem->instance, settings);
    if (const auto target = checked(request.target, "--target")) {
        settings.limits.target = target_value(*target, *problem);
        settings = complete(settings);
    }
    if (auto& seconds = settings.limits.seconds) {
        *seconds -= seconds_to_conclude(problem->instance, *seconds);
    }
    options.threads = thread_count(request);
}

Outcome Search::conclude(Result result) const {
    // The search knows neither names nor how far the shifts are listed.
    if (const auto violation =
            problem->instance.is_plain() ? std::nullopt : find_violation(*problem, result)) {
        throw std::logic_error("the schedule that was found is not valid: " + *violation);
    }
    result.settings.limits.seconds = time_limit;
    return {problem, std::move(result)};
}

} // namespace flexshop::app
