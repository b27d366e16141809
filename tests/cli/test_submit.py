"""`submit` against stand-ins for Slurm's programs; check_slurm.py uses the real ones."""

import json
import os
import signal
import subprocess
import sys

from harness import FROBSCAN, FrobscanTest

STAND_IN = f"""#!{sys.executable} -S
import json, os, sys
with open(os.environ["CALLS"], "a") as calls:
    print(json.dumps([os.path.basename(sys.argv[0]), *sys.argv[1:]]), file=calls)
if any(word in " ".join(sys.argv) for word in os.environ.get("REFUSE", "").split()):
    sys.exit(1)
print("\\nMaxArraySize = 3" if "config" in sys.argv else os.environ.get("ANSWER", "77;second"))
"""
DB = "it's $(a) \"b\" `c`.db"
SEARCH = ["--db", DB, "--store-upto", 20, "--keep", 500, "--claim", "q: b' < 9"]


class Submit(FrobscanTest):
    def setUp(self):
        super().setUp()
        (self.folder / "bin").mkdir()
        for name in ("sbatch", "scontrol", "scancel"):
            (self.folder / "bin" / name).write_text(STAND_IN)
            (self.folder / "bin" / name).chmod(0o755)
        self.env = {**os.environ, "PATH": f"{self.folder / 'bin'}:{os.environ['PATH']}",
                    "CALLS": str(self.folder / "calls"), "SLURM_JOB_ID": "77", "SLURM_ARRAY_JOB_ID": "77",
                    "SLURM_CPUS_ON_NODE": "1"}

    def calls(self):
        (self.folder / "calls").touch()
        lines = (self.folder / "calls").read_text().splitlines()
        (self.folder / "calls").unlink()
        return [call for call in map(json.loads, lines) if "config" not in call]

    def task(self, call, index):
        script = call[next(i for i, word in enumerate(call) if word.endswith(".sh")):]
        return subprocess.Popen(["sh", *script], env={**self.env, "SLURM_ARRAY_TASK_ID": str(index)},
                                stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)

    def submit_and_run(self, *words, lose=()):
        """Returns the shards that were submitted."""
        self.frobscan("submit", *words, env=self.env)
        shards = []
        for call in self.calls():
            offset = int(call[-1]) if call[-1].isdigit() else 0
            ranges = [r.split("-") for word in call if word.startswith("--array=") for r in word[8:].split(",")]
            for index in (i for r in ranges for i in range(int(r[0]), int(r[-1]) + 1)):
                shards.append(offset + index)
                if offset + index not in lose:
                    self.assertEqual(self.task(call, index).wait(), 0)
            if not ranges:
                self.assertEqual("--dependency=afterany:77" in " ".join(call), bool(shards))
                self.assertEqual(self.task(call, 0).wait(), 3 if lose else 0)
        return shards

    def test_only_unfinished_shards_run_again_and_a_bound_is_raised(self):
        self.assertEqual(self.submit_and_run(*SEARCH, "--max", 300, "--shards", 5, lose=(1, 4)), [0, 1, 2, 3, 4])
        self.assertEqual(self.submit_and_run(*SEARCH, "--max", 300, "--shards", 5), [1, 4])
        self.assertEqual(self.submit_and_run(*SEARCH, "--max", 300, "--shards", 5), [])
        self.assertEqual(self.submit_and_run("--db", DB, "--max", 340, "--shards", 2), [0, 1])
        self.assertEqual(self.sql(DB, "select sum(triples) from runs"), [(self.saved_triples(DB),)])
        self.submit_and_run("--db", DB, "--shards", 2, "--claim", "late: k < 4")
        self.frobscan("run", *SEARCH, "--max", 340, "--db", "local.db", "--claim", "late: k < 4")
        self.assert_same_views(DB, "local.db")

    def test_a_claim_of_format_1_keeps_its_meaning_in_the_shards(self):
        misread, refused = "m: g = 1 mod 2 when symmetric", "r: g < max(a3, 20,000)"
        old = ["--format-1-claim", misread, "--format-1-claim", refused]
        self.assertIn("20,000", self.frobscan("submit", "--max", 60, "--shards", 2, "--claim", refused, env=self.env, status=2).stderr)
        self.submit_and_run("--max", 40, "--shards", 2, *old, lose=(0,))
        (self.folder / "frobscan.db").unlink()  # only shard 1 knows how the claims were read
        self.submit_and_run("--max", 40, "--shards", 2, "--claim", misread, "--claim", refused)
        self.submit_and_run("--max", 60, "--shards", 2, "--claim", misread, "--claim", refused)
        self.frobscan("run", "--max", 60, "--db", "local.db", *old)
        self.assert_same_views("frobscan.db", "local.db")
        self.assertGreater(self.sql("frobscan.db", "select violated from verdicts where claim = 'm'")[0][0], 0)

    def test_a_statement_that_is_refused_when_new_reaches_a_shard_with_no_file(self):
        claim = ["--claim", "x: g < a3 (15)"]
        self.submit_and_run("--max", 40, "--shards", 2, lose=(0, 1))
        folder = self.folder / "frobscan.db.shards" / "3-40-2"
        task = ["run", "--max", "40", "--shard", "0/2", "--db", "shard-0.db", *claim]
        self.assertIn("number of an equation", self.frobscan(*task, status=2).stderr)
        subprocess.run([FROBSCAN, *task], cwd=folder, check=True, capture_output=True)
        self.assertEqual(self.submit_and_run("--max", 40, "--shards", 2, *claim), [1])
        self.assertEqual(self.submit_and_run("--max", 60, "--shards", 2), [0, 1])
        self.frobscan("run", "--max", 60, "--db", "local.db", "--claim", "x: g < 15 * a3")
        query = "select checked, violated, equal from verdicts where claim = 'x'"
        self.assertEqual(self.sql("frobscan.db", query), self.sql("local.db", query))

    def test_a_hunt_goes_as_a_run_does(self):
        hunt = ["--claim", "erdos_graham", "--claim", "x: g < 20 * a3", "--keep", 3, "--equalities", "--a1", "2:"]
        self.assertEqual(self.submit_and_run("--hunt", *hunt, "--max", 900, "--shards", 4, lose=(2,)), [0, 1, 2, 3])
        self.assertEqual(self.submit_and_run("--hunt", "--max", 900, "--shards", 4), [2])
        self.assertEqual(self.submit_and_run("--hunt", "--max", 1200, "--shards", 2), [0, 1])
        self.assertEqual(self.submit_and_run("--hunt", "--shards", 2), [])
        self.frobscan("hunt", *hunt, "--max", 1200, "--db", "local.db")
        for query in ("select claim, verdict, cleared_upto from hunts", "select * from counterexamples", "select * from equalities"):
            self.assertEqual(sorted(self.sql("frobscan.db", query)), sorted(self.sql("local.db", query)))

    def test_the_merge_job_fails_if_no_shard_took_up_an_added_claim(self):
        self.submit_and_run("--max", 40, "--shards", 2)
        self.submit_and_run("--shards", 2, "--claim", "late: k < 4", lose=(0, 1))

    def test_a_task_requeues_itself_when_warned_but_not_when_cancelled(self):
        self.frobscan("submit", "--max", "1e5", "--shards", 2, "--", "--mem=1G", env=self.env)
        array = self.calls()[0]
        self.assertIn("--mem=1G", array)
        shard = self.folder / "frobscan.db.shards/3-100000-2/shard-1.db"
        for number, expected in [(signal.SIGUSR1, [["scontrol", "requeue", "77_1"]]), (signal.SIGTERM, [])]:
            before = self.saved_triples(shard)
            task = self.task(array, 1)
            self.wait_until(lambda: self.saved_triples(shard) > before, "a save")
            task.send_signal(number)
            self.assertEqual(task.wait(timeout=60), 3)
            self.assertEqual(self.calls(), expected)
        self.assertIn("--keep 1000000, not 5", self.frobscan(
            "submit", "--max", "1e5", "--shards", 2, "--keep", 5, env=self.env, status=2).stderr)

    def test_the_merge_job_fails_on_a_counterexample_if_asked_to(self):
        for bound, status in ((23, 0), (24, 4)):
            self.frobscan("submit", "--max", bound, "--shards", 1, "--fail-on-counterexample", env=self.env)
            array, merge = self.calls()
            self.assertEqual((self.task(array, 0).wait(), self.task(merge, 0).wait()), (0, status))

    def test_the_merge_job_fails_only_on_the_named_claims(self):
        for name, status in (("erdos_graham", 0), ("upper_bound", 4)):
            self.frobscan("submit", "--max", 40, "--db", f"{name}.db", "--shards", 1, "--fail-on", name, env=self.env)
            array, merge = self.calls()
            self.assertEqual((self.task(array, 0).wait(), self.task(merge, 0).wait()), (0, status))
        self.assertIn("did you mean 'upper_bound'", self.frobscan(
            "submit", "--max", 40, "--shards", 1, "--fail-on", "uper_bound", env=self.env, status=2).stderr)

    def test_sbatch_options_in_every_spelling(self):
        def passed(*words, **options):
            self.frobscan("submit", "--max", 40, "--shards", 2, *words, env=self.env, **options)
            return [" ".join(word for word in call[3:-1] if not word.startswith(("--array", "--dep"))) for call in self.calls()]
        for words, expected in [("-Q -p batch", "-p batch"), ("-HQpbatch", "-H -pbatch"), ("--qui --qos long", "--qos long"),
                                ("-J -a --comment array", "-J -a --comment array"), ("--mem-bind=none", "--mem-bind=none"),
                                ("--comment=--hold --requ", "--comment=--hold --requ"), ("--of-a-site", "--of-a-site --parsable")]:
            self.assertEqual(passed("--", *words.split()), [expected] * 2)
        self.assertEqual(passed("--sbatch=--mem 1G -A x", "--", "--mem-per-c", "2G"), ["-A x --mem-per-cpu=2G"] * 2)
        self.assertEqual(passed("--", "-W"), ["", "--wait"])
        for words in ("--array=0-1%1", "--arr 0-1", "-a0-1", "-Ha 0", "--wrap=true", "-h", "--usage", "-V", "-p", "--mem",
                      "--comment", "--comment --hold", "--comm", "--qos -Q", "--mem --hold", "--exclusive --time", "-HJ",
                      "--job-name", "--wait-all-nodes", "job.sh", "--exclusive job.sh", "-H :"):
            self.assertEqual(passed("--", *words.split(), status=2), [], words)
            self.assertEqual(passed(f"--sbatch={words}", status=2), [], words)

    def test_later_jobs_follow_the_first_to_its_cluster(self):
        for words, env in ((["--", "-M", "first,second"], {}), ([], {"SBATCH_CLUSTERS": "first,second"})):
            self.frobscan("submit", "--max", 40, "--shards", 4, *words, env={**self.env, **env, "REFUSE": "merge.sh"}, status=1)
            self.assertEqual([call[:2] for call in self.calls()],
                             [["sbatch", "--clusters=first,second"], ["sbatch", "--clusters=second"],
                              ["sbatch", "--clusters=second"], ["scancel", "--clusters=second"]])

    def test_what_cannot_be_cancelled_is_named_with_the_command_that_completes_it(self):
        error = self.frobscan("submit", *SEARCH, "--max", 40, "--shards", 2, env={**self.env, "REFUSE": "merge.sh scancel"}, status=1).stderr
        refused = self.calls()[1]
        self.assertIn("still queued. Cancel them with\n  scancel 77\n", error)
        subprocess.run(error.splitlines()[-1], shell=True, env=self.env, check=True, capture_output=True)
        self.assertEqual(self.calls(), [refused])

    def test_the_job_number_is_found_among_a_wrapper_s_words(self):
        words = ["submit", "--max", 40, "--shards", 2]
        self.assertIn("as job 78,", self.frobscan(*words, env={**self.env, "ANSWER": "12 hours are left\n78\nthanks"}).stdout)
        self.assertIn("no job number", self.frobscan(*words, env={**self.env, "ANSWER": ""}, status=1).stderr)

    def test_a_dry_run_prints_and_does_nothing(self):
        out = self.frobscan("submit", "--max", 99, "--shards", 2500, "--threads", 8, "--time-limit", "2h", "--dry-run",
                            env=self.env).stdout
        for text in ("#SBATCH --cpus-per-task=8", "#SBATCH --time=123", "--array=0-1000", "--array=0-497", '"$shard/2500"'):
            self.assertIn(text, out)
        self.assertEqual([path.name for path in self.folder.iterdir()], ["bin"])

    def test_without_slurm_it_says_so(self):
        error = self.frobscan("submit", "--max", 99, "--shards", 2, env={"PATH": "/absent"}, status=1).stderr
        self.assertIn("cannot run sbatch", error)
