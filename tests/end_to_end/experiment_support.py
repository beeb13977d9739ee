"""What the tests of experiments share."""

import contextlib
import csv
import time


def make_suite(flexshop, folder, count=2):
    """Instances whose lower bounds are out of reach, so that a run lasts until its limit."""
    folder.mkdir(parents=True, exist_ok=True)
    for seed in range(1, count + 1):
        shape = "--jobs 12 --machines 12 --operations 144 --flexibility 0.1 --min-duration 1"
        flexshop.run("generate", *shape.split(), "--seed", seed, "-o", folder / f"shop{seed}.fjs")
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


@contextlib.contextmanager
def running(flexshop, *arguments, ranks=None):
    """The program in the background; it does not outlive a failed test."""
    with flexshop.start(*arguments, ranks=ranks) as job:
        try:
            yield job
        finally:
            job.terminate()
            job.communicate(timeout=60)
