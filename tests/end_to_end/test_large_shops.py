"""`flexshop solve` on shops so large that the ranks share one schedule."""

import json
import random
import signal
import subprocess
import sys

import pytest
from test_solve import wait_for

BRIEF = ("--set", "tabu.patience=20")


def write_shop(path, options):
    """50 jobs of 50 operations, whose optimum is well above the lower bound."""
    rng = random.Random(1)
    lines = ["50 50"]
    for _ in range(50):
        words = [50]
        for _ in range(50):
            words.append(options)
            for machine in rng.sample(range(1, 51), options):
                words += [machine, rng.randint(40, 60)]
        lines.append(" ".join(map(str, words)))
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.fixture(name="shop")
def shop_fixture(tmp_path):
    return write_shop(tmp_path / "shop.fjs", 2)


@pytest.fixture(name="solve")
def solve_fixture(flexshop, shop, tmp_path):
    def solve(*arguments, ranks=None):
        output = tmp_path / "result.json"
        flexshop.run("solve", shop, "--output", output, *BRIEF, *arguments, ranks=ranks)
        flexshop.run("verify", shop, output)
        return json.loads(output.read_text())

    return solve


def column(result, name):
    return [report[name] for report in result["rank_reports"]]


def test_ranks_divide_the_work_and_end_with_the_same_schedule(solve):
    alone = solve("--generations", 8)
    shared = solve("--generations", 8, ranks=3)
    all_moves = column(alone, "iterations")[0]
    assert all(0 < moves < 0.75 * all_moves for moves in column(shared, "iterations"))
    assert {each[-1]["makespan"] for each in column(shared, "improvements")} == {shared["makespan"]}
    assert column(shared, "migrants_sent") == [0, 0, 0]
    assert shared["makespan"] < 1.05 * alone["makespan"]


@pytest.mark.parametrize("ranks", [2, 8])
def test_a_shared_run_repeats_also_with_more_ranks_than_shares(solve, ranks):
    first, second = (solve("--generations", 8, ranks=ranks) for _ in range(2))
    assert first["schedule"] == second["schedule"]
    assert column(first, "generations") == [8] * ranks


@pytest.mark.parametrize("choice", [("--topology", "random"), ("--refiner", "tabu,none")])
def test_choosing_migration_or_refiners_gives_islands(solve, choice):
    result = solve(
        "--generations", 4, "--migration-interval", 1, "--deterministic", *choice, ranks=2
    )
    assert all(column(result, "migrants_sent"))


@pytest.mark.parametrize("seconds", [0.001, 1.5])
def test_the_clock_ends_a_shared_run_and_an_initial_result_is_never_lost(solve, tmp_path, seconds):
    earlier = solve("--generations", 8)["makespan"]
    result = solve("--initial", tmp_path / "result.json", "-t", seconds, ranks=3)
    assert result["makespan"] <= earlier
    assert result["stopped_by"] == "time_limit"


def test_a_target_ends_a_shared_run(solve):
    target = solve("--generations", 2)["makespan"]
    result = solve("--target", target, "--generations", 300, ranks=2)
    assert result["stopped_by"] == "target"


def test_a_signal_ends_a_shared_run(flexshop, shop, tmp_path):
    output = tmp_path / "result.json"
    with flexshop.start("solve", shop, "-t", 1000, "-o", output, ranks=3) as process:
        try:
            wait_for(output.exists)
            process.send_signal(signal.SIGUSR1)
            process.communicate(timeout=120)
        finally:
            process.terminate()
    assert process.returncode == 0
    assert json.loads(output.read_text())["stopped_by"] == "signal"
    flexshop.run("verify", shop, output)


@pytest.mark.release_only
def test_a_zipped_public_shop_beats_the_engines_ten_minutes(flexshop, shared, tmp_path):
    instance = shared / "more-benchmarks/large/tai_100_100_1.zip"
    plain, output = tmp_path / "shop.fjs", tmp_path / "result.json"
    flexshop.run("solve", instance, "--generations", 200, *BRIEF, "-o", output, ranks=2)
    flexshop.run("convert", instance, plain)
    checker = [sys.executable, shared / "tools/check_schedule.py", plain, output]
    assert int(subprocess.check_output(checker)) < 79283
