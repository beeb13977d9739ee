#include "algorithms/islands/threads.hpp"

#include "algorithms/islands/linked_island.hpp"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <thread>

namespace flexshop {
namespace {

/// Unwinds the islands that did not fail themselves.
struct OtherIslandFailed : std::exception {};

struct Inbox {
    std::mutex mutex;
    std::condition_variable arrival;
    std::deque<IslandMessage> messages;
};

class ThreadLink final : public Link {
public:
    /// The inboxes go by rank. Once another thread has `failed`, receiving throws.
    ThreadLink(std::vector<Inbox>& inboxes, const std::atomic<bool>& failed, int rank)
        : inboxes_(inboxes), own_(inboxes[rank]), failed_(failed), rank_(rank) {}

    [[nodiscard]] int rank() const override { return rank_; }
    [[nodiscard]] int size() const override { return static_cast<int>(inboxes_.size()); }

    void send(int destination, IslandMessage message) override {
        message.source = rank_;
        Inbox& inbox = inboxes_[destination];
        const std::lock_guard lock(inbox.mutex);
        inbox.messages.push_back(std::move(message));
        inbox.arrival.notify_one();
    }

    [[nodiscard]] std::optional<IslandMessage> receive() override {
        if (failed_) {
            throw OtherIslandFailed();
        }
        const std::lock_guard lock(own_.mutex);
        if (own_.messages.empty()) {
            return std::nullopt;
        }
        IslandMessage message = std::move(own_.messages.front());
        own_.messages.pop_front();
        return message;
    }

    [[nodiscard]] int backlog(int destination) override {
        Inbox& inbox = inboxes_[destination];
        const std::lock_guard lock(inbox.mutex);
        return static_cast<int>(std::ranges::count(inbox.messages, rank_, &IslandMessage::source));
    }

    void wait_until(const std::function<bool()>& done) override {
        // Rank 0 also serves the caller's callbacks; the others only have to notice a failure.
        const std::chrono::milliseconds longest_sleep(rank_ == 0 ? 1 : 50);
        while (!done()) {
            std::unique_lock lock(own_.mutex);
            own_.arrival.wait_for(lock, longest_sleep, [&] { return !own_.messages.empty(); });
        }
    }

private:
    std::vector<Inbox>& inboxes_;
    Inbox& own_;
    const std::atomic<bool>& failed_;
    int rank_;
};

} // namespace

Result solve_on_threads(const Instance& instance, const Settings& settings,
                        const RunOptions& options) {
    std::vector<Inbox> inboxes(options.threads);
    std::atomic<bool> failed = false;
    std::exception_ptr first_failure;
    const auto guard = [&](const std::function<void()>& task) {
        try {
            task();
        } catch (...) {
            if (!failed.exchange(true)) {
                first_failure = std::current_exception();
            }
        }
    };
    const auto run_island = [&](int rank, const RunOptions& own_options) {
        ThreadLink link(inboxes, failed, rank);
        return LinkedIsland(link, instance, settings, own_options).run();
    };
    const RunOptions without_callbacks{.start = options.start,
                                       .initial = options.initial,
                                       .lower_bound = options.lower_bound,
                                       .begin_proof = options.begin_proof};
    std::optional<Result> result;
    std::vector<std::thread> others;
    guard([&] {
        for (int rank = 1; rank < options.threads; ++rank) {
            others.emplace_back([&, rank] { guard([&] { run_island(rank, without_callbacks); }); });
        }
        result = run_island(0, options);
    });
    for (std::thread& other : others) {
        other.join();
    }
    if (first_failure) {
        std::rethrow_exception(first_failure);
    }
    return std::move(result.value());
}

} // namespace flexshop
