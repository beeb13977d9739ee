#include "app/shop.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/model/dates.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "io/formats.hpp"
#include "io/shop/shop_file.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace flexshop::app {
namespace {

void warn_of_losses(const Problem& problem, std::string_view format, const Warn& warn) {
    const Labels& labels = problem.labels;
    if (format == "fjs" && (!labels.job_names.empty() || !labels.operation_names.empty() ||
                            !labels.machine_names.empty() ||
                            io::writable_machine_numbers(problem) != labels.machine_numbers)) {
        warn("the fjs format has no names, so they were replaced by numbers from 1; "
             "json, csv and xlsx keep them");
    }
    if (const auto extras = io::shop_extras(problem);
        (format == "fjs" || format == "fjsplib") && !extras.empty()) {
        warn(fmt::format("the {} format has no place for {}, on which the makespan does "
                         "not depend; json keeps all",
                         format, fmt::join(extras, ", ")));
    }
}

} // namespace

std::optional<Objective> checked_objective(const Text& name) {
    const auto objective = name ? parse_objective(*name) : std::nullopt;
    if (name && !objective) {
        throw InputError(
            fmt::format("--objective must be makespan, tardiness or flow-time, not '{}'", *name));
    }
    return objective;
}

ReadOptions read_options(const ReadRequest& request, ReadOptions options) {
    options.format = request.format.value_or(options.format);
    options.encoding = request.encoding.value_or(options.encoding);
    options.pick = request.pick.value_or(options.pick);
    options.cannot = request.cannot.value_or(options.cannot);
    options.objective =
        request.objective ? checked_objective(request.objective) : options.objective;
    options.columns = request.columns.empty() ? options.columns : request.columns;
    if (const Text& start = request.start) {
        options.start = format_date(at_place("--start", [&] { return parse_date(*start); }));
    }
    if (const Text& unit = request.time_unit) {
        options.time_unit = at_place("--time-unit", [&] { return parse_time_unit(*unit); });
    }
    return options;
}

SharedProblem load(const ShopSource& source, const Warn& warn) {
    if (source.loaded) {
        return source.loaded;
    }
    const auto options = read_options(source.reading, {.warn = warn, .explain = source.explain});
    const auto& [path, bytes] = source.file;
    Problem problem = bytes ? parse_problem(*bytes, path, options) : read_problem(path, options);
    problem.name = source.name.value_or(problem.name);
    return std::make_shared<Problem>(std::move(problem));
}

std::int64_t machine_count(const Problem& problem) {
    return std::max<std::int64_t>(problem.labels.declared_machines,
                                  problem.instance.machine_count());
}

Description describe(ShopSource source, const Warn& warn) {
    Description facts;
    source.explain = [&](const TableReading& reading) { facts.table = reading; };
    facts.problem = load(source, warn);
    const Problem& problem = *facts.problem;
    const double operations = problem.instance.operation_count();
    facts.options_per_operation = problem.instance.option_count() / operations;
    facts.flexibility = problem.instance.option_count() / (operations * machine_count(problem));
    facts.features = io::shop_extras(problem);
    std::erase_if(facts.features, [](std::string_view extra) {
        return extra.starts_with("the objective") || extra == "a start date";
    });
    if (!problem.labels.calendars.empty()) {
        facts.features.emplace_back("weekly shifts");
    }
    facts.lower_bound = lower_bound(problem.instance);
    facts.fingerprint = fingerprint(problem);
    facts.known = find_known(facts.fingerprint);
    return facts;
}

std::string format_shop(const Problem& problem, const std::string& format, const Warn& warn) {
    std::string content = format_problem(problem, format);
    warn_of_losses(problem, format, warn);
    return content;
}

void save_shop(const Problem& problem, const std::string& path, const Text& format,
               const Warn& warn) {
    check_writable(path);
    const std::string chosen = format ? *format : output_format(path);
    write_file_atomically(path, format_problem(problem, chosen));
    warn_of_losses(problem, chosen, warn);
}

SharedProblem convert(const ConvertRequest& request, const Warn& warn) {
    const std::string& path = request.output;
    check_not_input(path, request.shop.file.path);
    check_writable(path);
    const Text format = request.format ? io::lower_case(*request.format) : output_format(path);
    SharedProblem problem = load(request.shop, warn);
    save_shop(*problem, path, format, warn);
    return problem;
}

} // namespace flexshop::app
