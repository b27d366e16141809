"""Cones, and the ways to split one. A cone has integer variables from 0, facts, which are
polynomials that are at least 0, and the triple that a point stands for."""

from __future__ import annotations

import math
from dataclasses import dataclass, field, replace
from typing import Any, Callable, NamedTuple

from .polynomials import ZERO, Monomial, Poly, rounded, variable
from .refusals import index_below, list_of, positive_integer, require

VARIABLE_LIMIT, FACT_LIMIT, DEGREE_LIMIT = 20, 100, 48


@dataclass
class Member:
    """A triple as polynomials with integer values."""
    parameters: dict[str, Poly] = field(default_factory=dict)  # of a family
    generators: list[Poly] = field(default_factory=list)
    shape: list[Poly] | None = None  # P, Q, s, t, u, v of the generators in that order
    increasing: bool = False  # the generators are known to be a1, a2 and a3
    own_shape: bool = False  # and the shape to be r13, r23 and so on

    def changed(self, change: Callable[[Poly], Poly]) -> Member:
        return replace(self, parameters={name: change(p) for name, p in self.parameters.items()},
                       generators=[*map(change, self.generators)],
                       shape=self.shape and [*map(change, self.shape)])

    def variables(self) -> set[int]:
        return {x for p in (*self.parameters.values(), *self.generators, *(self.shape or ()))
                for x in p.variables}


class Cone(NamedTuple):
    size: int  # the number of variables
    facts: list[Poly]
    member: Member

    def given(self, *facts: Poly) -> Cone:
        require(len(self.facts) + len(facts) <= FACT_LIMIT, f"a cone passes the limit of {FACT_LIMIT} facts")
        return self._replace(facts=[*self.facts, *map(rounded, facts)])

    def put(self, x: int, value: Poly) -> Cone:
        return Cone(self.size, [rounded(fact.put(x, value)) for fact in self.facts],
                    self.member.changed(lambda p: p.put(x, value)))

    def has_common_factor(self) -> bool:
        return math.gcd(*(c for a in self.member.generators for c in a.terms.values())) > 1

    def member_facts(self) -> list[Poly]:
        """Those that have only the member's variables, and are not plainly true."""
        variables = self.member.variables()
        return [p for p in self.facts if p.variables <= variables and any(c < 0 for c in p.terms.values())]

    def monomial(self, variables: Any) -> Monomial:
        return tuple(sorted(index_below(x, self.size) for x in list_of(variables, 0, DEGREE_LIMIT)))

    def polynomial(self, terms: Any) -> Poly:
        return Poly((self.monomial(variables), integer(text)) for text, variables in map(list_of, list_of(terms)))

    def polynomials(self, listed: Any, count: int) -> list[Poly]:
        return [self.polynomial(terms) for terms in list_of(listed, count, count)]


def integer(text: Any) -> int:
    return -positive_integer(text[1:]) if isinstance(text, str) and text[:1] == "-" else positive_integer(text)


def unless_zero(cone: Cone, p: Poly) -> list[Cone]:
    return [cone.given(p - 1), cone.given(-p - 1)]


def relation(cone: Cone, multipliers: list[Poly]) -> list[Cone]:
    """A relation of the generators is 0, or a sum of two neighbours among those of the shape."""
    require(cone.member.shape and cone.size + 2 <= VARIABLE_LIMIT, "a relation does not fit its cone")
    P, Q, s, t, u, v = cone.member.shape or ()
    around = [(u + v, -s, -P), (v, t, -P - Q), (-u, s + t, -Q)]
    around += [(-x, -y, -z) for x, y, z in around]
    first, second = variable(cone.size) + 1, variable(cone.size + 1)
    branches = unless_zero(cone, sum((m * a for m, a in zip(multipliers, cone.member.generators)), ZERO))
    branches.append(cone.given(*(m * sign for m in multipliers for sign in (1, -1))))
    for one, other in zip(around, around[1:] + around):
        gaps = [m - first * x - second * y for m, x, y in zip(multipliers, one, other)]
        branches.append(cone._replace(size=cone.size + 2).given(*(p * sign for p in gaps for sign in (1, -1))))
    return branches


def split(cone: Cone, step: Any) -> list[Cone]:
    """Cones that between them hold every triple of this one."""
    kind = step["split"]
    if kind == "cut":
        p, = cone.polynomials(step["polynomials"], 1)
        return [cone.given(p), cone.given(-p - 1)]
    if kind == "relation":
        return relation(cone, cone.polynomials(step["polynomials"], 3))
    if kind == "divisor":  # one of three coprime numbers is at most 1
        divisor, *quotients = cone.polynomials(step["polynomials"], 4)
        return [*(branch for a, q in zip(cone.member.generators, quotients)
                  for branch in unless_zero(cone, a - divisor * q)), cone.given(-divisor + 1)]
    x = index_below(step["variable"], cone.size)
    if kind == "larger":
        y = index_below(step["other"], cone.size)
        require(x != y, "a variable is compared with itself")
        return [cone.put(x, variable(x) + variable(y) + 1), cone.put(y, variable(x) + variable(y))]
    if kind == "solve":  # the fact becomes the variable, and the variable the fact
        i = index_below(step["fact"], len(cone.facts))
        rest, *factors = cone.facts[i].by_powers(x)
        require(factors in ([1], [-1]), "a fact cannot be solved for that variable")
        value = (variable(x) - rest) * factors[0]
        solved = cone.put(x, value)
        solved.facts[i] = value
        return [solved]
    require(kind in ("zero", "values", "residue"), "a split is of no known kind")
    n = 1 if kind == "zero" else index_below(step["count" if kind == "values" else "modulus"], 1025)
    require(kind == "zero" or n >= 2, "a split is into too few parts")
    if kind == "residue":
        return [cone.put(x, variable(x) * n + residue) for residue in range(n)]
    return [*(cone.put(x, ZERO + value) for value in range(n)), cone.put(x, variable(x) + n)]
