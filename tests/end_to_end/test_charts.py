"""Gantt charts, read as XML and used in a real browser."""

import csv
import json
import random
from xml.etree import ElementTree

import pytest
from browser import CONTROL, browser_fixture  # noqa: F401

SVG = "{http://www.w3.org/2000/svg}"
JOBS = ["</script><script>alert(1)", "<img src=x onerror=alert(2)>", "=A1&\"b\" 'c' 5%_\\", "Öl 旋"]
MACHINES = ["<!--<script>", "R&D &amp;", "{0} $& ]]>"]
STEPS = ["<b>cut</b>", "`${x}`"]


def write_random_instance(path, jobs, machines, length, seed=1):
    rng = random.Random(seed)
    lines = [f"{jobs} {machines}"]
    for _ in range(jobs):
        steps = [rng.sample(range(1, machines + 1), 2) for _ in range(length)]
        options = [f"2 {a} {rng.randint(5, 30)} {b} {rng.randint(5, 30)}" for a, b in steps]
        lines.append(f"{length} {' '.join(options)}")
    path.write_text("\n".join(lines) + "\n")
    return path


def write_named_instance(path):
    """Its names look like markup, and its durations have decimals."""
    with path.open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        table.writerow(["job", "operation", "machine", "duration"])
        for index, job in enumerate(JOBS):
            for step, name in enumerate(STEPS):
                table.writerow([job, name, MACHINES[(index + step) % 3], 1.25 + index / 2 + step])
    return path


def draw(flexshop, instance, ending, *arguments, ranks=None):
    """Solve, and give the chart's path and the result, its numbers as the file spells them."""
    chart, result = instance.with_name("chart" + ending), instance.with_name("result.json")
    arguments = arguments or ("--time-limit", 0.05)
    flexshop.run("solve", instance, *arguments, "--gantt", chart, "--output", result, ranks=ranks)
    return chart, json.loads(result.read_text(), parse_float=str, parse_int=str)


class Chart:
    """Points at times and machines of the page that the browser shows."""

    def __init__(self, browser, path):
        self.browser = browser
        browser.open(path)

    def view(self):
        return [float(time) for time in self.browser.texts("#range")[0].split(" to ")]

    def point(self, row):
        """The middle of a result row's bar, by the chart's own frame and the times it says."""
        left, right, y = self.browser.evaluate(f"""(() => {{
            const name = {json.dumps(row["machine"])};
            const labels = [name, "M" + name];
            const machine = data.machines.findIndex(({{label}}) => labels.includes(label));
            const {{x, y}} = chart.canvas.getBoundingClientRect();
            return [x + chart.left, x + chart.right, y + chart.middleOf(machine)];
        }})()""")
        first, last = self.view()
        middle = (float(row["start"]) + float(row["end"])) / 2
        return left + (right - left) * (middle - first) / (last - first), y

    def is_solid(self, row):
        """Whether its bar is opaque above its label, in a patch that no mere line could fill."""
        x, y = self.point(row)
        return self.browser.evaluate(f"""(() => {{
            const {{x, y}} = chart.canvas.getBoundingClientRect();
            const above = {y} - y - chart.rowHeight * 0.27;
            const patch = chart.canvas.getContext("2d").getImageData({x} - x - 2, above - 1, 5, 3);
            return patch.data.every((value, index) => index % 4 !== 3 || value === 255);
        }})()""")

    def assert_explains(self, row):
        self.browser.hover(*self.point(row))
        assert self.browser.each("#tooltip", "node.hidden") == [False]
        assert self.browser.centre("#marker") == pytest.approx(self.point(row), abs=12)
        title = f"Job {row['job']}, operation {row['operation']}"
        assert self.browser.texts("#tooltip strong") == [title]
        facts = self.browser.facts("#tooltip")
        assert (facts["Start"], facts["End"]) == (row["start"], row["end"])
        assert facts["Machine"] in (row["machine"], "M" + row["machine"])


@pytest.fixture(name="small")
def small_fixture(flexshop, browser, tmp_path):
    path, result = draw(flexshop, write_random_instance(tmp_path / "a.fjs", 6, 4, 3), ".html")
    return Chart(browser, path), result


