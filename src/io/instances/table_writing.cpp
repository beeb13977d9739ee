#include "flexshop/io/files.hpp"
#include "io/instances/formats.hpp"
#include "io/layouts/machine_lists.hpp"
#include "io/layouts/step_numbers.hpp"
#include "io/workbooks/workbook_writer.hpp"

#include <array>

namespace flexshop::io {
namespace {

constexpr std::array<std::string_view, 7> template_advice{
    "Each row of the first sheet is one way to run an operation: on which machine, and how long.",
    "A job's operations run in the order of their rows, or by number if they are numbered.",
    "If another machine can do an operation too, add a row with the same job and operation.",
    "A step that is done twice needs two names.",
    "All durations are in one unit, unless a cell names its own: 90 min, 1.5 h or 1:30.",
    "To see what flexshop understands: flexshop info FILE.xlsx",
    "To get a plan: flexshop solve FILE.xlsx --output plan.xlsx",
};

/// Names such as OP30 before OP10 would be read back in another order.
bool needs_step_column(const Problem& problem) {
    const Instance& instance = problem.instance;
    const std::vector<std::string>& names = problem.labels.operation_names;
    for (int job = 0; job < instance.job_count() && !names.empty(); ++job) {
        std::vector<StepNumber> steps;
        for (int index = instance.first_operation(job); index <= instance.last_operation(job);
             ++index) {
            steps.push_back(step_number_in(names[index]));
        }
        if (are_out_of_step(steps)) {
            return true;
        }
    }
    return false;
}

std::vector<std::string> machine_cells(const Problem& problem) {
    std::vector<std::string> labels(problem.instance.machine_count());
    for (int machine = 0; machine < std::ssize(labels); ++machine) {
        labels[machine] = machine_label(problem, machine);
    }
    return problem.labels.machine_names.empty() ? labels : unmistakable_cells(std::move(labels));
}

} // namespace

std::string format_csv_table(const Problem& problem) {
    const Instance& instance = problem.instance;
    std::vector<std::string> machines = machine_cells(problem);
    for (std::string& machine : machines) {
        machine = csv_field(machine) + ',';
    }
    const bool has_steps = needs_step_column(problem);
    std::string text = has_steps ? "job,sequence,operation,machine,duration\n"
                                 : "job,operation,machine,duration\n";
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        std::string start = csv_field(job_label(problem, instance.job_of(operation))) + ',';
        start += has_steps ? std::to_string(instance.index_in_job(operation) + 1) + ',' : "";
        start += csv_field(operation_label(problem, operation)) + ',';
        for (const Option& option : instance.options(operation)) {
            text += start;
            text += machines[option.machine];
            text += format_time(option.duration, problem.labels.decimals);
            text += '\n';
        }
    }
    return text;
}

std::string format_workbook(const Problem& problem) {
    const Instance& instance = problem.instance;
    require_room_in_sheet(instance.option_count(), "options");
    const std::vector<std::string> machines = machine_cells(problem);
    const bool has_steps = needs_step_column(problem);
    const std::string& unit = problem.labels.time_unit;
    std::vector<std::string> titles{"Job", "Operation", "Machine",
                                    unit.empty() ? "Duration" : "Duration (" + unit + ")"};
    if (has_steps) {
        titles.insert(titles.begin() + 1, "Sequence");
    }
    WorkbookWriter workbook;
    SheetWriter& sheet = workbook.add_sheet("Routing");
    sheet.add_header(titles);
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        for (const Option& option : instance.options(operation)) {
            sheet.add_row().add_label(job_label(problem, instance.job_of(operation)));
            if (has_steps) {
                sheet.add_label(std::to_string(instance.index_in_job(operation) + 1));
            }
            sheet.add_label(operation_label(problem, operation))
                .add_label(machines[option.machine])
                .add_time(option.duration, problem.labels.decimals);
        }
    }
    SheetWriter& help = workbook.add_sheet("How to fill in");
    for (const std::string_view line : template_advice) {
        help.add_row().add_text(line);
    }
    return workbook.bytes();
}

} // namespace flexshop::io
