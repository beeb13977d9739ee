"""`info`, `convert` and `verify`, on our own examples and on public files in other dialects."""

import csv
import gzip
import json
import shutil
import zipfile
from pathlib import Path

import pytest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
WORKSHOP = EXAMPLES / "workshop.fjs"
BICYCLES = EXAMPLES / "bicycles.csv"


def info(flexshop, path, *arguments, **options):
    return json.loads(flexshop.run("info", path, "--json", *arguments, **options).stdout)


def test_info_describes_an_instance_from_standard_input(flexshop):
    text = "2 4\n2 2 1 3 2 4 1 2 2.5\n1 1 3 1\n"
    facts = info(flexshop, "-", input=text)
    assert len(facts.pop("fingerprint")) == 16
    assert facts == {
        "name": "stdin",
        "jobs": 2,
        "machines": 4,
        "machines_used": 3,
        "operations": 3,
        "options": 4,
        "options_per_operation": pytest.approx(4 / 3),
        "flexibility": pytest.approx(1 / 3),
        "objective": "makespan",
        "features": [],
        "start": None,
        "time_unit": None,
        "lower_bound": 5.5,
        "known": None,
    }
    assert "4 (3 used)" in flexshop.run("info", "-", input=text).stdout


def test_format_and_encoding_can_be_named(flexshop, tmp_path):
    assert "--format" in flexshop.run("info", "-", input="1 2\n1 1 2 5\n", status=2).stderr
    assert info(flexshop, "-", "--format", "orlib", input="1 2\n1 1 2 5\n")["operations"] == 2
    table = "job,operation,machine,duration\nWał,Toczenie,Łódź,4\n"
    path = tmp_path / "shop.csv"
    path.write_bytes(table.encode("cp1250"))
    assert "--encoding" in flexshop.run("info", path).stderr
    done = flexshop.run("convert", path, "-", "--to", "csv", "--encoding", "windows-1250")
    assert (done.stdout, done.stderr) == (table, "")


@pytest.mark.parametrize("source", [WORKSHOP, BICYCLES], ids=lambda path: path.name)
def test_converting_keeps_the_problem(flexshop, tmp_path, source):
    expected = info(flexshop, source)["fingerprint"]
    for name in ["a.json", "b.csv", "c.fjs"]:
        flexshop.run("convert", source, tmp_path / name)
        source = tmp_path / name
        assert info(flexshop, source)["fingerprint"] == expected
    assert json.loads((tmp_path / "a.json").read_text())["precedences"]


def test_convert_says_when_names_are_lost(flexshop):
    assert "names" in flexshop.run("convert", BICYCLES, "-").stderr
    assert flexshop.run("convert", WORKSHOP, "-", ranks=2).stdout == WORKSHOP.read_text()


def test_no_command_overwrites_its_instance(flexshop, tmp_path):
    path = Path(shutil.copy(BICYCLES, tmp_path))
    link = tmp_path / "link.csv"
    link.symlink_to(path)
    flexshop.run("convert", path, link, status=2)
    flexshop.run("solve", path, "--output", link, status=2)
    with path.open() as file:
        flexshop.run("convert", "-", path, stdin=file, status=2)
    with path.open() as file:
        flexshop.run("solve", "-", "--output", path, stdin=file, status=2)
    assert path.read_text() == BICYCLES.read_text()


def test_a_failed_conversion_keeps_the_old_output(flexshop, tmp_path):
    output = tmp_path / "out.json"
    output.write_text("old")
    assert "<stdin>:2:" in flexshop.run("convert", "-", output, input="1 1\n1 x", status=2).stderr
    assert output.read_text() == "old"
    assert ".fjs, .json or .csv" in flexshop.run("convert", WORKSHOP, "a.xml", status=2).stderr
    assert "directory" in flexshop.run("convert", WORKSHOP, tmp_path, status=2).stderr


def test_results_use_the_names_and_units_of_the_table(flexshop, tmp_path):
    output = tmp_path / "result.csv"
    flexshop.run("solve", BICYCLES, "--generations", 1, "--output", output)
    rows = {(row["job"], row["operation"]): row for row in csv.DictReader(output.open())}
    paint = rows["Road frame", "Paint"]
    assert paint["machine"] == "Paint booth"
    assert float(paint["end"]) - float(paint["start"]) == 2.5
    assert flexshop.run("verify", BICYCLES, output).stdout.startswith("valid")


