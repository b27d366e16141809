"""What is assumed of triples."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Callable

from .cones import Member
from .paths import Impossible, Path, Valueless
from .polynomials import ONE, ZERO, Poly, poly
from .statements import GENERATORS, SHAPE, TERMS, Node

OF_ANY_SHAPE = "g G conductor genus type pf_min symmetric".split()  # whatever the order of the generators
OF_OWN_SHAPE = [*TERMS, *SHAPE, *"d k L1 L2 L3 pairwise_coprime minimal".split()]
KNOWN_NAMES = GENERATORS + OF_ANY_SHAPE + OF_OWN_SHAPE

# Makes the variables of a family, notes or asks what holds of them, and gives its member. Generators
# that are not positive, or have a common factor, are no member. A shape is checked, not trusted.
Domain = Callable[[Path], Member]


def pair_of(node: Node) -> int | None:
    """0, 1 or 2 for the gcd or lcm of (a1, a2), (a1, a3) or (a2, a3)."""
    names = {part[0] for part in node[1:]} if node[0] in ("gcd", "lcm") else set()
    two = len(names) == 2 and names <= set(GENERATORS)
    return sum(map(GENERATORS.index, names)) - 1 if two else None


def fibonacci(n: int) -> int:
    a, b = 0, 1
    for _ in range(abs(n)):
        a, b = (b, a + b) if n > 0 else (b - a, a)
    return a


def generators_of(shape: list[Poly]) -> list[Poly]:
    P, Q, s, t, u, v = shape
    return [P * (s + t) + Q * s, P * u + Q * (u + v), s * v + t * (u + v)]


class Triple:
    def __init__(self, path: Path, nodes: list[Node], domain: Domain | None = None) -> None:
        self.path = path
        member = domain(path) if domain else Member()
        names = {node[0] for node in nodes}
        self.pairs = set() if member.parameters else {pair_of(node) for node in nodes} - {None}
        self.pairs |= {0} if names & {"d", "k", *TERMS} else set()
        own = bool(self.pairs or names & set(OF_OWN_SHAPE))
        shaped = own or bool(names & set(OF_ANY_SHAPE))
        self.in_domain = domain is not None
        self.genus_is_formula = self.in_domain or "genus formula" in path.extensions
        self.parameters = member.parameters
        self.first_k = 8 if "growth" in path.extensions else 3  # the least that has no case of its own
        self.k: Poly | None = None
        self.odd = False  # whether k is
        self.gcds: dict[int, Poly] = {}
        self.made: dict[str, Poly] = {}
        self.shape: list[Poly] = []
        if domain:
            self.start_member(member, bool(names & set(GENERATORS)), shaped, own)
            return
        if shaped:
            self.start_any_shape()
        else:
            x, y, z = path.new(1), path.new(1), path.new(1)
            self.a = [x, x + y, x + y + z]
        self.set_own_member()

    def set_own_member(self) -> None:
        member = Member(self.parameters, self.a, self.shape or None, True, bool(self.shape))
        self.path.member = member.changed(self.path.lowered)

    def know_order(self) -> None:
        (a1, a2, a3), (P, Q, s, t, u, v) = self.a, self.shape
        for smaller, larger in (a1, a2), (a2, a3), (s + P, u + v), (Q, s + t):
            self.path.know(smaller - larger, False)

    def start_any_shape(self) -> None:
        self.reduced = [p for pair in range(3) for p in self.start_pair(pair, pair in self.pairs)]
        self.shape = [p * self.gcds.get(i // 2, 1) for i, p in enumerate(self.reduced)]
        self.a = generators_of(self.shape)
        self.know_order()

    def sort_generators(self) -> bool:
        """Says whether they were in order already."""
        a, in_order = self.a, True
        for j in 1, 2:
            while j > 0 and not self.path.nonnegative(a[j] - a[j - 1]):
                a[j - 1], a[j], in_order = a[j], a[j - 1], False
                j -= 1
        return in_order

    def start_member(self, member: Member, ordered: bool, shaped: bool, own: bool) -> None:
        path, self.a = self.path, list(member.generators)
        fits = not member.shape or member.own_shape or generators_of(member.shape) == self.a
        path.member = (member if fits else replace(member, shape=None)).changed(path.lowered)
        if not fits:
            raise Valueless
        if not member.increasing and not all(path.nonnegative(p - 1) for p in self.a):
            raise Impossible
        in_order = member.increasing or (ordered or own or shaped and not member.shape) and self.sort_generators()
        if not shaped:
            return
        given = self.a
        if ((own or not member.shape) and not member.increasing
                and not all(path.nonnegative(given[i + 1] - given[i] - 1) for i in (0, 1))):
            raise Valueless
        if member.shape and (in_order or not own):
            self.take_shape(member.shape, member.own_shape, own)
            return
        self.start_any_shape()
        for made, wanted in zip(self.a, given):
            path.know_zero(made - wanted)
        self.set_own_member()

    def take_shape(self, shape: list[Poly], known: bool, own: bool) -> None:
        """Where P = 0, the formulas for G and the genus need only u + v to be positive, and not u."""
        P, Q, s, t, u, v = self.shape = shape
        signs = P, Q - 1, s - 1, t, (u + v if P == 0 and not own else u) - 1, v
        if not known and not all(map(self.path.nonnegative, signs)):
            raise Valueless
        if own and not known:
            self.know_order()
            self.set_own_member()
        self.reduced = list(shape)
        for pair in sorted(self.pairs):
            self.reduced[2 * pair:2 * pair + 2] = self.reduce_pair(pair, *shape[2 * pair:2 * pair + 2])

    def reduce_pair(self, pair: int, x: Poly, y: Poly) -> list[Poly]:
        if (x.variables or y.variables) and (x == 1 or y == 1):
            self.gcds[pair] = ONE
            if pair == 0 and y == 1 and not self.path.positive(x):
                return [ZERO, y]
            if pair == 0:
                self.odd = not self.path.positive(y - 1)
                self.k = poly(1 if self.odd else 2)
            return [x, y]
        if (x.variables or y.variables) and (y if pair else x) == 0:  # P, t or v
            self.gcds[pair] = x + y
            return [ONE, ZERO] if pair else [ZERO, ONE]
        if x.variables or y.variables:
            reduced = self.start_pair(pair, True)
            for part, whole in zip(reduced, (x, y)):
                self.path.know_zero(self.gcds[pair] * part - whole)
            return reduced
        divisor = math.gcd(x.constant, y.constant)
        if divisor == 0:  # then a generator is 0 too
            raise Impossible
        self.gcds[pair] = poly(divisor)
        P, Q, k = x.constant // divisor, y.constant // divisor, 1
        if pair == 0 and P > 0 and Q > 0:
            while Q > 1:  # undoes the passes of Step 2; the last to be undone leads from (P, 1) to (0, 1)
                P, Q, k = (P, Q % P or 1, k + 1) if Q > P else (P % Q, Q, k + 1)
            self.k, self.odd = poly(k), k % 2 == 1
        return [x.divided(divisor), y.divided(divisor)]

    def start_pair(self, pair: int, with_gcd: bool) -> list[Poly]:
        """(P, Q), (s, t) or (u, v), divided by its gcd if that is wanted."""
        new, choose = self.path.new, self.path.choose
        least = [1, 0] if pair else [0, 1]
        if not with_gcd:
            return [new(bound) for bound in least]
        self.gcds[pair] = new(1)
        if choose():
            return [poly(bound) for bound in least]
        if pair:
            return [new(1), new(1)]
        if choose():
            self.k, self.odd = ONE, True
            return [new(1), ONE]
        if choose():
            self.k, low = poly(2), new(1)
            return [low, low + new(1)]
        k = 3
        while k < self.first_k and not choose():
            k += 1
        self.odd = k % 2 == 1 if k < self.first_k else choose()
        low = new(1) + (fibonacci(k) - 1)
        high = low + new(1) + (fibonacci(k - 1) - 1)
        self.k = poly(k) if k < self.first_k else new(0) * 2 + (k + (k % 2 != self.odd))
        return [high, low] if self.odd else [low, high]

    def at_most(self, p: Poly, bound: Poly | int) -> bool:
        return self.path.nonnegative(-p + bound)

    def passes(self) -> Poly:
        if self.k is None:
            self.odd = self.at_most(self.shape[3], 0)
            self.k = poly(self.odd)
        return self.k

    def term(self, name: str) -> Poly:
        (P, Q), (s, t, u, v), k = self.reduced[:2], self.shape[2:], self.passes()
        odd, even, column = [u + v, s, P], [u, s + t, Q], TERMS.index(name) % 3
        last, previous = (odd, even) if self.odd else (even, odd)
        if name.endswith("_prev"):
            return previous[column]
        if k == 0 and name != "p":
            if "j" not in self.made and self.in_domain and not s.variables | t.variables and s.constant > 0:
                self.made["j"] = (s + t - 1).divided(s.constant)
            if "j" not in self.made:
                self.made["j"] = self.path.new(1)
                self.path.know(s + t - self.made["j"] * s - 1)
                self.path.know(self.made["j"] * s - t)
            return even[column] - self.made["j"] * odd[column]
        if k == 0 or not self.at_most(t if self.odd else v, 0):
            return last[column]
        return P + Q if name == "p" else last[column] - previous[column]

    def twice_genus(self) -> Poly:
        P, Q, s, t, u, v = self.shape
        return (P + Q) * (s + t) * (u + v) + Q * s * v + P * t * u - sum(self.a, ZERO) + 1

    def fib(self, shift: int, multiple: int = 1) -> Poly:
        """F(multiple k + shift), where k is a variable. Each bound is reached at one of its first two values."""
        made, know, first = self.made, self.path.know, self.first_k
        high, low = self.reduced[:2] if self.odd else self.reduced[1::-1]
        if "F(k)" not in made:
            made["F(k)"] = self.path.new(1) + (fibonacci(first) - 1)
            know(low - made["F(k)"])
            know(made["F(k)"] - fibonacci(first) + first - self.passes())
        if (shift or multiple > 1) and "F(k-1)" not in made:
            below = made["F(k-1)"] = self.path.new(1)
            most, least = ((34, 21), (21, 13)) if first == 8 else ((2, 1), (3, 2))  # of F(k) / F(k - 1)
            know(below * most[0] - made["F(k)"] * most[1])
            know(made["F(k)"] * least[1] - below * least[0])
            know(high - made["F(k)"] - below)
        x, y = made["F(k)"], made.get("F(k-1)", ZERO)
        now, after = poly(fibonacci(shift)), poly(fibonacci(shift + 1))
        for _ in range(multiple):  # F(j + k) = F(j + 1) F(k) + F(j) F(k - 1)
            now, after = after * x + now * y, (now + after) * x + after * y
        return now

    def value(self, name: str) -> Poly | int:
        if name in GENERATORS:
            return self.a[GENERATORS.index(name)]
        path, at_most, total = self.path, self.at_most, sum(self.a, ZERO)
        P, Q, s, t, u, v = self.shape
        corner, arms = (P + Q) * (s + t) * (u + v), (Q * s * v, P * t * u)
        if name in ("G", "g", "conductor", "pf_min"):
            if "G" not in self.made:
                self.made["G"] = corner + (arms[0] if at_most(arms[1], arms[0]) else arms[1])
            G = self.made["G"]
            if name == "pf_min" and not self.value("symmetric"):
                return corner * 2 + arms[0] + arms[1] - G - total
            return G if name == "G" else G - total + (name == "conductor")
        if name == "genus":
            genus = path.new(0)
            path.know_zero(self.twice_genus() - genus * 2)
            return genus
        if name == "k":
            k = self.passes()
            if k.variables:
                path.know(self.reduced[1 if self.odd else 0] + 1 - k)
            return k
        if name == "L2":
            least = s if at_most(P, 0) else s + t
            return t if at_most(v, 0) and at_most(t, least) else least
        if name in TERMS + SHAPE:
            return self.term(name) if name in TERMS else self.shape[SHAPE.index(name)]
        others: dict[str, Callable[[], Poly | int]] = {
            "d": lambda: self.gcds[0],
            "L1": lambda: v if at_most(t, 0) else u + v,
            "L3": lambda: P + Q,
            "symmetric": lambda: at_most(P, 0) or at_most(t, 0) or at_most(v, 0),
            "type": lambda: 1 if self.value("symmetric") else 2,
            "minimal": lambda: not (at_most(P, 0) and (at_most(Q, 1) or at_most(s, 1))),
            "pairwise_coprime": lambda: all(
                at_most(self.gcds.get(i) or path.gcd(*self.shape[2 * i:2 * i + 2]), 1)
                for i in range(3)),
        }
        return others[name]()
