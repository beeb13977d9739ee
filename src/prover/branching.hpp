#pragma once

#include "flexshop/search/random.hpp"
#include "prover/learning/activity_heap.hpp"
#include "prover/learning/analysis.hpp"
#include "prover/shop/model.hpp"

#include <optional>

namespace flexshop::prover {

/// Decides the options and orders, first those that recent conflicts have involved.
class Branching {
public:
    /// Which order of a pair is tried: the one that leaves less room, which refutes soonest; the
    /// one that leaves more; or that of the guide, which also chooses the machines.
    enum class Leaning : std::uint8_t { to_failure, to_room, to_guide };

    Branching(Model& model, std::uint64_t seed);

    /// Makes `schedule` the guide, and leans to it.
    void follow(const Schedule& schedule);
    /// Without a guide, it leans to room in its place.
    void lean(Leaning leaning);

    /// Nothing, once every operation has its machine and every active pair its order.
    [[nodiscard]] std::optional<Literal> next();
    void learn_from(const Analysis& analysis);
    /// Takes the model back to `level`, and reopens the decisions.
    void backtrack(int level);

private:
    void take_new_pairs();
    [[nodiscard]] bool is_boolean(int side) const {
        return model_.variables.meaning(side).kind >= Meaning::Kind::option;
    }
    [[nodiscard]] Literal decision_on(int side) const;

    Model& model_;
    Random random_;
    Schedule guide_;
    Leaning leaning_ = Leaning::to_failure;
    ActivityHeap heap_;
    double bump_ = 1;
    double decay_;
};

} // namespace flexshop::prover
