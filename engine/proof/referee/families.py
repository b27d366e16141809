"""The entries of a certificate that are about a family in one parameter: docs/referee-families.md."""

from __future__ import annotations

import re
from functools import lru_cache
from math import gcd
from typing import Any, Callable, Iterable, NamedTuple

from .claims import proved_on_family
from .piece_names import Shape
from .piece_reading import Reader
from .pieces import Progression, Undefined, Unknown, Value, number
from .refusals import list_of, require
from .statements import Node, parse, parse_expression, parse_family

STEP_LIMIT = 10**9
INTEGER = "(?:0|-?[1-9][0-9]{0,4999})"


def integer(text: Any) -> int:
    require(isinstance(text, str) and re.fullmatch(INTEGER, text), "an integer is not in plain digits")
    return int(text)


@lru_cache(maxsize=4096)
def in_parameter(text: str, name: str) -> Node:
    return ("number", int(text)) if re.fullmatch(INTEGER, text) else parse_expression(text, [name], False)


class Case(NamedTuple):
    """From `low` to `high`, the values with these residues, less the excluded ones, have this value."""

    formula: int
    value: str
    modulus: int
    residues: list[int]
    low: int
    high: int | None
    excluded: list[int]

    def residues_met(self, values: Progression) -> tuple[int, int]:
        """How many of its residues the progression reaches, and how many residues in all."""
        divisor = gcd(self.modulus, 0 if values.length == 1 else values.step)
        return sum((r - values.start) % divisor == 0 for r in self.residues), self.modulus // divisor

    def may_meet(self, values: Progression) -> bool:
        if self.low == self.high:
            return has_value(values, self.low)
        return (self.residues_met(values)[0] > 0 and (self.high is None or values.start <= self.high)
                and last_of(values) >= self.low and not (values.length == 1 and values.start in self.excluded))

    def contains(self, values: Progression) -> bool:
        met, reached = self.residues_met(values)
        return (met == reached and values.start >= self.low and (self.high is None or last_of(values) <= self.high)
                and not any(has_value(values, n) for n in self.excluded))


def last_of(values: Progression) -> float:
    return values.start + values.step * (values.length - 1) if values.length else float("inf")


def has_value(values: Progression, n: int) -> bool:
    return values.start <= n <= last_of(values) and (n - values.start) % values.step == 0


def read_case(formula: int, stated: Any, n: str) -> Case:
    when, value = stated["when"], stated["value"]
    require(isinstance(value, str), "a case has no value")
    if single := re.fullmatch(f"{n} == ({INTEGER})", when):
        return Case(formula, value, 1, [0], int(single[1]), int(single[1]), [])
    residue = f"{n} % [1-9][0-9]* == (?:0|[1-9][0-9]*)"
    parts = re.fullmatch(f"(?:({residue}|\\({residue}(?: or {residue})+\\)) and )?{n} >= ({INTEGER})"
                         f"(?: and {n} <= ({INTEGER}))?((?: and {n} != {INTEGER})*)", when)
    if not parts:
        raise ValueError('a case needs a "when" in the set form')
    moduli, residues = zip(*(map(int, pair) for pair in re.findall("% ([0-9]+) == ([0-9]+)", parts[1] or "% 1 == 0")))
    low, high = int(parts[2]), int(parts[3]) if parts[3] else None
    excluded = [int(text) for text in re.findall("!= (\\S+)", parts[4])]
    require(len(set(moduli)) == 1 and bool(parts[1]) < moduli[0] <= STEP_LIMIT and (high is None or low < high)
            and all(list(rising) == sorted(set(rising)) for rising in ([*residues, moduli[0]], [low, *excluded])),
            'the numbers of a "when" are out of range or out of order')
    return Case(formula, value, moduli[0], list(residues), low, high, excluded)


