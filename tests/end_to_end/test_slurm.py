"""The job scripts, through sbatch on a real Slurm."""

import json
import os
import re
import subprocess

import pytest
from conftest import ROOT
from experiment_support import journal_lines, make_suite, outcomes
from local_slurm import LocalSlurm, started

pytestmark = pytest.mark.release_only
SCRIPTS = ROOT / "slurm"


@pytest.fixture(name="cluster", scope="module")
def cluster_fixture():
    with started(LocalSlurm) as cluster:
        yield cluster


@pytest.fixture(name="slurm")
def slurm_fixture(cluster, tmp_path):
    make_suite(tmp_path / "my suite")
    yield cluster
    cluster.cancel_all()


def submit_suite(slurm, folder, runs, **env):
    flags = "--instances", "my suite", "--time-limit", 0.2, "--runs", runs, "--out", "out"
    return slurm.submit("-n2", "-pp", "-t10", SCRIPTS / "suite.sbatch", *flags, cwd=folder, env=env)


def test_warned_jobs_requeue_and_go_on(slurm, flexshop, tmp_path):
    """A suite under srun and a solve under mpirun, side by side, as a requeue takes a while."""
    out, result = tmp_path / "out", tmp_path / "result.json"
    suite = submit_suite(slurm, tmp_path, 15)
    solve = slurm.submit(
        *("-n2", SCRIPTS / "solve.sbatch", "my suite/shop1.fjs", result, 5, "--seed", 3),
        cwd=tmp_path,
        env={"FLEXSHOP_LAUNCHER": "mpirun"},
    )
    unwarned = {solve: result.exists, suite: lambda: journal_lines(out)}

    def warn_those_under_way():
        for job in [job for job, under_way in unwarned.items() if under_way()]:
            # Slurm delivers the scripts' --signal=B:USR1 like this, but times it only to a minute.
            slurm.run("scancel", "--batch", "--signal=USR1", job.number)
            del unwarned[job]
        return not unwarned

    suite.wait_for(warn_those_under_way)
    for job in (solve, suite):
        job.wait_for(lambda job=job: "requeueing" in job.log())
    before, interim = journal_lines(out), json.loads(result.read_text())
    assert 0 < len(before) < 30
    assert interim["stopped_by"] == "signal"
    for job in (solve, suite):
        assert job.wait_for_end() == ("COMPLETED", 0), job.log()
        assert job.field("Restarts") == "1"
        assert "requeueing" in job.log()

    assert suite.log().count("srun --mpi=pmix") == 2
    assert journal_lines(out)[: len(before)] == before
    assert len(journal_lines(out)) == len(outcomes(out)) == 30
    launches = json.loads((out / "environment.json").read_text())["launches"]
    assert [(each["Ranks"], each["Slurm job"]) for each in launches] == [("2", suite.number)] * 2

    final = json.loads(result.read_text())
    assert (final["ranks"], final["seed"], final["stopped_by"]) == (2, 3, "time_limit")
    assert final["makespan"] <= interim["makespan"]
    assert f"--initial {result}" in solve.log()
    assert solve.log().count("--time-limit 5") == 1
    assert not list(tmp_path.glob("*.seconds-spent"))
    flexshop.run("verify", tmp_path / "my suite/shop1.fjs", result)


def test_a_preempted_solve_goes_on_with_the_time_that_is_left(slurm, tmp_path):
    arguments = "my suite/shop1.fjs", "result.json", 8
    job = slurm.submit("-n2", SCRIPTS / "solve.sbatch", *arguments, cwd=tmp_path)
    job.wait_for((tmp_path / "result.json").exists)
    slurm.submit("-n4", "-purgent", "--wrap=true", cwd=tmp_path)
    assert job.wait_for_end() == ("COMPLETED", 0), job.log()
    assert job.field("Restarts") == "1"
    first, second = map(int, re.findall(r"--time-limit (\d+)", job.log()))
    assert second < first == 8


def test_a_cancelled_job_stays_cancelled(slurm, tmp_path):
    job = submit_suite(slurm, tmp_path, 9999)
    job.wait_for(lambda: journal_lines(tmp_path / "out"))
    slurm.run("scancel", job.number)
    assert job.wait_for_end()[0] == "CANCELLED"
    assert job.field("Restarts") == "0"


def test_requeues_are_limited(slurm, tmp_path):
    job = submit_suite(slurm, tmp_path, 9999, FLEXSHOP_MAX_REQUEUES="0")
    job.wait_for(lambda: journal_lines(tmp_path / "out"))
    slurm.run("scancel", "--signal=USR1", job.number)
    assert job.wait_for_end() == ("FAILED", 75), job.log()
    assert "FLEXSHOP_MAX_REQUEUES is reached" in job.log()


def test_unconnected_copies_are_refused(slurm, tmp_path):
    job = submit_suite(slurm, tmp_path, 1, FLEXSHOP_LAUNCHER="srun --mpi=none")
    assert job.wait_for_end() == ("FAILED", 2), job.log()
    assert job.log().count("would start 2 unconnected copies") == 1
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("plugin", ["none", "pmix"])
def test_commands_are_plain_programs_inside_a_step(slurm, tmp_path, plugin):
    def step(*command):
        return slurm.run("srun", "-n2", f"--mpi={plugin}", *command, cwd=tmp_path)

    program = slurm.environment["FLEXSHOP_PROGRAM"]
    assert json.loads(step(program, "info", "my suite/shop1.fjs", "--json"))["jobs"] == 20
    shop = '"my suite/shop$((SLURM_PROCID + 1)).fjs"'
    assert step("bash", "-c", f'"$0" info {shop} --json', program).count("fingerprint") == 2
    solve = f'"$0" solve {shop} -t 0.1 -o $SLURM_PROCID-'
    step("bash", "-c", f"{solve}a.json && {solve}b.json", program)
    results = [json.loads(path.read_text()) for path in sorted(tmp_path.glob("*.json"))]
    assert [each["instance"]["name"] for each in results] == ["shop1", "shop1", "shop2", "shop2"]


@pytest.mark.parametrize("plugin", ["none", "pmix"])
def test_a_solve_works_alone_in_an_interactive_step(slurm, tmp_path, plugin):
    """Only the first task has a terminal, so the other's shell ends at once."""
    typed = '"$FLEXSHOP_PROGRAM" solve "my suite/shop1.fjs" -t 0.1 -o r.json 2>errors; exit\n'
    keyboard, terminal = os.openpty()
    with open(keyboard, "wb", buffering=0) as keys, open(terminal, "wb") as screen:
        keys.write(typed.encode())
        subprocess.run(
            ["srun", "-n2", f"--mpi={plugin}", "--pty", "sh"],
            env=slurm.environment,
            cwd=tmp_path,
            stdin=screen,
            stdout=screen,
            timeout=60,
            check=True,
        )
    assert json.loads((tmp_path / "r.json").read_text())["ranks"] == 1
    assert "warning" not in (tmp_path / "errors").read_text()


def test_the_vl_study(slurm, tmp_path):
    flags = "vl", "--runs", 1, "--time-limit", 0.1
    job = slurm.submit("-n3", SCRIPTS / "vl-study.sbatch", *flags, cwd=tmp_path)
    assert job.wait_for_end() == ("COMPLETED", 0), job.log()
    assert [row[:2] for row in outcomes(tmp_path / "vl")] == [
        (shape, algorithm)
        for shape in ("vl01", "vl02", "vl03")
        for algorithm in ("glnsa", "ga-rrhc", "memetic")
    ]
