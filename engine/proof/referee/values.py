"""The value of a node on a path. None stands for one that is undefined, or that cannot be written
as a quotient of polynomials."""

from __future__ import annotations

from typing import Callable

from .growth import Growth
from .paths import Irrational
from .polynomials import ONE, Poly, poly
from .quotients import Value
from .statements import Node
from .triples import KNOWN_NAMES


def truth(x: Value | None) -> bool | None:
    return None if x is None else x.over != 0


class Reader(Growth):
    def apply(self, node: Node, x: Value, y: Value) -> Value | Poly | int | None:
        """`y` is `x` where there is one operand."""
        at_least, half = self.compares, Value(ONE, poly(2))
        operations: dict[str, Callable[[], Value | Poly | int | None]] = {
            ">=": lambda: at_least(x, y), "<": lambda: not at_least(x, y),
            "<=": lambda: at_least(y, x), ">": lambda: not at_least(y, x),
            "==": lambda: at_least(x, y) and at_least(y, x),
            "!=": lambda: not (at_least(x, y) and at_least(y, x)),
            "not": lambda: not truth(x), "negate": x.negated, "abs": lambda: self.absolute(x),
            "+": lambda: self.add(x, y), "-": lambda: self.add(x, y.negated()),
            "*": lambda: self.multiply(x, y), "/": lambda: self.divide(x, y),
            "%": lambda: self.modulo(x, y), "^": lambda: self.any_power(x, y),
            "floor": lambda: self.floor(x), "ceil": lambda: self.floor(x.negated()).negated(),
            "max": lambda: x if at_least(x, y) else y, "min": lambda: y if at_least(x, y) else x,
            "gcd": lambda: self.gcd_or_lcm(node, x, y), "lcm": lambda: self.gcd_or_lcm(node, x, y),
            "sqrt": lambda: self.power(x, half), "log": lambda: self.log(x),
            "fib": lambda: self.fib(x), "binomial": lambda: self.binomial(x, y),
            "lucas": lambda: self.lucas(x), "prime": lambda: self.prime(x), "is_prime": lambda: self.is_prime(x),
        }
        return operations[node[0]]() if node[0] in operations else None

    def work_out(self, node: Node) -> Value | Poly | int | None:
        name = node[0]
        if name == "number":
            return Value(poly(node[1].numerator), poly(node[1].denominator))
        if name == "pi":
            return self.path.irrational(Irrational(bounds=(poly(3141592), poly(3141593), poly(10**6)), fixed=True))
        if name == "phi":
            return self.named_phi()
        if name == "parameter":
            return self.triple.parameters.get(node[1])
        if name == "genus" and self.triple.genus_is_formula:
            return self.fraction(self.triple.twice_genus(), poly(2))
        if len(node) == 1:
            return self.triple.value(name) if name in KNOWN_NAMES else None
        x = self.value(node[1])
        if name in ("and", "or"):  # either operand can settle it, whatever the other is
            if truth(x) == (name == "or"):
                return x
            y = self.value(node[2])
            return y if x is not None or truth(y) == (name == "or") else None
        if name == "if":
            return x and self.value(node[2] if truth(x) else node[3])
        y = x and self.value(node[:3][-1])
        return x and y and self.apply(node, x, y)

    def value(self, node: Node) -> Value | None:
        if node not in self.values:
            result = self.work_out(node)
            self.values[node] = Value(poly(result)) if isinstance(result, (Poly, int)) else result
        return self.values[node]
