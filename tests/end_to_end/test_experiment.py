"""The commands experiment, report and generate, when nothing goes wrong on the way."""

import json
import os
import pty
import re
import select
import shutil
import signal
import statistics
import subprocess

import pytest
from conftest import ROOT
from experiment_support import journal_lines, make_suite, outcomes, read_rows, running, wait_for

QUICK = ["--algorithms", "glnsa,ga-rrhc", "--generations", 2, "--set", "population=8"]


@pytest.fixture(name="suite")
def suite_fixture(tmp_path):
    return make_suite(tmp_path / "suite")


@pytest.fixture(name="quick")
def quick_fixture(flexshop, suite):
    def run(out, *more, runs=4, **options):
        arguments = ["--instances", suite, *QUICK, "--runs", runs, "--out", out, *more]
        return flexshop.run("experiment", *arguments, **options)

    return run


def test_the_folder_holds_tables_that_agree_with_its_runs(flexshop, quick, suite, tmp_path):
    out = tmp_path / "out"
    done = quick(out)
    assert "16/16 runs done" in done.stderr
    assert "\r" not in done.stderr
    assert "Mean ranks" in done.stdout
    runs = read_rows(out / "runs.csv")
    summary = read_rows(out / "summary.csv")
    assert len(summary) == 4
    for cell in summary:
        key = cell["instance"], cell["algorithm"]
        values = [int(r["makespan"]) for r in runs if (r["instance"], r["algorithm"]) == key]
        assert [int(cell[name]) for name in ("runs", "best", "worst")] == [
            4,
            min(values),
            max(values),
        ]
        assert float(cell["mean"]) == pytest.approx(statistics.mean(values))
        assert float(cell["stddev"]) == pytest.approx(statistics.stdev(values))
        [best] = (out / "best").glob(f"{key[0]}.{key[1]}.*")
        assert json.loads(best.read_text())["makespan"] == min(values)
        flexshop.run("verify", suite / f"{key[0]}.fjs", best)
    for name in ("report.html", "report.md", "tables/wilcoxon.tex", "tables/ranks.csv"):
        assert "ga-rrhc" in (out / name).read_text()
    [launch] = json.loads((out / "environment.json").read_text())["launches"]
    assert launch["Version"] in flexshop.run("--version").stdout


def test_solve_repeats_a_row(flexshop, quick, suite, tmp_path):
    quick(tmp_path / "out")
    for row in read_rows(tmp_path / "out/runs.csv")[::5]:
        flags = ["--algorithm", row["algorithm"], "--seed", row["seed"], *QUICK[2:]]
        flexshop.run("solve", suite / f"{row['instance']}.fjs", *flags, "-o", tmp_path / "r.json")
        assert json.loads((tmp_path / "r.json").read_text())["makespan"] == int(row["makespan"])


@pytest.mark.parametrize("ranks", [1, 3, pytest.param(32, marks=pytest.mark.release_only)])
def test_the_number_of_ranks_changes_nothing(quick, tmp_path, ranks):
    quick(tmp_path / "alone", runs=20)
    quick(tmp_path / "ranks", runs=20, ranks=ranks)
    assert outcomes(tmp_path / "ranks") == outcomes(tmp_path / "alone")
    assert len(journal_lines(tmp_path / "ranks")) == 80
    assert sorted(os.listdir(tmp_path / "ranks/best")) == sorted(
        os.listdir(tmp_path / "alone/best")
    )


def test_islands_over_tcp_equal_islands_in_shared_memory(quick, tmp_path):
    tcp = {"OMPI_MCA_btl": "self,tcp", "OMPI_MCA_btl_tcp_if_include": "lo"}
    islands = "--ranks-per-run", 2, "--deterministic", "--migration-interval", 1
    quick(tmp_path / "memory", *islands, ranks=2)
    done = quick(tmp_path / "tcp", *islands, ranks=5, env=tcp)
    assert "1 of the 5 ranks will stay idle" in done.stderr
    assert outcomes(tmp_path / "tcp") == outcomes(tmp_path / "memory")
    assert {json.loads(path.read_text())["ranks"] for path in tmp_path.glob("tcp/best/*")} == {2}


def test_a_busy_rank_zero_keeps_serving(flexshop, suite, tmp_path):
    plan = tmp_path / "plan.toml"
    plan.write_text(
        'runs = 1\n[[variant]]\nname = "endless"\nalgorithm = "memetic"\ntime_limit = 1e6\n'
        '[[variant]]\nalgorithm = "memetic"\ntime_limit = [0.01, 0.02, 0.03, 0.04, 0.05]\n'
    )
    out = tmp_path / "out"
    arguments = "experiment", plan, "--instances", suite / "shop1.fjs", "--out", out
    with running(flexshop, *arguments, ranks=2) as job:
        # Rank 0 takes the longest run, and never ends it.
        wait_for(lambda: len(journal_lines(out)) == 5)
        assert [line.split()[2] for line in journal_lines(out)] == list("54321")
        job.send_signal(signal.SIGUSR1)
        assert job.wait(60) == 75


