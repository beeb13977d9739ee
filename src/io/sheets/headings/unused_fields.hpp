#pragma once

#include "io/json/json_tree.hpp"
#include "io/sheets/headings/words.hpp"
#include "io/text/source.hpp"
#include "io/text/strings.hpp"

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

namespace flexshop::io {

/// The constraint that the name of a column, a key or a sheet speaks of, or Role::none.
[[nodiscard]] Role constraint_in(std::string_view name);
/// Whether `value` makes such a constraint bind.
[[nodiscard]] bool binds(Role constraint, std::string_view value);

/// The keys that a reader has no use for. They earn one warning, unless they state a constraint:
/// to leave that out would be to solve another problem.
class UnusedFields {
public:
    explicit UnusedFields(const Source& source) : source_(source) {}

    /// Throws InputError if `name` is that of a constraint and `value` makes it bind.
    void note(std::string_view name, std::string_view value, int line);
    /// Notes every plain value under the keys of `object` that are not `known`.
    void note_other_keys(const Json& object, std::initializer_list<std::string_view> known);
    void report(const Warn& warn) const;

private:
    void note_values(std::string_view key, const Json& value);

    const Source& source_;
    std::vector<std::string> names_;
    bool has_more_ = false;
    int first_line_ = 0;
};

} // namespace flexshop::io
