"""scripts/run, with stand-ins for the package manager, the build and the launcher."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest
from stand_ins import write_stand_ins

RUN = Path(__file__).resolve().parents[2] / "scripts" / "run"


@pytest.mark.parametrize(("has_apt", "advice"), [(True, "needs root"), (False, "no apt")])
def test_missing_packages_are_named(tmp_path, has_apt, advice):
    for tool in ("bash", "dirname", "nproc", "sort"):
        (tmp_path / tool).symlink_to(shutil.which(tool))
    stand_ins = {"id": "echo 1000", "dpkg-query": "[[ $3 != libfmt-dev ]] && echo installed"}
    if has_apt:
        stand_ins["apt-get"] = "exit 99"
    write_stand_ins(tmp_path, **stand_ins)

    done = subprocess.run(
        [RUN], env={"PATH": str(tmp_path)}, input="", capture_output=True, text=True, check=False
    )
    assert done.returncode == 1
    assert advice in done.stderr
    assert "libfmt-dev" in done.stderr
    assert "cmake" not in done.stderr


@pytest.fixture(name="run")
def run_fixture(tmp_path):
    """Runs a copy of the script, by default as root on a system that has all packages."""
    shutil.copytree(RUN.parent, tmp_path / "scripts")
    write_stand_ins(tmp_path / "build", flexshop='echo "alone $*"')

    def run(*arguments, env=None, **stand_ins):
        usual = {"id": "echo 0", "dpkg_query": "echo installed", "nproc": "echo 4", "cmake": ""}
        usual |= {"apt_get": "exit 99", "mpirun": 'echo "mpirun $*"'}
        write_stand_ins(tmp_path / "bin", **usual | stand_ins)
        return subprocess.run(
            [tmp_path / "scripts/run", *arguments],
            env={"PATH": f"{tmp_path}/bin:{os.environ['PATH']}", **(env or {})},
            capture_output=True,
            text=True,
            check=False,
        )

    return run


def test_a_small_library_that_apt_lacks_is_left_to_cmake(run, tmp_path):
    """As on Ubuntu 22.04, where apt has not yet read its lists."""
    done = run(
        "info",
        dpkg_query="[[ $3 != libtomlplusplus-dev && $3 != libfmt-dev ]] && echo installed",
        apt_cache="[[ $2 != libtomlplusplus-dev ]]",
        apt_get=f"""cd '{tmp_path}'
            case $1 in
            update) echo Packages >lists ;;
            indextargets) cat lists ;;
            install) echo "$*" >installed ;;
            esac""",
    )
    assert (done.returncode, done.stdout) == (0, "alone info\n")
    assert (tmp_path / "installed").read_text().endswith("recommends libfmt-dev\n")


def test_a_build_shows_one_line_and_all_its_errors(run):
    steps = "[[ $1 == --build ]] || exit 0; printf '[%s/3] Building CXX object a.o\\n' 1 2 3"
    assert run("info", cmake=steps).stderr == "Building flexshop ...\n"
    failed = run("info", cmake=f"{steps}; echo 'a.cpp:1: error'; exit 1")
    assert (failed.returncode, failed.stdout) == (1, "")
    assert failed.stderr == "Building flexshop ...\na.cpp:1: error\n"


def test_the_launcher_gets_only_flags_that_every_mpi_knows(run):
    assert run("solve", "shop").stdout.startswith("mpirun --bind-to none -n 4 /")


@pytest.mark.parametrize(
    ("flags", "env"), [(["--threads=2"], {}), ([], {"FLEXSHOP_SINGLE_PROCESS": "1"})]
)
def test_one_process_gets_no_launcher(run, flags, env):
    assert run("solve", "shop", *flags, env=env).stdout.startswith("alone solve shop")
