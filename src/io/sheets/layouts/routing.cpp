#include "io/sheets/layouts/routing.hpp"

#include "io/sheets/layouts/named_row_builder.hpp"
#include "io/sheets/layouts/unknown_columns.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace flexshop::io {
namespace {

/// The same for M1, M01, M-1, "Machine 1" and 1, but not for M1-1 and M11.
std::string likeness_key(std::string_view name, Role role) {
    const Heading heading = parse_heading(name);
    if (heading.role == role && heading.is_numbered() && is_digit(name.back())) {
        return std::to_string(heading.number) + ' ';
    }
    std::string key;
    const std::string plain = folded(name);
    for (std::string_view token : tokens_of(plain)) {
        while (token.size() > 1 && token.front() == '0') {
            token.remove_prefix(1);
        }
        key += token;
        key += has_digit(token) ? " " : "";
    }
    return key;
}

} // namespace

void Routing::mention(int job, int operation, int step, Cell cell) {
    const int next = static_cast<int>(offers_.size());
    mentions_.push_back({job, operation, step, cell, next, next});
}

void Routing::add_option(int machine, Amount run, Amount setup, Cell cell) {
    if (offers_.size() == limits::max_options) {
        cell.fail(fmt::format("more than {} machine options", limits::max_options));
    }
    // A row's alternatives may name its first choice again.
    if (offers_.size() > static_cast<std::size_t>(mentions_.back().first_offer)) {
        const Offer& first = offers_[mentions_.back().first_offer];
        if (first.machine == machine && first.cell.column == cell.column &&
            first.run.value == run.value) {
            return;
        }
    }
    offers_.push_back({machine, run, setup, cell});
    ++mentions_.back().last_offer;
}

std::vector<std::vector<const Mention*>> Routing::mentions_by_job() const {
    std::vector<std::vector<const Mention*>> jobs;
    std::vector<int> job_of_name(keys_.names.size(), -1);
    // 7, 07 and 7.0 are one job.
    std::map<Decimal, int> job_of_number;
    for (const Mention& mention : mentions_) {
        int& job = job_of_name[mention.job];
        if (job < 0) {
            job = static_cast<int>(jobs.size());
            if (const auto number = number_in_name(keys_.names[mention.job])) {
                job = job_of_number.try_emplace(*number, job).first->second;
            }
            jobs.resize(std::max<std::size_t>(jobs.size(), job + 1));
        }
        jobs[job].push_back(&mention);
    }
    return jobs;
}

std::vector<const Routing::Offer*> Routing::checked_offers(const OrderedOperation& operation) {
    std::vector<const Offer*> offers;
    for (const Mention* mention : operation.mentions) {
        for (int index = mention->first_offer; index < mention->last_offer; ++index) {
            offers.push_back(&offers_[index]);
        }
    }
    const Mention& first = *operation.mentions.front();
    const auto which = [&] {
        return fmt::format("operation {} of job {}", excerpt(operation.name),
                           excerpt(keys_.names[first.job]));
    };
    if (offers.empty()) {
        first.cell.fail(fmt::format("this row has no duration, so no machine can do {}", which()));
    }
    const bool takes_time = std::any_of(offers.begin(), offers.end(),
                                        [](const Offer* offer) { return offer->run.value > 0; });
    for (const Offer* offer : offers) {
        if (offer->machine == no_machine && offers.size() > 1) {
            offer->cell.fail(fmt::format("{} has no machine here, but has other options", which()));
        }
        if (takes_time && offer->run.value == 0) {
            findings_.doubt("zero", offer->cell, [&] {
                return fmt::format("{} takes 0 on machine {} and longer on another, so it is read "
                                   "as taking no time there; if 0 means \"cannot\", write - "
                                   "instead, or say --cannot 0",
                                   which(), excerpt(machines[offer->machine]));
            });
        }
    }
    return offers;
}

