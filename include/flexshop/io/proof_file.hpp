#pragma once

#include "flexshop/model/problem.hpp"
#include "flexshop/model/proof_writer.hpp"

#include <functional>
#include <memory>
#include <string>

namespace flexshop {

/// For RunOptions::begin_proof. Each attempt streams to a temporary file of its own beside `path`,
/// which replaces `path` if the attempt concludes and is removed otherwise. A failed write throws
/// std::runtime_error, naming `path`.
///
/// Throws InputError if the shop is not plain, or `path` is a stream or cannot be written.
[[nodiscard]] std::function<std::unique_ptr<ProofWriter>()> proof_file(const std::string& path,
                                                                       const Problem& problem);

} // namespace flexshop
