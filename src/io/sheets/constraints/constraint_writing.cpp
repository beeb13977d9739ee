#include "io/sheets/constraints/constraint_writing.hpp"

#include "flexshop/model/shifts.hpp"
#include "io/lists.hpp"
#include "io/sheets/constraints/field_columns.hpp"
#include "io/sheets/constraints/references.hpp"
#include "io/sheets/routing/routed_shop.hpp"
#include "io/text/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <memory>

namespace flexshop::io {
namespace {

/// A number that stands for a time from the start needs its unit beside dates.
WrittenCell exact_moment(Time ticks, const Labels& labels, BareDate bare) {
    if (!labels.start) {
        return WrittenCell::number(ticks, labels.decimals);
    }
    if (!has_exact_date(ticks, labels)) {
        return WrittenCell::text(format_time(ticks, labels.decimals) + " " + labels.time_unit);
    }
    WrittenCell cell = WrittenCell::moment(ticks, labels);
    if (cell.value % seconds_per_day == 0) {
        cell.kind = WrittenCell::Kind::day;
        cell.value -= bare == BareDate::end_of_day ? seconds_per_day : 0;
    }
    return cell;
}

WrittenCell family_cell(const Problem& problem, int family) {
    return family == no_family ? WrittenCell::text("-")
                               : WrittenCell::label(family_label(problem, family));
}

WrittenColumn field_column(const Problem& problem, const Field& field) {
    using Type = Field::Type;
    const Labels& labels = problem.labels;
    const bool has_unit = field.type == Type::length || (field.is_time() && !labels.start);
    const auto cell = [&](int index) {
        const Constraints& all = problem.instance.constraints();
        const Time value = field.member.get(all, index).value_or(0);
        switch (field.type) {
        case Type::length:
            return WrittenCell::number(value, labels.decimals);
        case Type::weight:
            return WrittenCell::number(value, labels.weight_decimals);
        case Type::flag:
            return WrittenCell::text(value != 0 ? "yes" : "no");
        case Type::family:
            return family_cell(problem, static_cast<int>(value));
        case Type::moment:
        case Type::due_date:
            break;
        }
        const BareDate bare =
            field.type == Type::moment ? BareDate::start_of_day : BareDate::end_of_day;
        return field.stated(all, index) ? exact_moment(value, labels, bare) : WrittenCell{};
    };
    return {has_unit ? title_with_unit(heading_of(field), labels) : heading_of(field), cell};
}

bool has_setups(const Problem& problem) {
    return std::ranges::any_of(problem.instance.constraints().machines,
                               [](const MachineTerms& each) { return !each.setups.empty(); });
}

bool has_downtime(const Problem& problem) {
    return std::ranges::any_of(indices_up_to(problem.instance.machine_count()),
                               [&](int machine) { return !downtime_of(problem, machine).empty(); });
}

/// Whether a table would keep things of these names in this order.
bool are_in_table_order(const std::vector<std::string>& names, bool sorts_names) {
    if (std::ranges::all_of(names,
                            [](const auto& name) { return number_in_name(name).has_value(); })) {
        return std::ranges::is_sorted(names, [](const std::string& a, const std::string& b) {
            return number_in_name(a).value_or(Decimal{}) < number_in_name(b).value_or(Decimal{});
        });
    }
    return !sorts_names || std::ranges::is_sorted(names, natural_less);
}

/// A sheet with a row for each name, unless it would say nothing.
void add_list_sheet(WorkbookWriter& workbook, const std::string& sheet_name,
                    const std::string& title, const std::vector<std::string>& names,
                    bool sorts_names, WrittenColumns columns) {
    if (!are_in_table_order(names, sorts_names)) {
        columns.push_back({"Index", [](int index) { return WrittenCell::number(index + 1, 0); }});
    }
    if (columns.empty()) {
        return;
    }
    columns.insert(columns.begin(),
                   {title, [&](int index) { return WrittenCell::label(names[index]); }});
    SheetWriter& sheet = workbook.add_sheet(sheet_name);
    add_header(sheet, columns);
    for (int index = 0; index < std::ssize(names); ++index) {
        add_row(sheet, columns, index);
    }
}

using WrittenRows = std::vector<std::vector<WrittenCell>>;

/// Rows that are the same for every machine are written once, for "all".
void add_sheet_by_machine(WorkbookWriter& workbook, const std::string& sheet_name,
                          const std::vector<std::string>& titles, const Problem& problem,
                          const std::function<WrittenRows(int)>& rows_of) {
    const auto spelled = [](const WrittenRows& rows) {
        std::string text;
        for (const auto& row : rows) {
            for (const WrittenCell& cell : row) {
                text += cell.csv() + ',';
            }
        }
        return text;
    };
    const int count = problem.instance.machine_count();
    const std::string first = spelled(rows_of(0));
    const bool are_alike = count > 1 && std::ranges::all_of(indices_up_to(count), [&](int machine) {
                               const std::string name = machine_label(problem, machine);
                               return typing_key(name) != "all" &&
                                      !name.starts_with(no_machine_prefix) &&
                                      spelled(rows_of(machine)) == first;
                           });
    SheetWriter& sheet = workbook.add_sheet(sheet_name);
    sheet.add_header(titles);
    std::int64_t written = 0;
    for (int machine = 0; machine < (are_alike ? 1 : count); ++machine) {
        for (const auto& row : rows_of(machine)) {
            require_room_in_sheet(++written, "rows");
            sheet.add_row().add_label(are_alike ? "all" : machine_label(problem, machine));
            for (const WrittenCell& cell : row) {
                cell.add_to(sheet);
            }
        }
    }
}

/// "Mon-Fri" or "Mon, Wed", for sorted days.
std::string weekdays_text(const std::vector<int>& days) {
    if (days.size() > 2 && days.back() - days.front() + 1 == std::ssize(days)) {
        return fmt::format("{}-{}", weekday_name(days.front()), weekday_name(days.back()));
    }
    return fmt::to_string(fmt::join(mapped(days, weekday_name), ", "));
}

WrittenRows shift_rows(const std::vector<Shift>& shifts) {
    if (shifts.empty()) {
        return {{WrittenCell::text("always")}};
    }
    // By start and length; a shift that is listed again goes into a further row.
    std::map<std::pair<WallTime, WallTime>, std::vector<std::vector<int>>> by_hours;
    for (const Shift& shift : shifts) {
        for (WallTime begin = shift.begin; begin < shift.end; begin += seconds_per_day) {
            auto& lists =
                by_hours[{begin % seconds_per_day, std::min(shift.end - begin, seconds_per_day)}];
            const int day = static_cast<int>(begin / seconds_per_day % 7);
            const auto free = std::ranges::find_if(
                lists, [&](const auto& days) { return std::ranges::count(days, day) == 0; });
            (free == lists.end() ? lists.emplace_back() : *free).push_back(day);
        }
    }
    WrittenRows rows;
    for (auto& [hours, lists] : by_hours) {
        const WallTime end = hours.first + hours.second;
        for (std::vector<int>& days : lists) {
            std::ranges::sort(days);
            rows.push_back(
                {WrittenCell::text(weekdays_text(days)),
                 WrittenCell::text(format_time_of_day(hours.first)),
                 WrittenCell::text(end == seconds_per_day ? "24:00" : format_time_of_day(end))});
        }
    }
    return rows;
}

void add_settings_sheet(WorkbookWriter& workbook, const Problem& problem) {
    const Labels& labels = problem.labels;
    SheetWriter& sheet = workbook.add_sheet("Settings");
    sheet.add_header({"Setting", "Value"});
    if (labels.start) {
        sheet.add_row().add_text("Start").add_date(*labels.start);
    }
    if (!labels.time_unit.empty()) {
        sheet.add_row().add_text("Unit").add_text(labels.time_unit);
    }
    sheet.add_row().add_text("Objective").add_text(to_string(problem.instance.objective()));
}

} // namespace

WrittenColumns constraint_columns(const Problem& problem, Field::Owner owner) {
    const Instance& instance = problem.instance;
    const bool of_operations = owner == Field::Owner::operation;
    WrittenColumns columns;
    for (const Field* field : fields_as_written(owner)) {
        // Setups without a column of families would be read as those between jobs.
        if (field->is_used(instance.constraints(), problem.labels.weight_decimals) ||
            (of_operations && field->type == Field::Type::family && has_setups(problem))) {
            columns.push_back(field_column(problem, *field));
        }
    }
    if (of_operations &&
        std::ranges::any_of(instance.constraints().operations,
                            [](const auto& each) { return each.after.has_value(); })) {
        const auto names = std::make_shared<ShopNames>(problem);
        columns.push_back({"Predecessors", [&, names](int operation) {
                               return instance.index_in_job(operation) == 0 &&
                                              instance.predecessors(operation).empty()
                                          ? WrittenCell{}
                                          : WrittenCell::text(
                                                predecessors_text(problem, operation, *names));
                           }});
    }
    return columns;
}

void add_side_sheets(WorkbookWriter& workbook, const Problem& problem) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    const WrittenColumns of_jobs = constraint_columns(problem, Field::Owner::job);
    const auto job_name = [&](int job) { return job_label(problem, job); };
    add_list_sheet(workbook, "Orders", "Job", mapped(indices_up_to(instance.job_count()), job_name),
                   false, of_jobs);
    add_list_sheet(workbook, "Machines", "Machine", machine_labels(problem), true,
                   constraint_columns(problem, Field::Owner::machine));

