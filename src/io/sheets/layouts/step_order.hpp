#pragma once

#include "io/sheets/layouts/row_keys.hpp"

#include <span>

namespace flexshop::io {

/// A place where a table speaks of one of a job's operations. Names are ids in RowKeys::names.
struct Mention {
    int job = 0;
    /// -1 without one.
    int operation = -1;
    int step = -1;
    Cell cell;
    /// Its options, as a range of the routing's.
    int first_offer = 0;
    int last_offer = 0;
};

struct OrderedOperation {
    /// Unique within its job.
    std::string name;
    std::vector<const Mention*> mentions;
};

/// Decides which mentions of a job are one operation, and in which order those run.
class StepOrder {
public:
    /// Where the table has no column for operations, each mention is the next operation.
    StepOrder(const Table& table, const RowKeys& keys, std::span<const Mention> all,
              Findings& findings);

    /// `mentions` are those of one job, from top to bottom. Throws InputError.
    [[nodiscard]] std::vector<OrderedOperation> of(std::span<const Mention* const> mentions);

    /// Whether only the order of rows told that of some job's operations.
    [[nodiscard]] bool relied_on_rows() const { return relied_on_rows_; }

private:
    struct Group;

    [[nodiscard]] std::vector<Group> group(std::span<const Mention* const> mentions);
    void doubt_return(const Mention& first, const Mention& between, const Mention& again);
    void doubt_neighbours(const Group& earlier, const Group& later);
    void order_by_step_column(std::vector<Group>& groups);
    void order_by_names(std::vector<Group>& groups);

    const Table& table_;
    const RowKeys& keys_;
    Findings& findings_;
    /// The column of steps counts the rows of the whole table, options included.
    bool steps_count_rows_ = false;
    bool relied_on_rows_ = false;
};

} // namespace flexshop::io
