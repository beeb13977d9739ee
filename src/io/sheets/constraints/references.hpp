#pragma once

#include "io/sheets/constraints/shop_names.hpp"

namespace flexshop::io {

/// What a cell of predecessors names.
struct References {
    std::vector<int> operations;
    /// Each must have ended as a whole.
    std::vector<int> jobs;
    /// It is in brackets, and so leaves nothing implied.
    bool is_complete = false;
    /// A name that was read as an operation of the same job, though a job has it too.
    std::string doubtful_name;
};

/// Reads "Cut, Fork/Weld, Frame", or a list as in the shop file: ["Cut", ["Fork", "Weld"]]. A name
/// alone is an operation of `own_job`, which may be -1; else a job; else the only operation of that
/// name. Throws InputError with a cause for a name that is unknown or ambiguous.
[[nodiscard]] References read_references(std::string_view text, int own_job,
                                         const ShopNames& names);

/// Text that is read as just the predecessors of `operation`, without any doubt.
[[nodiscard]] std::string predecessors_text(const Problem& problem, int operation,
                                            const ShopNames& names);

} // namespace flexshop::io
