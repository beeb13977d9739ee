#pragma once

#include "io/text/source.hpp"

#include <string>
#include <vector>

namespace flexshop::io {

/// One of the instances that follow each other in a file of numbers.
struct Section {
    /// From the text above it, or else its position.
    std::string name;
    std::string_view text;
    int first_line = 1;

    /// With blank lines in front, so that messages count as the file does.
    [[nodiscard]] std::string padded_text() const {
        return std::string(first_line - 1, '\n').append(text);
    }
};

/// Cuts the text wherever a header follows as many lines as the one before promised. The sections
/// are not checked beyond that.
[[nodiscard]] std::vector<Section> find_sections(const Source& source);

} // namespace flexshop::io
