#include "app/solve.hpp"

#include "flexshop/algorithms/algorithm.hpp"
#include "flexshop/io/files.hpp"
#include "flexshop/io/proof_file.hpp"
#include "flexshop/model/lateness.hpp"
#include "flexshop/model/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <sstream>
#include <system_error>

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

/// Neither need exist yet.
bool name_one_file(const std::string& first, const std::string& second) {
    namespace fs = std::filesystem;
    std::error_code unknown;
    const auto resolved = [&](const std::string& path) {
        return fs::weakly_canonical(fs::absolute(path, unknown), unknown);
    };
    return resolved(first) == resolved(second) && !unknown;
}

void check_proof_request(const std::string& path, const SolveRequest& request,
                         const Settings& settings) {
    if (!find_algorithm(settings.algorithm).has_prover) {
        throw InputError(
            fmt::format("--proof needs the prover, which the algorithm {} lacks; use memetic",
                        settings.algorithm));
    }
    if (settings.prove == Proving::off) {
        throw InputError("--proof needs the prover, which --prove off turns off");
    }
    check_not_input(path, request.shop.file.path);
    if (const auto& initial = request.earlier.initial) {
        check_not_input(path, initial->path);
    }
    for (const Text& output : {request.destinations.result, request.destinations.gantt}) {
        if (output && name_one_file(path, *output)) {
            throw InputError(fmt::format(
                "{}: this is another output too; choose another name for the certificate", path));
        }
    }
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
    if (const Text& name = request.prove) {
        const auto proving = parse_proving(*name);
        if (!proving) {
            throw InputError(fmt::format("--prove must be auto, off or only, not '{}'", *name));
        }
        settings.prove = *proving;
    }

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

Search::Search(const SolveRequest& request, const Warn& warn) : proof(request.proof) {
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
    if (proof) {
        check_proof_request(*proof, request, settings);
        options.begin_proof = proof_file(*proof, *problem);
    }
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

void Search::warn_of_uncertified_bound(const Result& result, const Warn& warn) const {
    if (!proof) {
        return;
    }
    if (!result.certified_bound) {
        warn(fmt::format(
            "{}: nothing was written, as the run ended before it had certified a bound", *proof));
    } else if (*result.certified_bound < result.lower_bound) {
        warn(fmt::format(
            "{}: the certificate proves {}, which is less than the result's lower bound of {}",
            *proof, format_value(*result.certified_bound, *problem),
            format_value(result.lower_bound, *problem)));
    }
}

} // namespace flexshop::app
