#include "io/sheets/constraints/references.hpp"
#include "io/sheets/constraints/sheet_draft.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {
namespace {

/// What all cells of one job or operation say.
struct PredecessorList : References {
    enum class Form : std::uint8_t { blank, dash, listed };

    Form form = Form::blank;
    Cell cell;
};

class PredecessorGraph {
public:
    PredecessorGraph(const SheetShop& shop, SheetDraft& draft)
        : shop_(shop), instance_(shop.problem.instance), draft_(draft) {}

    void build() {
        for (const auto& [operation, cells] : shop_.predecessors.operations) {
            lists_.emplace(operation, read(cells, instance_.job_of(operation)));
        }
        survey();
        for (const auto& [operation, list] : lists_) {
            link(operation, list);
        }
        // Only now is it known with which operations each job starts and ends.
        std::vector<std::pair<int, std::vector<int>>> further;
        for (const auto& [operation, list] : lists_) {
            further.emplace_back(operation, last_operations(list.jobs));
        }
        for (const auto& [job, cells] : shop_.predecessors.jobs) {
            const PredecessorList list = read(cells, -1);
            std::vector<int> earlier = last_operations(list.jobs);
            earlier.insert(earlier.end(), list.operations.begin(), list.operations.end());
            for (const int operation : first_operations(job)) {
                further.emplace_back(operation, earlier);
                if (!earlier.empty()) {
                    draft_.predecessor_cells.emplace(operation, list.cell);
                }
            }
        }
        for (auto& [operation, earlier] : further) {
            const std::vector<int> known = after(operation);
            earlier.insert(earlier.end(), known.begin(), known.end());
            draft_.predecessors[operation] = std::move(earlier);
        }
    }

private:
    using Form = PredecessorList::Form;

    [[nodiscard]] PredecessorList read(const Stated<std::vector<Cell>>& cells, int job) const {
        PredecessorList list;
        list.cell = cells.cell;
        for (const Cell& cell : cells.value) {
            const std::string text = cell.name("predecessor");
            if (means(text, Meaning::nothing) || text == "NaN" ||
                (text == "0" && shop_.names.operation(job, text) < 0)) {
                list.form = std::max(list.form, Form::dash);
                continue;
            }
            if (cell.kind() == CellKind::date ||
                (cell.kind() == CellKind::number && !parse_whole(text) &&
                 shop_.names.operation(job, text) < 0)) {
                cell.fail(fmt::format("the predecessor {} is a date or a fraction; a spreadsheet "
                                      "makes one of 1/2 or 1,2, so type [1/2] or [1, 2]",
                                      excerpt(text)));
            }
            const References found =
                at_cell(cell, [&] { return read_references(text, job, shop_.names); });
            if (!found.doubtful_name.empty()) {
                shop_.findings.warn_once("job or operation", cell, [&] {
                    return fmt::format("{} and others are read as operations of the same job, "
                                       "though jobs have such names too; write job/operation for "
                                       "another job",
                                       excerpt(found.doubtful_name));
                });
            }
            list.form = Form::listed;
            list.cell = cell;
            list.is_complete = list.is_complete || found.is_complete;
            list.jobs.insert(list.jobs.end(), found.jobs.begin(), found.jobs.end());
            list.operations.insert(list.operations.end(), found.operations.begin(),
                                   found.operations.end());
        }
        return list;
    }

    [[nodiscard]] bool names_own_job(int operation, const PredecessorList& list) const {
        return std::ranges::any_of(list.operations, [&](int other) {
            return instance_.job_of(other) == instance_.job_of(operation);
        });
    }

    /// Whether the list would be needless if each row followed the one above.
    [[nodiscard]] bool repeats_row_order(int operation, const PredecessorList& list) const {
        if (instance_.index_in_job(operation) > 0 && list.jobs.empty() &&
            list.operations == std::vector{operation - 1}) {
            return true;
        }
        return std::ranges::any_of(list.operations, [&](int other) {
            const auto own = lists_.find(other);
            return instance_.index_in_job(other) > 0 && own != lists_.end() &&
                   own->second.form != Form::listed &&
                   std::ranges::count(list.operations, other - 1) > 0;
        });
    }

