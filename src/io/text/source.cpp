#include "io/text/source.hpp"

#include "flexshop/model/error.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

namespace flexshop::io {

std::string Source::at(int line, std::string_view message) const {
    return sheet.empty() ? fmt::format("{}:{}: {}", file_name(), line, message)
                         : fmt::format("{}: sheet {}, row {}: {}", file_name(), excerpt(sheet),
                                       line, message);
}

std::string Source::line_name(int line) const {
    return fmt::format("{} {}", sheet.empty() ? "line" : "row", line);
}

void Source::fail(int line, std::string_view cause) const {
    throw InputError(at(line, cause));
}

} // namespace flexshop::io
