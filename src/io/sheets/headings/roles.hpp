#pragma once

#include <cstdint>
#include <string_view>

namespace flexshop::io {

/// What a column holds. Each has a row of traits in roles.cpp; their order here means nothing.
enum class Role : std::uint8_t {
    none,
    job,
    /// Tells the jobs of one order apart, or is the job where no other column is.
    part,
    operation,
    /// Numbers that put a job's operations in order.
    step,
    machine,
    unit,
    quantity,
    duration,
    setup,
    shifts,
    start,
    end,
    family,
    /// What a machine is set up for at the start.
    initial_family,
    pausable,
    weight,
    due,
    release,
    wait,
    downtime,
    predecessors,
    instance,
    /// Known to be of no use, and so no machine's name.
    other,
    /// Set aside by the user.
    ignore,
};

enum class RoleKind : std::uint8_t {
    none,
    /// Tells which job and operation a row is about.
    key,
    /// The machine of an option, or what scales its time.
    option,
    /// How long something takes.
    length,
    /// When a schedule or a calendar has something happen.
    moment,
    /// Of a job or an operation.
    work_constraint,
    machine_constraint,
    other,
};

struct RoleTraits {
    enum Flag : std::uint8_t {
        /// By --column.
        choosable = 1,
        /// Its heading may name a unit of time.
        holds_times = 2,
        /// Any text makes it bind, and not only a number above 0.
        holds_names = 4,
    };

    Role role = Role::none;
    std::string_view name;
    RoleKind kind = RoleKind::none;
    /// Of the words in one heading, such as "Machine setup time", the highest gives the role.
    int precedence = 0;
    int flags = 0;
    /// Why a key of this role cannot be left out of the problem; empty if it can.
    std::string_view unsupported;
    /// With that: how a table gives the constraint. {} stands for the flag that chooses a column.
    std::string_view advice;

    [[nodiscard]] bool has(Flag flag) const { return (flags & flag) != 0; }
    template <typename... Kinds> [[nodiscard]] bool is(Kinds... kinds) const {
        return ((kind == kinds) || ...);
    }
};

[[nodiscard]] const RoleTraits& traits_of(Role role);
/// By name, among those that --column can give. Throws InputError.
[[nodiscard]] Role choosable_role(std::string_view name);

[[nodiscard]] inline std::string_view to_string(Role role) {
    return traits_of(role).name;
}
[[nodiscard]] inline bool constrains_work(Role role) {
    return traits_of(role).is(RoleKind::work_constraint);
}
[[nodiscard]] inline bool is_constraint(Role role) {
    return traits_of(role).is(RoleKind::work_constraint, RoleKind::machine_constraint);
}
/// Such a role says nothing of time. Role::none is one.
[[nodiscard]] inline bool names_or_counts(Role role) {
    return traits_of(role).is(RoleKind::none, RoleKind::key, RoleKind::option);
}

} // namespace flexshop::io
