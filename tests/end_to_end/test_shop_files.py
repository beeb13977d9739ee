"""Shops with constraints through every command: the shop file, its results, and replanning."""

import csv
import json
import re
import subprocess
import sys
from pathlib import Path

import jsonschema
import pytest
from experiment_support import read_rows

ROOT = Path(__file__).resolve().parents[2]
SCHEMA = json.loads((ROOT / "schema" / "shop.schema.json").read_text())
MANUAL = re.findall(r"```json\n(.*?)```", (ROOT / "docs" / "shops.md").read_text(), re.DOTALL)
SHAPE = ["--jobs", 6, "--machines", 3, "--operations", 24, "--flexibility", 0.6]
BRIEFLY = ["--generations", 1, "--time-limit", 2, "--quiet"]


def load(path):
    return json.loads(path.read_text())


def save(path, content):
    path.write_text(json.dumps(content))
    return path


def facts(flexshop, path, *arguments):
    return json.loads(flexshop.run("info", path, "--json", *arguments).stdout)


def solve(flexshop, shop, result, *arguments, **options):
    return flexshop.run("solve", shop, *BRIEFLY, "--output", result, *arguments, **options)


@pytest.fixture(name="shop")
def shop_fixture(flexshop, tmp_path):
    path = tmp_path / "shop.json"
    flexshop.run("generate", *SHAPE, "--all-features", "--output", path)
    return path


def test_the_schema_and_the_reader_agree(flexshop, shop, tmp_path):
    jsonschema.Draft202012Validator.check_schema(SCHEMA)
    for text in [*MANUAL, shop.read_text()]:
        jsonschema.validate(json.loads(text), SCHEMA)
        written = flexshop.run("convert", "-", "-", "--to", "json", input=text).stdout
        jsonschema.validate(json.loads(written), SCHEMA)
    for old, new in [
        ('"weight"', '"wieght"'),
        ('"Saw": 20', '"Saw": -20'),
        ("[[480, 960]]", "[480, 960]"),
        ('"pausable": true', '"pausable": 1'),
        ('"format_version": 1,', ""),
        ('"name": "Fork"', '"name": 7'),
    ]:
        wrong = json.loads(MANUAL[0].replace(old, new))
        assert not jsonschema.Draft202012Validator(SCHEMA).is_valid(wrong)
        flexshop.run("info", save(tmp_path / "wrong.json", wrong), status=2)


def test_each_flag_of_generate_adds_its_feature(flexshop, tmp_path):
    path = tmp_path / "shop.json"
    for flag, features in {
        "--setups": ["setups", "families"],
        "--releases": ["release dates"],
        "--due-dates": ["due dates"],
        "--weights": ["weights"],
        "--downtime": ["unavailable periods"],
        "--pauses": ["unavailable periods", "pausable operations"],
        "--assembly": ["a precedence graph"],
        "--waits": ["waits"],
    }.items():
        made = flexshop.run("generate", *SHAPE, flag, "--output", path)
        read = facts(flexshop, path)
        assert read["features"] == features
        assert read["fingerprint"] in made.stderr
    refusal = flexshop.run("convert", path, tmp_path / "shop.fjs", status=2)
    assert "no place for waits" in refusal.stderr
    assert not (tmp_path / "shop.fjs").exists()


def test_due_dates_alone_are_dropped_only_with_a_warning(flexshop, tmp_path):
    path = tmp_path / "shop.json"
    flexshop.run("generate", *SHAPE, "--due-dates", "--output", path)
    for plain in ("fjs", "fjsplib"):
        command = ["convert", path, "-", "--to", plain]
        assert "the objective tardiness" in flexshop.run(*command, status=2).stderr
        assert "due dates" in flexshop.run(*command, "--objective", "makespan").stderr


def test_a_plan_comes_back_in_dates_with_its_late_jobs(flexshop, tmp_path):
    content = json.loads(MANUAL[1])
    content["jobs"][0]["due"] = "2026-03-03"
    shop, result = save(tmp_path / "shop.json", content), tmp_path / "plan.json"
    summary = solve(flexshop, shop, result).stdout
    assert "tardiness    120\n" in summary
    assert "Frame: 120 minutes late, due 2026-03-04 00:00, ends 2026-03-04 02:00" in summary
    assert load(result)["late_jobs"][0]["late"] == 120
    assert load(result)["schedule"][1]["start_date"] == "2026-03-03 22:00"
    flexshop.run("report", result)

    summary = solve(flexshop, shop, tmp_path / "plan.csv", "--objective", "makespan").stdout
    assert "--objective tardiness" in summary
    assert read_rows(tmp_path / "plan.csv")[1]["end"] == "2026-03-04 02:00"
    assert "valid: tardiness 120" in flexshop.run("verify", shop, tmp_path / "plan.csv").stdout


def test_verify_judges_a_result_by_its_own_objective(flexshop, shop, tmp_path):
    result = tmp_path / "plan.json"
    solve(flexshop, shop, result, "--objective", "flow-time")
    content = load(result)
    verdict = flexshop.run("verify", shop, result)
    assert verdict.stdout.startswith(f"valid: flow-time {content['value']},")
    assert "the instance's objective is tardiness" in verdict.stdout
    assert verdict.stderr == ""
    solve(flexshop, shop, tmp_path / "next.json", "--initial", result)
    for lie, message in [({"value": 1}, "claims a value of 1"), ({"status": "optimal"}, "optimal")]:
        save(result, content | lie)
        assert message in flexshop.run("verify", shop, result, status=1).stdout


