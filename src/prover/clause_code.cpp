#include "prover/clause_code.hpp"

#include <algorithm>
#include <stdexcept>
#include <tuple>

namespace flexshop::prover {
namespace {

constexpr std::int64_t half_range = std::int64_t{1} << 32U;

/// For an order, `first` is ~(2 × the earlier task, plus 1 if it is denied), and `second` the later
/// task. Any other literal gives its side and its bound.
std::int64_t joined(int first, int second) {
    return first * half_range + static_cast<std::uint32_t>(second);
}

} // namespace

ClauseCode encode_clause(const Model& model, std::span<const Literal> literals) {
    ClauseCode code;
    for (const Literal literal : literals) {
        const auto [kind, subject] = model.variables.meaning(literal.side);
        if (kind != Meaning::Kind::order) {
            code.push_back(joined(literal.side, literal.bound));
            continue;
        }
        const Pairs::Pair& pair = model.pairs[subject];
        const int which = pair.which_is_first_in(literal);
        code.push_back(joined(~(2 * pair.tasks[which] + literal.side % 2), pair.tasks[1 - which]));
    }
    return code;
}

std::vector<Literal> decode_clause(Model& model, const ClauseCode& code) {
    const std::vector<Task>& tasks = model.variables.tasks;
    const auto is_task = [&](int task) { return task >= 0 && task < std::ssize(tasks); };
    std::vector<Literal> literals;
    for (const std::int64_t number : code) {
        const auto first = static_cast<int>(number >> 32U);
        const auto second = static_cast<int>(number);
        const int task = ~first / 2;
        if (first >= 0 && first < model.precedences.side_count() && second >= -2 * largest_value &&
            second <= 2 * largest_value) {
            literals.push_back({first, second});
        } else if (first < 0 && is_task(task) && is_task(second) && task != second &&
                   tasks[task].machine == tasks[second].machine) {
            const Literal before = model.pairs.before(task, second);
            literals.push_back(~first % 2 == 0 ? before : ~before);
        } else {
            throw std::runtime_error(
                "damaged message from another rank: a clause is not of this shop");
        }
    }
    // Two orders of the sender may be one Boolean here.
    std::ranges::sort(literals, {},
                      [](Literal each) { return std::tuple(-each.side, each.bound); });
    const auto same_side = [](Literal one, Literal other) { return one.side == other.side; };
    literals.erase(std::unique(literals.begin(), literals.end(), same_side), literals.end());
    return literals;
}

} // namespace flexshop::prover
