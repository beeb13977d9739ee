#include "io/instances/formats.hpp"
#include "io/instances/route_builder.hpp"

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

} // namespace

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
