#pragma once

#include "flexshop/model/instance.hpp"

#include <cstdint>
#include <istream>
#include <optional>
#include <string>
#include <string_view>

namespace flexshop {

struct ProofVerdict {
    /// Why the certificate is rejected, or nothing if it is confirmed.
    std::optional<std::string> fault;
    /// The lines read, the last of which has the fault.
    std::int64_t lines = 0;
    /// If it is confirmed, no schedule ends before this.
    Time bound = 0;
};

/// Checks a certificate for a plain shop with this `fingerprint`. Safe on any content. It shares no
/// code with the prover.
[[nodiscard]] ProofVerdict check_proof(const Instance& instance, std::string_view fingerprint,
                                       std::istream& certificate);

} // namespace flexshop
