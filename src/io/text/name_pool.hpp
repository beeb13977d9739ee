#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace flexshop::io {

/// Names, each kept once. Their ids count them in the order in which they came.
class NamePool {
public:
    int add(std::string_view name) {
        const auto found = ids_.find(name);
        return found != ids_.end()
                   ? found->second
                   : ids_.emplace(names_.emplace_back(name), ids_.size()).first->second;
    }
    [[nodiscard]] const std::string& operator[](int id) const { return names_[id]; }
    [[nodiscard]] int size() const { return static_cast<int>(names_.size()); }
    [[nodiscard]] std::vector<std::string> all() const { return {names_.begin(), names_.end()}; }

private:
    std::deque<std::string> names_;
    std::unordered_map<std::string_view, int> ids_;
};

} // namespace flexshop::io
