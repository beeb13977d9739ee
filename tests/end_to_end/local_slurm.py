"""A real Slurm with one node, which listens on loopback only and lives in a scratch folder."""

import contextlib
import ipaddress
import os
import shutil
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import pytest
from conftest import Flexshop
from experiment_support import wait_for

HOST = socket.gethostname().split(".")[0]
SEARCH_PATH = f"{os.environ['PATH']}:/usr/sbin"
# A requeued job may start again once its credential has expired, and 5 s is the shortest life.
CONFIGURATION = """\
ClusterName=local
SlurmUser=root
SlurmdUser=root
AuthType=auth/munge
AuthInfo=socket={folder}/munge.sock,cred_expire=5
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/spool-%n
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd-%n.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
JobAcctGatherType=jobacct_gather/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=sched_interval=1,batch_sched_delay=0
MpiDefault=none
PreemptType=preempt/partition_prio
PreemptMode=REQUEUE
ReturnToService=2
SlurmdParameters=config_overrides
{nodes}
PartitionName=p Nodes=ALL Default=YES State=UP
PartitionName=urgent Nodes=ALL PriorityTier=2 State=UP
"""
ONE_NODE = """\
SlurmctldHost={host}({address})
SlurmctldPort={ports[0]}
SlurmdPort={ports[1]}
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
NodeName={host} NodeAddr={address} CPUs=4 State=UNKNOWN"""


@contextlib.contextmanager
def started(kind):
    """A running cluster of this class, for the program under test. Skips where it cannot run."""
    if reason := kind.obstacle():
        (pytest.fail if os.environ.get("FLEXSHOP_REQUIRE_SLURM") else pytest.skip)(reason)
    flexshop = Flexshop()
    environment = {**flexshop.environment, "FLEXSHOP_PROGRAM": str(flexshop.program.resolve())}
    # pytest's own folders have names too long for a socket.
    with tempfile.TemporaryDirectory(prefix="slurm") as folder:
        cluster = kind(Path(folder), environment)
        try:
            cluster.start()
            yield cluster
        finally:
            cluster.stop()


def slurm_obstacle():
    for program in ("munged", "slurmctld", "slurmd", "sbatch"):
        if not shutil.which(program, path=SEARCH_PATH):
            return f"{program} is missing: install slurm-wlm and munge"
    return None if os.geteuid() == 0 else "only root can start a Slurm"


def free_ports():
    with socket.socket() as first, socket.socket() as second:
        first.bind(("127.0.0.1", 0))
        second.bind(("127.0.0.1", 0))
        return first.getsockname()[1], second.getsockname()[1]


class LocalSlurm:
    nodes = (HOST,)

    @staticmethod
    def obstacle():
        """Why this machine cannot run the cluster, or None."""
        if reason := slurm_obstacle():
            return reason
        try:
            addresses = {entry[4][0] for entry in socket.getaddrinfo(HOST, None, socket.AF_INET)}
        except socket.gaierror:
            return f"the host name {HOST} does not resolve"
        if not all(ipaddress.ip_address(address).is_loopback for address in addresses):
            return f"Slurm would listen beyond loopback: {HOST} is not a loopback name"
        return None

    def __init__(self, folder, environment):
        self.folder = folder
        self.daemons = []
        # Nothing of a surrounding cluster may reach this one's commands.
        foreign = "SLURM", "SBATCH_", "SRUN_", "SQUEUE_", "SCANCEL_"
        self.environment = {
            **{name: value for name, value in environment.items() if not name.startswith(foreign)},
            "PATH": SEARCH_PATH,
            "SLURM_CONF": str(folder / "slurm.conf"),
            "OMPI_MCA_oob_tcp_if_include": "lo",
        }

    def node_settings(self):
        return ONE_NODE.format(host=HOST, address=socket.gethostbyname(HOST), ports=free_ports())

    def on_node(self, node, command, cwd=None):
        """The words that run `command` there."""
        return list(map(str, command))

    def start(self):
        for name in ("state", *(f"spool-{node}" for node in self.nodes)):
            (self.folder / name).mkdir()
        (self.folder / "munge.key").write_bytes(os.urandom(128))
        (self.folder / "munge.key").chmod(0o600)
        text = CONFIGURATION.format(folder=self.folder, nodes=self.node_settings())
        (self.folder / "slurm.conf").write_text(text)
        files = [f"--{kind}-file={self.folder}/munge.{kind}" for kind in ("key", "pid", "seed")]
        first = self.nodes[0]
        self.start_daemon(first, "munged", "-F", "-f", f"--socket={self.folder}/munge.sock", *files)
        wait_for((self.folder / "munge.sock").exists, 30, self.logs)
        self.start_daemon(first, "slurmctld", "-D")
        for node in self.nodes:
            self.start_daemon(node, "slurmd", "-D", "-N", node)
        wait_for(lambda: self.run("sinfo", "-h", "-o%t", check=False) == "idle", 60, self.logs)

    def start_daemon(self, node, *command):
        words = self.on_node(node, command)
        with (self.folder / f"{command[0]}-{node}.log").open("w") as log:
            self.daemons.append(
                subprocess.Popen(words, env=self.environment, stdout=log, stderr=log)
            )

    def stop(self):
        try:
            if len(self.daemons) == 3:
                self.cancel_all()
        finally:
            for daemon in reversed(self.daemons):
                daemon.terminate()
                try:
                    daemon.wait(30)
                except subprocess.TimeoutExpired:
                    daemon.kill()
                    daemon.wait()

    def cancel_all(self):
        self.run("scancel", "--user=root")
        wait_for(lambda: not self.run("squeue", "-h"), 60, self.logs)

    def logs(self):
        return "\n".join(path.read_text()[-3000:] for path in sorted(self.folder.glob("*.log")))

    def run(self, *command, check=True, cwd=None, env=None):
        done = subprocess.run(
            self.on_node(self.nodes[0], command, cwd),
            env={**self.environment, **(env or {})},
            cwd=cwd,
            capture_output=True,
            text=True,
            timeout=120,
            check=False,
        )
        assert done.returncode == 0 or not check, done.stderr
        return done.stdout.strip()

    def submit(self, *arguments, cwd, env=None):
        return Job(self, self.run("sbatch", "--parsable", *arguments, cwd=cwd, env=env), cwd)


class Job:
    def __init__(self, slurm, number, folder):
        self.slurm, self.number, self.folder = slurm, number, folder

    def field(self, name):
        words = self.slurm.run("scontrol", "show", "job", self.number).split()
        return next(word.split("=", 1)[1] for word in words if word.startswith(f"{name}="))

    def log(self):
        return "".join(path.read_text() for path in self.folder.glob(f"*-{self.number}.*"))

    def wait_for(self, condition):
        wait_for(condition, 180, lambda: f"{self.field('Reason')}\n{self.log()}{self.slurm.logs()}")

    def wait_for_end(self):
        """Returns the state and the exit status."""

        def ended():
            time.sleep(0.2)
            return self.field("JobState") in ("COMPLETED", "FAILED", "CANCELLED", "TIMEOUT")

        self.wait_for(ended)
        return self.field("JobState"), int(self.field("ExitCode").split(":")[0])
