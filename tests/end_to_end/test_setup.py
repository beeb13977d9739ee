"""What scripts/run says where it cannot install packages."""

import shutil
import subprocess
from pathlib import Path

import pytest

RUN = Path(__file__).resolve().parents[2] / "scripts" / "run"


@pytest.mark.parametrize(("has_apt", "advice"), [(True, "needs root"), (False, "no apt")])
def test_missing_packages_are_named(tmp_path, has_apt, advice):
    for tool in ("bash", "dirname", "nproc", "sort"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    stand_ins = {"id": "echo 1000", "dpkg-query": "[[ $3 != libfmt-dev ]] && echo installed"}
    if has_apt:
        stand_ins["apt-get"] = "exit 99"
    for name, body in stand_ins.items():
        (tmp_path / name).write_text(f"#!{shutil.which('bash')}\n{body}\n")
        (tmp_path / name).chmod(0o755)

    done = subprocess.run(
        [RUN], env={"PATH": str(tmp_path)}, input="", capture_output=True, text=True, check=False
    )
    assert done.returncode == 1
    assert advice in done.stderr
    assert "libfmt-dev" in done.stderr
    assert "cmake" not in done.stderr
