#include "flexshop/io/known_instances.hpp"
#include "io/formats.hpp"
#include "io/sheets/cells/machine_lists.hpp"
#include "io/sheets/constraints/constraint_writing.hpp"
#include "io/sheets/constraints/shop_names.hpp"
#include "io/sheets/routing/step_numbers.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace flexshop::io {
namespace {

constexpr std::array<std::string_view, 12> template_advice{
    "Each row of the first sheet is one way to run an operation: on which machine, and how long.",
    "A job's operations run in the order of their rows, or by number if they are numbered.",
    "If another machine can do an operation too, add a row with the same job and operation.",
    "A step that is done twice needs two names.",
    "All durations are in one unit, unless a cell names its own: 90 min, 1.5 h or 1:30.",
    "Optional columns: Family, Pausable, Wait and Predecessors; Release, Due and Weight.",
    "A sheet Setups has the columns Machine, From, To and Time; the machine may be: all.",
    "A sheet Shifts has Machine, Days, From and To, such as: all, Mon-Fri, 06:00, 14:00.",
    "A sheet Downtime has Machine, From and To.",
    "A sheet Settings has the rows Start, Unit and Objective (makespan, tardiness or flow-time).",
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
    std::vector<std::string> labels = machine_labels(problem);
    return problem.labels.machine_names.empty() ? labels : unmistakable_cells(std::move(labels));
}

/// Its rows are the options, operation by operation.
class RoutingTable {
public:
    RoutingTable(const Problem& problem, bool names_unit, const WrittenColumns& of_jobs,
                 const WrittenColumns& of_operations)
        : instance_(problem.instance), machines_(machine_cells(problem)) {
        const Labels& labels = problem.labels;
        columns.push_back({"Job", [&](int operation) {
                               return WrittenCell::label(
                                   job_label(problem, instance_.job_of(operation)));
                           }});
        if (needs_step_column(problem)) {
            columns.push_back({"Sequence", [&](int operation) {
                                   return WrittenCell::label(
                                       std::to_string(instance_.index_in_job(operation) + 1));
                               }});
        }
        columns.push_back({"Operation", [&](int operation) {
                               return WrittenCell::label(operation_label(problem, operation));
                           }});
        columns.push_back(
            {"Machine", [&](int) { return WrittenCell::label(machines_[option_.machine]); }});
        columns.push_back({names_unit ? title_with_unit("Duration", labels) : "Duration", [&](int) {
                               return WrittenCell::number(option_.duration, labels.decimals);
                           }});
        columns.insert(columns.end(), of_operations.begin(), of_operations.end());
        for (const WrittenColumn& column : of_jobs) {
            columns.push_back({column.title, [this, cell = column.cell](int operation) {
                                   return cell(instance_.job_of(operation));
                               }});
        }
    }
    RoutingTable(const RoutingTable&) = delete;
    RoutingTable& operator=(const RoutingTable&) = delete;
    ~RoutingTable() = default;

    /// While `write` runs for an operation, the columns show one of its options.
    template <typename Write> void for_each_row(const Write& write) {
        for (int operation = 0; operation < instance_.operation_count(); ++operation) {
            for (const Option& option : instance_.options(operation)) {
                option_ = option;
                write(operation);
            }
        }
    }

    WrittenColumns columns;

private:
    const Instance& instance_;
    std::vector<std::string> machines_;
    Option option_;
};

void refuse_frozen_past(const Problem& problem) {
    if (problem.instance.constraints().freeze != Freeze{}) {
        throw InputError("a table has no place for a frozen past");
    }
}

/// Names that only a shop file tells apart, such as the families "red" and "Red", could drop or
/// change a constraint.
void require_same_shop(const Problem& problem, const std::string& bytes) {
    std::string cause = "some names differ only in letter case or spaces, or mean something else "
                        "in a table, as \"all\" and \"none\" do";
    try {
        if (fingerprint(read_workbook_instance(bytes, "the workbook", {.warn = {}})) ==
            fingerprint(problem)) {
            return;
        }
    } catch (const InputError& error) {
        cause = error.what();
    }
    throw InputError(fmt::format(
        "a workbook would not be read as this shop, though a .json file would: {}", cause));
}

} // namespace

std::string format_csv_table(const Problem& problem) {
    refuse_frozen_past(problem);
    if (const std::vector<std::string> lost = beyond_columns(problem); !lost.empty()) {
        throw InputError(fmt::format("a CSV table has no place for {}; .xlsx and .json keep all",
                                     fmt::join(lost, ", ")));
    }
    const WrittenColumns of_jobs = constraint_columns(problem, Field::Owner::job);
    const WrittenColumns of_operations = constraint_columns(problem, Field::Owner::operation);
    RoutingTable table(problem, !of_jobs.empty() || !of_operations.empty(), of_jobs, of_operations);
    std::string text = csv_header(table.columns);
    table.for_each_row([&](int operation) { text += csv_row(table.columns, operation); });
    return text;
}

std::string format_workbook(const Problem& problem) {
    refuse_frozen_past(problem);
    require_room_in_sheet(problem.instance.option_count(), "options");
    WorkbookWriter workbook;
    SheetWriter& sheet = workbook.add_sheet("Routing");
    RoutingTable table(problem, true, {}, constraint_columns(problem, Field::Owner::operation));
    add_header(sheet, table.columns);
    table.for_each_row([&](int operation) { add_row(sheet, table.columns, operation); });
    add_side_sheets(workbook, problem);
    SheetWriter& help = workbook.add_sheet("How to fill in");
    for (const std::string_view line : template_advice) {
        help.add_row().add_text(line);
    }
    std::string bytes = workbook.bytes();
    if (!problem.instance.is_plain()) {
        require_same_shop(problem, bytes);
    }
    return bytes;
}

} // namespace flexshop::io
