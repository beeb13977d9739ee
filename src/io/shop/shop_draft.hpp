#pragma once

#include "flexshop/io/instance_file.hpp"
#include "flexshop/model/dates.hpp"
#include "io/json/json_tree.hpp"

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace flexshop::io {

/// A shop file as it was written. Its keys may come in any order, so names are resolved and times
/// become ticks only at the end. Every method throws InputError with the file and the line.
class ShopDraft {
public:
    explicit ShopDraft(const Source& source) : source_(source) {}

    void add_machine(const Json& machine);
    void add_job(const Json& job);
    /// Takes the shifts and periods that hold for every machine.
    void add_common_calendar(const Json& root);

    /// `labels` brings the start date and the unit. The problem has no name yet.
    [[nodiscard]] Problem finish(Labels labels, Objective objective, const Warn& warn);

private:
    /// A number, or else a date.
    struct When {
        Decimal number;
        std::optional<WallTime> date;
        int line = 0;
    };
    struct Downtime {
        When begin;
        When end;
    };
    struct Setup {
        int from = 0;
        int to = 0;
        When duration;
    };
    struct Machine {
        std::string name;
        /// Of its declaration; 0 if it has none.
        int line = 0;
        int line_of_first_use = 0;
        std::vector<Downtime> unavailable;
        std::optional<std::vector<Shift>> shifts;
        std::vector<Setup> setups;
        int initial_family = no_family;
    };
    struct Choice {
        int machine = 0;
        int line = 0;
        Decimal duration;
    };
    struct Reference {
        /// Empty for the operation's own job.
        std::string job;
        std::string operation;
        int line = 0;
    };
    struct Operation {
        std::string name;
        int line = 0;
        std::vector<Choice> options;
        std::optional<std::vector<Reference>> after;
        When wait;
        int family = no_family;
        bool pausable = false;
    };
    struct Job {
        std::string name;
        int line = 0;
        When release;
        std::optional<When> due;
        Decimal weight{1, 0};
        /// Indices into operations_.
        std::unordered_map<std::string, int> operations;
    };
    struct Family {
        std::string name;
        int line = 0;
        bool of_operation = false;
        bool in_setups = false;
    };

    int machine_id(std::string_view name);
    int family_id(std::string_view name, int line);
    [[nodiscard]] When span(const Json& value);
    [[nodiscard]] When moment(const Json& value, BareDate bare);
    [[nodiscard]] std::vector<Downtime> periods(const Json& list);
    void add_setups(const Json& table, int machine);
    void add_operation(const Json& operation, Job& job);

    void settle_decimals(Labels& labels) const;
    [[nodiscard]] Time ticks(const When& when, const Labels& labels) const;
    [[nodiscard]] std::vector<int> used_machines() const;
    [[nodiscard]] Instance plain_instance(const std::vector<int>& used, const Labels& labels) const;
    [[nodiscard]] JobTerms job_terms(const Job& job, const Labels& labels) const;
    [[nodiscard]] int resolve(const Reference& reference, const Job& own_job) const;
    [[nodiscard]] MachineTerms machine_terms(const Machine& machine, const Labels& labels) const;
    void refuse_cycle(const Problem& problem, const Constraints& constraints) const;
    void warn_of_stray_families(const Warn& warn) const;

    const Source& source_;
    /// In the order of their first mention, and their indices in the order of their declarations.
    std::vector<Machine> machines_;
    std::vector<int> declared_;
    std::vector<Job> jobs_;
    std::vector<Operation> operations_;
    std::vector<Family> families_;
    std::unordered_map<std::string, int> machine_ids_;
    std::unordered_map<std::string, int> job_ids_;
    std::unordered_map<std::string, int> family_ids_;
    Machine common_;
    std::vector<When> dates_;
    int decimals_ = 0;
    int weight_decimals_ = 0;
    int line_of_shifts_ = 0;
};

/// Runs `action`, and puts the file and `line` in front of the cause of an InputError.
template <typename Action> auto at_line(const Source& source, int line, const Action& action) {
    try {
        return action();
    } catch (const InputError& error) {
        source.fail(line, error.what());
    }
}

/// Throws InputError unless `object` has only `known` keys, each once and spelled exactly so.
void require_known_keys(const Json& object, std::string_view what,
                        std::initializer_list<std::string_view> known);

} // namespace flexshop::io
