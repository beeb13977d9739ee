#!/bin/bash
# The VL study: makes three instances of the VL shapes in DIR/instances, and runs plans/vl.toml on
# them. Further arguments go to `flexshop experiment`:
#   sbatch -A ACCOUNT -p PARTITION -n 90 -t 1:00:00 slurm/vl-study.sbatch DIR [--time-limit 300]
#SBATCH --job-name=flexshop-vl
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

[[ $# -gt 0 && $1 != -* ]] || refuse "usage: sbatch [FLAGS] vl-study.sbatch DIR [FLAGS]"
folder=$1
shift

mkdir -p "$folder/instances"
files=()
for shape in vl01 vl02 vl03; do
    files+=("$folder/instances/$shape.fjs")
    [[ -e ${files[-1]} ]] || "$program" generate --preset "$shape" --output "${files[-1]}"
done
launch experiment "$here/../plans/vl.toml" --instances "${files[@]}" --out "$folder" "$@"
finish
