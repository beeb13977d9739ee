#include "flexshop/io/result_check.hpp"

#include "flexshop/model/lower_bound.hpp"
#include "flexshop/model/replan.hpp"
#include "flexshop/model/shifts.hpp"
#include "flexshop/model/verify.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop {
namespace {

/// What is wrong with what a feasible result says of its own quality.
std::optional<std::string> find_false_claim(const ClaimedResult& claimed, const Verdict& verdict) {
    const Result& result = claimed.result;
    const auto& known = verdict.known;
    // Published instances have whole durations, so their bounds are in ticks.
    const Time proven = std::max(verdict.lower_bound, known ? known->lower.value_or(0) : 0);
    const std::string_view objective = to_string(result.objective);
    const std::string value = format_value(result.value(), verdict.problem);
    const std::string bound = format_value(result.lower_bound, verdict.problem);
    if (result.lower_bound > result.value()) {
        return fmt::format("the result claims a lower bound of {}, above its own {} of {}", bound,
                           objective, value);
    }
    if (claimed.claims_optimal && claimed.has_lower_bound && !result.optimal()) {
        return fmt::format("the result claims to be optimal, but its {} of {} is above its own "
                           "lower bound of {}",
                           objective, value, bound);
    }
    if ((claimed.claims_optimal || result.optimal()) && result.value() > proven &&
        !verdict.has_unchecked_bound) {
        return fmt::format("the result claims that a {} of {} is optimal, but the best proven "
                           "lower bound is {}",
                           objective, value, format_value(proven, verdict.problem));
    }
    if (known && result.lower_bound > known->upper) {
        return fmt::format("the result claims a lower bound of {}, but a makespan of {} is known",
                           result.lower_bound, known->upper);
    }
    return std::nullopt;
}

} // namespace

Verdict check_result(Problem problem, const ClaimedResult& claimed) {
    const Result& result = claimed.result;
    Verdict verdict{with_objective(std::move(problem), result.objective)};
    Problem& judged = verdict.problem;
    if (const Time end = makespan_of(result.schedule); end > judged.labels.shifts_until) {
        extend_shifts(judged, end);
    }
    verdict.fault = find_violation(judged, result);
    if (!verdict.fault && claimed.freeze_before &&
        judged.instance.constraints().freeze == Freeze{}) {
        judged =
            with_frozen_past(std::move(judged), {result.schedule.begin(), result.schedule.end()},
                             *claimed.freeze_before);
    }
    const std::string print = fingerprint(judged);
    verdict.has_other_fingerprint = !claimed.fingerprint.empty() && claimed.fingerprint != print;
    verdict.fault = verdict.fault ? verdict.fault : claimed.false_value;
    if (!verdict.fault) {
        verdict.known = find_known(print);
        verdict.lower_bound = lower_bound(judged.instance);
        verdict.has_unchecked_bound = result.bound_by == BoundSource::search &&
                                      !verdict.has_other_fingerprint &&
                                      result.lower_bound > verdict.lower_bound;
        verdict.fault = find_false_claim(claimed, verdict);
    }
    return verdict;
}

} // namespace flexshop
