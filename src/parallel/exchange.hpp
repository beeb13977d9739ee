#pragma once

#include "flexshop/parallel/messages.hpp"
#include "parallel/failure_detector.hpp"

#include <deque>
#include <map>

namespace flexshop {

/// All traffic between the ranks of a job, in numbered channels. Unlike MPI's collectives, none of
/// its waits outlasts a rank that has frozen: rank 0 gives up on such a rank, and the others throw
/// if it is rank 0 itself. A rank counts as alive for as long as it polls.
class Exchange {
public:
    /// Negative numbers are for uses that last; see `forget_before`.
    using Channel = std::int64_t;
    /// The exchange's own channels lie between this and 0.
    static constexpr Channel first_lasting_channel = -16;

    /// Collective. `timeout` is the seconds of silence after which a rank is given up on.
    explicit Exchange(const boost::mpi::communicator& ranks, double timeout = usual_timeout());

    [[nodiscard]] int rank() const { return rank_; }
    [[nodiscard]] int size() const { return size_; }

    void send(int destination, Channel channel, int tag, std::string bytes = {});
    void send_to_others(Channel channel, int tag, const std::string& bytes = {});
    /// The next message of the channel, from those that the last poll has found.
    [[nodiscard]] std::optional<Message> take(Channel channel);
    /// Waits for the next message of the channel.
    [[nodiscard]] Message await(Channel channel);
    [[nodiscard]] int backlog(int destination) { return mailbox_.backlog(destination); }
    /// Drops what has come late on the channels from 0 up to this one.
    void forget_before(Channel channel);

    /// Receives, and keeps up the signs of life.
    void poll();
    /// Polls until `done`, and gives up on silent ranks meanwhile.
    void wait_until(const std::function<bool()>& done);
    /// Only rank 0 can; the others do nothing.
    void give_up_on_silent_ranks();
    [[nodiscard]] const std::vector<int>& lost_ranks() const { return detector_.lost_ranks(); }
    /// Runs a task that cannot poll on another thread, so that this rank is not taken for dead.
    void while_polling(const std::function<void()>& task);

    /// These three are collective, and are for a job's start. A rank that misses a broadcast makes
    /// the next gather throw on rank 0.
    [[nodiscard]] std::string broadcast(std::string bytes);
    /// Rank 0 gets every rank's `bytes`, in any order.
    [[nodiscard]] std::vector<std::string> gather(std::string bytes);
    /// If the task throws, so does every rank, with the same message.
    void on_rank_zero(const std::function<void()>& task);
    /// Whether that has happened, which leaves the exchange fit to close.
    [[nodiscard]] bool failed_together() const { return failed_together_; }

    /// Collective. Returns false if a rank is lost: MPI cannot then end in order. Otherwise it
    /// leaves no message behind.
    [[nodiscard]] bool close();

private:
    Mailbox mailbox_;
    int rank_;
    int size_;
    FailureDetector detector_;
    std::map<Channel, std::deque<Message>> channels_;
    bool failed_together_ = false;
};

} // namespace flexshop
