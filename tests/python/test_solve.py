"""Searches and their results."""

import inspect
import json
import pickle
import re
from xml.etree import ElementTree

import pytest
from conftest import BICYCLES, PROGRAM, WORKSHOP, run, write_job_shop

import flexshop
from flexshop import InputError


def without_times(content):
    if isinstance(content, list):
        return [without_times(item) for item in content]
    if isinstance(content, dict):
        varying = ("seconds", "seconds_to_best", "version")
        return {key: without_times(item) for key, item in content.items() if key not in varying}
    return content


def program_result(path, folder, *flags):
    run(PROGRAM, "solve", path, "--output", folder / "program.json", *flags)
    return json.loads((folder / "program.json").read_text())


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, ""),
        ({"prove": "off"}, "--prove off"),
        ({"seed": 2**64 - 1, "target": 1300}, f"--seed {2**64 - 1} --target 1300"),
        (
            {"algorithm": "glnsa", "refiner": "tabu", "set": {"population": 4}},
            "--algorithm glnsa --refiner tabu --set population=4",
        ),
    ],
)
def test_the_result_is_the_programs(hard_path, tmp_path, options, flags):
    ours = flexshop.solve(hard_path, generations=2, callback=lambda _: None, **options)
    theirs = program_result(hard_path, tmp_path, "--generations=2", *flags.split())
    assert without_times(ours.to_dict()) == without_times(theirs)
    for name in (
        "makespan",
        "value",
        "lower_bound",
        "status",
        "stopped_by",
        "objective",
        "bound_by",
    ):
        assert getattr(ours, name) == theirs[name]
    assert [row._asdict() for row in ours.schedule] == theirs["schedule"]


def test_islands_are_the_programs(hard_path, tmp_path):
    options = {"threads": 2, "generations": 2, "topology": "complete", "migrants": 2}
    options |= {"migration_interval": 1, "replacement": "worst"}
    flags = [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
    ours = flexshop.solve(hard_path, deterministic=True, refiner=["tabu", "none"], **options)
    theirs = program_result(hard_path, tmp_path, "--deterministic", "--refiner=tabu,none", *flags)
    for key in ("schedule", "migration", "refiners", "ranks"):
        assert ours.to_dict()[key] == theirs[key]


def test_a_replanned_shop_is_the_programs(rich_path, tmp_path):
    shop = flexshop.read(rich_path)
    plan = flexshop.solve(shop, generations=1)
    plan.write(tmp_path / "plan.json")
    ours = flexshop.solve(
        shop, generations=1, objective="flow-time", initial=plan, freeze_before=90.5
    )
    flags = ["--generations=1", "--objective=flow-time", "--freeze-before=90.5"]
    theirs = program_result(rich_path, tmp_path, "--initial", tmp_path / "plan.json", *flags)
    assert without_times(ours.to_dict()) == without_times(theirs)
    assert flexshop.verify(ours.shop, ours, initial=plan, freeze_before=90.5)
    assert pickle.loads(pickle.dumps(ours)).to_dict() == ours.to_dict()


def test_only_the_default_algorithm_names_a_strategy(hard):
    result = flexshop.solve(hard, generations=1)
    assert result.strategy == result.to_dict()["strategy"]
    assert pickle.loads(pickle.dumps(result)).strategy == result.strategy
    assert flexshop.solve(hard, generations=1, algorithm="glnsa", refiner="none").strategy is None


def test_every_flag_is_a_keyword():
    help_text = run(PROGRAM, "solve", "--help").stdout.partition("Algorithms, with")[0]
    flags = set(re.findall(r"^ +(?:-\w, ?)?--([a-z-]+)", help_text, re.MULTILINE))
    solve, read = (set(inspect.signature(f).parameters) for f in (flexshop.solve, flexshop.read))
    left = {flag.replace("-", "_") for flag in flags} - solve - read
    assert left == {"help", "output", "gantt", "quiet"}
    assert set(flexshop.SolveOptions.__annotations__) == solve - {"shop"}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"algorithm": "best"}, "memetic"),
        ({"time_limit": -1}, "positive"),
        ({"time_limit": float("nan")}, "must be a number"),
        ({"generations": 2.5}, "whole number"),
        ({"seed": -1}, "seed"),
        ({"threads": 0}, "threads"),
        ({"prove": "always"}, "auto, off or only"),
        ({"prove": "off", "proof": "a.proof"}, "needs the prover"),
        ({"set": {"populace": 3}}, "populace"),
        ({"objective": "cost"}, "flow-time"),
        ({"freeze_before": 3}, "needs initial"),
        ({"initial": [(1, 1, 1, 0, 18)]}, "job 1 operation 2"),
        ({"initial": [(1, 1, 1)]}, "a row of a schedule"),
        ({"algorithm": "glnsa", "objective": "flow-time"}, "flow"),
    ],
)
def test_wrong_options_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        flexshop.solve(WORKSHOP, **options)


