#include "io/sheets/constraints/stated_terms.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace flexshop::io {
namespace {

/// Over all machines, once "any" and "all" are spelled out.
constexpr std::size_t most_changeovers = 5'000'000;

/// The families that setups name, and whether one of them says "any".
struct FamiliesInSetups {
    explicit FamiliesInSetups(const StatedTerms& terms) {
        for (const StatedSetup& setup : terms.setups) {
            named.insert({setup.from, setup.to});
        }
        has_any = named.erase(StatedSetup::any_family) > 0;
    }

    std::set<int> named;
    bool has_any = false;
};

/// Without a column of families, setups may be between the jobs themselves.
void take_jobs_as_families(StatedTerms& terms) {
    const FamiliesInSetups listed(terms);
    const auto job_of = [&](int family) {
        return terms.names.job(terms.family_names[family].value);
    };
    if (std::ranges::none_of(listed.named, [&](int family) { return job_of(family) >= 0; })) {
        terms.setups.front().time.cell.fail(
            "there are setups, but no operation has a family; add a column \"Family\" to the "
            "routing, or name one with --column family=HEADING");
    }
    for (const int family : listed.named) {
        const Stated<std::string>& name = terms.family_names[family];
        if (job_of(family) < 0) {
            name.cell.fail(fmt::format("there is no job {}; without a column \"Family\", setups "
                                       "are between jobs",
                                       excerpt(name.value)));
        }
    }
    for (int job = 0; job < terms.problem.instance.job_count(); ++job) {
        const Cell cell = terms.setups.front().time.cell;
        terms.families.jobs[job] = {terms.family(job_label(terms.problem, job), cell), cell};
    }
}

/// Setups may well cover families without orders, but a family outside them may be a slip.
void doubt_stray_families(const StatedTerms& terms, const Constraints& constraints) {
    const Instance& instance = terms.problem.instance;
    const FamiliesInSetups listed(terms);
    std::set<int> idle = listed.named;
    for (const OperationTerms& operation : constraints.operations) {
        idle.erase(operation.family);
    }
    const auto doubt = [&](const Stated<int>& family) {
        if (family.value == no_family || listed.has_any || listed.named.contains(family.value)) {
            return;
        }
        const std::string& name = terms.family_names[family.value].value;
        terms.findings.doubt("family " + name, family.cell, [&] {
            std::string text =
                fmt::format("the family {} is in no setups, so it needs none", excerpt(name));
            if (!idle.empty()) {
                const Stated<std::string>& other = terms.family_names[*idle.begin()];
                text += fmt::format("; no operation has {} of {}", excerpt(other.value),
                                    place_from(family.cell, other.cell));
            }
            return text;
        });
    };
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const auto options = instance.options(operation);
        const auto set_up = std::ranges::find_if(options, [&](const Option& option) {
            return !constraints.machines[option.machine].setups.empty();
        });
        const Stated<int>* family = terms.families.find(instance, operation);
        if (set_up == options.end()) {
            continue;
        }
        if (family != nullptr) {
            doubt(*family);
        } else if (const auto blank = terms.blank_families.find(operation);
                   blank != terms.blank_families.end()) {
            terms.findings.doubt("no family", blank->second, [&] {
                return fmt::format("this operation has no family, so {} needs no setup before or "
                                   "after it; write - to say so",
                                   excerpt(machine_label(terms.problem, set_up->machine)));
            });
        }
    }
    for (const auto& initial : terms.initial_families) {
        if (!constraints.machines[initial.first].setups.empty()) {
            doubt(initial.second);
        }
    }
}

