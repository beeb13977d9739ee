#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace flexshop {

/// One value that `--set` can change.
struct ParameterSpec {
    enum class Kind { integer, real };

    std::string name;
    Kind kind = Kind::real;
    double default_value = 0;
    double minimum = 0;
    double maximum = 0;
    std::string help;
    /// The value that behaves like the releases without this parameter, unless the default does.
    std::optional<double> earlier_value = std::nullopt;

    /// Throws InputError, naming the valid values, if `value` is not one of them.
    void check(double value) const;
    /// For example "a whole number from 2 to 1000".
    [[nodiscard]] std::string valid_values() const;
};

using ParameterSpecs = std::vector<ParameterSpec>;

/// Checked values for every parameter of an algorithm and its refiners.
class Parameters {
public:
    /// Defaults, replaced by `chosen`. Throws InputError, listing what is valid, for an unknown
    /// name or a value out of range.
    Parameters(const ParameterSpecs& specs, const std::map<std::string, double>& chosen);

    [[nodiscard]] double real(const std::string& name) const { return values_.at(name); }
    [[nodiscard]] int integer(const std::string& name) const {
        return static_cast<int>(values_.at(name));
    }
    [[nodiscard]] const std::map<std::string, double>& values() const { return values_; }

private:
    std::map<std::string, double> values_;
};

} // namespace flexshop
