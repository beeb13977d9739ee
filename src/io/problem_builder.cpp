#include "io/problem_builder.hpp"

#include "flexshop/model/error.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace flexshop::io {

void require_at_most(std::size_t limit, std::size_t count, std::string_view what,
                     const Source& source, int line) {
    if (count > limit) {
        source.fail(line, fmt::format("more than {} {}", limit, what));
    }
}

void ProblemBuilder::add_operation(bool starts_job, int line) {
    if (open_line_ != 0) {
        commit(open_starts_job_, open_options_);
    }
    open_options_.clear();
    open_starts_job_ = starts_job;
    open_line_ = line;
}

void ProblemBuilder::add_option(int machine, Decimal duration, int line) {
    if (duration.digits < 0) {
        source_.fail(line, fmt::format("the duration {} is negative",
                                       format_time(duration.digits, duration.places)));
    }
    if (duration.places > decimals_) {
        const int before = std::exchange(decimals_, duration.places);
        rebuild([&](Option& option) {
            option.duration = scaled({option.duration, before}, decimals_, line);
        });
    }
    if (machine >= std::ssize(is_used_) || !is_used_[machine]) {
        note_machine(machine);
    }
    Option& option = open_options_.emplace_back();
    option.machine = machine - first_machine_;
    option.duration =
        duration.places == decimals_ ? duration.digits : scaled(duration, decimals_, line);
}

bool ProblemBuilder::drop_repeated_machines() {
    std::ranges::sort(open_options_, [](const Option& a, const Option& b) {
        return std::pair(a.machine, a.duration) < std::pair(b.machine, b.duration);
    });
    const auto kept =
        std::unique(open_options_.begin(), open_options_.end(),
                    [](const Option& a, const Option& b) { return a.machine == b.machine; });
    const bool had_repeats = kept != open_options_.end();
    open_options_.erase(kept, open_options_.end());
    return had_repeats;
}

void ProblemBuilder::note_machine(int machine) {
    is_used_.resize(std::max<std::size_t>(is_used_.size(), machine + 1));
    is_used_[machine] = true;
    used_machines_.push_back(machine);
    if (machine < first_machine_) {
        first_machine_ = 0;
        rebuild([](Option& option) { ++option.machine; });
    }
}

Time ProblemBuilder::scaled(Decimal duration, int decimals, int line) const {
    const auto ticks = to_ticks(duration, decimals);
    if (!ticks) {
        source_.fail(line, fmt::format("the duration {} is too large to be kept with {}",
                                       format_time(duration.digits, duration.places),
                                       count_of(decimals, "decimal")));
    }
    return *ticks;
}

void ProblemBuilder::commit(bool starts_job, std::vector<Option> options) {
    try {
        if (starts_job) {
            builder_.add_job();
        }
        builder_.add_operation(std::move(options));
        builder_empty_ = false;
    } catch (const InputError& error) {
        std::string cause = error.what();
        if (decimals_ > 0 && cause.starts_with("the durations")) {
            cause += fmt::format(" steps of {}; round them", format_time(1, decimals_));
        }
        source_.fail(open_line_, cause);
    }
}

void ProblemBuilder::rebuild(const std::function<void(Option&)>& change) {
    std::ranges::for_each(open_options_, change);
    if (builder_empty_) {
        return;
    }
    const Instance old = builder_.build();
    for (int operation = 0; operation < old.operation_count(); ++operation) {
        std::vector<Option> options(old.options(operation).begin(), old.options(operation).end());
        std::ranges::for_each(options, change);
        commit(old.index_in_job(operation) == 0, std::move(options));
    }
}

Problem ProblemBuilder::finish(Labels labels) {
    if (open_line_ == 0) {
        source_.fail(1, "the file holds no operations");
    }
    std::vector<int>& used = used_machines_;
    std::sort(used.begin(), used.end());
    if (used.back() - first_machine_ + 1 != std::ssize(used)) {
        rebuild([&](Option& option) {
            option.machine = static_cast<int>(
                std::lower_bound(used.begin(), used.end(), option.machine + first_machine_) -
                used.begin());
        });
    }
    commit(open_starts_job_, open_options_);

    const auto numbers = std::exchange(labels.machine_numbers, {});
    auto names = std::exchange(labels.machine_names, {});
    for (const int machine : used) {
        labels.machine_numbers.push_back(numbers.empty() ? machine : numbers[machine]);
        if (!names.empty()) {
            labels.machine_names.push_back(std::move(names[machine]));
        }
    }
    labels.declared_machines = std::max<std::int64_t>(labels.declared_machines, std::ssize(used));
    labels.decimals = decimals_;
    return {{}, builder_.build(), std::move(labels)};
}

} // namespace flexshop::io
