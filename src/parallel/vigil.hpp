#pragma once

#include "flexshop/search/monitor.hpp"

#include <string>
#include <vector>

namespace flexshop {

/// FLEXSHOP_SILENCE_SECONDS, or 20. Throws InputError for a value that is no positive number.
[[nodiscard]] double usual_patience();

/// Such as "ranks 2 and 5 stopped answering".
[[nodiscard]] std::string describe_silence(const std::vector<int>& ranks);

/// Tells who has fallen silent. Every rank sends pulses to rank 0, which answers each. Only time in
/// which the observer was listening counts, so neither a job that is suspended as a whole nor a
/// busy observer makes a rank seem dead. Needs no MPI.
class Vigil {
public:
    /// Watches the first `watched` ranks: all for rank 0, and one for the others.
    Vigil(int watched, double patience, Clock::time_point now = Clock::now());

    /// To be called with every poll.
    void attend(Clock::time_point now);
    void hear(int source);
    [[nodiscard]] bool is_silent(int rank) const;

    /// Whether to send a pulse now. The next is due only after the answer.
    [[nodiscard]] bool take_due_pulse();
    /// Rank 0's answer: its patience, which holds for all, and the lost ranks.
    [[nodiscard]] std::vector<std::int64_t> findings() const;
    void learn(const std::vector<std::int64_t>& findings);

    /// Returns whether there were any.
    bool give_up_on_silent_ranks();
    /// In ascending order.
    [[nodiscard]] const std::vector<int>& lost_ranks() const { return lost_; }

private:
    [[nodiscard]] double pulse_interval() const;

    double patience_;
    Clock::time_point last_poll_;
    /// The times below are seconds of listening.
    double attended_ = 0;
    std::vector<double> heard_;
    double next_pulse_ = 0;
    double next_review_ = 0;
    std::vector<int> lost_;
};

} // namespace flexshop
