#pragma once

#include "flexshop/model/placement.hpp"

#include <vector>

namespace flexshop::prover {

/// Chooses the deadlines whose refutation raises the bound, each about twice as dear as the last.
/// The work grows exponentially with the deadline, so their costs also foretell that of a proof.
class Probes {
public:
    explicit Probes(int option_count);

    /// From `bound` up to `highest`.
    [[nodiscard]] Time next_deadline(Time bound, Time highest) const;
    void note_refutation(Time deadline, double work);
    /// A probe that takes more than this has aimed too high.
    [[nodiscard]] double allowance() const;
    /// The work to refute `highest`, if `deadline` takes `work`.
    [[nodiscard]] double forecast(Time highest, Time deadline, double work) const;
    /// The work of all refutations.
    [[nodiscard]] double fruitful_work() const { return fruitful_work_; }

private:
    struct Refutation {
        Time deadline = 0;
        double work = 0;
    };

    /// The logarithm of the factor by which a tick raises the work, if the last refutation has cost
    /// `factor` times as much as an earlier one; else 0.
    [[nodiscard]] double growth(double factor) const;

    double least_allowance_;
    std::vector<Refutation> refutations_;
    double fruitful_work_ = 0;
};

} // namespace flexshop::prover
