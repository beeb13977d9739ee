#pragma once

#include "flexshop/parallel/work_queue.hpp"
#include "flexshop/search/monitor.hpp"

#include <deque>
#include <vector>

namespace flexshop {

/// Rank 0's account of which squad has which task. It collects each task's outcome at most once.
class Dispatcher {
public:
    using Send = std::function<void(int squad, const std::string& task)>;

    Dispatcher(const WorkSource& source, int squads, Send send);

    /// Gives a task to each squad that has none.
    void occupy_idle_squads();
    /// For the squad's oldest task; without an outcome, that stays undone.
    void answer(int squad, const std::optional<std::string>& outcome);
    /// The squad's tasks go to others, and whatever it may still answer is ignored.
    void write_off(int squad);
    void stop_assigning() { assigning_ = false; }

    [[nodiscard]] bool all_answered() const { return unanswered_ == 0; }

private:
    struct SquadState {
        std::deque<std::string> tasks;
        Clock::time_point task_began;
        bool written_off = false;
    };

    [[nodiscard]] std::int64_t waiting() const;
    void assign(int squad);

    const WorkSource& source_;
    std::vector<SquadState> squads_;
    Send send_;
    std::deque<std::string> orphans_;
    std::int64_t unanswered_ = 0;
    bool assigning_ = true;
};

} // namespace flexshop
