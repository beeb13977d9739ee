#include "app/result.hpp"

#include "flexshop/io/files.hpp"
#include "flexshop/io/replan_file.hpp"
#include "flexshop/io/result_check.hpp"

#include <algorithm>

namespace flexshop::app {
namespace {

/// What a run says of how it came by its bound does not hold for another.
void replace_bound(Result& result, Time bound) {
    if (bound != result.lower_bound) {
        result.lower_bound = bound;
        result.bound_by = BoundSource::static_bound;
        result.bounds.clear();
        result.certified_bound.reset();
    }
}

} // namespace

std::optional<Schedule> apply_earlier_plan(const EarlierPlan& plan, SharedProblem& problem,
                                           const Warn& warn) {
    if (plan.freeze_before && !plan.initial) {
        throw MissingField("--freeze-before needs --initial RESULT", "freeze_before needs initial",
                           "the plan that is under way");
    }
    if (!plan.initial) {
        return std::nullopt;
    }
    const auto copy = std::make_shared<Problem>(*problem);
    problem = copy;
    std::optional<Time> before;
    if (const Text& moment = plan.freeze_before) {
        before = at_place("--freeze-before", [&] { return parse_moment(*moment, copy->labels); });
    }
    const auto& [path, bytes] = *plan.initial;
    const std::string content = bytes ? "" : read_file(path);
    if (!before) {
        return parse_initial_schedule(bytes.value_or(content), path, *copy, warn);
    }
    Replanning replanning =
        replan_from_result(std::move(*copy), bytes.value_or(content), path, *before, warn);
    *copy = std::move(replanning.problem);
    return std::move(replanning.initial);
}

namespace {

Verification judge(const VerifyRequest& request, const Warn& warn, bool keeps_own_bound) {
    const auto& [path, bytes] = request.result;
    if (request.shop.file.path == "-" && path == "-") {
        throw InputError("only one of INSTANCE and RESULT can come from standard input");
    }
    if (request.earlier.initial && !request.earlier.freeze_before) {
        throw MissingField("--initial needs --freeze-before TIME", "initial needs freeze_before",
                           "up to which the plans must agree");
    }
    SharedProblem shop = load(request.shop, warn);
    apply_earlier_plan(request.earlier, shop, warn);
    ClaimedResult claimed;
    try {
        claimed = bytes ? parse_result(*bytes, path, *shop) : read_claimed_result(path, *shop);
    } catch (const ScheduleMismatch& mismatch) {
        return {.fault = mismatch.what(), .fault_names_file = true};
    }
    std::ranges::for_each(claimed.warnings, warn);
    Verdict verdict =
        request.proof ? check_result(*shop, claimed, *request.proof) : check_result(*shop, claimed);
    if (verdict.has_other_fingerprint) {
        warn(path + " was made for an instance with another fingerprint");
    }
    // A short run may not have computed all of the static bound.
    const bool has_own_bound =
        !claimed.result.bounds.empty() && claimed.result.lower_bound < verdict.lower_bound;
    if (const Time certified = verdict.certified_bound.value_or(0);
        certified > verdict.lower_bound) {
        replace_bound(claimed.result, certified);
        claimed.result.bound_by = BoundSource::search;
    } else if (!verdict.has_unchecked_bound && !(keeps_own_bound && has_own_bound)) {
        replace_bound(claimed.result, verdict.lower_bound);
    }
    const auto judged = std::make_shared<Problem>(std::move(verdict.problem));
    return {verdict.fault,
            false,
            {judged, std::move(claimed.result)},
            shop,
            verdict.known,
            verdict.lower_bound,
            verdict.has_unchecked_bound,
            verdict.certified_bound};
}

} // namespace

Verification verify(const VerifyRequest& request, const Warn& warn) {
    return judge(request, warn, false);
}

Outcome read_result(const VerifyRequest& request, const Warn& warn) {
    Verification found = judge(request, warn, true);
    if (found.fault) {
        throw InputError((found.fault_names_file ? "" : request.result.path + ": ") + *found.fault);
    }
    return std::move(found.outcome);
}

} // namespace flexshop::app
