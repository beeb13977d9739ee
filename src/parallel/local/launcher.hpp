#pragma once

/// What the environment tells of the launcher that started this process. Nothing here starts MPI.
/// Every program in a task inherits the launcher's variables, also one that a script starts for
/// work of its own.
namespace flexshop::launcher {

/// From now on this process behaves as if no launcher had started it.
void ignore();

/// The least number of tasks that the launcher has started; 1 without a launcher.
[[nodiscard]] int task_count();

/// Whether the launcher has told its number of tasks, and so all tasks agree on task_count().
[[nodiscard]] bool tells_task_count();

/// Whether the launcher offers MPI a way to connect its tasks.
[[nodiscard]] bool has_process_manager();

/// Whether Open MPI's mpirun itself started this very command on all its ranks. Nothing but mpirun
/// then sees this process's status.
[[nodiscard]] bool is_rank_of_mpirun();

/// Whether srun itself started this program, as far as one can tell: a shell that replaces itself
/// with the program may leave no trace.
[[nodiscard]] bool is_task_of_srun();

/// Whether a script or a wrapper in a task of srun started this program.
[[nodiscard]] bool is_inside_task_of_srun();

/// Whether the shell of `srun --pty` started this program. The other tasks have no such shell.
[[nodiscard]] bool is_inside_interactive_step();

/// Most launchers connect each task to MPI once. False if an earlier program of this task has
/// used up that connection.
[[nodiscard]] bool claim_connection();

} // namespace flexshop::launcher