class FamilyCheck:
    """Of a claim, or else of the formulas for some expressions."""

    def __init__(self, entry: Any) -> None:
        self.family = parse_family(entry)
        ends = re.fullmatch(f"([^=]*)=({INTEGER}):({INTEGER})?", list_of(entry["for"], 1, 1)[0])
        if not ends or ends[3] and int(ends[3]) < int(ends[2]):
            raise ValueError("it needs one parameter, whose range has its ends in digits")
        self.name = ends[1]
        self.range = Progression(int(ends[2]), 1, int(ends[3]) - int(ends[2]) + 1 if ends[3] else None)
        require(entry["kind"] in ("family_claim", "family_formulas"), 'its "kind" is unknown')
        self.claim = parse(entry["statement"], [self.name]) if entry["kind"] == "family_claim" else None
        self.formulas = [] if self.claim else list_of(entry["formulas"], 1)
        self.shown = [parse_expression(formula["of"], [self.name]) for formula in self.formulas]
        self.complete = bool(self.claim) or entry["complete"]
        require(isinstance(self.complete, bool), '"complete" is neither true nor false')

    def pieces(self, proof: Any, values: Progression, cases: list[Case]) -> int:
        """Checks a proof on a progression, and counts its pieces."""
        cases = [case for case in cases if case.may_meet(values)]
        start, step, length = values
        if proof == "open":
            require(not self.complete and not cases, "a piece is left open")
            return 0
        require(isinstance(proof, dict), "a proof is missing")
        if set(proof) == {"classes"}:
            modulus = len(list_of(proof["classes"], 2, min(STEP_LIMIT // step, length or STEP_LIMIT)))
            return sum(self.pieces(part, Progression(start + i * step, step * modulus, length and -((i - length) // modulus)), cases)
                       for i, part in enumerate(proof["classes"]))
        if set(proof) == {"cuts", "parts"}:
            starts = [start, *map(integer, list_of(proof["cuts"], 1))]
            require(starts == sorted(set(starts)) and all(has_value(values, n) for n in starts),
                    "a cut is not a later value of its progression")
            lengths = [(b - a) // step for a, b in zip(starts, starts[1:])]
            return sum(self.pieces(part, Progression(first, step, count), cases) for part, first, count in zip(
                list_of(proof["parts"], len(starts), len(starts)), starts, [*lengths, length and length - sum(lengths)]))
        try:
            self.check_piece(proof, values, cases)
        except (ValueError, Unknown, Undefined) as fault:
            cause = str(fault) or f"a value is {type(fault).__name__.lower()}"
            raise ValueError(f"from {self.name} = {start} in steps of {step}, {cause}") from None
        return 1

    def check_piece(self, proof: Any, values: Progression, cases: list[Case]) -> None:
        require(set(proof) in (set(), {"shape"}, {"factor"}), "a piece may have only a shape or a factor")
        piece = Reader(values)

        def stated(text: Any) -> Value:
            return piece.value(in_parameter(text, self.name))

        if not piece.has_members(self.family):
            require(not proof, "a piece without members has a shape or a factor")
        elif "factor" in proof:
            factor = piece.integer(stated(proof["factor"]))
            require(piece.compare(Value(factor), number(1)) > 0
                    and all(piece.sign(piece.remainder(a, factor)) == 0 for a in piece.a), "the factor is no common factor")
        else:
            if "shape" in proof:
                six = [stated(text) for text in list_of(proof["shape"], 6, 6)]
                require(all(not x.root and x.under.is_constant() for x in six), "the shape is not that of the generators")
                piece.shape = Shape(piece, piece.a, [x.over for x in six], self.family.pair)
            if self.claim:
                require(piece.holds(*self.claim), "the claim does not follow")
            for case in cases:
                require(piece.compare(piece.value(self.shown[case.formula]), stated(case.value)) == 0,
                        "a case has the wrong value")
            covered = {case.formula for case in cases if case.contains(values)}
            require(not self.complete or len(covered) == len(self.shown), "no case covers the members")


def check(entry: Any, check_part: Callable[[Any], Iterable[str]]) -> Iterable[str]:
    checking = FamilyCheck(entry)
    cases = [read_case(i, stated, checking.name)
             for i, formula in enumerate(checking.formulas) for stated in list_of(formula["cases"])]
    require(all(has_value(checking.range, n) and n % case.modulus in case.residues and (case.high is None or n <= case.high)
                for case in cases for n in (case.low, case.high, *case.excluded) if n is not None),
            'a "when" names a number outside its classes or the range')
    count = checking.pieces(entry["proof"], checking.range, cases)
    return proved_on_family(entry, checking.family, bool(checking.claim), count, "piece")
