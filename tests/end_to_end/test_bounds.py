"""How the commands ask for the prover, and what they make of a bound that came from search."""

import json
import shutil

import pytest
from browser import browser_fixture  # noqa: F401
from conftest import ROOT
from experiment_support import read_rows

WORKSHOP = ROOT / "examples/workshop.fjs"
BRIEF = ("--generations", 1, "--refiner", "none")


@pytest.fixture(name="claim")
def claim_fixture(flexshop, tmp_path):
    """Gives the path of a poor result, with the keys that `change` makes of its content."""
    path = tmp_path / "result.json"
    flexshop.run("solve", WORKSHOP, "--prove", "off", "-a", "glnsa", *BRIEF, "-o", path)
    result = json.loads(path.read_text())
    assert (result["bound_by"], result["status"]) == ("static", "feasible")

    def claim(change):
        path.write_text(json.dumps(result | change(result)))
        return path

    return claim


def proved(result):
    bounds = [*result["bounds"], {"seconds": result["seconds"], "lower_bound": result["value"]}]
    claims = {"lower_bound": result["value"], "status": "optimal", "bound_by": "search"}
    return claims | {"bounds": bounds}


def test_verify_accepts_a_searched_bound_and_says_that_it_did_not_recheck_it(flexshop, claim):
    first, second = flexshop.run("verify", WORKSHOP, claim(proved)).stdout.splitlines()
    assert first.endswith(", optimal as claimed")
    assert "came from search and was not rechecked" in second

    static = claim(lambda result: proved(result) | {"bound_by": "static"})
    assert "best proven lower bound" in flexshop.run("verify", WORKSHOP, static, status=1).stdout


def test_a_known_schedule_refutes_a_searched_bound(flexshop, shared, tmp_path):
    instance, path = shared / "benchmarks/brandimarte/mk10.fjs", tmp_path / "result.json"
    flexshop.run("solve", instance, "-a", "glnsa", *BRIEF, "-o", path)
    result = json.loads(path.read_text())
    path.write_text(json.dumps(result | proved(result)))
    assert "is known" in flexshop.run("verify", instance, path, status=1).stdout


def test_the_page_of_a_result_shows_its_bound_rising(flexshop, browser, claim):
    path = claim(proved)
    flexshop.run("report", path)
    browser.open(path.with_suffix(".html"))
    assert "(by search)" in browser.texts("header")[0]
    (curve,) = browser.each(".bound path[stroke]", "node.getAttribute('d')")
    assert "V" in curve and "NaN" not in curve


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--prove always", "auto, off or only"),
        ("--prove only -a glnsa", "glnsa has no prover"),
        ("--proof a.proof -a glnsa", "glnsa lacks"),
        ("--proof a.proof --prove off", "--prove off"),
        ("--proof a.proof --objective flow-time", "plain shop, and this one has"),
        ("--proof missing/a.proof", "missing/a.proof: cannot write"),
        ("--proof /dev/stdout", "needs a file"),
        ("--proof ./shop.fjs", "the input file"),
        ("--proof result.json --initial result.json", "the input file"),
        ("--proof ./new.json --output new.json", "another output"),
        ("--proof new.svg --gantt new.svg", "another output"),
    ],
)
@pytest.mark.usefixtures("claim")
def test_a_wrong_request_is_refused_before_the_search(flexshop, tmp_path, flags, message):
    shutil.copy(WORKSHOP, tmp_path / "shop.fjs")
    done = flexshop.run("solve", "shop.fjs", *flags.split(), status=2, cwd=tmp_path)
    assert message in done.stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["result.json", "shop.fjs"]


def provers_of(folder):
    """By algorithm, as its best run had it."""
    results = (json.loads(path.read_text()) for path in folder.glob("best/*.json"))
    return sorted((result["algorithm"], result["prove"]) for result in results)


@pytest.mark.parametrize("ranks", [None, 2])
def test_an_experiment_gives_each_variant_its_prover(flexshop, tmp_path, ranks):
    plan = tmp_path / "plan.toml"
    plan.write_text(
        'algorithms = ["glnsa", "memetic"]\nprove = "auto"\n'
        '[[variant]]\nname = "alone"\nalgorithm = "memetic"\nprove = "off"\n'
    )
    flags = "--instances", WORKSHOP, *BRIEF, "--runs", 2, "--out", tmp_path / "out"
    flexshop.run("experiment", plan, *flags, ranks=ranks)
    expected = [("glnsa", "off"), ("memetic", "auto"), ("memetic", "off")]
    assert provers_of(tmp_path / "out") == expected


def test_an_experiment_from_before_the_prover_resumes_without_it(flexshop, tmp_path):
    out = tmp_path / "out"
    command = "experiment", "--instances", WORKSHOP, *BRIEF, "--runs", 2, "--out", out
    flexshop.run(*command, "--prove", "off")
    finished = [row["makespan"] for row in read_rows(out / "runs.csv")]

    # The folder as such a release left it when it was stopped.
    manifest = json.loads((out / "experiment.json").read_text())
    del manifest["variants"][0]["settings"]["prove"]
    (out / "experiment.json").write_text(json.dumps(manifest))
    (out / "journal.txt").write_text("")
    shutil.rmtree(out / "best")

    refused = flexshop.run(*command, "--prove", "auto", status=2)
    assert "prove was off and is now auto" in refused.stderr
    assert "memetic keeps the prover off" in flexshop.run(*command).stderr
    assert provers_of(out) == [("memetic", "off")]
    assert [row["makespan"] for row in read_rows(out / "runs.csv")] == finished


def test_a_study_sets_its_bounds_beside_the_best_known(flexshop, shared, tmp_path):
    instances = [shared / f"benchmarks/{name}.fjs" for name in ("kacem/4x5", "brandimarte/mk10")]
    flags = "--prove", "off", "--generations", 1, "--set", "tabu.patience=20", "--runs", 2
    flexshop.run("experiment", "--instances", *instances, *flags, "--out", tmp_path)
    closed, still_open = read_rows(tmp_path / "summary.csv")
    assert (closed["proved_share"], closed["bound_ratio"]) == ("1", "1")
    assert (still_open["proved_share"], still_open["seconds_to_proof"]) == ("0", "")
    info = json.loads(flexshop.run("info", instances[1], "--json").stdout)
    ratio = info["lower_bound"] / info["known"]["lower"]
    assert float(still_open["bound_ratio"]) == pytest.approx(ratio)

    (overall,) = read_rows(tmp_path / "tables/proofs.csv")
    assert (overall["runs"], overall["proved_share"]) == ("4", "0.5")
    assert float(overall["bound_ratio"]) == pytest.approx(ratio**0.5)
    for run in read_rows(tmp_path / "runs.csv"):
        assert bool(run["seconds_to_proof"]) == (run["lower_bound"] == run["value"])
