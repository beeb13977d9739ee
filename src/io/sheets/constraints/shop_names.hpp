#pragma once

#include "flexshop/model/problem.hpp"
#include "model/rearranging.hpp"

#include <map>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace flexshop::io {

/// Finds things by name, whatever its letter case and spaces. Gives -1 for what is unknown.
class ShopNames {
public:
    explicit ShopNames(const Problem& problem);

    [[nodiscard]] int job(std::string_view name) const;
    /// That job, or else all that are parts of the order of that name.
    [[nodiscard]] std::vector<int> jobs_of_order(std::string_view name) const;
    /// By its name, or else by its step number.
    [[nodiscard]] int operation(int job, std::string_view name) const;
    /// Of any job; also -1 if several have that name.
    [[nodiscard]] int only_operation(std::string_view name) const;
    [[nodiscard]] int machine(std::string_view name) const;

    void add_step_number(int job, std::string_view step, int operation);

private:
    std::unordered_map<std::string, int> jobs_;
    std::unordered_map<std::string, std::vector<int>> orders_;
    std::map<std::pair<int, std::string>, int> operations_;
    std::unordered_map<std::string, int> only_operations_;
    std::unordered_map<std::string, int> machines_;
};

/// A plain problem with its jobs and machines in the order of these lists of all their indices, and
/// with durations that are `factor` times as long. Throws InputError beyond the limits.
[[nodiscard]] Problem rearranged(const Problem& problem, const std::vector<int>& jobs,
                                 const std::vector<int>& machines, Time factor = 1);

[[nodiscard]] std::vector<std::string> machine_labels(const Problem& problem);

} // namespace flexshop::io