def test_a_target_counts_in_the_objective_with_its_weights(flexshop, shop, tmp_path):
    content = load(shop)
    content["jobs"][0]["weight"] = 0.25
    result = tmp_path / "plan.json"
    solve(flexshop, save(shop, content), result, "--objective", "flow-time", "--target", 99999.75)
    assert load(result)["stopped_by"] == "target"
    assert load(result)["limits"]["target"] == 99999.75


@pytest.mark.parametrize("ranks", [None, 2])
def test_replanning_keeps_the_past_of_a_shop_that_has_changed(flexshop, shop, tmp_path, ranks):
    old, new = tmp_path / "old.json", tmp_path / "new.json"
    solve(flexshop, shop, old)
    rows = load(old)["schedule"]
    running = sorted(rows, key=lambda row: row["start"])[len(rows) // 2]
    now = running["start"] + 1
    content = load(shop)
    rush = {"name": "Rush", "due": 0, "operations": [{"name": "Cut", "options": {"1": 5}}]}
    content["jobs"].insert(0, rush)
    machine = next(each for each in content["machines"] if each["name"] == running["machine"])
    machine["unavailable"].append([running["end"], running["end"] + 50])
    save(shop, content)

    assert "--freeze-before" in solve(flexshop, shop, new, "--initial", old, status=2).stderr
    freeze = ["--initial", old, "--freeze-before", now]
    solve(flexshop, shop, new, *freeze, ranks=ranks)
    past = [row for row in load(new)["schedule"] if row["start"] < now]
    assert past == [row for row in rows if row["start"] < now]
    for flags in ([], freeze):
        verdict = flexshop.run("verify", shop, new, *flags)
        assert f"given what began before {now}" in verdict.stdout
        assert verdict.stderr == ""

    machine["unavailable"].append([running["start"], now])
    refusal = solve(flexshop, save(shop, content), new, *freeze, status=2).stderr
    assert f"job {running['job']} operation {running['operation']} had begun" in refusal


def test_an_experiment_compares_values_and_resumes(flexshop, shop, tmp_path):
    content = load(shop)
    content["jobs"][0]["weight"] = 0.25
    save(shop, content)
    plan, out = tmp_path / "plan.toml", tmp_path / "out"
    plan.write_text('instances = ["shop.json"]\nobjective = "flow-time"\n')
    flexshop.run("experiment", plan, *BRIEFLY, "--runs", 1, "--out", out)
    flexshop.run("experiment", out / "plan.toml", "--runs", 2, "--out", out, ranks=2)
    runs, [cell] = read_rows(out / "runs.csv"), read_rows(out / "summary.csv")
    [best] = [load(path) for path in (out / "best").iterdir()]
    assert (cell["objective"], cell["runs"]) == ("flow-time", "2")
    assert float(cell["best"]) == min(float(run["value"]) for run in runs) == best["value"]
    assert (best["value"], best["makespan"]) in [
        (float(run["value"]), float(run["makespan"])) for run in runs
    ]
    assert list((out / "charts").glob("*.html"))

    other = ["experiment", plan, *BRIEFLY, "--out", out]
    refusal = flexshop.run(*other, "--objective", "tardiness", status=2)
    assert "the objective was flow-time" in refusal.stderr
    assert "plain shops only" in flexshop.run(*other, "--algorithms", "sa", status=2).stderr


def test_a_known_instance_is_not_known_under_another_objective(flexshop, shared):
    path = shared / "formats" / "mk01-zero-based.txt"
    assert facts(flexshop, path)["known"] is not None
    assert facts(flexshop, path, "--objective", "flow-time")["known"] is None


def test_reference_shops_survive_convert_and_fit_the_schema(flexshop, shared, tmp_path):
    copy = tmp_path / "copy.json"
    folder = shared / "shops"
    patterns = "tiny/*", "assembly/*01.txt", "setups/*12.fjs", "generated/*-72.json"
    paths = [path for pattern in patterns for path in folder.glob(pattern)]
    assert paths
    for path in paths:
        flexshop.run("convert", path, copy)
        for valid in [copy, path] if path.suffix == ".json" else [copy]:
            jsonschema.validate(load(valid), SCHEMA)
        assert facts(flexshop, copy)["fingerprint"] == facts(flexshop, path)["fingerprint"]


def test_an_independent_checker_accepts_results_as_written(flexshop, shared, shop, tmp_path):
    with (shared / "shops" / "known.csv").open() as file:
        tiny = [row["file"] for row in csv.DictReader(file) if row["file"].startswith("tiny/")]
    result = tmp_path / "plan.json"
    for path in [shop, *(shared / "shops" / name for name in tiny)]:
        solve(flexshop, path, result)
        command = [sys.executable, shared / "tools" / "check_shop.py", path, result]
        checked = subprocess.run(command, capture_output=True, text=True, check=True)
        assert float(checked.stdout) == load(result)["value"]
