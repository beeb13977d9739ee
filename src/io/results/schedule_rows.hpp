#pragma once

#include "io/text/decimal.hpp"

#include <deque>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

/// What a result calls a job, an operation or a machine, in four bytes: a plain number stands for
/// itself, and any other text has a negative key in RowLabels.
using LabelKey = int;

class RowLabels {
public:
    [[nodiscard]] LabelKey key_of(std::string_view text);
    [[nodiscard]] std::string text_of(LabelKey key) const;
    [[nodiscard]] bool are_ascii() const;

private:
    std::map<std::string, LabelKey, std::less<>> keys_;
    std::vector<std::string> texts_;
};

/// An operation's placement as a result file has it.
struct ScheduleRow {
    LabelKey job = 0;
    LabelKey operation = 0;
    LabelKey machine = 0;
    int line = 0;
    Decimal start;
    Decimal end;
};

struct ScheduleRows {
    /// For a message: its job and its operation.
    [[nodiscard]] std::string name_of(const ScheduleRow& row) const;

    /// Not a vector, which would hold a long schedule twice while it grows.
    std::deque<ScheduleRow> rows;
    RowLabels labels;
    /// Of a table, once a row has shown it. Until its dates are settled, a time is a WallTime.
    std::optional<bool> is_in_dates;
    /// By job and operation: the start and the end as numbers, beside dates that are too coarse.
    std::map<std::pair<LabelKey, LabelKey>, std::pair<Decimal, Decimal>> exact_times;
};

/// A JsonShortcut for rows that have just their five keys, in the order that flexshop writes them.
/// It leaves the first other row, and the last of all, to the parser, which is many times slower.
[[nodiscard]] std::size_t read_plain_json_rows(std::string_view text, int& line,
                                               ScheduleRows& schedule);

} // namespace flexshop::io
