# shellcheck shell=bash
# What the job scripts share. They read these variables, which sbatch passes on:
#   FLEXSHOP_PROGRAM       the program; by default the one that came with these scripts
#   FLEXSHOP_LAUNCHER      srun, mpirun, or a whole command such as "srun --mpi=pmi2"
#   FLEXSHOP_MAX_REQUEUES  how often a job puts itself back into the queue (default 20)
#   FLEXSHOP_SLURM_DIR     this folder, for a job script that was copied elsewhere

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

choose_launcher() {
    local choice=${FLEXSHOP_LAUNCHER:-}
    if [[ -z $choice ]]; then
        # Without the PMIx plugin, srun would start unconnected copies.
        choice=mpirun
        if [[ $(srun --mpi=list 2>&1) == *pmix* ]]; then
            choice=srun
        fi
    fi
    case $choice in
    srun) launcher=(srun --mpi=pmix --kill-on-bad-exit=1) ;;
    # Slurm may count each hardware thread as a CPU, and mpirun would refuse to bind that many.
    mpirun) launcher=(mpirun --bind-to none ${SLURM_NTASKS:+-n "$SLURM_NTASKS"}) ;;
    *) read -ra launcher <<<"$choice" ;;
    esac
}

pass_on_warning() {
    warned=1
    if [[ -n $launcher_pid ]]; then
        kill -USR1 "$launcher_pid" 2>/dev/null || true
    fi
}

# Runs flexshop with these arguments on all the job's tasks, and sets `status`. It is 75 if
# flexshop stopped an experiment, or if the warning came before flexshop could catch it.
launch() {
    status=75
    if ((warned)); then
        return
    fi
    note "${launcher[*]} $program $*"
    # A shell runs its traps only between commands, or while it is in `wait`.
    "${launcher[@]}" "$program" "$@" </dev/null &
    launcher_pid=$!
    while kill -0 "$launcher_pid" 2>/dev/null; do
        wait "$launcher_pid" || true
    done
    status=0
    wait "$launcher_pid" || status=$?
    launcher_pid=
    if ((warned && status > 128)); then
        status=75
    fi
}

# Ends the script with `status`, and puts the job back into the queue if that is 75.
finish() {
    if ((status != 75)); then
        note "ended with status $status"
    elif [[ $(squeue --noheader --jobs="$SLURM_JOB_ID" --format=%T) != RUNNING ]]; then
        # scancel stops flexshop in the same way as the warning does.
        note "stopped; submit the same command to go on"
    elif ((${SLURM_RESTART_COUNT:-0} >= ${FLEXSHOP_MAX_REQUEUES:-20})); then
        note "stopped, and FLEXSHOP_MAX_REQUEUES is reached; submit the same command to go on"
    else
        note "stopped; requeueing to go on"
        scontrol requeue "$SLURM_JOB_ID" || note "cannot requeue; submit the same command to go on"
    fi
    exit "$status"
}

warned=0
launcher_pid=
trap pass_on_warning USR1
choose_program "$(dirname "${BASH_SOURCE[0]}")"
choose_launcher
