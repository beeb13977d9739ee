#include "model/fields.hpp"

#include "model/decimal.hpp"

#include <algorithm>
#include <array>

namespace flexshop {
namespace {

template <auto List, auto Value> constexpr Field::Member member_in(Field::Owner owner) {
    return {owner,
            [](const Constraints& all, int index) -> std::optional<Time> {
                const auto& list = all.*List;
                static const std::decay_t<decltype(list.front())> defaults{};
                return (index < std::ssize(list) ? list[index] : defaults).*Value;
            },
            [](Constraints& all, int index, Time value) { (all.*List)[index].*Value = value; }};
}

template <auto Value>
constexpr auto of_job = member_in<&Constraints::jobs, Value>(Field::Owner::job);
template <auto Value>
constexpr auto of_operation = member_in<&Constraints::operations, Value>(Field::Owner::operation);
template <auto Value>
constexpr auto of_machine = member_in<&Constraints::machines, Value>(Field::Owner::machine);

// clang-format off
/// By owner. Each row: key, member, type, noun, plural, whether it restricts, description.
constexpr auto field_table = std::to_array<Field>({
    {"release", of_job<&JobTerms::release>, Field::Type::moment,
     "a release date", "release dates", true, "No operation of the job starts earlier."},
    {"due", of_job<&JobTerms::due>, Field::Type::due_date,
     "a due date", "due dates", false,
     "Without one the job is never late. A date without a time means the end of that day."},
    {"weight", of_job<&JobTerms::weight>, Field::Type::weight,
     "a weight", "weights", false, "How much the job counts in a sum."},

    {"wait", of_operation<&OperationTerms::wait>, Field::Type::length,
     "a wait", "waits", true, "Passes after the operation before any successor starts."},
    {"family", of_operation<&OperationTerms::family>, Field::Type::family,
     "a family", "families", false, "Decides the setups before and after it."},
    {"pausable", of_operation<&OperationTerms::pausable>, Field::Type::flag,
     "a pause", "pausable operations", false, "It may stop while its machine is unavailable."},

    {"initial_family", of_machine<&MachineTerms::initial_family>, Field::Type::family,
     "a family", "", false, "What the machine is set up for at time 0."},
});
// clang-format on

} // namespace

std::optional<Time> Field::stated(const Constraints& constraints, int index,
                                  int weight_decimals) const {
    static const Constraints none;
    const auto usual = type == Type::weight ? to_ticks({1}, weight_decimals) : member.get(none, 0);
    const auto value = member.get(constraints, index);
    return value == usual ? std::nullopt : value;
}

bool Field::is_used(const Constraints& constraints, int weight_decimals) const {
    // An empty list stands for weights of one tick, which need not be 1.
    for (int index = 0; index < std::max(1, listed_count(constraints, member.owner)); ++index) {
        if (stated(constraints, index, weight_decimals)) {
            return true;
        }
    }
    return false;
}

std::span<const Field> all_fields() {
    return field_table;
}

std::span<const Field> fields_of(Field::Owner owner) {
    const auto owns = [&](const Field& field) { return field.member.owner == owner; };
    const auto* first = std::ranges::find_if(field_table, owns);
    return {first, std::find_if_not(first, field_table.end(), owns)};
}

std::vector<const Field*> fields_as_written(Field::Owner owner) {
    std::vector<const Field*> fields;
    for (const Field& field : fields_of(owner)) {
        fields.push_back(&field);
    }
    std::stable_partition(fields.begin(), fields.end(),
                          [](const Field* field) { return field->type != Field::Type::length; });
    return fields;
}

const Field& field_named(Field::Owner owner, std::string_view key) {
    return *std::ranges::find(fields_of(owner), key, &Field::key);
}

int listed_count(const Constraints& constraints, Field::Owner owner) {
    return static_cast<int>(owner == Field::Owner::job         ? constraints.jobs.size()
                            : owner == Field::Owner::operation ? constraints.operations.size()
                                                               : constraints.machines.size());
}

} // namespace flexshop
