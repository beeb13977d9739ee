#include "io/shop/shop_draft.hpp"

#include "flexshop/model/shifts.hpp"
#include "io/problem_builder.hpp"
#include "io/text/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace flexshop::io {
namespace {

const std::string& shop_name(const Json& value) {
    if (value.kind != Json::Kind::string) {
        value.fail("a name must be text in quotes");
    }
    if (trim(value.text).empty() || !is_printable(value.text)) {
        value.fail("a name is empty or holds a control character");
    }
    return value.text;
}

/// Differences that nobody can see do not make another name.
std::string shop_key(std::string_view name) {
    return is_ascii(name) ? std::string(trim(name)) : clean_name(trim(name));
}

/// The members of an object whose keys are names.
const std::vector<Json>& named_members(const Json& object) {
    std::unordered_set<std::string> seen;
    for (const Json& member : object.members()) {
        const std::string& name = member.written_key();
        if (name.empty() || !is_printable(name)) {
            object.fail("a name is empty or holds a control character");
        }
        if (object.children.size() > 1 && !seen.insert(shop_key(name)).second) {
            object.source->fail(member.line, fmt::format("{} occurs twice in {}", excerpt(name),
                                                         excerpt(object.written_key())));
        }
    }
    return object.children;
}

std::vector<Shift> read_shift_list(const Json& list) {
    std::vector<Shift> shifts;
    for (const Json& shift : list.elements()) {
        require_known_keys(shift, "a shift", {"days", "from", "to"});
        const WallTime from = parsed(shift.at("from"), parse_time_of_day);
        const WallTime to = parsed(shift.at("to"), parse_time_of_day);
        if (from == seconds_per_day) {
            shift.at("from").fail("a shift that begins at midnight begins at 00:00");
        }
        const Json& days = shift.at("days");
        std::string text;
        for (const Json& day : days.kind == Json::Kind::array ? days.children : std::vector{days}) {
            text += (text.empty() ? "" : ", ") + day.string();
        }
        for (const int day :
             at_line(*days.source, days.line, [&] { return parse_weekdays(text); })) {
            shifts.push_back(make_shift(day, from, to));
        }
    }
    return shifts;
}

} // namespace

void require_known_keys(const Json& object, std::string_view what,
                        std::initializer_list<std::string_view> known,
                        std::span<const Field> fields) {
    if (object.kind != Json::Kind::object) {
        object.fail(fmt::format("expected {} as an object in {{ }}", what));
    }
    for (const Json& member : object.children) {
        if (!member.spelling.empty() ||
            (std::ranges::find(known, member.key) == known.end() &&
             std::ranges::find(fields, member.key, &Field::key) == fields.end())) {
            std::vector<std::string_view> keys(known);
            std::ranges::transform(fields, std::back_inserter(keys), &Field::key);
            object.source->fail(member.line, fmt::format("unknown key {}; {} has the keys {}",
                                                         excerpt(member.written_key()), what,
                                                         fmt::join(keys, ", ")));
        }
        static_cast<void>(object.find(member.key));
    }
}

int ShopDraft::family_at(std::string_view name, int line) {
    const int index = family(trim(name), shop_key(name));
    families_.resize(labels.family_names.size(), {line});
    return index;
}

Draft::Value ShopDraft::length(const Json& value) {
    const Decimal number = value.decimal();
    if (number.digits < 0) {
        value.fail(fmt::format("{} is negative", value.text));
    }
    return time(number, value.line);
}

Draft::Value ShopDraft::moment(const Json& value, BareDate bare, bool may_be_negative) {
    if (value.kind == Json::Kind::string && !looks_numeric(trim(value.text))) {
        return date(parsed(value, [&](const auto& text) { return parse_date(text, bare); }),
                    value.line);
    }
    return may_be_negative ? time(value.decimal(), value.line) : length(value);
}

Draft::Value ShopDraft::value_of(const Field& field, const Json& value) {
    switch (field.type) {
    case Field::Type::moment:
        return moment(value, BareDate::start_of_day);
    case Field::Type::due_date:
        return moment(value, BareDate::end_of_day, true);
    case Field::Type::length:
        return length(value);
    case Field::Type::weight:
        if (value.decimal().digits < 0) {
            value.fail(fmt::format("{} is negative", value.text));
        }
        return weight(value.decimal(), listed_jobs_.back().line);
    case Field::Type::flag:
        return {value.boolean() ? 1 : 0};
    case Field::Type::family:
        break;
    }
    const int index = family_at(shop_name(value), value.line);
    if (field.member.owner == Field::Owner::operation) {
        families_[index].of_operation = true;
    }
    return {index};
}

void ShopDraft::add_fields(const Json& entry, Field::Owner owner, int index) {
    for (const Field& field : fields_of(owner)) {
        if (const Json* value = entry.find(field.key)) {
            set(field, index, value_of(field, *value));
        }
    }
}

