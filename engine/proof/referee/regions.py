"""The entry of a certificate that proves a claim, or formulas, on a family in several parameters.

A region is a cone whose member gives each parameter as a polynomial. Splits cut the first region,
which holds every point of the ranges, into leaves, and each leaf has a reason of its own.
"""

from __future__ import annotations

import operator
from fractions import Fraction
from typing import Any, Callable, Iterable, Optional, Sequence

from .claims import proved_on_family
from .cones import Cone, Member, split
from .expansion import expanded
from .paths import Asks, Impossible, Path, Valueless
from .polynomials import ONE, Poly, poly, variable
from .proofs import ASSERTED, check_proof, joined
from .quotients import Value
from .refusals import index_below, list_of, require
from .statements import (HOLDS_FOR_SIGNS, Node, is_in_parameters, nodes_in, parse, parse_condition, parse_expression,
                         parse_family)
from .triples import Domain
from .values import Reader

Statement = tuple[Node, Optional[Node]]

DEPTH_LIMIT, CASE_LIMIT, PARAMETER_LIMIT = 150, 20000, 16
NOUGHT, UNIT = ("number", Fraction(0)), ("number", Fraction(1))
ABSURD = (">", NOUGHT, NOUGHT)
ARITHMETIC = {"+": operator.add, "-": operator.sub, "*": operator.mul}


def triples_of(region: Cone, generators: Sequence[Poly] = (ONE, ONE, ONE), pair: bool = False,
               order: Sequence[int] = (0, 1, 2), shape: list[Poly] | None = None) -> Domain:
    """Where only the parameters are named, any triple will do."""
    def start(path: Path) -> Member:
        for _ in range(region.size):
            path.new(0)
        for fact in region.facts:
            path.know(fact)
        a = list(generators)
        if pair:
            a[2] = a[0] if path.nonnegative(a[0] - a[1]) else a[1]
        return Member(region.member.parameters, [a[i] for i in order], shape)
    return start


def value_in(region: Cone, node: Node) -> Value:
    """It must need no question and no variable of its own, and have a constant denominator."""
    path, node = Path([]), expanded(node)
    try:
        value = Reader(path, nodes_in(node), triples_of(region)).value(node)
    except (Asks, Impossible, Valueless):
        value = None
    if value is None or len(path.least) > region.size or value.under.variables:
        raise ValueError("a generator, or the lower end of a range, is no polynomial")
    return value


def plain_value(region: Cone, node: Node) -> Poly | None:
    """None unless the node is plainly a polynomial with integer coefficients."""
    if node[0] == "parameter":
        return region.member.parameters[node[1]]
    if node[0] == "number" and node[1].denominator == 1:
        return poly(node[1].numerator)
    if node[0] not in (*ARITHMETIC, "%"):
        return None
    x, y = (plain_value(region, operand) for operand in node[1:])
    if x is None or y is None or node[0] != "%":
        return x and y and ARITHMETIC[node[0]](x, y)
    plain = not y.variables and y.constant > 0 and x.content() % y.constant == 0
    return poly(x.constant % y.constant) if plain else None


def may_have_sign(p: Poly, sign: int) -> bool:
    if sign:
        return any(c * sign > 0 for c in p.terms.values())
    return p.constant == 0 or may_have_sign(p, -p.constant) and p.constant % p.content() == 0


def is_plainly_false(region: Cone, node: Any) -> bool:
    if node[0] in ("and", "or"):
        return (any if node[0] == "and" else all)(is_plainly_false(region, operand) for operand in node[1:])
    difference = plain_value(region, ("-", *node[1:])) if node[0] in HOLDS_FOR_SIGNS else None
    return difference is not None and not any(may_have_sign(difference, sign) for sign in HOLDS_FOR_SIGNS[node[0]])


def check_never(region: Cone, condition: Node | None, proof: Any) -> None:
    """No point of the region meets the condition."""
    check_proof(ABSURD, condition, proof, triples_of(region))