def test_a_plan_crosses_values_and_widths(flexshop, suite, tmp_path):
    plan = tmp_path / "plan.toml"
    plan.write_text(
        'instances = ["suite/*1.fjs"]\nruns = 2\ngenerations = 1\n'
        '[[variant]]\nalgorithm = "glnsa"\n'
        "ranks_per_run = [1, 2]\nset.population = [4, 6]\n"
    )
    out = tmp_path / "out"
    dry = flexshop.run("experiment", plan, "--dry-run", "--time-limit", 60, "--out", out)
    assert "= 8 runs: 0 done, 8 to do" in dry.stdout
    assert "at most 12 min of core time" in dry.stdout
    assert not out.exists()
    flexshop.run("experiment", plan, "--out", out, ranks=2)
    assert [row["algorithm"] for row in read_rows(out / "summary.csv")] == [
        f"glnsa ranks_per_run={ranks} population={size}" for ranks in (1, 2) for size in (4, 6)
    ]
    kept = flexshop.run("experiment", out / "plan.toml", "--dry-run", "--out", out)
    assert "8 done, 0 to do" in kept.stdout
    clash = flexshop.run("experiment", plan, "--dry-run", "--set", "population=5", status=2)
    assert "override all that differs" in clash.stderr


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--algorithms", "memetic,tabu"], "unknown algorithm 'tabu'"),
        (["--algorithms", "sa,sa"], "'sa' occurs twice"),
        (["--set", "size=3"], "memetic: unknown parameter 'size'"),
        (["--runs", 0], "--runs must be"),
        (["--ranks-per-run", 2], "needs 2 ranks per run, but this job has 1"),
        (["--target", "best"], "a makespan or best-known"),
        (["missing.fjs"], "missing.fjs: cannot read"),
        (["cut.fjs"], "cut.fjs:"),
    ],
)
def test_everything_is_checked_before_the_first_run(flexshop, suite, tmp_path, flags, message):
    (tmp_path / "cut.fjs").write_text("2 2\n1 1 1 5\n2 1 1")
    arguments = "experiment", "--out", "out", "--instances", suite, *flags
    assert message in flexshop.run(*arguments, status=2, cwd=tmp_path).stderr
    assert not (tmp_path / "out").exists()


def test_tables_are_in_the_users_units(flexshop, tmp_path):
    shop = tmp_path / "shop.csv"
    shop.write_text("job,operation,machine,duration\nA,cut,Saw,1.25\nA,paint,Booth,2.5\n")
    flexshop.run("experiment", "--instances", shop, "--runs", 2, "--out", tmp_path / "out")
    shop.unlink()
    (tmp_path / "out/summary.csv").unlink()
    assert "3.75" in flexshop.run("report", tmp_path / "out").stdout
    [cell] = read_rows(tmp_path / "out/summary.csv")
    assert [cell[name] for name in ("best", "mean", "lower_bound", "gap")] == [*["3.75"] * 3, ""]


def test_files_of_one_name_stay_apart_and_may_move(flexshop, suite, tmp_path):
    for kind, source in (("r", "shop1.fjs"), ("v", "shop2.fjs")):
        (tmp_path / "all" / kind).mkdir(parents=True)
        shutil.copy(suite / source, tmp_path / "all" / kind / "la01.fjs")
    (tmp_path / "all/bounds.csv").write_text("name,value\nla01,5\n")
    flags = *QUICK, "--runs", 1, "--out", tmp_path / "out"
    assert (
        "bounds.csv" in flexshop.run("experiment", "--instances", tmp_path / "all", *flags).stderr
    )
    flexshop.run("experiment", "--instances", suite, *flags)
    assert [row[0] for row in outcomes(tmp_path / "out")] == ["r/la01"] * 2 + ["v/la01"] * 2


def test_best_known_is_a_target_only_where_it_is_proven(flexshop, shared, tmp_path):
    files = [shared / f"benchmarks/brandimarte/{name}.fjs" for name in ("mk04", "mk10")]
    flags = "--target", "best-known", "--generations", 1, "--runs", 1, "--algorithms", "glnsa"
    flexshop.run("experiment", "--instances", *files, *flags, "--out", tmp_path)
    closed, still_open = (path.read_text() for path in sorted((tmp_path / "best").iterdir()))
    assert re.search(r'"target": *60\b', closed)
    assert not re.search(r'"target": *\d', still_open)
    assert "where it is proven optimal" in (tmp_path / "report.md").read_text()

    cell = read_rows(tmp_path / "summary.csv")[0]
    best = int(cell["best"])
    assert (cell["instance"], cell["hits"]) == ("brandimarte/mk04", str(int(best == 60)))
    assert float(cell["gap"]) == pytest.approx(100 * (best - 60) / 60)
    assert float(cell["rpd"]) == pytest.approx(100 * (best - 60) / best)
    assert read_rows(tmp_path / "tables/published.csv")[1]["published glnsa best"] == "205"


