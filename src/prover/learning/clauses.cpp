#include "prover/learning/clauses.hpp"

#include <algorithm>
#include <utility>

namespace flexshop::prover {

int Clauses::add(std::span<const Literal> literals, int glue, std::int64_t lemma) {
    const auto clause = static_cast<int>(clauses_.size());
    clauses_.push_back({static_cast<int>(literals_.size()), static_cast<int>(literals.size()), glue,
                        2, bump_, lemma});
    literals_.insert(literals_.end(), literals.begin(), literals.end());
    watch(literals[0], clause, literals[1]);
    watch(literals[1], clause, literals[0]);
    learnt_ += glue > 0 ? 1 : 0;
    return clause;
}

bool Clauses::visit(int side) {
    std::vector<Watch>& list = watches_[side];
    const int bound = trail_.low(side);
    work_ += std::ssize(list);
    Watch* end = list.data() + list.size();
    bool consistent = true;
    for (Watch* entry = list.data(); entry != end;) {
        if (entry->trigger > bound || trail_.holds(entry->blocker)) {
            ++entry;
            continue;
        }
        work_ += 8;
        Clause& clause = clauses_[entry->clause];
        Literal* const literals = literals_.data() + clause.first;
        const Literal other = literals[literals[0].side == opposite(side) ? 1 : 0];
        entry->blocker = other;
        if (trail_.holds(other)) {
            ++entry;
            continue;
        }
        int found = clause.cursor;
        while (found < clause.size && trail_.fails(literals[found])) {
            ++found;
        }
        if (found == clause.size) {
            for (found = 2; found < clause.cursor && trail_.fails(literals[found]);) {
                ++found;
            }
            found = found == clause.cursor ? -1 : found;
        }
        if (found < 0) {
            if (!trail_.set(other, Reason::clause(entry->clause))) {
                consistent = false;
                break;
            }
            ++entry;
        } else {
            clause.cursor = found;
            literals[0] = other;
            literals[1] = std::exchange(literals[found], ~Literal{side, entry->trigger});
            watch(literals[1], entry->clause, other);
            *entry = *--end;
        }
    }
    list.resize(end - list.data());
    return consistent;
}

void Clauses::decay() {
    constexpr float largest_bump = 1e20F;
    constexpr float kept_share = 0.999F;
    if ((bump_ /= kept_share) > largest_bump) {
        for (Clause& clause : clauses_) {
            clause.activity /= largest_bump;
        }
        bump_ /= largest_bump;
    }
}

void Clauses::reduce(int most, const std::function<void(const Clause&)>& dropped) {
    const auto worth = [&](const Clause& clause) {
        return std::pair(clause.glue <= 2, clause.activity / static_cast<float>(clause.size));
    };
    std::vector<std::pair<bool, float>> worths;
    for (const Clause& clause : clauses_) {
        if (clause.glue > 0) {
            worths.push_back(worth(clause));
        }
    }
    std::pair threshold(false, -1.0F);
    if (std::ssize(worths) > most) {
        std::nth_element(worths.begin(), worths.begin() + most, worths.end(), std::greater());
        threshold = worths[most];
    }
    for (std::vector<Watch>& list : watches_) {
        // Lists take turns at being long, and would all keep their largest size.
        list = std::vector<Watch>();
    }
    const std::vector<Clause> all = std::exchange(clauses_, {});
    const std::vector<Literal> all_literals = std::exchange(literals_, {});
    work_ += std::ssize(all_literals) + std::ssize(watches_);
    learnt_ = 0;
    std::vector<Literal> open;
    for (const Clause& clause : all) {
        open.assign(all_literals.begin() + clause.first,
                    all_literals.begin() + clause.first + clause.size);
        if ((clause.glue > 0 && worth(clause) <= threshold) ||
            std::ranges::any_of(open, [&](Literal each) { return trail_.holds(each); })) {
            dropped(clause);
            continue;
        }
        std::erase_if(open, [&](Literal each) { return trail_.fails(each); });
        clauses_[add(open, clause.glue, clause.lemma)].activity = clause.activity;
    }
}

} // namespace flexshop::prover
