#include "io/picking.hpp"

#include "flexshop/io/instance_file.hpp"
#include "io/text/names.hpp"
#include "io/text/strings.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace flexshop::io {

std::size_t pick_among(const std::vector<std::string>& names, const std::string& pick,
                       const Source& source, std::string_view noun) {
    constexpr std::size_t most_names_listed = 200;
    const auto refusal = [&](const std::string& cause) {
        return PickError(fmt::format("{}: {}", source.file_name(), cause), names);
    };
    if (pick.empty()) {
        if (names.size() > 1) {
            throw refusal(fmt::format("this file holds several instances; choose one {} with "
                                      "--pick NAME: {}",
                                      noun, excerpts(names, most_names_listed)));
        }
        return 0;
    }
    auto found = std::ranges::find(names, pick);
    if (found == names.end()) {
        found = std::ranges::find_if(
            names, [&](const std::string& name) { return typing_key(name) == typing_key(pick); });
    }
    if (found != names.end()) {
        return found - names.begin();
    }
    // Where names are numbers, a position would be taken for one.
    if (const auto position = parse_whole(pick); position >= 1 && position <= std::ssize(names) &&
                                                 std::ranges::none_of(names, looks_numeric)) {
        return *position - 1;
    }
    throw refusal(names.empty()
                      ? fmt::format("this file holds one instance without a name, so there is no "
                                    "{} to --pick",
                                    excerpt(pick))
                      : fmt::format("there is no {} {}; --pick takes {}", noun, excerpt(pick),
                                    excerpts(names, most_names_listed)));
}

} // namespace flexshop::io
