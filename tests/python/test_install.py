"""New environments with nothing but the package, and the manual's page.

FLEXSHOP_DIST holds the source archive, and the wheel that pip built from it.
"""

import os
import re
import shutil
import sys
import venv
from pathlib import Path

import pytest
from conftest import ROOT, run

import flexshop

USE = """
import io, sys, flexshop
table = io.StringIO("job,machine,duration\\nA,Saw,2\\nB,Saw,3\\n")
workbook = io.BytesIO(flexshop.read(table).to_bytes("xlsx"))
result = flexshop.solve(flexshop.read(workbook))
print(result.makespan, "<svg" in result._repr_svg_(), flexshop.__file__.startswith(sys.prefix))
"""
# What the manylinux standard lets a wheel expect of a system.
SYSTEM_LIBRARIES = r"lib(c|m|dl|rt|pthread|gcc_s|stdc\+\+|z|expat)\.so"


@pytest.fixture(scope="module")
def dist():
    if "FLEXSHOP_DIST" not in os.environ:
        pytest.skip("FLEXSHOP_DIST is not set, as by scripts/test-python")
    return Path(os.environ["FLEXSHOP_DIST"])


def install(folder, requirement):
    venv.create(folder, symlinks=True)
    python = folder / "bin" / "python"
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-cache-dir", requirement)
    return folder


def assert_works(environment):
    used = run(environment / "bin" / "python", "-I", "-c", USE, cwd=environment)
    assert used.stdout == "5 True True\n"
    version = run(environment / "bin" / "flexshop", "--version").stdout
    assert version.startswith(f"flexshop {flexshop.__version__} (")
    assert "unknown" not in version or not (ROOT / ".git").exists()


@pytest.fixture(scope="module")
def bare(dist, tmp_path_factory):
    (wheel,) = dist.glob("*.whl")
    return install(tmp_path_factory.mktemp("bare"), wheel)


def test_the_wheel_needs_no_other_package(bare):
    assert_works(bare)
    assert len(list(bare.glob("lib/*/site-packages/*.dist-info"))) == 1


def test_the_wheel_carries_its_libraries(bare):
    (module,) = bare.glob("lib/*/site-packages/flexshop/_core*.so")
    found = dict(re.findall(r"(\S+) => (\S+)", run("ldd", module).stdout))
    outside = [name for name, path in found.items() if not path.startswith(str(bare))]
    assert [name for name in outside if not re.match(SYSTEM_LIBRARIES, name)] == []
    assert any(name.startswith("libarchive") for name in found)
    assert not any("mpi" in name for name in found)


def test_installing_from_a_git_url(dist, tmp_path):
    """The repository has the archive's files, so that changes not yet committed are tested."""
    (archive,) = dist.glob("*.tar.gz")
    run("tar", "xf", archive, "-C", tmp_path)
    (sources,) = tmp_path.iterdir()
    identity = ["-c", "user.name=test", "-c", "user.email=test@localhost"]
    for step in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Sources"]):
        run("git", *identity, *step, cwd=sources)
    environment = install(tmp_path / "environment", f"git+{sources.as_uri()}")
    shutil.rmtree(sources)
    assert_works(environment)


def manual_examples():
    page = (ROOT / "docs" / "python.md").read_text()
    return "\n".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL))


def test_the_manuals_examples_print_what_they_say(tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    script = manual_examples()
    printed = run(sys.executable, "-c", script, cwd=tmp_path).stdout.splitlines()
    promised = re.findall(r"^print\(.*  # (.*)$", script, re.MULTILINE)
    assert promised
    assert [line for line in printed if line in promised] == promised


def test_mypy_accepts_the_examples_and_finds_a_wrong_keyword(bare, tmp_path):
    wrong = "flexshop.solve_many([shop], time_limit='5')\n"
    (tmp_path / "use.py").write_text(manual_examples() + wrong)
    (tmp_path / "mypy.ini").write_text(
        "[mypy-pyjobshop.*,job_shop_lib.*]\nignore_missing_imports = True\n[mypy]\nstrict = True\n"
    )
    command = [sys.executable, "-m", "mypy", "--python-executable", bare / "bin" / "python"]
    report = run(*command, "use.py", cwd=tmp_path, status=1).stdout
    (error,) = re.findall(r"error: (.*)", report)
    assert '"time_limit"' in error
