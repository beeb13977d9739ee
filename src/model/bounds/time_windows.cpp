#include "model/bounds/time_windows.hpp"

#include <algorithm>
#include <limits>
#include <tuple>
#include <utility>

namespace flexshop::bounds {

Propagator::Propagator(const Instance& instance)
    : instance_(instance), by_machine_(instance.machine_count()) {
    int choice = 0;
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (const Option& option : instance.options(operation)) {
            by_machine_[option.machine].push_back(choice++);
        }
        first_choice_.push_back(choice);
    }
}

TimeWindows Propagator::open_windows(Time deadline) const {
    TimeWindows windows;
    windows.deadline = deadline;
    windows.stale.assign(instance_.machine_count(), 1);
    for (int operation = 0; operation < instance_.operation_count(); ++operation) {
        windows.open_count.push_back(static_cast<int>(instance_.options(operation).size()));
        for (const Option& option : instance_.options(operation)) {
            windows.choices.push_back({{}, option.duration, operation, option.machine});
        }
    }
    return windows;
}

void Propagator::close(TimeWindows& windows, int choice) {
    const int operation = windows.choices[choice].operation;
    windows.choices[choice].open = false;
    const int left = --windows.open_count[operation];
    if (left == 0) {
        culprit_ = operation;
    }
    for (int other = first_choice_[operation]; left == 1 && other < first_choice_[operation + 1];
         ++other) {
        if (windows.choices[other].open) {
            windows.stale[windows.choices[other].machine] = 1;
        }
    }
}

void Propagator::raise(TimeWindows& windows, int choice, int side, Time margin) {
    TimeWindows::Choice& raised = windows.choices[choice];
    if (!raised.open) {
        return;
    }
    if (margin > raised.margin[side]) {
        raised.margin[side] = margin;
        windows.stale[raised.machine] = 1;
    } else if (windows.slack(raised) >= 0) {
        return;
    }
    changed_ = true;
    stale_jobs_[instance_.job_of(raised.operation)] = 1;
    if (windows.slack(raised) < 0) {
        close(windows, choice);
    }
}

void Propagator::follow_job(TimeWindows& windows, int job, int side) {
    Time margin = 0;
    for (int step = 0; step < instance_.job_length(job) && culprit_ < 0; ++step) {
        const int operation = side == 0 ? instance_.first_operation(job) + step
                                        : instance_.last_operation(job) - step;
        Time earliest_end = std::numeric_limits<Time>::max();
        for (int choice = first_choice_[operation]; choice < first_choice_[operation + 1];
             ++choice) {
            raise(windows, choice, side, margin);
            if (const auto& own = windows.choices[choice]; own.open) {
                earliest_end = std::min(earliest_end, own.margin[side] + own.duration);
            }
            work_ += 2;
        }
        margin = earliest_end;
    }
}

void Propagator::follow_machine(TimeWindows& windows, int machine, int side) {
    tasks_.clear();
    for (const int choice : by_machine_[machine]) {
        if (const auto& own = windows.choices[choice]; own.open) {
            tasks_.push_back({own.margin[side], own.duration,
                              windows.deadline - own.margin[1 - side], choice,
                              windows.is_fixed(own)});
        }
    }
    work_ += 8 * std::ssize(tasks_);
    if (std::none_of(tasks_.begin(), tasks_.end(), [](const Task& task) { return task.fixed; })) {
        return;
    }
    std::sort(tasks_.begin(), tasks_.end(), [](const Task& a, const Task& b) {
        return std::tie(a.start, a.choice) < std::tie(b.start, b.choice);
    });
    for (const Task& task : tasks_) {
        // Whatever must start before this task can end comes before it.
        Time others_end = 0;
        for (const Task& other : tasks_) {
            if (other.fixed && &other != &task &&
                task.start + task.duration > other.latest_end - other.duration) {
                others_end = std::max(others_end, other.start) + other.duration;
            }
        }
        raise(windows, task.choice, side, others_end);
        if (task.fixed && culprit_ < 0) {
            find_edges(windows, side, task.latest_end);
        }
        work_ += std::ssize(tasks_) * (task.fixed ? 3 : 1);
    }
}

/// Takes the fixed tasks that are due by `latest_end`. Another task that cannot fit in with a set
/// of them by then ends later, and so follows them all.
void Propagator::find_edges(TimeWindows& windows, int side, Time latest_end) {
    const auto is_due = [&](const Task& task) {
        return task.fixed && task.latest_end <= latest_end;
    };
    Time work = 0;
    Time end = 0;
    for (auto task = tasks_.rbegin(); task != tasks_.rend(); ++task) {
        if (is_due(*task)) {
            work += task->duration;
            end = std::max(end, task->start + work);
            if (end > latest_end) {
                culprit_ = windows.choices[task->choice].operation;
                return;
            }
        }
        task->work_from_here = work;
    }
    Time end_of_earlier_sets = 0;
    for (const Task& task : tasks_) {
        const Time end_from_here = std::max(end_of_earlier_sets, task.start + task.work_from_here);
        if (is_due(task)) {
            end_of_earlier_sets = end_from_here;
        } else if (end_from_here + task.duration > latest_end) {
            raise(windows, task.choice, side, end);
        }
    }
}

bool Propagator::narrow(TimeWindows& windows, std::int64_t work_limit) {
    culprit_ = -1;
    stale_jobs_.assign(instance_.job_count(), 1);
    const auto goes_on = [&] { return culprit_ < 0 && work_ < work_limit; };
    for (changed_ = true; goes_on() && std::exchange(changed_, false);) {
        for (const auto [first, second] : windows.precedences) {
            const auto& choices = windows.choices;
            raise(windows, second, 0, choices[first].margin[0] + choices[first].duration);
            raise(windows, first, 1, choices[second].margin[1] + choices[second].duration);
        }
        for (int job = 0; job < instance_.job_count() && goes_on(); ++job) {
            if (std::exchange(stale_jobs_[job], 0) != 0) {
                follow_job(windows, job, 0);
                follow_job(windows, job, 1);
            }
        }
        for (int machine = 0; machine < instance_.machine_count() && goes_on(); ++machine) {
            if (std::exchange(windows.stale[machine], 0) != 0) {
                follow_machine(windows, machine, 0);
                follow_machine(windows, machine, 1);
            }
        }
        work_ += 4 * std::ssize(windows.precedences) + instance_.machine_count();
    }
    return culprit_ < 0;
}

} // namespace flexshop::bounds
