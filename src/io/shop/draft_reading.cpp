#include "flexshop/model/shifts.hpp"
#include "io/shop/shop_draft.hpp"
#include "io/text/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <unordered_set>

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

std::string repeated(const Source& source, int line) {
    return source.places.empty() ? "is already in " + source.line_name(line) : "is there twice";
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

std::vector<int> shift_days(const Json& days) {
    std::string text;
    for (const Json& day : days.kind == Json::Kind::array ? days.children : std::vector{days}) {
        text += (text.empty() ? "" : ", ") + day.string();
    }
    return at_line(*days.source, days.line, [&] { return parse_weekdays(text); });
}

std::vector<Shift> read_shift_list(const Json& list) {
    std::vector<Shift> shifts;
    for (const Json& shift : list.elements()) {
        require_known_keys(shift, "a shift", {"days", "from", "to"});
        const auto time_of_day = [&](const Json& value) {
            const std::string& text = value.string();
            return at_line(*value.source, value.line, [&] { return parse_time_of_day(text); });
        };
        const WallTime from = time_of_day(shift.at("from"));
        const WallTime to = time_of_day(shift.at("to"));
        if (from == seconds_per_day) {
            shift.at("from").fail("a shift that begins at midnight begins at 00:00");
        }
        for (const int day : shift_days(shift.at("days"))) {
            shifts.push_back(make_shift(day, from, to));
        }
    }
    return shifts;
}

} // namespace

void require_known_keys(const Json& object, std::string_view what,
                        std::initializer_list<std::string_view> known) {
    if (object.kind != Json::Kind::object) {
        object.fail(fmt::format("expected {} as an object in {{ }}", what));
    }
    for (const Json& member : object.children) {
        if (!member.spelling.empty() || std::ranges::find(known, member.key) == known.end()) {
            object.source->fail(member.line, fmt::format("unknown key {}; {} has the keys {}",
                                                         excerpt(member.written_key()), what,
                                                         fmt::join(known, ", ")));
        }
        static_cast<void>(object.find(member.key));
    }
}

int ShopDraft::machine_id(std::string_view name) {
    const auto [found, is_new] = machine_ids_.try_emplace(shop_key(name), machines_.size());
    if (is_new) {
        machines_.push_back({std::string(name)});
    }
    return found->second;
}

int ShopDraft::family_id(std::string_view name, int line) {
    const auto [found, is_new] = family_ids_.try_emplace(shop_key(name), families_.size());
    if (is_new) {
        families_.push_back({std::string(trim(name)), line});
    }
    return found->second;
}

ShopDraft::When ShopDraft::span(const Json& value) {
    const Decimal number = value.decimal();
    if (number.digits < 0) {
        source_.fail(value.line, fmt::format("in {}: {} is negative", excerpt(value.written_key()),
                                             value.text));
    }
    decimals_ = std::max(decimals_, number.places);
    return {number, std::nullopt, value.line};
}

ShopDraft::When ShopDraft::moment(const Json& value, BareDate bare) {
    if (value.kind == Json::Kind::string && !looks_numeric(trim(value.text))) {
        const auto date =
            at_line(source_, value.line, [&] { return parse_date(value.text, bare); });
        return dates_.emplace_back(When{{}, date, value.line});
    }
    // An order may be overdue before the plan begins.
    if (value.key == "due") {
        decimals_ = std::max(decimals_, value.decimal().places);
        return {value.decimal(), std::nullopt, value.line};
    }
    return span(value);
}

std::vector<ShopDraft::Downtime> ShopDraft::periods(const Json& list) {
    std::vector<Downtime> read;
    for (const Json& period : list.elements()) {
        if (period.kind != Json::Kind::array || period.children.size() != 2) {
            period.fail("expected a list of periods, each as [from, to]");
        }
        read.push_back({moment(period.children[0], BareDate::start_of_day),
                        moment(period.children[1], BareDate::end_of_day)});
    }
    return read;
}

void ShopDraft::add_setups(const Json& table, int machine) {
    const auto family = [&](const Json& member) {
        const int id = family_id(member.written_key(), member.line);
        families_[id].in_setups = true;
        return id;
    };
    for (const Json& row : named_members(table)) {
        const int from = family(row);
        for (const Json& entry : named_members(row)) {
            machines_[machine].setups.push_back({from, family(entry), span(entry)});
        }
    }
}

