#pragma once

#include "flexshop/io/instance_file.hpp"
#include "fuzz/require.hpp"
#include "support/brute_force.hpp"
#include "support/certificates.hpp"

#include <fmt/format.h>

namespace flexshop::fuzz {

/// Tries the bytes as a certificate, and as the steps of one for the optimum and for one more.
inline bool check_proof(std::string_view bytes) {
    static const Instance shop =
        parse_problem(
            "4 3\n2 2 1 3 2 4 1 3 5\n3 1 3 2 2 1 4 2 4 1 2 0\n2 1 1 5 2 2 3 3 2\n2 1 2 6 1 1 3\n",
            "shop.fjs")
            .instance;
    static const Time optimum = test::BruteForce(shop).optimum();
    const ProofVerdict raw = test::checked(shop, std::string(bytes));
    require(raw.fault || raw.bound <= optimum, "a confirmed bound is true");
    const auto confirms = [&](Time bound) {
        return !test::checked(shop,
                              test::sealed(fmt::format("deadline {}\n{}", bound - 1, bytes), bound))
                    .fault;
    };
    require(!confirms(optimum + 1), "no steps refute the optimum");
    return confirms(optimum);
}

} // namespace flexshop::fuzz
