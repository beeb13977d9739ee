"""These tests use the installed package; scripts/test-python builds and installs it."""

import os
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


@pytest.fixture(scope="session")
def hard_path(tmp_path_factory):
    """A shop that is beyond a quick proof, so that only a limit or a request ends a search."""
    path = tmp_path_factory.mktemp("hard") / "hard.fjs"
    shape = ["--jobs=20", "--machines=20", "--operations=400", "--flexibility=0.05"]
    run(PROGRAM, "generate", *shape, "--min-duration=1", "--max-duration=99", "--output", path)
    return path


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
