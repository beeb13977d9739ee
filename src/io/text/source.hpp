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
    /// In a workbook, whose lines are rows.
    std::string sheet;

    /// "FILE:LINE: message", or "FILE: sheet "NAME", row 5: message".
    [[nodiscard]] std::string at(int line, std::string_view message) const;
    /// "line 5" or "row 5".
    [[nodiscard]] std::string line_name(int line) const;
    /// The path, or "<stdin>".
    [[nodiscard]] std::string file_name() const { return path == "-" ? "<stdin>" : path; }
    /// Throws InputError.
    [[noreturn]] void fail(int line, std::string_view cause) const;
};

} // namespace flexshop::io
