#pragma once

#include "io/json/json_tree.hpp"
#include "io/text/source.hpp"

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

/// The keys that a reader has no use for. They earn one warning, unless they state a constraint:
/// to leave that out would be to solve another problem.
class UnusedKeys {
public:
    explicit UnusedKeys(const Source& source) : source_(source) {}

    /// Notes every plain value under the keys of `object` that are not `known`. Throws InputError
    /// if a key is that of a constraint, and its value makes it bind.
    void note_other_keys(const Json& object, std::initializer_list<std::string_view> known);
    void report(const Warn& warn) const;

private:
    void note(std::string_view key, const Json& value);

    const Source& source_;
    std::vector<std::string> names_;
    bool has_more_ = false;
    int first_line_ = 0;
};

} // namespace flexshop::io
