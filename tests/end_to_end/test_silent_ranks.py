"""A frozen rank never holds a job, and a slow one is not taken for dead."""

import json
import os
import signal
import subprocess
import time

import pytest
from experiment_support import (
    journal_lines,
    make_suite,
    outcomes,
    rank_process,
    read_rows,
    running,
    wait_for,
    write_job_shop,
)

PATIENCE = 3


@pytest.fixture(name="flexshop")
def impatient_flexshop(flexshop):
    flexshop.environment["FLEXSHOP_SILENCE_SECONDS"] = str(PATIENCE)
    return flexshop


@pytest.fixture(name="suite")
def suite_fixture(tmp_path):
    return make_suite(tmp_path / "suite")


def freeze(job, rank):
    os.kill(rank_process(job, rank), signal.SIGSTOP)


def ending_of(job):
    """The status and what flexshop said."""
    _, messages = job.communicate(timeout=300)
    return job.returncode, messages


@pytest.mark.parametrize(
    ("arguments", "stopped_by"),
    [
        (("-t", 1000), "signal"),
        pytest.param(
            ("--generations", 1000, "--set", "tabu.patience=100"),
            "generations",
            marks=pytest.mark.release_only,
        ),
        (("-t", 1000, "--algorithm", "mscga"), "silent_rank"),
    ],
)
def test_a_solve_names_a_frozen_rank_and_writes_its_best(flexshop, suite, arguments, stopped_by):
    shop, output = suite / "shop1.fjs", suite / "result.json"
    with running(flexshop, "solve", shop, "-o", output, *arguments, ranks=3) as job:
        wait_for(output.exists)
        freeze(job, 2)
        if stopped_by == "signal":
            job.send_signal(signal.SIGUSR1)
        status, messages = ending_of(job)
    assert status == 1
    assert "flexshop: rank 2 stopped answering" in messages
    result = json.loads(output.read_text())
    assert (result["stopped_by"], result["silent_ranks"]) == (stopped_by, [2])
    assert result["rank_reports"][1]["evaluations"] > 0
    flexshop.run("verify", shop, output)


@pytest.mark.release_only
def test_a_proof_survives_a_frozen_rank(flexshop, tmp_path):
    shop, output = write_job_shop(tmp_path / "shop.fjs", 12, 4), tmp_path / "result.json"
    flexshop.run("solve", shop, "-o", output, "-t", 250)
    optimum = json.loads(output.read_text())["lower_bound"]
    output.unlink()
    flags = "-o", output, "-t", 250, "--prove", "only"
    with running(flexshop, "solve", shop, *flags, ranks=3) as job:
        wait_for(output.exists)
        freeze(job, 2)
        ending_of(job)
    result = json.loads(output.read_text())
    assert result["silent_ranks"] == [2]
    assert result["lower_bound"] == optimum == result["makespan"]


def test_a_frozen_rank_zero_leaves_its_last_checkpoint(flexshop, suite):
    shop, output = suite / "shop1.fjs", suite / "result.json"
    with running(flexshop, "solve", shop, "-o", output, "-t", 1000, ranks=2) as job:
        wait_for(output.exists)
        freeze(job, 0)
        job.send_signal(signal.SIGUSR1)
        status, messages = ending_of(job)
    assert status == 1
    assert "rank 0 stopped answering" in messages
    flexshop.run("verify", shop, output)


def test_a_rank_that_freezes_before_the_search_is_named(flexshop, suite):
    pipe = suite / "pipe.fjs"
    os.mkfifo(pipe)
    with running(flexshop, "solve", pipe, "-t", 1000, ranks=4) as job:
        with pipe.open("w") as writer:
            # Rank 0 may leave MPI's start first, while others there still need rank 1.
            time.sleep(PATIENCE / 2)
            freeze(job, 1)
            writer.write((suite / "shop1.fjs").read_text())
        status, messages = ending_of(job)
    assert status == 1
    assert "rank 1 stopped answering before the work began" in messages


def test_slow_reading_a_long_generation_and_slow_writing_are_no_silence(flexshop, suite):
    source, sink = suite / "source.fjs", suite / "sink.json"
    os.mkfifo(source)
    os.mkfifo(sink)
    endless = "--set", "tabu.patience=1000000000", "--deterministic"
    with running(flexshop, "solve", source, "-o", sink, "-t", 8, *endless, ranks=2) as job:
        with source.open("w") as writer:
            time.sleep(PATIENCE + 1)
            writer.write((suite / "shop1.fjs").read_text())
        time.sleep(4 + PATIENCE + 1)
        result = subprocess.check_output(["cat", sink], timeout=120)
        status, messages = ending_of(job)
    assert status == 0, messages
    assert "silent_ranks" not in json.loads(result)


@pytest.mark.parametrize(
    ("ranks", "width", "frozen", "thaws"), [(3, 1, 1, True), (4, 2, 1, False), (4, 2, 2, False)]
)
def test_an_experiment_gives_a_lost_run_to_others(flexshop, suite, ranks, width, frozen, thaws):
    out = suite.parent / "out"
    runs = 60 if thaws else 8
    arguments = "--instances", suite, "--out", out, "-t", 0.1, "--runs", runs
    with running(flexshop, "experiment", *arguments, "--ranks-per-run", width, ranks=ranks) as job:
        wait_for(lambda: journal_lines(out))
        freeze(job, frozen)
        if thaws:
            wait_for(lambda: len(journal_lines(out)) > 25 * PATIENCE)
            os.kill(rank_process(job, frozen), signal.SIGCONT)
        status, messages = ending_of(job)
    assert status == 0, messages
    assert thaws or f"flexshop: rank {frozen} stopped answering" in messages
    assert len(journal_lines(out)) == len({row[:3] for row in outcomes(out)}) == 2 * runs
    assert [cell["runs"] for cell in read_rows(out / "summary.csv")] == [str(runs)] * 2
    assert (out / "report.html").exists()


def test_an_experiment_with_no_whole_team_left_can_be_resumed(flexshop, suite):
    out = suite.parent / "out"
    arguments = "experiment", "--instances", suite, "--out", out, "-t", 0.1, "--ranks-per-run", 2
    with running(flexshop, *arguments, "--runs", 9999, ranks=2) as job:
        wait_for(lambda: journal_lines(out))
        freeze(job, 1)
        status, messages = ending_of(job)
    assert status == 75
    assert "Stopped for lack of ranks" in messages
    assert len(read_rows(out / "runs.csv")) == len(journal_lines(out))
