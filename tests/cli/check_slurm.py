"""`submit` on a real Slurm. The test starts one, and runs itself again beside it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from harness import FrobscanTest

SEARCH = ["--max", 3600, "--store-upto", 30, "--keep", 2000, "--claim", "it.s: b' < 3400"]


class Slurm(FrobscanTest):
    def slurm(self, *words):
        return subprocess.run(words, check=True, capture_output=True, text=True, timeout=60).stdout

    def test_requeued_tasks_end_in_the_file_of_a_local_run(self):
        if "INSIDE_TEST_SLURM" in os.environ:
            return self.submit_and_disturb()
        path = f"{os.environ['PATH']}:/usr/sbin:/sbin"
        lacking = [p for p in ("slurmctld", "slurmd", "sbatch", "munged", "ip", "unshare") if not shutil.which(p, path=path)]
        namespaces = ["unshare", "--net", "--pid", "--fork", "--kill-child", "--mount-proc"]
        if lacking or os.geteuid() != 0 or subprocess.run([*namespaces, "true"]).returncode != 0:
            self.skipTest(f"Slurm cannot start: it needs root, namespaces and {', '.join(lacking) or 'its daemons'}")
        self.folder.chmod(0o755)
        env = {k: v for k, v in os.environ.items() if not k.startswith(("SLURM", "SBATCH"))}
        done = subprocess.run([*namespaces, Path(__file__).with_name("one_node_slurm.sh"), self.folder,
                               sys.executable, "-B", "-m", "unittest", "check_slurm"],
                              env={**env, "INSIDE_TEST_SLURM": "1", "PATH": path}, capture_output=True, text=True, timeout=400)
        if done.returncode == 77:
            self.skipTest(f"Slurm cannot start: {done.stderr[-300:]}")
        self.assertEqual(done.returncode, 0, done.stderr)

    def submit_and_disturb(self):
        self.folder /= "a folder's \"name\" %j"
        self.folder.mkdir()
        db = "the night's \"work\".db"
        out = self.frobscan("submit", *SEARCH, "--db", db, "--shards", 4, "--threads", 1, "--kernel", "portable",
                            "--", "--mem=300M").stdout
        job = out.split("as job ")[1].split(",")[0]
        shards = self.folder / f"{db}.shards/3-3600-4"
        self.wait_until(lambda: all(self.saved_triples(shards / f"shard-{i}.db") for i in (1, 2)), "two tasks")
        self.slurm("scontrol", "requeue", f"{job}_1")  # as on pre-emption
        self.slurm("scancel", "--batch", "--signal=USR1", f"{job}_2")  # as near the time limit
        self.wait_until(lambda: not self.slurm("squeue", "--noheader"), "the queue to empty")

        for shard in (1, 2):
            self.assertEqual(self.sql(shards / f"shard-{shard}.db", "select outcome from runs"), [("stopped",), ("finished",)])
        self.assertIn("complete", (shards / "merge.log").read_text())
        self.frobscan("run", *SEARCH, "--db", "local.db")
        self.assert_same_views(db, "local.db")
        self.assertIn("nothing to submit", self.frobscan("submit", "--db", db, "--shards", 4).stdout)
