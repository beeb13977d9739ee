"""From `solve --proof` to `verify --proof`."""

import json

import pytest
from conftest import Flexshop
from experiment_support import read_rows, write_job_shop

# Its shop has the static bound 665, and a schedule of 694.
SEED = 10


@pytest.fixture(name="proved", scope="module")
def proved_fixture(tmp_path_factory):
    """A shop whose optimum is above its static bound, its result, and the certificate."""
    folder = tmp_path_factory.mktemp("proved")
    shop = write_job_shop(folder / "shop.fjs", 8, SEED)
    result, proof = folder / "result.json", folder / "shop.proof"
    Flexshop().run("solve", shop, "-t", 250, "-o", result, "--proof", proof)
    return shop, result, proof


@pytest.mark.parametrize(
    ("ranks", "flags"),
    [(None, ()), (None, ("--prove", "only")), (None, ("--threads", 2)), (2, ())],
)
def test_an_optimum_is_proved_and_confirmed(flexshop, tmp_path, ranks, flags):
    shop = write_job_shop(tmp_path / "shop.fjs", 8, SEED)
    output, proof = tmp_path / "result.json", tmp_path / "shop.proof"
    files = "-o", output, "--proof", proof
    done = flexshop.run("solve", shop, "-t", 250, *files, *flags, ranks=ranks)
    result = json.loads(output.read_text())
    best = result["makespan"]
    assert (result["status"], result["bound_by"]) == ("optimal", "search")
    assert result["bounds"][0]["lower_bound"] < result["bounds"][-1]["lower_bound"] == best
    assert result["certified_bound"] == best
    assert f"certificate  {proof} proves a lower bound of {best}\n" in done.stdout
    assert "warning" not in done.stderr
    assert sorted(tmp_path.iterdir()) == [output, shop, proof]
    assert flexshop.run("verify", shop, output, "--proof", proof).stdout.splitlines() == [
        f"valid: makespan {best}, lower bound {best}, optimal",
        f"certificate confirmed: {proof} proves a lower bound of {best}",
    ]


def test_ranks_share_clauses_and_prove_the_certified_optimum(flexshop, tmp_path):
    shop, output = write_job_shop(tmp_path / "shop.fjs", 10, SEED), tmp_path / "result.json"
    flags = "-t", 250, "-o", output
    flexshop.run("solve", shop, *flags, "--proof", tmp_path / "shop.proof")
    optimum = json.loads(output.read_text())["certified_bound"]
    flexshop.run("solve", shop, *flags, "--prove", "only", ranks=3)
    result = json.loads(output.read_text())
    assert (result["status"], result["makespan"]) == ("optimal", optimum)
    assert sum(rank["prover"]["clauses_received"] for rank in result["rank_reports"]) > 0
    flexshop.run("verify", shop, output, "--proof", tmp_path / "shop.proof")


def test_a_certificate_confirms_the_claim_of_another_solver(flexshop, proved, tmp_path):
    shop, result, proof = proved
    content, foreign = json.loads(result.read_text()), tmp_path / "foreign.json"
    claim = {key: content[key] for key in ("makespan", "schedule", "status")}
    foreign.write_text(json.dumps(claim))
    flexshop.run("verify", shop, foreign, status=1)
    assert ", optimal\n" in flexshop.run("verify", shop, foreign, "--proof", proof).stdout


def test_a_claim_beyond_the_certificate_is_false(flexshop, proved, tmp_path):
    shop, result, proof = proved
    content = json.loads(result.read_text())
    best = content["makespan"]
    for row in content["schedule"]:
        row |= {"start": row["start"] + 1, "end": row["end"] + 1}
    later = tmp_path / "later.json"
    claims = dict.fromkeys(("makespan", "value", "lower_bound"), best + 1)
    later.write_text(json.dumps(content | claims))
    done = flexshop.run("verify", shop, later, "--proof", proof, status=1)
    assert f"claims a lower bound of {best + 1}, but {proof} proves only {best}" in done.stdout


@pytest.mark.parametrize(
    "damage",
    [
        lambda text: "",
        lambda text: text[: text.rindex("end ")],
        lambda text: text[: text.rindex("end ")] + "end 1" + text[text.rindex(" ") :],
    ],
)
def test_a_damaged_certificate_is_rejected(flexshop, proved, tmp_path, damage):
    shop, result, proof = proved
    damaged = tmp_path / "damaged.proof"
    damaged.write_text(damage(proof.read_text()))
    done = flexshop.run("verify", shop, result, "--proof", damaged, status=1)
    assert done.stdout.startswith(f"invalid: {damaged}:")


@pytest.mark.parametrize(("seed", "flags"), [(SEED + 1, ()), (SEED, ("--objective", "flow-time"))])
def test_a_certificate_is_for_one_shop(flexshop, proved, tmp_path, seed, flags):
    other, result = write_job_shop(tmp_path / "other.fjs", 8, seed), tmp_path / "other.json"
    flexshop.run("solve", other, "--prove", "off", "-t", 0.01, "-o", result, *flags)
    done = flexshop.run("verify", other, result, "--proof", proved[2], status=1)
    assert done.stdout.startswith(f"invalid: {proved[2]}:1: ")


@pytest.mark.parametrize("name", ["missing.proof", "."])
def test_an_unreadable_certificate_is_bad_input(flexshop, proved, tmp_path, name):
    done = flexshop.run("verify", *proved[:2], "--proof", tmp_path / name, status=2)
    assert "cannot read" in done.stderr


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_study_shows_what_its_runs_proved(flexshop, proved, tmp_path, ranks):
    flags = "--runs", 2, "-t", 250, "--out", tmp_path
    flexshop.run("experiment", "--instances", proved[0], *flags, ranks=ranks)
    (row,) = read_rows(tmp_path / "summary.csv")
    assert int(row["lower_bound"]) < int(row["best_bound"]) == int(row["best"])
    assert (row["proved_share"], row["bound_ratio"]) == ("1", "1")
    assert 0 < float(row["seconds_to_proof"]) <= float(row["seconds"])
