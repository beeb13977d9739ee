#include "io/benchmarks/number_formats.hpp"

#include <fmt/format.h>

namespace flexshop::io {
namespace {

/// Passes a line of text above a block of numbers, and returns its letters.
std::string skip_block_title(NumberReader& reader) {
    std::string title;
    while (!reader.at_end() && !looks_numeric(reader.next_word())) {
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
    return title == "times" || title == "processingtimes" || title == "machines";
}

Problem read_taillard(const Source& source, Strictness strictness) {
    NumberReader reader(source);
    const ShopSize size = read_job_shop_size(reader);
    // Two seeds and two bounds may follow, and anything else if a title shows where it ends.
    const int more_words = reader.at_line_end() ? 0 : reader.skip_line();
    const std::string first_title = skip_block_title(reader);
    if (more_words > 4 && first_title.empty()) {
        reader.fail("the header must be a line of two to six numbers");
    }
    if (first_title == "processingtimes" && strictness == Strictness::strict) {
        reader.fail("this is how Taillard's flow shops and open shops start, and they are not "
                    "supported; if it is a job shop, say so with --format taillard");
    }
    const bool times_first = first_title != "machines";
    const std::string_view first_name = times_first ? "times" : "machines";
    NumberReader first_block = reader;
    for (int index = 0; index < size.jobs * size.machines; ++index) {
        reader.number(times_first ? "a duration" : "a machine");
    }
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
    return times_first ? read_job_shop(size, strictness, reader, first_block, reader)
                       : read_job_shop(size, strictness, first_block, reader, reader);
}

} // namespace flexshop::io
