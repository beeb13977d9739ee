#pragma once

#include "io/sheets/cells/durations.hpp"
#include "io/sheets/routing/routed_shop.hpp"
#include "io/sheets/routing/row_keys.hpp"

#include <functional>

namespace flexshop::io {

/// An option as a table gives it.
struct StatedOption {
    /// For one that takes time, but no machine.
    static constexpr int no_machine = -1;

    /// An id in Routing::machines.
    int machine = 0;
    Amount run;
    Amount setup;
    /// Holds the time.
    Cell cell;
};

/// A place where a table speaks of one of a job's operations. Names are ids in RowKeys::names.
struct Mention {
    int job = 0;
    /// -1 without one.
    int operation = -1;
    int step = -1;
    Cell cell;
    /// A range of Routing::options.
    int first_option = 0;
    int last_option = 0;
};

/// What a layout has gathered from a table, from top to bottom.
struct Routing {
    const Table& table;
    RowKeys& keys;
    Findings& findings;
    DurationReader durations{findings};
    NamePool machines;
    std::vector<Mention> mentions;
    std::vector<StatedOption> options;
};

/// Checks the routing as a whole. Throws InputError.
[[nodiscard]] RoutedShop build_shop(Routing& routing);

struct OrderedOperation {
    /// Unique within its job.
    std::string name;
    std::vector<const Mention*> mentions;
};

struct OrderedJob {
    const Mention* topmost = nullptr;
    std::vector<OrderedOperation> operations;
    /// Only the order of rows told that of its operations.
    bool follows_rows = false;
};
using OrderedJobs = std::vector<OrderedJob>;

/// Decides which mentions are one job and one operation, and in which order the operations run.
/// Without a column for them, each mention is the next. `take` sees each job before the next is
/// looked at. Throws InputError.
[[nodiscard]] OrderedJobs order_steps(const Routing& routing,
                                      const std::function<void(const OrderedJob&)>& take);

/// Warns of names that look like slips, of unused columns that seem to matter, and of rows whose
/// order may not be that of the steps.
void doubt_routing(const Routing& routing, const OrderedJobs& jobs);
/// Warns of an unused column that may name the operations, where none was found to.
void doubt_unnamed_operations(const Table& table, const RowKeys& keys, Findings& findings);

} // namespace flexshop::io
