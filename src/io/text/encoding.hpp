#pragma once

#include <string>

namespace flexshop::io {

struct DecodedText {
    std::string text;
    /// Nothing said which code page the bytes are in.
    bool guessed = false;
    /// If not 0, the guess is surely wrong: this line breaks what is otherwise UTF-8.
    int mixed_line = 0;

    /// Throws InputError if there is such a line.
    void refuse_mixture(const std::string& path) const;
};

/// As decode_text.
[[nodiscard]] DecodedText decode(std::string bytes, const std::string& path,
                                 const std::string& encoding);

} // namespace flexshop::io
