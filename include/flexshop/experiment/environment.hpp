#pragma once

#include "flexshop/experiment/study.hpp"

#include <string>
#include <vector>

namespace flexshop {

/// This launch: the time, version, compiler, MPI library, processor, system and ranks, and the
/// Slurm job if there is one. Names no host and no user, since folders get published.
[[nodiscard]] std::vector<Fact> describe_environment(const std::string& mpi_library, int ranks);

/// The value of the fact called `name`, or else an empty text.
[[nodiscard]] std::string fact_value(const std::vector<Fact>& facts, const std::string& name);

} // namespace flexshop
