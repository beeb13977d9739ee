#pragma once

#include "app/shop.hpp"
#include "flexshop/model/result.hpp"

/// Reading results: as the plan to start from, and to verify them.
namespace flexshop::app {

/// A verified result, with the problem that its value and bound refer to.
struct Outcome {
    SharedProblem problem;
    Result result;
};

struct EarlierPlan {
    std::optional<InputFile> initial;
    /// A time or a date. What `initial` began before it stays, in a shop that may have changed.
    Text freeze_before;
};

/// Gives the plan's schedule, if there is one, and replaces `problem` by a copy with its past.
std::optional<Schedule> apply_earlier_plan(const EarlierPlan& plan, SharedProblem& problem,
                                           const Warn& warn);

struct VerifyRequest {
    ShopSource shop;
    InputFile result;
    EarlierPlan earlier;
    /// The path of a certificate.
    Text proof;
};

struct Verification {
    /// The first rule that the schedule breaks, or its first false claim.
    Text fault;
    bool fault_names_file = false;
    /// Only without a fault. Its bound was computed anew or certified, unless it is unchecked.
    Outcome outcome;
    /// With the shop's own objective, which need not be the result's.
    SharedProblem shop;
    std::optional<KnownInstance> known;
    Time static_bound = 0;
    /// The outcome's bound came from search, and is taken on trust.
    bool has_unchecked_bound = false;
    /// What the request's certificate proves.
    std::optional<Time> certified_bound;
};

[[nodiscard]] Verification verify(const VerifyRequest& request, const Warn& warn);
/// The same, but a fault is an InputError that names the file.
[[nodiscard]] Outcome read_result(const VerifyRequest& request, const Warn& warn);

} // namespace flexshop::app
