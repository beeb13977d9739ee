"""These tests use the installed package; scripts/test-python builds and installs it."""

import os
import random
import subprocess
from pathlib import Path

import pytest

import flexshop

ROOT = Path(__file__).resolve().parents[2]
WORKSHOP = ROOT / "examples" / "workshop.fjs"
BICYCLES = ROOT / "examples" / "bicycles.csv"
PROGRAM = Path(os.environ.get("FLEXSHOP_PROGRAM", ROOT / "build" / "flexshop"))


def run(*command, status=0, **options):
    done = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, timeout=1800, **options
    )
    assert done.returncode == status, done.stdout + done.stderr
    return done


def write_job_shop(path, size, seed=1):
    """Each job visits one half of the machines first, which keeps the static bound low."""
    draw, half = random.Random(seed), size // 2
    lines = [f"{size} {size}"]
    for _ in range(size):
        route = [first + stop for first in (1, 1 + half) for stop in draw.sample(range(half), half)]
        lines.append(f"{size} " + " ".join(f"1 {stop} {draw.randint(1, 99)}" for stop in route))
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.fixture(scope="session")
def hard_path(tmp_path_factory):
    """A shop that is beyond a quick proof, so that only a limit or a request ends a search."""
    return write_job_shop(tmp_path_factory.mktemp("hard") / "hard.fjs", 20)


@pytest.fixture(scope="session")
def hard(hard_path):
    return flexshop.read(hard_path)


@pytest.fixture(scope="session")
def rich_path(tmp_path_factory):
    """A shop with every constraint."""
    path = tmp_path_factory.mktemp("rich") / "rich.json"
    shape = ["--jobs=6", "--machines=4", "--operations=30", "--flexibility=0.5"]
    run(PROGRAM, "generate", *shape, "--all-features", "--output", path)
    return path
