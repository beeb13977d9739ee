#pragma once

#include "flexshop/model/problem.hpp"
#include "io/text/decimal.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <string>
#include <unordered_map>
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
    /// Distinct names in the order of their first rows. 4, 04 and 4.0 stay apart until all are in.
    struct Names {
        std::unordered_map<std::string, int> ids;
        std::vector<std::string> names;
        std::vector<int> lines;

        int id(std::string_view name, int line);
    };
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
        /// By a name's position in the list that was ordered.
        std::vector<int> rank;
        /// Filled if all names are whole numbers.
        std::vector<std::int64_t> numbers;
    };

    [[nodiscard]] Ordering order(const Names& all, const std::vector<int>& ids,
                                 const std::vector<int>& lines, std::string_view kind) const;
    [[nodiscard]] Ordering order(const Names& all, std::string_view kind) const;

    const Source& source_;
    Names jobs_;
    Names operations_;
    Names machines_;
    std::vector<Row> rows_;
    bool refuse_near_duplicates_ = false;
    bool sorts_operations_ = true;
};

} // namespace flexshop::io
