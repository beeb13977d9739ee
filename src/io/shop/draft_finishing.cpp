#include "io/lists.hpp"
#include "io/shop/shop_draft.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {

void ShopDraft::require_options() const {
    for (std::size_t job = 0; job < jobs_.size(); ++job) {
        for (const int index : jobs_[job]) {
            if (operations_[index].options.empty()) {
                source_.fail(operations_[index].origin,
                             fmt::format("job {} operation {} has no machine in its \"options\"",
                                         excerpt(labels.job_names[job]),
                                         excerpt(labels.operation_names[index])));
            }
        }
    }
}

void ShopDraft::resolve(const Reference& reference) {
    const bool is_own = reference.job_key.empty();
    if (!is_own && !job_keys_.contains(reference.job_key)) {
        source_.fail(reference.line,
                     fmt::format("in \"after\": unknown job {}", excerpt(reference.job_key)));
    }
    const int job = is_own ? reference.own_job : job_keys_[reference.job_key];
    const auto found = listed_jobs_[job].operations.find(reference.operation_key);
    if (found == listed_jobs_[job].operations.end()) {
        source_.fail(reference.line,
                     fmt::format("in \"after\": job {} has no operation {}{}",
                                 excerpt(labels.job_names[job]), excerpt(reference.operation_key),
                                 is_own && job_keys_.contains(reference.operation_key)
                                     ? "; one of another job is written [[job, operation]]"
                                     : ""));
    }
    predecessors[reference.operation].push_back(found->second);
}

/// A table may well cover families without orders, but a family outside all tables may be a slip.
void ShopDraft::warn_of_stray_families(const Warn& tell) const {
    const auto idle = std::ranges::find_if(
        families_, [](const Family& each) { return each.in_setups && !each.of_operation; });
    const auto stray = std::ranges::find(families_, false, &Family::in_setups);
    if (stray == families_.end() || std::ranges::none_of(families_, &Family::in_setups)) {
        return;
    }
    const auto name = [&](auto each) {
        return excerpt(labels.family_names[each - families_.begin()]);
    };
    tell(at(stray->line,
            fmt::format("the family {} is in no setups, {}", name(stray),
                        idle == families_.end()
                            ? "so it needs none"
                            : fmt::format("and no operation has the family {}{}; is one of "
                                          "them misspelt?",
                                          name(idle), mention(" of ", idle->line)))));
}

Problem ShopDraft::finish(const Labels& clock, Objective chosen, const Warn& tell) {
    labels.start = clock.start;
    labels.time_unit = clock.time_unit;
    objective = chosen;
    if (listed_jobs_.empty()) {
        source_.fail(1, "a shop needs at least one job");
    }
    if (!labels.start && (!dates_.empty() || has_shifts_)) {
        source_.fail(dates_.empty() ? origin_of_shifts : dates_.front().origin,
                     R"(dates and shifts need a "start" and a "time_unit" for the shop, )"
                     R"(such as "2026-03-02 06:00" and "minutes")");
    }
    require_declared_machines();
    require_options();
    for (const Reference& reference : references_) {
        resolve(reference);
    }
    Problem problem = Draft::finish();
    if (tell) {
        warn_of_stray_families(tell);
        std::ranges::for_each(warnings_, tell);
    }
    return problem;
}

std::string ShopDraft::mention(std::string_view before, int line,
                               std::string_view otherwise) const {
    const std::string name = source_.line_name(line);
    return name.empty() ? std::string(otherwise) : fmt::format("{}{}", before, name);
}

std::string ShopDraft::at(Origin origin, std::string_view message) const {
    return source_.at(std::max(origin, 1), message);
}

std::string ShopDraft::unknown_machine(int /*operation*/, const Choice& choice) const {
    const auto names = mapped(declared_, [&](int index) { return labels.machine_names[index]; });
    return at(choice.duration.origin, fmt::format(R"(unknown machine {}; "machines" has {})",
                                                  excerpt(labels.machine_names[choice.machine]),
                                                  names.empty() ? "none" : excerpts(names)));
}

std::string ShopDraft::cyclic(const Problem& problem, std::vector<int> cycle) const {
    const auto name = [&](int operation) {
        return fmt::format("job {} operation {}",
                           excerpt(job_label(problem, problem.instance.job_of(operation))),
                           excerpt(operation_label(problem, operation)));
    };
    // A job's own order has no cycle, so one of them has a list.
    const int listed = *std::ranges::find_if(
        cycle, [&](int operation) { return predecessors.contains(operation); });
    return at(operations_[listed].origin,
              "the precedences form a cycle: " + path_around(cycle, name, name(cycle.front())));
}

} // namespace flexshop::io
