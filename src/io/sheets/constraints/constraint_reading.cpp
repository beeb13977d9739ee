#include "io/sheets/constraints/constraint_reading.hpp"

#include "io/sheets/constraints/field_columns.hpp"
#include "io/sheets/constraints/sheet_draft.hpp"
#include "io/sheets/constraints/sheet_reading.hpp"
#include "io/sheets/routing/row_keys.hpp"
#include "model/error_place.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

/// What the user says prevails, but a unit cannot be overruled.
ShopSettings settings_of(const SideSheets& sheets, const ReadOptions& options,
                         const std::string& file, Findings& findings) {
    ShopSettings settings;
    for (const SideSheet& sheet : sheets) {
        if (sheet.kind == SheetKind::settings) {
            read_settings_sheet(*sheet.grid, settings, findings);
        }
    }
    at_place(file, [&] {
        if (!options.start.empty()) {
            settings.start = parse_date(options.start);
        }
        if (!options.time_unit.empty() && settings.unit == TimeUnit::none) {
            settings.unit = time_unit_of(parse_time_unit(options.time_unit));
        }
    });
    settings.objective = options.objective.value_or(settings.objective);
    return settings;
}

/// Jobs and machines go in the order of a column "Index", where their sheet has one.
void follow_indices(Problem& problem, const SideSheets& sheets) {
    const ShopNames names(problem);
    std::vector<int> jobs = indices_up_to(problem.instance.job_count());
    std::vector<int> machines = indices_up_to(problem.instance.machine_count());
    for (const SideSheet& sheet : sheets) {
        const bool of_jobs = sheet.kind == SheetKind::orders;
        if (!of_jobs && sheet.kind != SheetKind::machines) {
            continue;
        }
        const Table table =
            side_table(sheet, of_jobs ? find_orders_header(sheet) : find_machines_header(sheet));
        const Column* index = index_column(table);
        const Column* named = table.best(of_jobs ? Role::job : Role::machine);
        std::vector<int>& order = of_jobs ? jobs : machines;
        std::vector<std::int64_t> keys(order.size(), INT64_MAX);
        for (const int row : table.rows) {
            const std::string_view name = table.cell(row, named).text();
            if (const int found = of_jobs ? names.job(name) : names.machine(name); found >= 0) {
                keys[found] = parse_whole(table.cell(row, index).text()).value_or(INT64_MAX);
            }
        }
        std::stable_sort(order.begin(), order.end(),
                         [&](int a, int b) { return keys[a] < keys[b]; });
    }
    if (!std::ranges::is_sorted(jobs) || !std::ranges::is_sorted(machines)) {
        problem = rearranged(problem, jobs, machines);
    }
}

void read_side_sheet(const SideSheet& sheet, SheetsInUse in_use, SheetShop& shop) {
    switch (sheet.kind) {
    case SheetKind::settings:
        break;
    case SheetKind::machines:
        read_machines_sheet(sheet, shop);
        break;
    case SheetKind::orders: {
        Table table = side_table(sheet, find_orders_header(sheet));
        shop.findings.use(index_column(table), Role::step);
        read_field_columns(table, rows_of_named_jobs(table, shop.names, shop.findings), false,
                           in_use, shop);
        shop.findings.close_side_sheet(table);
        break;
    }
    case SheetKind::setups:
        read_setups_sheet(sheet, shop);
        break;
    case SheetKind::shifts:
        read_shifts_sheet(sheet, shop);
        break;
    case SheetKind::downtime:
        read_downtime_sheet(sheet, shop);
        break;
    }
}

} // namespace

Problem add_constraints(RoutedShop routed, const std::vector<Table*>& tables, SideSheets sheets,
                        const ReadOptions& options, Findings& findings) {
    if (sheets.empty() && std::ranges::none_of(tables, [](const Table* one) {
            return has_constraint_columns(*one);
        })) {
        for (const Table* table : tables) {
            findings.close(*table);
        }
        return std::move(routed.problem);
    }
    std::stable_sort(sheets.begin(), sheets.end(),
                     [](const SideSheet& a, const SideSheet& b) { return a.kind < b.kind; });
    const auto has = [&](SheetKind kind) {
        return std::ranges::count(sheets, kind, &SideSheet::kind) > 0;
    };
    const SheetsInUse in_use{has(SheetKind::setups),
                             has(SheetKind::shifts) || has(SheetKind::downtime)};
    const std::string file = tables.front()->grid.source.file_name();
    const ShopSettings settings = settings_of(sheets, options, file, findings);
    routed.problem.name = file;
    follow_indices(routed.problem, sheets);

    SheetShop shop(std::move(routed.problem), settings, findings);
    for (Table* table : tables) {
        if (has_constraint_columns(*table)) {
            read_field_columns(*table,
                               table == tables.front()
                                   ? rows_of_routing(*table, routed.sources, shop)
                                   : rows_of_named_jobs(*table, shop.names, findings),
                               routed.has_job_rows, in_use, shop);
        }
        findings.close(*table);
    }
    for (const SideSheet& sheet : sheets) {
        read_side_sheet(sheet, in_use, shop);
    }
    if (settings.start && options.start.empty() &&
        (shop.times.routing_unit() == TimeUnit::none ||
         shop.times.routing_unit() == TimeUnit::weeks)) {
        throw InputError(fmt::format("{}: a start date needs a unit; add a row \"Unit\" to the "
                                     "settings, with seconds, minutes, hours or days",
                                     file));
    }
    at_place(file, [&] { shop.settle_unit(options.time_unit.empty()); });
    return SheetDraft(shop).finish();
}

} // namespace flexshop::io
