#pragma once

#include "io/sheets/layouts/step_order.hpp"

namespace flexshop::io {

/// Warns of each unused column whose values, whatever its heading, look as if they numbered the
/// steps in another order, or told the jobs of one order apart. `jobs` has their operations.
void doubt_unknown_columns(const Table& table, const RowKeys& keys,
                           const std::vector<std::vector<OrderedOperation>>& jobs,
                           Findings& findings);

} // namespace flexshop::io
