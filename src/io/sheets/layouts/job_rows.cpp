#include "io/sheets/layouts/layouts.hpp"
#include "io/sheets/layouts/option_cells.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

namespace flexshop::io {

RoutedShop read_job_rows(const Table& table, const std::vector<ColumnPair>& pairs, RowKeys& keys,
                         const ReadOptions& options, Findings& findings) {
    findings.reading.layout = "a row for each job";
    if (const RowKey* again = first_further_row(keys)) {
        table.cell(again->row, keys.jobs.front())
            .fail(fmt::format("job {} has a second row, though each row seems to hold all steps of "
                              "a job; if a row holds the options of one step, add a column "
                              "\"Operation\"",
                              excerpt(keys.names[again->job])));
    }
    OptionCells cells(table, keys, options.cannot, findings);
    cells.survey_machines(table, data_columns_of(pairs).machines);
    for (const RowKey& key : keys.rows) {
        int group = -1;
        for (const ColumnPair& pair : pairs) {
            const Cell machines = table.cell(key.row, pair.machines);
            const bool is_alternative = pair.machines->heading.is_alternative;
            const Column* durations = pair.durations;
            if (is_alternative && table.cell(key.row, durations).empty()) {
                durations = pair.usual_durations != nullptr ? pair.usual_durations : durations;
            }
            const Cell duration = table.cell(key.row, durations);
            // A job may have fewer steps than the table has room for.
            const bool lacks_time = duration.empty() || cells.says_cannot(duration.text()) ||
                                    rough_duration(duration.text()) == 0;
            if ((machines.empty() || cells.machines_in(machines).machines.empty()) &&
                (lacks_time || is_alternative)) {
                continue;
            }
            if (std::exchange(group, pair.group) != pair.group) {
                findings.use(pair.operation, Role::operation);
                cells.start_operation(key, durations != nullptr ? duration : machines,
                                      table.cell(key.row, pair.operation));
            }
            // One setup for a whole row could be each step's, or the job's.
            const bool shares_setup = !pair.setups.empty() && !pair.setups.front()->chosen &&
                                      pairs.front().setups == pairs.back().setups;
            cells.add_listed(machines, {duration, durations != nullptr ? durations : pair.machines,
                                        shares_setup ? Columns{} : pair.setups});
        }
        if (group < 0) {
            table.cell(key.row, pairs.front().machines).fail("this job has no steps");
        }
    }
    RoutedShop shop = cells.finish();
    shop.has_job_rows = true;
    return shop;
}

} // namespace flexshop::io
