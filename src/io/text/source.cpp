#include "io/text/source.hpp"

#include "flexshop/model/error.hpp"

#include <fmt/format.h>

namespace flexshop::io {

std::string Source::at(int line, std::string_view message) const {
    return fmt::format("{}:{}: {}", path == "-" ? "<stdin>" : path, line, message);
}

void Source::fail(int line, std::string_view cause) const {
    throw InputError(at(line, cause));
}

} // namespace flexshop::io
