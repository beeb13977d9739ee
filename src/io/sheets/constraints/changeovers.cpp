#include "io/sheets/constraints/sheet_draft.hpp"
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
    explicit FamiliesInSetups(const SheetShop& shop) {
        for (const StatedSetup& setup : shop.setups) {
            named.insert({setup.from, setup.to});
        }
        has_any = named.erase(StatedSetup::any_family) > 0;
    }

    std::set<int> named;
    bool has_any = false;
};

int family_stated(const Stated<CellValue>& stated) {
    return static_cast<int>(stated.value.number.digits);
}

/// Its own, or else its job's; nullptr if neither has one.
const Stated<CellValue>* family_of_operation(const SheetShop& shop, int operation) {
    const auto& [own, of_jobs] = shop.families;
    if (const auto found = own.find(operation); found != own.end()) {
        return &found->second;
    }
    const auto found = of_jobs.find(shop.problem.instance.job_of(operation));
    return found == of_jobs.end() ? nullptr : &found->second;
}

std::set<int> families_of_operations(const SheetShop& shop) {
    std::set<int> families;
    for (int operation = 0; operation < shop.problem.instance.operation_count(); ++operation) {
        if (const auto* stated = family_of_operation(shop, operation)) {
            families.insert(family_stated(*stated));
        }
    }
    return families;
}

/// Without a column of families, setups may be between the jobs themselves.
void take_jobs_as_families(SheetShop& shop) {
    const FamiliesInSetups listed(shop);
    const auto job_of = [&](int family) { return shop.names.job(shop.family_names[family].value); };
    if (std::ranges::none_of(listed.named, [&](int family) { return job_of(family) >= 0; })) {
        shop.setups.front().time.cell.fail(
            "there are setups, but no operation has a family; add a column \"Family\" to the "
            "routing, or name one with --column family=HEADING");
    }
    for (const int family : listed.named) {
        const Stated<std::string>& name = shop.family_names[family];
        if (job_of(family) < 0) {
            name.cell.fail(fmt::format("there is no job {}; without a column \"Family\", setups "
                                       "are between jobs",
                                       excerpt(name.value)));
        }
    }
    for (int job = 0; job < shop.problem.instance.job_count(); ++job) {
        const Cell cell = shop.setups.front().time.cell;
        shop.families.of_jobs[job] = {{{}, {shop.family(job_label(shop.problem, job), cell)}},
                                      cell};
    }
}

/// Setups may well cover families without orders, but a family outside them may be a slip.
void doubt_stray_families(const SheetShop& shop, const Draft& draft) {
    const Instance& instance = shop.problem.instance;
    const FamiliesInSetups listed(shop);
    std::set<int> idle = listed.named;
    for (const int family : families_of_operations(shop)) {
        idle.erase(family);
    }
    const auto doubt = [&](const Stated<CellValue>& stated) {
        const Stated<int> family{family_stated(stated), stated.cell};
        if (family.value == no_family || listed.has_any || listed.named.contains(family.value)) {
            return;
        }
        const std::string& name = shop.family_names[family.value].value;
        shop.findings.doubt("family " + name, family.cell, [&] {
            std::string text =
                fmt::format("the family {} is in no setups, so it needs none", excerpt(name));
            if (!idle.empty()) {
                const Stated<std::string>& other = shop.family_names[*idle.begin()];
                text += fmt::format("; no operation has {} of {}", excerpt(other.value),
                                    place_from(family.cell, other.cell));
            }
            return text;
        });
    };
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const auto options = instance.options(operation);
        const auto set_up = std::ranges::find_if(options, [&](const Option& option) {
            return !draft.machines[option.machine].setups.empty();
        });
        const auto* family = family_of_operation(shop, operation);
        if (set_up == options.end()) {
            continue;
        }
        if (family != nullptr) {
            doubt(*family);
        } else if (const auto blank = shop.blank_families.find(operation);
                   blank != shop.blank_families.end()) {
            shop.findings.doubt("no family", blank->second, [&] {
                return fmt::format("this operation has no family, so {} needs no setup before or "
                                   "after it; write - to say so",
                                   excerpt(machine_label(shop.problem, set_up->machine)));
            });
        }
    }
    for (const auto& initial : shop.initial_families.own) {
        if (!draft.machines[initial.first].setups.empty()) {
            doubt(initial.second);
        }
    }
}

