"""What results/ claims, and the scripts that fill it."""

import csv
import json
import shutil
import subprocess
import sys

import pytest
from conftest import ROOT

RECORDS = sorted((ROOT / "results/records").glob("*.json"))
STUDIES = sorted(path.parent for path in (ROOT / "results").rglob("experiment.json"))


def script(flexshop, name, *arguments, status=0):
    environment = {**flexshop.environment, "FLEXSHOP_PROGRAM": str(flexshop.program)}
    command = [ROOT / "scripts" / name, *map(str, arguments)]
    done = subprocess.run(command, env=environment, capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stdout + done.stderr
    return done


def rows_of(path):
    with path.open() as file:
        return list(csv.DictReader(file))


@pytest.mark.release_only
def test_each_record_is_valid_and_beats_the_best_known(shared):
    upper = {row["instance"]: row["upper"] for row in rows_of(shared / "benchmarks/bounds.csv")}
    assert RECORDS
    for record in RECORDS:
        result = json.loads(record.read_text())
        name = result["known"]["name"]
        instance = shared / "benchmarks" / f"{name}.fjs"
        check = [sys.executable, shared / "tools/check_schedule.py", instance, record]
        assert int(subprocess.check_output(check)) == result["makespan"] < int(upper[name])


@pytest.mark.release_only
def test_each_study_opens_and_gives_its_summary(flexshop, tmp_path):
    assert STUDIES
    for study in STUDIES:
        copy = tmp_path / study.name
        copy.mkdir()
        for name in ("experiment.json", "environment.json", "journal.txt"):
            shutil.copy(study / name, copy)
        flexshop.run("report", copy)
        columns = "instance", "algorithm", "runs", "best", "mean", "worst"
        rebuilt, kept = (
            [[row[column] for column in columns] for row in rows_of(folder / "summary.csv")]
            for folder in (copy, study)
        )
        assert kept and rebuilt == kept


@pytest.mark.release_only
def test_only_a_valid_schedule_becomes_a_record(flexshop, shared, tmp_path):
    record, out = RECORDS[0], tmp_path / "records"
    folders = "--instances", shared / "benchmarks", "--out", out
    script(flexshop, "keep-records", record, *folders)
    assert record.name in (out / "README.md").read_text()

    claim = json.loads(record.read_text())
    claim["makespan"] -= 1
    (tmp_path / "claim.json").write_text(json.dumps(claim))
    refused = script(flexshop, "keep-records", tmp_path / "claim.json", *folders, status=1)
    assert "not a valid schedule" in refused.stderr
    assert (out / record.name).read_bytes() == record.read_bytes()


@pytest.mark.release_only
def test_the_benchmark_gives_gaps_by_suite(flexshop, shared, tmp_path):
    instances = shared / "benchmarks/kacem/4x5.fjs", ROOT / "examples/bicycles.csv"
    limits = "--seconds", 0.2, "--ranks", 1
    done = script(flexshop, "benchmark", *instances, *limits, "--out", tmp_path / "study")
    assert "| kacem | 1 | 0.000 | 0 | 1 | 0 |" in done.stdout
    assert "bicycles: mean makespan" in done.stdout
