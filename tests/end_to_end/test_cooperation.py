"""Islands as threads and as ranks, and how many peers a rank talks to."""

import json
from pathlib import Path

import pytest
from experiment_support import journal_lines, make_suite, rank_process, running, wait_for


@pytest.fixture(name="suite")
def suite_fixture(tmp_path):
    return make_suite(tmp_path / "suite")


@pytest.mark.parametrize(
    ("islands", "choice"),
    [(2, ()), (7, ()), (3, ("--topology", "random", "--migration-interval", 2))],
)
def test_threads_and_ranks_give_the_same_schedule(flexshop, suite, islands, choice):
    def solve(*more, ranks=None):
        output = suite / "result.json"
        brief = "--generations", 20, "--deterministic", "--set", "tabu.patience=30"
        flexshop.run("solve", suite / "shop1.fjs", "-o", output, *brief, *more, ranks=ranks)
        result = json.loads(output.read_text())
        counts = "iterations", "migrants_sent", "migrants_accepted"
        return result["schedule"], [
            [each[key] for key in counts] for each in result["rank_reports"]
        ]

    schedule, work = solve(*choice, "--threads", islands)
    assert (schedule, work) == solve(*choice, ranks=islands)
    assert len(work) == islands
    assert sum(accepted for _, _, accepted in work) > 0


def test_threads_on_several_ranks_are_refused(flexshop, suite):
    done = flexshop.run("solve", suite / "shop1.fjs", "--threads", 2, ranks=2, status=2)
    assert done.stderr.count("--threads") == 1


@pytest.mark.parametrize(
    ("flags", "topology"),
    [((), "shared"), (("--migrants", 1), "ring"), (("--topology", "ring"), "ring")],
)
def test_any_migration_flag_asks_for_separate_islands(flexshop, suite, flags, topology):
    output = suite / "result.json"
    flexshop.run("solve", suite / "shop1.fjs", "--generations", 1, "-o", output, *flags)
    assert json.loads(output.read_text())["migration"]["topology"] == topology


def test_an_experiment_resumes_with_the_migration_that_it_began_with(flexshop, suite, tmp_path):
    out = tmp_path / "out"
    arguments = "experiment", "--instances", suite, "--out", out, "--generations", 1
    arguments += "--ranks-per-run", 2
    flexshop.run(*arguments, "--runs", 1, "--topology", "ring", ranks=2)
    flexshop.run(*arguments, "--runs", 2, ranks=2)
    assert len(journal_lines(out)) == 4
    (variant,) = json.loads((out / "experiment.json").read_text())["variants"]
    assert [variant["settings"][key] for key in ("topology", "migration_interval")] == [
        "ring",
        "20",
    ]
    done = flexshop.run(*arguments, "--runs", 3, "--topology", "shared", ranks=2, status=2)
    assert "topology was ring and is now shared" in done.stderr


def test_a_library_user_can_run_an_experiment_on_ranks(flexshop, suite, tmp_path):
    flexshop.program = flexshop.program.parent / "tests/library_experiment"
    assert flexshop.run(suite, tmp_path / "out", ranks=3).stdout == "6\n"
    assert (tmp_path / "out/summary.csv").exists()


def sockets_of(process):
    return sum("socket" in str(file.readlink()) for file in Path(f"/proc/{process}/fd").iterdir())


@pytest.mark.release_only
@pytest.mark.parametrize("ranks", [32, 64])
def test_a_worker_has_few_sockets(flexshop, suite, tmp_path, ranks):
    flexshop.environment |= {"OMPI_MCA_btl": "self,tcp", "OMPI_MCA_btl_tcp_if_include": "lo"}
    out = tmp_path / "out"
    arguments = "experiment", "--instances", suite, "--out", out, "-t", 0.2, "--runs", 9999
    with running(flexshop, *arguments, ranks=ranks) as job:
        wait_for(lambda: len(journal_lines(out)) > 2 * ranks)
        sockets = [sockets_of(rank_process(job, rank)) for rank in range(1, ranks)]
    print(f"{ranks} ranks: {min(sockets)} to {max(sockets)} sockets for a worker")
    assert max(sockets) <= 16
