#pragma once

#include "flexshop/experiment/task.hpp"

#include <condition_variable>
#include <exception>
#include <functional>
#include <mutex>
#include <stop_token>
#include <thread>
#include <vector>

namespace flexshop {

/// Stores outcomes on a thread of its own, so that neither the search nor the queue waits for a
/// disk. All that arrive during one call of `store` share the next. The destructor stores what is
/// left, and ignores a failure to do so.
class Recorder {
public:
    using Store = std::function<void(const std::vector<RunOutcome>&)>;

    explicit Recorder(Store store);

    /// Waits only if the disk has fallen far behind. Throws like `check`.
    void submit(RunOutcome outcome);
    /// Throws what `store` threw, if it did. Nothing is stored after that.
    void check();
    /// Returns once everything is stored. Throws like `check`.
    void close();

private:
    void store_until(const std::stop_token& closing);

    Store store_;
    std::mutex mutex_;
    std::condition_variable_any changed_;
    std::vector<RunOutcome> pending_;
    std::exception_ptr failure_;
    std::jthread thread_;
};

} // namespace flexshop
