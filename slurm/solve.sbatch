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

# Slurm runs a copy of this file, so only its controller knows where the original lies.
: "${SLURM_JOB_ID:?submit this script with sbatch}"
until here=${FLEXSHOP_SLURM_DIR:-$(scontrol show job "$SLURM_JOB_ID" |
    sed -n 's|^ *Command=\(.*\)/[^/]*\.sbatch.*|\1|p')}; do
    ((SECONDS < ${FLEXSHOP_CONTROLLER_SECONDS:-300})) || exit 75
    sleep 2
done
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

# A node may fail without any signal, so the ledger is kept up to date, and replaced in one step.
record() {
    { echo "$1" >"$ledger.new" && mv -f -- "$ledger.new" "$ledger"; } || true
}
each_second() {
    record $((spent + SECONDS - began))
}
result_stamp() {
    stat --format='%i %y' -- "$result" 2>/dev/null || true
}

began=$SECONDS
stamp=$(result_stamp)
launch solve "$instance" --output "$result" --time-limit $((budget > spent ? budget - spent : 1)) "$@"
if ((status == 0)) && grep -Eq '"stopped_by": *"signal"' "$result"; then
    status=75
fi
if ((status == 0)) || [[ ! -e $result ]]; then
    rm -f -- "$ledger"
elif ((status == 75)) || [[ $(result_stamp) != "$stamp" ]]; then
    # The clock counts whole seconds, and even the shortest launch must use up some of the budget.
    record $((spent + (SECONDS > began ? SECONDS - began : 1)))
elif ((spent > 0)); then
    # This launch failed before its search began.
    record "$spent"
else
    rm -f -- "$ledger"
fi
finish
