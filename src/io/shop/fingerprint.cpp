#include "flexshop/io/known_instances.hpp"
#include "flexshop/model/shifts.hpp"
#include "model/fields.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <map>
#include <tuple>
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
    /// In the user's units, so that 2.5 and 25 differ.
    void add(Time ticks, int decimals) {
        if (decimals == 0) {
            add(ticks);
        } else {
            add(format_time(ticks, decimals));
        }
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

/// Families by their first operations, so that neither their names nor the order of a file's keys
/// matter. Those without operations follow by name.
std::map<int, int> family_ranks(const Problem& problem) {
    const Constraints& all = problem.instance.constraints();
    std::map<int, int> ranks{{no_family, 0}};
    for (const OperationTerms& operation : all.operations) {
        ranks.try_emplace(operation.family, ranks.size());
    }
    std::map<std::string, int> others;
    const auto note = [&](int family) {
        if (!ranks.contains(family)) {
            others.try_emplace(family_label(problem, family), family);
        }
    };
    for (const MachineTerms& machine : all.machines) {
        note(machine.initial_family);
        for (const Changeover& setup : machine.setups) {
            note(setup.from);
            note(setup.to);
        }
    }
    for (const auto& other : others) {
        ranks.try_emplace(other.second, ranks.size());
    }
    return ranks;
}

/// Shifts count as they were given, not by how far they have been listed.
void hash_calendar(WordHash& hash, const Problem& problem, int machine) {
    const Labels& labels = problem.labels;
    hash.add("unavailable");
    for (const Period& period : downtime_of(problem, machine)) {
        hash.add(period.begin, labels.decimals);
        hash.add(period.end, labels.decimals);
    }
    if (labels.calendars.empty()) {
        return;
    }
    std::vector<Shift> shifts = labels.calendars[machine].shifts;
    std::ranges::sort(shifts, {},
                      [](const Shift& shift) { return std::pair(shift.begin, shift.end); });
    hash.add("shifts");
    for (const Shift& shift : shifts) {
        hash.add(shift.begin);
        hash.add(shift.end);
    }
}

/// These count in this order and without their keys, whatever their values. Any other field counts
/// only where it is stated, so that the shops without it keep their fingerprints.
constexpr std::array<std::string_view, 7> positional_keys{
    "release", "weight", "due", "pausable", "wait", "family", "initial_family"};

/// Hashes the fields of jobs, of operations or of machines.
class FieldHasher {
public:
    FieldHasher(const Problem& problem, Field::Owner owner, const std::map<int, int>& families)
        : problem_(problem), families_(families) {
        for (const Field& field : fields_of(owner)) {
            fields_.emplace(std::ranges::find(positional_keys, field.key), &field);
        }
    }

    void add(WordHash& hash, int index) const {
        const Constraints& all = problem_.instance.constraints();
        const Labels& labels = problem_.labels;
        for (const auto& [position, field] : fields_) {
            const bool is_keyed = position == positional_keys.end();
            const auto value = is_keyed ? field->stated(all, index, labels.weight_decimals)
                                        : field->member.get(all, index);
            if (!value) {
                continue;
            }
            if (is_keyed) {
                hash.add(field->key);
            }
            if (field->type == Field::Type::flag) {
                hash.add(*value != 0 ? field->key : "operation");
            } else if (field->type == Field::Type::family) {
                hash.add(families_.at(static_cast<int>(*value)));
            } else {
                hash.add(*value, field->is_time() ? labels.decimals : labels.weight_decimals);
            }
        }
    }

private:
    const Problem& problem_;
    const std::map<int, int>& families_;
    std::multimap<const std::string_view*, const Field*> fields_;
};

void hash_setups(WordHash& hash, const Problem& problem, int machine,
                 const std::map<int, int>& families) {
    const MachineTerms& terms = problem.instance.machine_terms(machine);
    std::vector<std::tuple<int, int, Time>> setups;
    setups.reserve(terms.setups.size());
    for (const Changeover& setup : terms.setups) {
        setups.emplace_back(families.at(setup.from), families.at(setup.to), setup.duration);
    }
    std::ranges::sort(setups);
    for (const auto& [from, to, duration] : setups) {
        hash.add(from);
        hash.add(to);
        hash.add(duration, problem.labels.decimals);
    }
}

void hash_constraints(WordHash& hash, const Problem& problem, const std::vector<int>& ranks) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    hash.add(to_string(instance.objective()));
    if (labels.start) {
        hash.add(*labels.start);
        hash.add(labels.time_unit);
    }
    const std::map<int, int> families = family_ranks(problem);
    const FieldHasher of_jobs(problem, Field::Owner::job, families);
    const FieldHasher of_operations(problem, Field::Owner::operation, families);
    const FieldHasher of_machines(problem, Field::Owner::machine, families);
    for (int job = 0; job < instance.job_count(); ++job) {
        hash.add("job");
        of_jobs.add(hash, job);
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        of_operations.add(hash, operation);
        for (const int earlier : instance.predecessors(operation)) {
            hash.add(earlier);
        }
    }
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        if (machine + 1 == instance.machine_count() || ranks[machine] != ranks[machine + 1]) {
            hash.add("machine");
            of_machines.add(hash, machine);
            hash_setups(hash, problem, machine, families);
            hash_calendar(hash, problem, machine);
        }
    }
    const Freeze& freeze = instance.constraints().freeze;
    hash.add("frozen");
    hash.add(freeze.before, labels.decimals);
    for (int operation = 0; operation < std::ssize(freeze.placements); ++operation) {
        if (const auto& kept = freeze.placements[operation]) {
            hash.add(operation);
            hash.add(ranks[kept->machine]);
            hash.add(kept->start, labels.decimals);
            hash.add(kept->end, labels.decimals);
        }
    }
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
            hash.add(option.duration, problem.labels.decimals);
        }
    }
    if (!instance.is_plain()) {
        hash_constraints(hash, problem, ranks);
    }
    return fmt::format("{:016x}", hash.value());
}

} // namespace flexshop
