#include "parallel/dispatcher.hpp"

#include <utility>

namespace flexshop {
namespace {

/// A squad whose tasks are this short holds its next one in advance, and so never waits for rank 0.
/// That ends near the end of the queue, where a task held back could leave another squad idle.
constexpr double short_task_seconds = 0.25;
constexpr int tail_tasks_per_squad = 4;

} // namespace

Dispatcher::Dispatcher(const WorkSource& source, int squads, Send send)
    : source_(source), squads_(squads), send_(std::move(send)) {}

void Dispatcher::occupy_idle_squads() {
    for (int squad = 0; squad < std::ssize(squads_) && waiting() > 0; ++squad) {
        if (squads_[squad].tasks.empty() && !squads_[squad].written_off) {
            squads_[squad].task_began = Clock::now();
            assign(squad);
        }
    }
}

void Dispatcher::answer(int squad, const std::optional<std::string>& outcome) {
    SquadState& state = squads_[squad];
    if (state.written_off) {
        return;
    }
    const bool was_short = seconds_since(state.task_began) < short_task_seconds;
    state.task_began = Clock::now();
    state.tasks.pop_front();
    --unanswered_;
    if (outcome) {
        source_.collect(*outcome);
    }
    if (state.tasks.empty() && waiting() > 0) {
        assign(squad);
    }
    if (was_short && squad != 0 && waiting() > tail_tasks_per_squad * std::ssize(squads_)) {
        assign(squad);
    }
}

void Dispatcher::write_off(int squad) {
    SquadState& state = squads_[squad];
    state.written_off = true;
    for (std::string& task : std::exchange(state.tasks, {})) {
        orphans_.push_back(std::move(task));
        --unanswered_;
    }
}

std::int64_t Dispatcher::waiting() const {
    return assigning_ ? std::ssize(orphans_) + source_.waiting() : 0;
}

void Dispatcher::assign(int squad) {
    std::deque<std::string>& tasks = squads_[squad].tasks;
    if (orphans_.empty()) {
        tasks.push_back(source_.take());
    } else {
        tasks.push_back(std::move(orphans_.front()));
        orphans_.pop_front();
    }
    ++unanswered_;
    send_(squad, tasks.back());
}

} // namespace flexshop
