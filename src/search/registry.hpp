#pragma once

#include "flexshop/model/error.hpp"

#include <string>
#include <vector>

namespace flexshop {

/// The entry called `name`. Throws InputError, listing the valid names of this `kind` of thing.
template <class Entry>
const Entry& find_named(const std::vector<Entry>& entries, const std::string& name,
                        const std::string& kind) {
    std::string names;
    for (const Entry& entry : entries) {
        if (entry.name == name) {
            return entry;
        }
        names += (names.empty() ? "" : ", ") + entry.name;
    }
    throw InputError("unknown " + kind + " '" + name + "'; choose from: " + names);
}

} // namespace flexshop
