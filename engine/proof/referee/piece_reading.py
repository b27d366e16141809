"""Reads expressions on a piece of a family, with the meaning that docs/claims.md gives them."""

from __future__ import annotations

from fractions import Fraction
from math import factorial, isqrt
from typing import Any

from . import expansion
from .piece_names import HALF, Shape
from .pieces import Blocked, Piece, Progression, Undefined, Unknown, Value, number
from .sequences import ONE, ZERO, Sequence, inverse, sequence
from .statements import GENERATORS, HOLDS_FOR_SIGNS, NAMES, Family, Node, parse_expression

LOOP_LIMIT, PRIME_LIMIT = 10000, 10**9
LUCAS = {"fib": (1, -1), "lucas": (1, -1), "pell": (2, -1)}

FORMULAS = {name: parse_expression(text) for name, text in expansion.FORMULAS.items() if name in NAMES}


def small(a: Sequence, most: int = 2**31) -> int:
    value = a.small()
    if value is None or value > most:
        raise Unknown
    return value


class Reader(Piece):
    def __init__(self, progression: Progression) -> None:
        super().__init__(progression)
        self.a: list[Sequence] = []  # the generators, in rising order
        self.shape: Shape | None = None
        self.known: dict[int, tuple[Node, Any]] = {}

    def read(self, node: Node) -> Any:
        """Its Value, or the class Undefined or Unknown."""
        if id(node) not in self.known:
            try:
                self.known[id(node)] = node, self.work_out(node)
            except (Undefined, Unknown) as failure:
                self.known[id(node)] = node, type(failure)
        return self.known[id(node)][1]

    def value(self, node: Node) -> Value:
        value = self.read(node)
        if not isinstance(value, Value):
            raise value
        return value

    def is_truth(self, node: Node, truth: bool) -> bool:
        value = self.read(node)
        return isinstance(value, Value) and bool(value.over) == truth

    def connective(self, settling: bool, first: Node, second: Node) -> Value:
        """One operand can settle `and` and `or`, whatever the other is."""
        try:
            settled = self.is_truth(first, settling)
        except Blocked:
            if not self.is_truth(second, settling):
                raise
            settled = True
        if settled or self.is_truth(second, settling):
            return number(int(settling))
        if any(self.read(node) is Unknown for node in (first, second)):
            raise Unknown
        self.value(first)
        return self.value(second)

    def work_out(self, node: Node) -> Value:
        name, *nodes = node
        if name in ("number", "parameter"):
            return number(nodes[0] if name == "number" else self.parameter)
        if name in ("and", "or"):
            return self.connective(name == "or", *nodes)
        if name == "if":
            return self.value(nodes[1] if self.value(nodes[0]).over else nodes[2])
        if name in FORMULAS:
            return self.value(FORMULAS[name])
        if any([self.read(operand) is Undefined for operand in nodes]):
            raise Undefined
        return self.apply(name, *map(self.value, nodes))

    def apply(self, name: str, *x: Value) -> Value:
        if name in HOLDS_FOR_SIGNS:
            truths = {sign in HOLDS_FOR_SIGNS[name] for sign in self.possible_signs(*x)}
            if len(truths) > 1:
                raise Unknown
            return number(int(truths.pop()))
        if name in ("min", "max"):
            signs = self.possible_signs(*x)
            if len(signs) == 3:
                raise Unknown
            return x[(signs[0] < 0) != (name == "min")]
        if name in GENERATORS and self.a:
            return Value(self.a[GENERATORS.index(name)])
        operations: dict[str, Any] = {
            "+": Value.plus, "*": Value.times, "negate": Value.negated,
            "/": self.divide, "^": self.power, "floor": self.floor_of,
            "-": lambda a, b: a.plus(b.negated()),
            "%": lambda a, b: a.plus(b.times(self.floor_of(self.divide(a, b))).negated()),
            "not": lambda a: Value(ONE - a.over),
            "ceil": lambda a: self.floor_of(a.negated()).negated(),
            "sqrt": lambda a: self.power(a, number(HALF)),
            "phi": lambda: Value(sequence(HALF), ONE, sequence(HALF), sequence(5), 2),
            "abs": lambda a: self.apply("max", a, a.negated())}
        if name in operations:
            return Value(*operations[name](*x))
        if name == "log" or not x and not self.shape:
            raise Unknown
        return self.of_integers(name, *map(self.integer, x)) if x else number(self.own_shape().value(name))

    def own_shape(self) -> Shape:
        if not self.shape:
            raise Unknown
        return self.shape

    def of_integers(self, name: str, *x: Sequence) -> Value:
        if name == "gcd":
            return Value(self.gcd(*x))
        if name == "lcm":
            sign = self.sign(x[0] * x[1])
            return self.divide(Value(x[0] * x[1] * sign), Value(self.gcd(*x))) if sign else Value(ZERO)
        if name in (*LUCAS, "lucas_u", "lucas_v"):
            P, Q = LUCAS.get(name) or (small(x[0]), small(x[1]))
            return Value(self.lucas(name in ("lucas", "lucas_v"), P, Q, x[-1]))
        if name == "binomial":
            n, m = x
            count = small(n - m if not m.is_constant() and self.at_most(0, n) else m, LOOP_LIMIT)
            product = sequence(int(count >= 0))
            for i in range(count):
                product = product * (n - i) * Fraction(1, i + 1)
            return Value(product)
        if name in ("g_of", "genus_of") and self.a and not any(a - b for a, b in zip(self.a, self.in_order(*x))):
            return number(self.own_shape().value(name[:-3]))
        if name == "is_prime":
            prime = small(x[0], PRIME_LIMIT)
            return number(int(prime > 1 and all(prime % d for d in range(2, isqrt(prime) + 1))))
        if name not in ("factorial", "p_frobenius", "p_genus", "gap_sum"):
            raise Unknown
        index = small(x[0], LOOP_LIMIT)
        if index < 0:
            raise Undefined
        return number(factorial(index)) if name == "factorial" else self.own_shape().function(name, index)

    def lucas(self, of_v: bool, P: int, Q: int, index: Sequence) -> Sequence:
        steps = index.small()
        if steps is not None and 0 <= steps <= LOOP_LIMIT:
            term, following = (2, P) if of_v else (0, 1)
            for _ in range(steps):
                term, following = following, P * following - Q * term
            return sequence(term)
        if Q == 0 or P * P < 4 * Q:
            raise Unknown
        root = self.square_root(P * P - 4 * Q)  # Binet's formula
        first, second = (self.exponential((root * sign + P) * HALF, index) for sign in (1, -1))
        return first + second if of_v else index * first * Fraction(2, P) if root == 0 else (first - second) * inverse(root)

    def in_order(self, *three: Sequence) -> list[Sequence]:
        a = list(three)
        for i in 0, 1, 0:
            a[i:i + 2] = a[i:i + 2] if self.at_most(a[i], a[i + 1]) else [a[i + 1], a[i]]
        return a

    def has_members(self, family: Family) -> bool:
        """A condition that cannot be read counts as met: what is true of more members is true of fewer."""
        if family.where and (self.is_truth(family.where, False) or self.read(family.where) is Undefined):
            return False
        a = []
        for generator in family.generators:
            try:
                a.append(self.integer(self.value(generator)))
            except Undefined:
                return False
            if self.sign(a[-1]) <= 0:
                return False
        a = self.in_order(*a)
        self.a = [a[0], a[2], a[2]] if family.pair else a
        return True

    def holds(self, claimed: Node, condition: Node | None) -> bool:
        """Bounds on floors are tried first, and then their exact values."""
        for self.bounding in True, False:
            self.known.clear()
            try:
                return bool(condition and not self.value(condition).over or self.value(claimed).over)
            except Unknown:
                pass
        return False