/// A slip in one row leaves a family without work, to which or from which no setup leads.
void doubt_one_sided_families(const SheetShop& shop) {
    std::set<int> sources;
    std::set<int> targets;
    for (const StatedSetup& setup : shop.setups) {
        sources.insert(setup.from);
        targets.insert(setup.to);
    }
    std::set<int> in_use = families_of_operations(shop);
    for (const auto& initial : shop.initial_families.own) {
        in_use.insert(family_stated(initial.second));
    }
    for (int family = 0; family < std::ssize(shop.family_names); ++family) {
        const Stated<std::string>& name = shop.family_names[family];
        if (!in_use.contains(family) && sources.contains(family) != targets.contains(family)) {
            shop.findings.doubt("one-sided family", name.cell, [&] {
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
    explicit ChangeoverTable(const SheetShop& shop) : shop_(shop) {}

    void add(const StatedSetup& setup, Draft::Value duration) {
        const auto spelled_out = [&](int family) {
            return family == StatedSetup::any_family
                       ? indices_up_to(static_cast<int>(shop_.family_names.size()))
                       : std::vector{family};
        };
        const int named = (setup.from >= 0 ? 1 : 0) + (setup.to >= 0 ? 1 : 0);
        const Entry entry{named + (setup.where.is_general ? 0 : 3), duration, &setup.time.cell};
        const std::vector<int> sources = spelled_out(setup.from);
        const std::vector<int> targets = spelled_out(setup.to);
        count_ += setup.where.machines.size() * sources.size() * targets.size();
        if (count_ > most_changeovers) {
            entry.cell->fail(fmt::format("more than {} setups", most_changeovers));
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

    void give_to(Draft& draft) {
        std::stable_sort(entries_.begin(), entries_.end(), [](const auto& a, const auto& b) {
            return std::pair(a.first, -a.second.rank) < std::pair(b.first, -b.second.rank);
        });
        const Keyed* holding = nullptr;
        for (const Keyed& each : entries_) {
            const auto [machine, from, to] = each.first;
            const Entry& entry = each.second;
            if (holding == nullptr || holding->first != each.first) {
                holding = &each;
                if (entry.duration.digits > 0) {
                    draft.machines[machine].setups.push_back({from, to, entry.duration});
                }
            } else if (entry.rank == holding->second.rank &&
                       entry.duration.number() != holding->second.duration.number()) {
                entry.cell->fail(fmt::format(
                    "the setup of {} from {} to {} differs from the one in {}",
                    excerpt(machine_label(shop_.problem, machine)),
                    excerpt(shop_.family_names[from].value), excerpt(shop_.family_names[to].value),
                    place_from(*entry.cell, *holding->second.cell)));
            }
        }
    }

private:
    struct Entry {
        int rank = 0;
        Draft::Value duration;
        const Cell* cell = nullptr;
    };
    /// Under its machine and its two families.
    using Keyed = std::pair<std::array<int, 3>, Entry>;

    const SheetShop& shop_;
    std::vector<Keyed> entries_;
    std::size_t count_ = 0;
};

} // namespace

void add_changeovers(SheetShop& shop, const std::vector<Draft::Value>& times, Draft& draft) {
    if (!shop.setups.empty() && shop.families.of_jobs.empty() && shop.families.own.empty()) {
        take_jobs_as_families(shop);
    }
    ChangeoverTable table(shop);
    for (std::size_t index = 0; index < times.size(); ++index) {
        table.add(shop.setups[index], times[index]);
    }
    table.give_to(draft);
    doubt_stray_families(shop, draft);
    doubt_one_sided_families(shop);
}

} // namespace flexshop::io
