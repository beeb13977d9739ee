#pragma once

#include "flexshop/parallel/work_queue.hpp"
#include "flexshop/search/monitor.hpp"

#include <deque>
#include <vector>

namespace flexshop {

/// Rank 0's account of which team has which task. It collects each task's outcome at most once.
class Dispatcher {
public:
    using Send = std::function<void(int team, const std::string& task)>;

    Dispatcher(const WorkSource& source, int teams, Send send);

    /// Gives a task to each team that has none.
    void occupy_idle_teams();
    /// For the team's oldest task; without an outcome, that stays undone.
    void answer(int team, const std::optional<std::string>& outcome);
    /// The team's tasks go to others, and whatever it may still answer is ignored.
    void drop_team(int team);
    void stop_assigning() { assigning_ = false; }

    [[nodiscard]] bool all_answered() const { return unanswered_ == 0; }

private:
    struct TeamState {
        std::deque<std::string> tasks;
        Clock::time_point task_began;
        bool dropped = false;
    };

    [[nodiscard]] std::int64_t waiting() const;
    void assign(int team);

    const WorkSource& source_;
    std::vector<TeamState> teams_;
    Send send_;
    std::deque<std::string> returned_tasks_;
    std::int64_t unanswered_ = 0;
    bool assigning_ = true;
};

} // namespace flexshop
