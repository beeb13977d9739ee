#include "algorithms/islands/island.hpp"

#include "algorithms/settings.hpp"
#include "flexshop/model/error.hpp"
#include "flexshop/model/lower_bound.hpp"
#include "flexshop/model/verify.hpp"
#include "flexshop/search/decoder.hpp"
#include "model/bounds/bounds.hpp"
#include "model/greedy_schedule.hpp"
#include "search/budget.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace flexshop {
namespace {

std::vector<Improvement> merge_improvements(const std::vector<RankReport>& reports) {
    std::vector<Improvement> all;
    for (const RankReport& report : reports) {
        all.insert(all.end(), report.improvements.begin(), report.improvements.end());
    }
    std::ranges::stable_sort(all, {}, &Improvement::seconds);
    std::vector<Improvement> falling;
    for (const Improvement& improvement : all) {
        if (falling.empty() || improvement.makespan < falling.back().makespan) {
            falling.push_back(improvement);
        }
    }
    return falling;
}

bool ranks_share_search(const Instance& instance, const Settings& settings) {
    const AlgorithmInfo& algorithm = find_algorithm(settings.algorithm);
    return settings.prove != Proving::only &&
           (algorithm.shares_one_search ||
            (algorithm.shares_search_of && algorithm.shares_search_of(instance, settings)));
}

bool has_prover(const Instance& instance, const Settings& settings) {
    return settings.prove != Proving::off && prover::Shop::fits(instance);
}

} // namespace

Island::Island(const Instance& instance, Settings settings, RunOptions options)
    : instance_(instance), settings_(std::move(settings)), options_(std::move(options)),
      monitor_(settings_.limits, options_.lower_bound.value(), options_.start),
      shares_search_(ranks_share_search(instance, settings_)),
      has_prover_(has_prover(instance, settings_)) {
    require_applicable(instance, settings_);
    monitor_.set_heartbeat([this] { heartbeat(); });
}

void Island::search() {
    const Parameters parameters = parameters_of(settings_);
    monitor_.report().refiner = refiner_of(rank());
    const auto refiner = find_refiner(refiner_of(rank())).make(instance_, parameters, monitor_);
    const int sharers = settings_.migration.topology == shared_topology ? size() : 1;
    const auto algorithm = find_algorithm(settings_.algorithm)
                               .make({instance_, parameters, *refiner, monitor_, *this,
                                      settings_.seed, shares_search_, sharers});

    const bool only_proves = settings_.prove == Proving::only;
    std::optional<Individual> initial;
    if (options_.initial || only_proves) {
        initial = Individual{
            encode(instance_, options_.initial ? *options_.initial : greedy_schedule(instance_))};
        Decoder(instance_).evaluate(*initial);
        monitor_.offer(*initial);
    }
    if (!only_proves) {
        algorithm->start(initial);
    }
    for (prove(*algorithm); between_generations(*algorithm); prove(*algorithm)) {
        // In lock step, an island that has finished still takes part in every gather.
        if (!monitor_.stopped() || shares_search_) {
            advance(*algorithm);
        }
    }
}

void Island::prove(Algorithm& algorithm) {
    // Building a model cannot be interrupted, and is not to take more than a thirtieth of a run.
    constexpr double least_seconds_for_an_option = 4e-5;
    const bool is_too_short = settings_.prove == Proving::automatic &&
                              clock_limit(monitor_).value_or(INFINITY) <
                                  least_seconds_for_an_option * instance_.option_count();
    if (monitor_.stopped() || is_too_short || !has_prover_) {
        return;
    }
    if (!prover_) {
        // A certificate is the work of one prover, and the run must not end before that has it.
        const bool certifies = options_.begin_proof && rank() == 0;
        prover_.emplace(instance_, monitor_, Random::derive(Random(settings_.seed).next(), rank()),
                        certifies ? options_.begin_proof : nullptr);
        time_sharing_.emplace(instance_, monitor_, *prover_,
                              TimeSharing::Role{settings_.prove == Proving::only,
                                                options_.begin_proof && !certifies});
    }
    if (settings_.prove != Proving::only) {
        prover_->suggest_starts(algorithm.population());
    }
    const auto found = time_sharing_->take_turn([&] { trade_lemmas(*prover_); });
    if (found && !monitor_.stopped() && settings_.prove != Proving::only && !shares_search_) {
        static_cast<void>(algorithm.admit_news(*found));
    }
    // The slow part of the static bound waits until the run has turned out not to be short.
    const double patience = std::clamp(time_sharing_->effort_left(), 0.02, 1.0);
    if (rank() == 0 && !monitor_.stopped() && time_sharing_->effort() > patience &&
        !std::exchange(has_refuted_statically_, true)) {
        monitor_.raise_bound(bounds::refutation_bound(instance_, *options_.lower_bound),
                             BoundSource::static_bound);
    }
}