void Routing::doubt_similar_names(const std::vector<std::pair<std::string_view, Cell>>& names,
                                  Role role) {
    if (std::all_of(names.begin(), names.end(),
                    [](const auto& name) { return number_in_name(name.first); })) {
        return;
    }
    std::map<std::string, const std::pair<std::string_view, Cell>*> seen;
    for (const auto& name : names) {
        const std::string key = likeness_key(name.first, role);
        const auto& earlier = *seen.try_emplace(key, &name).first->second;
        if (&earlier != &name && !key.empty()) {
            findings_.doubt(to_string(role), name.second, [&] {
                return fmt::format("{1} is read as another {0} than {2} in {3}; if they are one "
                                   "{0}, spell them alike",
                                   to_string(role), excerpt(name.first), excerpt(earlier.first),
                                   earlier.second.place());
            });
        }
    }
}

void Routing::doubt_similar_machines() {
    std::vector<std::pair<std::string_view, Cell>> names;
    std::vector<bool> seen(machines.size());
    for (const Offer& offer : offers_) {
        if (offer.machine != no_machine && !seen[offer.machine]) {
            seen[offer.machine] = true;
            names.emplace_back(machines[offer.machine], offer.cell);
        }
    }
    doubt_similar_names(names, Role::machine);
}

/// Then the order of a job's rows is that of the machines' names.
void Routing::doubt_sorting_by_machine() {
    std::set<int> passed_machines;
    std::set<int> passed_jobs;
    const Mention* returning = nullptr;
    for (const Mention& mention : mentions_) {
        if (mention.last_offer != mention.first_offer + 1) {
            return;
        }
        const Mention* above = &mention == mentions_.data() ? nullptr : &mention - 1;
        const int machine = offers_[mention.first_offer].machine;
        if ((above == nullptr || offers_[above->first_offer].machine != machine) &&
            !passed_machines.insert(machine).second) {
            return;
        }
        if ((above == nullptr || above->job != mention.job) &&
            !passed_jobs.insert(mention.job).second && returning == nullptr) {
            returning = &mention;
        }
    }
    if (returning != nullptr && passed_machines.size() > 1) {
        findings_.warn(returning->cell.at(
            "the rows seem to be sorted by machine, and a job's operations run in the order of "
            "their rows; if that is not their order, add a column \"Sequence\" with numbers"));
    }
}

std::vector<OperationSource>
Routing::sources_of(const std::vector<std::vector<OrderedOperation>>& jobs) const {
    std::vector<OperationSource> sources;
    if (!has_term_columns(table_)) {
        return sources;
    }
    for (const std::vector<OrderedOperation>& job : jobs) {
        for (const OrderedOperation& operation : job) {
            for (const Mention* mention : operation.mentions) {
                sources.push_back({mention->cell, keys_.names[mention->job], operation.name,
                                   mention->step < 0 ? "" : keys_.names[mention->step]});
            }
        }
    }
    return sources;
}

RoutedShop Routing::finish() {
    const TimeUnit unit = durations.settle();
    StepOrder order(table_, keys_, mentions_, findings_);
    NamedRowBuilder builder(table_.grid.source);
    builder.keep_operation_order();
    std::vector<std::pair<std::string_view, Cell>> job_names;
    std::vector<std::vector<OrderedOperation>> jobs;
    int waits = 0;
    for (const std::vector<const Mention*>& mentions : mentions_by_job()) {
        job_names.emplace_back(keys_.names[mentions.front()->job], mentions.front()->cell);
        for (const OrderedOperation& operation : jobs.emplace_back(order.of(mentions))) {
            for (const Offer* offer : checked_offers(operation)) {
                const bool waiting = offer->machine == no_machine;
                if (waiting && mentions.size() == 1) {
                    offer->cell.fail(
                        fmt::format("{} has no machine at all; delete the row if it is no job",
                                    excerpt(job_names.back().first)));
                }
                builder.add(keys_.names[operation.mentions.front()->job], operation.name,
                            waiting ? fmt::format("{}{}", no_machine_prefix, ++waits)
                                    : machines[offer->machine],
                            durations.total(offer->run, offer->setup, offer->cell),
                            offer->cell.line());
            }
        }
    }
    Problem problem = builder.finish(/*refuse_near_duplicates=*/true);
    problem.labels.time_unit = to_string(unit);
    doubt_similar_machines();
    doubt_similar_names(job_names, Role::job);
    doubt_unknown_columns(table_, keys_, jobs, findings_);
    if (order.relied_on_rows()) {
        doubt_sorting_by_machine();
    }
    return {std::move(problem), sources_of(jobs)};
}

} // namespace flexshop::io