def test_svg_puts_every_operation_in_its_place_with_its_names(flexshop, tmp_path):
    path, result = draw(flexshop, write_named_instance(tmp_path / "<a&b>.csv"), ".svg")
    root = ElementTree.parse(path).getroot()
    assert root.find(f"{SVG}title").text == "Schedule of <a&b>"
    assert root.find(f".//{SVG}script") is None
    ticks = {text.text: float(text.get("x")) for text in root.findall(f"*[@id='axis']/{SVG}text")}
    last = list(ticks)[-1]
    scale = (ticks[last] - ticks["0"]) / float(last)
    heights = {text.text: float(text.get("y")) for text in root.find("*[@id='machines']")}
    for bar, row in zip(root.find("*[@id='operations']"), result["schedule"], strict=True):
        x, y, width, height = (float(bar.get(name)) for name in ("x", "y", "width", "height"))
        assert x == pytest.approx(ticks["0"] + scale * float(row["start"]), abs=0.05)
        assert x + width == pytest.approx(ticks["0"] + scale * float(row["end"]), abs=0.05)
        assert y < heights[row["machine"]] < y + height
        title = "Job {job}, operation {operation}, on {machine}: {start} to {end}"
        assert bar[0].text == title.format(**row)


def test_a_wrong_ending_is_refused_before_the_search(flexshop, tmp_path):
    instance = write_random_instance(tmp_path / "a.fjs", 10, 4, 5)
    chart = tmp_path / "a.png"
    done = flexshop.run("solve", instance, "--time-limit", 1000, "--gantt", chart, status=2)
    assert ".svg or .html" in done.stderr


def test_hover_explains_operations_and_machines(browser, small):
    chart, result = small
    assert len([url for url in browser.requests if url.startswith("file:")]) == 1
    for row in result["schedule"][::3]:
        chart.assert_explains(row)
    rows = [row for row in result["schedule"] if row["machine"] == result["schedule"][0]["machine"]]
    busy = sum(int(row["end"]) - int(row["start"]) for row in rows)
    browser.hover(40, chart.point(rows[0])[1])
    facts = browser.facts("#tooltip")
    assert facts["Busy"] == str(busy)
    utilisation = 100 * busy / int(result["makespan"])
    assert float(facts["Utilisation"].rstrip("%")) == pytest.approx(utilisation, abs=0.051)
    browser.hover(5, 5)
    assert browser.each("#tooltip", "node.hidden") == [True]


def test_a_click_highlights_a_job_until_the_next(browser, small):
    chart, result = small
    rows = result["schedule"]
    browser.click(*chart.point(rows[4]))
    assert [chart.is_solid(row) for row in rows] == [row["job"] == "2" for row in rows]
    listed = [cells[3:5] for cells in browser.rows("#details")]
    assert listed == [[row["start"], row["end"]] for row in rows[3:6]]
    browser.click(*chart.point(rows[4]))
    assert all(chart.is_solid(row) for row in rows)
    browser.click_on(".legend button", "Job 5")
    assert browser.texts("#details h3") == ["Job 5"]
    browser.press("Escape")
    assert browser.texts("#details h3") == []


def test_the_critical_path_runs_from_zero_to_the_makespan(browser, small):
    chart, result = small
    browser.click_on("button", "Critical path")
    path = browser.rows("#details")
    assert [cells[3] for cells in path] + [result["makespan"]] == ["0"] + [c[4] for c in path]
    for row in result["schedule"]:
        assert chart.is_solid(row) == ([row["job"], row["operation"]] in [c[:2] for c in path])


def test_a_large_chart_zooms_and_pans(flexshop, browser, tmp_path):
    path, result = draw(flexshop, write_random_instance(tmp_path / "a.fjs", 80, 50, 35), ".html")
    chart, makespan = Chart(browser, path), int(result["makespan"])
    row = min(result["schedule"], key=lambda row: abs(int(row["start"]) - makespan * 0.4))
    x, y = chart.point(row)
    for _ in range(4):
        browser.wheel(x, y, -100, CONTROL)
    first, last = chart.view()
    assert last - first < makespan / 5
    assert chart.point(row)[0] == pytest.approx(x, abs=12)
    chart.assert_explains(row)

    browser.drag(x, y, x + 200)
    assert chart.point(row)[0] == pytest.approx(x + 200, abs=12)
    assert browser.texts("#details h3") == []
    browser.press("ArrowLeft")
    assert chart.view()[0] < first - (last - first) / 4

    browser.click_on("button", "Show all")
    assert chart.view() == [0, makespan]
    browser.click_on("button", "Zoom in")
    assert chart.view() == pytest.approx([makespan / 4, makespan * 3 / 4], abs=1)
    browser.drag(x, browser.centre("#overview")[1], 0)
    assert chart.view() == pytest.approx([0, (int(row["start"]) + int(row["end"])) / 2], abs=2)
    browser.type_into("input", "77")
    assert [cells[0] for cells in browser.rows("#details")] == ["77"] * 35


