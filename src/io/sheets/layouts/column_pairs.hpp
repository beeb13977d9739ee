#pragma once

#include "io/sheets/routing/row_keys.hpp"

namespace flexshop::io {

/// A column of machines, and the columns that go with it.
struct ColumnPair {
    const Column* machines = nullptr;
    /// nullptr if the cells of machines hold their times too.
    const Column* durations = nullptr;
    /// For a blank in `durations`: an alternative may take as long as the first choice.
    const Column* usual_durations = nullptr;
    Columns setups;
    /// Such as "Operation 2" beside "Machine 2".
    const Column* operation = nullptr;
    /// Equal for a machine and its alternatives.
    int group = 0;
};

/// Matches "Machine 2" with "Time 2", in the order of their numbers. Empty if the table lacks
/// machines or their durations. Throws InputError.
[[nodiscard]] std::vector<ColumnPair> pair_columns(const Table& table);

/// Those that add to every duration of a row: all that the user chose, or else the best.
[[nodiscard]] Columns setup_columns(const Table& table);

[[nodiscard]] DataColumns data_columns_of(const std::vector<ColumnPair>& pairs);

/// Whether the pairs are of several groups, each with durations of its own.
[[nodiscard]] bool are_separate(const std::vector<ColumnPair>& pairs);

} // namespace flexshop::io
