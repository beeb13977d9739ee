"""The packages and the CMake package, used outside the checkout."""

import os
import re
import shutil
import subprocess
import tarfile

import pytest
from conftest import ROOT, Flexshop

pytestmark = pytest.mark.release_only

BUILD = Flexshop().program.parent
WITHOUT_MPI = "-DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON"
needs_checkout = pytest.mark.skipif(not (ROOT / ".git").exists(), reason="not a git checkout")


def run(*command, succeeds=True, **options):
    done = subprocess.run(
        [str(word) for word in command],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=1800,
        check=False,
        **options,
    )
    assert (done.returncode == 0) == succeeds, done.stdout
    return done.stdout


def head_of(repository):
    return run("git", "-C", repository, "rev-parse", "HEAD").strip()


def configure(source, folder, *flags, **options):
    return run("cmake", "-G", "Ninja", "-S", source, "-B", folder, *flags, **options)


def build(folder, target):
    run("cmake", "--build", folder, "--target", target, "-j", min(os.cpu_count(), 4))
    return folder / target


def assert_solves_without_mpi(program):
    output = run(program, cwd=program.parent)
    assert "\nmakespan 8\n" in output
    assert "Job axle, operation 1, on saw" in (program.parent / "workshop.svg").read_text()
    assert "libmpi" not in run("ldd", program)
    return output


@pytest.fixture(name="prefix", scope="module")
def prefix_fixture(tmp_path_factory):
    """An installation that has since been moved, to a folder with a space in its name."""
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", BUILD, "--prefix", folder / "first")
    return (folder / "first").rename(folder / "my tools")


def test_install_gives_every_part(prefix):
    def files_under(folder):
        return {path.relative_to(folder) for path in folder.rglob("*") if path.is_file()}

    places = {
        "include": "include",
        "slurm": "share/flexshop/slurm",
        "plans": "share/flexshop/plans",
        "schema": "share/flexshop/schema",
        "docs": "share/doc/flexshop/docs",
    }
    for source, installed in places.items():
        assert files_under(prefix / installed) == files_under(ROOT / source) != set()
    assert os.access(prefix / "share/flexshop/slurm/solve.sbatch", os.X_OK)
    assert re.search(r"\d+\.\d+\.\d+ \(.+\)", run(prefix / "bin" / "flexshop", "--version"))
    for path in prefix.rglob("*.cmake"):
        assert str(ROOT) not in path.read_text()


def test_find_package_gives_the_core_without_mpi(prefix, tmp_path):
    example = prefix / "share/flexshop/examples/library"
    configure(example, tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}", WITHOUT_MPI)
    assert_solves_without_mpi(build(tmp_path, "workshop"))


def test_find_package_gives_islands_with_mpi(flexshop, prefix, tmp_path):
    configure(prefix / "share/flexshop/examples/library", tmp_path, f"-DCMAKE_PREFIX_PATH={prefix}")
    flexshop.program = build(tmp_path, "workshop_mpi")
    assert flexshop.run(ranks=2).stdout == "makespan 8 on 2 ranks\n"


def test_find_package_says_why_mpi_is_missing(prefix, tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.22)\nproject(user CXX)\n"
        "find_package(flexshop REQUIRED COMPONENTS mpi)\n"
    )
    flags = [f"-DCMAKE_PREFIX_PATH={prefix}", WITHOUT_MPI]
    assert "MPI or Boost.MPI" in configure(tmp_path, tmp_path / "build", *flags, succeeds=False)


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="dpkg-dev is not installed")
def test_the_packaged_program_solves_under_mpirun(flexshop, tmp_path):
    run("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (package,) = tmp_path.glob("flexshop_*.deb")
    depends = run("dpkg-deb", "--field", package, "Depends")
    for needed in (
        "openmpi-bin",
        "libopenmpi",
        "libboost-mpi",
        "libfmt",
        "libarchive",
        "libstdc++",
    ):
        assert needed in depends

    run("dpkg-deb", "--extract", package, tmp_path / "root")
    flexshop.program = tmp_path / "root/usr/bin/flexshop"
    (tmp_path / "shop.fjs").write_text("2 2\n2 1 1 3 1 2 2\n2 2 1 2 2 4 1 1 1\n")
    arguments = ["--generations", 2, "--output", "result.json", "--gantt", "chart.html"]
    flexshop.run("solve", "shop.fjs", *arguments, ranks=2, cwd=tmp_path)
    flexshop.run("verify", "shop.fjs", "result.json", cwd=tmp_path)
    assert '"ranks": 2,\n  "makespan": 6,' in (tmp_path / "result.json").read_text()
    assert "class GanttCanvas" in (tmp_path / "chart.html").read_text()


@needs_checkout
def test_version_follows_the_commit_and_survives_in_a_source_archive(tmp_path):
    def version():
        build(folder, "flexshop_version")
        return re.search(r'\((.*)\)"', generated.read_text().split("return")[1])[1]

    def git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
        run("git", "-C", source, *identity, "-c", "commit.gpgsign=false", *arguments)

    run("cpack", "--config", BUILD / "CPackSourceConfig.cmake", "-B", tmp_path, cwd=tmp_path)
    (archive,) = tmp_path.glob("flexshop-*.tar.gz")
    with tarfile.open(archive) as members:
        packed = {member.name.split("/", 1)[1] for member in members if not member.isdir()}
    assert packed == set(run("git", "-C", ROOT, "ls-files").splitlines())

    run("tar", "xf", archive, cwd=tmp_path)
    source, folder = tmp_path / archive.name.removesuffix(".tar.gz"), tmp_path / "build"
    generated = folder / "generated/version.cpp"
    configure(source, folder, "-DFLEXSHOP_MPI=OFF")
    assert version().removesuffix("-dirty") == head_of(ROOT)[:7]

    shutil.copy(ROOT / "cmake/commit.txt", source / "cmake")
    assert version() == "unknown commit"
    git("init")
    git("add", ".")
    git("commit", "-m", "First")
    assert version() == head_of(source)[:7]
    written = generated.stat().st_mtime_ns
    version()
    assert generated.stat().st_mtime_ns == written
    (source / "LICENSE").write_text("changed")
    assert version() == head_of(source)[:7] + "-dirty"

    git("commit", "-am", "Second")
    commit = head_of(source)[:7]
    git("archive", "HEAD", "--output", tmp_path / "git.tar")
    shutil.rmtree(source / ".git")
    run("tar", "xf", tmp_path / "git.tar", "cmake/commit.txt", cwd=source)
    assert version() == commit


@needs_checkout
def test_fetch_content_builds_the_committed_core_without_mpi(tmp_path):
    """Unoptimised and in one file for each part, which compiles several times faster."""
    example = shutil.copytree(ROOT / "examples/library", tmp_path / "example")
    flags = [f"-DFLEXSHOP_URL={ROOT.as_uri()}", f"-DFLEXSHOP_TAG={head_of(ROOT)}"]
    configure(example, tmp_path / "build", *flags, WITHOUT_MPI, "-DCMAKE_UNITY_BUILD=ON")
    output = assert_solves_without_mpi(build(tmp_path / "build", "workshop"))
    assert f"({head_of(ROOT)[:7]})" in output
