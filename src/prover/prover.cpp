#include "prover/prover.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace flexshop::prover {
namespace {

constexpr struct ProverTuning {
    /// About a millisecond.
    std::int64_t slice = 250'000;
    double harmless_glue = 14;
    /// As multiples of the work of all refutations.
    double cheap_below = 16;
    double stuck_above = 32;
    /// Each neighbourhood builds a model of the whole shop.
    int most_improved_operations = 2000;
    /// The neighbourhoods that may fail in a row on one schedule.
    int patience = 15;
} judging;

/// A search under way is taken to be half done, unless its clauses span so many levels that they
/// cut off next to nothing.
double expected_work(const Solver& solver) {
    return 2 * static_cast<double>(solver.work()) *
           std::exp2(std::max(0.0, solver.glue() - judging.harmless_glue) / 2);
}

} // namespace

Prover::Prover(const Instance& instance, Monitor& monitor, std::uint64_t seed,
               BeginProof begin_proof)
    : shop_(instance), monitor_(monitor), random_(seed), begin_proof_(std::move(begin_proof)),
      decoder_(instance), probes_(instance.option_count()) {}

Time Prover::proved() const {
    return begin_proof_ ? certified_.value_or(0) : monitor_.lower_bound();
}

void Prover::catch_up() {
    if (best_schedule_.empty() || monitor_.best()->value() < best_.value()) {
        improved_ = best_ = *monitor_.best();
        failures_ = 0;
        improver_.reset();
        // A large shop improves all the time, and has no use for its best schedule here.
        if (best_schedule_.empty() || shop_.has_few_pairs) {
            best_schedule_ = decoder_.schedule(best_.solution);
        }
    }
    if (probe_ && probe_->deadline() < proved()) {
        probes_.note_refutation(proved() - 1,
                                static_cast<double>(probe_->work() - probe_lowered_at_));
        probe_.reset();
    }
    if (probe_ && probe_->deadline() >= highest_deadline()) {
        closer_ =
            closer_ && closer_->work() > probe_->work() ? std::move(closer_) : std::move(probe_);
        probe_.reset();
    }
}

bool Prover::can_do(Activity activity) {
    catch_up();
    const Time deadline =
        activity == Activity::probing
            ? (probe_ ? probe_->deadline() : probes_.next_deadline(proved(), highest_deadline()))
            : highest_deadline();
    if (shop_.horizon(deadline) > largest_value) {
        return false;
    }
    if (activity == Activity::improving) {
        return shop_.has_few_pairs &&
               shop_.instance.operation_count() <= judging.most_improved_operations;
    }
    return deadline < undecidable_ &&
           (activity == Activity::closing || deadline < highest_deadline());
}

std::optional<Individual> Prover::work_on(Activity activity) {
    if (activity == Activity::improving) {
        return improve();
    }
    if (activity == Activity::closing) {
        if (!closer_) {
            closer_ = make_solver(highest_deadline());
            closer_->follow(best_schedule_);
        } else if (closer_->deadline() > highest_deadline()) {
            closer_->lower_deadline(highest_deadline());
            closer_->follow(best_schedule_);
        }
        return refute(closer_);
    }
    if (!probe_) {
        // The first certificate is to be of the static bound.
        const Time bound = begin_proof_ && !certified_ ? monitor_.lower_bound() - 1 : proved();
        probe_ = make_solver(probes_.next_deadline(bound, highest_deadline()));
        probe_lowered_at_ = 0;
    } else if (probe_->deadline() > proved() &&
               static_cast<double>(probe_->work() - probe_lowered_at_) > probes_.allowance()) {
        probe_->lower_deadline(proved() + (probe_->deadline() - proved()) / 2);
        probe_lowered_at_ = probe_->work();
    }
    return refute(probe_);
}

std::unique_ptr<Solver> Prover::make_solver(Time deadline) {
    auto solver = std::make_unique<Solver>(shop_, deadline, random_.next());
    if (begin_proof_) {
        solver->certify(shop_.instance, begin_proof_());
    }
    work_ += solver->work();
    return solver;
}

Solver::Verdict Prover::run(Solver& solver) {
    work_ -= solver.work();
    monitor_.report().conflicts -= solver.conflicts();
    const Solver::Verdict verdict = solver.run(judging.slice);
    work_ += solver.work();
    monitor_.report().conflicts += solver.conflicts();
    return verdict;
}

std::optional<Individual> Prover::refute(std::unique_ptr<Solver>& solver) {
    const Solver::Verdict verdict = run(*solver);
    const Time deadline = solver->deadline();
    if (verdict == Solver::Verdict::refuted) {
        probes_.note_refutation(deadline, static_cast<double>(solver->work() - probe_lowered_at_));
        certified_ = begin_proof_ ? std::optional(deadline + 1) : std::nullopt;
        monitor_.raise_bound(deadline + 1, BoundSource::search);
        solver.reset();
    } else if (verdict != Solver::Verdict::unknown) {
        auto found =
            verdict == Solver::Verdict::found ? std::optional(offer(*solver)) : std::nullopt;
        if (!found || found->value() > deadline) {
            undecidable_ = deadline;
            solver.reset();
        }
        return found;
    }
    return std::nullopt;
}

