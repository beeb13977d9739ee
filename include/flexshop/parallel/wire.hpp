#pragma once

#include "flexshop/model/result.hpp"
#include "flexshop/search/individual.hpp"

#include <string>
#include <string_view>
#include <vector>

/// Values as bytes, in cereal's portable binary form. Needs no MPI. A reader bounds every size by
/// the bytes that it has before it allocates, and throws std::runtime_error on a damaged message.
namespace flexshop::wire {

[[nodiscard]] std::string pack(const Instance& instance);
[[nodiscard]] Instance unpack_instance(std::string_view bytes);

[[nodiscard]] std::string pack(const Settings& settings);
[[nodiscard]] Settings unpack_settings(std::string_view bytes);

[[nodiscard]] std::string pack(const Result& result);
[[nodiscard]] Result unpack_result(std::string_view bytes);

[[nodiscard]] std::string pack(const std::vector<std::int64_t>& numbers);
[[nodiscard]] std::vector<std::int64_t> unpack_numbers(std::string_view bytes);

[[nodiscard]] std::string pack(const std::vector<Individual>& migrants);
/// Also checks that each is a solution of `instance`, with the makespan and workload it claims.
[[nodiscard]] std::vector<Individual> unpack_migrants(std::string_view bytes,
                                                      const Instance& instance);

} // namespace flexshop::wire
