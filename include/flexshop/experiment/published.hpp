#pragma once

#include "flexshop/experiment/study.hpp"

#include <string_view>
#include <vector>

namespace flexshop {

/// Each algorithm with published results, and its source.
[[nodiscard]] const std::vector<Fact>& publications();

/// What they report for a public instance, such as "brandimarte/mk01".
[[nodiscard]] std::vector<PublishedValue> published_values(std::string_view known_name);

} // namespace flexshop
