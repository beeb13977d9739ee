#include "io/lists.hpp"
#include "io/sheets/cells/durations.hpp"
#include "io/sheets/routing/row_keys.hpp"
#include "io/text/strings.hpp"
#include "io/text/tokens.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace flexshop::io {
namespace {

bool is_total_word(std::string_view text) {
    return means(text.substr(0, text.find(':')), Meaning::total) ||
           (!is_ascii(text) && text.ends_with("：") &&
            means(text.substr(0, text.size() - 3), Meaning::total));
}

/// Also "Total hours" and "Bracket total".
bool has_total_word(std::string_view text) {
    const std::vector<std::string> words = folded_tokens(text);
    return is_total_word(text) || (!words.empty() && (means(words.front(), Meaning::total) ||
                                                      means(words.back(), Meaning::total)));
}

/// Tells the rows that add others up from the rows of jobs.
class TotalsFinder {
public:
    TotalsFinder(const Table& table, const DataColumns& data)
        : table_(table), times_(data.times), jobs_(table.job_columns()),
          names_(concatenated(table.unnumbered(Role::operation), data.machines)),
          sums_(times_.size()) {}

    /// Takes the rows from top to bottom.
    bool is_total(int row, bool is_last, Findings& findings) {
        const bool found = judge(row, is_last, findings);
        for (std::size_t index = 0; index < times_.size(); ++index) {
            const double value = found ? 0 : value_in(row, index).value_or(0);
            sums_[index] = {sums_[index].all + value, found ? 0 : sums_[index].recent + value};
        }
        rows_above_ += found ? 0 : 1;
        if (!found && !job_of(row).empty()) {
            previous_job_ = job_of(row);
        }
        return found;
    }

private:
    struct Sum {
        double all = 0;
        /// Since the last total.
        double recent = 0;
    };

    bool judge(int row, bool is_last, Findings& findings) const {
        const auto any = [&](const Columns& columns, const auto& test) {
            return std::ranges::any_of(columns, [&](const Column* column) {
                return test(table_.cell(row, column).text());
            });
        };
        const bool names_work = any(names_, [](std::string_view text) {
            return !text.empty() && !means(text, Meaning::nothing) && !is_total_word(text);
        });
        const std::string_view job = job_of(row);
        const bool is_own_job = job != previous_job_ && rows_above_ > 0;
        if (!names_work && (any(names_, is_total_word) || is_total_word(table_.grid.text(row, 0)) ||
                            any(jobs_, names_.empty() ? is_total_word : has_total_word))) {
            return true;
        }
        const Cell place{&table_.grid, row, jobs_.empty() ? 0 : jobs_.front()->index};
        if (is_last && is_own_job && has_total_word(job)) {
            if (!adds_up(row)) {
                findings.doubt("total", place, [&] {
                    return fmt::format("{} is read as a job, as it is not the sum of the rows "
                                       "above; delete the row if it is a total",
                                       excerpt(job));
                });
            }
            return adds_up(row);
        }
        if (!is_own_job || rows_above_ < 2 || (names_work && !is_last) || !adds_up(row)) {
            return false;
        }
        const bool surely = !names_work && (!names_.empty() || job.empty());
        if (surely || (!job.empty() && rows_above_ > 3)) {
            findings.doubt(surely ? "sum" : "sum or job", place, [&] {
                return surely ? "this row is left out, as it holds the sum of the rows above"
                              : "this row is read as a job, though it holds the sum of the rows "
                                "above; delete it if it is a total";
            });
        }
        return surely;
    }

    [[nodiscard]] std::string_view job_of(int row) const {
        return jobs_.empty() ? "" : table_.cell(row, jobs_.front()).text();
    }

    [[nodiscard]] std::optional<double> value_in(int row, std::size_t index) const {
        return rough_duration(table_.cell(row, times_[index]).text());
    }

    [[nodiscard]] bool adds_up(int row) const {
        bool has_sum = false;
        for (std::size_t index = 0; index < times_.size(); ++index) {
            if (const auto value = value_in(row, index)) {
                const auto equals = [&](double sum) {
                    return std::abs(sum - *value) <= 1e-6 * sum;
                };
                if (!equals(sums_[index].all) && !equals(sums_[index].recent)) {
                    return false;
                }
                has_sum = has_sum || *value > 0;
            }
        }
        return has_sum;
    }

    const Table& table_;
    Columns times_;
    Columns jobs_;
    Columns names_;
    std::vector<Sum> sums_;
    int rows_above_ = 0;
    std::string_view previous_job_;
};

} // namespace

std::vector<int> drop_totals_and_notes(Table& table, const DataColumns& data, Findings& findings) {
    const Grid& grid = table.grid;
    if (grid.origin == Grid::Origin::json) {
        return table.rows;
    }
    const Columns content =
        concatenated(concatenated(data.machines, data.times),
                     concatenated(table.unnumbered(Role::operation), table.unnumbered(Role::step)));
    const auto first_filled = [&](int row, const Columns& columns) {
        const auto found = std::ranges::find_if(
            columns, [&](const Column* column) { return !table.cell(row, column).empty(); });
        return found == columns.end() ? nullptr : *found;
    };
    const auto last = std::find_if(table.rows.rbegin(), table.rows.rend(),
                                   [&](int row) { return first_filled(row, content) != nullptr; });
    const Columns jobs = table.job_columns();
    TotalsFinder totals(table, data);
    std::vector<int> kept;
    std::vector<int> work;
    for (std::size_t index = 0; index < table.rows.size(); ++index) {
        const int row = table.rows[index];
        const auto leave_out = [&](std::string_view kind) {
            findings.leave_out(fmt::format("{} ({})", grid.source.line_name(grid.line(row)), kind));
        };
        if (first_filled(row, content) != nullptr) {
            if (totals.is_total(row, row == *last, findings)) {
                leave_out("totals");
            } else {
                kept.push_back(row);
                work.push_back(row);
            }
        } else if (const Column* named = first_filled(row, jobs)) {
            const Cell label = table.cell(row, named);
            const std::string_view below = index + 1 < table.rows.size()
                                               ? table.cell(table.rows[index + 1], named).text()
                                               : "-";
            if (below == label.text() ||
                (below.empty() && last != table.rows.rend() && row < *last)) {
                kept.push_back(row);
                continue;
            }
            leave_out("a note");
            findings.doubt("note", label, [&] {
                return fmt::format("{} is taken for a note, as its row has no machine and no time",
                                   excerpt(label.text()));
            });
        }
    }
    table.rows = std::move(kept);
    return work;
}

} // namespace flexshop::io
