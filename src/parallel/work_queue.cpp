#include "flexshop/parallel/work_queue.hpp"

#include "flexshop/parallel/messages.hpp"
#include "flexshop/search/monitor.hpp"

#include <deque>
#include <stdexcept>
#include <vector>

namespace flexshop {
namespace {

/// Rank 0 sends a task to a team's leader, which passes it on to the team and later answers with
/// one `outcome` or `dropped`. Once every task is answered, rank 0 sends `finish` to all.
enum class QueueTag { task, outcome, dropped, stop, finish };

/// A team whose tasks are this short holds its next one in advance, and so never waits for rank 0.
/// That ends near the end of the queue, where a task held back could leave another team idle.
constexpr double short_task_seconds = 0.25;
constexpr int tail_tasks_per_team = 4;

/// Rank 0's account of who has what.
class Dispatcher {
public:
    using Send = std::function<void(int team, std::string task)>;

    Dispatcher(const WorkSource& source, int teams, Send send)
        : source_(source), teams_(teams), send_(std::move(send)) {}

    void start() {
        for (int team = 0; team < std::ssize(teams_) && source_.waiting() > 0; ++team) {
            teams_[team].task_began = Clock::now();
            assign(team);
        }
    }

    void answer(int team, const std::optional<std::string>& outcome, bool assign_more) {
        TeamState& state = teams_[team];
        const bool was_short = seconds_since(state.task_began) < short_task_seconds;
        state.task_began = Clock::now();
        --state.tasks;
        --unanswered_;
        if (outcome) {
            source_.collect(*outcome);
        }
        if (assign_more && state.tasks == 0 && source_.waiting() > 0) {
            assign(team);
        }
        if (assign_more && was_short && team != 0 &&
            source_.waiting() > tail_tasks_per_team * std::ssize(teams_)) {
            assign(team);
        }
    }

    [[nodiscard]] bool all_answered() const { return unanswered_ == 0; }

private:
    struct TeamState {
        int tasks = 0;
        Clock::time_point task_began;
    };

    void assign(int team) {
        ++teams_[team].tasks;
        ++unanswered_;
        send_(team, source_.take());
    }

    const WorkSource& source_;
    std::vector<TeamState> teams_;
    Send send_;
    int unanswered_ = 0;
};

class QueueRank {
public:
    QueueRank(const boost::mpi::communicator& world, int team_size, const WorkSource& source,
              const std::function<bool()>& stop_requested)
        : mailbox_(world), team_(world.split(world.rank() / team_size)), rank_(world.rank()),
          team_size_(team_size), source_(source), stop_requested_(stop_requested) {
        if (rank_ == 0) {
            dispatcher_.emplace(source, world.size() / team_size,
                                [this](int team, std::string task) {
                                    deliver_task(team * team_size_, std::move(task));
                                });
        }
    }

    bool run(const Work& work) {
        if (dispatcher_) {
            dispatcher_->start();
        }
        while (await_task()) {
            const std::string task = std::move(tasks_.front());
            tasks_.pop_front();
            if (team_.rank() == 0) {
                lead(work, task);
            } else {
                work(team_, task, [this] { return poll(); });
            }
        }
        if (dispatcher_) {
            send_to_all_others(QueueTag::finish);
        }
        mailbox_.close([](const Message&) {}, {});
        return stopping_;
    }

private:
    void send(int destination, QueueTag tag, std::string bytes = {}) {
        mailbox_.send(destination, static_cast<int>(tag), std::move(bytes));
    }

    void send_to_all_others(QueueTag tag) {
        for (int rank = 1; rank < mailbox_.ranks().size(); ++rank) {
            send(rank, tag);
        }
    }

    void deliver_task(int leader, std::string task) {
        if (leader == 0) {
            tasks_.push_back(std::move(task));
        } else {
            send(leader, QueueTag::task, std::move(task));
        }
    }

    bool await_task() {
        wait_until([&] {
            poll();
            return !tasks_.empty() || (dispatcher_ ? dispatcher_->all_answered() : finished_);
        });
        return !tasks_.empty();
    }

    /// Only the leader decides whether a task starts: a team must never be left half inside one.
    void lead(const Work& work, const std::string& task) {
        std::optional<std::string> outcome;
        if (!stopping_) {
            for (int member = 1; member < team_size_; ++member) {
                send(rank_ + member, QueueTag::task, task);
            }
            outcome = work(team_, task, [this] { return poll(); });
        }
        if (stopping_) {
            outcome.reset();
        }
        if (dispatcher_) {
            accept_answer(0, outcome);
        } else {
            send(0, outcome ? QueueTag::outcome : QueueTag::dropped, outcome.value_or(""));
        }
    }

    void accept_answer(int leader, const std::optional<std::string>& outcome) {
        if (!outcome) {
            begin_stopping(true);
        }
        dispatcher_->answer(leader / team_size_, outcome, !stopping_);
    }

    void begin_stopping(bool tell_others) {
        if (!stopping_ && dispatcher_) {
            send_to_all_others(QueueTag::stop);
        } else if (!stopping_ && tell_others) {
            send(0, QueueTag::stop);
        }
        stopping_ = true;
    }

    void handle(Message message) {
        switch (static_cast<QueueTag>(message.tag)) {
        case QueueTag::task:
            tasks_.push_back(std::move(message.bytes));
            break;
        case QueueTag::outcome:
            accept_answer(message.source, std::move(message.bytes));
            break;
        case QueueTag::dropped:
            accept_answer(message.source, std::nullopt);
            break;
        case QueueTag::stop:
            begin_stopping(false);
            break;
        case QueueTag::finish:
            finished_ = true;
            break;
        }
    }

    /// Returns whether the queue is stopping.
    bool poll() {
        if (stop_requested_()) {
            begin_stopping(true);
        }
        // The bound lets rank 0 end its own task even while answers arrive without a pause.
        for (int count = 0; count < 2 * mailbox_.ranks().size(); ++count) {
            auto message = mailbox_.receive();
            if (!message) {
                break;
            }
            handle(std::move(*message));
        }
        if (dispatcher_) {
            source_.tick();
        }
        return stopping_;
    }

    Mailbox mailbox_;
    boost::mpi::communicator team_;
    int rank_;
    int team_size_;
    const WorkSource& source_;
    const std::function<bool()>& stop_requested_;
    std::optional<Dispatcher> dispatcher_;
    std::deque<std::string> tasks_;
    bool stopping_ = false;
    bool finished_ = false;
};

} // namespace

bool run_work_queue(const boost::mpi::communicator& world, int team_size, const WorkSource& source,
                    const Work& work, const std::function<bool()>& stop_requested) {
    if (team_size < 1 || team_size > world.size()) {
        throw std::invalid_argument("a team must have from one rank to all of them");
    }
    return QueueRank(world, team_size, source, stop_requested).run(work);
}

} // namespace flexshop
