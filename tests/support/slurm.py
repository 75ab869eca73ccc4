"""A real Slurm cluster of two nodes. Start it only in a private network namespace."""
import contextlib
import os
import pathlib
import signal
import subprocess
import tempfile

from tests.support.daemon import eventually

ISOLATE = ["unshare", "--net", "--uts", "--pid", "--fork", "--mount-proc", "--kill-child"]
SET_UP = 'ip link set lo up && ip address add 127.0.0.2/8 dev lo && hostname localhost && "$@"'
NODES = "first", "second"
CONFIGURATION = """
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={folder}/munge.socket,cred_expire=5
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/node-%n
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd-%n.pid
ProctrackType=proctrack/linuxproc
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MessageTimeout=3
ReturnToService=2
PreemptType=preempt/partition_prio
PreemptMode=CANCEL
NodeName=DEFAULT CPUs=2 RealMemory=8000
NodeName=first NodeHostname=localhost NodeAddr=127.0.0.1 Port=7001
NodeName=second NodeHostname=localhost NodeAddr=127.0.0.1 Port=7002
PartitionName=main Nodes=ALL Default=YES State=UP PriorityTier=1
PartitionName=urgent Nodes=ALL State=UP PriorityTier=2 PreemptMode=OFF
"""


def isolated(*command):
    """The command that runs this one in namespaces of its own."""
    return [*ISOLATE, "env", "CRITD_ISOLATED=1", "sh", "-c", SET_UP, "sh", *command]


def is_isolated():
    return "CRITD_ISOLATED" in os.environ


class Cluster:
    """While it is entered, SLURM_CONF points at it."""

    def __enter__(self):
        self._folder = tempfile.TemporaryDirectory(prefix="critd-slurm-")
        self.folder = folder = pathlib.Path(self._folder.name)
        self.daemons = {}
        (folder / "slurm.conf").write_text(CONFIGURATION.format(folder=folder))
        os.environ["SLURM_CONF"] = str(folder / "slurm.conf")
        (folder / "munge.key").write_bytes(os.urandom(128))
        (folder / "munge.key").chmod(0o600)
        self.start("munged", "--foreground", "--force", f"--socket={folder}/munge.socket",
                   *(f"--{name}-file={folder}/munge.{name}" for name in ("key", "pid", "seed")))
        eventually((folder / "munge.socket").exists, "munge")
        self.start("slurmctld", "-D")
        for node in NODES:
            self.start_node(node)
        self.await_idle()
        return self

    def __exit__(self, *_):
        for name in list(self.daemons):
            self.kill(name)
        del os.environ["SLURM_CONF"]
        self._folder.cleanup()

    def start(self, program, *flags, name=None):
        name = name or program
        with open(self.folder / f"{name}.log", "ab") as log:
            self.daemons[name] = subprocess.Popen([program, *flags], stdout=log, stderr=log)

    def start_node(self, node):
        self.start("slurmd", "-D", "-N", node, name=node)

    def await_idle(self):
        eventually(lambda: self.run("sinfo", "--noheader", "--partition=main", "--format=%D %T")
                   == f"{len(NODES)} idle", "idle nodes")

    @staticmethod
    def workers(node=None):
        """The critd processes that this cluster's node, or any of them, runs."""
        mine = {b"SLURM_CONF=" + os.environ["SLURM_CONF"].encode(),
                *([b"SLURMD_NODENAME=" + node.encode()] if node else [])}
        found = []
        for process in pathlib.Path("/proc").glob("[0-9]*"):
            with contextlib.suppress(OSError):
                if b"\0node-worker\0" in (process / "cmdline").read_bytes() and \
                        mine <= set((process / "environ").read_bytes().split(b"\0")):
                    found.append(int(process.name))
        return found

    def lose_node(self, node):
        """Kills its daemon and its jobs, as a power cut would, and lets Slurm know."""
        workers = self.workers(node)
        for pid in workers:
            os.kill(pid, signal.SIGSTOP)
        self.kill(node)
        self.run("scontrol", "update", f"node={node}", "state=down", "reason=test")
        for pid in workers:
            os.kill(pid, signal.SIGKILL)

    def restore_node(self, node):
        self.start_node(node)
        self.run("scontrol", "update", f"node={node}", "state=resume")

    def kill(self, name):
        process = self.daemons.pop(name)
        process.kill()
        process.wait()

    @staticmethod
    def run(*command):
        return subprocess.run(command, capture_output=True, text=True).stdout.strip()

    def tries(self, path, fields="%T", suffix=""):
        """A line for each time that the job at this path was submitted."""
        return self.run("squeue", "--noheader", "--states=all", "--sort=i", "--array",
                        f"--name=critd-{path[-32:]}{suffix}",
                        f"--format={fields}").splitlines()
