#include "io/sheets/constraints/sheet_reading.hpp"
#include "io/sheets/routing/routed_shop.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

namespace flexshop::io {

void read_machines_sheet(const SideSheet& sheet, SheetShop& shop) {
    Findings& findings = shop.findings;
    const Table table = side_table(sheet, find_machines_header(sheet));
    const auto column_of = [&](Role role, Role other) {
        const Column* column = table.best(role) != nullptr ? table.best(role) : table.best(other);
        findings.use(column, role);
        return column;
    };
    const Column* names = column_of(Role::machine, Role::machine);
    if (names == nullptr) {
        names = take_column(table, Role::machine, findings,
                            [](std::string_view title) { return means(title, Meaning::name); });
    }
    const Column* families = column_of(Role::initial_family, Role::family);
    const Column* releases = column_of(Role::release, Role::release);
    findings.use(index_column(table), Role::step);

    std::set<int> listed;
    Cell first_idle;
    shop.times.open_group();
    for (const int row : table.rows) {
        const Cell name = table.cell(row, names);
        const Cell family = table.cell(row, families);
        const Cell release = table.cell(row, releases);
        if (name.empty() && family.empty() && release.empty()) {
            continue;
        }
        const int machine = shop.names.machine(name.name("machine"));
        const bool has_family = !family.empty() && !means(family.text(), Meaning::nothing);
        const bool has_release = !release.empty() && !means(release.text(), Meaning::nothing);
        if (machine < 0) {
            shop.idle_machines.insert(typing_key(name.text()));
            first_idle = first_idle.grid == nullptr ? name : first_idle;
            continue;
        }
        if (!listed.insert(machine).second && (has_family || has_release)) {
            name.fail(fmt::format("the machine {} has a second row", excerpt(name.text())));
        }
        if (has_family) {
            shop.initial_families.own[machine] = {
                {{}, {shop.family(family.name("family"), family)}}, family};
        }
        if (has_release) {
            const CellTime from = shop.times.moment(release, releases->heading.measure.unit,
                                                    Role::release, BareDate::start_of_day);
            shop.downtime.push_back({{false, {machine}},
                                     {{}, release},
                                     {from, release},
                                     StatedDowntime::End::or_earlier});
        }
    }
    shop.times.close_group();

    // A name that is misspelt here, or in the routing, leaves one of each.
    std::vector<std::string> unlisted;
    for (const int machine : all_machines(shop).machines) {
        if (!listed.contains(machine)) {
            unlisted.push_back(machine_label(shop.problem, machine));
        }
    }
    if (first_idle.grid != nullptr && !unlisted.empty()) {
        findings.warn(first_idle.at(fmt::format(
            "no operation uses the machine {}, and this sheet lacks {}; is one of them misspelt?",
            excerpt(first_idle.text()), excerpts(unlisted))));
    }
    findings.close_side_sheet(table);
}

} // namespace flexshop::io
