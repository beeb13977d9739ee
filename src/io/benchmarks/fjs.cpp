#include "flexshop/model/error.hpp"
#include "io/benchmarks/number_formats.hpp"
#include "io/formats.hpp"
#include "io/problem_builder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

namespace flexshop::io {
namespace {

struct FjsReading {
    Problem problem;
    /// Of the first operation that lists a machine twice, or 0.
    int line_of_repeat = 0;
    /// How many jobs ended in the middle of a line.
    int ends_within_lines = 0;
};

/// Reads the jobs that follow the header.
class FjsJobReader {
public:
    FjsJobReader(const NumberReader& reader, ShopSize size, Strictness strictness,
                 bool line_for_each_job)
        : reader_(reader), size_(size), machines_(size.machines), builder_(reader.source()),
          strictness_(strictness), line_for_each_job_(line_for_each_job) {}

    FjsReading read() {
        for (job_ = 1; job_ <= size_.jobs; ++job_) {
            require_next_job(reader_, size_.jobs, job_ - 1);
            read_job();
            ends_within_lines_ += reader_.at_line_end() ? 0 : 1;
        }
        if (!reader_.at_end() && !has_setup_matrices(reader_, size_.machines, operations_)) {
            refuse_rest();
        }
        Problem problem = builder_.finish({.declared_machines = size_.machines});
        return {reader_.at_end() ? std::move(problem)
                                 : read_setup_matrices(reader_, std::move(problem)),
                line_of_repeat_, ends_within_lines_};
    }

private:
    void read_job() {
        const int length = reader_.whole("a job's number of operations", 1, limits::max_operations);
        operations_ += length;
        for (int operation = 1; operation <= length; ++operation) {
            require_more(operation, length);
            const int options =
                reader_.whole("an operation's number of machines", 1, size_.machines);
            builder_.add_operation(operation == 1, reader_.line());
            for (int option = 0; option < options; ++option) {
                require_more(operation, length);
                const int machine = machines_.read(reader_);
                require_more(operation, length);
                const Decimal duration = reader_.number("a duration");
                builder_.add_option(machine, duration, reader_.line());
            }
            if (strictness_ == Strictness::lenient && builder_.drop_repeated_machines() &&
                line_of_repeat_ == 0) {
                line_of_repeat_ = reader_.line();
            }
        }
        if (!reader_.at_line_end() && (line_for_each_job_ || job_ == size_.jobs)) {
            const std::string_view first = reader_.next_word();
            if (!looks_numeric(first)) {
                reader_.fail(fmt::format("{} is left over after job {}; a comment starts with #",
                                         excerpt(first), job_));
            }
            const int count = reader_.skip_line();
            reader_.fail(
                fmt::format("{} left over after the {} of job {}",
                            count == 1 ? "a number is" : count_of(count, "number") + " are",
                            count_of(length, "operation"), job_));
        }
    }

    void require_more(int operation, int length) const {
        if (line_for_each_job_ ? reader_.at_line_end() : reader_.at_end()) {
            reader_.fail(fmt::format("numbers are missing: job {} ends in operation {} of {}", job_,
                                     operation, length));
        }
    }

    /// Extensions of the format append square tables; their size tells what they hold.
    [[noreturn]] void refuse_rest() const {
        const std::int64_t count = reader_.words_left();
        const std::int64_t machines = size_.machines;
        const auto fills_tables = [&](std::int64_t side) {
            return side > 1 && (count == side * side || count == machines * side * side);
        };
        const std::string_view first = reader_.next_word();
        std::string cause =
            fmt::format("{} left over after the {} that the header promises",
                        looks_numeric(first) ? count_of(count, "number") : excerpt(first),
                        count_of(size_.jobs, "job"));
        if (fills_tables(operations_) || fills_tables(size_.jobs) ||
            lower_case(first).starts_with("setup") ||
            (operations_ > 1 && NumberReader(reader_).skip_line() == operations_ &&
             count != machines * machines)) {
            cause += fmt::format("; setup times seem to follow the jobs, but they must be {} lines "
                                 "of {} numbers: a matrix over all operations for each machine",
                                 machines * operations_, operations_);
        } else if (count == machines * machines || count == (machines + 1) * (machines + 1)) {
            cause += "; transport times seem to follow the jobs, and they are not supported";
        }
        reader_.source().fail(reader_.next_line(), cause);
    }