void ShopDraft::add_machine(const Json& machine) {
    require_known_keys(machine, "a machine",
                       {"name", "unavailable", "shifts", "setups", "initial_family"});
    const std::string& name = shop_name(machine.at("name"));
    const int id = machine_id(name);
    Machine& read = machines_[id];
    if (read.line != 0) {
        source_.fail(machine.line,
                     fmt::format("the machine {} {}", excerpt(name), repeated(source_, read.line)));
    }
    if (declared_.size() == limits::max_machines) {
        source_.fail(machine.line, fmt::format("more than {} machines", limits::max_machines));
    }
    declared_.push_back(id);
    read.name = name;
    read.line = machine.line;
    if (const Json* unavailable = machine.find("unavailable")) {
        read.unavailable = periods(*unavailable);
    }
    if (const Json* shifts = machine.find("shifts")) {
        read.shifts = read_shift_list(*shifts);
        line_of_shifts_ = line_of_shifts_ == 0 ? shifts->line : line_of_shifts_;
    }
    if (const Json* family = machine.find("initial_family")) {
        read.initial_family = family_id(shop_name(*family), family->line);
    }
    if (const Json* setups = machine.find("setups")) {
        add_setups(*setups, id);
    }
}

void ShopDraft::add_common_calendar(const Json& root) {
    if (const Json* unavailable = root.find("unavailable")) {
        common_.unavailable = periods(*unavailable);
    }
    if (const Json* shifts = root.find("shifts")) {
        common_.shifts = read_shift_list(*shifts);
        line_of_shifts_ = shifts->line;
    }
}

void ShopDraft::add_operation(const Json& operation, Job& job) {
    require_known_keys(operation, "an operation",
                       {"name", "options", "after", "wait", "family", "pausable"});
    Operation read{shop_name(operation.at("name")), operation.line};
    const auto [same, is_new] = job.operations.try_emplace(shop_key(read.name), operations_.size());
    if (!is_new) {
        source_.fail(read.line,
                     fmt::format("job {} already has an operation {}{}", excerpt(job.name),
                                 excerpt(read.name),
                                 source_.places.empty()
                                     ? ", in " + source_.line_name(operations_[same->second].line)
                                     : ""));
    }
    for (const Json& option : named_members(operation.at("options"))) {
        const int machine = machine_id(option.written_key());
        int& first_use = machines_[machine].line_of_first_use;
        first_use = first_use == 0 ? option.line : first_use;
        read.options.push_back({machine, option.line, span(option).number});
    }
    if (const Json* after = operation.find("after")) {
        read.after.emplace();
        for (const Json& other : after->elements()) {
            if (other.kind != Json::Kind::array) {
                read.after->push_back({"", shop_key(shop_name(other)), other.line});
            } else if (other.children.size() == 2) {
                read.after->push_back({shop_key(shop_name(other.children[0])),
                                       shop_key(shop_name(other.children[1])), other.line});
            } else {
                other.fail("expected an operation's name, or [job, operation]");
            }
        }
    }
    if (const Json* wait = operation.find("wait")) {
        read.wait = span(*wait);
    }
    if (const Json* family = operation.find("family")) {
        read.family = family_id(shop_name(*family), family->line);
        families_[read.family].of_operation = true;
    }
    const Json* pausable = operation.find("pausable");
    read.pausable = pausable != nullptr && pausable->boolean();
    if (operations_.size() == limits::max_operations) {
        source_.fail(read.line, fmt::format("more than {} operations", limits::max_operations));
    }
    operations_.push_back(std::move(read));
}

void ShopDraft::add_job(const Json& job) {
    require_known_keys(job, "a job", {"name", "operations", "release", "due", "weight"});
    Job read{shop_name(job.at("name")), job.line};
    if (const auto [same, is_new] = job_ids_.try_emplace(shop_key(read.name), jobs_.size());
        !is_new) {
        source_.fail(job.line, fmt::format("the job {} {}", excerpt(read.name),
                                           repeated(source_, jobs_[same->second].line)));
    }
    if (const Json* release = job.find("release")) {
        read.release = moment(*release, BareDate::start_of_day);
    }
    if (const Json* due = job.find("due")) {
        read.due = moment(*due, BareDate::end_of_day);
    }
    if (const Json* weight = job.find("weight")) {
        read.weight = weight->decimal();
        if (read.weight.digits < 0) {
            weight->fail(fmt::format("{} is negative", weight->text));
        }
        weight_decimals_ = std::max(weight_decimals_, read.weight.places);
    }
    for (const Json& operation : job.at("operations").elements()) {
        add_operation(operation, read);
    }
    if (read.operations.empty()) {
        source_.fail(job.line, fmt::format("job {} has no operations", excerpt(read.name)));
    }
    jobs_.push_back(std::move(read));
}

} // namespace flexshop::io
