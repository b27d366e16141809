"""A hunt's file under shards, merges, kills, readers and edits."""

import json
import random
import shutil
import signal
import sqlite3
import time
from contextlib import closing

from hunting import MIXED, HuntTest

HUNT = ["hunt", *MIXED, "--keep", 20, "--equalities", "--no-proof", "--quiet"]
ENDLESS = ["hunt", "--claim", "same: gcd(g + a1, a1) == gcd(g, a1)", "--max", "1e6", "--threads", 1, "--no-proof", "--db", "a.db"]


class Files(HuntTest):
    def test_shards_add_up_to_the_whole(self):
        for name, options in {"plain": [], "ranked": ["--extremal", "--min", 40, "--a1", "2:500"]}.items():
            hunt = [*HUNT, *options, "--max", 800]
            self.frobscan(*hunt, "--db", f"{name}.db")
            shards = [f"{name}-{i}.db" for i in range(3)]
            self.frobscan(*hunt, "--max", 600, "--shard", "1/3", "--db", shards[1])  # raised below
            for i, shard in enumerate(shards):
                self.frobscan(*hunt, "--shard", f"{i}/3", "--db", shard)
            self.frobscan("verify", shards[0], "--require-complete", "--sample", 0)
            self.assertIn("absent shards: 1", self.frobscan("status", shards[0], shards[2], "--require-complete", status=3).stdout)
            out = f"{name}-all.db"
            self.assertIn("frobscan hunt --db", self.frobscan("merge", out, shards[2], shards[0], "--require-complete", status=3).stderr)
            self.assertIn("unfinished", [row[1] for row in self.hunts(out)])
            self.frobscan("verify", out, "--require-complete", "--sample", 0, status=3)
            shutil.copy(self.folder / out, self.folder / f"{name}-rest.db")
            self.frobscan("hunt", "--db", f"{name}-rest.db")
            self.frobscan("merge", out, shards[1], shards[0], "--require-complete", "--fail-on", "erdos_graham")
            for db in (out, f"{name}-rest.db"):
                self.assertEqual(self.hunt_views(db), self.hunt_views(f"{name}.db"))

            def claims(*files):
                status = json.loads(self.frobscan("status", *files, "--json", "--require-complete").stdout)
                return [{**claim, "boxes": 0, "swept": 0} for claim in status["claims"]]
            self.assertEqual(claims(*shards, shards[0]), claims(f"{name}.db"))
            self.assertEqual([(c["claim"], c["verdict"], c["cleared_from"], c["cleared_upto"]) for c in claims(out)], self.hunts(out))

    def test_a_merge_loses_no_cleared_level(self):
        self.frobscan(*HUNT, "--max", 700, "--db", "all.db")
        before = self.hunts("all.db")
        self.frobscan(*HUNT, "--max", 1000, "--shard", "1/2", "--db", "half.db")
        self.frobscan("merge", "all.db", "half.db", "--fail-on", "nothing", status=2)
        self.assertEqual(self.hunts("all.db"), before)
        self.frobscan("merge", "all.db", "half.db", "--fail-on", "upper_bound", status=4)
        self.assertTrue(all(new[3] >= old[3] for new, old in zip(self.hunts("all.db"), before)))
        self.frobscan(*HUNT, "--min", 650, "--max", 1000, "--db", "top.db")
        self.frobscan("merge", "all.db", "top.db", "--require-complete")
        self.frobscan(*HUNT, "--max", 1000, "--db", "once.db")
        self.assertEqual(self.hunt_views("all.db"), self.hunt_views("once.db"))
        self.frobscan("verify", "all.db", "--sample", "1%")

    def test_fifty_kills_change_nothing(self):
        hunt = [*HUNT, "--threads", 2, "--db"]
        self.frobscan(*hunt, "calm.db", "--max", 6000)
        moments, kills, bound, longest = random.Random(4), 0, 0, 0.1
        # Each command is short and ends in a save, so that kills land before, inside and after commits.
        while kills < 50 or not self.cleared("a.db"):
            bound = min(6000, bound + 60)
            process = self.start(*hunt, "a.db", "--max", bound)
            time.sleep(moments.uniform(0, longest))
            process.kill()
            status = process.wait(timeout=60)
            self.assertIn(status, (0, -signal.SIGKILL), process.stderr.read())
            kills += status != 0
            longest *= 0.7 if status == 0 else 1.05
        self.frobscan(*hunt, "a.db", "--max", 6000)
        self.assertEqual(self.hunt_views("a.db"), self.hunt_views("calm.db"))

    def cleared(self, db):
        try:
            return self.rows(db, "select coalesce(sum(a3_max - a3_min + 1), 0) from hunt_spans")[0][0]
        except sqlite3.OperationalError:  # the tables are not there yet
            return 0

    def test_work_done_behind_a_reader_survives_a_kill(self):
        process = self.start(*ENDLESS)
        self.wait_until(lambda: self.cleared("a.db"), "a save")
        with closing(sqlite3.connect(self.folder / "a.db", timeout=60)) as reader:
            reader.execute("begin")
            held = reader.execute("select cleared_upto from hunts").fetchall()[0][0]
            self.assertTrue(any("a reader holds" in line for line in process.stderr))
            process.kill()
            process.wait()
        total = held + self.cleared("a.db-spill")
        self.assertGreater(total, held)
        self.frobscan(*ENDLESS, "--time-limit", "0.000001", status=3)
        self.assertEqual(self.hunts("a.db"), [("same", "unfinished", 3, total)])
        self.assertFalse((self.folder / "a.db-spill").exists())

    def test_every_command_that_gives_a_verdict_notices_an_edit(self):
        self.frobscan(*HUNT, "--extremal", "--max", 300, "--db", "sound.db")
        self.assertIn("every searched level up to a3 = ", self.frobscan("verify", "sound.db", "--sample", "3%").stdout)
        for edit in ["delete from hunt_cases where kind = 0 and a3 = 24", "update hunt_cases set g = g + 1 where a3 = 24",
                     "update hunt_cases set kind = 2 where kind = 0 and a3 = 24", "insert into hunt_cases values (9, 0, 5, 4, 3, 2, 1)",
                     "delete from hunt_cases; delete from hunt_lists", "update hunt_spans set a3_max = 299",
                     "update search set a3_max = 400; update hunt_spans set a3_max = 400", "update search set keep = 30",
                     "update claims set statement = 'k < 2' where name = 'deep'", "delete from ranked where rank = 100"]:
            shutil.copy(self.folder / "sound.db", self.folder / "a.db")
            self.shell("a.db", edit)
            for words in (["verify", "a.db", "--sample", 0], ["status", "a.db"], ["hunt", "--max", 500, "--db", "a.db"], ["merge", "b.db", "a.db"]):
                self.assertIn("damaged", self.frobscan(*words, status=1).stderr, edit)
