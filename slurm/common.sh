# shellcheck shell=bash
# What the job scripts share. They read these variables, which sbatch passes on:
#   FLEXSHOP_PROGRAM             the program; by default the one that came with these scripts
#   FLEXSHOP_LAUNCHER            srun, mpirun, or a whole command such as "srun --mpi=pmi2"
#   FLEXSHOP_MAX_REQUEUES        how often a job puts itself back into the queue (default 20)
#   FLEXSHOP_STOP_SECONDS        how long the ranks may take to stop after a signal (default 40)
#   FLEXSHOP_CONTROLLER_SECONDS  how long to wait for a silent controller (default 300)
#   FLEXSHOP_SLURM_DIR           this folder, for a job script that was copied elsewhere

note() {
    printf '%s job %s: %s\n' "$(date '+%F %T')" "$SLURM_JOB_ID" "$*" >&2
}

refuse() {
    note "$*"
    exit 2
}

# Given this folder, which is slurm/ in a checkout and share/flexshop/slurm/ once installed.
choose_program() {
    local candidate
    for candidate in "${FLEXSHOP_PROGRAM:-$1/../build/flexshop}" \
        "${FLEXSHOP_PROGRAM:-$1/../../../bin/flexshop}" "${FLEXSHOP_PROGRAM:-flexshop}"; do
        if program=$(command -v -- "$candidate") && [[ -x $program ]]; then
            return
        fi
    done
    refuse "cannot find ${FLEXSHOP_PROGRAM:-flexshop}; build it, or set FLEXSHOP_PROGRAM"
}

# Slurm signals all processes of a job, and a `sleep` that it ends must not end the script.
pause() {
    sleep "$1" || true
}

site_settings() {
    timeout 60 scontrol show config || cat -- "${SLURM_CONF:-/etc/slurm/slurm.conf}"
}

# The MPI plugin that a plain srun uses; nothing if that would start unconnected copies.
site_plugin() {
    local plugin
    plugin=${SLURM_MPI_TYPE:-$(site_settings | sed -n 's/^MpiDefault *= *\([^ #]*\).*/\1/p')} || true
    case $plugin in
    none | openmpi | '(null)') ;;
    # Open MPI 5 has no PMI-2, and earlier releases have it only on request.
    pmi2) [[ $(mpirun --version 2>&1) == *'Open MPI'* ]] || echo pmi2 ;;
    *) echo "$plugin" ;;
    esac
}

choose_launcher() {
    local choice=${FLEXSHOP_LAUNCHER:-}
    if [[ -z $choice || $choice == srun ]]; then
        if [[ -n $(site_plugin) ]]; then
            choice=srun
        elif [[ $choice == srun || $(srun --mpi=list 2>&1) == *pmix* ]]; then
            choice="srun --mpi=pmix --kill-on-bad-exit=1"
        else
            choice=mpirun
        fi
    fi
    read -ra launcher <<<"$choice"
    if [[ $choice == mpirun ]]; then
        # Slurm may count each hardware thread as a CPU, and mpirun would refuse to bind that many.
        launcher+=(--bind-to none ${SLURM_NTASKS:+-n "$SLURM_NTASKS"})
    fi
    command -v -- "${launcher[0]:-}" >/dev/null || refuse "cannot find the launcher '$choice'"
    # Otherwise srun lets the other ranks wait for one that has died. The variable reaches an srun
    # inside a wrapper.
    if [[ ${launcher[0]##*/} == srun && $choice != *--kill-on-bad-exit* ]]; then
        launcher=("${launcher[0]}" --kill-on-bad-exit=1 "${launcher[@]:1}")
    fi
    export SLURM_KILL_BAD_EXIT=1
}

# Gives the ranks FLEXSHOP_STOP_SECONDS from the first signal.
pass_on_signal() {
    : "${stop_deadline:=$((SECONDS + ${FLEXSHOP_STOP_SECONDS:-40}))}"
    if [[ -n $launcher_pid ]]; then
        kill -USR1 "$launcher_pid" 2>/dev/null || true
    fi
}

launcher_runs() {
    kill -0 "$launcher_pid" 2>/dev/null
}

# SIGTERM first, as the launcher then takes its ranks with it.
end_launcher() {
    local deadline=$((SECONDS + 5))
    kill -TERM "$launcher_pid" 2>/dev/null || true
    while launcher_runs && ((SECONDS < deadline)); do
        pause 0.2
    done
    kill -KILL "$launcher_pid" 2>/dev/null || true
}

# `launch` calls this while flexshop runs. A job script may define its own.
each_second() { :; }

# Runs flexshop with these arguments on all the job's tasks, and sets `status`. It is 75 if
# flexshop stopped an experiment, or if a signal came and flexshop did not end by itself.
launch() {
    local second=$SECONDS
    status=75
    if [[ -n $stop_deadline ]]; then
        return
    fi
    note "${launcher[*]} $program $*"
    "${launcher[@]}" "$program" "$@" </dev/null &
    launcher_pid=$!
    # A shell runs its traps only between commands.
    while launcher_runs; do
        if [[ -n $stop_deadline ]] && ((SECONDS > stop_deadline)); then
            note "the ranks have not stopped; ending them"
            end_launcher
            launcher_pid=
            return
        fi
        if ((SECONDS != second)); then
            second=$SECONDS
            each_second
        fi
        pause 0.2
    done
    status=0
    wait "$launcher_pid" || status=$?
    launcher_pid=
    if [[ -n $stop_deadline ]] && ((status > 128)); then
        status=75
    fi
}

# Puts the job back into the queue, unless Slurm has cancelled or requeued it already: that stops
# flexshop in the same way as the warning does, and a requeue would undo a cancellation.
requeue() {
    local state refusals=0 deadline=$((SECONDS + ${FLEXSHOP_CONTROLLER_SECONDS:-300}))
    while true; do
        if ! state=$(timeout 60 squeue --noheader --jobs="$SLURM_JOB_ID" --format=%T); then
            state=unknown
        elif [[ $state != RUNNING ]]; then
            note "Slurm is ending this job; unless it requeues it, submit the same command to go on"
            return
        fi
        # A cancelled job has had SIGTERM.
        if [[ $state == RUNNING ]] || ((!terminated)); then
            note "requeueing to go on"
            if timeout 60 scontrol requeue "$SLURM_JOB_ID"; then
                return
            fi
        fi
        if [[ $state == RUNNING ]]; then
            refusals=$((refusals + 1))
        fi
        if ((refusals == 3 || SECONDS >= deadline)); then
            note "cannot requeue; submit the same command to go on"
            return
        fi
        pause 2
    done
}

# Ends the script with `status`, and puts the job back into the queue if work is left.
finish() {
    local restarts=${SLURM_RESTART_COUNT:-0}
    if ((status == 75)); then
        note stopped
    else
        note "ended with status $status"
    fi
    # Bad input stays bad. But a restarted job is also refused while its last step holds the folder.
    if ((status == 0 || (status == 2 && restarts == 0))); then
        exit "$status"
    fi
    if ((restarts >= ${FLEXSHOP_MAX_REQUEUES:-20})); then
        note "FLEXSHOP_MAX_REQUEUES is reached; submit the same command to go on"
    else
        requeue
    fi
    exit "$status"
}

launcher_pid=
stop_deadline=
terminated=0
trap pass_on_signal USR1
trap 'terminated=1; pass_on_signal' TERM
choose_program "$(dirname "${BASH_SOURCE[0]}")"
choose_launcher
