"""The job scripts under faults, with stand-ins for Slurm's commands and for the ranks."""

import contextlib
import os
import signal
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT
from experiment_support import wait_for
from stand_ins import write_stand_ins

pytestmark = pytest.mark.release_only

SOLVE = "solve.sbatch", "shop.fjs", "result.json", "1000"
SUITE = "suite.sbatch", "--out", "out"
SAVE = """echo '{"stopped_by": "%s"}' >new; mv new result.json"""
RUN_ON = "touch started; while true; do sleep 0.1; done"
# Like flexshop's ranks, these save at once, and again when they are told to stop.
SEARCH = f"""stop() {{ {SAVE % "signal"}; exit; }}; trap stop USR1; {SAVE % "running"}; {RUN_ON}"""


def failing(times, name):
    """The start of a command that finds no controller the first `times` times."""
    return f"echo >>{name}.tries; (($(wc -l <{name}.tries) > {times})) || exit 1\n"


class ScriptedJob:
    def __init__(self, folder):
        self.folder = folder
        self.processes = []
        self.ranks("exit 0")
        self.controller()

    def ranks(self, body, plugins="none pmi2 pmix", mpi="Open MPI"):
        launch = f'echo "${{0##*/}} $*" >>launches; echo "$SLURM_KILL_BAD_EXIT" >kills\n{body}'
        write_stand_ins(
            self.folder / "bin",
            flexshop="exit 99",
            srun=f"[[ $1 != --mpi=list ]] || exec echo {plugins}\n{launch}",
            mpirun=f"[[ $1 != --version ]] || exec echo {mpi}\n{launch}",
        )

    def controller(self, squeue="echo RUNNING", show="", requeue="", default="none"):
        write_stand_ins(
            self.folder / "bin",
            squeue=squeue,
            scontrol=f"""case "$1 $2" in
                "show job") {show}
                    echo "   Command={ROOT}/slurm/any.sbatch" ;;
                "show config") {show}
                    echo "MpiDefault              = {default}" ;;
                "requeue 7") {requeue}
                    echo >>requeues ;;
                esac""",
        )

    def start(self, script, *arguments, **variables):
        (self.folder / "started").unlink(missing_ok=True)
        environment = {
            "PATH": f"{self.folder}/bin:{os.environ['PATH']}",
            "SLURM_JOB_ID": "7",
            "SLURM_CONF": "slurm.conf",
            "FLEXSHOP_PROGRAM": "flexshop",
        }
        with (self.folder / "log").open("a") as log:
            process = subprocess.Popen(
                [ROOT / "slurm" / script, *arguments],
                env={**environment, **variables},
                cwd=self.folder,
                stderr=log,
                start_new_session=True,
            )
        self.processes.append(process)
        return process

    def start_ranks(self, *command, **variables):
        process = self.start(*command, **variables)
        wait_for((self.folder / "started").exists, 60, lambda: self.text("log"))
        return process

    def run(self, *command, **variables):
        return self.start(*command, **variables).wait(60)

    def text(self, name):
        path = self.folder / name
        return path.read_text() if path.exists() else ""

    def requeues(self):
        return self.text("requeues").count("\n")

    def spent(self):
        return int(self.text("result.json.seconds-spent") or 0)


@pytest.fixture(name="job")
def job_fixture(tmp_path):
    job = ScriptedJob(tmp_path)
    yield job
    for process in job.processes:
        if process.poll() is None:
            os.killpg(process.pid, signal.SIGKILL)
            process.wait()


def is_running(pid):
    with contextlib.suppress(OSError):
        return ") Z " not in Path(f"/proc/{pid}/stat").read_text()
    return False


@pytest.mark.parametrize("ignored", ["USR1", "USR1 TERM"])
def test_ranks_that_ignore_the_warning_are_ended_and_the_job_requeues(job, ignored):
    job.ranks(f"trap '' {ignored}; echo $$ >pid; {RUN_ON}")
    process = job.start_ranks(*SUITE, FLEXSHOP_STOP_SECONDS="0")
    process.send_signal(signal.SIGUSR1)
    assert process.wait(60) == 75
    assert job.requeues() == 1
    wait_for(lambda: not is_running(int(job.text("pid"))), 10)


@pytest.mark.parametrize(
    ("stop", "state", "requeues"),
    [
        pytest.param(signal.SIGTERM, "RUNNING", 1, id="preempted with a grace time"),
        pytest.param(signal.SIGTERM, "COMPLETING", 0, id="requeued or cancelled by Slurm"),
        pytest.param(signal.SIGKILL, "COMPLETING", 0, id="its node fails"),
    ],
)
def test_a_solve_keeps_the_time_spent(job, stop, state, requeues):
    job.ranks(SEARCH)
    job.controller(squeue=f"echo {state}")
    process = job.start_ranks(*SOLVE)
    wait_for(lambda: job.spent() >= 2, 60)
    os.killpg(process.pid, stop)
    assert process.wait(60) == (75 if stop == signal.SIGTERM else -stop)
    assert job.requeues() == requeues

    spent = job.spent()
    assert spent >= 2
    job.ranks(SAVE % "time_limit")
    assert job.run(*SOLVE, SLURM_RESTART_COUNT="1") == 0
    assert f"--time-limit {1000 - spent} --initial result.json" in job.text("launches")
    assert not list(job.folder.glob("*.seconds-spent*"))


