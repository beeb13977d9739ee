#pragma once

#include <algorithm>
#include <functional>
#include <type_traits>
#include <vector>

/// In place of the views of the standard library, which Clang 14 cannot compile.
namespace flexshop::io {

template <typename Items, typename Map> [[nodiscard]] auto mapped(const Items& items, Map map) {
    std::vector<std::decay_t<std::invoke_result_t<Map, decltype(*items.begin())>>> results;
    results.reserve(items.size());
    for (const auto& item : items) {
        results.push_back(std::invoke(map, item));
    }
    return results;
}

template <typename Item, typename Test>
[[nodiscard]] std::vector<Item> filtered(std::vector<Item> items, Test test) {
    std::erase_if(items, std::not_fn(test));
    return items;
}

template <typename Item>
[[nodiscard]] std::vector<Item> concatenated(std::vector<Item> first,
                                             const std::vector<Item>& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

} // namespace flexshop::io
