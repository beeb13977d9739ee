"""Shared by the scripts that measure and present the results."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = os.environ.get("FLEXSHOP_PROGRAM", str(ROOT / "build/flexshop"))
PEER = ROOT / "build/peer"

History = list[tuple[float, int]]  # seconds, makespan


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