@pytest.mark.parametrize("searches", [False, True])
def test_a_failed_launch_spends_time_only_if_it_has_searched(job, searches):
    (job.folder / "result.json").write_text("{}")
    (job.folder / "result.json.seconds-spent").write_text("400\n")
    job.ranks(f"{SAVE % 'running' if searches else ':'}; sleep 1.5; exit 1")
    assert job.run(*SOLVE) == 1
    assert job.spent() > 400 if searches else job.spent() == 400
    assert job.requeues() == 1


@pytest.mark.parametrize(
    ("status", "restarts", "requeues"),
    [(137, 0, 1), (1, 19, 1), (137, 20, 0), (0, 0, 0), (2, 0, 0), (2, 1, 1)],
)
def test_a_failed_launch_is_tried_again_up_to_the_limit(job, status, restarts, requeues):
    job.ranks(f"exit {status}")
    assert job.run(*SUITE, SLURM_RESTART_COUNT=str(restarts)) == status
    assert job.requeues() == requeues


@pytest.mark.parametrize(
    "faults",
    [
        {"squeue": "exit 1"},
        {"squeue": failing(1, "squeue") + "echo RUNNING", "requeue": failing(2, "requeue")},
        {"show": failing(1, "show")},
    ],
)
def test_a_controller_that_does_not_answer_is_asked_again(job, faults):
    job.ranks("exit 75")
    job.controller(**faults)
    assert job.run(*SUITE) == 75
    assert job.requeues() == 1


def test_a_silent_controller_does_not_revive_a_cancelled_job(job):
    job.ranks(RUN_ON)
    job.controller(squeue=failing(1, "squeue") + "echo COMPLETING")
    process = job.start_ranks(*SUITE)
    os.killpg(process.pid, signal.SIGTERM)
    assert process.wait(60) == 75
    assert job.requeues() == 0


@pytest.mark.parametrize(("squeue", "patience"), [("echo RUNNING", "300"), ("exit 1", "0")])
def test_a_job_that_cannot_requeue_ends_and_says_so(job, squeue, patience):
    job.ranks("exit 75")
    job.controller(squeue=squeue, requeue="exit 1")
    assert job.run(*SUITE, FLEXSHOP_CONTROLLER_SECONDS=patience) == 75
    assert "cannot requeue" in job.text("log")


PLAIN, PMIX = "srun --kill-on-bad-exit=1", "srun --mpi=pmix --kill-on-bad-exit=1"


@pytest.mark.parametrize(
    ("default", "site", "variables", "launcher"),
    [
        ("cray_shasta", {}, {}, PLAIN),
        ("cray_shasta", {}, {"FLEXSHOP_LAUNCHER": "srun"}, PLAIN),
        ("none", {}, {"SLURM_MPI_TYPE": "cray_shasta"}, PLAIN),
        ("pmi2", {"mpi": "HYDRA"}, {}, PLAIN),
        ("pmi2", {}, {}, PMIX),
        ("none", {}, {}, PMIX),
        ("(null)", {"plugins": "none pmi2"}, {}, "mpirun --bind-to none"),
        ("none", {}, {"FLEXSHOP_LAUNCHER": "srun --mpi=pmi2 time"}, f"{PLAIN} --mpi=pmi2 time"),
    ],
)
def test_the_launcher_suits_the_site_and_ends_with_any_rank(
    job, default, site, variables, launcher
):
    job.ranks("exit 0", **site)
    job.controller(default=default)
    assert job.run(*SUITE, **variables) == 0
    assert job.text("launches") == f"{launcher} {job.folder}/bin/flexshop experiment --out out\n"
    assert job.text("kills") == "1\n"


def test_without_a_controller_the_sites_default_comes_from_its_file(job):
    (job.folder / "slurm.conf").write_text("MpiDefault=cray_shasta # ours\n")
    job.controller(show="exit 1")
    assert job.run(*SUITE, FLEXSHOP_SLURM_DIR=str(ROOT / "slurm")) == 0
    assert job.text("launches").startswith(f"{PLAIN} /")


def test_a_missing_launcher_is_not_tried_again(job):
    assert job.run(*SUITE, FLEXSHOP_LAUNCHER="no-such-launcher -n 2") == 2
    assert job.requeues() == 0
