#pragma once

#include "io/sheets/constraints/shop_names.hpp"
#include "io/sheets/constraints/term_clock.hpp"

#include <map>
#include <set>

namespace flexshop::io {

template <typename Value> struct Stated {
    Value value;
    Cell cell;
};

/// By the index of a job, an operation or a machine.
template <typename Value> using StatedFor = std::map<int, Stated<Value>>;

/// What a job says holds for those of its operations that say nothing.
template <typename Value> struct Inherited {
    StatedFor<Value> jobs;
    StatedFor<Value> operations;

    [[nodiscard]] const Stated<Value>* find(const Instance& instance, int operation) const {
        if (const auto own = operations.find(operation); own != operations.end()) {
            return &own->second;
        }
        const auto of_job = jobs.find(instance.job_of(operation));
        return of_job == jobs.end() ? nullptr : &of_job->second;
    }
};

/// Those that a cell or a title names.
struct MachineChoice {
    /// It names none, or says "all".
    bool is_general = false;
    std::vector<int> machines;
};

struct StatedSetup {
    /// For `from` or `to`: every family but the other one.
    static constexpr int any_family = -2;

    MachineChoice where;
    int from = 0;
    int to = 0;
    Stated<TimeTerm> time;
};

struct StatedDowntime {
    enum class End : std::uint8_t {
        moment,
        /// It counts from the beginning.
        length,
        /// Before the beginning, it leaves no downtime.
        or_earlier,
    };

    MachineChoice where;
    Stated<TimeTerm> begin;
    Stated<TimeTerm> end;
    End form = End::moment;
};

struct StatedShifts {
    MachineChoice where;
    std::vector<Shift> shifts;
    Cell cell;
};

/// The cells that list what must end before a job, or before one of its operations.
struct StatedPredecessors {
    StatedFor<std::vector<Cell>> jobs;
    StatedFor<std::vector<Cell>> operations;
};

/// All that a table and the sheets beside it say beyond the routing, each with its cell.
struct StatedTerms {
    StatedTerms(Problem plain, const ShopSettings& shop, Findings& noted);

    /// The index of the family that `name` is a spelling of.
    int family(const std::string& name, Cell cell);

    /// Its name is that of the file, for messages.
    Problem problem;
    ShopSettings settings;
    Findings& findings;
    ShopNames names;
    TermClock clock;

    StatedFor<TimeTerm> releases;
    StatedFor<TimeTerm> dues;
    StatedFor<Decimal> weights;
    StatedFor<TimeTerm> waits;
    Inherited<int> families;
    /// By operation: where its family could have been.
    std::map<int, Cell> blank_families;
    Inherited<bool> pausable;
    StatedPredecessors predecessors;

    /// The typing keys of those that a sheet of machines lists, but no operation uses.
    std::set<std::string> idle_machines;
    StatedFor<int> initial_families;
    std::vector<StatedSetup> setups;
    std::vector<StatedDowntime> downtime;
    std::vector<StatedShifts> shifts;

    /// By index, with the first cell of each.
    std::vector<Stated<std::string>> family_names;
    std::map<std::string, int> family_indices;
};

/// `cell` as seen from `here`: its place, and its sheet if that is another.
[[nodiscard]] std::string place_from(Cell here, Cell cell);

/// The problem under all its terms. Without `may_change_unit`, the durations keep theirs even if
/// setups or waits have a finer one. Throws InputError.
[[nodiscard]] Problem apply_terms(StatedTerms& terms, bool may_change_unit);

/// Gives each operation its `after`, and refuses unknown names and cycles.
void apply_predecessors(const StatedTerms& terms, Constraints& constraints);

/// Gives operations their families and machines their setups; `labels` has the final ticks.
void apply_setups(StatedTerms& terms, const Labels& labels, Constraints& constraints);

} // namespace flexshop::io
