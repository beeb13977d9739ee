#include "prover/branching.hpp"

namespace flexshop::prover {
namespace {

constexpr struct BranchingTuning {
    /// What is left of an activity after a conflict. It pays to forget slowly where operations have
    /// more than so many options on average.
    double decay = 0.92;
    double flexible_decay = 0.985;
    double flexible_from = 1.2;
    /// Before any conflict, options go before orders, and both in a random order.
    double first_option_activity = 1e-6;
    double first_order_activity = 1e-7;
} deciding;

} // namespace

Branching::Branching(Model& model, std::uint64_t seed) : model_(model), random_(seed) {
    const Variables& variables = model.variables;
    const bool is_flexible = static_cast<double>(variables.tasks.size()) >
                             deciding.flexible_from * variables.operation_count();
    decay_ = is_flexible ? deciding.flexible_decay : deciding.decay;
    take_new_pairs();
    for (const Task& task : variables.tasks) {
        if (!model.trail.is_fixed(task.present.side)) {
            heap_.set(variable_of(task.present.side),
                      deciding.first_option_activity * (1 + random_.real()));
            heap_.insert(variable_of(task.present.side));
        }
    }
}

void Branching::follow(const Schedule& schedule) {
    guide_ = schedule;
    leaning_ = Leaning::to_guide;
}

void Branching::lean(Leaning leaning) {
    leaning_ = leaning == Leaning::to_guide && guide_.empty() ? Leaning::to_room : leaning;
}

void Branching::take_new_pairs() {
    while (2 * heap_.variable_count() < model_.trail.side_count()) {
        heap_.add_variable(deciding.first_order_activity * random_.real());
    }
    for (const int pair : model_.activated) {
        for (const Literal first : model_.pairs[pair].first) {
            heap_.insert(variable_of(first.side));
        }
    }
    model_.activated.clear();
}

std::optional<Literal> Branching::next() {
    take_new_pairs();
    for (; !heap_.empty(); heap_.pop()) {
        const int side = 2 * heap_.top();
        const auto [kind, subject] = model_.variables.meaning(side);
        if (!model_.trail.is_fixed(side) &&
            (kind == Meaning::Kind::option || model_.pairs[subject].active)) {
            return decision_on(side);
        }
    }
    return std::nullopt;
}

Literal Branching::decision_on(int side) const {
    const Trail& trail = model_.trail;
    const std::vector<Task>& tasks = model_.variables.tasks;
    const auto [kind, subject] = model_.variables.meaning(side);
    if (kind == Meaning::Kind::option) {
        const Task& task = tasks[subject];
        const bool is_taken =
            leaning_ != Leaning::to_guide || guide_[task.operation].machine == task.machine;
        return is_taken ? task.present : ~task.present;
    }
    const Pairs::Pair& pair = model_.pairs[subject];
    const Task& one = tasks[pair.tasks[0]];
    const Task& two = tasks[pair.tasks[1]];
    const bool has_more_room =
        trail.high(two.start) - trail.low(one.end) >= trail.high(one.start) - trail.low(two.end);
    const bool goes_first = leaning_ == Leaning::to_guide
                                ? guide_[one.operation].start <= guide_[two.operation].start
                                : has_more_room == (leaning_ == Leaning::to_room);
    const Literal order = pair.first[goes_first ? 0 : 1];
    // A pair that was activated late may have one Boolean fixed, and the other not.
    return trail.is_fixed(order.side) ? Literal{side, 1} : order;
}

void Branching::learn_from(const Analysis& analysis) {
    take_new_pairs();
    for (const int event : analysis.involved()) {
        if (const int side = model_.trail[event].literal.side; is_boolean(side)) {
            heap_.set(variable_of(side), heap_.activity(variable_of(side)) + bump_);
        }
    }
    constexpr double largest_bump = 1e100;
    if ((bump_ /= decay_) > largest_bump) {
        heap_.scale(1 / largest_bump);
        bump_ /= largest_bump;
    }
}

void Branching::backtrack(int level) {
    if (level >= model_.trail.level()) {
        return;
    }
    take_new_pairs();
    model_.backtrack(level, [&](const Event& event) {
        if (is_boolean(event.literal.side)) {
            heap_.insert(variable_of(event.literal.side));
        }
    });
}

} // namespace flexshop::prover
