#pragma once

#include "flexshop/search/parameters.hpp"

#include <string>
#include <utility>

// Short ways to declare the usual kinds of parameter.
namespace flexshop::spec {

inline constexpr double most_members = 100'000;
inline constexpr double most_steps = 1'000'000'000;

inline ParameterSpec count(std::string name, double value, double minimum, double maximum,
                           std::string help) {
    return {std::move(name), ParameterSpec::Kind::integer, value, minimum, maximum,
            std::move(help)};
}

inline ParameterSpec real(std::string name, double value, double minimum, double maximum,
                          std::string help) {
    return {std::move(name), ParameterSpec::Kind::real, value, minimum, maximum, std::move(help)};
}

/// A probability or a share.
inline ParameterSpec fraction(std::string name, double value, std::string help) {
    return real(std::move(name), value, 0, 1, std::move(help));
}

/// 1 or 0.
inline ParameterSpec toggle(std::string name, bool value, std::string help) {
    return count(std::move(name), value ? 1 : 0, 0, 1, std::move(help));
}

/// For a new parameter whose default changes what its method did before.
inline ParameterSpec formerly(double value, ParameterSpec parameter) {
    parameter.earlier_value = value;
    return parameter;
}

} // namespace flexshop::spec
