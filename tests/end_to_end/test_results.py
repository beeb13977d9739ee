"""What results/ claims, and the scripts that fill it."""

import csv
import gzip
import json
import shutil
import subprocess
import sys

import pytest
from conftest import ROOT

RECORDS = sorted((ROOT / "results/records").glob("*.json*"))
BEHNKE_RECORD = next(record for record in RECORDS if record.name.startswith("behnke"))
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


def content_of(record):
    return gzip.decompress(record.read_bytes()) if record.suffix == ".gz" else record.read_bytes()


def public_file(shared, name):
    classic = shared / "benchmarks" / f"{name}.fjs"
    stem = name.split("/")[1]
    others = (file for end in ("", "js") for file in shared.glob(f"more-*/*/{stem}{end}.*"))
    return classic if classic.exists() else next(others)


@pytest.mark.release_only
def test_each_record_is_valid_and_beats_the_best_known(flexshop, shared, tmp_path):
    tables = shared / "benchmarks/bounds.csv", shared / "more-benchmarks/bounds.csv"
    bounds = {row["fingerprint"]: row for table in tables for row in rows_of(table)}
    assert RECORDS
    for record in RECORDS:
        plain = tmp_path / "record.json"
        plain.write_bytes(content_of(record))
        result = json.loads(plain.read_text())
        known = bounds[result["instance"]["fingerprint"]]
        instance = public_file(shared, known["instance"])
        if instance.suffix != ".fjs":
            flexshop.run("convert", instance, tmp_path / "instance.fjs")
            instance = tmp_path / "instance.fjs"
        check = [sys.executable, shared / "tools/check_schedule.py", instance, plain]
        assert int(subprocess.check_output(check)) == result["makespan"] < int(known["upper"])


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
    record, out = BEHNKE_RECORD, tmp_path / "records"
    folders = "--instances", shared / "benchmarks", "--out", out
    script(flexshop, "keep-records", record, *folders)
    (kept,) = out.glob("*.json*")
    assert kept.name in (out / "README.md").read_text()

    claim = json.loads(content_of(record))
    claim["makespan"] -= 1
    (tmp_path / "claim.json").write_text(json.dumps(claim))
    refused = script(flexshop, "keep-records", tmp_path / "claim.json", *folders, status=1)
    assert "not a valid schedule" in refused.stderr
    assert content_of(kept) == content_of(record)


@pytest.mark.release_only
def test_a_bound_becomes_a_record_if_it_is_higher_and_its_certificate_holds(
    flexshop, shared, tmp_path
):
    records = sorted((ROOT / "results/records/bounds").glob("behnke*.json"))
    claim, out = json.loads(records[0].read_text()), tmp_path / "records"
    folders = "--instances", shared / "benchmarks", "--out", out
    file = tmp_path / "claim.json"
    file.write_text(json.dumps(claim | {"certified_bound": claim["lower_bound"]}))
    file.with_suffix(".proof").write_text("flexshop-proof 1\n")
    script(flexshop, "keep-records", file, *folders, status=1)
    assert not (out / "bounds").exists()

    file.write_text(json.dumps(claim | {"certified_bound": None}))
    script(flexshop, "keep-records", file, *folders)
    assert (
        f"(bounds/{records[0].name}) | {claim['lower_bound']} |" in (out / "README.md").read_text()
    )


@pytest.mark.release_only
def test_a_large_record_is_compressed_and_must_fit(flexshop, shared, tmp_path):
    padded = content_of(BEHNKE_RECORD) + b" " * 100_000
    results, out = tmp_path / "results", tmp_path / "records"
    results.mkdir()
    (results / "a-damaged.json").write_text("{")
    (results / "large.json.gz").write_bytes(gzip.compress(padded))
    folders = "--instances", shared / "benchmarks", "--out", out
    done = script(flexshop, "keep-records", results, *folders, "--megabytes", 0.001, status=1)
    assert "raise --megabytes" in done.stderr
    assert not list(out.glob("*.json*"))

    done = script(flexshop, "keep-records", results, *folders, status=1)
    assert "a-damaged.json is no JSON result" in done.stderr
    (kept,) = out.glob("*.json*")
    assert (kept.suffix, content_of(kept)) == (".gz", padded)
    page = (out / "README.md").read_text()
    assert f"({kept.name})" in page
    assert "| listed December 2026 |" in page


@pytest.mark.release_only
@pytest.mark.parametrize("name", ["measure/benchmark", "benchmark"])
def test_the_benchmark_gives_gaps_by_suite(flexshop, shared, tmp_path, name):
    instances = shared / "benchmarks/kacem/4x5.fjs", ROOT / "examples/bicycles.csv"
    limits = "--seconds", 0.2, "--ranks", 1
    done = script(flexshop, name, *instances, *limits, "--out", tmp_path / "study")
    assert "| kacem | 1 | 0.000 | 0 | 1 | 0 |" in done.stdout
    assert "bicycles: mean makespan" in done.stdout


@pytest.mark.release_only
@pytest.mark.parametrize(
    "name",
    ["compare-cp-sat", "island-speedup", "measure-experiment", "mscga-speedup", "plot-results"],
)
def test_a_script_keeps_its_first_name(flexshop, name):
    assert "usage:" in script(flexshop, name, "--help").stdout


@pytest.mark.release_only
def test_the_gaps_of_a_study_stand_beside_its_papers(flexshop):
    study = ROOT / "results/papers/hss"
    before = sorted(study.iterdir())
    assert (
        "| fattahi (20) | 30 | 0.09 | 0.07 | 0.32 |"
        in script(flexshop, "measure/gaps", study).stdout
    )
    assert sorted(study.iterdir()) == before
