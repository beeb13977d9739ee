#!/bin/bash
# One large solve, with an island on each task. SECONDS may exceed the wall time: the job then
# requeues itself and goes on from the best schedule. Further arguments go to `flexshop solve`:
#   sbatch -A ACCOUNT -p PARTITION -N 8 --ntasks-per-node 64 -t 2:00:00 \
#       slurm/solve.sbatch INSTANCE RESULT.json SECONDS [--topology random]
#SBATCH --job-name=flexshop-solve
#SBATCH --output=%x-%j.log
#SBATCH --open-mode=append
#SBATCH --requeue
#SBATCH --signal=B:USR1@60
set -euo pipefail

# Slurm runs a copy of this file, so only Slurm knows where the original lies.
here=${FLEXSHOP_SLURM_DIR:-$(scontrol show job "${SLURM_JOB_ID:?submit this script with sbatch}" |
    sed -n 's|^ *Command=\(.*\)/[^/]*\.sbatch.*|\1|p')}
# shellcheck source=slurm/common.sh
source "$here/common.sh"

[[ $# -ge 3 && $2 == *.json && $3 =~ ^[1-9][0-9]*$ ]] ||
    refuse "usage: sbatch [FLAGS] solve.sbatch INSTANCE RESULT.json WHOLE_SECONDS [FLAGS]"
instance=$1 result=$2 budget=$3
shift 3

# This file exists only while a solve is unfinished.
ledger=$result.seconds-spent
spent=0
if [[ -e $result ]]; then
    set -- --initial "$result" "$@"
    if [[ -e $ledger && $(<"$ledger") =~ ^[0-9]+$ ]]; then
        spent=$((10#$(<"$ledger")))
    fi
    note "going on from $result, with $spent of $budget seconds spent"
fi

began=$SECONDS
launch solve "$instance" --output "$result" --time-limit $((budget > spent ? budget - spent : 1)) "$@"
if ((status == 0)) && grep -Eq '"stopped_by": *"signal"' "$result"; then
    status=75
fi
if ((status == 75)); then
    # The clock counts whole seconds, and even the shortest launch must use up some of the budget.
    echo $((spent + (SECONDS > began ? SECONDS - began : 1))) >"$ledger"
elif ((status == 0)); then
    rm -f -- "$ledger"
fi
finish
