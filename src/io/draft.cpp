#include "io/draft.hpp"

#include "flexshop/model/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace flexshop::io {

void Draft::add_operation(bool starts_job, int line) {
    if (operations_.size() == limits::max_operations) {
        source_.fail(line, fmt::format("more than {} operations", limits::max_operations));
    }
    operations_.push_back({static_cast<int>(options_.size()), line, starts_job});
}

void Draft::add_option(int machine, Decimal duration, int line) {
    if (options_.size() == limits::max_options) {
        source_.fail(line, fmt::format("more than {} machine options", limits::max_options));
    }
    if (duration.places > decimals_) {
        for (Option& option : options_) {
            option.duration = scaled({option.duration, decimals_}, duration.places, line);
        }
        decimals_ = duration.places;
    }
    if (duration.digits < 0) {
        source_.fail(line, fmt::format("the duration {} is negative",
                                       format_time(duration.digits, duration.places)));
    }
    highest_machine_ = std::max(highest_machine_, machine);
    options_.push_back({machine, duration.places == decimals_ ? duration.digits
                                                              : scaled(duration, decimals_, line)});
}

Time Draft::scaled(Decimal duration, int decimals, int line) const {
    const auto ticks = to_ticks(duration, decimals);
    if (!ticks) {
        source_.fail(line, fmt::format("the duration {} is too large to be kept with {}",
                                       format_time(duration.digits, duration.places),
                                       count_of(decimals, "decimal")));
    }
    return *ticks;
}

Problem Draft::finish(Labels labels) const {
    if (operations_.empty()) {
        source_.fail(1, "the file holds no operations");
    }
    std::vector<int> index_of(highest_machine_ + 1, -1);
    for (const Option& option : options_) {
        index_of[option.machine] = 0;
    }
    const auto numbers = std::exchange(labels.machine_numbers, {});
    auto names = std::exchange(labels.machine_names, {});
    for (int machine = 0; machine <= highest_machine_; ++machine) {
        if (index_of[machine] == 0) {
            index_of[machine] = static_cast<int>(labels.machine_numbers.size());
            labels.machine_numbers.push_back(numbers.empty() ? machine : numbers[machine]);
            if (!names.empty()) {
                labels.machine_names.push_back(std::move(names[machine]));
            }
        }
    }
    labels.declared_machines =
        std::max<std::int64_t>(labels.declared_machines, std::ssize(labels.machine_numbers));
    labels.decimals = decimals_;

    InstanceBuilder builder;
    for (std::size_t index = 0; index < operations_.size(); ++index) {
        const Operation& operation = operations_[index];
        std::vector<Option> options(options_.begin() + operation.first_option,
                                    index + 1 < operations_.size()
                                        ? options_.begin() + operations_[index + 1].first_option
                                        : options_.end());
        for (Option& option : options) {
            option.machine = index_of[option.machine];
        }
        try {
            if (operation.starts_job) {
                builder.add_job();
            }
            builder.add_operation(std::move(options));
        } catch (const InputError& error) {
            const std::string_view cause = error.what();
            const bool in_ticks = decimals_ > 0 && cause.starts_with("the durations");
            source_.fail(operation.line, in_ticks ? fmt::format("{} steps of {}; round them", cause,
                                                                format_time(1, decimals_))
                                                  : std::string(cause));
        }
    }
    return {{}, builder.build(), std::move(labels)};
}

} // namespace flexshop::io
