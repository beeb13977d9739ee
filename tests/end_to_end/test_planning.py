"""A planner's way from a workbook with constraints to plans and charts."""

import csv
import json
import re
import shlex
import subprocess
import sys
from datetime import datetime, timedelta
from pathlib import Path
from xml.etree import ElementTree

import pytest
from browser import browser_fixture  # noqa: F401

ROOT = Path(__file__).resolve().parents[2]
EXAMPLE = ROOT / "examples" / "sheet-metal.xlsx"
SVG = "{http://www.w3.org/2000/svg}"
BRIEFLY = ["--time-limit", 0.5]

# Its one sensible plan: A runs from 06:00 to 15:00 around the downtime, and B's setup of two hours
# passes the night, so that B runs from 07:00 to 08:00 and is late.
SHOP = {
    "format": "flexshop-shop",
    "format_version": 1,
    "objective": "tardiness",
    "start": "2026-03-02 06:00",
    "time_unit": "hours",
    "shifts": [{"days": "daily", "from": "06:00", "to": "16:00"}],
    "machines": [
        {"name": "Saw", "unavailable": [[2, 3]], "setups": {"<red>": {"blue": 2}}},
    ],
    "jobs": [
        {
            "name": "A",
            "due": 9,
            "operations": [
                {"name": "c", "options": {"Saw": 8}, "family": "<red>", "pausable": True}
            ],
        },
        {
            "name": "<B>",
            "due": 20,
            "operations": [
                {"name": "c", "options": {"Saw": 1}, "family": "blue", "after": [["A", "c"]]}
            ],
        },
    ],
}


def fingerprint(flexshop, path):
    return json.loads(flexshop.run("info", path, "--json").stdout)["fingerprint"]


def chart_of_shop(flexshop, folder, ending):
    shop, chart = folder / "shop.json", folder / f"chart{ending}"
    shop.write_text(json.dumps(SHOP))
    flexshop.run("solve", shop, "--target", 6, "--gantt", chart)
    return chart


def schedule_sheet(path):
    openpyxl = pytest.importorskip("openpyxl")
    titles, *rows = openpyxl.load_workbook(path)["Schedule"].values
    return {(row[0], row[1]): dict(zip(titles, row, strict=True)) for row in rows}


