#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>

namespace flexshop {

/// SplitMix64 with its own distributions, so that a seed means the same with every compiler.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// A seed for an independent stream, such as one rank's or one run's.
    [[nodiscard]] static std::uint64_t derive(std::uint64_t seed, std::uint64_t stream) {
        return Random(Random(seed).next() ^ stream).next();
    }

    std::uint64_t next() {
        std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
        bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
        bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
        return bits ^ (bits >> 31U);
    }

    /// Uniform in [0, count), for 0 < count < 2^31.
    template <class Integer> int below(Integer count) {
        return static_cast<int>(((next() >> 32U) * static_cast<std::uint64_t>(count)) >> 32U);
    }
    /// Uniform in [low, high].
    int between(int low, int high) { return low + below(high - low + 1); }
    /// Uniform in [0, 1).
    double real() { return static_cast<double>(next() >> 11U) * 0x1.0p-53; }
    bool chance(double probability) { return real() < probability; }

    template <class Range> decltype(auto) pick(Range&& items) { return items[below(items.size())]; }

    template <class Range> void shuffle(Range&& items) {
        for (std::size_t count = items.size(); count > 1; --count) {
            std::swap(items[count - 1], items[below(count)]);
        }
    }

private:
    std::uint64_t state_;
};

} // namespace flexshop
