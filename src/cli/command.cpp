#include "cli/command.hpp"

#include "flexshop/model/lateness.hpp"

#include <atomic>
#include <csignal>

namespace flexshop::cli {
namespace {

std::atomic<bool> stop_signal_seen{false};

} // namespace

Argument instance_argument(app::ShopSource& shop) {
    return {"INSTANCE", "FILE", "The instance file, or - for standard input", &shop.file.path};
}

Arguments input_arguments(app::ReadRequest& request) {
    return {
        {"--format", "NAME",
         "fjs, orlib, uneven, taillard, naderi, graph, json, shop, csv or xlsx (default: detect)",
         &request.format},
        {"--encoding", "NAME", "The instance's encoding, such as windows-1250", &request.encoding},
        {"--pick", "NAME", "One of several instances in the file, or a sheet", &request.pick},
        {"--column", "ROLE=HEADING",
         "A table's column for job, part, operation, step, machine, duration, setup, "
         "quantity, unit, instance or ignore; may be repeated",
         &request.columns},
        {"--cannot", "VALUE", "A duration, such as 0, by which a table means \"cannot\"",
         &request.cannot},
        {"--objective", "NAME", "makespan, tardiness or flow-time, in place of the file's",
         &request.objective},
        {"--start", "DATE", "The date of time 0, such as \"2026-03-02 06:00\"", &request.start},
        {"--time-unit", "UNIT", "What the file's times count: seconds, minutes, hours or days",
         &request.time_unit}};
}

Arguments search_arguments(app::SearchRequest& request, const char* target_help,
                           const char* seed_help) {
    const Field parameters(Field::Kind::repeated, [&request](const std::string& word) {
        const std::size_t equals = word.find('=');
        auto& value = request.parameters.emplace_back(word.substr(0, equals), std::nullopt).second;
        if (equals != std::string::npos) {
            value.emplace(word.substr(equals + 1));
        }
    });
    return {
        {"--refiner", "NAME[,NAME...]", "Local search; a list is dealt out across the ranks",
         &request.refiner},
        {"--set", "NAME=VALUE", "A parameter of the algorithm or refiner; may be repeated",
         parameters},
        {"-t,--time-limit", "SECONDS", "Wall-clock time for a run", &request.time_limit},
        {"--generations", "N", "Generations on each island", &request.generations},
        {"--target", "VALUE", target_help, &request.target},
        {"--seed", "N", seed_help, &request.seed},
        {"--prove", "MODE",
         "The prover of memetic: auto (default) shares the time with the search; off; or only",
         &request.prove},
        {"--topology", "NAME",
         "Where migrants go: ring, random, complete, none, or shared for one population (default: "
         "by algorithm)",
         &request.topology},
        {"--migration-interval", "N", "Generations between emigrations (default: by algorithm)",
         &request.migration_interval},
        {"--migrants", "N", "Elites sent each time (default 1)", &request.migrants},
        {"--replacement", "NAME", "A migrant's rival: similar (default), worst or random",
         &request.replacement},
        {"--deterministic", "", "Migrate in lock step: with --generations, a run repeats exactly",
         &request.deterministic}};
}

std::string due_date_advice(const Problem& problem) {
    return problem.instance.objective() == Objective::makespan &&
                   jobs_with_due_dates(problem.instance) > 0
               ? "note         the makespan ignores due dates; --objective tardiness aims at them\n"
               : "";
}

void catch_stop_signals() {
    struct sigaction action {};
    action.sa_handler = [](int) { stop_signal_seen = true; };
    action.sa_flags = SA_RESTART;
    for (const int signal : {SIGINT, SIGTERM, SIGUSR1}) {
        sigaction(signal, &action, nullptr);
    }
}

bool stop_requested() {
    return stop_signal_seen;
}

} // namespace flexshop::cli
