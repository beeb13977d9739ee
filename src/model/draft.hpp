#pragma once

#include "flexshop/model/dates.hpp"
#include "model/decimal.hpp"
#include "model/fields.hpp"

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

namespace flexshop {

/// Where a value was stated, as a number that its reader understands, such as a line. 0 stands for
/// the shop as a whole.
using Origin = int;

/// A shop while it is being described, in any order: by a shop file, by Python, by tables or by
/// ShopBuilder. Things count from 0 in the order of their first mention, and names are in `labels`.
/// Times become ticks only in finish(), when the finest of them is known.
///
/// A reader derives from it, to word the faults as suits its format.
class Draft {
public:
    struct Value {
        enum class Form : std::uint8_t {
            /// Ticks, a family's index or a flag. Only Instance::with checks it.
            exact,
            /// In the user's units, with `places` decimals.
            number,
            /// A WallTime.
            date,
        };

        [[nodiscard]] Decimal number() const { return {digits, places}; }

        std::int64_t digits = 0;
        Origin origin = 0;
        std::uint8_t places = 0;
        Form form = Form::exact;
    };
    struct Choice {
        int machine = 0;
        Value duration;
    };
    struct Operation {
        Origin origin = 0;
        std::vector<Choice> options;
    };
    struct Setup {
        int from = 0;
        int to = 0;
        Value duration;
    };
    struct Machine {
        bool is_declared = false;
        std::vector<Setup> setups;
        std::vector<Shift> shifts;
    };
    struct Downtime {
        enum class End : std::uint8_t {
            moment,
            /// It counts from the beginning.
            length,
            /// Before the beginning, it leaves no downtime.
            or_earlier,
        };

        std::vector<int> machines;
        Value begin;
        Value end;
        End form = End::moment;
    };

    /// For a reader that adds the machines, jobs and operations itself.
    Draft();
    /// For a reader that has found them already, and adds only constraints.
    explicit Draft(Problem plain);
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    virtual ~Draft() = default;

    /// These add one that is new. Names with the same `key` mean the same.
    int machine(std::string_view name, std::string key);
    int family(std::string_view name, std::string key);
    /// Machines keep the order of their declarations.
    void declare(int machine);
    int add_job(std::string name);
    /// At the end of the job.
    int add_operation(int job, std::string name, Operation operation);

    /// These also see to it that the ticks will be fine enough for the value.
    [[nodiscard]] Value time(Decimal number, Origin origin);
    [[nodiscard]] Value date(WallTime moment, Origin origin);
    [[nodiscard]] Value weight(Decimal number, Origin origin);
    /// In place of an earlier value.
    void set(const Field& field, int owner, Value value);

    /// Checks it all, and leaves out the machines that no operation can use. The problem has no
    /// name yet. Throws InputError.
    [[nodiscard]] Problem finish() const;

    Labels labels;
    Objective objective = Objective::makespan;
    std::vector<Machine> machines;
    /// By operation; without an entry, it follows the one before in its job.
    std::map<int, std::vector<int>> predecessors;
    std::vector<Downtime> downtime;
    Origin origin_of_shifts = 0;

protected:
    /// The message, after the place that `origin` stands for.
    [[nodiscard]] virtual std::string at(Origin origin, std::string_view message) const;
    virtual void warn(const std::string& /*message*/) const {}
    /// As a message quotes it.
    [[nodiscard]] virtual std::string spelling(Value number) const;
    /// Whole messages.
    [[nodiscard]] virtual std::string unknown_machine(int operation, const Choice& choice) const;
    [[nodiscard]] virtual std::string large_weight(Value weight, int job) const;
    /// `cycle` is as from find_cycle.
    [[nodiscard]] virtual std::string cyclic(const Problem& problem, std::vector<int> cycle) const;

    /// The first check of finish(), for a reader that has its own to follow it.
    void require_declared_machines() const;
    /// "A before B before A". `step` names an operation on the way, and `end` the first one again.
    [[nodiscard]] static std::string path_around(const std::vector<int>& cycle,
                                                 const std::function<std::string(int)>& step,
                                                 const std::string& end);

    std::vector<int> declared_;
    /// The operations of each.
    std::vector<std::vector<int>> jobs_;
    std::vector<Operation> operations_;
    std::vector<Value> dates_;

private:
    class Assembly;

    struct Entry {
        const Field* field = nullptr;
        int owner = 0;
        Value value;
    };

    /// In place of declared_, jobs_ and operations_.
    std::optional<Instance> plain_;
    std::vector<Entry> entries_;
    std::unordered_map<std::string, int> machine_keys_;
    std::unordered_map<std::string, int> family_keys_;
    int decimals_ = 0;
};

} // namespace flexshop