def test_the_commands_of_the_manual_lead_through_a_breakdown(flexshop, tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    page = (ROOT / "docs" / "planning.md").read_text().replace("\\\n", " ")
    lines = "".join(re.findall(r"```sh\n(.*?)```", page, re.DOTALL)).splitlines()
    assert [line.split()[1] for line in lines] == ["info", "solve", "verify", "solve", "verify"]
    for line in lines:
        arguments = shlex.split(line)[1:]
        done = flexshop.run(*arguments, *(BRIEFLY if "solve" in arguments else []), cwd=tmp_path)
        assert "warning" not in done.stderr
    assert "W130" in (tmp_path / "new-plan.html").read_text()

    old, new = (schedule_sheet(tmp_path / name) for name in ("plan.xlsx", "new-plan.xlsx"))
    failure, repair = datetime(2026, 3, 4, 6), datetime(2026, 3, 4, 18)
    begun = {key for key, row in old.items() if row["Start"] < failure}
    assert 0 < len(begun) < len(old) < len(new)
    for key, row in new.items():
        if key in begun:
            assert all(row[title] == old[key][title] for title in ("Machine", "Start", "End"))
        else:
            assert row["Start"] >= (repair if row["Machine"] == "Laser" else failure)


def test_the_examples_are_what_their_script_writes(flexshop, tmp_path):
    pytest.importorskip("openpyxl")
    subprocess.run([sys.executable, EXAMPLE.with_name("make_sheet_metal.py"), tmp_path], check=True)
    for name in ("sheet-metal.xlsx", "sheet-metal-breakdown.xlsx"):
        assert fingerprint(flexshop, tmp_path / name) == fingerprint(
            flexshop, EXAMPLE.parent / name
        )


def test_the_example_survives_convert(flexshop, tmp_path):
    for name in ("shop.json", "shop.xlsx"):
        flexshop.run("convert", EXAMPLE, tmp_path / name)
        assert fingerprint(flexshop, tmp_path / name) == fingerprint(flexshop, EXAMPLE)
    refusal = flexshop.run("convert", EXAMPLE, tmp_path / "shop.csv", status=2).stderr
    assert "no place for setups, shifts" in refusal
    assert not (tmp_path / "shop.csv").exists()


def test_the_tiny_shops_survive_a_workbook(flexshop, shared, tmp_path):
    shops = sorted((shared / "shops" / "tiny").glob("*.json"))
    assert shops
    for shop in shops:
        flexshop.run("convert", shop, tmp_path / "shop.xlsx")
        assert fingerprint(flexshop, tmp_path / "shop.xlsx") == fingerprint(flexshop, shop)


def test_a_planners_dates_are_verified(flexshop, tmp_path):
    openpyxl = pytest.importorskip("openpyxl")
    shop, plan = tmp_path / "shop.json", tmp_path / "plan.xlsx"
    shop.write_text(json.dumps(SHOP))
    flexshop.run("solve", shop, "--target", 6, "--output", plan)
    for hours, status, verdict in [(2, 0, "valid: tardiness 8"), (-3, 1, "setup")]:
        workbook = openpyxl.load_workbook(plan)
        for cell in ("D3", "E3"):
            workbook["Schedule"][cell].value += timedelta(hours=hours)
        workbook.save(plan)
        assert verdict in flexshop.run("verify", shop, plan, status=status).stdout


def test_a_due_column_leaves_the_objective_and_the_csv_result_as_they_were(flexshop, tmp_path):
    shop, result = tmp_path / "shop.csv", tmp_path / "result.csv"
    shop.write_text("job,operation,machine,duration,due\nA,c,M,5,9\nB,c,M,1,1\n")
    done = flexshop.run("solve", shop, "--generations", 1, "--output", result)
    assert done.stdout.split()[:2] == ["makespan", "6"]
    assert "--objective tardiness" in done.stdout + done.stderr
    assert result.read_text().startswith("job,operation,machine,start,end\n")
    flexshop.run("solve", shop, "--objective", "tardiness", "--target", 0, "--output", result)
    with result.open() as file:
        assert [row["start"] for row in csv.DictReader(file)] == ["1", "0"]


def test_the_figure_puts_each_constraint_at_its_time(flexshop, tmp_path):
    root = ElementTree.parse(chart_of_shop(flexshop, tmp_path, ".svg")).getroot()
    ticks = {text.text: float(text.get("x")) for text in root.findall(f"*[@id='axis']/{SVG}text")}
    an_hour = (ticks["Tue 3 Mar"] - ticks["12:00"]) / 12

    def hours(x):
        return round(6 + (float(x) - ticks["12:00"]) / an_hour, 1)

    def spans(group):
        boxes = root.findall(f"*[@id='{group}']/{SVG}rect")
        return [
            (hours(box.get("x")), hours(float(box.get("x")) + float(box.get("width"))))
            for box in boxes
        ]

    assert spans("operations") == [(0, 2), (3, 9), (25, 26)]
    assert spans("setups") == [(9, 10), (24, 25)]
    assert spans("downtime") == [(2, 3)]
    assert spans("off-shift")[-1] == (10, 24)
    assert spans("late") == [(25, 26)]
    assert spans("critical") == []
    assert len(root.find("*[@id='pauses']")) == 1
    dues = root.findall(f"*[@id='due']/{SVG}path[{SVG}title]")
    assert [(hours(due.get("d")[1:].split()[0]), due[0].text) for due in dues] == [
        (9, "Due 2026-03-02 15:00: A"),
        (20, "Due 2026-03-03 02:00: <B> (late)"),
    ]
    assert root.find(".//*[@id='late-jobs']").text == "Late: <B> by 6 h"


def test_the_page_explains_each_constraint(flexshop, browser, tmp_path):
    browser.open(chart_of_shop(flexshop, tmp_path, ".html"))

    def facts_at(hours, y="chart.middleOf(0)"):
        browser.hover(
            *browser.evaluate(f"""(() => {{
                const {{x, y}} = chart.canvas.getBoundingClientRect();
                return [x + chart.xOf({hours}), y + {y}];
            }})()""")
        )
        return browser.facts("#tooltip")

    assert browser.texts("#range") == ["2026-03-02 06:00 to 2026-03-03 08:00"]
    assert (facts_at(5)["Duration"], facts_at(5)["Paused"]) == ("8 h", "1 h")
    late = facts_at(25.5)
    assert (late["Setup"], late["Job late by"]) == ("2 h, from <red>", "6 h")
    assert facts_at(15) == {"From": "2026-03-02 16:00", "To": "2026-03-03 06:00"}
    assert facts_at(20, y=34) == {"<B>": "2026-03-03 02:00, late by 6 h"}
    assert browser.texts("#late td") == ["<B>", "2026-03-03 02:00", "2026-03-03 08:00", "6 h", "1"]
    assert "Critical path" not in browser.texts("button")
    assert browser.texts("#marks div")[:4] == ["Off shift", "Unavailable", "Setup", "Paused"]
