#!/bin/bash
# A whole benchmark suite, one run on each task at a time. It takes the arguments of
# `flexshop experiment`, and requeues itself until all runs are done:
#   sbatch -A ACCOUNT -p PARTITION -n 128 -t 4:00:00 slurm/suite.sbatch plans/glnsa.toml --out glnsa
#SBATCH --job-name=flexshop-suite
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

(($# > 0)) || refuse "usage: sbatch [FLAGS] suite.sbatch [PLAN.toml] [FLAGS] --out DIR"
launch experiment "$@"
finish
