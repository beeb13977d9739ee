"""The commands as plain programs inside a launcher's tasks."""

import json
import os
import shlex
import subprocess

import pytest
from conftest import ROOT

SHOP = ROOT / "examples/workshop.fjs"
SOLVE = "solve", SHOP, "--generations", 1, "--refiner", "none", "--quiet"
STEP = {"SLURM_STEP_NUM_TASKS": "8", "SLURM_PROCID": "3"}


@pytest.fixture(name="tasks")
def tasks_fixture(flexshop, tmp_path):
    """Runs a script on two ranks, with `flexshop` and `solve` as commands, and $rank."""
    program = shlex.quote(str(flexshop.program.resolve()))
    start = f"""rank=$OMPI_COMM_WORLD_RANK; program={program}; flexshop() {{ "$program" "$@"; }}
        solve() {{ flexshop {shlex.join(map(str, SOLVE))} "$@" >/dev/null; }}\n"""
    flexshop.program = "sh"
    return lambda script, **env: flexshop.run("-c", start + script, ranks=2, cwd=tmp_path, env=env)


def ranks_of(result):
    return json.loads(result.read_text())["ranks"]


@pytest.mark.parametrize(
    ("command", "status"),
    [
        (f"verify {shlex.quote(str(SHOP))} bad.json", 1),
        ("info missing.fjs", 2),
        ("solve --fast", 2),
        ("solve missing.fjs", 2),
        ("experiment --instances missing.fjs --dry-run", 2),
        ("", 2),
    ],
)
def test_every_task_gets_the_true_status(tasks, tmp_path, command, status):
    row = {"job": 1, "operation": 1, "machine": 1, "start": 0, "end": 1}
    (tmp_path / "bad.json").write_text(json.dumps({"makespan": 1, "schedule": [row]}))
    done = tasks(f"flexshop {command} >/dev/null; echo $?")
    assert done.stdout.split() == [str(status)] * 2


def test_every_task_learns_that_an_experiment_is_unfinished(tasks, tmp_path):
    flags = f"--instances {shlex.quote(str(SHOP))} --runs 9999 --time-limit 1 --out out"
    done = tasks(
        f"""
        "$program" experiment {flags} &
        until [ -e out/runs.csv ]; do sleep 0.1; done
        [ $rank = 1 ] || kill -USR1 $!; wait $!; echo $?"""
    )
    assert done.stdout.split() == ["75", "75"]


def test_serial_commands_work_on_any_task(flexshop, tmp_path):
    shop = tmp_path / "shop.fjs"
    flexshop.run("generate", "--preset", "vl01", "--output", shop, env=STEP)
    assert json.loads(flexshop.run("info", shop, "--json", env=STEP).stdout)["jobs"] > 0
    assert "to do" in flexshop.run("experiment", "--instances", shop, "--dry-run", env=STEP).stdout
    assert "flexshop" in flexshop.run("--version", env=STEP).stdout


def test_a_serial_command_of_mpirun_itself_prints_once(flexshop):
    assert flexshop.run("info", SHOP, ranks=3).stdout == flexshop.run("info", SHOP).stdout


def test_a_wrapper_joins_the_ranks_and_a_second_solve_works_too(tasks, tmp_path):
    done = tasks("solve -o first.json && solve -o second.json")
    assert ranks_of(tmp_path / "first.json") == 2
    # Only Open MPI 5 connects a task twice.
    works_alone = "an earlier program of this task" in done.stderr
    assert ranks_of(tmp_path / "second.json") == (1 if works_alone else 2)


@pytest.mark.parametrize("script", ["solve -o $rank/r.json", "cd $rank && solve -o r.json"])
def test_tasks_with_different_commands_each_do_their_own(tasks, tmp_path, script):
    assert "different commands" in tasks(f"mkdir $rank && {script}").stderr
    assert [ranks_of(tmp_path / rank / "r.json") for rank in "01"] == [1, 1]


def test_one_process_can_be_forced(tasks, tmp_path):
    done = tasks("[ $rank = 0 ] || solve -o r.json", FLEXSHOP_SINGLE_PROCESS="1")
    assert ranks_of(tmp_path / "r.json") == 1
    assert not done.stderr


@pytest.mark.parametrize(
    ("variables", "warns"),
    [
        ({"SLURM_PROCID": "0", "SLURM_PTY_PORT": "1", "PMIX_RANK": "0"}, False),
        ({"FLEXSHOP_SINGLE_PROCESS": "1"}, False),
        ({"SLURM_TASK_PID": str(os.getpid())}, True),
    ],
)
def test_a_solve_works_alone_inside_a_step(flexshop, variables, warns):
    done = flexshop.run(*SOLVE, env={**STEP, **variables})
    assert done.stdout.startswith("makespan")
    assert ("works alone" in done.stderr) == warns


def test_a_connection_that_its_launcher_has_closed_is_not_used(flexshop):
    done = flexshop.run(*SOLVE, env={"PMI_RANK": "1", "PMI_SIZE": "2", "PMI_FD": "99"})
    assert done.stdout.startswith("makespan")
    assert "works alone" in done.stderr


@pytest.mark.parametrize(
    "variables",
    [{"PMI_ID": "0", "MPI_LOCALNRANKS": "2"}, {"PMI_ID": "1"}, {"PMI_RANK": "0", "PMI_SIZE": "2"}],
)
def test_the_copies_of_another_mpis_launcher_are_refused(flexshop, variables):
    assert "2 unconnected copies" in flexshop.run(*SOLVE, env=variables, status=2).stderr


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_result_on_standard_output_stands_alone(flexshop, ranks):
    done = flexshop.run(*SOLVE, "-o", "/dev/stdout", ranks=ranks)
    assert f"makespan     {json.loads(done.stdout)['makespan']}\n" in done.stderr


def test_a_chart_on_standard_output_stands_alone(flexshop, tmp_path):
    chart, result = tmp_path / "chart.svg", tmp_path / "result.json"
    for arguments in ((*SOLVE, "-o", result), ("report", result)):
        with chart.open("w") as output:
            command = flexshop.command(*arguments, "--gantt", chart)
            subprocess.run(command, stdout=output, env=flexshop.environment, check=True)
        assert chart.read_text().startswith("<")
        assert chart.read_text().endswith("</svg>\n")