/// A slip in one row leaves a family without work, to which or from which no setup leads.
void doubt_one_sided_families(const StatedTerms& terms, const Constraints& constraints) {
    std::set<int> sources;
    std::set<int> targets;
    for (const StatedSetup& setup : terms.setups) {
        sources.insert(setup.from);
        targets.insert(setup.to);
    }
    std::set<int> in_use;
    for (const OperationTerms& operation : constraints.operations) {
        in_use.insert(operation.family);
    }
    for (const auto& initial : terms.initial_families) {
        in_use.insert(initial.second.value);
    }
    for (int family = 0; family < std::ssize(terms.family_names); ++family) {
        const Stated<std::string>& name = terms.family_names[family];
        if (!in_use.contains(family) && sources.contains(family) != targets.contains(family)) {
            terms.findings.doubt("one-sided family", name.cell, [&] {
                return fmt::format("no operation has the family {}, and no setup leads {} it; is "
                                   "it misspelt?",
                                   excerpt(name.value), sources.contains(family) ? "to" : "from");
            });
        }
    }
}

/// Of several setups for one pair on one machine, the one that is most particular holds.
class ChangeoverTable {
public:
    explicit ChangeoverTable(const StatedTerms& terms) : terms_(terms) {}

    void add(const StatedSetup& setup, Time duration) {
        const auto spelled_out = [&](int family) {
            return family == StatedSetup::any_family
                       ? indices_up_to(static_cast<int>(terms_.family_names.size()))
                       : std::vector{family};
        };
        const int named = (setup.from >= 0 ? 1 : 0) + (setup.to >= 0 ? 1 : 0);
        const Entry entry{named + (setup.where.is_general ? 0 : 3), duration, setup.time.cell};
        const std::vector<int> sources = spelled_out(setup.from);
        const std::vector<int> targets = spelled_out(setup.to);
        count_ += setup.where.machines.size() * sources.size() * targets.size();
        if (count_ > most_changeovers) {
            entry.cell.fail(fmt::format("more than {} setups", most_changeovers));
        }
        for (const int machine : setup.where.machines) {
            for (const int from : sources) {
                for (const int to : targets) {
                    if (from != to || named == 2) {
                        entries_.emplace_back(std::array{machine, from, to}, entry);
                    }
                }
            }
        }
    }

    void give_to(Constraints& constraints) {
        std::stable_sort(entries_.begin(), entries_.end(), [](const auto& a, const auto& b) {
            return std::pair(a.first, -a.second.rank) < std::pair(b.first, -b.second.rank);
        });
        const Keyed* holding = nullptr;
        for (const Keyed& each : entries_) {
            const auto [machine, from, to] = each.first;
            const Entry& entry = each.second;
            if (holding == nullptr || holding->first != each.first) {
                holding = &each;
                if (entry.duration > 0) {
                    constraints.machines[machine].setups.push_back({from, to, entry.duration});
                }
            } else if (entry.rank == holding->second.rank &&
                       entry.duration != holding->second.duration) {
                entry.cell.fail(
                    fmt::format("the setup of {} from {} to {} differs from the one in {}",
                                excerpt(machine_label(terms_.problem, machine)),
                                excerpt(terms_.family_names[from].value),
                                excerpt(terms_.family_names[to].value),
                                place_from(entry.cell, holding->second.cell)));
            }
        }
    }

private:
    struct Entry {
        int rank = 0;
        Time duration = 0;
        Cell cell;
    };
    /// Under its machine and its two families.
    using Keyed = std::pair<std::array<int, 3>, Entry>;

    const StatedTerms& terms_;
    std::vector<Keyed> entries_;
    std::size_t count_ = 0;
};

} // namespace

void apply_setups(StatedTerms& terms, const Labels& labels, Constraints& constraints) {
    const Instance& instance = terms.problem.instance;
    if (!terms.setups.empty() && terms.families.jobs.empty() && terms.families.operations.empty()) {
        take_jobs_as_families(terms);
    }
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const Stated<int>* family = terms.families.find(instance, operation);
        constraints.operations[operation].family = family == nullptr ? no_family : family->value;
    }
    for (const auto& [machine, family] : terms.initial_families) {
        constraints.machines[machine].initial_family = family.value;
    }
    ChangeoverTable table(terms);
    for (const StatedSetup& setup : terms.setups) {
        table.add(setup, terms.clock.ticks_of(setup.time.value, setup.time.cell, labels));
    }
    table.give_to(constraints);
    doubt_stray_families(terms, constraints);
    doubt_one_sided_families(terms, constraints);
}

} // namespace flexshop::io
