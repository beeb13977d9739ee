#pragma once

#include "io/text/decimal.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

/// The number in the name of a step.
struct StepNumber {
    enum class Form : std::uint8_t {
        none,
        /// "Drill 5": the number may be anything.
        after_name,
        /// "10 Cut", "T2": it is probably the step's.
        likely,
        /// "20", "OP20", "Step 2: Drill", "O1,2".
        sure,
    };

    Form form = Form::none;
    /// They compare in this order.
    std::vector<Decimal> numbers;
    /// What comes before the first of them.
    std::string stem;
};

[[nodiscard]] StepNumber step_number_in(std::string_view name);

/// Whether a table would put operations of these names into another order, or doubt this one.
[[nodiscard]] bool are_out_of_step(const std::vector<StepNumber>& steps);

} // namespace flexshop::io
