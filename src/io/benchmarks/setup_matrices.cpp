#include "flexshop/model/error.hpp"
#include "io/benchmarks/number_formats.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {

bool has_setup_matrices(NumberReader reader, int machines, std::int64_t operations) {
    for (std::int64_t row = 0; row < machines * operations; ++row) {
        if (reader.skip_line() != operations) {
            return false;
        }
    }
    return operations > 1 && reader.at_end();
}

Problem read_setup_matrices(NumberReader reader, Problem problem) {
    struct Entry {
        int machine = 0;
        int from = 0;
        int to = 0;
        int line = 0;
        Decimal duration;
    };
    const int first_line = reader.next_line();
    const int operations = problem.instance.operation_count();
    const auto& numbers = problem.labels.machine_numbers;
    std::vector<Entry> entries;
    int decimals = 0;
    for (std::int64_t number = numbers.front() == 0 ? 0 : 1; !reader.at_end(); ++number) {
        const auto found = std::ranges::lower_bound(numbers, number);
        const int machine = found != numbers.end() && *found == number
                                ? static_cast<int>(found - numbers.begin())
                                : -1;
        const auto can_run = [&](int operation) {
            return problem.instance.find_option(operation, machine) >= 0;
        };
        for (int from = 0; from < operations; ++from) {
            for (int to = 0; to < operations; ++to) {
                const Decimal duration = reader.number("a setup time");
                if (from == to || !can_run(from) || !can_run(to)) {
                    continue;
                }
                if (duration.digits < 0) {
                    reader.fail(fmt::format("the setup time {} is negative",
                                            format_time(duration.digits, duration.places)));
                }
                decimals = std::max(decimals, duration.places);
                entries.push_back({machine, from, to, reader.line(), duration});
            }
        }
    }
    int line = first_line;
    try {
        problem = with_decimals(std::move(problem), decimals);
        Constraints constraints;
        for (int operation = 0; operation < operations; ++operation) {
            constraints.operations.push_back({.family = operation});
        }
        constraints.machines.resize(problem.instance.machine_count());
        for (const Entry& entry : entries) {
            const auto ticks = to_ticks(entry.duration, problem.labels.decimals);
            if (!ticks) {
                line = entry.line;
                throw InputError("a setup time is too large");
            }
            constraints.machines[entry.machine].setups.push_back({entry.from, entry.to, *ticks});
        }
        problem.instance = problem.instance.with(std::move(constraints));
    } catch (const InputError& error) {
        reader.source().fail(line, error.what());
    }
    return problem;
}

} // namespace flexshop::io
