"""The package's `flexshop` command, beside the program."""

import json
import os
import signal
import subprocess
import sysconfig
from pathlib import Path

import pytest
from conftest import BICYCLES, PROGRAM, WORKSHOP, run

COMMAND = Path(sysconfig.get_path("scripts"), "flexshop")
AS_ROOT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["solve", "--help"], 0),
        (["info", BICYCLES], 0),
        (["convert", "-", "-", "--to=csv"], 0),
        (["solve", "missing.fjs"], 2),
        ([], 2),
    ],
)
def test_it_speaks_like_the_program(arguments, status):
    ours, theirs = (
        run(program, *arguments, status=status, input=WORKSHOP.read_text())
        for program in (COMMAND, PROGRAM)
    )
    assert (ours.stdout, ours.stderr) == (theirs.stdout, theirs.stderr)


def start(*arguments):
    return subprocess.Popen(
        [COMMAND, *arguments], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    )


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_keeps_the_best_schedule(hard_path, tmp_path, number):
    output = tmp_path / "result.json"
    with start("solve", hard_path, "--time-limit=120", "--threads=2", "-o", output) as process:
        process.stderr.readline()
        process.send_signal(number)
        process.communicate()
    assert (process.returncode, json.loads(output.read_text())["stopped_by"]) == (0, "signal")


def test_a_closed_pipe_ends_it_in_silence():
    reader, writer = os.pipe()
    os.close(reader)
    done = subprocess.run([COMMAND, "info", WORKSHOP], stdout=writer, stderr=subprocess.PIPE)
    os.close(writer)
    assert (done.returncode, done.stderr) == (-signal.SIGPIPE, b"")


def test_an_experiment(tmp_path):
    flags = ["--instances", BICYCLES, "--runs=2", "--generations=1", "--out", tmp_path / "study"]
    run(COMMAND, "experiment", *flags)
    assert len((tmp_path / "study" / "runs.csv").read_text().splitlines()) == 3
    assert "bicycles" in (tmp_path / "study" / "report.html").read_text()


def test_several_ranks_are_refused_once():
    def under_mpirun(ranks, status):
        command = ["mpirun", "--oversubscribe", "-n", ranks, COMMAND, "solve", BICYCLES]
        return run(*command, "--generations=1", status=status, env=os.environ | AS_ROOT)

    refused = under_mpirun(2, status=2)
    assert (refused.stdout, refused.stderr.count("has no MPI")) == ("", 1)
    assert "makespan" in under_mpirun(1, status=0).stdout
