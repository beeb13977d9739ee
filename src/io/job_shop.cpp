#include "io/draft.hpp"
#include "io/formats.hpp"
#include "io/number_reader.hpp"

#include <fmt/core.h>

#include <unordered_set>

namespace flexshop::io {
namespace {

/// Adds the operations of a job shop: each job has as many as there are machines.
class RouteBuilder {
public:
    RouteBuilder(const NumberReader& reader, ShopSize size, Routes routes)
        : size_(size), routes_(routes), machines_(size.machines), draft_(reader.source()) {
        if (std::int64_t{size.jobs} * size.machines > limits::max_operations) {
            reader.fail(fmt::format("{} jobs on {} machines are more than {} operations", size.jobs,
                                    size.machines, limits::max_operations));
        }
    }

    /// Reads the machine of the next operation.
    int read_machine(NumberReader& reader) {
        if (added_ % size_.machines == 0) {
            visited_.clear();
        }
        const int machine = machines_.read(reader);
        if (!visited_.insert(machine).second && routes_ == Routes::each_machine_once) {
            reader.fail(fmt::format("job {} visits machine {} twice; if that is meant, say with "
                                    "--format which kind of job shop file this is",
                                    added_ / size_.machines + 1, machine));
        }
        return machine;
    }

    void add(int machine, Decimal duration, int line) {
        draft_.add_operation(added_++ % size_.machines == 0, line);
        draft_.add_option(machine, duration, line);
    }

    Problem finish(NumberReader reader) {
        if (!reader.at_end()) {
            const bool another = reader.words_left() > 2 * added_;
            const std::string_view first = reader.word();
            reader.fail(fmt::format("{} is left over after the {} that the header promises{}",
                                    excerpt(first), count_of(size_.jobs, "job"),
                                    another ? "; if the file holds several instances, give each "
                                              "a file of its own"
                                            : ""));
        }
        return draft_.finish({.declared_machines = size_.machines});
    }

private:
    ShopSize size_;
    Routes routes_;
    MachineRange machines_;
    Draft draft_;
    std::unordered_set<int> visited_;
    int added_ = 0;
};

/// Where each job has a line of its own, finds the line that is too short or too long.
void check_row_lengths(NumberReader reader, int rows, int words) {
    for (int row = 1; row <= rows; ++row) {
        if (const int found = reader.skip_line(); found != words) {
            reader.fail(
                fmt::format("expected {} in this line, not {}", count_of(words, "number"), found));
        }
    }
}

/// Passes a line of text above a block of numbers, and returns its letters.
std::string skip_block_title(NumberReader& reader) {
    std::string title;
    while (!reader.at_end() && !looks_numeric(NumberReader(reader).word())) {
        title += keyword_of(reader.word());
        if (reader.at_line_end()) {
            break;
        }
    }
    return title;
}

} // namespace

Problem read_orlib(const Source& source, Routes routes) {
    NumberReader reader(source);
    const ShopSize size = read_shop_size(reader);
    RouteBuilder builder(reader, size, routes);
    if (reader.at_line_end() && reader.lines_left() == size.jobs &&
        (routes == Routes::any || reader.words_left() != 2 * size.jobs * size.machines)) {
        check_row_lengths(reader, size.jobs, 2 * size.machines);
    }
    for (int operation = 0; operation < size.jobs * size.machines; ++operation) {
        const int machine = builder.read_machine(reader);
        const Decimal duration = reader.number("a duration");
        builder.add(machine, duration, reader.line());
    }
    return builder.finish(reader);
}

bool has_taillard_title(const Source& source) {
    NumberReader reader(source);
    reader.skip_line();
    const std::string title = skip_block_title(reader);
    return title == "times" || title == "processingtimes";
}

Problem read_taillard(const Source& source, Routes routes) {
    NumberReader reader(source);
    const ShopSize size = read_shop_size(reader);
    RouteBuilder builder(reader, size, routes);
    // Two seeds and two bounds may follow.
    if (!reader.at_line_end() && reader.skip_line() > 4) {
        reader.fail("the header must be a line of two to six numbers");
    }
    if (skip_block_title(reader) == "processingtimes" && routes == Routes::each_machine_once) {
        reader.fail("this is how Taillard's flow shops and open shops start, and they are not "
                    "supported; if it is a job shop, say so with --format taillard");
    }
    std::vector<std::pair<Decimal, int>> durations;
    for (int operation = 0; operation < size.jobs * size.machines; ++operation) {
        const Decimal duration = reader.number("a duration");
        durations.emplace_back(duration, reader.line());
    }
    if (!reader.at_line_end() && looks_numeric(NumberReader(reader).word())) {
        reader.fail("a number is left over after the times");
    }
    if (const std::string title = skip_block_title(reader); !title.empty() && title != "machines") {
        reader.fail("expected the line \"Machines\" after the times");
    }
    for (const auto& [duration, line] : durations) {
        builder.add(builder.read_machine(reader), duration, line);
    }
    return builder.finish(reader);
}

} // namespace flexshop::io