std::optional<std::vector<Shift>> ShopDraft::add_calendar(const Json& entry,
                                                          const std::vector<int>& of) {
    if (const Json* periods = entry.find("unavailable")) {
        for (const Json& period : periods->elements()) {
            if (period.kind != Json::Kind::array || period.children.size() != 2) {
                period.fail("expected a list of periods, each as [from, to]");
            }
            downtime.push_back({of, moment(period.children[0], BareDate::start_of_day),
                                moment(period.children[1], BareDate::end_of_day)});
        }
    }
    const Json* list = entry.find("shifts");
    if (list == nullptr) {
        return std::nullopt;
    }
    origin_of_shifts = origin_of_shifts == 0 ? list->line : origin_of_shifts;
    std::vector<Shift> shifts = read_shift_list(*list);
    has_shifts_ = has_shifts_ || !shifts.empty();
    return shifts;
}

void ShopDraft::add_common_calendar(const Json& root) {
    const Origin first_own = std::exchange(origin_of_shifts, 0);
    const auto shifts = add_calendar(root, declared_);
    origin_of_shifts = shifts ? origin_of_shifts : first_own;
    for (const auto& [index, declaration] : declarations_) {
        if (shifts && !declaration.has_shifts) {
            machines[index].shifts = *shifts;
        }
    }
}

void ShopDraft::add_setups(const Json& table, int owner) {
    const auto family_of = [&](const Json& member) {
        const int index = family_at(member.written_key(), member.line);
        families_[index].in_setups = true;
        return index;
    };
    for (const Json& row : named_members(table)) {
        const int from = family_of(row);
        for (const Json& entry : named_members(row)) {
            machines[owner].setups.push_back({from, family_of(entry), length(entry)});
        }
    }
}

void ShopDraft::add_machine(const Json& entry) {
    require_known_keys(entry, "a machine", {"name", "unavailable", "shifts", "setups"},
                       fields_of(Field::Owner::machine));
    const std::string& name = shop_name(entry.at("name"));
    const int index = machine(name, shop_key(name));
    const auto [declaration, is_new] = declarations_.try_emplace(index, Declaration{entry.line});
    if (!is_new) {
        source_.fail(entry.line,
                     fmt::format("the machine {} is {}", excerpt(name),
                                 mention("already in ", declaration->second.line, "there twice")));
    }
    require_at_most(limits::max_machines, declared_.size() + 1, "machines", source_, entry.line);
    declare(index);
    labels.machine_names[index] = name;
    if (auto shifts = add_calendar(entry, {index})) {
        machines[index].shifts = std::move(*shifts);
        declaration->second.has_shifts = true;
    }
    add_fields(entry, Field::Owner::machine, index);
    if (const Json* setups = entry.find("setups")) {
        add_setups(*setups, index);
    }
}

void ShopDraft::add_operation(const Json& entry, int job) {
    require_known_keys(entry, "an operation", {"name", "options", "after"},
                       fields_of(Field::Owner::operation));
    const std::string& name = shop_name(entry.at("name"));
    const auto index = static_cast<int>(operations_.size());
    if (const auto [same, is_new] = listed_jobs_[job].operations.try_emplace(shop_key(name), index);
        !is_new) {
        source_.fail(entry.line, fmt::format("job {} already has an operation {}{}",
                                             excerpt(labels.job_names[job]), excerpt(name),
                                             mention(", in ", operations_[same->second].origin)));
    }
    Operation operation{entry.line};
    for (const Json& option : named_members(entry.at("options"))) {
        const std::string& machine_name = option.written_key();
        operation.options.push_back(
            {machine(machine_name, shop_key(machine_name)), length(option)});
    }
    if (const Json* after = entry.find("after")) {
        predecessors.try_emplace(index);
        for (const Json& other : after->elements()) {
            const bool has_job = other.kind == Json::Kind::array;
            if (has_job && other.children.size() != 2) {
                other.fail("expected an operation's name, or [job, operation]");
            }
            references_.push_back(
                {index, job, has_job ? shop_key(shop_name(other.children[0])) : "",
                 shop_key(shop_name(has_job ? other.children[1] : other)), other.line});
        }
    }
    add_fields(entry, Field::Owner::operation, index);
    require_at_most(limits::max_operations, index + 1, "operations", source_, entry.line);
    Draft::add_operation(job, name, std::move(operation));
}

void ShopDraft::add_job(const Json& entry) {
    require_known_keys(entry, "a job", {"name", "operations"}, fields_of(Field::Owner::job));
    const std::string& name = shop_name(entry.at("name"));
    const int job = Draft::add_job(name);
    if (const auto [same, is_new] = job_keys_.try_emplace(shop_key(name), job); !is_new) {
        source_.fail(entry.line, fmt::format("the job {} is {}", excerpt(name),
                                             mention("already in ", listed_jobs_[same->second].line,
                                                     "there twice")));
    }
    listed_jobs_.push_back({entry.line});
    add_fields(entry, Field::Owner::job, job);
    for (const Json& operation : entry.at("operations").elements()) {
        add_operation(operation, job);
    }
    if (listed_jobs_[job].operations.empty()) {
        source_.fail(entry.line, fmt::format("job {} has no operations", excerpt(name)));
    }
}

} // namespace flexshop::io
