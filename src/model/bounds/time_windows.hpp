#pragma once

#include "flexshop/model/instance.hpp"

#include <array>
#include <cstdint>
#include <vector>

namespace flexshop::bounds {

/// What a deadline and some decisions imply: the machines left to each operation, and the time
/// that must pass before and after it there.
struct TimeWindows {
    /// An option. Index 0 of a margin is the head, and 1 the tail: each rule serves both sides.
    struct Choice {
        std::array<Time, 2> margin{};
        Time duration = 0;
        int operation = 0;
        int machine = 0;
        bool open = true;
    };
    struct Precedence {
        int first;
        int second;
    };

    Time deadline = 0;
    std::vector<Choice> choices;
    /// By operation.
    std::vector<int> open_count;
    /// Decided orders of two choices.
    std::vector<Precedence> precedences;
    /// By machine: whether its choices have changed since its rules last ran.
    std::vector<std::uint8_t> stale;

    [[nodiscard]] bool is_fixed(const Choice& choice) const {
        return choice.open && open_count[choice.operation] == 1;
    }
    [[nodiscard]] Time slack(const Choice& choice) const {
        return deadline - choice.margin[0] - choice.duration - choice.margin[1];
    }
};

/// Narrows time windows by job order, detectable precedences and edge finding.
class Propagator {
public:
    explicit Propagator(const Instance& instance);

    [[nodiscard]] TimeWindows open_windows(Time deadline) const;
    void close(TimeWindows& windows, int choice);
    /// False if no schedule fits. Gives up, returning true, once work() passes `work_limit`.
    [[nodiscard]] bool narrow(TimeWindows& windows, std::int64_t work_limit);

    /// An operation's choices are those from first_choice(operation) up to the next operation's.
    [[nodiscard]] int first_choice(int operation) const { return first_choice_[operation]; }
    [[nodiscard]] const std::vector<int>& choices_on(int machine) const {
        return by_machine_[machine];
    }
    /// An operation that the last failure of narrow() concerned.
    [[nodiscard]] int culprit() const { return culprit_; }
    /// Elementary steps so far.
    [[nodiscard]] std::int64_t work() const { return work_; }
    void count_work(std::int64_t steps) { work_ += steps; }

private:
    void raise(TimeWindows& windows, int choice, int side, Time margin);
    void follow_job(TimeWindows& windows, int job, int side);
    void follow_machine(TimeWindows& windows, int machine, int side);
    void find_edges(TimeWindows& windows, int side, Time latest_end);

    const Instance& instance_;
    std::vector<int> first_choice_{0};
    std::vector<std::vector<int>> by_machine_;
    std::vector<std::uint8_t> stale_jobs_;
    bool changed_ = false;
    int culprit_ = -1;
    std::int64_t work_ = 0;

    /// One machine's open choices by earliest start, as they were when its rules began.
    struct Task {
        Time start;
        Time duration;
        Time latest_end;
        int choice;
        bool fixed;
        Time work_from_here = 0;
    };
    std::vector<Task> tasks_;
};

} // namespace flexshop::bounds
