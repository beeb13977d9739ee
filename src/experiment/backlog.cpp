#include "flexshop/experiment/backlog.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

namespace flexshop {
namespace {

constexpr double unlimited_seconds = std::numeric_limits<double>::infinity();

double expected_seconds(const Backlog::Cell& cell) {
    const double limit = cell.time_limit.value_or(unlimited_seconds);
    return cell.timed_runs == 0
               ? limit
               : std::min(limit, cell.timed_seconds / static_cast<double>(cell.timed_runs));
}

} // namespace

Backlog::Backlog(std::vector<Cell> cells) : cells_(std::move(cells)), counts_(cells_.size()) {
    for (int index = 0; index < std::ssize(cells_); ++index) {
        const Cell& cell = cells_[index];
        if (!cell.runs.empty()) {
            queues_[cell.ranks].cells.insert(priority(index));
            queues_[cell.ranks].waiting += std::ssize(cell.runs);
            unfinished_ += std::ssize(cell.runs);
        }
    }
}

Backlog::Priority Backlog::priority(int cell) const {
    return {-expected_seconds(cells_[cell]), -cells_[cell].operations, cell};
}

std::vector<int> Backlog::team_sizes() const {
    std::vector<int> sizes;
    for (const auto& [ranks, queue] : queues_) {
        if (queue.waiting > 0) {
            sizes.insert(sizes.begin(), ranks);
        }
    }
    return sizes;
}

std::int64_t Backlog::waiting(int ranks) const {
    const auto found = queues_.find(ranks);
    return found == queues_.end() ? 0 : found->second.waiting;
}

std::optional<Backlog::Pick> Backlog::take(int ranks) {
    if (waiting(ranks) == 0) {
        return std::nullopt;
    }
    Queue& queue = queues_[ranks];
    const int cell = std::get<2>(*queue.cells.begin());
    const int run = cells_[cell].runs[counts_[cell].taken++];
    if (counts_[cell].taken == cells_[cell].runs.size()) {
        queue.cells.erase(queue.cells.begin());
    }
    --queue.waiting;
    return Pick{cell, run};
}

void Backlog::finish(int cell, double seconds) {
    auto& queued = queues_[cells_[cell].ranks].cells;
    const bool still_waiting = queued.erase(priority(cell)) > 0;
    ++cells_[cell].timed_runs;
    cells_[cell].timed_seconds += seconds;
    ++counts_[cell].finished;
    --unfinished_;
    if (still_waiting) {
        queued.insert(priority(cell));
    }
}

std::int64_t Backlog::unfinished(int cell) const {
    return static_cast<std::int64_t>(cells_[cell].runs.size() - counts_[cell].finished);
}

std::optional<double> Backlog::seconds_left(int ranks) const {
    double timed_seconds = 0;
    double timed_operations = 0;
    for (const Cell& cell : cells_) {
        if (cell.timed_runs > 0) {
            timed_seconds += expected_seconds(cell);
            timed_operations += cell.operations;
        }
    }
    double total = 0;
    double longest = 0;
    for (int index = 0; index < std::ssize(cells_); ++index) {
        const Cell& cell = cells_[index];
        if (unfinished(index) == 0) {
            continue;
        }
        double each = expected_seconds(cell);
        if (std::isinf(each)) {
            if (timed_operations == 0) {
                return std::nullopt;
            }
            each = timed_seconds / timed_operations * cell.operations;
        }
        const int teams = std::max(1, ranks / cell.ranks);
        total += each * static_cast<double>(unfinished(index)) / teams;
        longest = std::max(longest, each);
    }
    return std::max(total, longest);
}

} // namespace flexshop
