#pragma once

#include "flexshop/model/problem.hpp"
#include "io/text/decimal.hpp"
#include "io/text/name_pool.hpp"
#include "io/text/source.hpp"

#include <span>
#include <vector>

namespace flexshop::io {

/// Builds a problem from rows that each name a job, an operation and a machine, in any order.
/// Jobs, and the operations of a job, go by number where all are numbers and else by first row.
/// Machines go by number or by name.
class NamedRowBuilder {
public:
    explicit NamedRowBuilder(const Source& source) : source_(source) {}

    /// Throws InputError beyond the limits.
    void add(std::string_view job, std::string_view operation, std::string_view machine,
             Decimal duration, int line);
    /// Makes operations go by first row even where they are numbers.
    void keep_operation_order() { sorts_operations_ = false; }
    /// Throws InputError, also for names that differ only in how they were typed.
    [[nodiscard]] Problem finish(bool refuse_near_duplicates);

private:
    struct Row {
        int job = 0;
        int operation = 0;
        int machine = 0;
        int line = 0;
        Decimal duration;
    };
    /// Names in their final order.
    struct Ordering {
        std::vector<std::string> names;
        /// Filled if all names are whole numbers.
        std::vector<std::int64_t> numbers;
    };

    /// Turns the ids in one field of `rows` into positions among their names in final order.
    [[nodiscard]] Ordering order(std::span<Row> rows, int Row::*field, const NamePool& names,
                                 std::string_view kind) const;

    const Source& source_;
    /// 4, 04 and 4.0 stay apart until all are in.
    NamePool jobs_;
    NamePool operations_;
    NamePool machines_;
    std::vector<Row> rows_;
    bool refuse_near_duplicates_ = false;
    bool sorts_operations_ = true;
};

} // namespace flexshop::io
