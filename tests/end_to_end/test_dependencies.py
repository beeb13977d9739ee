"""CMake's fetching of small libraries, from local copies, for a core of one small source file."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT

pytestmark = pytest.mark.release_only

HEADERS = {
    "tomlplusplus": "toml++",
    "nlohmann_json": "nlohmann",
    "cereal": "cereal",
    "CLI11": "CLI",
}
SOURCE_PACKAGES = {"fmt": "fmtlib", "EXPAT": "expat"}
PROJECT = f"""\
cmake_minimum_required(VERSION 3.22)
project(probe CXX)
set(FLEXSHOP_MPI ON)
add_library(flexshop_core STATIC core.cpp)
target_compile_features(flexshop_core PUBLIC cxx_std_20)
include("{ROOT}/cmake/dependencies.cmake")
target_link_libraries(flexshop_core PRIVATE
  $<BUILD_INTERFACE:cereal::cereal> $<BUILD_INTERFACE:CLI11::CLI11>)
add_executable(probe main.cpp)
target_link_libraries(probe PRIVATE flexshop_core)
install(TARGETS flexshop_core EXPORT core)
install(EXPORT core DESTINATION cmake)
message(NOTICE "users need: ${{flexshop_core_packages}}.")
"""
CORE = """\
#include <CLI/Version.hpp>
#include <cereal/version.hpp>
#include <expat.h>
#include <fmt/format.h>
#include <nlohmann/json_fwd.hpp>
#include <toml++/toml.h>
void greet() { fmt::print("{} {:.1f}\\n", XML_ExpatVersion(), 0.25 * 2); }
"""


def run(*command, cwd):
    done = subprocess.run(
        list(map(str, command)),
        cwd=cwd,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        timeout=900,
        check=False,
    )
    return done.returncode, done.stdout


def output_of(*command, cwd):
    status, output = run(*command, cwd=cwd)
    assert status == 0, output
    return output


@pytest.fixture(name="project")
def project_fixture(tmp_path):
    (tmp_path / "CMakeLists.txt").write_text(PROJECT)
    (tmp_path / "core.cpp").write_text(CORE)
    (tmp_path / "main.cpp").write_text("void greet();\nint main() { greet(); }\n")
    # No test downloads a release.
    (tmp_path / "archives").mkdir()
    return tmp_path


def configure(project, *flags):
    archives = f"-DFLEXSHOP_ARCHIVES={project}/archives"
    return run("cmake", "-G", "Ninja", "-B", "build", archives, *flags, cwd=project)


def debian_sources(folder, packages):
    """The unpacked upstream archives of source packages, got without changing apt's own state."""
    if not shutil.which("apt-get"):
        pytest.skip("the local copies come from Debian's source packages, and there is no apt")
    (folder / "lists/partial").mkdir(parents=True)
    query = "--format", "deb-src $(REPO_URI) $(RELEASE) main", "Origin: Debian", "Label: Debian"
    lines = set(output_of("apt-get", "indextargets", *query, cwd=folder).splitlines())
    (folder / "sources.list").write_text("".join(f"{line}\n" for line in lines))
    settings = "Etc::sourcelist=sources.list", "Etc::sourceparts=none", "State::lists=lists"
    apt = ["apt-get", "-qq", f"-oDir::Cache={folder}"]
    apt += [f"-oDir::{setting.replace('=', f'={folder}/')}" for setting in settings]
    run(*apt, "update", cwd=folder)
    status, output = run(*apt, "source", "--download-only", "--tar-only", *packages, cwd=folder)
    if status != 0:
        pytest.skip(f"cannot get Debian's source packages: {output}")
    for package in packages:
        (folder / package).mkdir()
        (archive,) = folder.glob(f"{package}_*.orig.tar.?z")
        output_of("tar", "xf", archive, "--strip-components=1", "-C", package, cwd=folder)


def test_missing_libraries_become_part_of_the_core(project):
    copies = project / "copies"
    debian_sources(copies, SOURCE_PACKAGES.values())
    for name, headers in HEADERS.items():
        if not Path("/usr/include", headers).is_dir():
            pytest.skip(f"the system has no {name} to copy")
        shutil.copytree(Path("/usr/include", headers), copies / name / "include" / headers)
    flags = []
    for name in (*HEADERS, *SOURCE_PACKAGES):
        copy = copies / SOURCE_PACKAGES.get(name, name)
        flags += [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON"]
        flags += [f"-DFETCHCONTENT_SOURCE_DIR_{name.upper()}={copy}"]
    status, output = configure(project, *flags)
    assert status == 0, output
    assert "users need: .\n" in output

    output_of("cmake", "--build", "build", "-j2", cwd=project)
    assert re.fullmatch(r"expat_[\d.]+ 0\.5\n", output_of("build/probe", cwd=project))
    assert not re.search("libfmt|libexpat|libtoml", output_of("ldd", "build/probe", cwd=project))
    read = output_of("ninja", "-C", "build", "-t", "deps", cwd=project)
    assert not re.search(r"/usr/include/(fmt|expat|toml|nlohmann|cereal|CLI)", read)
    output_of("cmake", "--install", "build", "--prefix", "prefix", cwd=project)
    assert [path.name for path in (project / "prefix").rglob("*.[ah]")] == ["libflexshop_core.a"]


def test_a_library_that_is_too_old_is_fetched_and_its_hash_is_checked(project):
    old = project / "root/lib/cmake/fmt"
    old.mkdir(parents=True)
    (old / "fmt-config.cmake").write_text("add_library(fmt::fmt INTERFACE IMPORTED)\n")
    (old / "fmt-config-version.cmake").write_text(
        "set(PACKAGE_VERSION 8.1.1)\n"
        "if(NOT PACKAGE_FIND_VERSION VERSION_GREATER PACKAGE_VERSION)\n"
        "  set(PACKAGE_VERSION_COMPATIBLE TRUE)\n"
        "endif()\n"
    )
    pins = (ROOT / "cmake/dependencies.cmake").read_text()
    (project / "archives" / re.search(r"fmt-[\d.]+\.zip", pins)[0]).write_text("something else")
    only_there = (
        f"-DCMAKE_FIND_ROOT_PATH={project}/root",
        "-DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY",
    )
    status, output = configure(project, *only_there, "-DCMAKE_PREFIX_PATH=/")
    assert status != 0
    assert "fmt is missing or too old" in output
    assert "does not match expected value" in output
