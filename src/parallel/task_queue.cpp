#include "parallel/task_queue.hpp"

#include "parallel/dispatcher.hpp"

#include <limits>
#include <stdexcept>

namespace flexshop {
namespace {

/// Rank 0 sends a task to a team's leader, which passes it on to the team and later answers with
/// one `outcome` or `dropped`. Once every task is answered, rank 0 sends `finish` to all.
enum class QueueTag { task, outcome, dropped, stop, finish };

/// No queue has more tasks than this, so the channels of its runs stay below the next queue's.
constexpr std::int64_t channels_per_round = std::int64_t{1} << 40U;

struct TeamBroken : std::exception {};

class QueueRank {
public:
    QueueRank(Exchange& exchange, int round, int team_size, const WorkSource& source,
              const std::function<bool()>& stop_requested)
        : exchange_(exchange),
          channel_(Exchange::first_lasting_channel - 1 - round), team_{exchange.rank() / team_size *
                                                                           team_size,
                                                                       team_size,
                                                                       round * channels_per_round},
          source_(source), stop_requested_(stop_requested) {
        if (exchange.rank() == 0) {
            dispatcher_.emplace(source, team_count(), [this](int team, const std::string& task) {
                deliver_task(team * team_.size, task);
            });
        }
    }

    bool run(const TeamWork& work) {
        note_losses();
        if (dispatcher_) {
            dispatcher_->occupy_idle_teams();
        }
        while (await_task()) {
            const std::string task = std::move(tasks_.front());
            tasks_.pop_front();
            try {
                if (exchange_.rank() == team_.first_rank) {
                    lead(work, task);
                } else {
                    join_in(work, task);
                }
            } catch (const TeamBroken&) {
                // Rank 0 has already given the task to another team.
            }
        }
        if (dispatcher_) {
            send_to_others(QueueTag::finish);
        }
        return stopping_;
    }

private:
    [[nodiscard]] int team_count() const { return exchange_.size() / team_.size; }

    void send(int destination, QueueTag tag, std::string bytes = {}) {
        exchange_.send(destination, channel_, static_cast<int>(tag), std::move(bytes));
    }

    void send_to_others(QueueTag tag) { exchange_.send_to_others(channel_, static_cast<int>(tag)); }

    void deliver_task(int leader, const std::string& task) {
        if (leader == 0) {
            tasks_.push_back(task);
        } else {
            send(leader, QueueTag::task, task);
        }
    }

    bool await_task() {
        const auto has_task = [&] { return !tasks_.empty() && !broken_; };
        exchange_.wait_until([&] {
            poll();
            return has_task() || (dispatcher_ ? dispatcher_->all_answered() : finished_);
        });
        return has_task();
    }

    std::optional<std::string> join_in(const TeamWork& work, const std::string& task) {
        ++team_.channel;
        return work(team_, task, [this] {
            poll();
            if (broken_) {
                throw TeamBroken();
            }
            return stopping_;
        });
    }

    /// Only the leader decides whether a task starts: a team must never be left half inside one.
    void lead(const TeamWork& work, const std::string& task) {
        std::optional<std::string> outcome;
        if (!stopping_) {
            for (int member = 1; member < team_.size; ++member) {
                send(team_.first_rank + member, QueueTag::task, task);
            }
            outcome = join_in(work, task);
        }
        note_losses();
        if (broken_) {
            return;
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
        dispatcher_->answer(leader / team_.size, outcome);
    }

    void begin_stopping(bool tell_others) {
        if (!stopping_ && dispatcher_) {
            dispatcher_->stop_assigning();
            send_to_others(QueueTag::stop);
        } else if (!stopping_ && tell_others) {
            send(0, QueueTag::stop);
        }
        stopping_ = true;
    }

    void note_losses() {
        const std::vector<int>& lost_ranks = exchange_.lost_ranks();
        if (std::exchange(losses_noted_, lost_ranks.size()) == lost_ranks.size()) {
            return;
        }
        for (const int lost : lost_ranks) {
            const int team = lost / team_.size;
            broken_ = broken_ || team * team_.size == team_.first_rank;
            if (dispatcher_ && team < team_count()) {
                dispatcher_->drop_team(team);
            }
        }
        if (dispatcher_) {
            dispatcher_->occupy_idle_teams();
        }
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

    void poll() {
        if (stop_requested_()) {
            begin_stopping(true);
        }
        exchange_.poll();
        exchange_.give_up_on_silent_ranks();
        note_losses();
        while (auto message = exchange_.take(channel_)) {
            handle(std::move(*message));
        }
        if (dispatcher_) {
            source_.tick();
        }
    }

    Exchange& exchange_;
    Exchange::Channel channel_;
    TeamRanks team_;
    const WorkSource& source_;
    const std::function<bool()>& stop_requested_;
    std::optional<Dispatcher> dispatcher_;
    std::deque<std::string> tasks_;
    std::size_t losses_noted_ = 0;
    /// Whether this rank's team has lost a rank.
    bool broken_ = false;
    bool stopping_ = false;
    bool finished_ = false;
};

} // namespace

bool run_task_queue(Exchange& exchange, int round, int team_size, const WorkSource& source,
                    const TeamWork& work, const std::function<bool()>& stop_requested) {
    return QueueRank(exchange, round, team_size, source, stop_requested).run(work);
}

bool run_work_queue(const boost::mpi::communicator& world, int team_size, const WorkSource& source,
                    const Work& work, const std::function<bool()>& stop_requested) {
    if (team_size < 1 || team_size > world.size()) {
        throw std::invalid_argument("a team must have from one rank to all of them");
    }
    // Work on a communicator could not be taken from a silent team, so the timeout has no end.
    Exchange exchange(world, std::numeric_limits<double>::infinity());
    const boost::mpi::communicator team = world.split(world.rank() / team_size);
    const bool stopped = run_task_queue(
        exchange, 0, team_size, source,
        [&](const TeamRanks&, const std::string& task, const std::function<bool()>& interrupted) {
            return work(team, task, interrupted);
        },
        stop_requested);
    static_cast<void>(exchange.close());
    return stopped;
}

} // namespace flexshop
