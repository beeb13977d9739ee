#include "flexshop/io/files.hpp"
#include "io/instances/formats.hpp"
#include "io/instances/named_row_builder.hpp"
#include "io/instances/unused_fields.hpp"
#include "io/tables/table_reader.hpp"
#include "io/text/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace flexshop::io {
namespace {

/// A table may have a column of step numbers beside the operations' names. It is not used, so it
/// must agree with the order of the rows.
class StepCheck {
public:
    StepCheck(const Source& source, const TableReader& table) : source_(source), table_(table) {
        static const std::set<std::string> headings{
            "sequence", "seq",         "step",           "order",           "position",
            "stepno",   "operationno", "operationindex", "operationnumber", "stepnumber"};
        const auto& names = table.header().names;
        for (std::size_t column = 0; column < names.size(); ++column) {
            if (!table.is_used(column) && headings.contains(keyword_of(names[column]))) {
                column_ = column;
            }
        }
    }

    void add(const std::string& job, const std::string& operation) {
        const auto step = column_ ? parse_decimal(table_.cell(*column_)) : std::nullopt;
        if (!step || number_in_name(operation) || !seen_.emplace(job, operation).second) {
            return;
        }
        Decimal& latest = latest_.try_emplace(job, *step).first->second;
        if (*step < latest) {
            source_.fail(table_.line(),
                         fmt::format("named operations run in the order of their rows, but the "
                                     "column {} gives another; sort the rows, or remove the column",
                                     excerpt(table_.header().names[*column_])));
        }
        latest = *step;
    }

private:
    const Source& source_;
    const TableReader& table_;
    std::optional<std::size_t> column_;
    std::set<std::pair<std::string, std::string>> seen_;
    std::map<std::string, Decimal> latest_;
};

} // namespace

Problem read_csv_table(const Source& source, const Warn& warn) {
    TableReader table(source, {Field::job, Field::operation, Field::machine, Field::duration});
    const std::vector<std::string>& headings = table.header().names;
    NamedRowBuilder rows(source);
    UnusedFields unused(source, "column");
    StepCheck steps(source, table);
    bool empty = true;
    while (table.next_row()) {
        const std::string job = table.name(Field::job);
        const std::string operation = table.name(Field::operation);
        const std::string machine = table.name(Field::machine);
        rows.add(job, operation, machine, table.number(Field::duration), table.line());
        steps.add(job, operation);
        for (std::size_t column = 0; column < headings.size(); ++column) {
            if (!table.is_used(column)) {
                unused.note(headings[column], table.cell(column), table.line());
            }
        }
        empty = false;
    }
    if (empty) {
        source.fail(table.header().line, "there are no rows below the header");
    }
    Problem problem = rows.finish(/*refuse_near_duplicates=*/true);
    unused.report(warn);
    if (table.first_commented_row() != 0 && warn) {
        warn(source.at(table.first_commented_row(),
                       "rows that start like this one are taken for comments; quote the first cell "
                       "if it is a name"));
    }
    return problem;
}

std::string format_csv_table(const Problem& problem) {
    const Instance& instance = problem.instance;
    std::vector<std::string> machines(instance.machine_count());
    for (int machine = 0; machine < instance.machine_count(); ++machine) {
        machines[machine] = csv_field(machine_label(problem, machine)) + ',';
    }
    std::string text = "job,operation,machine,duration\n";
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        const std::string start = csv_field(job_label(problem, instance.job_of(operation))) + ',' +
                                  csv_field(operation_label(problem, operation)) + ',';
        for (const Option& option : instance.options(operation)) {
            text += start;
            text += machines[option.machine];
            text += format_time(option.duration, problem.labels.decimals);
            text += '\n';
        }
    }
    return text;
}

} // namespace flexshop::io
