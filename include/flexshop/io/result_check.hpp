#pragma once

#include "flexshop/io/known_instances.hpp"
#include "flexshop/io/result_file.hpp"

#include <optional>
#include <string>

namespace flexshop {

struct Verdict {
    /// What the claims refer to: the given problem with the result's objective, and with the
    /// result's own past if it was replanned and the given problem has none.
    Problem problem;
    /// The first rule that the schedule breaks, or else the first false claim.
    std::optional<std::string> fault;
    /// Computed from `problem`, and only for a feasible schedule.
    Time lower_bound = 0;
    std::optional<KnownInstance> known;
    bool has_other_fingerprint = false;
    /// The result's bound came from a search of this shop and is above `lower_bound`. It stands as
    /// it is claimed.
    bool has_unchecked_bound = false;
    /// What a certificate was confirmed to prove.
    std::optional<Time> certified_bound;
};

/// Checks a schedule and all that its file claims. A bound that came from search is taken on trust,
/// unless a schedule refutes it. Any other claim to be optimal stands only if the computed bound or
/// a published one confirms it.
[[nodiscard]] Verdict check_result(Problem problem, const ClaimedResult& claimed);

/// The same with a certificate, which must be sound. Nothing is taken on trust: the result may
/// claim no more than that or the computed bound proves. Throws InputError if the file cannot be
/// read.
[[nodiscard]] Verdict check_result(Problem problem, const ClaimedResult& claimed,
                                   const std::string& proof_path);

} // namespace flexshop
