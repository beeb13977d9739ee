#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace flexshop::io {

/// What a cell in a column of machines means.
struct MachineList {
    enum class Doubt : std::uint8_t {
        none,
        /// It is read as a list, but may be a name.
        may_be_name,
        may_be_list,
        /// Such as "M1 + M2".
        all_at_once,
    };

    /// Empty for a cell that says "no machine".
    std::vector<std::string> machines;
    Doubt doubt = Doubt::none;
};

/// Tells "M1, M2" from "Saw, large" by what the other cells name.
[[nodiscard]] std::unordered_map<std::string, MachineList>
read_machine_lists(const std::set<std::string>& cells);

/// For each machine, a cell that is read as just that machine.
[[nodiscard]] std::vector<std::string> unmistakable_cells(std::vector<std::string> machines);

/// The items of "[a, b]", "a; b" or "a or b", without quotes. Other text is one item.
[[nodiscard]] std::vector<std::string> list_items(std::string_view text);
/// As an item in brackets that stays whole.
[[nodiscard]] std::string quoted_item(std::string_view name);

} // namespace flexshop::io
