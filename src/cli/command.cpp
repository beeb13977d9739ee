#include "cli/command.hpp"

#include "flexshop/model/dates.hpp"
#include "flexshop/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <charconv>
#include <cmath>
#include <csignal>
#include <limits>

namespace flexshop::cli {
namespace {

std::atomic<bool> stop_signal_seen{false};

template <class Number> std::optional<Number> parse_whole_word(std::string_view word) {
    Number value{};
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
    return error == std::errc{} && end == word.data() + word.size() ? std::optional(value)
                                                                    : std::nullopt;
}

double parse_real_value(const std::string& name, const std::string& word) {
    const auto value = parse_whole_word<double>(word);
    if (!value || !std::isfinite(*value)) {
        throw InputError(fmt::format("{} must be a number, not '{}'", name, word));
    }
    return *value;
}

std::vector<std::string> split_refiner_list(const std::string& list) {
    std::vector<std::string> names(1);
    for (const char letter : list) {
        if (letter == ',') {
            names.emplace_back();
        } else if (letter != ' ') {
            names.back() += letter;
        }
    }
    return names;
}

} // namespace

std::vector<std::string> Arguments::list(const std::string& name) const {
    return has(name) ? given_.at(name) : std::vector<std::string>{};
}

std::optional<std::string> Arguments::text(const std::string& name) const {
    const auto values = list(name);
    return values.empty() ? std::nullopt : std::optional(values.back());
}

std::optional<double> Arguments::real(const std::string& name) const {
    const auto word = text(name);
    return word ? std::optional(parse_real_value(name, *word)) : std::nullopt;
}

std::optional<std::int64_t> Arguments::integer(const std::string& name, std::int64_t minimum,
                                               std::int64_t maximum) const {
    const auto word = text(name);
    const auto value = word ? parse_whole_word<std::int64_t>(*word) : std::nullopt;
    if (word && (!value || *value < minimum || *value > maximum)) {
        throw InputError(fmt::format("{} must be a whole number from {} to {}, not '{}'", name,
                                     minimum, maximum, *word));
    }
    return value;
}

std::optional<std::uint64_t> Arguments::seed() const {
    const auto word = text("--seed");
    const auto value = word ? parse_whole_word<std::uint64_t>(*word) : std::nullopt;
    if (word && !value) {
        throw InputError(fmt::format("--seed must be a whole number from 0 to {}, not '{}'",
                                     std::numeric_limits<std::uint64_t>::max(), *word));
    }
    return value;
}

std::vector<Argument> input_arguments() {
    return {
        {"--format", "NAME",
         "fjs, orlib, uneven, taillard, naderi, graph, json, shop, csv or xlsx (default: detect)"},
        {"--encoding", "NAME", "The instance's encoding, such as windows-1250"},
        {"--pick", "NAME", "One of several instances in the file, or a sheet"},
        {"--column", "ROLE=HEADING",
         "A table's column for job, part, operation, step, machine, duration, setup, "
         "quantity, unit, instance or ignore; may be repeated",
         Argument::Kind::repeated},
        {"--cannot", "VALUE", "A duration, such as 0, by which a table means \"cannot\""},
        {"--objective", "NAME", "makespan, tardiness or flow-time, in place of the file's"},
        {"--start", "DATE", "The date of time 0, such as \"2026-03-02 06:00\""},
        {"--time-unit", "UNIT", "What the file's times count: seconds, minutes, hours or days"}};
}

std::optional<Objective> objective_argument(const Arguments& arguments) {
    const auto name = arguments.text("--objective");
    const auto objective = name ? parse_objective(*name) : std::nullopt;
    if (name && !objective) {
        throw InputError(
            fmt::format("--objective must be makespan, tardiness or flow-time, not '{}'", *name));
    }
    return objective;
}

ReadOptions read_options(const Arguments& arguments, ReadOptions options) {
    options.format = arguments.text("--format").value_or(options.format);
    options.encoding = arguments.text("--encoding").value_or(options.encoding);
    options.pick = arguments.text("--pick").value_or(options.pick);
    options.cannot = arguments.text("--cannot").value_or(options.cannot);
    if (const auto objective = objective_argument(arguments)) {
        options.objective = objective;
    }
    if (const auto start = arguments.text("--start")) {
        options.start = format_date(for_flag("--start", [&] { return parse_date(*start); }));
    }
    if (const auto unit = arguments.text("--time-unit")) {
        options.time_unit = for_flag("--time-unit", [&] { return parse_time_unit(*unit); });
    }
    if (arguments.has("--column")) {
        options.columns = arguments.list("--column");
    }
    return options;
}

ReadOptions explained_read_options(const Arguments& arguments) {
    ReadOptions options = read_options(arguments);
    if (!arguments.has("--quiet")) {
        options.explain = [](const TableReading& reading) {
            fmt::print(stderr, "{}\n", reading.summary());
        };
    }
    return options;
}

std::vector<Argument> search_arguments() {
    return {
        {"--refiner", "NAME[,NAME...]", "Local search; a list is dealt out across the ranks"},
        {"--set", "NAME=VALUE", "A parameter of the algorithm or refiner; may be repeated",
         Argument::Kind::repeated},
        {"-t,--time-limit", "SECONDS", "Wall-clock time for a run"},
        {"--generations", "N", "Generations on each island"},
        {"--target", "VALUE", "Stop at this value of the objective, or a lower one"},
        {"--seed", "N", "Seed of the random numbers (default 1)"},
        {"--topology", "NAME",
         "Where migrants go: ring, random, complete, none, or shared for one population (default: "
         "by algorithm)"},
        {"--migration-interval", "N", "Generations between emigrations (default: by algorithm)"},
        {"--migrants", "N", "Elites sent each time (default 1)"},
        {"--replacement", "NAME", "A migrant's rival: similar (default), worst or random"},
        {"--deterministic", "", "Migrate in lock step: with --generations, a run repeats exactly",
         Argument::Kind::flag},
    };
}

Settings apply_search_arguments(const Arguments& arguments, Settings settings) {
    constexpr int most = std::numeric_limits<int>::max();
    if (const auto refiners = arguments.text("--refiner")) {
        settings.refiners = split_refiner_list(*refiners);
    }
    for (const std::string& assignment : arguments.list("--set")) {
        const std::size_t equals = assignment.find('=');
        if (equals == std::string::npos) {
            throw InputError(fmt::format("--set needs NAME=VALUE, not '{}'", assignment));
        }
        // What is no number is refused later, with the values that this parameter takes.
        settings.parameters[assignment.substr(0, equals)] =
            parse_whole_word<double>(assignment.substr(equals + 1)).value_or(std::nan(""));
    }
    if (const auto seconds = arguments.real("--time-limit")) {
        settings.limits.seconds = seconds;
    }
    if (const auto generations = arguments.integer("--generations", 1, most)) {
        settings.limits.generations = generations;
    }
    settings.seed = arguments.seed().value_or(settings.seed);

    MigrationSettings& migration = settings.migration;
    migration.topology = arguments.text("--topology").value_or(migration.topology);
    migration.replacement = arguments.text("--replacement").value_or(migration.replacement);
    migration.interval = static_cast<int>(
        arguments.integer("--migration-interval", 1, most).value_or(migration.interval));
    migration.migrants =
        static_cast<int>(arguments.integer("--migrants", 1, most).value_or(migration.migrants));
    if (arguments.has("--migrants") || arguments.has("--replacement")) {
        migration.ask_for_islands();
    }
    migration.deterministic = migration.deterministic || arguments.has("--deterministic");
    return settings;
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