    NumberReader reader_;
    ShopSize size_;
    MachineRange machines_;
    ProblemBuilder builder_;
    Strictness strictness_;
    bool line_for_each_job_;
    int line_of_repeat_ = 0;
    int job_ = 0;
    int ends_within_lines_ = 0;
    std::int64_t operations_ = 0;
};

/// Lines may be wrapped anywhere. But a file with as many lines as jobs is taken to have a line
/// for each, unless it plainly does not: that keeps two slips from cancelling out, and puts a
/// fault in its own line.
FjsReading read_fjs_jobs(const NumberReader& reader, ShopSize size, Strictness strictness) {
    const bool may_have_line_for_each = reader.at_line_end() && reader.lines_left() == size.jobs;
    try {
        FjsReading reading = FjsJobReader(reader, size, strictness, false).read();
        const int misfits = reading.ends_within_lines;
        if (!may_have_line_for_each || misfits == 0 || 2 * misfits > size.jobs) {
            return reading;
        }
    } catch (const InputError&) {
        if (!may_have_line_for_each) {
            throw;
        }
    }
    return FjsJobReader(reader, size, strictness, true).read();
}

FjsReading read_fjs_file(const Source& source, Strictness strictness) {
    NumberReader reader(source);
    const ShopSize size = read_shop_size(reader);
    const NumberReader after_two = reader;
    if (!reader.at_line_end()) {
        // The mean number of machines for an operation, which may be followed by a remark.
        const bool remark = !looks_numeric(reader.word());
        if (!reader.at_line_end() && (remark || !looks_numeric(reader.next_word()))) {
            reader.skip_line();
        }
    }
    if (reader.at_line_end()) {
        return read_fjs_jobs(reader, size, strictness);
    }

    // The jobs begin on the header's line, so its length shows only in which reading works out.
    std::vector<FjsReading> readings;
    for (const NumberReader& start : {after_two, reader}) {
        try {
            readings.push_back(read_fjs_jobs(start, size, strictness));
        } catch (const InputError&) {
            continue;
        }
    }
    if (readings.size() != 1) {
        reader.fail("the header must be a line of two or three numbers: jobs, machines and, if "
                    "you like, the mean number of machines for an operation");
    }
    return std::move(readings.front());
}

} // namespace

Problem read_fjs(const Source& source, Strictness strictness, const Warn& warn) {
    FjsReading reading = read_fjs_file(source, strictness);
    if (reading.line_of_repeat != 0 && warn) {
        warn(source.at(reading.line_of_repeat,
                       "an operation lists the same machine twice; the shorter duration is kept"));
    }
    return std::move(reading.problem);
}

std::vector<std::int64_t> writable_machine_numbers(const Problem& problem) {
    std::vector<std::int64_t> numbers = problem.labels.machine_numbers;
    if (numbers.empty() || numbers.front() < 0 || numbers.back() > limits::max_machines ||
        numbers.back() - numbers.front() >= limits::max_machines) {
        numbers.resize(problem.instance.machine_count());
        std::iota(numbers.begin(), numbers.end(), 1);
    }
    return numbers;
}

std::string format_fjs(const Problem& problem) {
    const Instance& instance = problem.instance;
    const Labels& labels = problem.labels;
    const std::vector<std::int64_t> numbers = writable_machine_numbers(problem);
    const std::int64_t machines =
        std::max(labels.declared_machines, numbers.back() + (numbers.front() == 0 ? 1 : 0));
    const std::int64_t hundredths =
        (200LL * instance.option_count() / instance.operation_count() + 1) / 2;

    std::string text =
        fmt::format("{} {} {}", instance.job_count(), machines, format_time(hundredths, 2));
    for (int operation = 0; operation < instance.operation_count(); ++operation) {
        if (instance.index_in_job(operation) == 0) {
            text += '\n' + std::to_string(instance.job_length(instance.job_of(operation)));
        }
        text += ' ' + std::to_string(instance.options(operation).size());
        for (const Option& option : instance.options(operation)) {
            text += ' ' + std::to_string(numbers[option.machine]);
            text += ' ' + format_time(option.duration, labels.decimals);
        }
    }
    return text + '\n';
}

} // namespace flexshop::io
