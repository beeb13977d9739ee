#pragma once

#include "flexshop/model/placement.hpp"

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

namespace flexshop {

enum class Objective : std::uint8_t {
    makespan, ///< The last end.
    tardiness, ///< The sum over the jobs of weight × max(0, end − due).
    flow_time, ///< The sum over the jobs of weight × (end − release).
};

/// "makespan", "tardiness" or "flow-time".
[[nodiscard]] std::string_view to_string(Objective objective);
[[nodiscard]] std::optional<Objective> parse_objective(std::string_view name);

/// Families count from 0. No setup leads to or from this one.
inline constexpr int no_family = -1;

struct JobTerms {
    Time release = 0;
    /// Without one, the job is never late.
    std::optional<Time> due;
    std::int64_t weight = 1;

    friend bool operator==(const JobTerms&, const JobTerms&) = default;
};

struct OperationTerms {
    /// The operations, of any job, that must end first. Without a list: the one before in its job.
    std::optional<std::vector<int>> after;
    /// Passes after this operation before any successor starts.
    Time wait = 0;
    int family = no_family;
    /// It stops while its machine is unavailable; otherwise it must fit between such periods.
    bool pausable = false;

    friend bool operator==(const OperationTerms&, const OperationTerms&) = default;
};

/// From `begin` up to `end`.
struct Period {
    Time begin = 0;
    Time end = 0;

    friend bool operator==(const Period&, const Period&) = default;
};

/// The available time that a machine needs between operations of two families.
struct Changeover {
    int from = 0;
    int to = 0;
    Time duration = 0;

    friend bool operator==(const Changeover&, const Changeover&) = default;
};

struct MachineTerms {
    std::vector<Period> unavailable;
    /// A pair that is not listed needs none.
    std::vector<Changeover> setups;
    int initial_family = no_family;

    friend bool operator==(const MachineTerms&, const MachineTerms&) = default;
};

/// The part of an earlier plan that has already happened.
struct Freeze {
    /// No other operation starts earlier.
    Time before = 0;
    /// By operation: where those that began earlier stay. Empty if none did.
    std::vector<std::optional<Placement>> placements;

    friend bool operator==(const Freeze&, const Freeze&) = default;
};

/// All that a real shop adds to a plain one. The lists go by index, and an entry that a list is too
/// short to hold has its defaults.
struct Constraints {
    Objective objective = Objective::makespan;
    std::vector<JobTerms> jobs;
    std::vector<OperationTerms> operations;
    std::vector<MachineTerms> machines;
    Freeze freeze;

    friend bool operator==(const Constraints&, const Constraints&) = default;
};

} // namespace flexshop
