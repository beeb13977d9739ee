#pragma once

#include "flexshop/experiment/experiment.hpp"
#include "flexshop/search/monitor.hpp"

#include <string>

namespace flexshop::cli {

/// Such as "45 s" or "2 h 05 min".
[[nodiscard]] std::string format_duration(double seconds);

/// Shows runs done and time left on standard error.
class ExperimentProgress {
public:
    enum class Style { none, lines, bar };

    /// A bar on a terminal, and lines anywhere else.
    [[nodiscard]] static Style detect_style();

    ExperimentProgress(const Experiment& experiment, int ranks, Style style);

    /// Cheap unless it is time to print.
    void update(const Experiment& experiment);
    void finish();

private:
    void show(std::optional<double> seconds_left);

    std::int64_t total_runs_;
    std::int64_t runs_done_;
    int ranks_;
    Style style_;
    Clock::time_point start_ = Clock::now();
    double shown_at_ = 0;
    std::int64_t shown_runs_;
};

} // namespace flexshop::cli
