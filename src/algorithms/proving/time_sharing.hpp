#pragma once

#include "flexshop/algorithms/solve.hpp"
#include "prover/prover.hpp"

#include <array>
#include <functional>

namespace flexshop {

/// Gives an island's prover its turns between the generations of the search, by what each is
/// achieving. Under a generation limit it counts work in place of seconds, so that runs repeat.
class TimeSharing {
public:
    struct Role {
        /// Without the search.
        bool alone = false;
        /// It leaves the bound to another island, which writes a certificate.
        bool only_improves = false;
    };

    TimeSharing(const Instance& instance, Monitor& monitor, prover::Prover& prover, Role role);

    /// After a generation, or as one if the prover is alone. It calls `between` about once a
    /// millisecond, and returns the best schedule that the prover has found.
    [[nodiscard]] std::optional<Individual> take_turn(const std::function<void()>& between);
    /// Of search and prover together, in seconds or their equal in work.
    [[nodiscard]] double effort() const { return effort_; }
    /// What the limits leave.
    [[nodiscard]] double effort_left() const;
    /// Whether the last turn found nothing that the prover could do.
    [[nodiscard]] bool is_idle() const { return is_idle_; }

private:
    /// By activity of the prover. The search has the rest.
    using Shares = std::array<double, 3>;

    [[nodiscard]] double read_effort(double& gained_at);
    [[nodiscard]] Shares choose_shares();
    /// Until no activity is owed anything.
    void work_off(const std::function<void()>& between, std::optional<Individual>& found);

    const Instance& instance_;
    Monitor& monitor_;
    prover::Prover& prover_;
    Role role_;
    double effort_ = 0;
    double prover_effort_ = 0;
    /// By counting, and the steps that it has counted.
    double search_effort_ = 0;
    std::int64_t iterations_ = 0;
    /// What each activity is still owed.
    Shares owed_{};
    /// The best value; and the effort at which it was last lowered by the search, by a deadline
    /// that was met, and by a neighbourhood.
    Time best_ = limits::max_value;
    double search_gained_at_ = 0;
    double deadline_gained_at_ = 0;
    double neighbourhood_gained_at_ = 0;
    bool is_idle_ = false;
};

} // namespace flexshop
