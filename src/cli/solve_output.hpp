#pragma once

#include "cli/checkpoint_pace.hpp"
#include "flexshop/algorithms/solve.hpp"
#include "flexshop/io/result_file.hpp"

#include <future>
#include <limits>
#include <optional>
#include <string>

namespace flexshop::cli {

/// Everything that rank 0 prints and writes for `solve`.
class SolveOutput {
public:
    struct Destinations {
        std::optional<std::string> result;
        std::optional<std::string> gantt;
        bool quiet = false;
    };

    /// Results record `time_limit`, which is the user's; the search may have had less.
    SolveOutput(const Problem& problem, Destinations destinations,
                std::optional<double> time_limit);

    /// `host` is what runs an island, such as "rank".
    void announce(const Settings& settings, int islands, std::string_view host) const;
    /// Shows an improvement and saves it, each at a limited rate.
    void update(const Progress& progress);
    /// Writes the files and prints the summary. Throws if a file cannot be written.
    void conclude(Result result);

private:
    /// Lets a falling value through at most once in `interval` seconds.
    struct Throttle {
        double interval;
        double next_seconds = 0;
        Time makespan = std::numeric_limits<Time>::max();

        bool passes(const Progress& progress);
    };

    void start_checkpoint(const ResultWriter& writer, const Progress& progress);
    void await_checkpoint();
    void print_summary(const Result& result) const;
    [[nodiscard]] std::string value(Time ticks) const;

    const Problem& problem_;
    Destinations destinations_;
    std::optional<double> time_limit_;
    std::optional<ResultWriter> writer_;
    Throttle shown_{0.25};
    CheckpointPace pace_;
    /// Written on another thread, so that a slow disk holds up neither the search nor its messages.
    /// Gives the seconds of processor time that it took.
    std::future<double> checkpoint_;
    bool warned_ = false;
};

} // namespace flexshop::cli
