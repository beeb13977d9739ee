#include "io/sheets/headings/roles.hpp"

#include "flexshop/model/error.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace flexshop::io {
namespace {

/// In the order in which messages list them.
constexpr auto role_table = [] {
    using enum RoleKind;
    using enum RoleTraits::Flag;
    return std::to_array<RoleTraits>({
        {Role::none, "", none, 0},
        {Role::job, "job", key, 10, choosable},
        {Role::part, "part", key, 20, choosable},
        {Role::operation, "operation", key, 30, choosable},
        {Role::step, "step", key, 40, choosable},
        {Role::machine, "machine", option, 50, choosable},
        {Role::duration, "duration", length, 80, choosable | holds_times},
        {Role::setup, "setup", length, 90, choosable | holds_times,
         "setup times are not supported in this format",
         "if it holds a time that adds to each row's duration, say {}; setups that depend on the "
         "sequence go into a sheet \"Setups\""},
        {Role::quantity, "quantity", option, 70, choosable},
        {Role::unit, "unit", option, 60, choosable},
        {Role::instance, "instance", other, 220, choosable},
        {Role::other, "", other, 230},
        {Role::ignore, "ignore", other, 240, choosable},
        {Role::start, "start", moment, 110},
        {Role::end, "end", moment, 120},
        {Role::release, "release", work_constraint, 180, choosable | holds_times,
         "release times are not supported in this format",
         "if it holds the earliest start of each job, say {}"},
        {Role::due, "due", work_constraint, 170, choosable | holds_times},
        {Role::weight, "weight", work_constraint, 160, choosable},
        {Role::family, "family", work_constraint, 130, choosable},
        {Role::initial_family, "initial-family", machine_constraint, 140, choosable},
        {Role::pausable, "pausable", work_constraint, 150, choosable},
        {Role::wait, "wait", work_constraint, 190, choosable | holds_times,
         "transport times and time lags are not supported in this format",
         "if it holds the time that must pass after each operation, say {}"},
        {Role::predecessors, "predecessors", work_constraint, 210, choosable | holds_names,
         "jobs must be chains in this format",
         "if it holds what must end first, as job/operation, say {}"},
        {Role::shifts, "shifts", length, 100, choosable},
        {Role::downtime, "downtime", machine_constraint, 200, choosable,
         "machines must always be available in this format",
         "downtime goes into a sheet \"Downtime\" with the columns Machine, From and To"},
    });
}();

} // namespace

const RoleTraits& traits_of(Role role) {
    return role_table.at(std::ranges::find(role_table, role, &RoleTraits::role) -
                         role_table.begin());
}

Role choosable_role(std::string_view name) {
    std::string names;
    for (const RoleTraits& traits : role_table) {
        if (traits.has(RoleTraits::choosable)) {
            if (traits.name == lower_case(name)) {
                return traits.role;
            }
            names += (names.empty() ? "" : ", ") + std::string(traits.name);
        }
    }
    throw InputError(
        fmt::format("--column: unknown role {}; the roles are {}", excerpt(name), names));
}

} // namespace flexshop::io