void Prover::suggest_starts(std::span<const Individual> population) {
    if (!next_start_ && !population.empty() && shop_.has_few_pairs) {
        next_start_ = random_.pick(population);
    }
}

std::optional<Individual> Prover::improve() {
    if (!improver_) {
        if (failures_ >= judging.patience && next_start_ &&
            shop_.horizon(next_start_->value()) <= largest_value) {
            improved_ = *std::exchange(next_start_, std::nullopt);
            failures_ = 0;
        }
        const Schedule schedule = decoder_.schedule(improved_.solution);
        const Neighbourhood part{improved_.solution,
                                 neighbourhoods_.choose(shop_.instance, schedule, random_)};
        improver_ = std::make_unique<Solver>(shop_, improved_.value() - 1, random_.next(), &part);
        improver_->follow(schedule);
        work_ += improver_->work();
    }
    const Solver::Verdict verdict = run(*improver_);
    if (verdict == Solver::Verdict::unknown &&
        improver_->conflicts() < neighbourhoods_.conflicts()) {
        return std::nullopt;
    }
    const std::unique_ptr<Solver> finished = std::move(improver_);
    if (verdict == Solver::Verdict::found) {
        if (Individual found = offer(*finished); found.value() < improved_.value()) {
            failures_ = 0;
            return improved_ = std::move(found);
        }
    }
    ++failures_;
    neighbourhoods_.note_outcome(verdict == Solver::Verdict::refuted);
    return std::nullopt;
}

/// The decoder has the last word on the times, so a relaxed schedule is never taken for a real one.
Individual Prover::offer(const Solver& solver) {
    Individual found{encode(shop_.instance, solver.schedule())};
    decoder_.evaluate(found);
    monitor_.offer(found);
    return found;
}

void Prover::certify_bound(const std::function<bool()>& give_up) {
    const Time deadline = monitor_.lower_bound() - 1;
    if (certified_ > deadline || deadline > largest_value) {
        return;
    }
    probe_.reset();
    if (closer_ && closer_->deadline() >= deadline) {
        closer_->lower_deadline(deadline);
    } else {
        closer_ = make_solver(deadline);
    }
    for (bool again = true; again; again = closer_ && !give_up()) {
        refute(closer_);
    }
}

double Prover::closing_forecast() const {
    double forecast = probes_.forecast(highest_deadline(), highest_deadline(), 0);
    for (const Solver* solver : {probe_.get(), closer_.get()}) {
        if (solver != nullptr) {
            const Time deadline = std::min(solver->deadline(), highest_deadline());
            forecast = std::max(
                forecast, probes_.forecast(highest_deadline(), deadline, expected_work(*solver)));
        }
    }
    return forecast;
}

std::optional<double> Prover::propagation_forecast() const {
    const std::optional<double> narrowed = probe_ ? probe_->narrowed_so_far() : std::nullopt;
    return narrowed > 0 ? std::optional(static_cast<double>(probe_->work()) / *narrowed)
                        : std::nullopt;
}

bool Prover::probes_are_cheap() const {
    return closing_forecast() > judging.cheap_below * probes_.fruitful_work();
}

bool Prover::is_stuck() const {
    return probe_ && probe_->deadline() == proved() &&
           expected_work(*probe_) >
               judging.stuck_above * probes_.fruitful_work() + 4 * probes_.allowance();
}

std::vector<Prover::Lemma> Prover::take_lemmas() {
    std::vector<Lemma> lemmas;
    for (const auto& [activity, solver] : {std::pair(Activity::probing, probe_.get()),
                                           std::pair(Activity::closing, closer_.get())}) {
        if (solver != nullptr) {
            for (Solver::SharedClause& clause : solver->take_learnt()) {
                lemmas.push_back({activity, solver->deadline(), std::move(clause)});
            }
        }
    }
    return lemmas;
}

void Prover::receive(const Lemma& lemma) {
    Solver* solver = (lemma.activity == Activity::probing ? probe_ : closer_).get();
    if (solver == nullptr || begin_proof_ || lemma.deadline < proved()) {
        return;
    }
    // Ranks that probe the same deadline can share all their clauses.
    if (solver == probe_.get() && lemma.deadline < solver->deadline()) {
        solver->lower_deadline(lemma.deadline);
    }
    if (lemma.deadline >= solver->deadline()) {
        solver->receive(lemma.clause);
    }
}

} // namespace flexshop::prover
