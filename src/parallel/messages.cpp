#include "flexshop/parallel/messages.hpp"

#include "flexshop/search/monitor.hpp"

#include <boost/mpi/exception.hpp>

#include <algorithm>
#include <limits>
#include <stdexcept>
#include <thread>

namespace flexshop {
namespace {

int message_length(std::size_t bytes) {
    if (bytes > std::numeric_limits<int>::max()) {
        throw std::runtime_error("a message between ranks would exceed 2 GB");
    }
    return static_cast<int>(bytes);
}

bool has_completed(MPI_Request& request) {
    int done = 0;
    BOOST_MPI_CHECK_RESULT(MPI_Test, (&request, &done, MPI_STATUS_IGNORE));
    return done != 0;
}

void await_request(MPI_Request& request, const std::function<void()>& while_waiting = {}) {
    wait_until([&] {
        if (while_waiting) {
            while_waiting();
        }
        return has_completed(request);
    });
}

} // namespace

void wait_until(const std::function<bool()>& done) {
    constexpr double short_wait_seconds = 0.0005;
    const auto start = Clock::now();
    while (!done()) {
        if (seconds_since(start) < short_wait_seconds) {
            std::this_thread::yield();
        } else {
            std::this_thread::sleep_for(std::chrono::microseconds(100));
        }
    }
}

// Boost.MPI has no non-blocking collectives and no synchronous send, hence the C calls.

std::string broadcast_bytes(const boost::mpi::communicator& ranks, std::string bytes) {
    int length = message_length(bytes.size());
    MPI_Request request = MPI_REQUEST_NULL;
    BOOST_MPI_CHECK_RESULT(MPI_Ibcast, (&length, 1, MPI_INT, 0, ranks, &request));
    await_request(request);
    bytes.resize(length);
    BOOST_MPI_CHECK_RESULT(MPI_Bcast, (bytes.data(), length, MPI_CHAR, 0, ranks));
    return bytes;
}

std::vector<std::string> all_gather_bytes(const boost::mpi::communicator& ranks,
                                          const std::string& bytes,
                                          const std::function<void()>& while_waiting) {
    const int length = message_length(bytes.size());
    std::vector<int> lengths(ranks.size());
    MPI_Request request = MPI_REQUEST_NULL;
    BOOST_MPI_CHECK_RESULT(MPI_Iallgather,
                           (&length, 1, MPI_INT, lengths.data(), 1, MPI_INT, ranks, &request));
    await_request(request, while_waiting);

    std::vector<int> offsets{0};
    for (const int each : lengths) {
        offsets.push_back(message_length(static_cast<std::size_t>(offsets.back()) + each));
    }
    std::string joined(offsets.back(), '\0');
    BOOST_MPI_CHECK_RESULT(MPI_Iallgatherv,
                           (bytes.data(), length, MPI_CHAR, joined.data(), lengths.data(),
                            offsets.data(), MPI_CHAR, ranks, &request));
    await_request(request, while_waiting);

    std::vector<std::string> parts;
    for (std::size_t rank = 0; rank < lengths.size(); ++rank) {
        parts.push_back(joined.substr(offsets[rank], lengths[rank]));
    }
    return parts;
}

Mailbox::Mailbox(const boost::mpi::communicator& ranks)
    : ranks_(ranks, boost::mpi::comm_duplicate) {}

Mailbox::~Mailbox() {
    // MPI may still touch the bytes of transfers to and from a rank that fell silent.
    static std::list<Transfer> abandoned;
    abandoned.splice(abandoned.end(), outgoing_);
    abandoned.splice(abandoned.end(), incoming_);
}

void Mailbox::send(int destination, int tag, std::string bytes) {
    Transfer& message =
        outgoing_.emplace_back(Transfer{destination, tag, std::move(bytes), MPI_REQUEST_NULL});
    // A synchronous send completes only once it is received, which backlog and close rely on.
    BOOST_MPI_CHECK_RESULT(MPI_Issend, (message.bytes.data(), message_length(message.bytes.size()),
                                        MPI_CHAR, destination, tag, ranks_, &message.request));
}

bool Mailbox::accept() {
    const auto status = ranks_.iprobe();
    if (!status) {
        return false;
    }
    const int length = status->count<char>().value();
    Transfer& message = incoming_.emplace_back(
        Transfer{status->source(), status->tag(), std::string(length, '\0'), MPI_REQUEST_NULL});
    // A long message needs its sender until the end, and that may freeze half way.
    BOOST_MPI_CHECK_RESULT(MPI_Irecv, (message.bytes.data(), length, MPI_CHAR, message.peer,
                                       message.tag, ranks_, &message.request));
    return true;
}

std::optional<Message> Mailbox::receive() {
    // A probe looks before it makes progress, so only a second one sees what has just arrived.
    if (!accept()) {
        forget_delivered();
        accept();
    }
    std::vector<int> unfinished_senders;
    for (auto next = incoming_.begin(); next != incoming_.end(); ++next) {
        if (std::count(unfinished_senders.begin(), unfinished_senders.end(), next->peer) == 0 &&
            has_completed(next->request)) {
            Message message{next->peer, next->tag, std::move(next->bytes)};
            incoming_.erase(next);
            return message;
        }
        unfinished_senders.push_back(next->peer);
    }
    return std::nullopt;
}

int Mailbox::backlog(int destination) {
    return static_cast<int>(
        std::count_if(outgoing_.begin(), outgoing_.end(), [&](Transfer& message) {
            return message.peer == destination && !has_completed(message.request);
        }));
}

void Mailbox::forget_delivered() {
    outgoing_.remove_if([](Transfer& message) { return has_completed(message.request); });
}

void Mailbox::close(const std::function<void(Message)>& handle,
                    const std::function<void()>& while_waiting) {
    const auto drain = [&] {
        while (auto message = receive()) {
            handle(std::move(*message));
        }
        if (while_waiting) {
            while_waiting();
        }
    };
    // A rank enters the barrier once all that it sent is received, so past it nothing is left.
    wait_until([&] {
        drain();
        return outgoing_.empty();
    });
    MPI_Request barrier = MPI_REQUEST_NULL;
    BOOST_MPI_CHECK_RESULT(MPI_Ibarrier, (ranks_, &barrier));
    await_request(barrier, drain);
    wait_until([&] {
        drain();
        return incoming_.empty();
    });
}

} // namespace flexshop
