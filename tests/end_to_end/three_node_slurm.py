"""A real Slurm with three nodes, each in namespaces of its own, joined by a bridge in a fourth.

Nothing touches the machine's network. The namespaces have no names: they end, with every process in
them, when the pipe that holds them closes, and so also if the tests are killed.
"""

import shutil
import subprocess

from local_slurm import SEARCH_PATH, LocalSlurm, slurm_obstacle

UNSHARE = "unshare", "--net", "--uts", "--mount", "--pid", "--kill-child", "--mount-proc"
ADDRESSES = {"n1": "10.77.0.1", "n2": "10.77.0.2", "n3": "10.77.0.3"}
SETTINGS = """\
SlurmctldHost=n1
SlurmdTimeout=10
MessageTimeout=5
KillWait=5
TmpFS=/dev/shm
NodeName=n[1-3] CPUs=2 State=UNKNOWN"""


class Host:
    def __init__(self):
        # As the first process of its namespace, the shell also collects the daemons' orphans.
        self.holder = subprocess.Popen(
            [*UNSHARE, "bash", "-c", "echo; read -r"], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        assert self.holder.stdout.readline(), "cannot make namespaces"

    def enter(self, command, cwd=None):
        pid = self.holder.pid
        spaces = "--net", "--uts", "--mount", f"--pid=/proc/{pid}/ns/pid_for_children"
        words = "nsenter", f"--target={pid}", *spaces, "env", f"--chdir={cwd or '/'}", *command
        return list(map(str, words))

    def run(self, *command):
        subprocess.run(self.enter(command), env={"PATH": SEARCH_PATH}, check=True, timeout=60)

    def end(self):
        self.holder.communicate(timeout=60)


class ThreeNodeSlurm(LocalSlurm):
    nodes = tuple(ADDRESSES)

    @staticmethod
    def obstacle():
        if reason := slurm_obstacle():
            return reason
        for program in ("ip", "nsenter", "unshare"):
            if not shutil.which(program, path=SEARCH_PATH):
                return f"{program} is missing: install iproute2 and util-linux"
        links = "ip link add bridge0 type bridge && ip link add a0 type veth peer name b0"
        trial = subprocess.run(
            [*UNSHARE, "sh", "-c", links],
            env={"PATH": SEARCH_PATH},
            capture_output=True,
            text=True,
            check=False,
        )
        return f"cannot make a network of namespaces: {trial.stderr}" if trial.returncode else None

    def __init__(self, folder, environment):
        super().__init__(folder, environment)
        self.hosts = {}
        del self.environment["OMPI_MCA_oob_tcp_if_include"]
        # Open MPI crashes in its shared memory if nodes share a temporary folder.
        self.environment |= {"OMPI_MCA_btl": "self,vader,tcp", "TMPDIR": "/dev/shm"}

    def node_settings(self):
        return SETTINGS

    def on_node(self, node, command, cwd=None):
        return self.hosts[node].enter(command, cwd)

    def start(self):
        names = self.folder / "hosts"
        lines = [f"{address} {node}\n" for node, address in ADDRESSES.items()]
        names.write_text("127.0.0.1 localhost\n" + "".join(lines))
        for name in ("switch", *self.nodes):
            self.hosts[name] = Host()
        switch = self.hosts["switch"]
        switch.run("ip", "link", "add", "bridge0", "up", "type", "bridge")
        for node, address in ADDRESSES.items():
            host = self.hosts[node]
            # From outside the switch's process namespace, where the node's holder has no number.
            in_switch = "nsenter", f"--target={switch.holder.pid}", "--net"
            pair = f"ip link add {node} type veth peer name eth0 netns {host.holder.pid}"
            subprocess.run([*in_switch, *pair.split()], env={"PATH": SEARCH_PATH}, check=True)
            switch.run("ip", "link", "set", node, "master", "bridge0", "up")
            host.run("ip", "address", "add", f"{address}/24", "dev", "eth0")
            for link in ("lo", "eth0"):
                host.run("ip", "link", "set", link, "up")
            host.run("hostname", node)
            host.run("mount", "--bind", names, "/etc/hosts")
            host.run("mount", "-t", "tmpfs", "tmpfs", "/dev/shm")
        super().start()

    def cut_off(self, node):
        self.hosts["switch"].run("ip", "link", "set", node, "down")

    def stop(self):
        for host in self.hosts.values():
            host.end()
        for daemon in self.daemons:
            daemon.wait(60)
