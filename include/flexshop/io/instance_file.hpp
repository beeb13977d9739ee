#pragma once

#include "flexshop/model/error.hpp"
#include "flexshop/model/problem.hpp"

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace flexshop {

/// Writes a line to standard error.
void print_warning(const std::string& message);

/// How a table or a workbook was understood.
struct TableReading {
    /// Such as "a row for each option".
    std::string layout;
    /// Of a workbook.
    std::vector<std::string> sheets;
    /// Role and heading, from left to right.
    std::vector<std::pair<std::string, std::string>> columns;
    /// Each column, row or sheet that was left out, such as `column "Due"`.
    std::vector<std::string> ignored;
    /// How durations came about, such as "setup + duration x quantity, in minutes".
    std::string durations;

    /// All of it in one line.
    [[nodiscard]] std::string summary() const;
};

/// A file holds several instances and none was picked, or it lacks the one that was.
class PickError : public InputError {
public:
    PickError(const std::string& message, std::vector<std::string> names)
        : InputError(message), choices(std::move(names)) {}

    /// What ReadOptions::pick could be. Empty if the file offers no choice.
    std::vector<std::string> choices;
};

/// What the user says about a file, where detection cannot know. Empty means detect.
struct ReadOptions {
    /// fjs, orlib, uneven, taillard, naderi, graph, json, csv or xlsx.
    std::string format;
    /// Any name that iconv knows, such as windows-1250.
    std::string encoding;
    /// Hears of what was assumed or left out in a file that could still be read. May be empty.
    std::function<void(const std::string&)> warn = print_warning;
    /// The name of one of several instances in the file, or of a sheet.
    std::string pick;
    /// Each as ROLE=HEADING. Files that are no tables have no use for them.
    std::vector<std::string> columns;
    /// A duration, such as 0, by which a table means that the machine cannot do the operation.
    std::string cannot;
    /// Hears how a table was understood. May be empty.
    std::function<void(const TableReading&)> explain;
    /// In place of the file's.
    std::optional<Objective> objective;
    /// The date of time 0, as parse_date reads it, in place of the file's.
    std::string start;
    /// What the file's numbers count, as parse_time_unit reads it, if the file does not say.
    std::string time_unit;
};

/// Reads the file at `path`, or standard input for "-". It may be gzip-compressed, or an archive
/// with one file. Throws InputError.
[[nodiscard]] Problem read_problem(const std::string& path, const ReadOptions& options = {});

/// The same from a file's bytes; `path` gives the name and appears in messages.
[[nodiscard]] Problem parse_problem(std::string_view bytes, const std::string& path,
                                    const ReadOptions& options = {});

/// "fjs", "json", "csv" or "xlsx" by the ending of `path`. Throws InputError for any other ending,
/// except that a stream, such as /dev/stdout, then gets "fjs".
[[nodiscard]] std::string output_format(const std::string& path);

/// The bytes of a file in one of those formats, or in "shop" for the shop file, which "json" also
/// gives if the problem has constraints. Only fjs has no place for names. Throws InputError, naming
/// the constraint, if the format has no place for one.
[[nodiscard]] std::string format_problem(const Problem& problem, std::string_view format);

/// Writes .fjs, .json, .csv or .xlsx by the ending of `path`, atomically.
void write_problem(const std::string& path, const Problem& problem);

} // namespace flexshop