@pytest.mark.parametrize(
    ("name", "instances", "variants"),
    [
        ("glnsa", 101, 1),
        ("ga-rrhc", 101, 1),
        ("ga-rrhc-tuning", 1, 64),
        ("mscga", 48, 2),
        ("hss", 25, 1),
        ("sa", 22, 1),
    ],
)
def test_a_shipped_plan_covers_its_papers_study(
    flexshop, shared, tmp_path, name, instances, variants
):
    shutil.copytree(ROOT / "plans", tmp_path / "plans")
    (tmp_path / "instances").symlink_to(shared / "benchmarks")
    done = flexshop.run("experiment", tmp_path / f"plans/{name}.toml", "--dry-run")
    assert f"{instances} instance(s) x {variants} algorithm(s) x 30 run(s)" in done.stdout


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_terminal_gets_a_bar(flexshop, suite, tmp_path, ranks):
    reader, terminal = pty.openpty()
    arguments = "--instances", suite, *QUICK, "--runs", 1, "--out", tmp_path / "out"
    subprocess.run(
        flexshop.command("experiment", *arguments, ranks=ranks),
        env={**flexshop.environment, "TERM": "xterm"},
        stdin=subprocess.DEVNULL,
        stderr=terminal,
        timeout=300,
        check=True,
    )
    shown = b""
    while select.select([reader], [], [], 0.1)[0]:
        shown += os.read(reader, 65536)
    os.close(reader)
    os.close(terminal)
    assert b"\r[####################] 4/4 runs done" in shown


def test_a_folder_of_format_1_is_reported_and_extended(flexshop, tmp_path):
    """The fixture stands for users' folders: never write it again."""
    fixture = ROOT / "tests/experiment/format-1"
    out = shutil.copytree(fixture, tmp_path / "out")
    assert not flexshop.run("report", out).stderr
    for name in ("runs.csv", "summary.csv"):
        for old, new in zip(read_rows(fixture / name), read_rows(out / name), strict=True):
            assert old.items() <= new.items()
    assert len(list(out.glob("charts/*.html"))) == 2
    before = outcomes(out)
    flags = "--algorithms", "hss", "--generations", 1, "--runs", 1, "--out", out
    flexshop.run("experiment", "--instances", fixture / "shop.csv", *flags)
    assert outcomes(out)[:-1] == before
    assert outcomes(out)[-1][:2] == (before[0][0], "hss")


def test_a_folder_of_the_first_release_resumes_with_its_behaviour(flexshop, tmp_path):
    # Makespans and evaluations by version 0.1.
    released = [
        (552, 352),
        (571, 352),
        (504, 3196),
        (503, 3248),
        (556, 29091),
        (548, 29149),
        (542, 66309),
        (570, 66269),
    ]
    out = tmp_path / "out"
    command = ["experiment", "--instances", ROOT / "examples/workshop.fjs", "--generations", 4]
    command += ["--out", out, "--algorithms", "glnsa,ga-rrhc,mscga,sa"]

    def work():
        return [(int(run[4]), int(run[5])) for run in outcomes(out)]

    flexshop.run(*command, "--runs", 1)
    assert [new == old for new, old in zip(work(), released[::2], strict=True)] == [0, 0, 0, 1]

    # The folder as that version began it.
    manifest = json.loads((out / "experiment.json").read_text())
    for variant in manifest["variants"]:
        for name in [
            "nopt1.ban_left",
            "nopt1.shorter_ties",
            "parent_competes",
            "load_ties",
            "critical_path",
        ]:
            variant["settings"].pop(f"set.{name}", None)
    (out / "experiment.json").write_text(json.dumps(manifest))
    (out / "journal.txt").write_text("")
    for runs in (1, 2):
        assert "ga-rrhc keeps parent_competes=1" in flexshop.run(*command, "--runs", runs).stderr
    assert work() == released
    assert r"--set load\_ties=0" in (out / "report.md").read_text()
    refused = flexshop.run(*command[:-1], "ga-rrhc", "--set=parent_competes=0", status=2)
    assert "set.parent_competes was 1 and is now 0" in refused.stderr


def test_report_draws_a_saved_result(flexshop, suite, tmp_path):
    result = tmp_path / "result.json"
    flexshop.run("solve", suite / "shop1.fjs", "--time-limit", 0.01, "-o", result)
    flexshop.run("report", result)
    flexshop.run("report", result, "--gantt", tmp_path / "chart.svg")
    assert "<html" in (tmp_path / "result.html").read_text()
    assert "<svg" in (tmp_path / "chart.svg").read_text()
    assert "not an experiment folder" in flexshop.run("report", suite, status=2).stderr


def test_generate_makes_the_shape_asked_for(flexshop, tmp_path):
    path = tmp_path / "shop.fjs"
    flexshop.run("generate", "--preset", "vl02", "--jobs", 7, "--output", path)
    info = json.loads(flexshop.run("info", path, "--json").stdout)
    assert (info["jobs"], info["machines"], info["operations"]) == (7, 30, 1246)
    missing = flexshop.run("generate", "--jobs", 3, "--output", path, status=2)
    assert "--machines is required" in missing.stderr
