#include "prover/probes.hpp"

#include <algorithm>
#include <cmath>

namespace flexshop::prover {
namespace {

constexpr struct ProbeTuning {
    /// The first stride is this share of the gap.
    double first_stride = 1.0 / 16;
    double dearer_by = 2.5;
    /// Of the last refutation's work.
    double allowance_factor = 8;
    double least_allowance = 5e6;
    /// More than it takes to build a model.
    double allowance_for_an_option = 400;
    /// The work is taken to double with each such share of the deadline, unless it is seen to grow
    /// more slowly. Faster growth is seen where propagation stops sufficing, and does not last.
    double doubling_share = 0.005;
    double measurable_factor = 8;
} probing;

} // namespace

Probes::Probes(int option_count)
    : least_allowance_(
          std::max(probing.least_allowance, probing.allowance_for_an_option * option_count)) {}

double Probes::growth(double factor) const {
    const auto earlier =
        std::find_if(refutations_.rbegin(), refutations_.rend(), [&](const Refutation& each) {
            return each.work * factor <= refutations_.back().work;
        });
    return earlier == refutations_.rend()
               ? 0
               : std::log(refutations_.back().work / earlier->work) /
                     static_cast<double>(refutations_.back().deadline - earlier->deadline);
}

Time Probes::next_deadline(Time bound, Time highest) const {
    if (refutations_.empty()) {
        return std::min(bound, highest);
    }
    const auto gap = static_cast<double>(highest - bound);
    double stride = refutations_.size() == 1
                        ? probing.first_stride * gap
                        : 2 * static_cast<double>(refutations_.back().deadline -
                                                  refutations_.rbegin()[1].deadline);
    if (const double rate = growth(probing.dearer_by); rate > 0) {
        stride = std::min(stride, std::log(probing.dearer_by) / rate);
    }
    return std::min(highest,
                    bound + std::max<Time>(0, std::llround(std::min(stride, gap / 2 + 1)) - 1));
}

void Probes::note_refutation(Time deadline, double work) {
    fruitful_work_ += work;
    if (refutations_.empty() || deadline > refutations_.back().deadline) {
        refutations_.push_back(
            {deadline, std::max(work, refutations_.empty() ? 1 : refutations_.back().work)});
    }
}

double Probes::allowance() const {
    return std::max(least_allowance_,
                    refutations_.empty() ? 0 : probing.allowance_factor * refutations_.back().work);
}

double Probes::forecast(Time highest, Time deadline, double work) const {
    const double measured = growth(probing.measurable_factor);
    const double usual =
        std::log(2.0) / (probing.doubling_share * static_cast<double>(highest + 1));
    const double rate = measured > 0 ? std::min(measured, usual) : usual;
    const auto extended = [&](const Refutation& from) {
        return from.work * std::exp(rate * static_cast<double>(highest - from.deadline));
    };
    return std::max(extended({deadline, std::max(work, 1.0)}),
                    refutations_.empty() ? 0 : extended(refutations_.back()));
}

} // namespace flexshop::prover
