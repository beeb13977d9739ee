#include "io/sheets/constraints/sheet_shop.hpp"

#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {

SheetShop::SheetShop(Problem plain, const ShopSettings& shop, Findings& noted)
    : problem(std::move(plain)), settings(shop), findings(noted), names(problem),
      times(shop, time_unit_of(problem.labels.time_unit), noted) {}

int SheetShop::family(const std::string& name, Cell cell) {
    const auto [found, is_new] = family_indices.try_emplace(typing_key(name), family_names.size());
    if (is_new) {
        family_names.push_back({name, cell});
    }
    return found->second;
}

void SheetShop::settle_unit(bool may_change_unit) {
    const TimeUnit routing = times.routing_unit();
    TimeUnit finest = routing;
    const auto note = [&](TimeUnit unit) {
        if (may_change_unit && unit != TimeUnit::none && routing <= TimeUnit::hours) {
            finest = std::min(finest, unit);
        }
    };
    note(settings.unit);
    for (const auto& [field, cells] : fields) {
        for (const auto& entry : cells.own) {
            note(field->type == Field::Type::length ? entry.second.value.time.amount.unit
                                                    : TimeUnit::none);
        }
    }
    for (const StatedSetup& setup : setups) {
        note(setup.time.value.amount.unit);
    }
    if (finest != routing) {
        problem = rearranged(problem, indices_up_to(problem.instance.job_count()),
                             indices_up_to(problem.instance.machine_count()),
                             static_cast<Time>(sum_of({1, routing}, {0, finest}).value));
    }
    std::string& said = findings.reading.durations;
    if (const std::string_view unit = to_string(finest); unit != problem.labels.time_unit) {
        said += fmt::format("{}{} {}", said.empty() ? "" : ", ",
                            problem.labels.time_unit.empty() ? "in" : "turned into", unit);
        problem.labels.time_unit = unit;
    }
    if (seconds_per_unit(problem.labels.time_unit)) {
        problem.labels.start = settings.start;
    }
}

std::string place_from(Cell here, Cell cell) {
    return here.grid == cell.grid
               ? cell.place()
               : fmt::format("sheet {}, {}", excerpt(cell.grid->source.sheet), cell.place());
}

} // namespace flexshop::io
