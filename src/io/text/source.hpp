#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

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
    /// For values that a program gave in place of a file: what stands for each line from 1 on,
    /// such as `job "Frame" operation "Cut"`, or nothing for the whole.
    std::vector<std::string> places;

    /// "FILE:LINE: message", or "FILE: sheet "NAME", row 5: message". A place is left out if
    /// the message names it.
    [[nodiscard]] std::string at(int line, std::string_view message) const;
    /// "line 5" or "row 5"; empty where there are places.
    [[nodiscard]] std::string line_name(int line) const;
    /// The path, or "<stdin>".
    [[nodiscard]] std::string file_name() const { return path == "-" ? "<stdin>" : path; }
    /// Throws InputError.
    [[noreturn]] void fail(int line, std::string_view cause) const;
};

} // namespace flexshop::io
