#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

namespace flexshop {

/// The runs still to do, longest first. Runs come in cells, one for each instance and variant.
/// A cell's runs are expected to last as long as its finished ones, and before that as long as
/// they may. Among equals the larger instance goes first.
class Backlog {
public:
    struct Cell {
        int ranks = 1;
        int operations = 1;
        std::optional<double> time_limit;
        /// The numbers of the runs to do, in ascending order.
        std::vector<int> runs;
        /// Of the cell's finished runs.
        std::int64_t timed_runs = 0;
        double timed_seconds = 0;
    };

    struct Pick {
        int cell = 0;
        int run = 0;
    };

    explicit Backlog(std::vector<Cell> cells = {});

    /// The numbers of ranks that waiting runs need, the largest first.
    [[nodiscard]] std::vector<int> team_sizes() const;
    /// Runs on `ranks` ranks that are not yet handed out.
    [[nodiscard]] std::int64_t waiting(int ranks) const;
    [[nodiscard]] std::optional<Pick> take(int ranks);
    void finish(int cell, double seconds);

    [[nodiscard]] std::int64_t unfinished() const { return unfinished_; }
    [[nodiscard]] std::int64_t unfinished(int cell) const;
    /// The expected wall time of the unfinished runs on a job of `ranks` ranks; none while there
    /// is nothing to go by.
    [[nodiscard]] std::optional<double> seconds_left(int ranks) const;

private:
    /// Negated expected seconds, negated operations, and the cell.
    using Priority = std::tuple<double, int, int>;

    struct Queue {
        std::set<Priority> cells;
        std::int64_t waiting = 0;
    };

    struct Count {
        std::size_t taken = 0;
        std::size_t finished = 0;
    };

    [[nodiscard]] Priority priority(int cell) const;

    std::vector<Cell> cells_;
    std::vector<Count> counts_;
    std::map<int, Queue> queues_;
    std::int64_t unfinished_ = 0;
};

} // namespace flexshop
