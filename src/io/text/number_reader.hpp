#pragma once

#include "io/text/decimal.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <cstdint>
#include <string_view>

namespace flexshop::io {

/// Reads the formats that are a run of numbers. It passes over comments, blank lines, quotes, and
/// the lines of text above the first number. A copy reads on by itself.
class NumberReader {
public:
    explicit NumberReader(const Source& source);

    [[nodiscard]] const Source& source() const { return *source_; }
    [[nodiscard]] bool at_end() const { return rest_.empty(); }
    /// Whether the next word, if any, is on a later line than the last one read.
    [[nodiscard]] bool at_line_end() const { return at_end() || next_line_ != line_; }
    /// Of the last word read, and of the next one.
    [[nodiscard]] int line() const { return line_; }
    [[nodiscard]] int next_line() const { return next_line_; }

    /// Empty at the end.
    std::string_view word();
    [[nodiscard]] std::string_view next_word() const { return NumberReader(*this).word(); }
    [[nodiscard]] bool next_starts_with(char first) const { return rest_.starts_with(first); }
    /// These fail with a message in which `what` names the expected value.
    Decimal number(std::string_view what);
    int whole(std::string_view what, int minimum, int maximum);

    /// Passes the line of the next word, and returns how many words that were.
    int skip_line();
    /// Counts the lines that still hold words, without looking at each word.
    [[nodiscard]] int lines_left() const;
    [[nodiscard]] int words_left() const;

    /// Throws InputError for the line of the last word.
    [[noreturn]] void fail(std::string_view cause) const { source_->fail(line_, cause); }

private:
    [[nodiscard]] std::size_t separator_length(std::string_view text) const;
    void skip_separators();
    void drop_line();

    const Source* source_;
    std::string_view rest_;
    int line_ = 1;
    int next_line_ = 1;
    bool commas_separate_ = true;
};

/// The two numbers that every such format starts with.
struct ShopSize {
    int jobs = 0;
    int machines = 0;
};
[[nodiscard]] ShopSize read_shop_size(NumberReader& reader);

/// Reads machine numbers that count from either 0 or 1.
class MachineRange {
public:
    explicit MachineRange(int count) : count_(count) {}
    int read(NumberReader& reader);

private:
    int count_;
    int line_of_zero_ = 0;
    int line_of_count_ = 0;
};

} // namespace flexshop::io
