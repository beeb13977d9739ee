"""Reading, writing and building shops."""

import gzip
import io
import json
import pickle
from datetime import date, datetime, time, timezone
from decimal import Decimal

import numpy
import pytest
from conftest import BICYCLES, PROGRAM, ROOT, WORKSHOP, run

import flexshop
from flexshop import InputError, Shift, Shop, ShopBuilder


def one_operation(**operation):
    operations = [{"name": "Cut", "options": {"Saw": 2}}, {"name": "Fit", **operation}]
    return {
        "format": "flexshop-shop",
        "format_version": 1,
        "machines": [{"name": "Saw"}],
        "jobs": [{"name": "Frame", "operations": operations}],
    }


def test_a_shop_has_the_facts_of_info(rich_path):
    for path in (WORKSHOP, BICYCLES, rich_path):
        shop = flexshop.read(path)
        info = json.loads(run(PROGRAM, "info", path, "--json").stdout)
        facts = shop.job_count, shop.machine_count, shop.operation_count
        assert facts == (info["jobs"], info["machines"], info["operations"])
        assert (shop.lower_bound, shop.fingerprint) == (info["lower_bound"], info["fingerprint"])
    assert "setups" in shop.features
    assert repr(flexshop.read(WORKSHOP)) == "<Shop 'workshop': 15 jobs, 8 machines, 126 operations>"


@pytest.mark.parametrize("ending", ["fjs", "json", "csv", "xlsx"])
def test_every_format_is_written_and_read(tmp_path, ending):
    shop = flexshop.read(WORKSHOP)
    path = tmp_path / f"shop.{ending}"
    shop.write(path)
    packed = io.BytesIO(gzip.compress(shop.to_bytes(ending)))
    assert flexshop.read(path).fingerprint == flexshop.read(packed).fingerprint == shop.fingerprint


def test_writing_loses_nothing_in_silence(tmp_path, rich_path):
    with pytest.raises(InputError, match="no place for.*setups"):
        flexshop.read(rich_path).write(tmp_path / "shop.fjs")
    with pytest.raises(InputError, match="missing"):
        flexshop.read(WORKSHOP).write(tmp_path / "missing" / "shop.fjs")
    assert not list(tmp_path.iterdir())
    with pytest.warns(flexshop.InputWarning, match="has no names") as caught:
        flexshop.read(BICYCLES).write(tmp_path / "shop.fjs")
    assert caught[0].filename == __file__
    with pytest.raises(OSError, match="/dev/full"):
        flexshop.read(WORKSHOP).write("/dev/full", "fjs")


def test_the_options_of_reading():
    table = "Ding,Wo,Lang\nA,Saw,2\nA,Drill,3\nB,Saw,1.5\n"
    column = {"job": "Ding", "machine": "Wo", "duration": "Lang"}
    shop = flexshop.read(
        io.StringIO(table),
        format="csv",
        column=column,
        objective="flow-time",
        start=date(2026, 3, 2),
        time_unit="hours",
    )
    content = shop.to_dict()
    assert (content["objective"], content["start"]) == ("flow-time", "2026-03-02 00:00")
    assert content["jobs"][1]["operations"][0]["options"] == {"Saw": 1.5}
    assert "Ding" in shop.explanation


def test_a_file_with_several_instances_offers_them(tmp_path):
    path = tmp_path / "jobshop.txt"
    path.write_text(
        "".join(f"instance {name}\n+++\n1 2\n0 3 1 {n}\n+++\n" for n, name in enumerate("ab", 1))
    )
    with pytest.raises(flexshop.PickError) as caught:
        flexshop.read(path)
    assert pickle.loads(pickle.dumps(caught.value)).choices == ["a", "b"]
    assert flexshop.read(path, pick="b").lower_bound == 5


@pytest.mark.parametrize("name", ["bad.fjs", "missing.fjs"])
def test_errors_have_the_programs_message(tmp_path, name):
    (tmp_path / "bad.fjs").write_text("2 2\n1 1 1 5\n1 1 7 x\n")
    with pytest.raises(ValueError) as caught:
        flexshop.read(tmp_path / name)
    assert type(caught.value) is InputError
    assert run(PROGRAM, "info", tmp_path / name, status=2).stderr == f"flexshop: {caught.value}\n"


def test_a_files_name_need_not_be_utf8(tmp_path):
    path = tmp_path / "caf\udce9.fjs"
    with pytest.raises(InputError, match="caf"):
        flexshop.read(path)
    path.write_text("1 1\n1 1 1 5\n")
    assert flexshop.solve(path).to_dict()["makespan"] == 5


@pytest.mark.parametrize(
    ("operation", "message"),
    [
        ({"options": {"Saw": 1}, "famly": "red"}, 'unknown key "famly"'),
        ({"options": {"Swa": 1}}, 'unknown machine "Swa"'),
        ({"options": {"Saw": -1}}, "-1 is negative"),
        ({"options": {"Saw": float("nan")}}, "float"),
        ({"options": {"Saw": object()}}, "is no number"),
        ({"options": {("Saw",): 1}}, "keys must be str"),
        ({"options": {"Saw": 1}, "Wait": 1}, 'unknown key "Wait"'),
        ({"options": {"Saw": 1}, "after": ["Fit"]}, "cycle"),
    ],
)
def test_a_fault_in_a_dict_names_its_place(operation, message):
    with pytest.raises(InputError, match=message) as caught:
        Shop.from_dict(one_operation(**operation))
    assert 'job "Frame" operation "Fit"' in str(caught.value)
    assert "line" not in str(caught.value)


