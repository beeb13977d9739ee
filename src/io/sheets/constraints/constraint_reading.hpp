#pragma once

#include "flexshop/io/instance_file.hpp"
#include "io/sheets/constraints/side_sheets.hpp"
#include "io/sheets/findings.hpp"
#include "io/sheets/routing/routed_shop.hpp"

namespace flexshop::io {

/// The shop under the constraints that further columns and the side sheets state. It was found in
/// `tables`, the one of its sources first, and all their columns are then accounted for. Throws
/// InputError.
[[nodiscard]] Problem add_constraints(RoutedShop routed, const std::vector<Table*>& tables,
                                      SideSheets sheets, const ReadOptions& options,
                                      Findings& findings);

} // namespace flexshop::io
