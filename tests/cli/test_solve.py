import csv
import json
import os
import random
import resource
import sys
import unittest
from fractions import Fraction
from itertools import combinations_with_replacement
from math import gcd, log

import model
from harness import SANITIZED, FrobscanTest

if hasattr(sys, "set_int_max_str_digits"):
    sys.set_int_max_str_digits(0)

LARGEST = 60 if int(os.environ.get("TEST_SCALE", 1)) > 1 else 36


def factorisations(n, generators, used):
    a, b, c = generators
    return [(rest // a, j, k) for k in range(n // c + 1 if used[2] else 1)
            for j in range((n - k * c) // b + 1 if used[1] else 1) if (rest := n - k * c - j * b) % a == 0]


def classes(vectors):
    """The components, where factorisations that share a generator are joined."""
    supports = []
    for support in {frozenset(i for i in range(3) if v[i]) for v in vectors}:
        touching = [s for s in supports if s & support]
        supports = [s for s in supports if not s & support] + [support.union(*touching)]
    return supports


class Solve(FrobscanTest):
    def solved(self, *words, **options):
        return [json.loads(line) for line in self.frobscan("solve", *words, "--format", "jsonl", **options).stdout.splitlines()]

    def check_relations(self, triple, row, apery):
        """An element needs one relation fewer than its factorisations have components."""
        used = [a in row["minimal_generators"] and a not in triple[:i] for i, a in enumerate(triple)]
        value = lambda vector: sum(a * x for a, x in zip(triple, vector))
        joined = {}
        for left, right in row["relations"]:
            self.assertEqual(value(left), value(right))
            self.assertEqual(len(classes([left, right])), 2)
            joined.setdefault(value(left), []).append([a + b for a, b in zip(left, right)])
        self.assertEqual(row["betti_elements"], sorted(joined))
        self.assertEqual(len(row["relations"]), sum(used) - 1 + (not row["symmetric"]))
        for n in {w + a for w in apery for a in triple[1:]} if triple[2] <= 30 else joined:
            found = factorisations(n, triple, used)
            self.assertEqual(len(classes(found)) - 1, len(joined.get(n, [])), (triple, n))
            self.assertEqual(len(classes(found + joined.get(n, []))), 1, (triple, n))

    def test_all_outputs_match_brute_force(self):
        triples = [t for t in combinations_with_replacement(range(1, LARGEST + 1), 3) if gcd(*t) == 1]
        rows = self.solved("--input", "-", "--apery", "--gaps", "--represent", 97,
                           input="".join(f"{c} {a} {b}\n" for a, b, c in triples))
        self.assertEqual(len(rows), len(triples))
        for triple, row in zip(triples, rows):
            gaps = model.gaps(*triple)
            missing, g, (a1, a2, a3) = set(gaps), max(gaps, default=-1), triple
            inside = lambda n: n >= 0 and n not in missing
            pseudo = [n for n in gaps or [-1] if inside(n + a1) and inside(n + a2) and inside(n + a3)]
            apery = [next(n for n in range(r, g + a1 + 1, a1) if inside(n)) for r in range(a1)]
            expected = {"a1": a1, "a2": a2, "a3": a3, "g": g, "G": g + sum(triple), "k": model.passes(*triple),
                        "genus": len(gaps), "gaps": gaps, "apery": apery, "pseudo_frobenius": pseudo,
                        "type": len(pseudo), "symmetric": all(inside(g - n) for n in gaps),
                        "minimal_generators": sorted({a for a in triple if not any(
                            inside(a - b) for b in triple if b < a)})}
            self.assertEqual({key: row[key] for key in expected}, expected)
            self.assertEqual(row["representation"] is not None, inside(97))
            if inside(97):
                self.assertEqual(sum(a * x for a, x in zip(triple, row["representation"]) if x >= 0), 97)
            self.check_relations(triple, row, apery)
            self.assertEqual(row["shape"] is not None, a1 < a2 < a3)
            if row["shape"]:
                s, P, u, Q, v, t = row["shape"].values()
                self.assertEqual((P * (s + t) + Q * s, P * u + Q * (u + v), s * v + t * (u + v)), triple)
            if a1 < a2 < a3 and gcd(a1, a2) == 1:
                alpha, claim = model.fib(row["k"] + 1) + 1, row["claims"]["upper_bound"]
                bound = (alpha + Fraction(a2, alpha)) * a3
                self.assertEqual((claim["left"], Fraction(claim["right"]), claim["verdict"]),
                                 (row["G"], bound, "holds" if row["G"] < bound else "false"))

    def test_inputs_that_trip_other_tools(self):
        for words, g in [((25, 10, 16), 79), ((6, 10, 15), 29), ((2, 3, 4), 1), ((2, 3, 9), 1), ((6, 7, 10001), 29),
                         ((7, 11, 17), 37), ((1, 2, 3), -1), ((101, 103, 1000000007), 10199),
                         ((5001, 5002, 5002), 25004999), ((5002, 5001), 25004999), (("(6,", "9,", "20)"), 43),
                         (("6,9,20",), 43), (("1,001", "1_002", "2^10"), model.frobenius(1001, 1002, 1024))]:
            self.assertEqual(self.solved(*words)[0]["g"], g, words)
            self.assertIn(f"\ng = {g}\n", self.frobscan("solve", *words).stdout)
        self.assertEqual(self.frobscan("solve", 3, 5, 6, "--apery").stdout, "0\n10\n5\n")
        self.assertEqual(self.frobscan("solve", 3, 5, "--gaps").stdout, "1\n2\n4\n7\n")

    def test_bad_numbers_name_the_cause(self):
        for words, cause in [((6, 9, 12), "common factor 3"), ((0, 3, 5), "zero"), ((3, -5, 7), "negative"),
                             ((3, 5.5, 7), "fraction"), (("1/2", 3, 5), "fraction"), (("x", 3, 5), "not a number"),
                             ((3, 5, "1e200000"), "limit of 200,000 digits"), ((3, 5, "9^99999999999"), "limit"),
                             ((7,), "three numbers"), ((1, 2, 3, 4), "too many"), ((), "three numbers")]:
            self.assertIn(cause, self.frobscan("solve", *words, status=2).stderr)

    def test_the_trace_is_the_table_of_the_paper(self):
        out = self.frobscan("solve", 468342493, 472518070, 472714471, "--trace").stdout
        table = {line.split()[0]: line.split()[2:] for line in out.splitlines() if "|" in line}
        self.assertEqual(table["b"], "472518070 235128713 2260644 21737 21733 4".split())
        self.assertEqual(table["b'"], "468342493 233050914 2240665 21754 3 21751".split())
        self.assertEqual((table["q"], table["p"]), ("2 104 103 1".split(), "0 1 2 209 21529 21738".split()))
        self.assertEqual(self.solved(11, 30, 117, "--trace")[0]["trace"][1], {"i": 0, "b": 3, "bp": 5, "p": 1, "q": 10, "qp": 2})

    def test_large_numbers(self):
        a = 10**100_000 + 1
        [row] = self.solved("--input", "-", input=" ".join(f"1{last:0100000}" for last in (1, 4, 7)))
        self.assertTrue(row["g"] == (a - 2) // 2 * a + (a - 1) * 3)  # Roberts
        draw = random.Random(2)
        triple = sorted(draw.getrandbits(3000) * 2 + 1 for _ in range(2)) + [2**3005]
        g = self.solved(*triple)[0]["g"]
        self.assertIsNone(self.solved(*triple, "--represent", g)[0]["representation"])
        for n in (g + 1, g + 2**2000):
            found = self.solved(*triple, "--represent", n)[0]["representation"]
            self.assertTrue(min(found) >= 0 and sum(x * y for x, y in zip(found, triple)) == n)
        self.assertIn("43 has no representation", self.frobscan("solve", 6, 9, 20, "--represent", 43).stdout)

    def test_the_iteration_bound_has_ten_digits(self):
        firsts = [*range(1, 2000), *(10**i for i in range(4, 60))]
        rows = self.frobscan("solve", "--input", "-", "--format", "csv", input="".join(f"{a} {a + 1} {a + 2}\n" for a in firsts))
        self.assertEqual([row["iteration_bound_right"] for row in csv.DictReader(rows.stdout.splitlines())],
                         [f"{log(a) / log((3 + 5**0.5) / 2) + 2:.10g}" for a in firsts])

    def test_columns_keep_their_places(self):
        heading, row = csv.reader(self.frobscan("solve", 6, 9, 20, "--gaps", "--format", "csv").stdout.splitlines())
        self.assertEqual((heading[3], heading[11], heading[12], heading[21]), ("g", "relations", "erdos_graham", "gaps"))
        self.assertEqual(dict(zip(heading[22:], row[22:])), {"betti_elements": "18 60", "catenary_degree": "7", "r12": "2",
                                                             "r13": "0", "r21": "2", "r23": "3", "r31": "1", "r32": "6"})
        self.assertIn("\nBetti elements: 18, 60\ncatenary degree = 7\nshape: s = r12 = 2, P = r13 = 0, ",
                      self.frobscan("solve", 6, 9, 20).stdout)

    def test_bad_rows_are_reported_and_the_rest_solved(self):
        done = self.frobscan("solve", "--input", "-", "--format", "csv", status=2,
                             input="a1 a2 a3\n6 x 20\n6 9 20\n2 4 6\n3 5\nwords\n1 2 3 4\n" + "7" * 2**21 + "\n7 11 17")
        self.assertEqual([row["g"] for row in csv.DictReader(done.stdout.splitlines())], ["43", "37"])
        for line, cause in [(2, "'x' is not"), (4, "common factor 2"), (5, "found 2"), (6, "'words'"),
                            (7, "found 4"), (8, "longer than")]:
            self.assertRegex(done.stderr, f"line {line}: .*{cause}")

    def test_a_broken_first_row_is_no_comment_or_title(self):
        for row in ("#VALUE!,9,20", "6,9,#N/A", "NA,NA,20"):
            self.assertIn("line 2: ", self.frobscan("solve", "--input", "-", input=f"a1,a2,a3\n{row}\n", status=2).stderr)


class Extras(FrobscanTest):
    def test_factorizations_and_delta_sets_match_brute_force(self):
        triples = [t for t in combinations_with_replacement(range(1, 15), 3) if gcd(*t) == 1]
        done = self.frobscan("solve", "--input", "-", "--format", "jsonl", "--delta-set", "--factorizations", 40,
                             input="".join("%d %d %d\n" % t for t in triples))
        for triple, line in zip(triples, done.stdout.splitlines(), strict=True):
            row = json.loads(line)
            self.assertEqual(sorted(map(tuple, row["factorizations"])), sorted(factorisations(40, triple, [1, 1, 1])))
            lengths, differences = [{0}], set()
            for n in range(1, 400):
                lengths.append({length + 1 for a in row["minimal_generators"] if a <= n for length in lengths[n - a]})
                rising = sorted(lengths[n])
                differences |= {b - a for a, b in zip(rising, rising[1:])}
            self.assertEqual(row["delta_set"], sorted(differences), triple)

    def test_the_forms_of_lists(self):
        self.assertEqual(self.frobscan("solve", 6, 9, 20, "--delta-set").stdout, "1\n2\n3\n4\n")
        self.assertEqual(self.frobscan("solve", 6, 9, 20, "--factorizations", 43).stdout, "")
        self.assertEqual(sorted(self.frobscan("solve", 5, 3, "--factorizations", 15).stdout.splitlines()), ["0 3", "5 0"])
        both = ["solve", 6, 9, 20, "--delta-set", "--factorizations", 18]
        self.assertRegex(self.frobscan(*both).stdout, r"Delta set: 1, 2, 3, 4\nfactorizations: \(\d, \d, 0\), \(\d, \d, 0\)\n")
        [row] = csv.DictReader(self.frobscan(*both, "--format", "csv").stdout.splitlines())
        self.assertEqual((row["delta_set"], sorted(row["factorizations"].split(" and "))), ("1 2 3 4", ["0 2 0", "3 0 0"]))
        self.assertEqual(self.frobscan("solve", 4, 6, 4 * 10**30 + 3, "--delta-set").stdout.split(),
                         ["1", "2", "...", self.value(4, 6, 4 * 10**30 + 3, "--show", "delta_max")])
        x, y, z = map(int, self.start("solve", 6, 9, 20, "--factorizations", "10^50").stdout.readline().split())
        self.assertEqual(6 * x + 9 * y + 20 * z, 10**50)

    def value(self, *words):
        return self.frobscan("solve", *words).stdout.split()[-1]

    def test_values_are_shown(self):
        shown = ["--show", "r: G/a1", "--show", "sqrt(g)", "--show", "denumerant(15)", "--show", "symmetric"]
        rows = self.frobscan("solve", "--input", "-", "--format", "jsonl", *shown, input="<3, 4, 5>\n<3, 5>\n").stdout.splitlines()
        self.assertEqual([json.loads(row)["values"] for row in rows],
                         [{"r": "14/3", "sqrt(g)": 2**0.5, "denumerant(15)": 4, "symmetric": False},
                          {"r": None, "sqrt(g)": 7**0.5, "denumerant(15)": 2, "symmetric": True}])
        self.assertIn("two values are named 'g'", self.frobscan("solve", 3, 4, 5, "--show", "g", "--show", "g: G", status=2).stderr)
        self.assertIn("--show", self.frobscan("solve", 3, 4, 5, "--show", "genus_of", status=2).stderr)

    @unittest.skipIf(SANITIZED, "the sanitizer needs more address space")
    def test_gmp_without_memory_is_no_abort(self):
        limit = lambda: resource.setrlimit(resource.RLIMIT_AS, (80 << 20, 80 << 20))
        terms = " + ".join(f"n^200000 * {i}" for i in range(2, 150))  # half a megabyte each
        done = self.frobscan("family", "2, 3, n", "--for", "n=1e6", "--threads", 1, "--claim", f"x: {terms} > 0",
                             preexec_fn=limit, status=1)
        self.assertIn("out of memory", done.stderr)