def test_many_machines_scroll(flexshop, browser, tmp_path):
    path, result = draw(flexshop, write_random_instance(tmp_path / "a.fjs", 60, 300, 8), ".html")
    chart = Chart(browser, path)
    browser.evaluate("chart.node.scrollTop = 1e6")
    browser.settle()
    chart.assert_explains(max(result["schedule"], key=lambda row: int(row["machine"])))


def test_names_and_units_stay_as_they_are(flexshop, browser, tmp_path):
    path, result = draw(flexshop, write_named_instance(tmp_path / "<i>&lt;.csv"), ".html")
    chart = Chart(browser, path)
    assert browser.texts("title") == [f"<i>&lt;: makespan {result['makespan']}"]
    assert browser.texts("h1") == ["<i>&lt;"]
    assert browser.texts(".legend button") == JOBS
    for row in result["schedule"]:
        chart.assert_explains(row)
    browser.click_on("button", "Critical path")
    assert browser.texts("img, b, i") == []
    assert len(browser.texts("script")) == 2


def test_a_schedule_of_no_length_is_drawn(flexshop, browser, tmp_path):
    (tmp_path / "a.fjs").write_text("1 1\n1 1 1 0\n")
    browser.open(draw(flexshop, tmp_path / "a.fjs", ".html")[0])
    assert browser.facts(".figures")["Makespan"] == "0 (optimal)"
    assert "NaN" not in browser.each("main", "node.innerHTML")[0]


def test_each_rank_has_a_curve_with_its_migrants(flexshop, browser, tmp_path):
    instance = write_random_instance(tmp_path / "a.fjs", 12, 8, 8)
    arguments = ["--generations", 6, "--deterministic", "--migration-interval", 1]
    path, result = draw(flexshop, instance, ".html", *arguments, "--refiner", "none", ranks=2)
    browser.open(path)
    reports = result["rank_reports"]
    assert browser.texts(".key") == ["Rank 0", "Rank 1"]
    assert len(browser.texts(".mark")) == sum(len(rank["arrivals"]) for rank in reports) > 0
    assert [row[-1] for row in browser.rows("#search")] == [r["migrants_accepted"] for r in reports]
    browser.hover(*browser.centre(".mark"))
    assert browser.texts("#tooltip strong")[0].startswith("Migrant from rank ")
    browser.click_on(".key", "Rank 1")
    assert browser.each(".series", "node.getAttribute('opacity') === '1'") == [False, True]
    for button in ("Log time", "Close-up"):
        before = browser.each("figure svg", "node.innerHTML")[0]
        browser.click_on("button", button)
        after = browser.each("figure svg", "node.innerHTML")[0]
        assert after != before
        assert "NaN" not in after


@pytest.mark.parametrize("ending", [".json", ".csv"])
def test_report_draws_a_saved_result(flexshop, browser, tmp_path, ending):
    instance, saved = write_named_instance(tmp_path / "a.csv"), tmp_path / ("saved" + ending)
    arguments = ["--generations", 1]
    result = draw(flexshop, instance, ".svg", *arguments)[1]
    flexshop.run("solve", instance, *arguments, "--output", saved)
    flexshop.run("report", saved)
    chart = Chart(browser, tmp_path / "saved.html")
    for row in result["schedule"][::3]:
        chart.assert_explains(row)
    # A CSV result holds neither a search nor a bound, and the page must not make them up.
    assert browser.texts("#search h2") == (["Search"] if ending == ".json" else [])
    assert ("Lower bound" in browser.facts(".figures")) == (ending == ".json")
