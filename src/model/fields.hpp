#pragma once

#include "flexshop/model/problem.hpp"

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace flexshop {

/// An attribute of a job, an operation or a machine that has a single value. The readers, the
/// writers, the schema, the fingerprint and the checks of ranges all go by the table of these.
struct Field {
    enum class Owner : std::uint8_t { job, operation, machine };
    enum class Type : std::uint8_t {
        /// A time or a date. One before the start counts as the start.
        moment,
        /// A time or a date, if any. It may lie before the start, and a bare date includes its day.
        due_date,
        length,
        weight,
        flag,
        family,
    };
    /// Reaches the member in Constraints, by its owner's index. Every value is a whole number.
    struct Member {
        Owner owner;
        /// The default for an index beyond the list.
        std::optional<Time> (*get)(const Constraints&, int);
        void (*set)(Constraints&, int, Time);
    };

    /// In the shop file, and as the role of a table's column.
    std::string_view key;
    Member member;
    Type type;
    /// For messages: one value, and what a shop with any has, if that is worth saying.
    std::string_view noun;
    std::string_view plural;
    /// Whether a shop with such values is no longer plain.
    bool restricts;
    /// For the schema.
    std::string_view description;

    [[nodiscard]] bool is_time() const {
        return type == Type::moment || type == Type::due_date || type == Type::length;
    }
    /// The value, unless it is the default. That of a weight is 1 in the user's units.
    [[nodiscard]] std::optional<Time> stated(const Constraints& constraints, int index,
                                             int weight_decimals = 0) const;
    [[nodiscard]] bool is_used(const Constraints& constraints, int weight_decimals = 0) const;
};

/// In the order in which they are read.
[[nodiscard]] std::span<const Field> all_fields();
[[nodiscard]] std::span<const Field> fields_of(Field::Owner owner);
/// The same, in the order in which files list them.
[[nodiscard]] std::vector<const Field*> fields_as_written(Field::Owner owner);
/// There must be one.
[[nodiscard]] const Field& field_named(Field::Owner owner, std::string_view key);

/// The length of the owner's list.
[[nodiscard]] int listed_count(const Constraints& constraints, Field::Owner owner);

} // namespace flexshop
