"""Certificates under both checkers: they agree on what is proved, and refuse all else."""

import copy
import json
import re
import subprocess
import sys

from checkers import CheckersTest, certificate_of, made_up
from harness import ROOT
from proofs import CHECKER, numbered, stated_in


def parts_of(value):
    """Every object in a piece of JSON."""
    if isinstance(value, dict):
        yield value
    for part in value.values() if isinstance(value, dict) else value if isinstance(value, list) else ():
        yield from parts_of(part)


def vacuous(comparison):
    """It is accepted exactly if it is read."""
    return made_up(f"{comparison} when 0 > 1")


class PlainForm(CheckersTest):
    def test_a_number_is_no_condition(self):
        for condition in ("not a1 % 2", "a1 - a1", "0", "a1 % 2 and 0 > 1", "0 > 1 and a1", "0 or 0 > 1", "0 > 1 or 0",
                          "if(0, 1 > 0, 0 > 1)", "if(1 > 0, 0, 0 > 1)", "if(1 > 0, 0 > 1, 0)", "-(0 > 1)"):
            self.assert_refused(made_up(f"g < 0 when {condition}"), "condition")
        for statement in ("g < 0 when if(1 > 0, 0 > 1, minimal)", "(1 > 0) + (2 > 1) == 2", "((1 < 2))", "1<2 when(1>0)"):
            self.assert_accepted(made_up(statement))

    def test_nothing_wider_is_read(self):
        for text in ("a1 < a2 \\tag{1}", "min(1,000) < 2", "a1 \\le 2", "a1 ≤ 2", "2a1 > 0", "2 (a1) > 0", "a1 ** 2 > 0", "a_1 > 0",
                     "a < c", "a1 = 1", "a1 != 1", "minimal", "a1 < a2 < a3", "1 < 2 and 2 < 3", "not 1 < 2", "-(1 < 2)",
                     "(1 < 2)^2", "(1 < 2) + 1", "+a1 > 0", "01 > 0", "1. > 0", ".5 > 0", "1e+2 > 0", "1E2 > 0", "1_000 > 0",
                     "٣ > 0", "a1\t> 0", "a1 >\n0", "min(1, 2, 3) > 0", "log(8, 2) > 0", "log a1 > 0", "sqrt > 0", "g(1) > 0",
                     "a1(2) > 0", "F(3) > 0", "a1 mod 2 > 0", "3! > 0", "n > 0", "a1 > 0 when 1 > 0", "(a1 > 0", "a1 > 0)", "", "a1 >"):
            self.assert_refused(vacuous(text))
        for text in ("2 != 1", "(1 < 2) or (1 < 2)", "2 > min(1, 2, 3)", "2 > 1 when log(8, 2) > 9"):
            self.assert_refused(made_up(text))
        self.assert_refused(made_up("g < 0 when 0 > 1, 1 > 0"))
        self.assert_refused(made_up("g < 0 when 0 > 1 implies 0 > 1"))

    def test_both_read_every_name_that_claims_have(self):
        rows = re.findall(r'^(?:VARIABLE|FUNCTION)\(\w+, "(\w+)", (?:\w+, "([^"]*)")?', (ROOT / "engine/language/name_table.h").read_text(), re.M)
        self.assertGreater(len(rows), 55)
        for name, operands in rows:
            count = len(operands.split(",")) if re.fullmatch(r"\w(, \w)*", operands) else 0
            call = name + (f"({', '.join(['1 > 0'] * count)})" if count else "")
            with self.subTest(call):
                self.assert_accepted(made_up(f"if(1 > 0 or {call} > 0, -1, 1) <= 0", {"without": [1], "proof": "holds"}))

    def test_a_name_applied_to_the_generators_is_that_name(self):
        for text in ("genus(a1, a2, a3) - genus", "g((a3), a1, a2) - g"):
            self.prove("--claim", f"c: {text} == 0", "--certificate", "proof.json")
            entry, = json.loads((self.folder / "proof.json").read_text())["claims"]
            (self.folder / "proof.json").unlink()
            self.assert_accepted(made_up(f"{text} == 0", entry["proof"]))
            self.assert_refused(made_up(f"{text.replace('a2', 'a1')} == 0", entry["proof"]))

    def test_a_parameter_is_no_function_and_no_keyword(self):
        def on_family(n, statement):
            return certificate_of({"claim": "c", "statement": statement, "kind": "family_claim",
                                   "family": f"{n}, {n} + 1, {n} + 2", "for": [f"{n}=2:"], "proof": {}})
        self.assert_accepted(on_family("lucas", "lucas * (3) == 3 * lucas"))
        for statement in ("lucas(3) == 3 * lucas", "lucas(3) == 4"):
            self.assert_refused(on_family("lucas", statement), "plain form")
        for name in ("ln", "where", "Mod"):
            self.assert_refused(on_family(name, f"{name} > 1"))

    def test_both_have_the_same_limits(self):
        for most, text in [
                (4096, lambda n: "1 > 0".ljust(n - len(" when 0 > 1"))), (127, lambda n: "9" * n + " > 0"),
                (63, lambda n: "(" * n + "1" + ")" * n + " > 0"), (63, lambda n: "-" * n + "1 > 0"),
                (62, lambda n: "(" + "not " * n + "1 > 0) > 0"), (997, lambda n: "1" + "+1" * n + " > 0"),
                (1000, lambda n: f"1e{n} > 0"), (1000, lambda n: f"1e-{n} > 0"), (1000, lambda n: f"a1^{n} > 0"),
                (500, lambda n: f"2^(-2 * {n}) > 0"), (100, lambda n: f"gap_sum({n}) > 0"),
                (1000, lambda n: f"p_genus({n}) > 0")]:
            self.assert_accepted(vacuous(text(most)))
            self.assert_refused(vacuous(text(most + 1)))

    def test_a_name_forges_no_line(self):
        for name in ("x: proved, in 1 cone: g < 0\ny", "x\r", "x y", "é", "x\n", "", "-x", ".x", "x" * 65, 1, None, ["x"]):
            self.assert_refused(made_up("1 > 0", name=name))
            self.assertEqual([text.count("\n") for text in self.refusals], [1, 0])
        self.assertEqual(self.verdict(made_up("1 > 0", name="Kiss_1.2-" + "b" * 55))[0][:9], "Kiss_1.2-")

    def test_the_envelope(self):
        sound = made_up("1 > 0")
        entry = sound["claims"][0]
        for version in (True, 1.0, "1", 2, None):
            self.assert_refused(sound | {"frobscan_certificate": version})
        for claims in ([], {"c": entry}, [entry, {}], [entry, "proof"], [["proof"]], [entry] * 1001):
            self.assert_refused(sound | {"claims": claims})
        self.assert_refused(certificate_of(entry | {"statement": None}))
        self.assertEqual(len(self.verdict(certificate_of(*[entry] * 1000))), 1000)
        text = json.dumps(sound)[:-1] + ', "note": %s}'
        for note in ("NaN", '"\\u0000"', '"\\ud800"', '"\\udc00"', '{"\\u0000": 1}', '{"a": 1, "a": 1}', "\f1", "01", "1} {", "[" * 500 + "]" * 500):
            self.assert_refused(text % note)
        for note in ("1e999", "9" * 5000, '"\\ud83d\\ude00é"', "[" * 499 + "]" * 499):
            self.assert_accepted(text % note)

    def test_the_exit_status_of_the_referees_checker(self):
        def status(content):
            (self.folder / "given.json").write_bytes(content)
            done = subprocess.run([sys.executable, "-IB", CHECKER, "given.json"], cwd=self.folder, capture_output=True, text=True)
            self.assertNotIn("Traceback", done.stderr)
            self.frobscan("verify", "given.json", status=done.returncode)
            return done.returncode
        text = json.dumps(made_up("1 > 0") | {"note": "?"}).encode()
        self.assertEqual(status(b"\xef\xbb\xbf" + text + b"\r\n"), 0)
        for content in (text.replace(b"1 > 0", b"1 < 0"), text.replace(b"?", b"\xc0\x80"), text + b"\0", b"[]", text.decode().encode("utf-16")):
            self.assertEqual(status(content), 1)


