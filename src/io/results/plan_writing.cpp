#include "flexshop/model/version.hpp"
#include "io/results/plan_workbook.hpp"
#include "io/text/names.hpp"
#include "io/workbooks/workbook_writer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <tuple>

namespace flexshop::io {
namespace {

/// With more machines, all work lists share one sheet.
constexpr int most_machine_sheets = 200;

/// For each machine, its operations as they run.
std::vector<std::vector<int>> work_lists_of(const Instance& instance, const Schedule& schedule) {
    std::vector<std::vector<int>> lists(instance.machine_count());
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        lists.at(schedule.at(operation).machine).push_back(operation);
    }
    for (std::vector<int>& list : lists) {
        std::sort(list.begin(), list.end(), [&](int a, int b) {
            return std::tie(schedule[a].start, schedule[a].end, a) <
                   std::tie(schedule[b].start, schedule[b].end, b);
        });
    }
    return lists;
}

void add_plan_row(SheetWriter& sheet, const Problem& problem, const Schedule& schedule,
                  int operation) {
    const Placement& placed = schedule[operation];
    sheet.add_row()
        .add_label(job_label(problem, problem.instance.job_of(operation)))
        .add_label(operation_label(problem, operation))
        .add_label(machine_label(problem, placed.machine))
        .add_time(placed.start, problem.labels.decimals)
        .add_time(placed.end, problem.labels.decimals);
}

std::string checksum_of(const Problem& problem, const Schedule& schedule) {
    ScheduleChecksum checksum;
    for (int operation = 0; operation < std::ssize(schedule); ++operation) {
        const Placement& placed = schedule[operation];
        checksum.add(job_label(problem, problem.instance.job_of(operation)),
                     operation_label(problem, operation), machine_label(problem, placed.machine),
                     format_time(placed.start, problem.labels.decimals),
                     format_time(placed.end, problem.labels.decimals));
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
    line(plan_label::makespan).add_time(result.makespan, decimals);
    line(plan_label::lower_bound).add_time(result.lower_bound, decimals);
    line(plan_label::status).add_text(result.optimal() ? "optimal" : "feasible");
    line("Times are in")
        .add_text(problem.labels.time_unit.empty() ? "the instance's unit"
                                                   : problem.labels.time_unit);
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

} // namespace

void ScheduleChecksum::add(std::string_view job, std::string_view operation,
                           std::string_view machine, std::string_view start, std::string_view end) {
    // FNV-1a, and a last mixing so that two changes cannot cancel in the sum.
    std::uint64_t hash = 0xcbf29ce484222325;
    for (const std::string_view field : {job, operation, machine, start, end}) {
        for (const unsigned char byte : typing_key(field) + '\n') {
            hash = (hash ^ byte) * 0x100000001b3;
        }
    }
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
    const std::vector<std::string> titles{"Job", "Operation", "Machine", "Start", "End"};
    WorkbookWriter workbook;
    fill_summary(workbook.add_sheet(plan_label::summary_sheet), problem, fingerprint, result);

    SheetWriter* sheet = &workbook.add_sheet(plan_label::schedule_sheet);
    sheet->add_header(titles);
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        add_plan_row(*sheet, problem, result.schedule, operation);
    }
    const bool share_sheet = instance.machine_count() > most_machine_sheets;
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        if (machine == 0 || !share_sheet) {
            const std::string label = machine_label(problem, machine);
            sheet = &workbook.add_sheet(share_sheet            ? "Work lists"
                                        : looks_numeric(label) ? "Machine " + label
                                                               : label);
            sheet->add_header(titles);
        }
        for (const int operation : lists[machine]) {
            add_plan_row(*sheet, problem, result.schedule, operation);
        }
    }
    return workbook.bytes();
}

} // namespace flexshop::io
