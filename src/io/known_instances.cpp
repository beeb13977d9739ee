#include "flexshop/io/known_instances.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <vector>

namespace flexshop {
namespace {

/// 64-bit FNV-1a of words joined by single spaces.
class WordHash {
public:
    void add(std::string_view word) {
        if (started_) {
            mix(' ');
        }
        started_ = true;
        for (const char character : word) {
            mix(character);
        }
    }
    void add(std::int64_t number) {
        std::array<char, 20> digits{};
        const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr;
        add(std::string_view(digits.data(), end - digits.data()));
    }
    [[nodiscard]] std::uint64_t value() const { return value_; }

private:
    void mix(unsigned char byte) { value_ = (value_ ^ byte) * 0x100000001b3; }

    std::uint64_t value_ = 0xcbf29ce484222325;
    bool started_ = false;
};

/// For each machine, how many lower ones some operation can use.
std::vector<int> ranks_among_used_machines(const Instance& instance) {
    std::vector<int> ranks(instance.machine_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (const Option& option : instance.options(operation)) {
            ranks[option.machine] = 1;
        }
    }
    int used = 0;
    for (int& rank : ranks) {
        const int is_used = rank;
        rank = used;
        used += is_used;
    }
    return ranks;
}

} // namespace

std::string fingerprint(const Problem& problem) {
    const Instance& instance = problem.instance;
    const std::vector<int> ranks = ranks_among_used_machines(instance);
    WordHash hash;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        if (instance.index_in_job(operation) == 0) {
            hash.add(instance.job_length(instance.job_of(operation)));
        }
        hash.add(std::ssize(instance.options(operation)));
        for (const Option& option : instance.options(operation)) {
            hash.add(ranks[option.machine]);
            // In the user's units, so that 2.5 and 25 differ.
            if (problem.labels.decimals == 0) {
                hash.add(option.duration);
            } else {
                hash.add(format_time(option.duration, problem.labels.decimals));
            }
        }
    }
    return fmt::format("{:016x}", hash.value());
}

std::span<const KnownInstance> known_instances() {
    static const std::vector<KnownInstance> table{
#include "io/known_instances.inc"
    };
    return table;
}

std::optional<KnownInstance> find_known(std::string_view fingerprint) {
    const auto table = known_instances();
    const auto found = std::find_if(table.begin(), table.end(), [&](const KnownInstance& known) {
        return known.fingerprint == fingerprint;
    });
    return found == table.end() ? std::nullopt : std::optional(*found);
}

double gap_percent(double makespan, double reference) {
    return makespan == reference ? 0 : 100 * (makespan - reference) / reference;
}

} // namespace flexshop
