"""An experiment's report.html in a real browser, checked against its runs.csv."""

import csv
import json
import shutil
import statistics
from xml.etree import ElementTree

import pytest
from browser import browser_fixture  # noqa: F401
from conftest import Flexshop
from test_charts import write_random_instance

# Some differ only in what a file name or a URL cannot hold.
NAMES = ["<img src=x onerror=alert(1)>", "=a&b 5%_#?", "=A&b 5%_#!", "shop10", "shop9", "旋盤"]
ALGORITHMS = ["memetic", "mscga"]
RUNS = 5


@pytest.fixture(name="study", scope="module")
def study_fixture(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    instances = [
        write_random_instance(folder / f"{name}.fjs", 6 + seed, 5, 4, seed)
        for seed, name in enumerate(NAMES)
    ]
    arguments = ["--algorithms", ",".join(ALGORITHMS), "--runs", RUNS, "--generations", 1]
    arguments += ["--refiner", "none", "--out", folder / "out"]
    Flexshop().run("experiment", "--instances", *instances, *arguments)
    return folder / "out"


def makespans_of(study, instance, algorithm):
    with (study / "runs.csv").open(newline="", encoding="utf-8") as file:
        return [
            int(row["makespan"])
            for row in csv.DictReader(file)
            if (row["instance"].removeprefix("'"), row["algorithm"]) == (instance, algorithm)
        ]


def column(browser, table, heading):
    index = browser.texts(f"{table} th").index(heading)
    return [row[index] for row in browser.rows(table)]


def test_the_page_is_one_file_and_names_stay_text(browser, study):
    browser.open(study / "report.html")
    assert [url for url in browser.requests if url.startswith("file:")] == browser.requests[:1]
    assert sorted(browser.texts("option")) == sorted(NAMES)
    assert set(column(browser, "#summary", "Instance")) == set(NAMES)
    assert browser.texts("img, .warning") == []
    assert {"ranks", "friedman", "wilcoxon"} < set(browser.each("section", "node.id"))
    assert "NaN" not in browser.each("main", "node.innerHTML")[0]


def test_tables_sort_filter_and_turn_pages(browser, study):
    browser.open(study / "report.html")
    for descending in (False, True):
        browser.click_on("#summary th", "Best")
        values = [int(text) for text in column(browser, "#summary", "Best")]
        assert values == sorted(values, reverse=descending)
        assert values[0] != values[-1]
    browser.click_on("#summary th", "Instance")
    names = column(browser, "#summary", "Instance")
    assert names.index("shop9") < names.index("shop10")

    assert len(browser.rows("#runs")) == 50
    browser.click_on("#runs .toolbar button", "Next")
    assert len(browser.rows("#runs")) == len(NAMES) * len(ALGORITHMS) * RUNS - 50
    browser.type_into("#runs input", "MSCGA shop9")
    makespans = [int(text) for text in column(browser, "#runs", "Makespan")]
    assert makespans == makespans_of(study, "shop9", "mscga")


def test_boxes_and_curves_show_the_runs(browser, study):
    browser.open(study / "report.html")
    browser.click_on("#instances button", "Next")
    makespans = makespans_of(study, browser.texts("option")[1], ALGORITHMS[0])
    browser.hover(*browser.centre("#instances .box"))
    shown = [float(text) for text in browser.facts("#tooltip").values()]
    quartiles = statistics.quantiles(makespans, method="inclusive")
    assert shown == [RUNS, min(makespans), *quartiles, max(makespans)]

    browser.click_on("#instances .key", ALGORITHMS[0])
    assert browser.evaluate("data.instances[1].samples[0].curve.at(-1)[1]") == quartiles[1]
    assert browser.each("#instances .series", "node.getAttribute('opacity') < 1") == [False, True]
    assert len(browser.texts("#gaps .box")) == len(browser.texts("#gaps .series")) == 2


def test_rank_bars_join_only_what_no_test_tells_apart(browser, study):
    browser.open(study / "report.html")
    assert sorted(browser.texts("#ranks svg text")[-2:]) == sorted(
        column(browser, "#ranks", "Mean rank")
    )
    groups = "undistinguishedGroups([3, 0, 1, 2], {})"
    assert browser.evaluate(groups.format([])) == []
    assert browser.evaluate(groups.format([[0, 3], [0, 1], [0, 2], [1, 2]])) == [[0, 1], [1, 3]]
    assert browser.evaluate(groups.format([[0, 1], [1, 2], [2, 3]])) == [[1, 2], [2, 3]]
    (p,) = column(browser, "#wilcoxon", "p (Holm)")
    assert len(browser.texts("#ranks .group")) == (float(p) >= 0.05)


def test_a_plot_is_saved_as_svg(browser, study, tmp_path):
    browser.open(study / "report.html")
    browser.call("Page.setDownloadBehavior", behavior="allow", downloadPath=str(tmp_path))
    browser.click_on("#instances button", "Save SVG")
    browser.wait_until((tmp_path / "Makespans.svg").exists)
    assert set(ALGORITHMS) < set(ElementTree.parse(tmp_path / "Makespans.svg").getroot().itertext())


def test_each_best_makespan_links_to_its_own_chart(browser, study):
    browser.open(study / "report.html")
    links = browser.each("#summary td a", "node.getAttribute('href')")
    assert len({link.lower() for link in links}) == len(NAMES) * len(ALGORITHMS)
    rows = zip(
        *(column(browser, "#summary", name) for name in ("Instance", "Algorithm")),
        links,
        strict=True,
    )
    for instance, algorithm, link in list(rows)[::5]:
        browser.open(study / "report.html")
        browser.follow(f"#summary a[href={json.dumps(link)}]")
        assert browser.texts("h1") == [f"{instance} by {algorithm}"]
        best = min(makespans_of(study, instance, algorithm))
        assert browser.facts(".figures")["Makespan"].split()[0] == str(best)


@pytest.mark.parametrize("runs", [0, 1, 17])
def test_an_unfinished_folder_says_so(flexshop, browser, study, tmp_path, runs):
    folder = shutil.copytree(study, tmp_path / "copy")
    journal = folder / "journal.txt"
    journal.write_text("".join(journal.read_text().splitlines(keepends=True)[:runs]))
    flexshop.run("report", folder)
    browser.open(folder / "report.html")
    assert (f"{runs} of its 60 runs" if runs else "No run") in browser.texts(".warning")[0]
    assert len(browser.rows("#runs")) == runs
    assert "NaN" not in browser.each("main", "node.innerHTML")[0]


def test_a_damaged_schedule_costs_only_its_chart(flexshop, browser, study, tmp_path):
    folder = shutil.copytree(study, tmp_path / "copy")
    damaged = min((folder / "best").rglob("*.json"))
    damaged.write_text(damaged.read_text()[:500])
    flexshop.run("report", folder)
    browser.open(folder / "report.html")
    assert damaged.name in browser.texts(".warning")[0]
    assert len(browser.texts("#summary td a")) == len(NAMES) * len(ALGORITHMS) - 1
