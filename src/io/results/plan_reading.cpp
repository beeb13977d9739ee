#include "flexshop/model/dates.hpp"
#include "flexshop/model/error.hpp"
#include "io/results/plan_workbook.hpp"
#include "io/results/schedule_table.hpp"
#include "io/text/names.hpp"
#include "io/xlsx/workbook_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace flexshop::io {
namespace {

class PlanSheets {
public:
    explicit PlanSheets(std::vector<Grid> sheets) : sheets_(std::move(sheets)) {
        for (const Grid& sheet : sheets_) {
            for (int row = 0;
                 sheet.source.sheet == plan_label::summary_sheet && row < sheet.row_count();
                 ++row) {
                summary_.emplace(sheet.text(row, 0), sheet.text(row, 1));
            }
        }
    }

    ResultDocument read() {
        const Grid& main = schedule_sheet();
        document_.source = {.path = main.source.path, .sheet = main.source.sheet};
        document_.schedule.rows = rows_of(main);
        const bool is_ours = summary_.contains(plan_label::checksum);
        const bool was_edited = checksum() != summary_[plan_label::checksum];
        const bool lists_differ = is_ours && compare_work_lists(main, was_edited);
        document_.instance_name = summary_[plan_label::instance];
        document_.claimed.fingerprint = summary_[plan_label::fingerprint];
        read_frame();
        // The summary speaks of the plan as it was written.
        if (!was_edited && !lists_differ) {
            read_claims();
        }
        return std::move(document_);
    }

private:
    static GridHeader header_of(const Grid& sheet) {
        return find_grid_header(sheet, HeaderSearch::for_result());
    }

    static bool holds_schedule(const Grid& sheet) {
        return header_of(sheet).roles == std::ssize(HeaderSearch::for_result().roles);
    }

    /// The one that is named so, or else the longest.
    [[nodiscard]] const Grid& schedule_sheet() const {
        const auto merit = [](const Grid& sheet) {
            return std::tuple(sheet.source.sheet == plan_label::schedule_sheet,
                              header_of(sheet).roles, sheet.row_count());
        };
        return *std::ranges::max_element(sheets_, {}, merit);
    }

    std::deque<ScheduleRow> rows_of(const Grid& sheet) {
        return read_schedule_table(Table(sheet, header_of(sheet).row, {}), document_.schedule);
    }

    [[nodiscard]] std::string text_of(LabelKey key) const {
        return document_.schedule.labels.text_of(key);
    }

    [[nodiscard]] std::string checksum() const {
        ScheduleChecksum sum;
        for (const ScheduleRow& row : document_.schedule.rows) {
            sum.add(text_of(row.job), text_of(row.operation), text_of(row.machine),
                    format_time(row.start.digits, row.start.places),
                    format_time(row.end.digits, row.end.places));
        }
        return sum.text();
    }

    /// Where they differ from a schedule that was not edited, the edits are theirs, and count.
    bool compare_work_lists(const Grid& main, bool was_edited) {
        std::map<std::pair<std::string, std::string>, ScheduleRow*> planned;
        const auto key_of = [&](const ScheduleRow& row) {
            return std::pair(typing_key(text_of(row.job)), typing_key(text_of(row.operation)));
        };
        std::map<std::pair<LabelKey, LabelKey>, ScheduleRow*> exact;
        for (ScheduleRow& row : document_.schedule.rows) {
            planned.emplace(key_of(row), &row);
            exact.emplace(std::pair(row.job, row.operation), &row);
        }
        std::map<ScheduleRow*, ScheduleRow> edits;
        std::string first_place;
        for (const Grid& sheet : sheets_) {
            if (&sheet == &main || !holds_schedule(sheet)) {
                continue;
            }
            for (const ScheduleRow& row : rows_of(sheet)) {
                ScheduleRow* own = exact[{row.job, row.operation}];
                own = own != nullptr ? own : planned[key_of(row)];
                if (own != nullptr && own->machine == row.machine && own->start == row.start &&
                    own->end == row.end) {
                    continue;
                }
                if (!was_edited && (own == nullptr || edits.contains(own))) {
                    throw ScheduleMismatch(sheet.source.at(
                        row.line, fmt::format("{} {}", document_.schedule.name_of(row),
                                              own == nullptr ? "is not in the schedule"
                                                             : "is changed in two work lists")));
                }
                edits.emplace(own, row);
                first_place = first_place.empty() ? sheet.source.at(row.line, "") : first_place;
            }
        }
        if (edits.empty()) {
            return false;
        }
        document_.claimed.warnings.push_back(fmt::format(
            "{}the work lists differ from the sheet {} in {}, first here; {}", first_place,
            excerpt(main.source.sheet), count_of(std::ssize(edits), "row"),
            was_edited ? "that sheet was edited, so it counts, and the lists are out of date"
                       : "only the lists were edited, so they count"));
        for (auto& [own, row] : edits) {
            if (!was_edited) {
                row.line = own->line;
                *own = row;
            }
        }
        return true;
    }

    /// What the plan was made under, which edits do not change.
    void read_frame() {
        if (summary_.contains(plan_label::makespan)) {
            document_.objective =
                parse_objective(summary_[plan_label::objective]).value_or(Objective::makespan);
        }
        document_.freeze_before = parse_decimal(summary_[plan_label::frozen_length]);
        document_.has_constraints = !summary_[plan_label::constraints].empty();
        if (seconds_per_unit(summary_[plan_label::unit])) {
            try {
                document_.start = parse_date(summary_[plan_label::start]);
                document_.time_unit = summary_[plan_label::unit];
            } catch (const InputError&) {
                document_.start.reset();
            }
        }
    }

    void read_claims() {
        ClaimedResult& claimed = document_.claimed;
        document_.makespan = parse_decimal(summary_[plan_label::makespan]);
        claimed.claims_optimal = summary_[plan_label::status] == "optimal";
        const auto bound = parse_decimal(summary_[plan_label::lower_bound]);
        document_.value = summary_[plan_label::value];
        document_.value_decimals = bound.value_or(Decimal{}).places;
        claimed.has_lower_bound = bound.has_value();
        claimed.result.lower_bound = bound.value_or(Decimal{}).digits;
        claimed.result.bound_by =
            parse_bound_source(summary_[plan_label::bound_by]).value_or(BoundSource::static_bound);
    }

    std::vector<Grid> sheets_;
    std::map<std::string_view, std::string_view> summary_;
    ResultDocument document_;
};

} // namespace

ResultDocument read_plan_workbook(std::string_view bytes, const std::string& path) {
    return PlanSheets(read_workbook(bytes, path)).read();
}

} // namespace flexshop::io
