#include "io/detection/detection.hpp"

#include "flexshop/model/error.hpp"
#include "io/benchmarks/number_formats.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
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

template <typename Read, typename... Arguments>
Reading try_reading(std::string_view format, Read read, const Arguments&... arguments) {
    try {
        return {format, read(arguments...)};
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
        try_reading("uneven", read_uneven_jobs, source, Strictness::lenient).problem) {
        warn(source.at(NumberReader(source).line(),
                       "read as fjs; if each line is pairs of machine and duration, say --format "
                       "uneven"));
    }
}

/// Adds the file's readings as the job shops and matrices that its shape allows.
void add_other_readings(const Source& source, const LineShape& shape,
                        std::vector<Reading>& readings) {
    const bool is_classic = readings.front().problem.has_value();
    // A third number marks the classic format, unless each line below is plainly a job shop's.
    if (shape.header_words == 3 && (is_classic || shape.of_full_pairs < shape.lines)) {
        return;
    }
    readings.push_back(try_reading("orlib", read_orlib, source, Strictness::strict));
    const bool is_orlib = readings.back().problem.has_value();
    if (shape.header_words == 3) {
        return;
    }
    readings.push_back(try_reading("taillard", read_taillard, source, Strictness::strict));
    readings.push_back(try_reading("naderi", read_naderi_matrix, source));
    if (!is_classic &&
        (!is_orlib || (shape.has_line_for_each_job && !has_only_full_lines(source)))) {
        readings.push_back(try_reading("uneven", read_uneven_jobs, source, Strictness::strict));
    }
}

/// The formats without keywords are told apart by reading the file as each.
Problem read_plain_numbers(const Source& source, const Warn& warn) {
    const bool named_classic = source.ending == ".fjs";
    std::vector<Reading> readings;
    readings.push_back(try_reading("fjs", read_fjs, source, Strictness::strict, warn));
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
    readings[0] = try_reading("fjs", read_fjs, source, Strictness::lenient, warn);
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

/// Pairs of machine and duration, for jobs of equal or unequal length.
Problem read_any_pairs(const Source& source) {
    if (has_job_end_marks(source)) {
        return read_uneven_jobs(source, Strictness::strict);
    }
    Reading even = try_reading("orlib", read_orlib, source, Strictness::lenient);
    if (!even.problem) {
        if (!LineShape(source).has_line_for_each_job) {
            throw InputError(even.fault);
        }
        // Wrapping may leave as many lines as jobs by chance.
        even = try_reading("orlib", read_orlib, source, Strictness::strict);
    }
    return even.problem ? std::move(*even.problem) : read_uneven_jobs(source, Strictness::strict);
}

} // namespace

ReadNumbers number_format(const std::string& name) {
    constexpr Strictness lenient = Strictness::lenient;
    static const std::map<std::string, ReadNumbers> formats{
        {"fjs", [](const Source& text, const Warn& warn) { return read_fjs(text, lenient, warn); }},
        {"orlib", [](const Source& text, const Warn&) { return read_any_pairs(text); }},
        {"uneven", [](const Source& text, const Warn&) { return read_uneven_jobs(text, lenient); }},
        {"naderi", [](const Source& text, const Warn&) { return read_naderi_matrix(text); }},
        {"taillard", [](const Source& text, const Warn&) { return read_taillard(text, lenient); }},
        {"graph", [](const Source& text, const Warn&) { return read_precedence_list(text); }}};
    const auto found = formats.find(name);
    if (found == formats.end()) {
        throw InputError(fmt::format("unknown format {}; choose fjs, orlib, uneven, taillard, "
                                     "naderi, graph, json, shop, csv or xlsx",
                                     excerpt(name)));
    }
    return found->second;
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
    return has_taillard_title(source) ? read_taillard(source, Strictness::strict)
                                      : read_plain_numbers(source, warn);
}

} // namespace flexshop::io
