#pragma once

#include "algorithms/islands/link.hpp"
#include "prover/prover.hpp"

namespace flexshop {

/// Spreads bounds, best schedules and short clauses among the provers of a run.
///
/// An island has a peer at each power of two ahead of it, and writes to one of them at a time. A
/// clause travels down a binomial tree of those peers, and so reaches each island once. The more
/// islands there are, the fewer clauses each may start on their way, so traffic for an island does
/// not grow with their number. All that is sent holds by itself: a lost message costs only time.
class LemmaExchange {
public:
    LemmaExchange(Link& link, Monitor& monitor);

    /// These two may be called from the heartbeat, in the midst of a search.
    void hold(IslandMessage message);
    void send_if_due();
    /// Gives the monitor and `prover` what has arrived, and takes what the prover has learnt.
    void trade_with(prover::Prover& prover);

private:
    struct Peer {
        /// What it has been told.
        Time bound = 0;
        Time best = limits::max_value;
        std::vector<Team::Numbers> clauses;
    };

    /// For the peers that are nearer than `reach`.
    void pass_on(Team::Numbers clause, std::int64_t reach);

    Link& link_;
    Monitor& monitor_;
    /// By the logarithm of their distance.
    std::vector<Peer> peers_;
    std::size_t next_peer_ = 0;
    double next_sending_ = 0;
    double next_schedule_ = 0;
    std::optional<Individual> arrived_best_;
    std::vector<prover::Prover::Lemma> arrived_;
    /// The prover's work for which clauses have been chosen.
    std::int64_t exported_work_ = 0;
};

/// The run's bound, as the last two numbers of a message.
void append_bound(Team::Numbers& numbers, const Monitor& monitor);
void raise_to_bound_in(const Team::Numbers& numbers, Monitor& monitor);

} // namespace flexshop
