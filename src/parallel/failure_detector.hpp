#pragma once

#include "flexshop/search/monitor.hpp"

#include <string>
#include <vector>

namespace flexshop {

/// FLEXSHOP_SILENCE_SECONDS, or 20. Throws InputError for a value that is no positive number.
[[nodiscard]] double usual_timeout();

/// Such as "ranks 2 and 5 stopped answering".
[[nodiscard]] std::string describe_silence(const std::vector<int>& ranks);

/// Tells who has fallen silent. Every rank sends pings to rank 0, which answers each. Only time in
/// which the observer was listening counts, so neither a job that is suspended as a whole nor a
/// busy observer makes a rank seem dead. Needs no MPI.
class FailureDetector {
public:
    /// Watches the first `watched` ranks: all for rank 0, and one for the others.
    FailureDetector(int watched, double timeout, Clock::time_point now = Clock::now());

    /// To be called with every poll.
    void listen_until(Clock::time_point now);
    void hear(int source);
    [[nodiscard]] bool is_silent(int rank) const;

    /// Whether to send a ping now. The next is due only after the answer.
    [[nodiscard]] bool take_due_ping();
    /// Rank 0's answer: its timeout, which holds for all, and the lost ranks.
    [[nodiscard]] std::vector<std::int64_t> findings() const;
    void learn(const std::vector<std::int64_t>& findings);

    /// Returns whether there were any.
    bool give_up_on_silent_ranks();
    /// In ascending order.
    [[nodiscard]] const std::vector<int>& lost_ranks() const { return lost_; }

private:
    [[nodiscard]] double ping_interval() const;

    double timeout_;
    Clock::time_point last_poll_;
    /// The times below are seconds of listening.
    double listened_ = 0;
    std::vector<double> heard_;
    double next_ping_ = 0;
    double next_review_ = 0;
    std::vector<int> lost_;
};

} // namespace flexshop
