#include "parallel/dispatcher.hpp"

#include <utility>

namespace flexshop {
namespace {

/// A team whose tasks are this short holds its next one in advance, and so never waits for rank 0.
/// That ends near the end of the queue, where a task held back could leave another team idle.
constexpr double short_task_seconds = 0.25;
constexpr int tail_tasks_per_team = 4;

} // namespace

Dispatcher::Dispatcher(const WorkSource& source, int teams, Send send)
    : source_(source), teams_(teams), send_(std::move(send)) {}

void Dispatcher::occupy_idle_teams() {
    for (int team = 0; team < std::ssize(teams_) && waiting() > 0; ++team) {
        if (teams_[team].tasks.empty() && !teams_[team].dropped) {
            teams_[team].task_began = Clock::now();
            assign(team);
        }
    }
}

void Dispatcher::answer(int team, const std::optional<std::string>& outcome) {
    TeamState& state = teams_[team];
    if (state.dropped) {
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
        assign(team);
    }
    if (was_short && team != 0 && waiting() > tail_tasks_per_team * std::ssize(teams_)) {
        assign(team);
    }
}

void Dispatcher::drop_team(int team) {
    TeamState& state = teams_[team];
    state.dropped = true;
    for (std::string& task : std::exchange(state.tasks, {})) {
        returned_tasks_.push_back(std::move(task));
        --unanswered_;
    }
}

std::int64_t Dispatcher::waiting() const {
    return assigning_ ? std::ssize(returned_tasks_) + source_.waiting() : 0;
}

void Dispatcher::assign(int team) {
    std::deque<std::string>& tasks = teams_[team].tasks;
    if (returned_tasks_.empty()) {
        tasks.push_back(source_.take());
    } else {
        tasks.push_back(std::move(returned_tasks_.front()));
        returned_tasks_.pop_front();
    }
    ++unanswered_;
    send_(team, tasks.back());
}

} // namespace flexshop
