#include "io/benchmarks/number_formats.hpp"

#include <fmt/format.h>

namespace flexshop::io {

Problem read_orlib(const Source& source, Strictness strictness) {
    NumberReader reader(source);
    const ShopSize size = read_job_shop_size(reader);
    const int words = 2 * size.machines;
    // A bound or a remark may end the header, if the jobs are complete without it.
    if (NumberReader below = reader;
        !reader.at_line_end() && below.skip_line() > 0 && below.words_left() == size.jobs * words) {
        reader = below;
    }
    // Where each job has a line of its own, a fault lies in the one that is too short or too long.
    if (reader.at_line_end() && reader.lines_left() == size.jobs &&
        (strictness == Strictness::lenient || reader.words_left() != size.jobs * words)) {
        NumberReader lines = reader;
        for (int job = 0; job < size.jobs; ++job) {
            if (const int found = lines.skip_line(); found != words) {
                lines.fail(fmt::format("expected {} in this line, not {}",
                                       count_of(words, "number"), found));
            }
        }
    }
    return read_job_shop(size, strictness, reader, reader, reader);
}

} // namespace flexshop::io