    if (has_setups(problem)) {
        add_sheet_by_machine(
            workbook, "Setups", {"Machine", "From", "To", title_with_unit("Time", labels)}, problem,
            [&](int machine) {
                WrittenRows rows;
                for (const Changeover& setup : instance.machine_terms(machine).setups) {
                    rows.push_back({family_cell(problem, setup.from),
                                    family_cell(problem, setup.to),
                                    WrittenCell::number(setup.duration, labels.decimals)});
                }
                return rows;
            });
    }
    if (!labels.calendars.empty()) {
        add_sheet_by_machine(
            workbook, "Shifts", {"Machine", "Days", "From", "To"}, problem,
            [&](int machine) { return shift_rows(labels.calendars[machine].shifts); });
    }
    if (has_downtime(problem)) {
        add_sheet_by_machine(
            workbook, "Downtime", {"Machine", "From", "To"}, problem, [&](int machine) {
                WrittenRows rows;
                for (const Period& period : downtime_of(problem, machine)) {
                    rows.push_back({exact_moment(period.begin, labels, BareDate::start_of_day),
                                    exact_moment(period.end, labels, BareDate::end_of_day)});
                }
                return rows;
            });
    }
    if (!instance.is_plain() || labels.start || !of_jobs.empty()) {
        add_settings_sheet(workbook, problem);
    }
}

std::vector<std::string> beyond_columns(const Problem& problem) {
    const Objective objective = problem.instance.objective();
    std::vector<std::string> lost;
    for (const auto& [what, is_there] : std::initializer_list<std::pair<std::string, bool>>{
             {"setups", has_setups(problem)},
             {"shifts", !problem.labels.calendars.empty()},
             {"unavailable periods", has_downtime(problem)},
             {fmt::format("the objective {}", to_string(objective)),
              objective != Objective::makespan},
             {"a start date", problem.labels.start.has_value()}}) {
        if (is_there) {
            lost.push_back(what);
        }
    }
    return lost;
}

} // namespace flexshop::io
