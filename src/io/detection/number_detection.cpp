#include "io/detection/detection.hpp"

#include "flexshop/model/error.hpp"
#include "io/formats.hpp"
#include "io/text/number_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace flexshop::io {
namespace {

/// With fewer, a damaged classic file can be a sound job shop file by chance.
constexpr int least_operations_against_ending = 9;
/// With fewer, lines of pairs can be sound classic jobs by chance.
constexpr int least_jobs_against_chance = 4;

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

/// How a file of numbers is laid out in lines, judging by the first few.
struct LineShape {
    explicit LineShape(const Source& source) {
        NumberReader reader(source);
        NumberReader header = reader;
        const std::int64_t jobs = parse_whole(header.word()).value_or(0);
        const std::int64_t machines = parse_whole(header.word()).value_or(0);
        header_words = reader.skip_line();
        if (header_words == 1) {
            reader.skip_line();
        }
        const int body_lines = reader.lines_left();
        has_line_for_each_job = header_words == 2 && body_lines == jobs;
        for (; lines < 6 && !reader.at_end(); ++lines) {
            const int words = reader.skip_line();
            starts_with_lengths = lines == 0 ? words == jobs : starts_with_lengths;
            of_full_pairs += words == 2 * machines ? 1 : 0;
            of_pairs += words % 2 == 0 ? 1 : 0;
            of_singles += words == machines ? 1 : 0;
        }
        // That line could also start a square block of times, with or without machines below.
        if (jobs == machines && (body_lines == jobs || body_lines == 2 * jobs)) {
            starts_with_lengths = false;
        }
    }

    /// The format whose message best explains a file that none can read.
    [[nodiscard]] std::string_view likeliest_format() const {
        if (starts_with_lengths && of_singles > 0 && 2 * of_singles >= lines - 1) {
            return "naderi";
        }
        if (2 * of_singles > lines) {
            return "taillard";
        }
        if (2 * of_full_pairs > lines && !(has_line_for_each_job && of_pairs == lines)) {
            return "orlib";
        }
        return header_words == 2 && lines > 0 && of_pairs == lines ? "uneven" : "fjs";
    }

    int header_words = 0;
    bool has_line_for_each_job = false;
    bool starts_with_lengths = false;
    int lines = 0;
    int of_full_pairs = 0;
    int of_pairs = 0;
    int of_singles = 0;
};

/// Whether each line below the header has a pair for each machine.
bool has_only_full_lines(const Source& source) {
    NumberReader reader(source);
    const ShopSize size = read_shop_size(reader);
    while (!reader.at_end()) {
        if (reader.skip_line() != 2 * size.machines) {
            return false;
        }
    }
    return true;
}

/// Few lines of pairs are sound classic jobs, but many classic jobs are sound lines of pairs.
void warn_if_also_uneven(const Source& source, const Problem& classic, const Warn& warn) {
    if (warn && classic.labels.declared_machines > 1 &&
        classic.instance.job_count() < least_jobs_against_chance &&
        try_reading("uneven", [&] { return read_uneven_jobs(source, Doubts::ignore); }).problem) {
        warn(source.at(NumberReader(source).line(),
                       "read as fjs; if each line is pairs of machine and duration, say --format "
                       "uneven"));
    }
}

/// Adds the file's readings as the job shops and matrices that its shape allows.
void add_other_readings(const Source& source, const LineShape& shape,
                        std::vector<Reading>& readings) {
    const auto add = [&](std::string_view format, const auto& read) {
        readings.push_back(try_reading(format, read));
        return readings.back().problem.has_value();
    };
    const bool is_classic = readings.front().problem.has_value();
    // A third number marks the classic format, unless each line below is plainly a job shop's.
    if (shape.header_words == 3 && (is_classic || shape.of_full_pairs < shape.lines)) {
        return;
    }
    const Routes routes = Routes::each_machine_once;
    const bool is_orlib = add("orlib", [&] { return read_orlib(source, routes); });
    if (shape.header_words == 3) {
        return;
    }
    add("taillard", [&] { return read_taillard(source, routes); });
    add("naderi", [&] { return read_naderi_matrix(source); });
    if (!is_classic &&
        (!is_orlib || (shape.has_line_for_each_job && !has_only_full_lines(source)))) {
        add("uneven", [&] { return read_uneven_jobs(source, Doubts::refuse); });
    }
}

/// The formats without keywords are told apart by reading the file as each.
Problem read_plain_numbers(const Source& source, const Warn& warn) {
    const bool named_classic = source.ending == ".fjs";
    std::vector<Reading> readings;
    readings.push_back(try_reading("fjs", [&] { return read_fjs(source); }));
    if (readings[0].problem && named_classic) {
        return std::move(*readings[0].problem);
    }
    if (!readings[0].problem && looks_like_precedence_list(source)) {
        return read_precedence_list(source);
    }
    const LineShape shape(source);
    add_other_readings(source, shape, readings);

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
        if (chosen->format == "fjs") {
            warn_if_also_uneven(source, *chosen->problem, warn);
        }
        return std::move(*chosen->problem);
    }
    // Last, so that it takes no file from a format that reads it without a slip.
    readings[0] = try_reading("fjs", [&] { return read_fjs_with_repeats(source, warn); });
    if (readings[0].problem) {
        return std::move(*readings[0].problem);
    }
    const std::string_view likeliest = named_classic               ? "fjs"
                                       : has_job_end_marks(source) ? "uneven"
                                                                   : shape.likeliest_format();
    for (const Reading& reading : readings) {
        if (reading.format == likeliest && likeliest != "fjs") {
            throw InputError(fmt::format("{} (read as {})", reading.fault, likeliest));
        }
    }
    throw InputError(readings[0].fault);
}

} // namespace

Problem read_any_pairs(const Source& source) {
    if (has_job_end_marks(source)) {
        return read_uneven_jobs(source, Doubts::refuse);
    }
    Reading even = try_reading("orlib", [&] { return read_orlib(source, Routes::any); });
    if (!even.problem && !LineShape(source).has_line_for_each_job) {
        throw InputError(even.fault);
    }
    if (!even.problem) {
        // Wrapping may leave as many lines as jobs by chance.
        even = try_reading("orlib", [&] { return read_orlib(source, Routes::each_machine_once); });
    }
    return even.problem ? std::move(*even.problem) : read_uneven_jobs(source, Doubts::refuse);
}

bool starts_with_shop_size(const Source& source) {
    NumberReader reader(source);
    return reader.skip_line() == 2 && !reader.at_end() && looks_numeric(reader.next_word());
}

Problem read_any_numbers(const Source& source, const Warn& warn) {
    if (NumberReader(source).at_end()) {
        source.fail(1, "this is no instance: it has neither a line of numbers, nor a header row "
                       "with job, operation, machine and duration, nor JSON");
    }
    return has_taillard_title(source) ? read_taillard(source, Routes::each_machine_once)
                                      : read_plain_numbers(source, warn);
}

} // namespace flexshop::io
