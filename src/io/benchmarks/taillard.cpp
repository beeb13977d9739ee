#include "io/benchmarks/route_builder.hpp"
#include "io/formats.hpp"

#include <fmt/format.h>

namespace flexshop::io {
namespace {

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

/// Passes a block of `count` numbers, and returns a reader at its start.
NumberReader skip_block(NumberReader& reader, int count, std::string_view what) {
    const NumberReader start = reader;
    for (int index = 0; index < count; ++index) {
        reader.number(what);
    }
    return start;
}

} // namespace

bool has_taillard_title(const Source& source) {
    NumberReader reader(source);
    reader.skip_line();
    const std::string title = skip_block_title(reader);
    return title == "times" || title == "processingtimes" || title == "machines";
}

Problem read_taillard(const Source& source, Routes routes) {
    NumberReader reader(source);
    const ShopSize size = read_shop_size(reader);
    RouteBuilder builder(reader, size, routes);
    // Two seeds and two bounds may follow, and anything else if a title shows where it ends.
    const int more_words = reader.at_line_end() ? 0 : reader.skip_line();
    const std::string first_title = skip_block_title(reader);
    if (more_words > 4 && first_title.empty()) {
        reader.fail("the header must be a line of two to six numbers");
    }
    if (first_title == "processingtimes" && routes == Routes::each_machine_once) {
        reader.fail("this is how Taillard's flow shops and open shops start, and they are not "
                    "supported; if it is a job shop, say so with --format taillard");
    }
    const bool times_first = first_title != "machines";
    const std::string_view first_name = times_first ? "times" : "machines";
    const int operations = size.jobs * size.machines;
    NumberReader first_block =
        skip_block(reader, operations, times_first ? "a duration" : "a machine");
    if (reader.at_end() && times_first) {
        reader.fail(times_only_fault);
    }
    if (!reader.at_line_end() && looks_numeric(reader.next_word())) {
        reader.fail(fmt::format("a number is left over after the {}", first_name));
    }
    const std::string_view second_name = times_first ? "Machines" : "Times";
    if (const std::string title = skip_block_title(reader);
        !title.empty() && title != lower_case(second_name)) {
        reader.fail(fmt::format("expected the line \"{}\" after the {}", second_name, first_name));
    }
    NumberReader& times = times_first ? first_block : reader;
    NumberReader& machines = times_first ? reader : first_block;
    for (int operation = 0; operation < operations; ++operation) {
        const int machine = builder.read_machine(machines);
        const Decimal duration = times.number("a duration");
        builder.add(machine, duration, times.line());
    }
    return builder.finish(reader);
}

} // namespace flexshop::io
