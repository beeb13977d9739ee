#include "algorithms/islands/gathering.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

namespace flexshop {
namespace {

/// Each part follows its length.
Team::Numbers join_parts(std::span<const Team::Numbers> parts) {
    Team::Numbers joined;
    for (const Team::Numbers& part : parts) {
        joined.push_back(std::ssize(part));
        joined.insert(joined.end(), part.begin(), part.end());
    }
    return joined;
}

void append_parts(std::span<const std::int64_t> joined, int count,
                  std::vector<Team::Numbers>& parts) {
    for (; count > 0; --count) {
        if (joined.empty() || joined[0] < 0 || joined[0] >= std::ssize(joined)) {
            throw std::runtime_error("damaged message from another rank: a part is missing");
        }
        const auto part = joined.subspan(1, joined[0]);
        parts.emplace_back(part.begin(), part.end());
        joined = joined.subspan(1 + part.size());
    }
}

} // namespace

std::vector<Team::Numbers> gather_over(Link& link, const Team::Numbers& numbers,
                                       const std::function<Team::Numbers(int source)>& await) {
    const int rank = link.rank();
    const int size = link.size();
    // Those of this rank and the ones after it, around the ring.
    std::vector<Team::Numbers> parts{numbers};
    for (int reach = 1; reach < size; reach *= 2) {
        const int count = std::min(reach, size - reach);
        link.send((rank - reach + size) % size,
                  {Letter::Kind::gathered, join_parts(std::span(parts).first(count))});
        append_parts(await((rank + reach) % size), count, parts);
    }
    std::rotate(parts.begin(), parts.end() - rank, parts.end());
    return parts;
}

} // namespace flexshop
