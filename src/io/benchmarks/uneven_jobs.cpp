#include "io/benchmarks/number_formats.hpp"
#include "io/problem_builder.hpp"
#include "io/text/tokens.hpp"

#include <fmt/format.h>

#include <optional>

namespace flexshop::io {
namespace {

/// With fewer, jobs that visit each machine once may do so by chance.
constexpr int least_jobs_for_a_rule = 5;

/// Passes the "-1 -1" or "-1" that ends a job, if it comes next.
bool take_job_end(NumberReader& reader) {
    int marks = 0;
    for (; marks < 2 && reader.next_starts_with('-') && parse_whole(reader.next_word()) == -1;
         ++marks) {
        reader.word();
    }
    return marks > 0;
}

/// Whether the next line is a whole job of the classic format, by its counts.
bool is_classic_job_line(NumberReader reader) {
    const auto count = [&] { return parse_whole(reader.word()).value_or(0); };
    const std::int64_t length = count();
    for (std::int64_t operation = 0; operation < length; ++operation) {
        const std::int64_t options = reader.at_line_end() ? 0 : count();
        std::int64_t words = 0;
        for (; words < 2 * options && !reader.at_line_end(); ++words) {
            reader.word();
        }
        if (options < 1 || words < 2 * options) {
            return false;
        }
    }
    return length > 0 && reader.at_line_end();
}

/// The number in a comment such as "# jobs: 3" above the first line of numbers.
std::optional<int> count_in_comment(const Source& source, std::string_view key) {
    std::string_view rest = source.text;
    for (int above = NumberReader(source).line() - 1; above > 0; --above) {
        const std::string_view line = take_until(rest, '\n');
        const std::size_t mark = line.find_first_of(":=");
        if (mark != std::string_view::npos && keyword_of(line.substr(0, mark)) == key) {
            const std::int64_t count = parse_whole(trim(line.substr(mark + 1))).value_or(0);
            return count > 0 && count <= limits::max_machines ? std::optional<int>(count)
                                                              : std::nullopt;
        }
    }
    return std::nullopt;
}

/// Whether the lines, two or more, are pairs after a number that counts up from 0 or 1.
bool has_job_numbers(NumberReader reader) {
    const std::int64_t first = parse_whole(reader.next_word()).value_or(-1);
    std::int64_t lines = 0;
    for (; !reader.at_end(); ++lines) {
        if (parse_whole(reader.next_word()) != first + lines || reader.skip_line() % 2 == 0) {
            return false;
        }
    }
    return lines > 1 && (first == 0 || first == 1);
}

/// Reads the header. Where each line starts with its job's number, comments may stand in for it.
ShopSize read_uneven_shop_size(NumberReader& reader) {
    const auto jobs = count_in_comment(reader.source(), "jobs");
    const auto machines = count_in_comment(reader.source(), "machines");
    return jobs && machines && has_job_numbers(reader) ? ShopSize{*jobs, *machines}
                                                       : read_shop_size(reader);
}

/// Reads the jobs, and notes what speaks for a damaged file of another format.
class UnevenJobReader {
public:
    explicit UnevenJobReader(const Source& source)
        : reader_(source), size_(read_uneven_shop_size(reader_)), machines_(size_.machines),
          builder_(source), marked_(has_job_end_marks(source)),
          numbered_(!marked_ && has_job_numbers(reader_)) {}

    Problem read(Strictness strictness) {
        if (!marked_ && !numbered_ && !reader_.at_line_end()) {
            reader_.fail("the header must be a line of two numbers: jobs and machines");
        }
        for (int job = 1; job <= size_.jobs; ++job) {
            require_next_job(reader_, size_.jobs, job - 1);
            read_job(job);
        }
        require_end_after_jobs(reader_, size_.jobs, operations_);
        if (!marked_ && strictness == Strictness::strict) {
            refuse_doubts();
        }
        return builder_.finish({.declared_machines = size_.machines});
    }

private:
    struct OddJob {
        int number = 0;
        int line = 0;
        int length = 0;
        std::optional<int> revisited;
    };

