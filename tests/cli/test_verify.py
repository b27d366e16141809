import gzip
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from harness import FrobscanTest

FORMATS = Path(__file__).parent / "formats"


class Verify(FrobscanTest):
    def setUp(self):
        super().setUp()
        self.frobscan("run", "--max", 270, "--store-upto", 60, "--claim", "small: k < 6", "--db", "good.db")

    def damaged(self, statement):
        shutil.copy(self.folder / "good.db", self.folder / "bad.db")
        with closing(sqlite3.connect(self.folder / "bad.db")) as db, db:
            db.create_function("flip", 1, lambda data: data[:-3] + bytes([data[-3] ^ 1]) + data[-2:])
            self.assertGreater(db.execute(statement).rowcount, 0, statement)
        return "bad.db"

    def test_it_says_what_it_checked(self):
        out = self.frobscan("verify", "good.db", "--sample", "100%").stdout
        self.assertIn("268 whole levels have the Möbius count", out)
        self.assertIn(f"{self.saved_triples('good.db'):,} triples (100%) computed again", out)
        self.frobscan("run", "--max", 90, "--kernel", "scalar", "--db", "scalar.db")
        self.assertIn(": 0 pieces by the scalar solver", self.frobscan("verify", "scalar.db").stdout)

    def test_damage_is_found_and_its_place_named(self):
        for statement, place in [
            ("update result_blocks set data = flip(data) where a3 = 55", "results at a3 = 55"),
            ("update case_blocks set data = flip(data) where a3 = 24 and claim = 1", "upper_bound at a3 = 24"),
            ("update case_blocks set radix = radix + 1 where a3 = 24 and claim = 1", "(21, 23, 24)"),
            ("delete from result_blocks where a3 = 41", "a3 = 41"),
            ("delete from case_blocks where a3 = 28 and claim = 1", "a3 = 28"),
            ("update level_sums set triples = triples + 1 where a3 = 222", "a3 = 222"),
            ("update level_sums set checksum = checksum - 9 where a3 = 223", "a3 = 223"),
            ("update level_sums set max_g = max_g + 1 where a3 = 224", "a3 = 224"),
            ("update claim_sums set checked = checked + 1 where a3 = 225 and claim = 2", "a3 = 225"),
            ("update claim_sums set violated = 1 where a3 = 26 and claim = 3", "small at a3 = 26"),
            ("update pass_counts set triples = triples + 1 where band = 256 and k = 2", "a3 = 256"),
            ("update pass_firsts set a1 = 10 where k = 3", "(10, 13, 14)"),
            ("delete from ledger where a3_min = 256 and layer = 0", "a3 = 256"),
            ("delete from level_sums where a3 = 99", "a3 = 99"),
            ("update ledger set triples = triples + 1 where a3_min = 256", "a3 = 256"),
            ("update ranked set g = g + 1 where claim = 1 and rank = 5", "extremal"),
            ("update ranked set ratio = 9 where claim = 1 and rank = 1", "extremal case 1 of upper_bound"),
            ("delete from ranked where claim = 1 and rank = 50", "extremal"),
            ("insert into claim_sums values (1, 999, 997, 5, 0, 0, 0)", "a3 = 999"),
        ]:
            error = self.frobscan("verify", self.damaged(statement), "--sample", 0, status=1).stderr
            self.assertIn(place, error, statement)

    def test_the_sample_finds_what_agrees_with_itself(self):
        for statement in ("delete from ranked where claim = 1 and rank = 100",
                          "update level_sums set max_g = -1, max_a1 = 1, max_a2 = 2 where a3 = 250",
                          "update ledger set probe = probe + 1 where a3_min = 256 and layer = 3"):
            self.frobscan("verify", self.damaged(statement), "--sample", 0)
            self.assertIn("computed again", self.frobscan("verify", "bad.db", "--sample", 1, status=1).stderr)

    def test_every_command_refuses_a_bad_file_untouched(self):
        good = (self.folder / "good.db").read_bytes()
        self.shell("foreign.db", "create table mine(x); insert into mine values (1)")
        files = {"not a frobscan database": [b"hello\n" * 99, (self.folder / "foreign.db").read_bytes()],
                 "truncated": [good[:40], good[:len(good) // 2], good[:-1]],
                 "newer": [good[:63] + b"\x63" + good[64:]]}
        for message, content in ((m, c) for m, contents in files.items() for c in contents):
            (self.folder / "x.db").write_bytes(content)
            search = ["--max", 300, "--db", "x.db"]
            for words in (["run", *search], ["plan", *search], ["submit", *search, "--shards", 2, "--dry-run"],
                          ["merge", "out.db", "x.db"], ["merge", "x.db", "good.db"], ["verify", "x.db"],
                          ["status", "x.db"], ["report", "x.db"], ["export", "x.db", "levels"]):
                self.assertIn(message, self.frobscan(*words, status=2).stderr, words)
                self.assertTrue((self.folder / "x.db").read_bytes() == content, words)
        self.assertFalse((self.folder / "out.db").exists())

    def test_a_file_of_each_released_format_opens_whole(self):
        """Each was made by `run --max 270 --store-upto 25 --keep 50 --claim 'u: 1/k < 1' --shard 0/2`."""
        self.frobscan("run", "--max", 300, "--store-upto", 25, "--keep", 50, "--claim", "u: 1/k < 1", "--db", "new.db")
        self.assertTrue(list(FORMATS.glob("*.db.gz")))
        for packed in FORMATS.glob("*.db.gz"):
            (self.folder / packed.stem).write_bytes(gzip.decompress(packed.read_bytes()))
            self.frobscan("verify", packed.stem, "--sample", 1)
            self.frobscan("merge", f"merged-{packed.stem}", packed.stem)
            self.frobscan("run", "--max", 300, "--db", f"merged-{packed.stem}")
            self.assert_same_views(f"merged-{packed.stem}", "new.db")
