"""A real Slurm cluster of one node. Start it only in a private network namespace."""
import os
import pathlib
import subprocess
import tempfile

from tests.support.daemon import eventually

CONFIGURATION = """
ClusterName=test
SlurmctldHost=localhost(127.0.0.1)
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket={folder}/munge.socket
StateSaveLocation={folder}/state
SlurmdSpoolDir={folder}/node
SlurmctldPidFile={folder}/slurmctld.pid
SlurmdPidFile={folder}/slurmd.pid
ProctrackType=proctrack/linuxproc
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU_Memory
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
MessageTimeout=3
ReturnToService=2
NodeName=localhost NodeAddr=127.0.0.1 CPUs=2 RealMemory=8000
PartitionName=main Nodes=localhost Default=YES State=UP
"""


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
        self.start("slurmd", "-D")
        eventually(lambda: self.run("sinfo", "--noheader", "--format=%T") == "idle", "an idle node")
        return self

    def __exit__(self, *_):
        for name in list(self.daemons):
            self.kill(name)
        del os.environ["SLURM_CONF"]
        self._folder.cleanup()

    def start(self, name, *flags):
        with open(self.folder / f"{name}.log", "ab") as log:
            self.daemons[name] = subprocess.Popen([name, *flags], stdout=log, stderr=log)

    def kill(self, name):
        process = self.daemons.pop(name)
        process.kill()
        process.wait()

    @staticmethod
    def run(*command):
        return subprocess.run(command, capture_output=True, text=True).stdout.strip()

    def tries(self, path, fields="%T"):
        """A line for each time that the job at this path was submitted."""
        return self.run("squeue", "--noheader", "--states=all", "--sort=i",
                        f"--name=critd-{path[-32:]}", f"--format={fields}").splitlines()
