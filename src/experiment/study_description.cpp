#include "experiment/study_description.hpp"

#include "flexshop/experiment/published.hpp"
#include "flexshop/io/known_instances.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>

namespace flexshop {
namespace {

StudyInstance describe_instance(const InstanceEntry& entry) {
    StudyInstance instance{.name = entry.name,
                           .fingerprint = entry.fingerprint,
                           .jobs = entry.jobs,
                           .machines = entry.machines,
                           .operations = entry.operations,
                           .decimals = entry.decimals + entry.weight_decimals,
                           .lower_bound =
                               static_cast<double>(entry.lower_bound) / ticks_per_unit(entry),
                           .objective = entry.objective};
    const auto known = find_known(entry.fingerprint);
    if (known && entry.decimals == 0) {
        instance.known_name = known->name;
        instance.known_lower = known->lower;
        instance.best_known = known->upper;
        instance.published = published_values(known->name);
    }
    return instance;
}

/// Joins the facts of one name, and gives each of their values once.
std::vector<Fact> merge_facts(const std::vector<std::vector<Fact>>& lists) {
    std::vector<Fact> merged;
    std::set<std::pair<std::string, std::string>> seen;
    for (const auto& facts : lists) {
        for (const Fact& fact : facts) {
            const auto found = std::ranges::find(merged, fact.name, &Fact::name);
            const bool is_new = seen.emplace(fact.name, fact.value).second;
            if (found == merged.end()) {
                merged.push_back(fact);
            } else if (is_new) {
                found->value += "; " + fact.value;
            }
        }
    }
    return merged;
}

std::vector<Fact> describe_settings(const Manifest& manifest) {
    std::set<int> runs;
    for (const InstanceEntry& instance : manifest.instances) {
        runs.insert(instance.planned_runs.begin(), instance.planned_runs.end());
    }
    runs.erase(0);
    std::vector<Fact> facts{{"Instances", std::to_string(manifest.instances.size())},
                            {"Runs of each", fmt::format("{}", fmt::join(runs, " or "))},
                            {"Base seed", std::to_string(manifest.seed)}};
    const std::vector<Fact> shown{{"time_limit", "Time limit (s)"},
                                  {"generations", "Generation limit"},
                                  {"ranks_per_run", "Ranks per run"},
                                  {"target", "Target"},
                                  {"prove", "Prover"}};
    for (const Fact& setting : shown) {
        std::map<std::string, std::vector<std::string>> variants_with;
        for (const VariantEntry& variant : manifest.variants) {
            if (variant.settings.contains(setting.name)) {
                variants_with[variant.settings.at(setting.name)].push_back(variant.name);
            }
        }
        std::vector<std::string> parts;
        for (const auto& [value, names] : variants_with) {
            const std::string text = value == "best-known"
                                         ? "the best-known makespan, where it is proven optimal"
                                         : value;
            parts.push_back(names.size() == manifest.variants.size()
                                ? text
                                : fmt::format("{} ({})", text, fmt::join(names, ", ")));
        }
        if (!parts.empty()) {
            facts.push_back({setting.value, fmt::format("{}", fmt::join(parts, "; "))});
        }
    }
    return facts;
}

} // namespace

double ticks_per_unit(const InstanceEntry& instance) {
    return std::pow(10.0, instance.decimals + instance.weight_decimals);
}

Study describe_study(const Manifest& manifest) {
    Study study{.title = manifest.title.empty() ? "Experiment" : manifest.title,
                .settings = describe_settings(manifest),
                .environment = merge_facts(manifest.launches)};
    std::set<std::string> published;
    for (const InstanceEntry& entry : manifest.instances) {
        study.instances.push_back(describe_instance(entry));
        for (const PublishedValue& value : study.instances.back().published) {
            published.insert(value.algorithm);
        }
    }
    std::copy_if(publications().begin(), publications().end(),
                 std::back_inserter(study.publications),
                 [&](const Fact& source) { return published.contains(source.name); });
    const auto objective = manifest.read_options.objective;
    const std::string objective_flag =
        objective ? fmt::format(" --objective {}", to_string(*objective)) : "";
    for (const VariantEntry& variant : manifest.variants) {
        study.variants.push_back({variant.name, solve_flags(variant.settings) + objective_flag});
    }
    return study;
}

StudyRun study_run(const Manifest& manifest, const RunRecord& record) {
    const InstanceEntry& instance = manifest.instances[record.instance];
    const double scale = ticks_per_unit(instance);
    StudyRun run{.instance = record.instance,
                 .variant = record.variant,
                 .run = record.run,
                 .seed = record.seed,
                 .makespan =
                     static_cast<double>(record.makespan()) / std::pow(10.0, instance.decimals),
                 .seconds = record.seconds,
                 .seconds_to_best = record.improvements.back().seconds,
                 .stopped_by = record.stopped_by,
                 .generations = record.generations,
                 .iterations = record.iterations,
                 .evaluations = record.evaluations};
    if (instance.objective != Objective::makespan) {
        run.weighted_sum = static_cast<double>(record.value()) / scale;
    }
    run.improvements.reserve(record.improvements.size());
    for (const Improvement& step : record.improvements) {
        run.improvements.push_back({step.seconds, static_cast<double>(step.makespan) / scale});
    }
    for (const BoundRise& rise : record.bounds) {
        run.bounds.push_back({rise.seconds, static_cast<double>(rise.bound) / scale});
    }
    const BoundRise last =
        record.bounds.empty() ? BoundRise{0, instance.lower_bound} : record.bounds.back();
    run.lower_bound = static_cast<double>(last.bound) / scale;
    if (last.bound == record.value()) {
        run.seconds_to_proof = std::max(last.seconds, run.seconds_to_best);
    }
    return run;
}

} // namespace flexshop
