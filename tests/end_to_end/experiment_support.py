"""What the tests of experiments share."""

import contextlib
import csv
import random
import time
from pathlib import Path


def write_job_shop(path, size, seed=1):
    """Each job visits one half of the machines first, which keeps the static bound low."""
    draw, half = random.Random(seed), size // 2
    lines = [f"{size} {size}"]
    for _ in range(size):
        route = [first + stop for first in (1, 1 + half) for stop in draw.sample(range(half), half)]
        lines.append(f"{size} " + " ".join(f"1 {stop} {draw.randint(1, 99)}" for stop in route))
    path.write_text("\n".join(lines) + "\n")
    return path


def make_suite(folder):
    """Two square job shops. They are beyond proof, so a run lasts until its limit."""
    folder.mkdir(parents=True)
    for seed in (1, 2):
        write_job_shop(folder / f"shop{seed}.fjs", 20, seed)
    return folder


def read_rows(path):
    with path.open(newline="", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def outcomes(folder):
    """All of runs.csv that does not depend on the clock."""
    keys = "instance", "algorithm", "run", "seed", "makespan", "evaluations", "stopped_by"
    return [tuple(row[key] for key in keys) for row in read_rows(folder / "runs.csv")]


def journal_lines(folder):
    path = folder / "journal.txt"
    return path.read_text().split("\n")[:-1] if path.exists() else []


def wait_for(condition, seconds=120, explain=str):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f"waited {seconds} s in vain\n{explain()}"
        time.sleep(0.02)


def rank_process(launcher, rank):
    for children in Path(f"/proc/{launcher.pid}/task").glob("*/children"):
        for pid in children.read_text().split():
            variables = Path(f"/proc/{pid}/environ").read_bytes().split(b"\0")
            if f"OMPI_COMM_WORLD_RANK={rank}".encode() in variables:
                return int(pid)
    raise AssertionError(f"mpirun has no rank {rank}")


@contextlib.contextmanager
def running(flexshop, *arguments, ranks=None):
    """The program in the background; it does not outlive a failed test."""
    with flexshop.start(*arguments, ranks=ranks) as job:
        try:
            yield job
        finally:
            job.terminate()
            job.communicate(timeout=60)