    /// Some tables list every arc, and others only those beyond the order of their rows.
    void survey() {
        bool has_blanks = false;
        bool says_none = false;
        for (const auto& [operation, list] : lists_) {
            const bool is_later = instance_.index_in_job(operation) > 0;
            has_blanks = has_blanks || (is_later && list.form == Form::blank);
            says_none = says_none || (is_later && list.form != Form::blank &&
                                      list.operations.empty() && list.jobs.empty());
            has_lists_ = has_lists_ || list.form == Form::listed;
            has_inner_arcs_ = has_inner_arcs_ || names_own_job(operation, list);
            lists_every_arc_ = lists_every_arc_ || repeats_row_order(operation, list);
        }
        tells_blank_from_none_ = has_blanks && says_none;
        lists_every_arc_ = lists_every_arc_ && !tells_blank_from_none_;
    }

    void link(int operation, const PredecessorList& list) {
        std::vector<int> earlier = list.operations;
        if (instance_.index_in_job(operation) > 0 && follows_row_above(operation, list)) {
            earlier.push_back(operation - 1);
        }
        draft_.predecessors[operation] = std::move(earlier);
        if (list.form == Form::listed) {
            draft_.predecessor_cells.emplace(operation, list.cell);
        }
    }

    [[nodiscard]] bool follows_row_above(int operation, const PredecessorList& list) const {
        const std::string above = excerpt(operation_label(shop_.problem, operation - 1));
        if (list.form == Form::listed) {
            if (list.is_complete || lists_every_arc_ || names_own_job(operation, list)) {
                return false;
            }
            shop_.findings.doubt("also follows", list.cell, [&] {
                return fmt::format("this operation is read as following {} of its own job too; "
                                   "list that as well, or write [{}] if it does not",
                                   above, list.cell.text());
            });
            return true;
        }
        if (tells_blank_from_none_) {
            return list.form == Form::blank;
        }
        const bool is_dash = list.form == Form::dash;
        if (lists_every_arc_ ? !is_dash : has_inner_arcs_ || (is_dash && has_lists_)) {
            shop_.findings.doubt("no predecessor", list.cell, [&] {
                return lists_every_arc_
                           ? fmt::format("this operation lists no predecessor where others do, so "
                                         "it need not wait for {}; write [] to say so",
                                         above)
                           : fmt::format("this operation lists no predecessor, so it follows {} "
                                         "above it; write [] if it need not",
                                         above);
            });
        }
        return !lists_every_arc_;
    }

    [[nodiscard]] std::vector<int> after(int operation) const {
        const auto listed = draft_.predecessors.find(operation);
        return listed == draft_.predecessors.end() ? instance_.predecessors(operation)
                                                   : listed->second;
    }

    [[nodiscard]] std::vector<int> first_operations(int job) const {
        std::vector<int> first;
        for (int index = instance_.first_operation(job); index <= instance_.last_operation(job);
             ++index) {
            if (std::ranges::none_of(after(index),
                                     [&](int other) { return instance_.job_of(other) == job; })) {
                first.push_back(index);
            }
        }
        return first;
    }

    [[nodiscard]] std::vector<int> last_operations(const std::vector<int>& jobs) const {
        std::vector<int> last;
        for (const int job : jobs) {
            std::set<int> followed;
            for (int index = instance_.first_operation(job); index <= instance_.last_operation(job);
                 ++index) {
                const std::vector<int> earlier = after(index);
                followed.insert(earlier.begin(), earlier.end());
            }
            for (int index = instance_.first_operation(job); index <= instance_.last_operation(job);
                 ++index) {
                if (!followed.contains(index)) {
                    last.push_back(index);
                }
            }
        }
        return last;
    }

    const SheetShop& shop_;
    const Instance& instance_;
    SheetDraft& draft_;
    std::map<int, PredecessorList> lists_;
    bool has_lists_ = false;
    bool has_inner_arcs_ = false;
    bool lists_every_arc_ = false;
    bool tells_blank_from_none_ = false;
};

} // namespace

void add_predecessors(const SheetShop& shop, SheetDraft& draft) {
    PredecessorGraph(shop, draft).build();
}

} // namespace flexshop::io
