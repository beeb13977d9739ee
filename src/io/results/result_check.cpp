#include "flexshop/io/result_check.hpp"

#include "flexshop/checker/checker.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "flexshop/model/replan.hpp"
#include "flexshop/model/shifts.hpp"
#include "flexshop/model/verify.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <system_error>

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

/// With `trusts_bound`, the caller has another way to confirm it.
Verdict judge_result(Problem problem, const ClaimedResult& claimed, bool trusts_bound) {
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
        verdict.has_unchecked_bound = trusts_bound || (result.bound_by == BoundSource::search &&
                                                       !verdict.has_other_fingerprint &&
                                                       result.lower_bound > verdict.lower_bound);
        verdict.fault = find_false_claim(claimed, verdict);
    }
    return verdict;
}

[[noreturn]] void refuse_unreadable_proof(const std::string& path) {
    throw InputError(
        fmt::format("{}: cannot read: {}", path, std::generic_category().message(errno)));
}

/// Gives the first fault, or else sets the certified bound.
std::optional<std::string> certify(std::istream& certificate, const std::string& path,
                                   const ClaimedResult& claimed, Verdict& verdict) {
    const Problem& problem = verdict.problem;
    if (!problem.instance.is_plain()) {
        return fmt::format(
            "{}:1: a certificate is for the makespan of a plain shop, and this one has {}", path,
            fmt::join(problem.instance.features(), ", "));
    }
    const ProofVerdict proof = check_proof(problem.instance, fingerprint(problem), certificate);
    if (certificate.bad()) {
        refuse_unreadable_proof(path);
    }
    if (proof.fault) {
        return fmt::format("{}:{}: {}", path, std::max<std::int64_t>(proof.lines, 1), *proof.fault);
    }
    const Result& result = claimed.result;
    const std::string proved = format_value(proof.bound, problem);
    if (proof.bound > result.value()) {
        return fmt::format("{} gives a lower bound of {}, but the schedule has a makespan of {}",
                           path, proved, format_value(result.value(), problem));
    }
    if (const Time claim = claimed.claims_optimal ? result.value() : result.lower_bound;
        claim > std::max(proof.bound, verdict.lower_bound)) {
        return fmt::format("the result claims a lower bound of {}, but {} proves only {}",
                           format_value(claim, problem), path, proved);
    }
    verdict.certified_bound = proof.bound;
    return std::nullopt;
}

} // namespace

Verdict check_result(Problem problem, const ClaimedResult& claimed) {
    return judge_result(std::move(problem), claimed, /*trusts_bound=*/false);
}

Verdict check_result(Problem problem, const ClaimedResult& claimed, const std::string& proof_path) {
    std::ifstream certificate(proof_path, std::ios::binary);
    // A folder opens, and fails only when it is read.
    certificate.peek();
    if (certificate.fail()) {
        refuse_unreadable_proof(proof_path);
    }
    Verdict verdict = judge_result(std::move(problem), claimed, /*trusts_bound=*/true);
    verdict.has_unchecked_bound = false;
    if (!verdict.fault) {
        verdict.fault = certify(certificate, proof_path, claimed, verdict);
    }
    return verdict;
}

} // namespace flexshop
