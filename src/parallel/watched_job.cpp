#include "parallel/watched_job.hpp"

#include "flexshop/parallel/job.hpp"
#include "parallel/exit_status.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <future>
#include <thread>

namespace flexshop {
namespace {

/// Starting MPI on thousands of ranks can take minutes.
constexpr double timeouts_to_start = 15;

/// Ends the process unless it is destroyed in time, for the calls into MPI that cannot be given up.
/// The launcher then ends the other ranks.
class Watchdog {
public:
    Watchdog(double seconds, const char* what_hangs)
        : thread_([seconds, what_hangs, ended = end_.get_future()] {
              const std::chrono::duration<double> step(0.1);
              // Counting steps leaves out the time for which the job was suspended.
              for (double waited = 0; ended.wait_for(step) != std::future_status::ready;) {
                  if ((waited += step.count()) > seconds) {
                      fmt::print(stderr, "flexshop: {} within {:.0f} s; a rank may be frozen\n",
                                 what_hangs, seconds);
                      std::_Exit(1);
                  }
              }
          }) {}
    ~Watchdog() { end_.set_value(); }

private:
    std::promise<void> end_;
    std::jthread thread_;
};

int report_failure(const Exchange& exchange, const std::exception& error) {
    if (exchange.rank() == 0) {
        fmt::print(stderr, "flexshop: {}\n", error.what());
    }
    return exit_status_of(error);
}

int status_of_body(const std::function<int(Exchange&)>& body, Exchange& exchange) {
    try {
        return body(exchange);
    } catch (const std::exception& error) {
        if (!exchange.failed_together()) {
            throw;
        }
        return report_failure(exchange, error);
    }
}

} // namespace

int run_watched_job(const std::function<int(Exchange&)>& body) {
    const double timeout = usual_timeout();
    std::optional<Watchdog> watchdog(std::in_place, timeouts_to_start * timeout,
                                     "MPI did not start");
    return run_job([&](const boost::mpi::communicator& world) {
        Exchange exchange(world, timeout);
        watchdog.reset();
        const int status = status_of_body(body, exchange);
        std::fflush(nullptr);
        const bool in_order = exchange.close();
        watchdog.emplace(timeout, "MPI did not end");
        if (in_order) {
            return status;
        }
        if (exchange.rank() == 0) {
            fmt::print(stderr, "flexshop: {}, so the job ends by force\n",
                       describe_silence(exchange.lost_ranks()));
            world.abort(status);
        }
        for (;;) {
            // Rank 0's abort is on its way, and the watchdog is for the case that it is not.
            std::this_thread::sleep_for(std::chrono::seconds(1));
        }
    });
}

int conclude_on_rank_zero(Exchange& exchange, const std::function<int()>& task) {
    int status = 0;
    try {
        exchange.while_polling([&] { status = task(); });
    } catch (const std::exception& error) {
        return report_failure(exchange, error);
    }
    return status;
}

} // namespace flexshop
