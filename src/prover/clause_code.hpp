#pragma once

#include "prover/shop/model.hpp"

#include <cstdint>
#include <span>
#include <vector>

/// Clauses as numbers that mean the same in every model of a shop, whichever pairs it has made.
namespace flexshop::prover {

/// One number for each literal.
using ClauseCode = std::vector<std::int64_t>;

[[nodiscard]] ClauseCode encode_clause(const Model& model, std::span<const Literal> literals);
/// Makes the pairs that it names. Throws std::runtime_error if it is no clause of this shop.
[[nodiscard]] std::vector<Literal> decode_clause(Model& model, const ClauseCode& code);

} // namespace flexshop::prover
