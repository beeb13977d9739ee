#pragma once

#include "flexshop/model/problem.hpp"
#include "io/file_writing.hpp"

#include <array>
#include <charconv>
#include <memory>
#include <string_view>
#include <utility>

namespace flexshop::io {

/// Gathers small pieces of text into parts that are worth a call to the system.
class TextBuffer {
public:
    explicit TextBuffer(TakeText take) : take_(std::move(take)) {}

    template <typename... Texts> void add(const Texts&... texts) {
        if ((std::string_view(texts).size() + ...) <= room()) {
            char* end = end_;
            ((end += std::string_view(texts).copy(end, std::string_view::npos)), ...);
            end_ = end;
        } else {
            (add_after_flush(texts), ...);
        }
    }

    /// As format_time gives it.
    void add_number(Time ticks, int decimals = 0) {
        constexpr std::size_t most_digits = 20;
        if (decimals == 0 && most_digits <= room()) {
            end_ = std::to_chars(end_, end_ + most_digits, ticks).ptr;
        } else {
            add(format_time(ticks, decimals));
        }
    }

    /// Hands over what has been added. The destructor does not.
    void flush() { take_({part_->data(), std::exchange(end_, part_->data())}); }

private:
    using Part = std::array<char, 1 << 18>;

    [[nodiscard]] std::size_t room() const { return limit_ - end_; }

    [[gnu::noinline]] void add_after_flush(std::string_view text) {
        flush();
        take_(text);
    }

    TakeText take_;
    std::unique_ptr<Part> part_ = std::make_unique_for_overwrite<Part>();
    char* end_ = part_->data();
    const char* limit_ = end_ + part_->size();
};

} // namespace flexshop::io
