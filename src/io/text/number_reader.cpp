#include "io/text/number_reader.hpp"

#include "flexshop/model/problem.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

namespace flexshop::io {

namespace {

bool is_ruled_line(std::string_view text) {
    if (!starts_rule(text)) {
        return false;
    }
    text = text.substr(0, text.find('\n'));
    return std::none_of(text.begin(), text.end(), is_digit);
}

/// The number of words in a line of nothing but digits and spaces, as nearly all long lines are.
std::optional<int> count_plain_words(std::string_view line) {
    int words = 1;
    int others = is_digit(line.front()) ? 0 : 1;
    for (std::size_t index = 1; index < line.size(); ++index) {
        const int digit = is_digit(line[index]) ? 1 : 0;
        words += line[index - 1] == ' ' ? digit : 0;
        others += line[index] == ' ' ? 0 : 1 - digit;
    }
    return others == 0 ? std::optional(words) : std::nullopt;
}

} // namespace

NumberReader::NumberReader(const Source& source) : source_(&source), rest_(source.text) {
    skip_separators();
    // A title has a word among its first two; a header may have remarks only after them.
    while (!at_end()) {
        NumberReader ahead = *this;
        if (looks_numeric(ahead.word()) && (ahead.at_line_end() || looks_numeric(ahead.word()))) {
            break;
        }
        drop_line();
    }
    // The number of jobs is whole, so a comma right after it shows what commas are for.
    commas_separate_ = false;
    const std::string_view first = next_word();
    commas_separate_ =
        first.find(',') != std::string_view::npos && (first.ends_with(',') || !parse_whole(first));
    line_ = at_end() ? 1 : next_line_;
}

std::size_t NumberReader::separator_length(std::string_view text) const {
    const char first = text.front();
    if (first == ' ' || first == ';' || first == '"' || (first == ',' && commas_separate_)) {
        return 1;
    }
    return space_length(text);
}

void NumberReader::skip_separators() {
    while (!rest_.empty() && !is_digit(rest_.front())) {
        if (const std::size_t length = separator_length(rest_)) {
            next_line_ += rest_.front() == '\n' ? 1 : 0;
            rest_.remove_prefix(length);
        } else if (starts_comment(rest_) || is_ruled_line(rest_)) {
            rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
        } else {
            return;
        }
    }
}

void NumberReader::drop_line() {
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size()));
    skip_separators();
}

std::string_view NumberReader::word() {
    if (at_end()) {
        return {};
    }
    std::size_t length = 1;
    while (length < rest_.size() &&
           (is_digit(rest_[length]) ||
            (rest_[length] != '#' && separator_length(rest_.substr(length)) == 0))) {
        ++length;
    }
    const std::string_view found = rest_.substr(0, length);
    rest_.remove_prefix(length);
    line_ = next_line_;
    skip_separators();
    return found;
}

Decimal NumberReader::number(std::string_view what) {
    // Nearly every word is a few digits and a space.
    std::int64_t digits = 0;
    std::size_t length = 0;
    for (; length < rest_.size() && length < 18 && is_digit(rest_[length]); ++length) {
        digits = 10 * digits + (rest_[length] - '0');
    }
    if (length > 0 && length + 1 < rest_.size() && rest_[length] == ' ') {
        rest_.remove_prefix(length + 1);
        line_ = next_line_;
        if (!is_digit(rest_.front())) {
            skip_separators();
        }
        return {digits, 0};
    }

    const std::string_view text = word();
    if (text.empty()) {
        fail(fmt::format("the file ends where {} should follow", what));
    }
    const auto value = parse_decimal(text);
    if (!value) {
        fail(fmt::format("expected {}, but {}", what, decimal_fault(text)));
    }
    if (text.find(',') != std::string_view::npos && may_group_thousands(text)) {
        fail(thousands_fault(text));
    }
    return *value;
}

int NumberReader::whole(std::string_view what, int minimum, int maximum) {
    const Decimal value = number(what);
    if (value.places != 0 || value.digits < minimum || value.digits > maximum) {
        fail(fmt::format("{} must be a whole number from {} to {}, not {}", what, minimum, maximum,
                         format_time(value.digits, value.places)));
    }
    return static_cast<int>(value.digits);
}

int NumberReader::skip_line() {
    if (const auto plain =
            at_end() ? std::nullopt : count_plain_words(rest_.substr(0, rest_.find('\n')))) {
        line_ = next_line_;
        drop_line();
        return *plain;
    }
    int words = 0;
    while (!word().empty()) {
        ++words;
        if (at_line_end()) {
            break;
        }
    }
    return words;
}

int NumberReader::lines_left() const {
    int lines = 0;
    for (NumberReader ahead = *this; !ahead.at_end(); ahead.drop_line()) {
        ++lines;
    }
    return lines;
}

int NumberReader::words_left() const {
    int words = 0;
    for (NumberReader ahead = *this; !ahead.at_end();) {
        words += ahead.skip_line();
    }
    return words;
}

ShopSize read_shop_size(NumberReader& reader) {
    const int jobs = reader.whole("the number of jobs", 1, limits::max_operations);
    return {jobs, reader.whole("the number of machines", 1, limits::max_machines)};
}

int MachineRange::read(NumberReader& reader) {
    const Decimal value = reader.number("a machine");
    if (value.places != 0 || value.digits < 0 || value.digits > count_) {
        reader.fail(fmt::format("there is no machine {}: the header declares {}",
                                format_time(value.digits, value.places),
                                count_of(count_, "machine")));
    }
    if (value.digits == 0 || value.digits == count_) {
        (value.digits == 0 ? line_of_zero_ : line_of_count_) = reader.line();
        if (line_of_zero_ != 0 && line_of_count_ != 0) {
            reader.fail(fmt::format("the header declares {}, but both machine 0 (line {}) and "
                                    "machine {} (line {}) are used",
                                    count_of(count_, "machine"), line_of_zero_, count_,
                                    line_of_count_));
        }
    }
    return static_cast<int>(value.digits);
}

} // namespace flexshop::io
