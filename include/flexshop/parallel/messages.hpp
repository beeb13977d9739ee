#pragma once

#include <boost/mpi/communicator.hpp>

#include <functional>
#include <list>
#include <optional>
#include <string>
#include <vector>

namespace flexshop {

/// Polls until `done`, sleeping between tries once the wait is no longer short: a rank that is
/// blocked inside MPI spins at full speed.
void wait_until(const std::function<bool()>& done);

/// Collective: rank 0's `bytes` on every rank.
[[nodiscard]] std::string broadcast_bytes(const boost::mpi::communicator& ranks, std::string bytes);

/// Collective: every rank's `bytes`, by rank. Calls `while_waiting` until all have arrived.
[[nodiscard]] std::vector<std::string> all_gather_bytes(const boost::mpi::communicator& ranks,
                                                        const std::string& bytes,
                                                        const std::function<void()>& while_waiting);

struct Message {
    int source = 0;
    int tag = 0;
    std::string bytes;
};

/// Messages of plain bytes that block neither sender nor receiver, on a private copy of a
/// communicator. Messages between two ranks arrive in the order sent.
class Mailbox {
public:
    /// Collective.
    explicit Mailbox(const boost::mpi::communicator& ranks);
    Mailbox(Mailbox&&) = default;
    Mailbox& operator=(Mailbox&&) = default;
    ~Mailbox();

    [[nodiscard]] const boost::mpi::communicator& ranks() const { return ranks_; }

    void send(int destination, int tag, std::string bytes);
    /// The next message that has arrived, if any.
    [[nodiscard]] std::optional<Message> receive();
    /// How many messages `destination` has not yet taken.
    [[nodiscard]] int backlog(int destination);

    /// Collective: hands every message still on its way to `handle`, which must not send, and
    /// returns once no rank has any left.
    void close(const std::function<void(Message)>& handle,
               const std::function<void()>& while_waiting);

private:
    struct Transfer {
        int peer;
        int tag;
        std::string bytes;
        MPI_Request request;
    };

    /// Begins to receive a message, if one has been announced.
    bool accept();
    void forget_delivered();

    boost::mpi::communicator ranks_;
    std::list<Transfer> outgoing_;
    std::list<Transfer> incoming_;
};

} // namespace flexshop
