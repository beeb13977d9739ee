#pragma once

#include "flexshop/algorithms/team.hpp"

#include <algorithm>
#include <span>

namespace flexshop {

/// Reads a gathered message from its front.
class GeneReader {
public:
    explicit GeneReader(const Team::Numbers& numbers) : rest_(numbers) {}

    [[nodiscard]] bool done() const { return rest_.empty(); }
    std::int64_t next() { return take(1).front(); }
    void read(std::span<int> genes) {
        const auto numbers = take(genes.size());
        std::transform(numbers.begin(), numbers.end(), genes.begin(),
                       [](std::int64_t number) { return static_cast<int>(number); });
    }

private:
    std::span<const std::int64_t> take(std::size_t count) {
        const auto taken = rest_.first(count);
        rest_ = rest_.subspan(count);
        return taken;
    }

    std::span<const std::int64_t> rest_;
};

inline void append_genes(Team::Numbers& message, const std::vector<int>& genes) {
    message.insert(message.end(), genes.begin(), genes.end());
}

} // namespace flexshop
