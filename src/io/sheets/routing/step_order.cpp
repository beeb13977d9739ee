#include "io/lists.hpp"
#include "io/sheets/routing/routing.hpp"
#include "io/sheets/routing/step_numbers.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace flexshop::io {
namespace {

using Mentions = std::vector<const Mention*>;

/// The mentions of one operation.
struct JobStep {
    Mentions mentions;
    StepNumber of_name;
    std::vector<Decimal> of_column;

    [[nodiscard]] const Mention& first() const { return *mentions.front(); }
};

std::vector<Mentions> mentions_by_job(const Routing& routing) {
    std::vector<Mentions> jobs;
    std::vector<int> job_of_name(routing.keys.names.size(), -1);
    // 7, 07 and 7.0 are one job.
    std::map<Decimal, int> job_of_number;
    for (const Mention& mention : routing.mentions) {
        int& job = job_of_name[mention.job];
        if (job < 0) {
            job = static_cast<int>(jobs.size());
            if (const auto number = number_in_name(routing.keys.names[mention.job])) {
                job = job_of_number.try_emplace(*number, job).first->second;
            }
            jobs.resize(std::max<std::size_t>(jobs.size(), job + 1));
        }
        jobs[job].push_back(&mention);
    }
    return jobs;
}

/// Whether the column of steps counts the rows of the whole table, options included.
bool steps_count_rows(const Routing& routing) {
    const std::vector<Mention>& all = routing.mentions;
    const auto number = [&](const Mention& one) {
        return parse_whole(routing.keys.names[one.step]);
    };
    const auto start = routing.keys.step == nullptr ? std::nullopt : number(all.front());
    return start && std::ranges::all_of(all, [&](const Mention& one) {
               return number(one) == *start + (&one - all.data());
           });
}

/// A number may return, as in a table that is sorted by machine. But if another column changes
/// just there, a further job may have begun.
void doubt_return(const Routing& routing, const Mention& first, const Mention& between,
                  const Mention& again) {
    const Table& table = routing.table;
    const RowKeys& keys = routing.keys;
    const std::string& name = keys.names[again.operation];
    const auto parts = std::ranges::find_if(table.columns, [&](const Column& column) {
        const auto text = [&](const Mention& mention) {
            return table.cell(mention.cell.row, &column).text();
        };
        return routing.findings.is_spare(column) && !text(again).empty() &&
               text(first) != text(again) &&
               (text(first) == text(between) || text(between).empty());
    });
    const bool has_parts = parts != table.columns.end();
    if (!has_parts &&
        (keys.step != nullptr || step_number_in(name).form == StepNumber::Form::sure)) {
        return;
    }
    routing.findings.doubt("return", again.cell, [&] {
        return fmt::format(
            "{} of job {} returns after another step, and is read as a further option of the one "
            "in {}; {}",
            excerpt(name), keys.quoted(again.job), first.cell.place(),
            has_parts
                ? fmt::format("if a new job starts here, say {}", column_flag(Role::part, *parts))
                : "if it is done twice, give it two names, or add a column of step numbers");
    });
}

std::vector<JobStep> steps_of(const Routing& routing, const Mentions& mentions, bool counts_rows) {
    const RowKeys& keys = routing.keys;
    std::vector<JobStep> steps;
    std::map<std::pair<int, std::vector<Decimal>>, std::size_t> known;
    std::size_t current = 0;
    for (const Mention* mention : mentions) {
        if (keys.operation == nullptr) {
            steps.push_back({{mention}});
            continue;
        }
        std::vector<Decimal> numbers;
        if (keys.step != nullptr) {
            numbers = step_number_in(keys.names[mention->step]).numbers;
            if (numbers.empty()) {
                routing.table.cell(mention->cell.row, keys.step)
                    .fail(fmt::format("the step {} is not a number", keys.quoted(mention->step)));
            }
        }
        const bool same_name =
            !steps.empty() && steps[current].first().operation == mention->operation;
        if (same_name && counts_rows) {
            routing.findings.doubt("counter", mention->cell, [&] {
                return fmt::format("{} is read as another option of the step above, as the column "
                                   "{} only counts rows; two steps need two names",
                                   keys.quoted(mention->operation), excerpt(keys.step->title));
            });
            numbers = steps[current].of_column;
        }
        const auto [found, is_new] = known.try_emplace({mention->operation, numbers}, steps.size());
        if (is_new) {
            steps.push_back({{}, step_number_in(keys.names[mention->operation]), numbers});
        } else if (found->second != current) {
            doubt_return(routing, steps[found->second].first(), *steps[current].mentions.back(),
                         *mention);
        }
        current = found->second;
        steps[current].mentions.push_back(mention);
    }
    return steps;
}

/// With one name or one number, they may be options of one step.
void doubt_neighbours(const Routing& routing, const JobStep& earlier, const JobStep& later) {
    const bool same_name = earlier.first().operation == later.first().operation;
    if (!same_name && earlier.of_column != later.of_column) {
        return;
    }
    routing.findings.doubt(same_name ? "same name" : "same number", later.first().cell, [&] {
        return fmt::format("{} is read as the step after {} in {}, though both have one {}; the "
                           "options of a step have the same name and number",
                           routing.keys.quoted(later.first().operation),
                           routing.keys.quoted(earlier.first().operation),
                           earlier.first().cell.place(), same_name ? "name" : "number");
    });
}

void order_by_column(const Routing& routing, std::vector<JobStep>& steps) {
    const RowKeys& keys = routing.keys;
    const auto before = [](const JobStep& a, const JobStep& b) {
        return a.of_column < b.of_column;
    };
    const auto moved = std::ranges::is_sorted_until(steps, before);
    const bool reorders = moved != steps.end();
    const Mention& place = (reorders ? *moved : steps.front()).first();
    std::ranges::stable_sort(steps, before);
    std::vector<StepNumber> in_names;
    for (std::size_t index = 0; index < steps.size(); ++index) {
        if (steps[index].of_name.form == StepNumber::Form::sure) {
            in_names.push_back(steps[index].of_name);
        }
        if (index > 0) {
            doubt_neighbours(routing, steps[index - 1], steps[index]);
        }
    }
    if (!keys.step->chosen &&
        ((are_out_of_step(in_names) && !keys.operation->heading.is_identifier) ||
         (reorders && keys.step->heading.is_identifier))) {
        routing.findings.doubt("two orders", place.cell, [&] {
            return fmt::format("the operations of job {} run in the order of the column {}; if "
                               "that is not theirs, say {}",
                               keys.quoted(steps.front().first().job), excerpt(keys.step->title),
                               column_flag(Role::ignore, *keys.step));
        });
    }
}

/// Returns whether the names have numbers that settle the order.
bool order_by_names(const Routing& routing, std::vector<JobStep>& steps) {
    const RowKeys& keys = routing.keys;
    const std::vector<StepNumber> numbers = mapped(steps, &JobStep::of_name);
    const auto all = [&](const auto& test) { return std::ranges::all_of(numbers, test); };
    const bool numbered = all([&](const StepNumber& step) {
        return step.form >= StepNumber::Form::likely && step.stem == numbers.front().stem;
    });
    const bool sure =
        all([](const StepNumber& step) { return step.form == StepNumber::Form::sure; });
    // "3-axis milling" may well follow "5-axis milling".
    const bool by_number =
        numbered &&
        (sure || all([](const StepNumber& step) { return step.numbers.back().digits % 10 == 0; }) ||
         all([&](const StepNumber& step) {
             return step.numbers.back().digits <= std::ssize(steps);
         }));
    if (!(by_number && sure) && are_out_of_step(numbers)) {
        routing.findings.doubt(by_number ? "by names" : "by rows", steps.front().first().cell, [&] {
            const auto names = mapped(
                steps, [&](const JobStep& one) { return keys.names[one.first().operation]; });
            return fmt::format("the operations {} of job {} run in the order of their {}, not of "
                               "their {}; a column \"Sequence\" with numbers would settle it",
                               excerpts(names, 4), keys.quoted(steps.front().first().job),
                               by_number ? "numbers" : "rows", by_number ? "rows" : "numbers");
        });
    }
    if (by_number) {
        std::ranges::stable_sort(steps, [](const JobStep& a, const JobStep& b) {
            return a.of_name.numbers < b.of_name.numbers;
        });
    }
    return by_number;
}

} // namespace

OrderedJobs order_steps(const Routing& routing,
                        const std::function<void(const OrderedJob&)>& take) {
    const RowKeys& keys = routing.keys;
    const bool counts_rows = steps_count_rows(routing);
    OrderedJobs jobs;
    for (const Mentions& mentions : mentions_by_job(routing)) {
        OrderedJob& job = jobs.emplace_back(OrderedJob{mentions.front()});
        std::vector<JobStep> steps = steps_of(routing, mentions, counts_rows);
        if (keys.step != nullptr) {
            order_by_column(routing, steps);
        } else if (keys.operation == nullptr || !order_by_names(routing, steps)) {
            job.follows_rows = steps.size() > 1;
        }
        std::map<std::string, int> uses;
        for (JobStep& step : steps) {
            const int id = step.first().operation;
            std::string name = id < 0 ? std::to_string(job.operations.size() + 1) : keys.names[id];
            while (++uses[name] > 1) {
                name = fmt::format("{} ({})", name, uses[name]);
            }
            job.operations.push_back({std::move(name), std::move(step.mentions)});
        }
        take(job);
    }
    return jobs;
}

} // namespace flexshop::io