def test_packed_files_serve_every_command(flexshop, tmp_path):
    shop, result = tmp_path / "shop.zip", tmp_path / "result.json"
    with zipfile.ZipFile(shop, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(WORKSHOP, "Übung/workshop.fjs")
    with shop.open("rb") as file:
        flexshop.run("solve", "-", "--generations", 1, "--output", result, stdin=file)
    packed = tmp_path / "result.json.gz"
    packed.write_bytes(gzip.compress(result.read_bytes()))
    assert flexshop.run("verify", shop, packed).stdout.startswith("valid")
    flexshop.run("solve", shop, "--generations", 1, "--initial", packed)
    assert flexshop.run("report", packed).stdout.strip() == str(tmp_path / "result.html")


def test_an_experiment_takes_packed_files_from_a_folder(flexshop, tmp_path):
    folder, out = tmp_path / "shops", tmp_path / "study"
    folder.mkdir()
    (folder / "a.fjs.gz").write_bytes(gzip.compress(WORKSHOP.read_bytes()))
    (folder / "run.log.gz").write_bytes(gzip.compress(b"no instance"))
    with zipfile.ZipFile(folder / "b.zip", "w") as archive:
        archive.writestr("other", "2 3\n0 3 2 4 -1 -1\n1 5 -1 -1\n")
    (folder / "c.txt").write_text("2\n3\n2 1\n3 4 0\n0 0 2\n0 7 0\n")
    limits = "--runs", 1, "--generations", 1
    done = flexshop.run("experiment", "--instances", folder, *limits, "--out", out)
    assert "left out" not in done.stderr
    with (out / "summary.csv").open() as file:
        assert [row["instance"] for row in csv.DictReader(file)] == ["a", "b", "c"]


@pytest.mark.release_only
def test_content_beyond_the_limit_is_refused_and_long_content_is_read(flexshop, tmp_path):
    path = tmp_path / "shop.fjs.gz"
    blanks = gzip.compress(b" " * 2**24)
    path.write_bytes(blanks * 9 + gzip.compress(WORKSHOP.read_bytes()))
    assert info(flexshop, path)["fingerprint"] == info(flexshop, WORKSHOP)["fingerprint"]
    path.write_bytes(blanks * 65)
    assert "more than the limit of 1 GiB" in flexshop.run("info", path, status=2).stderr


def row(job, machine, start, end):
    return {"job": job, "operation": 1, "machine": machine, "start": start, "end": end}


BEST = [row(2, 2, 0, 2), row(1, 1, 0, 3)]
SLOW = [row(1, 1, 0, 3), row(2, 1, 3, 5)]


@pytest.mark.parametrize(
    ("result", "status", "message"),
    [
        ({"makespan": 3, "schedule": BEST, "status": "optimal"}, 0, "valid: makespan 3"),
        ({"makespan": 5, "schedule": SLOW, "lower_bound": 2.9}, 0, "valid: makespan 5"),
        ({"makespan": 4, "schedule": SLOW}, 1, "claims a makespan of 4"),
        ({"makespan": 4.5, "schedule": SLOW}, 1, "claims a makespan of 4.5"),
        ({"makespan": 5, "schedule": SLOW, "status": "optimal"}, 1, "optimal"),
        ({"makespan": 5, "schedule": SLOW, "status": "optimal", "lower_bound": 5}, 1, "optimal"),
        ({"makespan": 3, "schedule": BEST, "lower_bound": 4}, 1, "lower bound of 4"),
        ({"makespan": 3, "schedule": [row(1, 1, 0, 3), row(2, 1, 1, 3)]}, 1, "overlap"),
        ({"makespan": 3, "schedule": BEST[1:]}, 1, "job 2 operation 1 is missing"),
        ({"makespan": 3, "schedule": BEST, "format_version": 2}, 2, "newer flexshop"),
        ({"makespan": 3}, 2, '"schedule" is missing'),
    ],
)
def test_verify_tells_valid_from_invalid_from_unreadable(
    flexshop, tmp_path, result, status, message
):
    instance = tmp_path / "shop.fjs"
    instance.write_text("2 2\n1 1 1 3\n1 2 1 2 2 2\n")
    done = flexshop.run("verify", instance, "-", input=json.dumps(result), status=status)
    assert message in (done.stderr if status == 2 else done.stdout)


@pytest.mark.release_only
def test_a_million_operations_are_within_the_limits(flexshop, tmp_path):
    source = tmp_path / "large.fjs"
    source.write_text("1000 2 1\n" + ("1000" + " 1 1 7 1 2 9" * 500 + "\n") * 1000)
    assert flexshop.run("convert", source, "-").stdout == source.read_text()


@pytest.mark.release_only
def test_a_very_large_result_records_the_limit_that_was_given(flexshop, tmp_path):
    source, output = tmp_path / "large.txt", tmp_path / "result.json"
    source.write_text("400 2\n" + ("0 7 1 9 " * 150 + "-1 -1\n") * 400)
    flexshop.run("solve", source, "--time-limit", 0.5, "--output", output)
    assert json.loads(output.read_text())["limits"]["seconds"] == 0.5
    assert flexshop.run("verify", source, output).stdout.startswith("valid")


@pytest.mark.parametrize(
    ("name", "known"),
    [
        ("mk01-zero-based.txt", "brandimarte/mk01"),
        ("mk11-long-mean.txt", "brandimarte/mk11"),
        ("ta01-taillard.txt", "ta/ta01"),
        ("mk06-ten-machines.txt", "brandimarte/mk06"),
        ("mk01-fjsplib.json", "brandimarte/mk01"),
        ("la31-vdata-original.fjs", "hurink-vdata/la31"),
        ("orb7-rdata-zero-duration.fjs", "hurink-rdata/orb7"),
        ("ft06-orlib.txt", "hurink-sdata/mt06"),
    ],
)
def test_public_dialects_are_recognised(flexshop, shared, name, known):
    assert info(flexshop, shared / "formats" / name)["known"]["name"] == known


def test_a_public_taillard_file_pairs_times_with_machines(flexshop, shared):
    lines = flexshop.run("convert", shared / "formats/ta01-taillard.txt", "-").stdout.splitlines()
    assert lines[0] == "15 15 1"
    assert lines[1].startswith("15 1 7 94 1 13 66 1 5 10 ")


def test_a_damaged_public_file_is_refused(flexshop, shared):
    refusal = flexshop.run("solve", shared / "formats" / "orb7-damaged.fjs", status=2)
    assert ":11: a number is left over" in refusal.stderr


@pytest.mark.parametrize(
    ("name", "feature"),
    [("setups-appended.fjs", "setups"), ("dafjs01-precedence-graph.txt", "a precedence graph")],
)
def test_public_files_keep_their_constraints(flexshop, shared, name, feature):
    assert feature in info(flexshop, shared / "formats" / name)["features"]


def test_a_result_of_a_known_instance_has_its_gap(flexshop, shared, tmp_path):
    instance = shared / "formats" / "mk01-zero-based.txt"
    output = tmp_path / "result.json"
    flexshop.run("solve", instance, "--generations", 1, "--output", output)
    result = json.loads(output.read_text())
    assert result["known"]["upper"] == 40
    assert result["gap"] == pytest.approx(100 * (result["makespan"] - 40) / 40)
    assert {row["machine"] for row in result["schedule"]} == set(range(6))
    assert "best known 40" in flexshop.run("verify", instance, output).stdout


@pytest.mark.release_only
def test_hard_and_large_public_shops_are_recognised(flexshop, shared):
    files = sorted((shared / "more-benchmarks").glob("*/*"))
    assert files
    for file in files:
        facts = info(flexshop, file)
        assert facts["known"]["name"].endswith("/" + file.stem.removesuffix("js"))
        assert facts["lower_bound"] <= facts["known"]["upper"]


@pytest.mark.parametrize(
    "name",
    [
        "job-id-column.txt",
        "jsplib.json",
        "long-mean.fjs",
        "machines-before-times.txt",
        "matrices.json",
        "matrix-with-zeros.txt",
        "precedences-job-labels.txt",
        "records.json",
        "same-machine-twice.fjs",
        "uneven-jobs.txt",
        "uneven-jobs-terminated.txt",
    ],
)
def test_other_forms_give_the_problem_that_they_mean(flexshop, shared, name):
    path = shared / "inputs" / name
    expected = info(flexshop, path.with_suffix(".expected.fjs"))
    assert info(flexshop, path)["fingerprint"] == expected["fingerprint"]