    void read_job(int job) {
        classic_lines_ += !marked_ && is_classic_job_line(reader_) ? 1 : 0;
        if (numbered_) {
            reader_.word();
            if (reader_.at_line_end()) {
                reader_.fail(fmt::format("job {} has no operations", job));
            }
        }
        int length = 0;
        std::optional<int> revisited;
        do {
            if (reader_.at_end()) {
                reader_.fail(fmt::format("the file ends before the -1 -1 of job {}", job));
            }
            const int machine = machines_.read(reader_);
            if (!marked_ && reader_.at_line_end()) {
                reader_.fail(fmt::format("a number is missing or left over: job {} ends with a "
                                         "machine that has no duration",
                                         job));
            }
            const Decimal duration = reader_.number("a duration");
            builder_.add_operation(length++ == 0, reader_.line());
            builder_.add_option(machine, duration, reader_.line());
            if (!visits_.add(job, machine) && !revisited) {
                revisited = machine;
            }
        } while (marked_ ? !take_job_end(reader_) : !reader_.at_line_end());

        operations_ += length;
        full_length_jobs_ += length == size_.machines ? 1 : 0;
        half_length_jobs_ += 2 * length == size_.machines ? 1 : 0;
        if (length == size_.machines && !revisited) {
            ++regular_jobs_;
        } else if (first_odd_.number == 0) {
            first_odd_ = {job, reader_.line(), length, revisited};
        }
    }

    /// Only line ends delimit the jobs, so many a damaged file reads as some shop.
    void refuse_doubts() const {
        const auto refuse = [&](int line, const std::string& doubt) {
            reader_.source().fail(
                line, doubt + "; if each line is a whole job as it stands, say --format uneven");
        };
        const int jobs = size_.jobs;
        const OddJob& odd = first_odd_;
        const bool only_last_is_short =
            jobs > 1 && odd.number == jobs && odd.length < size_.machines;
        const bool breaks_rule =
            full_length_jobs_ == jobs
                ? 2 * regular_jobs_ >= jobs
                : regular_jobs_ >= least_jobs_for_a_rule && 5 * regular_jobs_ >= 4 * jobs;
        if (odd.number != 0 && (only_last_is_short || breaks_rule)) {
            refuse(odd.line,
                   odd.length == size_.machines
                       ? fmt::format("job {} visits machine {} twice, unlike the others",
                                     odd.number, odd.revisited.value_or(0))
                       : fmt::format("expected {} in this line, as in the others, not {}",
                                     count_of(2 * size_.machines, "number"), 2 * odd.length));
        }
        if (2 * classic_lines_ >= jobs) {
            refuse(first_line_, "this looks like a damaged .fjs file, as --format fjs will show");
        }
        if (half_length_jobs_ == jobs) {
            refuse(first_line_, std::string(times_only_fault));
        }
        if (reader_.next_line() == reader_.line() && regular_jobs_ < jobs) {
            refuse(reader_.line(), "the last line has no line end, so the file may be cut short");
        }
    }

    NumberReader reader_;
    ShopSize size_;
    MachineRange machines_;
    ProblemBuilder builder_;
    bool marked_;
    bool numbered_;
    int first_line_ = reader_.next_line();
    Visits visits_;
    int operations_ = 0;
    /// Those that visit each machine once, and the first that does not.
    int regular_jobs_ = 0;
    OddJob first_odd_;
    int full_length_jobs_ = 0;
    int half_length_jobs_ = 0;
    int classic_lines_ = 0;
};

} // namespace

bool has_job_end_marks(const Source& source) {
    if (source.text.find("-1") == std::string_view::npos) {
        return false;
    }
    NumberReader reader(source);
    reader.word();
    reader.word();
    // Only where a machine would stand: elsewhere -1 is a negative duration or an unused value.
    while (!reader.at_end()) {
        reader.word();
        reader.word();
        if (take_job_end(reader)) {
            return true;
        }
    }
    return false;
}

Problem read_uneven_jobs(const Source& source, Strictness strictness) {
    return UnevenJobReader(source).read(strictness);
}

} // namespace flexshop::io
