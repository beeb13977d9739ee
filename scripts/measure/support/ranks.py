"""The table of runs that scripts/measure/ranks writes."""

import csv
from collections import defaultdict
from pathlib import Path
from typing import NamedTuple


class Setup(NamedTuple):
    ranks: int
    generations: int
    topology: str


def read_gaps(path: Path) -> dict[Setup, dict[tuple[str, int], float]]:
    """By setup, and then by instance and seed."""
    gaps: dict[Setup, dict[tuple[str, int], float]] = defaultdict(dict)
    with path.open(newline="") as file:
        for row in csv.DictReader(file):
            setup = Setup(int(row["ranks"]), int(row["generations"]), row["topology"])
            gaps[setup][row["instance"], int(row["seed"])] = float(row["gap"])
    return gaps
