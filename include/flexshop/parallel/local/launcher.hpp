#pragma once

namespace flexshop {

/// Whether mpirun, srun or another launcher started this process.
[[nodiscard]] bool has_launcher();

/// This process's rank according to its launcher, without starting MPI; 0 without a launcher.
[[nodiscard]] int launcher_rank();

} // namespace flexshop
