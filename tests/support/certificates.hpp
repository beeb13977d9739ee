#pragma once

#include "flexshop/checker/checker.hpp"
#include "flexshop/model/proof_writer.hpp"

#include <fmt/format.h>

#include <cstdint>
#include <sstream>
#include <string>

namespace flexshop::test {

/// A whole certificate for the fingerprint "shop", with a true checksum.
inline std::string sealed(std::string_view steps, Time bound) {
    const std::string text = fmt::format("flexshop-proof 1 shop\n{}end {} ", steps, bound);
    std::uint64_t checksum = 0xcbf29ce484222325U;
    for (const char byte : text) {
        checksum = (checksum ^ static_cast<unsigned char>(byte)) * 0x100000001b3U;
    }
    return fmt::format("{}{:016x}\n", text, checksum);
}

inline ProofVerdict checked(const Instance& shop, const std::string& certificate) {
    std::istringstream stream(certificate);
    return check_proof(shop, "shop", stream);
}

/// Leaves the certificate in a string if it concludes.
class ProofText final : public ProofWriter {
public:
    explicit ProofText(std::string& certificate) : certificate_(certificate) {}

    void append(std::string_view steps) override { steps_ += steps; }
    void conclude(Time bound) override { certificate_ = sealed(steps_, bound); }

private:
    std::string& certificate_;
    std::string steps_;
};

} // namespace flexshop::test
