"""scikit-build-core, with wheels that carry their libraries and archives that know their commit."""

import io
import os
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
from pathlib import Path

from scikit_build_core import build
from scikit_build_core.build import *  # noqa: F403 (the other hooks of a build backend)

Settings = dict[str, list[str] | str] | None


def build_wheel(  # type: ignore[no-redef]
    wheel_directory: str, config_settings: Settings = None, metadata_directory: str | None = None
) -> str:
    """With FLEXSHOP_SYSTEM_LIBRARIES=1, the wheel uses this system's libraries instead."""
    if os.environ.get("FLEXSHOP_SYSTEM_LIBRARIES", "0") not in ("", "0"):
        return build.build_wheel(wheel_directory, config_settings, metadata_directory)
    with tempfile.TemporaryDirectory() as folder:
        plain = Path(folder, build.build_wheel(folder, config_settings, metadata_directory))
        repaired = Path(folder, "repaired")
        # Without build isolation, patchelf lies in an environment that may not be active.
        path = os.pathsep.join([os.environ.get("PATH", os.defpath), sysconfig.get_path("scripts")])
        command = [sys.executable, "-m", "auditwheel", "repair", "-w", str(repaired), str(plain)]
        if subprocess.run(command, env=os.environ | {"PATH": path}, check=False).returncode != 0:
            raise SystemExit(
                "auditwheel could not copy the libraries into the wheel. For a wheel that uses "
                "this system's, set FLEXSHOP_SYSTEM_LIBRARIES=1."
            )
        (wheel,) = repaired.glob("*.whl")
        os.makedirs(wheel_directory, exist_ok=True)
        shutil.copyfile(wheel, Path(wheel_directory, wheel.name))
        return wheel.name


def build_sdist(  # type: ignore[no-redef]
    sdist_directory: str, config_settings: Settings = None
) -> str:
    name = build.build_sdist(sdist_directory, config_settings)
    if Path(".git").exists() and shutil.which("git"):
        describe = ["git", "describe", "--always", "--dirty", "--abbrev=40", "--exclude=*"]
        if commit := subprocess.run(describe, capture_output=True, check=False).stdout:
            _replace_file(Path(sdist_directory, name), "cmake/commit.txt", commit)
    return name


def _replace_file(archive: Path, name: str, content: bytes) -> None:
    packed = io.BytesIO(archive.read_bytes())
    with tarfile.open(fileobj=packed) as old, tarfile.open(archive, "w:gz") as new:
        for member in old:
            if member.name.partition("/")[2] == name:
                member.size = len(content)
                new.addfile(member, io.BytesIO(content))
            else:
                new.addfile(member, old.extractfile(member))
