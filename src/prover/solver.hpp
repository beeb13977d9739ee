#pragma once

#include "prover/branching.hpp"
#include "prover/clause_code.hpp"
#include "prover/proof_log.hpp"

#include <optional>

namespace flexshop::prover {

/// Searches for a schedule that meets a deadline, and learns a clause from every conflict.
class Solver {
public:
    enum class Verdict : std::uint8_t { unknown, found, refuted, out_of_memory };
    struct SharedClause {
        int glue = 0;
        ClauseCode code;
    };

    /// The shop's horizon for `deadline` must be at most largest_value.
    Solver(const Shop& shop, Time deadline, std::uint64_t seed,
           const Neighbourhood* neighbourhood = nullptr);

    /// Before the first run, for a plain shop. A refutation concludes the certificate.
    void certify(const Instance& instance, std::unique_ptr<ProofWriter> writer);
    /// Goes on for about so much work. After `found` it needs a lower deadline, and after the other
    /// verdicts it is done.
    [[nodiscard]] Verdict run(std::int64_t work);
    /// After `found`. Only on a machine with setups and operations of no duration may it lack a
    /// setup.
    [[nodiscard]] Schedule schedule() const { return model_.earliest_schedule(); }
    /// All that it has learnt still holds.
    void lower_deadline(Time deadline);
    /// The search is to look near this schedule for a while.
    void follow(const Schedule& schedule);

    /// The short clauses that it has learnt since the last call; the first returns none.
    [[nodiscard]] std::vector<SharedClause> take_learnt();
    /// For a clause that holds under this deadline. A certificate cannot rest on one.
    void receive(const SharedClause& clause);

    [[nodiscard]] Time deadline() const { return model_.deadline(); }
    [[nodiscard]] std::int64_t work() const { return model_.work() + analysis_.work(); }
    [[nodiscard]] std::int64_t conflicts() const { return conflicts_; }
    /// The mean number of levels in its recent clauses.
    [[nodiscard]] double glue() const { return glue_; }
    /// The share by which propagation alone has narrowed the starts. Nothing, once that has ended
    /// and left more than a little to decide.
    [[nodiscard]] std::optional<double> narrowed_so_far() const;

private:
    [[nodiscard]] double width() const;
    [[nodiscard]] bool learn();
    [[nodiscard]] bool restart_is_due() const;
    void restart();

    Model model_;
    Analysis analysis_{model_.trail, model_.clauses};
    Random random_;
    Branching branching_;
    std::optional<ProofLog> log_;
    std::optional<std::vector<SharedClause>> learnt_;
    std::vector<SharedClause> received_;
    double first_width_;
    std::optional<double> width_before_deciding_;
    std::int64_t conflicts_ = 0;
    double glue_ = 0;
    std::int64_t clauses_added_ = 0;
    std::int64_t last_restart_ = 0;
    /// Up to so many conflicts, it leans to its guide.
    std::int64_t following_until_ = 0;
    bool leans_briefly_ = false;
};

} // namespace flexshop::prover
