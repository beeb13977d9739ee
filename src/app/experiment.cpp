#include "app/experiment.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/model/verify.hpp"
#include "flexshop/report/study_page.hpp"
#include "flexshop/report/tables.hpp"
#include "io/unpacking.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <map>

namespace flexshop::app {
namespace {

void override_variants(const ExperimentRequest& request, std::vector<Variant>& variants) {
    // By settings after the request: the first variant to have them, and what it had before.
    std::map<SettingTexts, std::pair<std::string, SettingTexts>> first_with;
    for (Variant& variant : variants) {
        const SettingTexts planned = setting_texts(variant);
        variant.settings = requested_settings(request, variant.settings);
        if (request.target) {
            apply_setting(variant, "target", request.target->written);
        }
        variant.prove_is_stated = variant.prove_is_stated || request.prove.has_value();
        variant.ranks_per_run =
            checked(request.ranks_per_run, "--ranks-per-run", 1).value_or(variant.ranks_per_run);
        const auto& first =
            first_with.try_emplace(setting_texts(variant), variant.name, planned).first->second;
        if (first.second != planned) {
            throw InputError(fmt::format("the flags override all that differs between '{}' and "
                                         "'{}'; change the plan instead",
                                         first.first, variant.name));
        }
    }
}

std::string draw_saved_result(const std::string& path, const Text& chosen_chart) {
    if (path == "-" && !chosen_chart) {
        throw InputError("a result on standard input needs --gantt FILE");
    }
    const SavedResult saved = read_saved_result(path);
    const Result& result = saved.result;
    if (const auto violation = find_violation(saved.problem, result.schedule, result.makespan)) {
        throw InputError(fmt::format("{}: not a valid schedule: {}", path, *violation));
    }
    std::string chart = chosen_chart.value_or(
        std::filesystem::path(io::without_packing_ending(path)).replace_extension(".html"));
    check_not_input(chart, path);
    save_chart(chart, saved.problem, result);
    return chart;
}

} // namespace

Plan requested_plan(const ExperimentRequest& request) {
    if (!request.dry_run && request.folder.value_or("").empty()) {
        throw InputError("--out DIR is required: the folder for the results");
    }
    std::vector<std::string> algorithms;
    for (const std::string& list : request.algorithms) {
        std::ranges::move(split_names(list), std::back_inserter(algorithms));
    }
    const Text& path = request.plan;
    Plan plan = parse_plan(path ? read_file(*path) : "", path.value_or(""), algorithms);
    plan.instances = request.instances.empty() ? plan.instances : request.instances;
    if (plan.instances.empty()) {
        throw InputError("no instances: give --instances PATH..., or a plan that lists some");
    }
    plan.title = request.title.value_or(plan.title);
    plan.runs = checked(request.runs, "--runs", 1, limits::max_runs).value_or(plan.runs);
    plan.seed = checked(request.seed, "--seed", 0).value_or(plan.seed);
    plan.read_options = read_options(request.reading, plan.read_options);
    override_variants(request, plan.variants);
    return plan;
}

std::variant<Study, std::string> report(const ReportRequest& request) {
    const auto& [path, gantt] = request;
    if (std::error_code unreadable; !std::filesystem::is_directory(path, unreadable)) {
        return draw_saved_result(path, gantt);
    }
    if (gantt) {
        throw InputError(fmt::format("--gantt draws one result, such as a file in {}/best", path));
    }
    Study study = load_study(path);
    write_study_tables(path, study);
    return study;
}

void save_pages(const std::string& folder, const Study& study, const Warn& warn) {
    if (study.damaged_lines > 0) {
        warn(fmt::format("{}: {} damaged journal line(s) are left out", folder,
                         study.damaged_lines));
    }
    write_study_pages(folder, study);
}

} // namespace flexshop::app
