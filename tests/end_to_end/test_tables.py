"""Spreadsheets as people keep them, through every command."""

import csv
import json
import zipfile
from pathlib import Path

import pytest

BICYCLES = Path(__file__).resolve().parents[2] / "examples" / "bicycles.csv"

# The optimum of the problem that each file of the reference data means.
OPTIMA = {
    "alt-machine-column.csv": 6,
    "column-setup.csv": 17,
    "duration-clock.csv": 435,
    "duration-with-unit.csv": 435,
    "headers-chinese.csv": 9,
    "headers-german.csv": 9,
    "headers-proc-time.csv": 9,
    "headers-synonyms.csv": 9,
    "ineligible-dash.csv": 9,
    "machine-list-brackets.csv": 9,
    "machine-list.csv": 9,
    "merged-cells.csv": 9,
    "no-machine-dash.csv": 17,
    "no-operation-column.csv": 11,
    "order-is-step.csv": 6,
    "order-lines.csv": 8,
    "quantity.csv": 70,
    "row-per-job.csv": 11,
    "steps-op-no.csv": 9,
    "steps-op10.csv": 9,
    "totals-row-dashes.csv": 9,
    "unit-column.csv": 435,
    "wide-matrix.csv": 9,
    "workbook-long.xlsx": 9,
    "workbook-two-sheets.xlsx": 11,
    "workbook-wide-merged.xlsx": 9,
}


def facts(flexshop, path, *arguments):
    return json.loads(flexshop.run("info", path, "--json", *arguments).stdout)


def shortest(flexshop, path, target, *arguments):
    """The makespan of a search that ends at `target`."""
    limits = "--target", target, "--generations", 20
    return float(flexshop.run("solve", path, *limits, *arguments).stdout.split()[1])


@pytest.mark.parametrize(
    ("name", "arguments", "optimum"),
    [
        *((name, [], optimum) for name, optimum in OPTIMA.items()),
        ("several-instances.txt", ["--pick", "one"], 11),
        ("ineligible-zero.csv", ["--cannot", "0"], 9),
    ],
)
def test_each_kind_gives_the_problem_that_it_means(flexshop, shared, name, arguments, optimum):
    path = shared / "inputs" / name
    expected = facts(flexshop, path.with_suffix(".expected.fjs"))
    assert facts(flexshop, path, *arguments)["fingerprint"] == expected["fingerprint"]
    assert shortest(flexshop, path, optimum, *arguments) == optimum


def test_an_arrival_time_is_a_release_date(flexshop, shared):
    assert shortest(flexshop, shared / "inputs" / "column-arrival.csv", 15) == 6 + 9


def test_thirds_are_rounded(flexshop, shared):
    path = shared / "inputs" / "duration-formula.csv"
    assert shortest(flexshop, path, 3.00001) == pytest.approx(3, abs=1e-5)


@pytest.mark.parametrize(
    ("name", "status", "message"),
    [
        ("duration-formula.csv", 0, ':3: the duration "1.33333333333333" is rounded'),
        ("ineligible-zero.csv", 0, "--cannot 0. Likewise line 5, line 6"),
        ("machine-zero-padded.csv", 0, ':3: "M01" is read as another machine than "M1" in line 2'),
        ("same-step-twice.csv", 0, ':4: "Mill" of job "Bracket" returns'),
        ("several-instances.txt", 2, '--pick NAME: "one", "two"'),
        ("times-only.txt", 2, "flow shop or an open shop"),
    ],
)
def test_doubtful_kinds_are_warned_of_or_refused(flexshop, shared, name, status, message):
    assert message in flexshop.run("info", shared / "inputs" / name, status=status).stderr


def test_info_and_solve_say_what_was_understood(flexshop, tmp_path):
    path = tmp_path / "shop.csv"
    path.write_text("Auftrag;Vorgang;Linie;Dauer;Kunde\nA;Sägen;M1/M2;1:30;x\n")
    assert "--column machine=HEADING" in flexshop.run("info", path, status=2).stderr
    flag = "--column", "machine=Linie"
    shown = flexshop.run("info", path, *flag).stdout
    for part in ["row for each option", 'machine: "Linie"', '"Kunde"', "Sägen: 90 on M1 or 90 on"]:
        assert part in shown
    table = facts(flexshop, path, *flag)["table"]
    assert (table["unit"], table["ignored"]) == ("minutes", ['column "Kunde"'])
    assert {"role": "job", "heading": "Auftrag"} in table["columns"]
    assert flexshop.run("solve", path, *flag, ranks=2).stderr.count('machine="Linie"') == 1
    assert "read as" not in flexshop.run("solve", path, *flag, "--quiet").stderr


def test_a_template_leads_to_a_plan_that_every_command_reads(flexshop, tmp_path):
    shop, plan = tmp_path / "shop.xlsx", tmp_path / "plan.xlsx"
    flexshop.run("convert", BICYCLES, shop)
    assert facts(flexshop, shop)["fingerprint"] == facts(flexshop, BICYCLES)["fingerprint"]
    solved = flexshop.run("solve", shop, "--generations", 1, "--output", plan).stdout.split()[1]
    assert flexshop.run("verify", shop, plan).stdout.startswith(f"valid: makespan {solved},")
    assert shortest(flexshop, shop, solved, "--initial", plan) <= float(solved)
    assert "Road frame" in Path(flexshop.run("report", plan).stdout.strip()).read_text()
    with zipfile.ZipFile(plan) as archive:
        assert 'name="Paint booth"' in archive.read("xl/workbook.xml").decode()


def test_an_experiment_takes_every_instance_of_a_file_and_keeps_the_columns(flexshop, tmp_path):
    (tmp_path / "set.txt").write_text("instance a\n1 1\n1 1 1 4\ninstance b\n1 1\n1 1 1 5\n")
    (tmp_path / "shop.csv").write_text("Job,Line,Time\nA,M,6\n")
    plan, out = tmp_path / "plan.toml", tmp_path / "study"
    plan.write_text('instances = ["set.txt", "shop.csv"]\nruns = 1\ncolumn.machine = "Line"\n')

    def best(folder):
        with (folder / "summary.csv").open() as file:
            return {row["instance"]: row["best"] for row in csv.DictReader(file)}

    flexshop.run("experiment", plan, "--out", out)
    assert best(out) == {"set/a": "4", "set/b": "5", "shop": "6"}
    again = flexshop.run("experiment", out / "plan.toml", "--out", out, "--dry-run")
    assert "3 done, 0 to do" in again.stdout
    flexshop.run("experiment", plan, "--pick", "b", "--out", tmp_path / "picked")
    assert best(tmp_path / "picked") == {"set/b": "5", "shop": "6"}
