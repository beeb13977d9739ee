"""The job scripts on a real Slurm of three nodes, whose ranks talk over TCP."""

import json

import pytest
from conftest import ROOT
from experiment_support import journal_lines, make_suite, outcomes
from local_slurm import started
from three_node_slurm import ThreeNodeSlurm

pytestmark = pytest.mark.release_only


@pytest.fixture(name="slurm")
def slurm_fixture(tmp_path):
    make_suite(tmp_path / "suite")
    with started(ThreeNodeSlurm) as cluster:
        yield cluster


def test_migrants_cross_nodes(slurm, flexshop, tmp_path):
    """With one rank on each node, every migrant does."""
    shop, result = tmp_path / "suite/shop1.fjs", tmp_path / "result.json"
    arguments = shop, result, 60, "--generations", 20, "--topology", "ring"
    arguments += "--migration-interval", 1, "--deterministic", "--set", "tabu.patience=50"
    job = slurm.submit("-N3", "-n3", ROOT / "slurm/solve.sbatch", *arguments, cwd=tmp_path)
    assert job.wait_for_end() == ("COMPLETED", 0), job.log()
    assert (job.field("NodeList"), job.field("Restarts")) == ("n[1-3]", "0")
    islands = json.loads(result.read_text())["rank_reports"]
    assert len(islands) == 3
    assert all(island["migrants_received"] > 0 for island in islands)
    assert sum(island["migrants_accepted"] for island in islands) > 0
    flexshop.run("verify", shop, result)


def test_an_experiment_loses_a_node_and_does_every_run_once(slurm, tmp_path):
    out = tmp_path / "out"
    size = "-N2-3", "-n4"
    flags = "--instances", "suite", "--time-limit", 0.3, "--runs", 30, "--out", out
    job = slurm.submit(*size, ROOT / "slurm/suite.sbatch", *flags, cwd=tmp_path)
    job.wait_for(lambda: journal_lines(out))
    slurm.cut_off("n3")
    before = journal_lines(out)
    assert len(before) < 60

    assert job.wait_for_end() == ("COMPLETED", 0), job.log()
    assert job.field("NodeList") == "n[1-2]"
    assert json.loads((out / "environment.json").read_text())["launches"][0]["Nodes"] == "3"
    assert journal_lines(out)[: len(before)] == before
    assert len(journal_lines(out)) == 60
    assert sorted((shop, int(run)) for shop, _, run, *_ in outcomes(out)) == [
        (shop, run) for shop in ("shop1", "shop2") for run in range(1, 31)
    ]
