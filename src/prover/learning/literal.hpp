#pragma once

namespace flexshop::prover {

/// Every variable is an integer with two sides: side 2v is variable v, and side 2v + 1 its
/// negative. So an upper bound is a lower bound of the opposite side, and each rule serves both.
[[nodiscard]] constexpr int opposite(int side) {
    return side ^ 1;
}
[[nodiscard]] constexpr int variable_of(int side) {
    return side >> 1;
}

/// No value is further from 0, so that a sum of a few cannot overflow.
inline constexpr int largest_value = 1 << 28;

/// Says that `side` is at least `bound`.
struct Literal {
    int side = 0;
    int bound = 0;

    [[nodiscard]] constexpr Literal operator~() const { return {opposite(side), 1 - bound}; }
    friend bool operator==(const Literal&, const Literal&) = default;
};

/// Variable 0 is the constant 0.
inline constexpr Literal always{0, 0};
inline constexpr Literal never = ~always;

/// A side plus a constant, such as the end of an operation that has one duration.
struct Point {
    int side = 0;
    int offset = 0;

    [[nodiscard]] constexpr Point operator-() const { return {opposite(side), -offset}; }
    [[nodiscard]] constexpr Literal at_least(int value) const { return {side, value - offset}; }
    [[nodiscard]] constexpr Literal at_most(int value) const { return ~at_least(value + 1); }
};

} // namespace flexshop::prover
