#include "algorithms/memetic/shared_schedule.hpp"
#include "search/option_code.hpp"

#include <bit>

namespace flexshop {
namespace {

constexpr struct SharingTuning {
    /// In a thinner share, too many operations lie at a cut and cannot move.
    int least_share = 400;
    int least_share_per_machine = 8;
    /// Where idle time gathers in one spot, only one round in so many covers the whole schedule.
    int rounds_per_full_round = 4;
} share_tuning;

} // namespace

SharedSchedule::SharedSchedule(const Instance& instance, Team& team, std::uint64_t seed)
    : operations_(instance.operation_count()), team_(team),
      least_share_(std::max(share_tuning.least_share,
                            share_tuning.least_share_per_machine * instance.machine_count())),
      common_random_(seed) {}

Team::Numbers SharedSchedule::agree_on(const Team::Numbers& numbers) {
    return team_.all_gather(team_.rank() == 0 ? numbers : Team::Numbers{}).front();
}

bool SharedSchedule::any(bool holds) {
    const auto all = team_.all_gather({holds ? 1 : 0});
    return std::find(all.begin(), all.end(), Team::Numbers{1}) != all.end();
}

void SharedSchedule::adopt_best(Individual& own) {
    if (team_.size() == 1) {
        return;
    }
    const auto qualities = team_.all_gather({own.value(), own.workload, own.strategy});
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

double SharedSchedule::anneal(SweepAnnealing& annealing, const Acceptance& acceptance, int repeats,
                              double seconds, Random& random) {
    annealing.arrange(acceptance.softness);
    const Round round = plan_round(annealing);
    const auto start = Clock::now();
    for (const Segment segment : segments_of(team_.rank(), round)) {
        const double part =
            static_cast<double>(segment.end - segment.begin) * round.shares / round.length;
        annealing.anneal(segment, acceptance, repeats, seconds * part, random);
    }
    const double spent = seconds_since(start);
    if (team_.size() > 1) {
        join(annealing, round, wins_its_share(annealing, round, acceptance.softness));
    }
    return spent;
}

SharedSchedule::Round SharedSchedule::plan_round(const SweepAnnealing& annealing) {
    const int spot_length = 2 * least_share_;
    if (rounds_++ % share_tuning.rounds_per_full_round == 0) {
        idle_spot_ =
            operations_ > 3 * spot_length ? annealing.find_idle_spot(spot_length) : std::nullopt;
    } else if (idle_spot_) {
        return {*idle_spot_, spot_length, 1};
    }
    // A new offset each time keeps any cut from staying in one place.
    const int shares = std::clamp(operations_ / least_share_, 1, team_.size());
    return {shares > 1 ? common_random_.below(operations_) : 0, operations_, shares};
}

std::vector<Segment> SharedSchedule::segments_of(int rank, const Round& round) const {
    const auto cut = [&](std::int64_t index) {
        return round.offset + static_cast<int>(index * round.length / round.shares);
    };
    const int begin = cut(rank % round.shares);
    const int end = cut(rank % round.shares + 1);
    std::vector<Segment> segments;
    if (end > operations_) {
        segments.push_back({std::max(begin - operations_, 0), end - operations_, round.shares > 1});
    }
    if (begin < operations_) {
        segments.push_back({begin, std::min(end, operations_), round.shares > 1});
    }
    return segments;
}

bool SharedSchedule::wins_its_share(const SweepAnnealing& annealing, const Round& round,
                                    double softness) {
    if (team_.size() == round.shares) {
        return true;
    }
    // The bits of positive doubles sort as their values do.
    const auto lengths =
        team_.all_gather({std::bit_cast<std::int64_t>(annealing.soft_length(softness))});
    int winner = team_.rank() % round.shares;
    for (int rival = winner; rival < team_.size(); rival += round.shares) {
        winner = lengths[rival] < lengths[winner] ? rival : winner;
    }
    return winner == team_.rank();
}

void SharedSchedule::join(SweepAnnealing& annealing, const Round& round, bool contributes) {
    const auto for_each_index = [&](int rank, auto visit) {
        for (const Segment segment : segments_of(rank, round)) {
            for (int index = segment.begin; index < segment.end; ++index) {
                visit(index);
            }
        }
    };
    Team::Numbers codes;
    if (contributes) {
        for_each_index(team_.rank(), [&](int index) { codes.push_back(annealing.code_at(index)); });
    }
    const auto all = team_.all_gather(codes);
    for (int rank = 0; rank < team_.size(); ++rank) {
        if (rank != team_.rank() && !all[rank].empty()) {
            std::size_t next = 0;
            for_each_index(rank, [&](int index) { annealing.put(index, all[rank].at(next++)); });
        }
    }
}

} // namespace flexshop
