#pragma once

#include "flexshop/model/placement.hpp"

#include <string_view>

namespace flexshop {

/// Takes the steps of one attempt at a certificate, as docs/proof-format.md describes them.
/// An attempt that is destroyed before it concludes has proved nothing.
class ProofWriter {
public:
    virtual ~ProofWriter() = default;

    /// Whole lines.
    virtual void append(std::string_view steps) = 0;
    /// The steps show that no schedule ends before `bound`.
    virtual void conclude(Time bound) = 0;
};

} // namespace flexshop
