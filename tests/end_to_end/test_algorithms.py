"""The five published algorithms, run as a user would, alone and under mpirun."""

import json
import random
import re
from pathlib import Path

import pytest

ALGORITHMS = ["glnsa", "ga-rrhc", "mscga", "hss", "sa"]
REFINERS = ["tabu", "nopt1", "rrhc", "sa", "none"]
SMALL = {
    "glnsa": ["population=8"],
    "ga-rrhc": ["population=8"],
    "mscga": ["sequence_population=20", "machine_population=10", "refined=5"],
    "hss": ["population=10"],
    "sa": ["samples=300", "refine_interval=2"],
}


def write_shop(path, jobs, operations=8):
    """A shop whose optimum lies well above its lower bound, so that no run ends early."""
    draw = random.Random(jobs)
    lines = [f"{jobs} {min(jobs, 7)} 2"]
    for _ in range(jobs):
        words = [operations]
        for _ in range(operations):
            words.append(2)
            for machine in draw.sample(range(1, min(jobs, 7) + 1), 2):
                words += [machine, draw.randint(100, 999)]
        lines.append(" ".join(map(str, words)))
    path.write_text("\n".join(lines) + "\n")
    return path


@pytest.fixture(name="solve")
def solve_fixture(flexshop, tmp_path):
    def solve(algorithm, *arguments, ranks=None, jobs=9):
        shop = write_shop(tmp_path / "shop.fjs", jobs)
        output = tmp_path / "result.json"
        small = [f"--set={setting}" for setting in SMALL[algorithm]]
        flexshop.run(
            *["solve", shop, "--algorithm", algorithm, "--output", output, *small, *arguments],
            ranks=ranks,
        )
        return json.loads(output.read_text())

    return solve


def quality(result):
    return result["makespan"], sum(entry["end"] - entry["start"] for entry in result["schedule"])


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_ranks_share_out_all_refiners_and_repeat_exactly(solve, algorithm):
    arguments = ["--refiner", ",".join(REFINERS), "--set=tabu.patience=20", "--deterministic"]
    arguments += ["--generations=8", "--migration-interval=2"]
    first, second = (solve(algorithm, *arguments, ranks=5) for _ in range(2))
    assert first["schedule"] == second["schedule"]
    reports = first["rank_reports"]
    assert [report["refiner"] for report in reports] == REFINERS
    assert [report["iterations"] > 0 for report in reports] == [True] * 4 + [False]
    assert [report["generations"] for report in reports] == [8] * 5
    migrated = sum(report["migrants_accepted"] for report in reports) > 0
    assert migrated == (algorithm != "mscga")


@pytest.mark.parametrize("algorithm", ALGORITHMS)
def test_a_time_limit_outlasts_the_papers_stopping_rule(solve, algorithm):
    brief = {"hss": "population_updates=1", "sa": "cooling=0.5"}.get(algorithm, "generations=2")
    result = solve(algorithm, "--time-limit=0.7", "--set", brief, ranks=2)
    assert result["stopped_by"] == "time_limit"
    assert result["seconds"] >= 0.7


@pytest.mark.parametrize(
    ("jobs", "ranks", "refiner"), [(9, 2, "none"), (9, 3, "nopt1"), (9, 2, "tabu"), (3, 6, "none")]
)
def test_mscga_is_the_same_search_on_any_number_of_ranks(solve, jobs, ranks, refiner):
    # Six generations are a run, so the swarms also go on or start afresh on the way.
    arguments = ["--generations=15", "--set=generations=6", "--refiner", refiner]
    arguments += ["--set=tabu.patience=5"] if refiner == "tabu" else []
    alone = solve("mscga", *arguments, jobs=jobs)
    spread = solve("mscga", *arguments, jobs=jobs, ranks=ranks)
    assert quality(spread) == quality(alone)
    most = max(report["evaluations"] for report in spread["rank_reports"])
    assert most < alone["rank_reports"][0]["evaluations"]


def test_mscga_ranks_end_together_by_its_rule_or_at_a_target(solve):
    ended = solve("mscga", "--set=generations=12", ranks=3)
    assert ended["stopped_by"] == "converged"
    reached = solve("mscga", "--target", ended["makespan"], ranks=3)
    assert reached["stopped_by"] == "target"


def test_mscga_ranks_all_build_on_an_initial_result(solve, tmp_path):
    initial = tmp_path / "initial.json"
    initial.write_text(json.dumps(solve("glnsa", "--generations=3")))
    arguments = ["--initial", initial, "--generations=10"]
    spread = solve("mscga", *arguments, ranks=2)
    assert spread["makespan"] < json.loads(initial.read_text())["makespan"]
    assert quality(spread) == quality(solve("mscga", *arguments))


def test_a_wrong_parameter_is_refused_with_the_valid_ones(flexshop, tmp_path):
    command = ["solve", write_shop(tmp_path / "shop.fjs", 3), "--algorithm=glnsa"]
    assert "nopt1.tenure" in flexshop.run(*command, "--set=cooling=0.5", status=2).stderr
    assert "from 0 to 1" in flexshop.run(*command, "--set=mutation=2", status=2).stderr


def test_the_manual_has_every_parameter_with_its_default(flexshop, tmp_path):
    manual = (Path(__file__).parents[2] / "docs" / "algorithms.md").read_text()
    sections = {part.split("\n", 1)[0]: part for part in manual.split("\n## ")}
    shop = write_shop(tmp_path / "shop.fjs", 3)
    output = tmp_path / "result.json"
    for algorithm in ALGORITHMS:
        flexshop.run(
            *["solve", shop, "--algorithm", algorithm, "--refiner=nopt1,rrhc,sa"],
            *["--target=99999", "--output", output],
        )
        text = sections[algorithm] + sections["Refiners"]
        listed = re.findall(r"^\| `([\w.]+)` \| ([\d.]+) \|", text, re.MULTILINE)
        defaults = json.loads(output.read_text())["parameters"]
        assert {name: float(value) for name, value in listed} == defaults
