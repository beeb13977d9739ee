#include "report/tables_parts.hpp"

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

namespace flexshop {
namespace {

constexpr const char* proof_note = "A run is proved if its value meets its lower bound. The time "
                                   "to proof is the mean over those runs.";
constexpr const char* bound_ratio_note =
    "The bound ratio is the geometric mean of a run's lower bound over the best known one, or "
    "without one, over the highest in this experiment.";

/// Sums over some cells of one variant.
struct ProofTotals {
    int instances = 0;
    std::int64_t runs = 0;
    std::int64_t proved = 0;
    double seconds = 0;
    int ratios = 0;
    double logarithms = 0;

    void add(const StudyCell& cell) {
        ++instances;
        runs += cell.runs;
        proved += cell.proved;
        seconds += cell.mean_seconds_to_proof.value_or(0) * cell.proved;
        if (cell.bound_ratio) {
            ++ratios;
            logarithms += std::log(*cell.bound_ratio);
        }
    }

    static void add_columns(Table& table) {
        table.columns.insert(table.columns.end(), {{"proved", "Proved", true},
                                                   {"proved_share", "Share proved", true},
                                                   {"seconds_to_proof", "To proof (s)", true},
                                                   {"bound_ratio", "Bound ratio", true}});
    }

    void add_cells(std::vector<Table::Cell>& row) const {
        const auto count = static_cast<double>(proved);
        row.insert(row.end(),
                   {whole_cell(count), fixed_cell(count / static_cast<double>(runs), 3),
                    proved > 0 ? fixed_cell(seconds / count, 3) : Table::Cell{},
                    ratios > 0 ? fixed_cell(std::exp(logarithms / ratios), 4) : Table::Cell{}});
    }
};

} // namespace

Table proofs_table(const Study& study) {
    Table table{
        "proofs",
        "Proofs over all instances",
        {{"algorithm", "Algorithm"}, {"instances", "Instances", true}, {"runs", "Runs", true}},
        {},
        {proof_note, bound_ratio_note}};
    ProofTotals::add_columns(table);
    std::vector<ProofTotals> totals(study.variants.size());
    for (const StudyCell& cell : study.cells) {
        totals[cell.variant].add(cell);
    }
    for (std::size_t variant = 0; variant < totals.size(); ++variant) {
        if (const ProofTotals& sums = totals[variant]; sums.runs > 0) {
            table.rows.push_back({text_cell(study.variants[variant].name),
                                  whole_cell(sums.instances), whole_cell(sums.runs)});
            sums.add_cells(table.rows.back());
        }
    }
    return table;
}

Table bounds_table(const Study& study) {
    Table table{"bounds",
                "Bounds by instance",
                {{"instance", "Instance"},
                 {"algorithm", "Algorithm"},
                 {"runs", "Runs", true},
                 {"best", "Best", true},
                 {"known_bound", "Known bound", true}},
                {},
                {"Best bound is the highest lower bound of these runs, and known bound the best "
                 "published one."}};
    for (const StudyCell& cell : study.cells) {
        const StudyInstance& instance = study.instances[cell.instance];
        table.rows.push_back({text_cell(instance.name),
                              text_cell(study.variants[cell.variant].name), whole_cell(cell.runs),
                              value_cell(cell.best, instance),
                              value_cell(instance.known_lower, instance)});
    }
    add_bound_columns(table, study);
    return table;
}

void add_bound_columns(Table& table, const Study& study) {
    table.columns.push_back({"best_bound", "Best bound", true});
    ProofTotals::add_columns(table);
    for (std::size_t index = 0; index < study.cells.size(); ++index) {
        const StudyCell& cell = study.cells[index];
        table.rows[index].push_back(value_cell(cell.best_bound, study.instances[cell.instance]));
        ProofTotals sums;
        sums.add(cell);
        sums.add_cells(table.rows[index]);
    }
}

} // namespace flexshop
