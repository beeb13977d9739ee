"""An experiment loses nothing, whatever ends it."""

import json
import os
import resource
import signal

import pytest
from experiment_support import (
    journal_lines,
    make_suite,
    outcomes,
    rank_process,
    read_rows,
    running,
    wait_for,
)


class Study:
    def __init__(self, flexshop, folder):
        self.suite = make_suite(folder / "suite")
        self.out = folder / "out"
        self.flexshop = flexshop

    def arguments(self, *more):
        limits = [] if {"--generations", "--time-limit"} & set(more) else ["--time-limit", 0.05]
        return ["experiment", "--instances", self.suite, "--out", self.out, *limits, *more]

    def run(self, *more, **options):
        return self.flexshop.run(*self.arguments(*more), **options)

    def running(self, *more, ranks=None):
        return running(self.flexshop, *self.arguments(*more), ranks=ranks)

    def wait_for_runs(self, count):
        wait_for(lambda: len(journal_lines(self.out)) >= count)

    def assert_finishes(self, *more, ranks=None):
        """Asks for just over the runs so far, and checks that it does exactly those missing."""
        before = journal_lines(self.out)
        runs = max(int(line.split()[3]) for line in before) + 1
        self.run(*more, "--runs", runs, ranks=ranks)
        after = journal_lines(self.out)
        assert after[: len(before)] == before
        assert len(after) == 2 * runs
        assert [row[:3] for row in outcomes(self.out)] == [
            (shop, outcomes(self.out)[0][1], str(run + 1))
            for shop in ("shop1", "shop2")
            for run in range(runs)
        ]
        kept = sorted((self.out / "best").iterdir())
        assert [json.loads(path.read_text())["makespan"] for path in kept] == [
            int(cell["best"]) for cell in read_rows(self.out / "summary.csv")
        ]


@pytest.fixture(name="study")
def study_fixture(flexshop, tmp_path):
    return Study(flexshop, tmp_path)


def test_sigkill_and_half_written_lines(study):
    with study.running("--runs", 9999) as job:
        study.wait_for_runs(3)
        job.kill()
    for name in ("journal.txt", "runs.csv"):
        with (study.out / name).open("a") as file:
            file.write(journal_lines(study.out)[0][:30])
    for name in (".flexshop-1-0.tmp", "shop1.memetic.run9000.json"):
        (study.out / "best" / name).write_text("{")
    report = study.flexshop.run("report", study.out)
    assert f"{len(journal_lines(study.out))} of 19998 runs are done" in report.stdout
    study.assert_finishes(ranks=3)


@pytest.mark.parametrize("rank", [0, 1])
def test_a_dead_rank(study, rank):
    with study.running("--runs", 9999, ranks=2) as job:
        study.wait_for_runs(3)
        os.kill(rank_process(job, rank), signal.SIGKILL)
        assert job.wait(60) != 0
    study.assert_finishes()


def test_a_full_disk(study):
    def limit_file_size():
        resource.setrlimit(resource.RLIMIT_FSIZE, (50_000, 50_000))

    quick = "--algorithms", "glnsa", "--generations", 1, "--set", "population=4"
    done = study.run(*quick, "--runs", 9999, status=1, preexec_fn=limit_file_size)
    assert "journal.txt: cannot write" in done.stderr
    assert (study.out / "journal.txt").stat().st_size == 50_000
    study.assert_finishes(*quick)


def test_a_failed_write_ends_every_rank(study):
    with study.running("--runs", 9999, ranks=2) as job:
        study.wait_for_runs(1)
        size = (study.out / "journal.txt").stat().st_size
        resource.prlimit(rank_process(job, 0), resource.RLIMIT_FSIZE, (size, size))
        assert job.wait(60) == 1
        assert "cannot write" in job.stderr.read()
    study.assert_finishes()


def test_a_damaged_line_is_run_again(study):
    quick = "--algorithms", "glnsa", "--generations", 1, "--runs", 3
    study.run(*quick)
    expected = outcomes(study.out)
    lines = journal_lines(study.out)
    lines[1] = lines[1][:-1] + "x"
    (study.out / "journal.txt").write_text("\n".join([*lines, lines[0], ""]))
    assert "1 damaged line" in study.run(*quick).stderr
    assert outcomes(study.out) == expected
    assert len(journal_lines(study.out)) == 8


@pytest.mark.parametrize(
    ("ranks", "width", "signalled_rank"), [(None, 1, None), (3, 1, None), (4, 2, 3)]
)
def test_sigusr1_records_no_run_that_was_cut_short(study, ranks, width, signalled_rank):
    with study.running("--time-limit", 1e6, "--ranks-per-run", width, ranks=ranks) as job:
        assert "0/60 runs done" in job.stderr.readline()
        pid = job.pid if signalled_rank is None else rank_process(job, signalled_rank)
        os.kill(pid, signal.SIGUSR1)
        assert job.wait(60) == 75
    assert journal_lines(study.out) == outcomes(study.out) == []


def test_a_live_folder_is_refused_and_a_stopped_one_resumed(study):
    with study.running("--runs", 9999, ranks=2) as job:
        study.wait_for_runs(2)
        wait_for(lambda: read_rows(study.out / "runs.csv"))
        assert "another running job" in study.run(status=2).stderr
        job.send_signal(signal.SIGUSR1)
        assert job.wait(60) == 75
    assert {row[-1] for row in outcomes(study.out)} == {"time_limit"}
    study.assert_finishes(ranks=2)


def test_conflicts_are_refused_with_the_reason(study):
    study.run("--runs", 1)
    before = {path: path.read_bytes() for path in study.out.rglob("*") if path.is_file()}
    for flags, reason in [
        (["--seed", 2], "the seed was 1 and is now 2"),
        (["--time-limit", 1], "for memetic, time_limit was 0.05 and is now 1"),
        (["--target", "best-known"], "target was not set and is now best-known"),
    ]:
        assert reason in study.run(*flags, status=2).stderr
    (study.suite / "shop2.fjs").write_text("1 1\n1 1 1 5\n")
    assert "shop2.fjs has changed" in study.run(status=2, ranks=2).stderr
    assert before == {path: path.read_bytes() for path in study.out.rglob("*") if path.is_file()}


def test_other_peoples_files_are_not_overwritten(study):
    study.out.mkdir()
    (study.out / "plan.toml").write_text("runs = 1 # mine\n")
    (study.out / "runs.csv").write_text("mine\n")
    assert "holds runs.csv" in study.run(status=2).stderr
    (study.out / "runs.csv").unlink()
    study.run(study.out / "plan.toml")
    assert (study.out / "plan.toml").read_text() == "runs = 1 # mine\n"
    (study.out / "journal.txt").unlink()
    assert "has lost its journal.txt" in study.run(status=2).stderr
    study.flexshop.run("report", study.out, status=2)
    assert len(outcomes(study.out)) == 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"format_version": 1', '"format_version": 2', "needs a newer flexshop"),
        ('"slug":"shop1"', '"slug":"../shop1"', "damaged"),
        ('"planned_runs":[1]', '"planned_runs":[]', "damaged"),
        ('"instances": [', '"instances": ', "damaged"),
    ],
)
def test_an_unreadable_manifest_is_named(study, old, new, message):
    study.run("--runs", 1)
    manifest = study.out / "experiment.json"
    manifest.write_text(manifest.read_text().replace(old, new))
    stderr = study.flexshop.run("report", study.out, status=2).stderr
    assert "experiment.json" in stderr
    assert message in stderr