def test_a_start_in_any_form_is_never_lost(hard, tmp_path):
    good = flexshop.solve(hard, generations=2)
    weak = {"algorithm": "glnsa", "refiner": "none", "generations": 1}
    assert flexshop.solve(hard, **weak).makespan > good.makespan
    good.write(tmp_path / "good.xlsx")
    for initial in (good, good.to_dict(), good.schedule, good.to_pandas(), tmp_path / "good.xlsx"):
        assert flexshop.solve(hard, initial=initial, **weak).makespan <= good.makespan


def test_verify_names_the_fault():
    shop = flexshop.read(BICYCLES)
    result = flexshop.solve(shop, generations=1)
    verdict = flexshop.verify(shop, result.schedule)
    assert (bool(verdict), verdict.fault, verdict.result.value) == (True, None, result.value)

    first, second, *rest = result.schedule
    early = second._replace(start=first.start, end=first.start + second.end - second.start)
    for rows, fault in [
        ([first, early, *rest], "before job Road frame operation Cut tubes ends"),
        ([first, *rest], "Weld"),
        (result.to_dict() | {"makespan": 1}, "claims a makespan of 1"),
    ]:
        verdict = flexshop.verify(shop, rows)
        assert not verdict
        assert fault in verdict.fault


@pytest.mark.parametrize("ending", ["json", "csv", "xlsx"])
def test_results_are_written_and_read(tmp_path, ending):
    result = flexshop.solve(BICYCLES, generations=1)
    path = tmp_path / f"result.{ending}"
    result.write(path)
    run(PROGRAM, "verify", BICYCLES, path)
    assert flexshop.read_result(path, BICYCLES).schedule == result.schedule
    with pytest.raises(InputError, match="not in the instance"):
        flexshop.read_result(path, WORKSHOP)
    with pytest.raises(InputError, match="must end in"):
        result.write(tmp_path / "result.txt")


def test_a_result_is_pickled_whole(hard):
    result = flexshop.solve(hard, generations=1, time_limit=600, threads=2, seed=7)
    copy = pickle.loads(pickle.dumps(result))
    assert (copy.to_dict(), repr(copy)) == (result.to_dict(), repr(result))
    assert f"makespan {result.makespan}" in repr(result)


def test_a_searched_bound_is_kept_but_not_vouched_for(tmp_path):
    poor = flexshop.solve(WORKSHOP, algorithm="glnsa", refiner="none", generations=1)
    assert flexshop.verify(WORKSHOP, poor).bound_rechecked
    content = poor.to_dict() | {"lower_bound": poor.value, "bound_by": "search"}
    content["bounds"].append({"seconds": 0.5, "lower_bound": poor.value})
    verdict = flexshop.verify(WORKSHOP, content)
    assert (verdict.valid, verdict.bound_rechecked) == (True, False)
    assert "not rechecked" in repr(verdict)

    verdict.result.write(tmp_path / "result.json")
    read = flexshop.read_result(tmp_path / "result.json", WORKSHOP)
    for result in (verdict.result, read, pickle.loads(pickle.dumps(read))):
        assert (result.lower_bound, result.bound_by) == (poor.value, "search")
        assert result.bounds == (*poor.bounds, flexshop.BoundRise(0.5, poor.value))


def test_a_certificate_is_written_and_confirmed(tmp_path):
    shop, proof = write_job_shop(tmp_path / "shop.fjs", 8, seed=10), tmp_path / "shop.proof"
    seen = []
    result = flexshop.solve(shop, time_limit=250, proof=proof, callback=seen.append)
    assert (result.status, result.bound_by) == ("optimal", "search")
    assert result.bounds[0].lower_bound < seen[-1].lower_bound == result.certified_bound
    assert not flexshop.verify(shop, result).bound_rechecked
    verdict = flexshop.verify(shop, result, proof=proof)
    assert (verdict.bound_rechecked, verdict.certified_bound) == (True, result.value)

    proof.write_bytes(proof.read_bytes()[:-20])
    assert flexshop.verify(shop, result, proof=proof).fault.startswith(f"{proof}:")
    with pytest.raises(InputError, match="cannot read"):
        flexshop.verify(shop, result, proof=tmp_path / "missing.proof")


def test_a_certificate_needs_a_file_of_its_own(tmp_path):
    shop = tmp_path / "shop.fjs"
    shop.write_bytes(WORKSHOP.read_bytes())
    with pytest.raises(InputError, match="the input file"):
        flexshop.solve(shop, proof=shop)
    with pytest.raises(InputError, match="each shop needs its own"):
        flexshop.solve_many([shop, shop], proof=tmp_path / "a.proof")


def test_charts(tmp_path):
    result = flexshop.solve(BICYCLES, generations=1)
    assert "Welder 1" in "".join(ElementTree.fromstring(result._repr_svg_()).itertext())
    result.write_gantt(tmp_path / "chart.html")
    assert (tmp_path / "chart.html").read_text() == result.gantt_html()