void Island::finish_certificate() {
    if (!options_.begin_proof || !has_prover_) {
        return;
    }
    if (!prover_) {
        prover_.emplace(instance_, monitor_, settings_.seed, options_.begin_proof);
    }
    // About a minute for an optimum, and else a tenth of a second.
    const bool is_optimal =
        best_of_run() != nullptr && best_of_run()->value() == monitor_.lower_bound();
    const std::int64_t most_work = is_optimal ? 15'000'000'000 : 25'000'000;
    const std::int64_t begun = prover_->work();
    prover_->certify_bound([&] {
        static_cast<void>(monitor_.should_stop());
        return interrupted_ || monitor_.seconds() >= settings_.limits.seconds.value_or(INFINITY) ||
               prover_->work() - begun > most_work;
    });
}

bool Island::shares_lemmas() const {
    return settings_.prove != Proving::off && !shares_search_ &&
           !settings_.migration.deterministic && settings_.migration.topology != "none";
}

void Island::advance(Algorithm& algorithm) {
    if (settings_.prove == Proving::only) {
        if (!time_sharing_ || time_sharing_->is_idle()) {
            monitor_.stop(StopReason::converged);
        }
    } else if (!algorithm.converged()) {
        algorithm.step();
    } else if (settings_.limits.seconds || settings_.limits.generations) {
        algorithm.carry_on();
    } else {
        monitor_.stop(StopReason::converged);
        return;
    }
    monitor_.end_generation();
}

void Island::heartbeat() {
    if (options_.interrupted && options_.interrupted()) {
        interrupted_ = true;
        monitor_.stop(StopReason::signal);
    }
    poll_messages();
    if (options_.on_progress && rank() == 0 && best_of_run() != nullptr) {
        options_.on_progress({monitor_.seconds(), best_of_run()->makespan, monitor_.lower_bound(),
                              [this] { return result(); }});
    }
}

const Individual* Island::best_of_run() const {
    return monitor_.best() ? &*monitor_.best() : nullptr;
}

const std::string& Island::refiner_of(int rank) const {
    return settings_.refiners[rank % settings_.refiners.size()];
}

Result Island::result() const {
    const Individual* best = best_of_run();
    if (best == nullptr || !is_valid(instance_, best->solution)) {
        throw std::logic_error("internal error: the search gave no valid solution");
    }
    Result result;
    result.settings = settings_;
    result.schedule = Decoder(instance_).schedule(best->solution);
    // The search keeps some operations of no duration apart that an initial schedule may not.
    const bool keeps_initial =
        options_.initial && objective_value(instance_, *options_.initial) < best->makespan;
    if (keeps_initial) {
        result.schedule = *options_.initial;
    }
    result.objective = instance_.objective();
    const bool is_sum = result.objective != Objective::makespan;
    result.makespan = is_sum || keeps_initial ? makespan_of(result.schedule) : best->makespan;
    result.weighted_sum = is_sum ? objective_value(instance_, result.schedule) : 0;
    result.lower_bound = monitor_.lower_bound();
    result.bound_by = monitor_.bound_source();
    result.bounds = monitor_.bounds();
    result.certified_bound = prover_ ? prover_->certified() : std::nullopt;
    if (const auto violation = find_violation(instance_, result.schedule, result.makespan)) {
        throw std::logic_error("internal error: the best schedule is invalid: " + *violation);
    }
    if (result.value() < result.lower_bound) {
        throw std::logic_error("internal error: a schedule beats the lower bound");
    }
    result.stopped_by = result.optimal() ? StopReason::lower_bound : stop_reason();
    result.ranks = reports();
    result.improvements = keeps_initial ? std::vector<Improvement>{{0, result.value()}}
                                        : merge_improvements(result.ranks);
    result.seconds = std::max(monitor_.seconds(), result.seconds_to_best());
    return result;
}

RunOptions prepare(const Instance& instance, const Settings& settings, RunOptions options) {
    if (options.begin_proof && (settings.prove == Proving::off || !instance.is_plain())) {
        throw InputError("a certificate needs the prover and a plain shop");
    }
    if (!instance.constraints().freeze.placements.empty()) {
        if (const auto violation = find_frozen_violation(make_problem("", instance))) {
            throw InputError("the frozen past is invalid: " + *violation);
        }
    }
    if (options.initial) {
        const Schedule& initial = *options.initial;
        if (const auto violation = find_violation(instance, initial, makespan_of(initial))) {
            throw InputError("the initial schedule is invalid: " + *violation);
        }
    }
    if (!options.lower_bound) {
        options.lower_bound =
            has_prover(instance, settings) ? bounds::quick_bound(instance) : lower_bound(instance);
    }
    return options;
}

} // namespace flexshop
