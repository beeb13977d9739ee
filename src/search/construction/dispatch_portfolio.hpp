#pragma once

#include "flexshop/search/decoder.hpp"
#include "search/budget.hpp"
#include "search/construction/dispatch.hpp"
#include "search/construction/look_ahead.hpp"

namespace flexshop {

/// Lets the two kinds of dispatch compete, while each climbs towards the rule that suits the shop.
/// The rules carry over from run to run, and every schedule is offered to the monitor.
class DispatchPortfolio {
public:
    DispatchPortfolio(const Instance& instance, Monitor& monitor);

    /// Offers the quickest schedule to be had.
    void offer_quickest(Random& random);
    /// The best of one dispatch that looks ahead, and another for each step of `budget`. They start
    /// from the machines of `assignment`, and keep to them if told to.
    [[nodiscard]] Individual run(std::span<const int> assignment, bool keep_machines, Budget budget,
                                 Random& random);

private:
    const Instance& instance_;
    Monitor& monitor_;
    Decoder decoder_;
    DispatchRule planned_;
    LookAheadRule looking_;
};

} // namespace flexshop
