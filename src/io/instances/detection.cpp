#include "flexshop/model/error.hpp"
#include "io/instances/formats.hpp"
#include "io/tables/table_header.hpp"
#include "io/text/json_tree.hpp"
#include "io/text/number_reader.hpp"

#include <fmt/core.h>

#include <optional>

namespace flexshop::io {
namespace {

/// With fewer, a damaged classic file can be a sound job shop file by chance.
constexpr int least_operations_against_ending = 9;

/// The outcome of reading a file as one format.
struct Reading {
    std::string_view format;
    std::optional<Problem> problem;
    std::string fault;
};

template <typename Read> Reading try_reading(std::string_view format, const Read& read) {
    try {
        return {format, read()};
    } catch (const InputError& error) {
        return {format, std::nullopt, error.what()};
    }
}

/// The format whose message best explains a file that none can read: a job shop's lines all have
/// one length, which the number of machines sets.
std::string_view likeliest_format(const Source& source) {
    NumberReader reader(source);
    NumberReader header = reader;
    header.word();
    const std::int64_t machines = parse_whole(header.word()).value_or(0);
    reader.skip_line();
    int lines = 0;
    int of_pairs = 0;
    int of_singles = 0;
    for (; lines < 6 && !reader.at_end(); ++lines) {
        const int words = reader.skip_line();
        of_pairs += words == 2 * machines ? 1 : 0;
        of_singles += words == machines ? 1 : 0;
    }
    return 2 * of_pairs > lines ? "orlib" : 2 * of_singles > lines ? "taillard" : "fjs";
}

/// The formats without keywords are told apart by reading the file as each.
Problem read_plain_numbers(const Source& source) {
    const bool named_classic = extension_of(source.path) == ".fjs";
    std::vector<Reading> readings;
    readings.push_back(try_reading("fjs", [&] { return read_fjs(source); }));
    if (readings[0].problem && named_classic) {
        return std::move(*readings[0].problem);
    }
    if (!readings[0].problem && looks_like_precedence_list(source)) {
        return read_precedence_list(source);
    }
    const int header_words = NumberReader(source).skip_line();
    if (header_words != 3) {
        const Routes routes = Routes::each_machine_once;
        readings.push_back(try_reading("orlib", [&] { return read_orlib(source, routes); }));
        readings.push_back(try_reading("taillard", [&] { return read_taillard(source, routes); }));
    }

    Reading* chosen = nullptr;
    for (Reading& reading : readings) {
        if (!reading.problem || (named_classic && reading.problem->instance.operation_count() <
                                                      least_operations_against_ending)) {
            continue;
        }
        if (chosen != nullptr) {
            source.fail(NumberReader(source).line(),
                        fmt::format("this file reads both as {} and as {}; choose with --format",
                                    chosen->format, reading.format));
        }
        chosen = &reading;
    }
    if (chosen != nullptr) {
        return std::move(*chosen->problem);
    }
    const std::string_view likeliest = named_classic ? "fjs" : likeliest_format(source);
    for (const Reading& reading : readings) {
        if (reading.format == likeliest && likeliest != "fjs") {
            throw InputError(fmt::format("{} (read as {})", reading.fault, likeliest));
        }
    }
    throw InputError(readings[0].fault);
}

} // namespace

Problem read_any_format(const Source& source, const Warn& warn) {
    const std::string extension = extension_of(source.path);
    if (looks_like_json(source.text)) {
        return read_fjsplib(source, warn);
    }
    if (extension != ".fjs" && has_table_header(source)) {
        return read_csv_table(source, warn);
    }
    try {
        if (NumberReader(source).at_end()) {
            source.fail(1, "this is no instance: it has neither a line of numbers, nor a header "
                           "row with job, operation, machine and duration, nor JSON");
        }
        return has_taillard_title(source) ? read_taillard(source, Routes::each_machine_once)
                                          : read_plain_numbers(source);
    } catch (const InputError&) {
        // The format that the name promises knows best what is wrong.
        if (extension == ".json") {
            return read_fjsplib(source, warn);
        }
        if (extension == ".csv" || extension == ".tsv" || has_table_header(source)) {
            return read_csv_table(source, warn);
        }
        throw;
    }
}

} // namespace flexshop::io
