#pragma once

#include "prover/learning/literal.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace flexshop::prover {

/// Why a bound rose. It is turned into literals only if a conflict's analysis asks.
struct Reason {
    enum class Kind : std::uint8_t {
        /// Also a fact, at level 0.
        decision,
        /// `first` and `second` hold.
        premises,
        /// The side is at least `first.side` plus `first.bound`, as long as `second` holds.
        arc,
        /// `first.side` is the clause.
        clause,
        /// `first` spans stored premises, of which the leading `second.side` weaken along with the
        /// conclusion. `second.bound` is the rule.
        stored,
    };
    /// A rule is the machine whose overload is the cause, or `plain_rule`, or `load_rule` less the
    /// group of machines.
    static constexpr int plain_rule = -1;
    static constexpr int load_rule = -2;

    Kind kind = Kind::decision;
    Literal first;
    Literal second;

    [[nodiscard]] static Reason from(Literal one, Literal other = always) {
        return {Kind::premises, one, other};
    }
    [[nodiscard]] static Reason arc(int source, int weight, Literal guard) {
        return {Kind::arc, {source, weight}, guard};
    }
    [[nodiscard]] static Reason clause(int clause) { return {Kind::clause, {clause}}; }
};

/// The rise of one side's bound.
struct Event {
    Literal literal;
    /// The side's bound before, and the event that set it, or -1.
    int before = 0;
    int previous = -1;
    int level = 0;
    Reason reason;
};

/// The bounds of all variables, and the events that have narrowed them since level 0.
class Trail {
public:
    Trail() { add_variable(0, 0); }

    /// Returns the variable's own side.
    int add_variable(int lowest, int highest) {
        for (const int bound : {lowest, -highest}) {
            low_.push_back(bound);
            root_low_.push_back(bound);
            last_event_.push_back(-1);
        }
        return side_count() - 2;
    }
    [[nodiscard]] Literal add_boolean() { return {add_variable(0, 1), 1}; }
    [[nodiscard]] int side_count() const { return static_cast<int>(low_.size()); }

    [[nodiscard]] int low(int side) const { return low_[side]; }
    [[nodiscard]] int low(Point point) const { return low_[point.side] + point.offset; }
    [[nodiscard]] int high(int side) const { return -low_[opposite(side)]; }
    [[nodiscard]] int high(Point point) const { return -low(-point); }
    [[nodiscard]] int root_low(int side) const { return root_low_[side]; }
    [[nodiscard]] bool is_fixed(int side) const { return low(side) == high(side); }
    [[nodiscard]] bool holds(Literal literal) const { return low_[literal.side] >= literal.bound; }
    [[nodiscard]] bool fails(Literal literal) const { return holds(~literal); }
    [[nodiscard]] bool holds_at_root(Literal literal) const {
        return root_low_[literal.side] >= literal.bound;
    }

    /// False if the literal fails; conflict() then says how.
    [[nodiscard]] bool set(Literal literal, const Reason& reason) {
        if (holds(literal)) {
            return true;
        }
        const Event event{literal, low_[literal.side], last_event_[literal.side], level(), reason};
        if (fails(literal)) {
            conflict_ = event;
            return false;
        }
        last_event_[literal.side] = size();
        low_[literal.side] = literal.bound;
        events_.push_back(event);
        return true;
    }
    /// For a literal that does not fail.
    void set_open(Literal literal, const Reason& reason) {
        static_cast<void>(set(literal, reason));
    }
    [[nodiscard]] const Event& conflict() const { return conflict_; }
    /// As little of the conflict's literal as still fails.
    [[nodiscard]] Literal weakest_conflict() const {
        return {conflict_.literal.side, high(conflict_.literal.side) + 1};
    }

    /// Premises are stored one by one, and then closed into a reason.
    void store(Literal premise) {
        if (!holds_at_root(premise)) {
            stored_.push_back(premise);
        }
    }
    /// Those stored so far are bounds that may fall by as much as the conclusion does.
    void mark_weakening() { weakening_ = static_cast<int>(stored_.size()) - closed_; }
    /// A premise on the opposite side of the conclusion is ignored, so that conclusions about the
    /// terms of a sum can share one reason.
    [[nodiscard]] Reason stored_reason(int rule) {
        const Reason reason{
            Reason::Kind::stored, {closed_, static_cast<int>(stored_.size())}, {weakening_, rule}};
        closed_ = reason.first.bound;
        weakening_ = 0;
        return reason;
    }
    [[nodiscard]] std::span<const Literal> stored(const Reason& reason) const {
        return {stored_.data() + reason.first.side, stored_.data() + reason.first.bound};
    }

    [[nodiscard]] int size() const { return static_cast<int>(events_.size()); }
    [[nodiscard]] std::size_t bytes() const {
        return events_.size() * sizeof(Event) + stored_.size() * sizeof(Literal);
    }
    [[nodiscard]] const Event& operator[](int index) const { return events_[index]; }
    [[nodiscard]] int last_event(int side) const { return last_event_[side]; }
    /// The event that made `literal` hold, which it must, but not at the root.
    [[nodiscard]] int cause(Literal literal) const {
        int index = last_event_[literal.side];
        while (events_[index].before >= literal.bound) {
            index = events_[index].previous;
        }
        return index;
    }

    [[nodiscard]] int level() const { return static_cast<int>(levels_.size()); }
    /// The index of the first event above `level`, which is a decision.
    [[nodiscard]] int end_of(int level) const { return levels_[level].events; }
    void open_level() { levels_.push_back({size(), closed_}); }
    /// Shows `undone` each event above `level`, the last first.
    template <class Visit> void backtrack(int level, Visit undone) {
        const Level kept = levels_[level];
        for (int index = size() - 1; index >= kept.events; --index) {
            const Event& event = events_[index];
            low_[event.literal.side] = event.before;
            last_event_[event.literal.side] = event.previous;
            undone(event);
        }
        events_.resize(kept.events);
        stored_.resize(closed_ = kept.stored);
        levels_.resize(level);
    }
    /// At level 0: turns all events into facts.
    void settle() {
        for (const Event& event : events_) {
            root_low_[event.literal.side] = event.literal.bound;
            last_event_[event.literal.side] = -1;
        }
        events_.clear();
        stored_.resize(closed_ = 0);
    }

private:
    struct Level {
        int events = 0;
        int stored = 0;
    };

    /// By side.
    std::vector<int> low_;
    std::vector<int> root_low_;
    std::vector<int> last_event_;

    std::vector<Event> events_;
    std::vector<Level> levels_;
    std::vector<Literal> stored_;
    int closed_ = 0;
    int weakening_ = 0;
    Event conflict_;
};

} // namespace flexshop::prover