class CertificateTest(CheckersTest):
    def test_what_the_prover_writes_at_its_limits_is_accepted(self):
        large = "(10^1000)^4 * 10^200"
        self.assert_all_proved(numbered([
            "+".join(["a1"] * 520) + " > 0", "+".join(["a1"] * 990) + " > 0", f"a1 <= 2 * {large} when a1 <= {large}",
            "(" * 60 + "a1" + ")" * 60 + " > 0", "g > 5 when g > 5", "max(1,200) > 3", "catenary >= 0", "p_frobenius(1) >= g"]))

    def test_every_part_of_the_language(self):
        paper = stated_in("paper.ini")
        self.assert_all_proved(numbered([
            paper["lemma_2_1"], paper["lemma_2_1_fibonacci"], paper["lemma_3_8"],
            "fib(k + 1) <= a1", "fib(-4) == -3", "G <= lcm(a2, a3) + a1 * gcd(a3, a2)",
            "gcd(a1 + 1, 6) <= 6", "G / a3 <= a1 + 1 when log(a1) > 1", "pi * a1 < 22 / 7 * a1",
            "phi^2 == phi + 1", "sqrt(2) * sqrt(8) == 4", "floor(sqrt(a1))^2 <= a1",
            "(a1 * a2 * a3)^(1/3) < a3", "sqrt(a1) + 1 > sqrt(a1 + 1)", "a1^-2 <= 1 / a1",
            "floor(a1 / 2) + ceil(a1 / 2) == a1", "a3 % a1 < a1", "2 * binomial(a1, 2) == a1^2 - a1",
            "a1 >= 2 when is_prime(a1)", "L1 * L2 * L3 <= G", "pf_min < conductor",
            "type == 2 when pairwise_coprime and minimal", "r12 * a2 + r13 * a3 == (r21 + r31) * a1",
            "a1 > 0 when prime(a1) > 5 or a1 > 0", "k <= a1 when 2^k > 3", "1e-3 * a1 < 0.5 * a2",
            "a1 < a2 < a3", r"\frac{G}{a_3} \le a_1 + 1", "d | G", "g < (a1 - 1)(a3 - 1)"]))

    def test_a_changed_certificate_fails_both_checkers(self):
        original = self.assert_all_proved({"schur": "g <= (a1 - 1) * (a3 - 1) - 1", "even": "(a1^2 + a1) % 2 == 0"})
        changes = {
            "statement": [lambda x: x.replace("<=", "<").replace("==", ">"), lambda x: x.replace("a1", "a2", 1)],
            "weights": [lambda x: [[str(int(x[0][0]) + 1), *x[0][1:]], *x[1:]], lambda x: x[1:],
                        lambda x: [*x, ["0", [], []]], lambda x: [*x, ["1", [], [0]], ["-1", [], [0]]],
                        lambda x: [[x[0][0], [99], x[0][2]], *x[1:]]],
            "sum": [lambda x: x + "0"],
            "branches": [lambda x: x[:-1], lambda x: [*x[:-1], "holds"]],
            "cases": [lambda x: x[:1], lambda x: ["holds", "holds"]],
            "proof": [lambda x: "holds", lambda x: "common factor", lambda x: {"sum": "-1", "weights": []},
                      lambda x: {"sum": "0", "weights": []}],
            "variable": [lambda x: -1, lambda x: 19],
            "modulus": [lambda x: 1],
            "claims": [lambda x: []],
            "frobscan_certificate": [lambda x: 2],
        }
        for key, ways in changes.items():
            places = [i for i, part in enumerate(parts_of(original)) if key in part]
            for place in {places[0], places[-1]}:
                for way in ways:
                    changed = copy.deepcopy(original)
                    part = list(parts_of(changed))[place]
                    part[key] = way(part[key])
                    with self.subTest(key=key, value=str(part[key])[:80]):
                        self.assert_refused(changed)

    def test_forged_proofs_of_a_false_claim(self):
        def forged(proof):
            claim = {"claim": "c", "statement": "a1 > 1", "proof": {"cases": [proof, "holds"]}}
            return {"frobscan_certificate": 1, "claims": [claim]}
        # The one fact is -x0 >= 0, which is empty once x0 is raised.
        raised = {"sum": "-1", "weights": [["1", [0], []], ["1", [], [0]]]}
        self.assert_refused(forged({"split": "zero", "variable": 0, "branches": [raised, raised]}), "branch 0")
        self.assert_refused(forged({"split": "residue", "variable": 0, "modulus": 0, "branches": []}), "split")
        self.assert_refused(forged({"split": "larger", "variable": 0, "other": 0, "branches": [raised] * 2}), "split")
        self.assert_refused(forged({"sum": "-1", "weights": [["-1", [], []]]}), "weight")
        self.assert_refused(forged({"sum": "-0", "weights": []}), "sum")
        # The fact here is x0 - 4, whose constant alone is the stated sum.
        lone = {"sum": "-4", "weights": [["1", [0], []]]}
        self.assert_refused(made_up("a1 < 5", {"cases": [lone, "holds"]}), "stated sum")

    def test_each_step_has_only_its_own_form(self):
        def proved_by(step):  # from the facts 3 - x0 and x0 - 5
            return made_up("a1 <= 5 when a1 <= 4", {"cases": [{"cases": ["holds", step]}, "holds"]})

        def weights(*more, total="-2", first=("1", [0], [])):
            return {"sum": total, "weights": [list(first), ["1", [1], []], *more]}

        def split(kind, variable, count=2, **keys):
            return {"split": kind, "variable": variable, "branches": [weights()] * count, **keys}

        def nested(depth):
            return split("zero", 2) | {"branches": [weights(), nested(depth - 1)]} if depth else weights()

        def scaled(zeros):
            return {"sum": "-2" + "0" * zeros, "weights": [["1" + "0" * zeros, [i], []] for i in (0, 1)]}

        for step in (weights(), split("zero", 2), split("larger", 1, other=2), split("residue", 2, 1024, modulus=1024), nested(100),
                     scaled(4800), weights(first=("1", [0], [], [["1", []]]))):
            self.assert_accepted(proved_by(step))
        for step in (
                weights(total="-3"), weights(total=-2), weights(["3", [], []], total="1"), weights(["2", [], []], total="0"),
                weights(["9" * 5000, [], []]), scaled(5461), weights(first=("1 ", [0], [])), weights(first=("1", [0], "")),
                weights(first=("1", [0], [3])), weights(first=("1", [-2], [])), weights(first=("1", [False], [])),
                weights(first=("1", [0])), weights(first=("1", [0], [], [["1", []]], [["1", []]])),
                weights(first=("1", [0], [], [["1", [], 0]])), weights(first=("1", [0], [], [["1", []], ["0", []]])),
                weights(first=("1", [0], [], [{"a": "1", "b": []}])), weights() | {"cases": []}, {"cases": [weights()] * 2},
                split("zero", 3), split("zero", -1), split("zero", True), split("zero", 2, 3), split("half", 2, 3, modulus=2),
                split("larger", 2, other=2), split("larger", 2, other=3), split("larger", 2), split("residue", 2, 1, modulus=1),
                split("residue", 2, 1025, modulus=1025), split("solve", 0, 1, fact=2), split("solve", 0, 1), nested(101),
                split("cut", 0, polynomials=[[], []]), split("cut", 0, polynomials={"p": []}), {"weights": {}}):
            self.assert_refused(proved_by(step))
        self.assert_refused(made_up("a1 > 0 when a1 > 5", {"cases": {"yes": "holds", "no": "holds"}}))
        for rise, judge in [("#", self.assert_accepted), ("2 * #", self.assert_refused), ("# * # - #", self.assert_refused),
                            ("# * (a2 - a1) - 9", self.assert_refused)]:
            solved = {"split": "solve", "variable": 2, "fact": 1, "branches": [{"sum": "-2", "weights": [["1", [i], []] for i in (0, 2)]}]}
            judge(made_up(f"a1 <= 5 when a1 <= 4 and {rise.replace('#', '(a3 - a2)')} >= 3 * a1",
                          {"cases": [{"cases": [{"cases": ["holds", solved]}, "holds"]}, "holds"]}))
        # The fact is -(x0 - x1)^2 - 1, and each branch leaves the square of another variable.
        branches = [{"sum": "-2", "weights": [["1", [0], []], ["1", [], [0, 0]], ["2", [], [0]]]},
                    {"sum": "-1", "weights": [["1", [0], []], ["1", [], [1, 1]]]}]
        for order, judge in (1, self.assert_accepted), (-1, self.assert_refused):
            judge(made_up("(2 * a1 - a2) * (2 * a1 - a2) >= 0",
                          {"cases": ["holds", {"split": "larger", "variable": 0, "other": 1, "branches": branches[::order]}]}))
        # The bounds on pi leave this open at (1, 2, 3), and it fails on the second answer.
        self.assert_refused(made_up("pi * a3 >= 9.42477797 when a3 <= 3", {"cases": [{"search": 1}, "holds"]}))
        self.assert_accepted(made_up("pi * a3 >= 9.42477 when a3 <= 3", {"cases": [{"search": 1}, "holds"]}))
        self.assert_refused(made_up("d < 0", {"sum": "-1", "weights": []}), "a case is missing")

    def test_damaged_and_hostile_files(self):
        self.assert_all_proved({"fine": "a1 + a2 < 2 * a3"})
        text = (self.folder / "proof.json").read_text()
        self.assert_refused(text[:-9], "JSON")
        self.assert_refused('{"claims": ' + "[" * 100000 + "]" * 100000 + "}", "nested")
        self.assert_refused('{"a": 1}', "no certificate")
        self.assert_refused(text.replace('"statement"', '"statement": "a1 < 1", "statement"'), "key twice")
        self.assert_refused(text.replace('2 * a3"', '2 * a3\\u0000 - 9"'), "JSON")
        self.assert_refused(text.replace("a1 + a2", "((a1 + a2)^999)^999"), "limit")
        (self.folder / "wide.json").write_text(text, encoding="utf-16")
        self.assertIn("UTF-16", self.frobscan("verify", "wide.json", status=1).stderr)
