#include "algorithms/memetic/crew.hpp"
#include "search/option_code.hpp"

#include <bit>

namespace flexshop {
namespace {

/// In a thinner share, too many operations lie at a cut and cannot move.
constexpr int least_share_per_machine = 8;
constexpr int least_share = 400;
/// Where idle time gathers in one spot, only one round in so many covers the whole schedule.
constexpr int rounds_per_full_round = 4;

} // namespace

Crew::Crew(const Instance& instance, Team& team, std::uint64_t seed)
    : operations_(instance.operation_count()), team_(team),
      least_share_(std::max(least_share, least_share_per_machine * instance.machine_count())),
      common_random_(seed) {}

Team::Numbers Crew::agree_on(const Team::Numbers& numbers) {
    return team_.all_gather(team_.rank() == 0 ? numbers : Team::Numbers{}).front();
}

bool Crew::any(bool holds) {
    const auto all = team_.all_gather({holds ? 1 : 0});
    return std::find(all.begin(), all.end(), Team::Numbers{1}) != all.end();
}

void Crew::adopt_best(Individual& own) {
    if (team_.size() == 1) {
        return;
    }
    const auto qualities = team_.all_gather({own.makespan, own.workload, own.strategy});
    const auto winner = std::min_element(qualities.begin(), qualities.end()) - qualities.begin();
    auto& [sequence, assignment] = own.solution;
    Team::Numbers genes;
    for (int index = 0; winner == team_.rank() && index < operations_; ++index) {
        genes.push_back(OptionCode{sequence[index], assignment[index]}.packed());
    }
    genes = std::move(team_.all_gather(genes)[winner]);
    for (int index = 0; index < operations_; ++index) {
        const auto [job, option] = OptionCode::unpack(genes.at(index));
        sequence[index] = job;
        assignment[index] = option;
    }
    own.makespan = qualities[winner].at(0);
    own.workload = qualities[winner].at(1);
    own.strategy = static_cast<int>(qualities[winner].at(2));
}

double Crew::anneal(Timeline& timeline, const Heat& heat, int repeats, double seconds,
                    Random& random) {
    timeline.arrange(heat.softness);
    const Plan plan = plan_round(timeline);
    const auto start = Clock::now();
    for (const Timeline::Stretch stretch : stretches_of(team_.rank(), plan)) {
        const double part =
            static_cast<double>(stretch.end - stretch.begin) * plan.shares / plan.length;
        timeline.anneal(stretch, heat, repeats, seconds * part, random);
    }
    const double spent = seconds_since(start);
    if (team_.size() > 1) {
        join(timeline, plan, wins_its_share(timeline, plan, heat.softness));
    }
    return spent;
}

Crew::Plan Crew::plan_round(const Timeline& timeline) {
    const int spot_length = 2 * least_share_;
    if (rounds_++ % rounds_per_full_round == 0) {
        idle_spot_ =
            operations_ > 3 * spot_length ? timeline.find_idle_spot(spot_length) : std::nullopt;
    } else if (idle_spot_) {
        return {*idle_spot_, spot_length, 1};
    }
    // A new offset each time keeps any cut from staying in one place.
    const int shares = std::clamp(operations_ / least_share_, 1, team_.size());
    return {shares > 1 ? common_random_.below(operations_) : 0, operations_, shares};
}

std::vector<Timeline::Stretch> Crew::stretches_of(int rank, const Plan& plan) const {
    const auto cut = [&](std::int64_t index) {
        return plan.offset + static_cast<int>(index * plan.length / plan.shares);
    };
    const int begin = cut(rank % plan.shares);
    const int end = cut(rank % plan.shares + 1);
    std::vector<Timeline::Stretch> stretches;
    if (end > operations_) {
        stretches.push_back({std::max(begin - operations_, 0), end - operations_, plan.shares > 1});
    }
    if (begin < operations_) {
        stretches.push_back({begin, std::min(end, operations_), plan.shares > 1});
    }
    return stretches;
}

bool Crew::wins_its_share(const Timeline& timeline, const Plan& plan, double softness) {
    if (team_.size() == plan.shares) {
        return true;
    }
    // The bits of positive doubles sort as their values do.
    const auto lengths =
        team_.all_gather({std::bit_cast<std::int64_t>(timeline.soft_length(softness))});
    int winner = team_.rank() % plan.shares;
    for (int rival = winner; rival < team_.size(); rival += plan.shares) {
        winner = lengths[rival] < lengths[winner] ? rival : winner;
    }
    return winner == team_.rank();
}

void Crew::join(Timeline& timeline, const Plan& plan, bool contributes) {
    const auto for_each_index = [&](int rank, auto visit) {
        for (const Timeline::Stretch stretch : stretches_of(rank, plan)) {
            for (int index = stretch.begin; index < stretch.end; ++index) {
                visit(index);
            }
        }
    };
    Team::Numbers codes;
    if (contributes) {
        for_each_index(team_.rank(), [&](int index) { codes.push_back(timeline.code_at(index)); });
    }
    const auto all = team_.all_gather(codes);
    for (int rank = 0; rank < team_.size(); ++rank) {
        if (rank != team_.rank() && !all[rank].empty()) {
            std::size_t next = 0;
            for_each_index(rank, [&](int index) { timeline.put(index, all[rank].at(next++)); });
        }
    }
}

} // namespace flexshop
