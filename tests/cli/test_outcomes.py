"""What a search tells people and scripts at its end, and why a file cannot be used."""

import json
import os
import re
import resource
import shlex
import shutil
import sqlite3
import subprocess
from contextlib import closing

from harness import FROBSCAN, FrobscanTest


class Outcomes(FrobscanTest):
    def test_require_holds_asks_for_the_verdict_holds(self):
        for command in ("run", "hunt"):
            for number, (statement, status, cause) in enumerate([
                    ("g < a2 * a3", 0, ""), ("g < a2 * a3 when a1 == 17 and k == 2", 0, ""), ("g < 9", 3, "is false"),
                    ("1 / (a1 - 3) < 9", 3, "undecided"), ("g < 0 when a1 > 50", 3, "not known to apply")]):
                db = f"{command}{number}.db"
                for words in ([command, "--max", 40, "--claim", f"x: {statement}", "--db", db], ["status", db]):
                    self.assertIn(cause, self.frobscan(*words, "--require-holds", status=status).stderr)
                self.frobscan("status", db)
            self.frobscan("status", f"{command}2.db", "--require-holds", "--fail-on", "x", status=4)
            self.frobscan(command, "--max", 40, "--db", f"{command}.db", "--require-holds")

    def test_a_built_in_claim_that_a_hunt_was_given_must_hold_too(self):
        for words in (["hunt", "--max", 40, "--claim", "upper_bound"], ["status", "frobscan.db"]):
            self.assertIn("upper_bound is false", self.frobscan(*words, "--require-holds", status=3).stderr)

    def test_only_the_papers_bound_is_worked_out(self):
        for db, claim, ending in (("a.db", "upper_bound", "< 234 = (4 + 23/4) * 24"), ("b.db", "upper_bound: g < 5", "on both sides")):
            self.assertIn(ending + "\n", self.frobscan("hunt", "--max", 40, "--claim", claim, "--db", db).stdout)

    def test_counterexamples_come_with_the_command_that_explains_them(self):
        for command in ("run", "hunt"):
            for db in (f"{command} it's $x.db", f"-{command}.db"):
                out = self.frobscan(command, "--max", 20, "--claim", "x: g < 9", f"--db={db}").stdout
                *words, path = shlex.split(re.search("frobscan explain .*", out)[0])
                self.assertEqual((len(words), self.folder / path, path[0] == "-"), (2, self.folder / db, False))
            self.assertNotIn("explain", self.frobscan(command, "--max", 20, "--claim", "x: g > -2", "--db", command).stdout)

    def test_a_run_mentions_a_proof_that_it_could_have_had(self):
        search = ["run", "--max", 20, "--claim", "easy: g < a2 * a3", "--claim", "untrue: a3 < 1000"]
        said = self.frobscan(*search).stderr
        self.assertRegex(said, "easy.*prove|prove.*easy")
        self.assertNotIn("untrue", said)
        self.assertEqual(self.frobscan(*search, "--quiet").stderr, "")

    def test_people_see_their_own_claims_first_and_scripts_see_them_last(self):
        out = self.frobscan("run", "--max", 20, "--claim", "x: g < 9", "--claim", "y: k < 9", "--measure", "m: k").stdout
        built_in = ["erdos_graham", "upper_bound", "iteration_bound"]
        self.assertEqual(re.findall(r"\n\n(\w+)(?::| \()", out), ["x", "y", *built_in, "m"])
        claims = json.loads(self.frobscan("status", "--json", "frobscan.db").stdout)["claims"]
        self.assertEqual([claim["claim"] for claim in claims], [*built_in, "x", "y"])

    def test_a_page_that_cannot_be_written_leaves_the_earlier_one(self):
        self.frobscan("run", "--max", 20)
        (self.folder / "page.html").write_text("earlier")
        before = self.contents()
        self.frobscan("report", "frobscan.db", "--html", "page.html", status=1,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)))
        (self.folder / "page.html").chmod(0o444)
        self.assertIn("read-only", self.frobscan("report", "frobscan.db", "--html", "page.html", status=1).stderr)
        self.assertTrue(self.contents() == before)

    def test_a_path_that_is_too_long_is_named(self):
        deep = self.folder.resolve() / ("d" * 200) / ("e" * 200)
        deep.mkdir(parents=True)
        longest = deep / ("f" * (504 - len(str(deep)) - 1))
        self.frobscan("run", "--max", 9, "--db", longest)
        self.assertIn("too long", self.frobscan("run", "--max", 9, "--db", f"{longest}x", status=2).stderr)
        self.assertEqual(list(deep.iterdir()), [longest])
        longest.rename(f"{longest}x")
        (self.folder / "short.db").symlink_to(f"{longest}x")
        self.assertIn("too long", self.frobscan("status", "short.db", status=2).stderr)

    def test_a_journal_that_cannot_be_undone_or_written_is_named(self):
        self.frobscan("run", "--max", 9, "--db", "a.db")
        shelf = self.folder / "shelf"
        shelf.mkdir()
        shutil.copy(self.folder / "a.db", shelf / "calm.db")
        with closing(sqlite3.connect(self.folder / "a.db", isolation_level=None)) as db:
            db.executescript("pragma cache_size = 5; begin; create table t(x); insert into t values (zeroblob(900000))")
            for name in ("a.db", "a.db-journal"):
                shutil.copy(self.folder / name, shelf / name)
        program = shutil.copy(FROBSCAN, self.folder)
        self.folder.chmod(0o755)
        shelf.chmod(0o555)
        self.addCleanup(shelf.chmod, 0o755)
        user = {"user": 65534} if os.geteuid() == 0 else {}  # root may write anything
        for mode, words, cause in [(0o444, ["status", "a.db"], "hot journal"), (0o666, ["status", "a.db"], "hot journal"),
                                   (0o666, ["run", "--max", "20", "--db", "calm.db"], "folder .*shelf is read-only")]:
            for path in shelf.iterdir():
                path.chmod(mode)
            done = subprocess.run([program, *words], cwd=shelf, capture_output=True, text=True, **user)
            self.assertEqual(done.returncode, 1, done.stderr)
            self.assertRegex(done.stderr, cause)
