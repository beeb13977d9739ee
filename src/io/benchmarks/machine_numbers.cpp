#include "io/formats.hpp"

#include <numeric>

namespace flexshop::io {

std::vector<std::int64_t> writable_machine_numbers(const Problem& problem) {
    std::vector<std::int64_t> numbers = problem.labels.machine_numbers;
    if (numbers.empty() || numbers.front() < 0 || numbers.back() > limits::max_machines ||
        numbers.back() - numbers.front() >= limits::max_machines) {
        numbers.resize(problem.instance.machine_count());
        std::iota(numbers.begin(), numbers.end(), 1);
    }
    return numbers;
}

} // namespace flexshop::io
