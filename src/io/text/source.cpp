#include "io/text/source.hpp"

#include "flexshop/model/error.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {

std::string Source::at(int line, std::string_view message) const {
    if (!places.empty()) {
        const std::string& place = places[std::max(line, 1) - 1];
        return message.find(place) != std::string_view::npos
                   ? fmt::format("{}: {}", path, message)
                   : fmt::format("{}: {}: {}", path, place, message);
    }
    return sheet.empty() ? fmt::format("{}:{}: {}", file_name(), line, message)
                         : fmt::format("{}: sheet {}, row {}: {}", file_name(), excerpt(sheet),
                                       line, message);
}

std::string Source::line_name(int line) const {
    return !places.empty() ? "" : fmt::format("{} {}", sheet.empty() ? "line" : "row", line);
}

void Source::fail(int line, std::string_view cause) const {
    throw InputError(at(line, cause));
}

} // namespace flexshop::io
