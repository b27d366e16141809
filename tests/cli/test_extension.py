import sqlite3
import unittest

import model
from harness import BUILD, SANITIZED, FrobscanTest

EXTENSION = str(BUILD / "frobscan.so")


@unittest.skipIf(SANITIZED, "a sanitized extension needs a sanitized host")
class Extension(FrobscanTest):
    def setUp(self):
        super().setUp()
        self.frobscan("run", "--max", 40, "--db", "a.db")
        self.db = sqlite3.connect(self.folder / "a.db")
        self.addCleanup(self.db.close)
        self.db.enable_load_extension(True)
        self.db.load_extension(EXTENSION)

    def rows(self, statement):
        return self.db.execute(statement).fetchall()

    def test_functions(self):
        self.assertEqual(self.rows("select frobenius(25, 10, 16), frobenius_k(21, 23, 24), frobenius_genus(6, 9, 20),"
                                   " frobenius(3, 5), frobenius('6', 9.0, 20), frobenius(1, null, 3), gcd(-12, 18, 8),"
                                   " frobenius(3000000000, 3000000001, 3000000002)"),
                         [(79, 3, len(model.gaps(6, 9, 20)), 7, 43, None, 2, 3000000000**2 // 2 - 1)])

    def test_errors_are_never_wrong_numbers(self):
        for call, message in [("frobenius(4, 6, 8)", "common factor 2"), ("frobenius(0, 2, 3)", "not positive"),
                              ("frobenius(2.5, 2, 3)", "not a 64-bit integer"), ("frobenius('x', 2, 3)", "not a 64-bit"),
                              ("frobenius(1e19, 2, 3)", "not a 64-bit"), ("gcd(-9223372036854775808, 0)", "overflow"),
                              ("frobenius(9000000000, 9000000001, 9000000002)", "does not fit in 64 bits")]:
            with self.assertRaisesRegex(sqlite3.OperationalError, message):
                self.rows(f"select {call}")

    def test_triples_answers_as_a_stored_table_does(self):
        self.db.execute("create temp table stored as select * from results")
        for condition in ["1", "a3 = 24", "a1 > 7 and a2 <= 11", "a1 in (3, 21) and a3 between 23 and 25", "a2 < 3",
                          "a1 >= 6.5 and a1 < 8.5", "a1 = 2.5", "a1 = '5'", "a1 < 'x'", "a1 > 'x'", "a2 = null",
                          "a1 > 30 and a2 < 20", "a1 > -5 and a2 < 1e30", "a1 > 9223372036854775807", "k = 3", "a2 = 1"]:
            for order in ("a3, a2, a1", "a1 desc, a2, a3"):
                query = f"select * from {{}} where a3 <= 40 and {condition} order by {order}"
                self.assertEqual(self.rows(query.format("triples")), self.rows(query.format("stored")), condition)

    def test_triples_reaches_what_is_not_stored(self):
        self.assertEqual(self.rows("select g from triples where a1 = 101 and a2 = 103 and a3 = 100000000007"), [(10199,)])
        self.assertEqual(self.rows("select a3 from triples where a1 = 4 and a2 = 6 limit 2"), [(7,), (9,)])
        self.assertEqual(self.rows("select count(*) from counterexamples c join triples t using (a1, a2, a3) where c.g = t.g"),
                         self.rows("select sum(violated) from verdicts"))

    def test_the_shell_loads_it_both_ways(self):
        query = "select frobenius(a1, a2, a3) from counterexamples order by a3 limit 1"
        self.assertEqual(self.shell("a.db", query, "-cmd", f".load '{EXTENSION}'"), "169\n")
        self.assertEqual(self.shell("a.db", f"select load_extension('{EXTENSION}'); {query}"), "\n169\n")
