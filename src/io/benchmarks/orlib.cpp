#include "io/benchmarks/route_builder.hpp"
#include "io/formats.hpp"

#include <fmt/format.h>

namespace flexshop::io {
namespace {

/// Where each job has a line of its own, finds the line that is too short or too long.
void check_row_lengths(NumberReader reader, int rows, int words) {
    for (int row = 1; row <= rows; ++row) {
        if (const int found = reader.skip_line(); found != words) {
            reader.fail(
                fmt::format("expected {} in this line, not {}", count_of(words, "number"), found));
        }
    }
}

} // namespace

Problem read_orlib(const Source& source, Routes routes) {
    NumberReader reader(source);
    const ShopSize size = read_shop_size(reader);
    RouteBuilder builder(reader, size, routes);
    // A bound or a remark may end the header, if the jobs are complete without it.
    if (NumberReader below = reader; !reader.at_line_end() && below.skip_line() > 0 &&
                                     below.words_left() == 2 * size.jobs * size.machines) {
        reader = below;
    }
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

} // namespace flexshop::io
