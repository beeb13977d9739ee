#include "flexshop/model/lateness.hpp"
#include "flexshop/model/version.hpp"
#include "io/results/plan_details.hpp"
#include "io/results/plan_table.hpp"
#include "io/results/plan_workbook.hpp"
#include "io/text/names.hpp"
#include "io/xlsx/workbook_writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace flexshop::io {
namespace {

/// With more machines, all work lists share one sheet.
constexpr int most_machine_sheets = 200;

/// As the reader of the plan holds it.
std::string checked_time(Time ticks, const Labels& labels) {
    const WrittenCell cell = WrittenCell::moment(ticks, labels);
    return format_time(cell.value, cell.decimals);
}

std::string checksum_of(const Problem& problem, const Schedule& schedule) {
    ScheduleChecksum checksum;
    for (int operation = 0; operation < std::ssize(schedule); ++operation) {
        const Placement& placed = schedule[operation];
        checksum.add(job_label(problem, problem.instance.job_of(operation)),
                     operation_label(problem, operation), machine_label(problem, placed.machine),
                     checked_time(placed.start, problem.labels),
                     checked_time(placed.end, problem.labels));
    }
    return checksum.text();
}

void fill_summary(SheetWriter& sheet, const Problem& problem, const std::string& fingerprint,
                  const Result& result) {
    const Instance& instance = problem.instance;
    const int decimals = problem.labels.decimals;
    const auto line = [&](std::string_view label) -> SheetWriter& {
        return sheet.add_row().add_text(label);
    };
    line(plan_label::instance).add_text(problem.name);
    const int of_values = value_decimals(problem.labels, result.objective);
    if (result.objective != Objective::makespan) {
        line(plan_label::objective).add_text(to_string(result.objective));
        line(plan_label::value).add_time(result.value(), of_values);
    }
    line(plan_label::makespan).add_time(result.makespan, decimals);
    line(plan_label::lower_bound).add_time(result.lower_bound, of_values);
    line(plan_label::bound_by).add_text(to_string(result.bound_by));
    line(plan_label::status).add_text(result.optimal() ? "optimal" : "feasible");
    line(plan_label::unit)
        .add_text(problem.labels.time_unit.empty() ? "the instance's unit"
                                                   : problem.labels.time_unit);
    if (const auto start = problem.labels.start) {
        line(plan_label::start).add_date(*start);
        WrittenCell::moment(result.makespan, problem.labels).add_to(line("End"));
    }
    if (const Time before = instance.constraints().freeze.before; before > 0) {
        if (problem.labels.start) {
            WrittenCell::moment(before, problem.labels).add_to(line(plan_label::frozen));
        }
        line(plan_label::frozen_length).add_time(before, decimals);
    }
    if (jobs_with_due_dates(instance) > 0) {
        line("Late jobs").add_time(std::ssize(late_jobs(instance, result.schedule)), 0);
    }
    if (!instance.is_plain()) {
        line(plan_label::constraints)
            .add_text(fmt::format("{}", fmt::join(instance.features(), ", ")));
    }
    line("Jobs").add_time(instance.job_count(), 0);
    line("Operations").add_time(instance.operation_count(), 0);
    line("Machines").add_time(instance.machine_count(), 0);
    line("Algorithm").add_text(result.settings.algorithm);
    line("Seed").add_label(std::to_string(result.settings.seed));
    line("Stopped by").add_text(to_string(result.stopped_by));
    line("Seconds").add_time(std::llround(result.seconds * 100), 2);
    line("Program").add_text(fmt::format("flexshop {}", version()));
    line(plan_label::fingerprint).add_text(fingerprint);
    line(plan_label::checksum).add_text(checksum_of(problem, result.schedule));
    sheet.add_row();
    line("After a change").add_text("Check the plan with: flexshop verify INSTANCE PLAN.xlsx");
}

void add_late_jobs(WorkbookWriter& workbook, const Problem& problem, const Schedule& schedule) {
    const Labels& labels = problem.labels;
    const std::vector<LateJob> late = late_jobs(problem.instance, schedule);
    if (late.empty()) {
        return;
    }
    SheetWriter& sheet = workbook.add_sheet("Late jobs");
    sheet.add_header({"Job", "Due", "End", title_with_unit("Late by", labels), "Weight"});
    for (const auto& [job, due, end] : late) {
        sheet.add_row().add_label(job_label(problem, job));
        WrittenCell::moment(due, labels).add_to(sheet);
        WrittenCell::moment(end, labels).add_to(sheet);
        sheet.add_time(end - due, labels.decimals)
            .add_time(problem.instance.job_terms(job).weight, labels.weight_decimals);
    }
}

} // namespace

void ScheduleChecksum::add(std::string_view job, std::string_view operation,
                           std::string_view machine, std::string_view start, std::string_view end) {
    std::uint64_t hash =
        stable_hash(fmt::format("{}\n{}\n{}\n{}\n{}\n", typing_key(job), typing_key(operation),
                                typing_key(machine), typing_key(start), typing_key(end)));
    // A last mixing, so that two changes cannot cancel in the sum.
    hash = (hash ^ hash >> 32) * 0x9e3779b97f4a7c15;
    sum_ += hash ^ hash >> 29;
}

std::string ScheduleChecksum::text() const {
    return fmt::format("x{:016x}", sum_);
}

std::string format_plan_workbook(const Problem& problem, const std::string& fingerprint,
                                 const Result& result) {
    const Instance& instance = problem.instance;
    require_room_in_sheet(instance.operation_count(), "operations");
    const std::vector<std::vector<int>> lists = work_lists_of(instance, result.schedule);
    const WrittenColumns columns = plan_columns(problem, result.schedule);
    WorkbookWriter workbook;
    fill_summary(workbook.add_sheet(plan_label::summary_sheet), problem, fingerprint, result);

    SheetWriter* sheet = &workbook.add_sheet(plan_label::schedule_sheet);
    add_header(*sheet, columns);
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        add_row(*sheet, columns, operation);
    }
    add_late_jobs(workbook, problem, result.schedule);
    const bool share_sheet = instance.machine_count() > most_machine_sheets;
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        if (machine == 0 || !share_sheet) {
            const std::string label = machine_label(problem, machine);
            sheet = &workbook.add_sheet(share_sheet            ? "Work lists"
                                        : looks_numeric(label) ? "Machine " + label
                                                               : label);
            add_header(*sheet, columns);
        }
        for (const int operation : lists[machine]) {
            add_row(*sheet, columns, operation);
        }
    }
    return workbook.bytes();
}

} // namespace flexshop::io