class Goals:
    """What an entry asks of every region."""

    def __init__(self, entry: Any) -> None:
        self.family = family = parse_family(entry)
        require(len(family.parameters) <= PARAMETER_LIMIT, f"the limit is {PARAMETER_LIMIT} parameters")
        self.conditions: list[Node] = []  # nothing is claimed where one of these is false
        for name, (low, high) in zip(family.parameters, family.ranges):
            self.conditions += [("<=", low, ("parameter", name))] + [(">=", high, ("parameter", name))] * bool(high)
        self.conditions += [family.where] if family.where else []
        for a in family.generators:
            self.conditions += [("==", ("%", a, UNIT), NOUGHT), (">=", a, UNIT)]
        self.whens: list[list[Node]] = []  # of each formula
        self.complete = False
        texts = self.read_formulas(entry) if "formulas" in entry else [entry["statement"]]
        self.statements = [parse(text, family.parameters) for text in texts]
        if "formulas" not in entry and (condition := self.statements[0][1]):
            self.conditions += filter(is_in_parameters, joined(condition, "and"))

    def read_formulas(self, entry: Any) -> list[str]:
        """Each text is read alone first, so that none can reach out of its brackets."""
        parameters, self.complete, texts = self.family.parameters, entry["complete"], []
        require(isinstance(self.complete, bool), '"complete" is neither true nor false')
        for formula in list_of(entry["formulas"]):
            parse_expression(formula["of"], parameters)
            self.whens.append([])
            for case in list_of(formula["cases"]):
                self.whens[-1].append(parse_condition(case["when"], parameters, of_triple=False))
                parse_expression(case["value"], parameters, of_triple=False)
                texts.append(f"({formula['of']}) == ({case['value']}) when {case['when']}")
        require(texts or self.whens and self.complete, "there is no case to prove")
        return list_of(texts, 0, CASE_LIMIT)

    def first_region(self) -> Cone:
        region = Cone(len(self.family.parameters), [], Member(generators=[ONE] * 3))
        for x, (name, (end, _)) in enumerate(zip(self.family.parameters, self.family.ranges)):
            low = value_in(region, end)  # rounding each coefficient down can only add points
            region.member.parameters[name] = low.over.divided(low.under.constant) + variable(x)
        return region

    def check_region(self, region: Cone, statements: list[Statement], step: Any, depth: int = 0) -> int:
        """Gives the number of leaves. A case that plainly misses the region needs no proof in it."""
        statements = [s for s in statements if not (self.whens and is_plainly_false(region, s[1]))]
        require(isinstance(step, dict), "a region has no reason")
        if "split" not in step:
            self.check_leaf(region, statements, step)
            return 1
        require(step["split"] not in ("relation", "divisor") and depth < DEPTH_LIMIT, "a split does not fit its region")
        parts = [part._replace(facts=[p for p in part.facts if any(c < 0 for c in p.terms.values())])
                 for part in split(region, step)]
        return sum(self.check_region(part, statements, branch, depth + 1)
                   for part, branch in zip(parts, list_of(step["branches"], len(parts), len(parts))))

    def check_leaf(self, region: Cone, statements: list[Statement], leaf: Any) -> None:
        if "empty" in leaf:
            check_never(region, None, leaf["empty"])
        elif "outside" in leaf:
            check_never(region, self.conditions[index_below(leaf["outside"], len(self.conditions))], leaf["proof"])
        elif "apart" in leaf:
            require(self.whens and not self.complete, "only incomplete formulas may leave a region out")
            for (_, when), proof in zip(statements, list_of(leaf["apart"], len(statements), len(statements))):
                check_never(region, when, proof)
        else:
            values = [value_in(region, a) for a in self.family.generators]
            require(all(value.under == 1 for value in values), "a generator has a fraction for a coefficient")
            if "factor" in leaf:
                self.check_factor(region, [value.over for value in values], leaf)
            else:
                self.check_statements(region, [value.over for value in values], statements, leaf)

    def check_factor(self, region: Cone, generators: list[Poly], leaf: Any) -> None:
        factor, *quotients = region.polynomials(leaf["factor"], 4)
        require([factor * q for q in quotients] == generators, "the generators do not have the stated factor")
        check_never(region.given(-factor + 1), None, leaf["proof"])

    def check_statements(self, region: Cone, generators: list[Poly], statements: list[Statement], leaf: Any) -> None:
        order = [index_below(i, 3) for i in list_of(leaf.get("order", [0, 1, 2]))]
        require(sorted(order) == [0, 1, 2], "an order is not one of 0, 1 and 2")
        shape = region.polynomials(leaf["shape"], 6) if "shape" in leaf else None
        for (claimed, condition), proof in zip(statements, list_of(leaf["proofs"], len(statements), len(statements))):
            check_proof(claimed, condition, proof, triples_of(region, generators, self.family.pair, order, shape))
        if self.complete:  # each formula has a case that the whole region meets
            for whens, met in zip(self.whens, list_of(leaf["met"], len(self.whens), len(self.whens))):
                place, proof = list_of(met)
                claimed = ("<=", ("if", whens[index_below(place, len(whens))], *ASSERTED), NOUGHT)
                check_proof(claimed, None, proof, triples_of(region))


def check(entry: Any, check_part: Callable[[Any], Iterable[str]]) -> Iterable[str]:
    goals = Goals(entry)
    count = goals.check_region(goals.first_region(), goals.statements, entry["regions"])
    return proved_on_family(entry, goals.family, "formulas" not in entry, count, "region")
