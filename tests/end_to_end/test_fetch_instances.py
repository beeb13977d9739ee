"""scripts/fetch-instances, on a small local repository."""

import json
import re
import shutil
import subprocess
import zipfile

import pytest
from conftest import ROOT

UPSTREAM = "flexible-jobshop/instances/fjsp"
FILES = {
    "behnke/behnke01": ("BehnkeGeiger2012/behnke1.txt", "1 1\n1 1 1 3\n"),
    "fattahi/mfjs01": ("FattahiMehrabadJolai2007/fattahi11.txt", "1 1\n1 1 1 4\n"),
    "hurink-vdata/mt06": ("HurinkJurischThole1994/vdata/ft06.txt", "1 1\n1 1 1 5\n"),
}


class Mirror:
    def __init__(self, flexshop, folder):
        self.path, self.out, self.table = folder / "mirror", folder / "out", folder / "table.csv"
        self.environment = {**flexshop.environment, "FLEXSHOP_PROGRAM": str(flexshop.program)}
        rows = ["instance,fingerprint"]
        for name, (location, text) in FILES.items():
            file = self.path / UPSTREAM / location
            file.parent.mkdir(parents=True)
            file.write_text(text)
            info = json.loads(flexshop.run("info", file, "--json").stdout)
            rows.append(f"{name},{info['fingerprint']}")
        self.table.write_text("\n".join(rows))
        self.git("init")
        self.first_commit = self.commit()

    def add(self, name, location, text, fingerprint):
        file = self.path / location
        file.parent.mkdir(parents=True, exist_ok=True)
        if file.suffix == ".zip":
            with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
                archive.writestr("another name", text)
        else:
            file.write_text(text)
        self.table.write_text(f"{self.table.read_text()}\n{name},{fingerprint}")

    def git(self, *arguments):
        identity = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        command = ["git", "-C", self.path, *identity, *arguments]
        return subprocess.run(command, capture_output=True, text=True, check=True).stdout

    def commit(self):
        self.git("add", ".")
        self.git("commit", "-m", "Instances")
        return self.git("rev-parse", "HEAD").strip()

    def fetch(self, source, *arguments, status=0, own_table=True):
        table = ["--fingerprints", self.table] if own_table else []
        origin = ["--from", source] if source else []
        script = ROOT / "scripts/fetch-instances"
        done = subprocess.run(
            [script, *origin, "--out", self.out, *table, *arguments],
            env=self.environment,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == status, done.stdout + done.stderr
        return done

    def fetched(self):
        files = (path for path in self.out.rglob("*") if path.is_file())
        return {f"{path.parent.name}/{path.stem}": path.read_text() for path in files}


@pytest.fixture(name="mirror")
def mirror_fixture(flexshop, tmp_path):
    return Mirror(flexshop, tmp_path)


@pytest.mark.parametrize("prefix", ["", "file://"])
def test_files_get_their_usual_names(mirror, prefix):
    mirror.fetch(f"{prefix}{mirror.path}")
    assert mirror.fetched() == {name: text for name, (_, text) in FILES.items()}


def test_a_changed_file_is_refused_and_an_earlier_commit_is_not(mirror):
    (mirror.path / UPSTREAM / FILES["fattahi/mfjs01"][0]).write_text("1 1\n1 1 1 9\n")
    mirror.commit()
    done = mirror.fetch(f"file://{mirror.path}", status=1)
    assert "fattahi/mfjs01: refused: its fingerprint is" in done.stderr
    assert "fattahi/mfjs01" not in mirror.fetched()
    mirror.fetch(mirror.path, "fattahi", "--commit", mirror.first_commit)
    assert mirror.fetched()["fattahi/mfjs01"] == FILES["fattahi/mfjs01"][1]


def test_the_built_in_fingerprints_refuse_impostors(mirror):
    assert mirror.fetch(mirror.path, status=1, own_table=False).stderr.count("refused") == 3
    assert not mirror.fetched()


def test_the_built_in_fingerprints_accept_the_public_files(mirror, shared):
    shutil.copytree(shared / "benchmarks/kacem", mirror.path / "kacem")
    assert "5 of 5 instances" in mirror.fetch(mirror.path, "kacem", own_table=False).stdout


def test_a_wrong_source_or_suite_is_named(mirror, tmp_path):
    assert "cannot get HEAD" in mirror.fetch(tmp_path / "nowhere", status=1).stderr
    assert "has no instance" in mirror.fetch(tmp_path, status=1).stderr
    assert "unknown suite 'mk'" in mirror.fetch(mirror.path, "mk", status=1).stderr


PAIRS = "2 3\n0 3 2 4\n1 5\n"
MATRIX = "2\n3\n2 1\n3 0 0\n0 0 4\n0 5 0\n"
FURTHER = {
    "ta/ta41": ("jobshop/instances/text/Taillard1993/ta41js.txt", PAIRS),
    "bel/bel02": ("jobshop/instances/text/BoverouxErnstLouveaux2025/bel02.txt", PAIRS),
    "dct/dct-long-1": ("jobshop/instances/text/DacolTeppan2022/reentrant/dct-long-1.zip", PAIRS),
    "naderi/naderi02": ("data/instances/FJSP/195.txt", MATRIX),
}


@pytest.fixture(name="wide_mirror")
def wide_mirror_fixture(flexshop, mirror):
    fingerprint = json.loads(flexshop.run("info", "-", "--json", input=PAIRS).stdout)["fingerprint"]
    for name, (location, text) in FURTHER.items():
        mirror.add(name, location, text, fingerprint)
    mirror.commit()
    return mirror


def names_in(folder):
    return {str(path.relative_to(folder)) for path in folder.rglob("*") if path.is_file()}


def test_job_shops_and_matrices_keep_their_endings(wide_mirror):
    wide_mirror.fetch(f"file://{wide_mirror.path}", "ta", "bel", "dct", "naderi")
    expected = {"ta/ta41.txt", "bel/bel02.txt", "dct/dct-long-1.zip", "naderi/naderi02.txt"}
    assert names_in(wide_mirror.out) == expected


def test_bad_files_do_not_stop_the_others(wide_mirror):
    archive = wide_mirror.path / FURTHER["dct/dct-long-1"][0]
    archive.write_bytes(archive.read_bytes()[:40])
    wide_mirror.out.mkdir()
    (wide_mirror.out / "behnke").write_text("a file where the folder should go")
    done = wide_mirror.fetch(wide_mirror.path, status=1)
    assert re.search("dct/dct-long-1: refused: .* damaged", done.stderr)
    assert "behnke/behnke01: " in done.stderr
    assert done.stdout.count("1 of 1 instances") == 5


def test_a_repository_that_fails_does_not_stop_the_other(wide_mirror, tmp_path):
    # git takes both public addresses to local folders, and may use no other protocol.
    wide_mirror.environment |= {
        "GIT_ALLOW_PROTOCOL": "file",
        "GIT_CONFIG_COUNT": "2",
        "GIT_CONFIG_KEY_0": f"url.file://{wide_mirror.path}.insteadOf",
        "GIT_CONFIG_VALUE_0": "https://github.com/ScheduleOpt/benchmarks",
        "GIT_CONFIG_KEY_1": f"url.file://{tmp_path}/nowhere.insteadOf",
        "GIT_CONFIG_VALUE_1": "https://github.com/PyJobShop/Experiments",
    }
    done = wide_mirror.fetch(None, "naderi", "ta", "--commit", "HEAD", status=1)
    assert "cannot get 754bb11" in done.stderr
    assert names_in(wide_mirror.out) == {"ta/ta41.txt"}


def test_further_suites_come_only_on_request(mirror, shared, tmp_path):
    source = tmp_path / "source"
    shutil.copytree(shared / "benchmarks/kacem", source / "kacem")
    (source / "Taillard1993").mkdir()
    shutil.copy(shared / "more-benchmarks/hard/ta41js.txt", source / "Taillard1993")
    mirror.fetch(source, own_table=False)
    assert not (mirror.out / "ta").exists()
    assert "ta: 1 of 80 instances" in mirror.fetch(source, "--all", own_table=False).stdout
