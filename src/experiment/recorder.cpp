#include "experiment/recorder.hpp"

namespace flexshop {
namespace {

constexpr std::size_t most_pending_outcomes = 4096;

} // namespace

Recorder::Recorder(Store store)
    : store_(std::move(store)),
      thread_([this](const std::stop_token& closing) { store_until(closing); }) {}

void Recorder::submit(RunOutcome outcome) {
    {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return pending_.size() < most_pending_outcomes || failure_; });
        pending_.push_back(std::move(outcome));
    }
    changed_.notify_all();
    check();
}

void Recorder::check() {
    const std::lock_guard lock(mutex_);
    if (failure_) {
        std::rethrow_exception(failure_);
    }
}

void Recorder::close() {
    if (thread_.request_stop()) {
        thread_.join();
    }
    check();
}

void Recorder::store_until(const std::stop_token& closing) {
    try {
        while (true) {
            std::vector<RunOutcome> batch;
            {
                std::unique_lock lock(mutex_);
                changed_.wait(lock, closing, [&] { return !pending_.empty(); });
                batch.swap(pending_);
            }
            if (batch.empty()) {
                return;
            }
            changed_.notify_all();
            store_(batch);
        }
    } catch (...) {
        const std::lock_guard lock(mutex_);
        failure_ = std::current_exception();
        changed_.notify_all();
    }
}

} // namespace flexshop
