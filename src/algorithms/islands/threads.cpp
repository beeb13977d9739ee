#include "algorithms/islands/threads.hpp"

#include "algorithms/islands/linked_island.hpp"

#include <atomic>
#include <condition_variable>
#include <mutex>
#include <thread>

namespace flexshop {
namespace {

/// Unwinds the islands that did not fail themselves.
struct OtherIslandFailed : std::exception {};

/// What the threads of a run have in common.
class PostOffice {
public:
    explicit PostOffice(int size) : boxes_(size) {}

    [[nodiscard]] int size() const { return static_cast<int>(boxes_.size()); }

    void deliver(int destination, Letter letter) {
        Box& box = boxes_[destination];
        const std::lock_guard lock(box.mutex);
        box.letters.push_back(std::move(letter));
        box.arrival.notify_one();
    }

    std::optional<Letter> collect(int rank) {
        if (failed_) {
            throw OtherIslandFailed();
        }
        Box& box = boxes_[rank];
        const std::lock_guard lock(box.mutex);
        if (box.letters.empty()) {
            return std::nullopt;
        }
        Letter letter = std::move(box.letters.front());
        box.letters.pop_front();
        return letter;
    }

    int count_waiting(int source, int destination) {
        Box& box = boxes_[destination];
        const std::lock_guard lock(box.mutex);
        return static_cast<int>(
            std::count_if(box.letters.begin(), box.letters.end(),
                          [&](const Letter& letter) { return letter.source == source; }));
    }

    void await_letter(int rank, std::chrono::milliseconds longest) {
        Box& box = boxes_[rank];
        std::unique_lock lock(box.mutex);
        box.arrival.wait_for(lock, longest, [&] { return !box.letters.empty(); });
    }

    /// Keeps the first exception of all threads.
    void guard(const std::function<void()>& task) {
        try {
            task();
        } catch (...) {
            if (!failed_.exchange(true)) {
                failure_ = std::current_exception();
            }
        }
    }

    /// Only once the threads have ended.
    void rethrow_failure() const {
        if (failure_) {
            std::rethrow_exception(failure_);
        }
    }

private:
    struct Box {
        std::mutex mutex;
        std::condition_variable arrival;
        std::deque<Letter> letters;
    };

    std::vector<Box> boxes_;
    std::atomic<bool> failed_ = false;
    std::exception_ptr failure_;
};

class ThreadLink final : public Link {
public:
    ThreadLink(PostOffice& office, int rank) : office_(office), rank_(rank) {}

    [[nodiscard]] int rank() const override { return rank_; }
    [[nodiscard]] int size() const override { return office_.size(); }

    void send(int destination, Letter letter) override {
        letter.source = rank_;
        office_.deliver(destination, std::move(letter));
    }
    [[nodiscard]] std::optional<Letter> receive() override { return office_.collect(rank_); }
    [[nodiscard]] int backlog(int destination) override {
        return office_.count_waiting(rank_, destination);
    }

    void wait_until(const std::function<bool()>& done) override {
        // Rank 0 also serves the caller's callbacks; the others only have to notice a failure.
        const std::chrono::milliseconds longest_sleep(rank_ == 0 ? 1 : 50);
        while (!done()) {
            office_.await_letter(rank_, longest_sleep);
        }
    }

private:
    PostOffice& office_;
    int rank_;
};

} // namespace

Result solve_on_threads(const Instance& instance, const Settings& settings,
                        const RunOptions& options) {
    PostOffice office(options.threads);
    const auto run_island = [&](int rank, const RunOptions& own_options) {
        ThreadLink link(office, rank);
        return LinkedIsland(link, instance, settings, own_options).run();
    };
    const RunOptions without_callbacks{options.start, options.initial, options.lower_bound};
    std::optional<Result> result;
    std::vector<std::thread> others;
    office.guard([&] {
        for (int rank = 1; rank < office.size(); ++rank) {
            others.emplace_back(
                [&, rank] { office.guard([&] { run_island(rank, without_callbacks); }); });
        }
        result = run_island(0, options);
    });
    for (std::thread& other : others) {
        other.join();
    }
    office.rethrow_failure();
    return std::move(result.value());
}

} // namespace flexshop
