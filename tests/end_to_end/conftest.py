"""Fixtures that run the built program as a user would."""

import os
import subprocess
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


class Flexshop:
    """The program under test: FLEXSHOP_PROGRAM, or else the release build."""

    def __init__(self):
        self.program = Path(os.environ.get("FLEXSHOP_PROGRAM", ROOT / "build" / "flexshop"))
        self.environment = {
            **os.environ,
            "OMPI_ALLOW_RUN_AS_ROOT": "1",
            "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
            "OMPI_MCA_pml": "ob1",
            "OMPI_MCA_btl": "self,vader",
            # Open MPI leaks by design.
            "ASAN_OPTIONS": "detect_leaks=0",
        }

    def command(self, *arguments, ranks=None):
        launcher = ["mpirun", "--oversubscribe", "--bind-to", "none", "-n", str(ranks)]
        return [*(launcher if ranks else []), str(self.program), *map(str, arguments)]

    def run(self, *arguments, ranks=None, status=0, env=None, **options):
        """Run to the end, under mpirun if `ranks` is given, and check the exit status."""
        if "input" not in options:
            options.setdefault("stdin", subprocess.DEVNULL)
        done = subprocess.run(
            self.command(*arguments, ranks=ranks),
            env={**self.environment, **(env or {})},
            capture_output=True,
            text=True,
            timeout=300,
            check=False,
            **options,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def start(self, *arguments, ranks=None):
        return subprocess.Popen(
            self.command(*arguments, ranks=ranks),
            env=self.environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )


@pytest.fixture(name="flexshop")
def flexshop_fixture():
    return Flexshop()


@pytest.fixture(name="shared")
def shared_fixture():
    """The folder of public reference data."""
    folder = os.environ.get("FLEXSHOP_SHARED", "")
    if not folder or not Path(folder).is_dir():
        pytest.skip("FLEXSHOP_SHARED does not name the folder of public reference data")
    return Path(folder)
