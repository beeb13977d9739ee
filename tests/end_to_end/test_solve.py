"""`flexshop solve`, alone and under mpirun."""

import json
import random
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

BRIEF = ("--set", "tabu.patience=20", "--set", "population=4", "--prove=off")


@pytest.fixture(name="shop")
def shop_fixture(tmp_path):
    """A shop that is beyond a quick proof, so that no run ends early."""
    rng = random.Random(1)
    lines = ["20 20"]
    for _ in range(20):
        words = [20]
        for machine in rng.sample(range(20), 20):
            words += [1, machine + 1, rng.randint(1, 99)]
        lines.append(" ".join(map(str, words)))
    path = tmp_path / "shop.fjs"
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.fixture(name="output")
def output_fixture(tmp_path):
    return tmp_path / "result.json"


@pytest.fixture(name="solve")
def solve_fixture(flexshop, shop, output):
    def solve(*arguments, ranks=None):
        flexshop.run("solve", shop, "--output", output, *BRIEF, *arguments, ranks=ranks)
        flexshop.run("verify", shop, output)
        return json.loads(output.read_text())

    return solve


def wait_for(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def own_messages(done):
    return [line for line in done.stderr.splitlines() if line.startswith("flexshop:")]


def test_the_main_job_satisfies_the_independent_checker(flexshop, shared, output):
    instance = shared / "benchmarks/brandimarte/mk10.fjs"
    done = flexshop.run("solve", instance, "--generations", 2, *BRIEF, "-o", output, ranks=2)
    checker = [sys.executable, shared / "tools/check_schedule.py", instance, output]
    makespan = int(subprocess.check_output(checker))
    assert done.stdout.count(f"makespan     {makespan}\n") == 1
    assert f"193 for brandimarte/mk10, gap {100 * (makespan - 193) / 193:.2f}%" in done.stdout
    assert "lower bound" in done.stdout
    assert "makespan" in done.stderr


@pytest.mark.parametrize(
    ("ranks", "topology"), [(1, "ring"), (2, "ring"), (3, "random"), (8, "complete")]
)
def test_migrants_arrive_and_are_accepted(solve, ranks, topology):
    settings = ("--topology", topology, "--migration-interval", 2, "--migrants", 2)
    result = solve("--generations", 300, "--replacement", "worst", *settings, ranks=ranks)
    reports = result["rank_reports"]
    assert result["ranks"] == len(reports) == ranks
    assert all(report["generations"] == 300 for report in reports)
    assert all((report["migrants_sent"] > 0) == (ranks > 1) for report in reports)
    assert (sum(report["migrants_accepted"] for report in reports) > 0) == (ranks > 1)
    assert result["makespan"] == min(report["improvements"][-1]["makespan"] for report in reports)


def test_no_migrants_without_a_topology(solve):
    result = solve("--generations", 30, "--topology", "none", "--migration-interval", 1, ranks=2)
    assert [report["migrants_sent"] for report in result["rank_reports"]] == [0, 0]


@pytest.mark.parametrize("topology", ["ring", "random"])
def test_a_deterministic_run_repeats_and_delivers_every_migrant(solve, topology):
    settings = ("--generations", 40, "--deterministic", "--migration-interval", 3)
    first, second = (solve(*settings, "--topology", topology, ranks=3) for _ in range(2))
    assert first["schedule"] == second["schedule"]
    reports = first["rank_reports"]
    assert sum(report["migrants_received"] for report in reports) == 3 * 13
    assert sum(report["migrants_sent"] for report in reports) == 3 * 13


def test_one_rank_equals_no_launcher(solve):
    assert solve("--generations", 20)["schedule"] == solve("--generations", 20, ranks=1)["schedule"]


@pytest.mark.parametrize("mode", [(), ("--deterministic",)])
def test_a_target_met_on_one_rank_stops_all(solve, mode):
    target = solve("--generations", 1)["makespan"]
    result = solve(
        "--target", target, "--time-limit", 1000, "--refiner", "none,tabu", *mode, ranks=3
    )
    assert result["stopped_by"] == "target"
    assert [report["refiner"] for report in result["rank_reports"]] == ["none", "tabu", "none"]


def test_the_lower_bound_stops_all_ranks_as_optimal(solve, shop):
    shop.write_text("2 2\n2 2 1 25 2 37 2 1 32 2 24\n2 2 1 45 2 65 2 1 21 2 65\n")
    result = solve("--time-limit", 1000, ranks=3)
    assert (result["makespan"], result["status"]) == (66, "optimal")
    assert result["stopped_by"] == "lower_bound"


def test_an_initial_result_is_never_lost(solve, output):
    earlier = solve("--generations", 200)["makespan"]
    result = solve("--initial", output, "--time-limit", 0.001, ranks=2)
    assert result["makespan"] <= earlier
    assert result["stopped_by"] == "time_limit"


@pytest.mark.parametrize(
    ("ranks", "sent"),
    [(None, signal.SIGINT), (None, signal.SIGTERM), (None, signal.SIGUSR1), (3, signal.SIGUSR1)],
)
def test_a_signal_stops_the_run_and_writes_the_result(flexshop, shop, output, ranks, sent):
    with flexshop.start("solve", shop, "-t", 1000, "-o", output, ranks=ranks) as process:
        try:
            wait_for(output.exists)
            process.send_signal(sent)
            printed, _ = process.communicate(timeout=120)
        finally:
            process.terminate()
    result = json.loads(output.read_text())
    assert process.returncode == 0
    assert result["stopped_by"] == "signal"
    assert f"makespan     {result['makespan']}\n" in printed
    flexshop.run("verify", shop, output)


def test_killing_a_rank_ends_the_job_and_leaves_another_ranks_best(flexshop, shop, output):
    def saved_best_is_rank_ones():
        saved = json.loads(output.read_text()) if output.exists() else None
        found = saved["rank_reports"][1]["improvements"] if saved else []
        return found and found[-1]["makespan"] == saved["makespan"]

    arguments = ("-t", 1000, "-o", output, "--refiner", "none,tabu", "--topology", "none")
    with flexshop.start("solve", shop, *arguments, ranks=2) as process:
        try:
            wait_for(saved_best_is_rank_ones)
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text()
            subprocess.run(["bash", "-c", f"kill -KILL {int(children.split()[0])}"], check=True)
            process.communicate(timeout=120)
        finally:
            process.terminate()
    assert process.returncode != 0
    flexshop.run("verify", shop, output)


@pytest.mark.parametrize("ranks", [None, 3])
def test_a_bad_instance_gives_one_message(flexshop, shop, ranks):
    shop.write_text("2 2\n1 1 1 5\n1 1 7 5\n")
    done = flexshop.run("solve", shop, ranks=ranks, status=2)
    (message,) = own_messages(done)
    assert f"{shop}:3:" in message
    assert not done.stdout


def test_a_bad_flag_gives_one_message_under_mpirun(flexshop, shop):
    (message,) = own_messages(flexshop.run("solve", shop, "--fast", ranks=3, status=2))
    assert "--fast" in message


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--algorithm", "best"), "choose from: memetic"),
        (("--refiner", "tabu,magic"), "choose from: tabu"),
        (("--topology", "star"), "ring, random, complete, none"),
        (("--replacement", "oldest"), "similar, worst, random"),
        (("--set", "size=3"), "population, "),
        (("--set", "population=2.5"), "population must be a whole number from"),
        (("--set", "population=many"), "population must be a whole number from"),
        (("--set", "population"), "NAME=VALUE"),
        (("--time-limit", "0"), "positive"),
        (("--time-limit", "nan"), "must be a number"),
        (("--generations", "0"), "whole number from 1"),
        (("--seed", "-1"), "whole number from 0"),
        (("--output", "missing/result.json"), "missing/result.json"),
        (("--gantt", "missing/chart.svg"), "missing/chart.svg"),
        (("--initial", "missing.json"), "missing.json"),
    ],
)
def test_bad_usage_is_refused_before_the_search(flexshop, shop, arguments, cause):
    done = flexshop.run("solve", shop, *arguments, status=2, cwd=shop.parent)
    assert cause in done.stderr
    assert "makespan" not in done.stderr


def test_quiet_prints_only_the_result(flexshop, shop):
    done = flexshop.run("solve", "-", "--generations", 1, *BRIEF, "-q", input=shop.read_text())
    assert done.stdout.startswith("makespan")
    assert not done.stderr


def test_a_failing_rank_ends_the_job_with_one_message(flexshop, shop):
    flexshop.program = flexshop.program.parent / "tests/troubled_rank"
    done = flexshop.run("fails", shop, ranks=3, status=1)
    assert own_messages(done) == ["flexshop: rank 1: this rank has failed"]


def test_a_stalled_rank_holds_nobody_up_and_is_not_flooded(flexshop, shop):
    flexshop.program = flexshop.program.parent / "tests/troubled_rank"
    generations, sent = map(int, flexshop.run("stalls", shop, ranks=2).stdout.split())
    assert generations > 10
    assert 1 <= sent <= 3
