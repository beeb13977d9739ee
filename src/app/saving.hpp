#pragma once

#include "app/request.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/io/result_file.hpp"

#include <future>
#include <limits>

namespace flexshop::app {

/// Both throw InputError for a wrong path, and std::runtime_error if writing fails.
void save_result(const std::string& path, const Problem& problem, const Result& result);
void save_chart(const std::string& path, const Problem& problem, const Result& result);

/// Decides when a better schedule is worth saving: at most once a second, and so seldom that
/// saving takes a small share of the run.
class CheckpointPolicy {
public:
    [[nodiscard]] bool is_due(double seconds, Time makespan) const {
        const double waited = seconds - started_;
        // Such leaps are few, and a first rough schedule should not stay on disk for long.
        const bool leap = makespan < saved_ - saved_ / 20;
        return makespan < saved_ && waited >= least_interval &&
               (leap || waited * most_share >= cost_);
    }

    void start(double seconds, Time makespan) {
        started_ = seconds;
        saved_ = makespan;
    }
    /// `cost` is in seconds of a processor.
    void finish(double cost) { cost_ = cost; }
    /// The disk may have room again by the next try.
    void fail() { saved_ = std::numeric_limits<Time>::max(); }

private:
    static constexpr double least_interval = 1;
    static constexpr double most_share = 0.025;

    double started_ = -least_interval;
    double cost_ = 0;
    Time saved_ = std::numeric_limits<Time>::max();
};

struct Destinations {
    Text result, gantt;
};

/// Keeps the files of a search: checkpoints while it runs, and then its result and chart.
class ResultSaver {
public:
    /// Checks the destinations, which must not be `input`. Checkpoints record `time_limit`.
    ResultSaver(const Problem& problem, Destinations destinations, const std::string& input,
                std::optional<double> time_limit);

    /// Saves an improvement if that is due. Only the first failure is warned of.
    void update(const Progress& progress, const Warn& warn);
    /// Calls `announce` once the result is written, or has failed to be, and before the chart.
    /// After a failure it tries the temporary folder, and throws.
    void finish(const Result& result, const std::function<void()>& announce) const;

    [[nodiscard]] std::string fingerprint() const;

private:
    const Problem& problem_;
    Destinations destinations_;
    std::optional<double> time_limit_;
    std::optional<ResultWriter> writer_;
    CheckpointPolicy policy_;
    /// Written on another thread, so that a slow disk holds up neither the search nor its messages.
    /// Gives the seconds of processor time that it took.
    std::future<double> checkpoint_;
    bool warned_ = false;
};

} // namespace flexshop::app