@pytest.mark.parametrize("content", [{}, [], None, {"jobs": [3]}])
def test_what_is_no_shop_file_is_refused(content):
    with pytest.raises(InputError):
        Shop.from_dict(content)


def test_content_that_holds_itself_is_refused():
    after = []
    after.append(after)
    with pytest.raises(InputError, match='operation "Fit": Circular'):
        Shop.from_dict(one_operation(options={"Saw": 1}, after=after))


@pytest.mark.parametrize("duration", [Decimal("0.1"), numpy.float32(0.1), numpy.float64(0.1)])
def test_other_kinds_of_number(duration):
    shop = Shop.from_dict(one_operation(options={"Saw": duration}, wait=numpy.int64(1)))
    assert shop == Shop.from_dict(one_operation(options={"Saw": 0.1}, wait=1))
    assert shop.lower_bound == 2.1


def test_the_builder_has_every_key_of_the_shop_file():
    builder = ShopBuilder(
        "a/b.c",
        objective="tardiness",
        start=datetime(2026, 3, 2, 6),
        time_unit="minutes",
        shifts=[Shift("Mon-Fri", time(6), "14:00")],
        unavailable=[(date(2026, 3, 4), date(2026, 3, 4))],
    )
    saw = builder.add_machine("Säge", shifts=[], unavailable=[(5, 10)])
    builder.add_machine("Booth", setups={"white": {"red": 10}}, initial_family="white")
    frame = builder.add_job("Frame", release=30, due=date(2026, 3, 3), weight=2.5)
    frame.add_operation("Paint", {"Booth": 90}, family="red", pausable=True, wait=60)
    frame.add_operation("Cut", {saw: 20}, after=[])
    cut = builder.add_job("Fork").add_operation("Cut", {saw: 12})
    frame.add_operation("Fit", {saw: 15, "Booth": 9}, after=["Paint", cut])
    text = """{"format": "flexshop-shop", "format_version": 1, "objective": "tardiness",
      "start": "2026-03-02 06:00", "time_unit": "minutes",
      "shifts": [{"days": "Mon-Fri", "from": "06:00", "to": "14:00"}],
      "unavailable": [["2026-03-04", "2026-03-04"]],
      "machines": [{"name": "Säge", "shifts": [], "unavailable": [[5, 10]]},
        {"name": "Booth", "setups": {"white": {"red": 10}}, "initial_family": "white"}],
      "jobs": [{"name": "Frame", "release": 30, "due": "2026-03-03", "weight": 2.5, "operations": [
          {"name": "Paint", "options": {"Booth": 90}, "family": "red", "pausable": true,
           "wait": 60},
          {"name": "Cut", "options": {"Säge": 20}, "after": []},
          {"name": "Fit", "options": {"Säge": 15, "Booth": 9},
           "after": ["Paint", ["Fork", "Cut"]]}]},
        {"name": "Fork", "operations": [{"name": "Cut", "options": {"Säge": 12}}]}]}"""
    shop = builder.build()
    assert shop.to_dict() == flexshop.read(io.StringIO(text)).to_dict()
    assert Shop.from_dict(shop.to_dict()).fingerprint == shop.fingerprint
    assert shop.name == "a/b.c"

    builder.add_job("Fork").add_operation("Cut", {saw: 1})
    with pytest.raises(InputError, match='the job "Fork" is there twice'):
        builder.build()


def test_a_time_zone_is_refused():
    content = one_operation(options={"Saw": 1})
    with pytest.raises(InputError, match="zone"):
        Shop.from_dict(
            content | {"start": datetime(2026, 3, 2, tzinfo=timezone.utc), "time_unit": "hours"}
        )


def test_a_pickle_needs_no_file(tmp_path):
    path = tmp_path / "bicycles.csv"
    path.write_bytes(BICYCLES.read_bytes())
    shop = flexshop.read(path).with_objective("flow-time")
    pickled = pickle.dumps(shop)
    path.unlink()
    copy = pickle.loads(pickled)
    assert (copy, copy.name, copy.objective) == (shop, "bicycles", "flow-time")
    assert copy != flexshop.read(BICYCLES)


def test_a_shop_keeps_the_content_that_it_was_made_from():
    content = one_operation(options={"Saw": 1})
    content["machines"].append({"name": "Idle"})
    shop = Shop.from_dict(content, "mine")
    content["jobs"].clear()
    for copy in (pickle.loads(pickle.dumps(shop)), shop.with_objective("flow-time")):
        assert (copy.name, copy.machine_count, copy.lower_bound) == ("mine", 2, 3)


def test_the_pickles_of_version_0_2_are_read():
    table, built, result = pickle.loads((ROOT / "tests/python/version-0.2.pickle").read_bytes())
    assert (table.to_dict()["time_unit"], table.objective) == ("hours", "flow-time")
    assert table.with_objective("makespan").lower_bound == 2
    assert built == result.shop == Shop.from_dict(one_operation(options={"Saw": 1}))
    assert (result.makespan, result.bound_by, result.bounds) == (3, "static", ())
