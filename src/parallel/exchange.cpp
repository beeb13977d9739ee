#include "parallel/exchange.hpp"

#include "flexshop/model/error.hpp"
#include "flexshop/parallel/wire.hpp"
#include "parallel/exit_status.hpp"

#include <fmt/format.h>

#include <future>

namespace flexshop {
namespace {

enum OwnChannel : std::int8_t {
    ping_channel = -1,
    broadcast_channel = -2,
    gather_channel = -3,
    closing_channel = -4,
};

} // namespace

Exchange::Exchange(const boost::mpi::communicator& ranks, double timeout)
    : mailbox_(ranks), rank_(ranks.rank()), size_(ranks.size()),
      detector_(rank_ == 0 ? size_ : 1, timeout) {}

void Exchange::send(int destination, Channel channel, int tag, std::string bytes) {
    // The channel ends the message, as MPI promises too few tags.
    bytes += fmt::format(" {}", channel);
    mailbox_.send(destination, tag, std::move(bytes));
}

void Exchange::send_to_others(Channel channel, int tag, const std::string& bytes) {
    for (int other = 1; other < size_; ++other) {
        send(other, channel, tag, bytes);
    }
}

std::optional<Message> Exchange::take(Channel channel) {
    const auto found = channels_.find(channel);
    if (found == channels_.end() || found->second.empty()) {
        return std::nullopt;
    }
    Message message = std::move(found->second.front());
    found->second.pop_front();
    return message;
}

Message Exchange::await(Channel channel) {
    std::optional<Message> message;
    wait_until([&] { return (message = take(channel)).has_value(); });
    return std::move(*message);
}

void Exchange::forget_before(Channel channel) {
    channels_.erase(channels_.lower_bound(0), channels_.lower_bound(channel));
}

void Exchange::poll() {
    detector_.listen_until(Clock::now());
    while (auto message = mailbox_.receive()) {
        detector_.hear(message->source);
        const std::size_t length = message->bytes.rfind(' ');
        const Channel channel = std::stoll(message->bytes.substr(length));
        message->bytes.resize(length);
        if (channel != ping_channel) {
            channels_[channel].push_back(std::move(*message));
        } else if (rank_ == 0) {
            send(message->source, ping_channel, 0, wire::pack(detector_.findings()));
        } else {
            detector_.learn(wire::unpack_numbers(message->bytes));
        }
    }
    if (rank_ != 0 && detector_.take_due_ping()) {
        send(0, ping_channel, 0);
    }
}

void Exchange::give_up_on_silent_ranks() {
    if (rank_ == 0 && detector_.give_up_on_silent_ranks()) {
        send_to_others(ping_channel, 0, wire::pack(detector_.findings()));
    }
}

void Exchange::wait_until(const std::function<bool()>& done) {
    flexshop::wait_until([&] {
        poll();
        if (done()) {
            return true;
        }
        give_up_on_silent_ranks();
        if (rank_ != 0 && detector_.is_silent(0)) {
            throw std::runtime_error(
                fmt::format("{}; what it had written stands", describe_silence({0})));
        }
        return false;
    });
}

void Exchange::while_polling(const std::function<void()>& task) {
    auto done = std::async(std::launch::async, task);
    while (done.wait_for(std::chrono::microseconds(200)) != std::future_status::ready) {
        poll();
    }
    done.get();
}

std::string Exchange::broadcast(std::string bytes) {
    if (rank_ != 0) {
        bytes = await(broadcast_channel).bytes;
    }
    // A binary tree keeps each rank's peers few.
    for (const int child : {2 * rank_ + 1, 2 * rank_ + 2}) {
        if (child < size_) {
            send(child, broadcast_channel, 0, bytes);
        }
    }
    return bytes;
}

std::vector<std::string> Exchange::gather(std::string bytes) {
    if (rank_ != 0) {
        send(0, gather_channel, 0, std::move(bytes));
        return {};
    }
    std::vector<std::string> parts{std::move(bytes)};
    wait_until([&] {
        if (!lost_ranks().empty()) {
            throw std::runtime_error(describe_silence(lost_ranks()) + " before the work began");
        }
        while (auto message = take(gather_channel)) {
            parts.push_back(std::move(message->bytes));
        }
        return std::ssize(parts) == size_;
    });
    return parts;
}

void Exchange::on_rank_zero(const std::function<void()>& task) {
    // If the task throws: the digit of the exit status, and then the message.
    std::string failure;
    try {
        if (rank_ == 0) {
            while_polling(task);
        }
    } catch (const std::exception& error) {
        failure = std::to_string(exit_status_of(error)) + error.what();
    }
    failure = broadcast(std::move(failure));
    failed_together_ = !failure.empty();
    if (failure.starts_with('2')) {
        throw InputError(failure.substr(1));
    }
    if (failed_together_) {
        throw std::runtime_error(failure.substr(1));
    }
}

bool Exchange::close() {
    if (rank_ == 0) {
        int present = 1;
        wait_until([&] {
            while (take(closing_channel)) {
                ++present;
            }
            return present == size_ || !lost_ranks().empty();
        });
        send_to_others(closing_channel, 0);
    } else {
        send(0, closing_channel, 0);
        static_cast<void>(await(closing_channel));
    }
    if (!lost_ranks().empty()) {
        return false;
    }
    detector_.hear(0);
    mailbox_.close([](const Message&) {},
                   [&] {
                       detector_.listen_until(Clock::now());
                       if (detector_.is_silent(0)) {
                           throw std::runtime_error("a rank fell silent as the job ended");
                       }
                   });
    return true;
}

} // namespace flexshop
