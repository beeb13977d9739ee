#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace flexshop::io {

using Warn = std::function<void(const std::string&)>;

/// Decoded text, and the name by which messages call it.
struct Source {
    std::string_view text;
    std::string path;
    /// Hints at the format: ".fjs" for "shop.FJS", and for such a file in an archive.
    std::string ending;

    /// "FILE:LINE: message".
    [[nodiscard]] std::string at(int line, std::string_view message) const;
    /// Throws InputError.
    [[noreturn]] void fail(int line, std::string_view cause) const;
};

} // namespace flexshop::io
