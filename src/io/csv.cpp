#include "flexshop/io/files.hpp"
#include "io/decimal.hpp"
#include "io/text.hpp"

namespace flexshop {
namespace io {
namespace {

/// Text that already has apostrophes before such a start gets one more, so that reading can tell.
bool needs_formula_guard(std::string_view text) {
    const std::size_t start = text.find_first_not_of("' ");
    return start != std::string_view::npos &&
           std::string_view("=+-@\t\r").find(text[start]) != std::string_view::npos &&
           !looks_numeric(text);
}

} // namespace
} // namespace io

std::string csv_field(std::string_view text) {
    const std::string guard = io::needs_formula_guard(text) ? "'" : "";
    if (text.find_first_of(",;|\t\"\n\r") == std::string_view::npos && io::trim(text) == text &&
        !io::starts_comment(text)) {
        return guard + std::string(text);
    }
    std::string field = '"' + guard;
    for (const char character : text) {
        field.append(character == '"' ? 2 : 1, character);
    }
    return field + '"';
}

} // namespace flexshop
