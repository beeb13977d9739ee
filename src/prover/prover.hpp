#pragma once

#include "flexshop/search/decoder.hpp"
#include "flexshop/search/monitor.hpp"
#include "prover/neighbourhoods.hpp"
#include "prover/probes.hpp"
#include "prover/solver.hpp"

#include <functional>
#include <memory>

namespace flexshop::prover {

/// One island's prover. It takes the best schedule from the monitor, and gives it bounds and better
/// schedules. The caller chooses what it works on.
class Prover {
public:
    enum class Activity : std::uint8_t {
        probing, ///< Refuting a deadline near the bound.
        closing, ///< Refuting any value below the best.
        improving, ///< Solving parts of the best schedule.
    };
    /// A clause that holds for all values up to `deadline`.
    struct Lemma {
        Activity activity = Activity::closing;
        Time deadline = 0;
        Solver::SharedClause clause;
    };
    using BeginProof = std::function<std::unique_ptr<ProofWriter>()>;

    /// The shop must fit. With `begin_proof`, it certifies each bound that it proves.
    Prover(const Instance& instance, Monitor& monitor, std::uint64_t seed, BeginProof begin_proof);

    /// The monitor must have a schedule. Whether there is anything to do in `activity`.
    [[nodiscard]] bool can_do(Activity activity);
    /// Does about a millisecond of work, which it must be able to. Returns a schedule that it has
    /// found or improved, and offered to the monitor.
    std::optional<Individual> work_on(Activity activity);
    /// Once the parts of one schedule yield nothing more, it turns to those of one of these.
    void suggest_starts(std::span<const Individual> population);
    [[nodiscard]] std::int64_t work() const { return work_; }

    /// The work that a proof seems to need in all, from here on.
    [[nodiscard]] double closing_forecast() const;
    /// If propagation alone is narrowing the probe: the work to fix every start at that rate.
    [[nodiscard]] std::optional<double> propagation_forecast() const;
    /// Whether all probes so far have cost little beside that proof, so that its forecast is
    /// unsure.
    [[nodiscard]] bool probes_are_cheap() const;
    /// Whether the probe has cost far more than all that have raised the bound.
    [[nodiscard]] bool is_stuck() const;
    /// Refutes what is below the monitor's bound, unless its certificate has, or it must `give_up`.
    void certify_bound(const std::function<bool()>& give_up);
    /// What its certificate proves.
    [[nodiscard]] std::optional<Time> certified() const { return certified_; }

    /// What it has learnt since the last call.
    [[nodiscard]] std::vector<Lemma> take_lemmas();
    void receive(const Lemma& lemma);

private:
    /// What it need not refute.
    [[nodiscard]] Time proved() const;
    [[nodiscard]] Time highest_deadline() const { return monitor_.best()->value() - 1; }
    void catch_up();
    [[nodiscard]] std::unique_ptr<Solver> make_solver(Time deadline);
    std::optional<Individual> refute(std::unique_ptr<Solver>& solver);
    std::optional<Individual> improve();
    [[nodiscard]] Solver::Verdict run(Solver& solver);
    [[nodiscard]] Individual offer(const Solver& solver);

    Shop shop_;
    Monitor& monitor_;
    Random random_;
    BeginProof begin_proof_;
    Decoder decoder_;
    /// The best schedule, as last seen.
    Individual best_;
    Schedule best_schedule_;

    Probes probes_;
    std::unique_ptr<Solver> probe_;
    /// The probe's work when its deadline last fell.
    std::int64_t probe_lowered_at_ = 0;
    std::unique_ptr<Solver> closer_;
    Neighbourhoods neighbourhoods_;
    std::unique_ptr<Solver> improver_;
    /// The schedule whose parts it solves, how often that has failed in a row, and the next one.
    Individual improved_;
    int failures_ = 0;
    std::optional<Individual> next_start_;
    /// No deadline from here on can be decided: it has a relaxed schedule, or needs too much
    /// memory.
    Time undecidable_ = limits::max_value;
    std::optional<Time> certified_;
    std::int64_t work_ = 0;
};

} // namespace flexshop::prover
