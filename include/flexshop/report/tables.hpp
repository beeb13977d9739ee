#pragma once

#include "flexshop/experiment/study.hpp"

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace flexshop {

/// A table in no particular format. All its text is plain and not yet escaped.
struct Table {
    struct Column {
        /// For programs, such as "seconds_to_best".
        std::string key;
        /// For readers, such as "Time to best (s)".
        std::string heading;
        bool numeric = false;
    };

    struct Cell {
        /// As readers see it; empty where there is no value.
        std::string text;
        /// The unrounded value in a numeric column, for sorting.
        std::optional<double> number;
        /// The best of its kind, to be set in bold.
        bool emphasised = false;
        /// A result file that the cell stands for, relative to the folder, or empty.
        std::string result_file;
    };

    /// Fit for a file name or an anchor, such as "summary".
    std::string name;
    std::string title;
    std::vector<Column> columns;
    /// Each has a cell for every column.
    std::vector<std::vector<Cell>> rows;
    /// Sentences that go under the table: definitions, caveats and sources.
    std::vector<std::string> notes;
};

/// The tables for readers, in order: "overview" (by suite and variant), "summary" (by instance and
/// variant), "published", "ranks", "friedman", "wilcoxon", "proofs" (by variant) and "bounds" (by
/// instance and variant). One without rows is left out.
[[nodiscard]] std::vector<Table> study_tables(const Study& study);

/// "runs": a row for each finished run.
[[nodiscard]] Table runs_table(const Study& study);
[[nodiscard]] Table runs_table(const Study& study, std::span<const StudyRun> runs);

/// Has the columns' keys, unrounded numbers, and neither title nor notes.
[[nodiscard]] std::string to_csv(const Table& table);
/// Aligned for a terminal.
[[nodiscard]] std::string to_text(const Table& table);
[[nodiscard]] std::string to_markdown(const Table& table);
/// Needs the packages booktabs and longtable.
[[nodiscard]] std::string to_latex(const Table& table);

/// Writes runs.csv, summary.csv, report.md and tables/NAME.{csv,tex} into `folder`.
void write_study_tables(const std::string& folder, const Study& study);

/// Replaces runs.csv in `folder`, or adds the study's runs to its end.
void write_runs_csv(const std::string& folder, const Study& study);
void append_runs_csv(const std::string& folder, const Study& study);

} // namespace flexshop
