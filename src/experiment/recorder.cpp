#include "experiment/recorder.hpp"

namespace flexshop {
namespace {

constexpr std::size_t most_pending_outcomes = 4096;

} // namespace

Recorder::Recorder(Store store)
    : store_(std::move(store)), thread_([this] { store_until_closed(); }) {}

Recorder::~Recorder() {
    join();
}

void Recorder::submit(RunOutcome outcome) {
    {
        std::unique_lock lock(mutex_);
        changed_.wait(lock, [&] { return pending_.size() < most_pending_outcomes || failed_; });
        pending_.push_back(std::move(outcome));
    }
    changed_.notify_all();
    check();
}

void Recorder::check() {
    if (failed_) {
        std::rethrow_exception(failure_);
    }
}

void Recorder::close() {
    join();
    check();
}

void Recorder::join() {
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    changed_.notify_all();
    if (thread_.joinable()) {
        thread_.join();
    }
}

void Recorder::store_until_closed() {
    try {
        while (true) {
            std::vector<RunOutcome> batch;
            {
                std::unique_lock lock(mutex_);
                changed_.wait(lock, [&] { return closing_ || !pending_.empty(); });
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
        failed_ = true;
        changed_.notify_all();
    }
}

} // namespace flexshop
