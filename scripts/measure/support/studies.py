"""Shared by the scripts that measure and present the results."""

import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[3]
PROGRAM = os.environ.get("FLEXSHOP_PROGRAM", str(ROOT / "build/flexshop"))
PEER = ROOT / "build/peer"

History = list[tuple[float, int]]  # seconds, makespan
Row = dict[str, str]


def enter_peer_environment() -> None:
    """Restart this script where CP-SAT, its model and matplotlib are installed."""
    if Path(sys.prefix) == PEER:
        return
    if not (PEER / "ready").exists():
        subprocess.run([sys.executable, "-m", "venv", PEER], check=True)
        packages = ["ortools==9.15.6755", "pyjobshop==0.0.9", "matplotlib"]
        subprocess.run([PEER / "bin/pip", "install", "--quiet", *packages], check=True)
        (PEER / "ready").touch()
    os.execv(PEER / "bin/python", [str(PEER / "bin/python"), *sys.argv])


def verify(instance: Path, result: Path) -> None:
    """End the script unless the result is a valid schedule of the instance."""
    command = [PROGRAM, "verify", str(instance), str(result)]
    if subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode != 0:
        sys.exit(f"{result} is not a valid schedule of {instance}")


def known_bounds(instance: Path) -> dict[str, Any]:
    """The name, lower and upper of a public instance."""
    known = json.loads(subprocess.check_output([PROGRAM, "info", "--json", instance]))["known"]
    return dict(known or sys.exit(f"{instance} is no public instance that flexshop knows"))


def as_fjs(instance: Path, folder: Path) -> Path:
    """A copy in `folder`, in the one format that the peers read."""
    copy = folder / "shop.fjs"
    subprocess.run([PROGRAM, "convert", instance, copy], stdout=subprocess.DEVNULL, check=True)
    return copy


def study_table(study: Path, name: str) -> list[Row]:
    """One of the CSV files of `flexshop report`, or no rows. The study's folder stays as it is."""
    with tempfile.TemporaryDirectory() as copy:
        for file in ("experiment.json", "environment.json", "journal.txt"):
            shutil.copy(study / file, copy)
        subprocess.run([PROGRAM, "report", copy], stdout=subprocess.DEVNULL, check=True)
        table = Path(copy, name)
        return list(csv.DictReader(table.read_text().splitlines())) if table.exists() else []


def search_seconds(result: dict[str, Any]) -> float:
    """From a result's first schedule on, when MPI is up."""
    return float(result["seconds"] - result["improvements"][0]["seconds"])


def mpirun(ranks: int) -> list[str]:
    as_root = ["--allow-run-as-root"] if os.geteuid() == 0 else []
    return ["mpirun", *as_root, "-n", str(ranks)]


def run_default(instances: list[Path], seconds: float, ranks: int, runs: int, out: Path) -> None:
    """Do the runs of the default search that `out` lacks. A proven optimum ends a run early."""
    command = [*mpirun(ranks), PROGRAM]
    command += ["experiment", f"--time-limit={seconds}", f"--ranks-per-run={ranks}"]
    command += [f"--runs={runs}", "--target=best-known", f"--out={out}"]
    command += ["--instances", *map(str, instances)]
    if status := subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode:
        sys.exit(status)
