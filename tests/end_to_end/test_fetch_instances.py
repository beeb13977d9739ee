"""scripts/fetch-instances, on a small local repository."""

import json
import shutil
import subprocess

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
        script = ROOT / "scripts/fetch-instances"
        done = subprocess.run(
            [script, "--from", source, "--out", self.out, *table, *arguments],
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
