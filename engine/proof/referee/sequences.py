"""Sequences on x = 0, 1, 2, ... that are sums of terms c x^k r^x, with c and r > 0 in one real
quadratic field. docs/referee-families.md proves the tests for their integrality and their signs."""

from __future__ import annotations

from fractions import Fraction
from math import comb
from operator import attrgetter
from typing import Any, Iterable, NamedTuple

from .refusals import require

DEGREE_LIMIT, TERM_LIMIT, BIT_LIMIT = 200, 401, 1 << 22


def surd(a: Any, b: Any, D: int) -> Any:
    """a + b sqrt(D), as a Fraction or an int if it is one."""
    return Surd(Fraction(a), Fraction(b), D) if b else a


def parts(x: Any) -> tuple[Any, Any]:
    return (x.a, x.b) if isinstance(x, Surd) else (x, 0)


class Surd:
    def __init__(self, a: Fraction, b: Fraction, D: int) -> None:
        self.a, self.b, self.D = a, b, D

    def __add__(self, other: Any) -> Any:
        a, b = parts(other)
        return surd(self.a + a, self.b + b, self.D)

    def __mul__(self, other: Any) -> Any:
        a, b = parts(other)
        return surd(self.a * a + self.b * b * self.D, self.a * b + self.b * a, self.D)

    __radd__, __rmul__ = __add__, __mul__

    def __eq__(self, other: Any) -> bool:
        return parts(self) == parts(other)

    def __hash__(self) -> int:
        return hash(parts(self))

    def __lt__(self, other: Any) -> bool:
        return sign(self + other * -1) < 0

    def __gt__(self, other: Any) -> bool:
        return sign(self + other * -1) > 0


def conjugate(x: Any) -> Any:
    return Surd(x.a, -x.b, x.D) if isinstance(x, Surd) else x


def inverse(x: Any) -> Any:
    return conjugate(x) * (1 / Fraction(x * conjugate(x)))


def sign(x: Any) -> int:
    a, b = parts(x)
    leading = a if a * b >= 0 and a or a * b < 0 and x * conjugate(x) > 0 else b
    return int(leading > 0) - int(leading < 0)


def bits(x: Any) -> int:
    return max(int(part.numerator * part.denominator).bit_length() for part in parts(x))


def power(x: Any, exponent: int) -> Any:
    """Of a number, for an exponent of at least 0."""
    if exponent == 0:
        return 1
    half = power(x, exponent // 2)
    require(bits(half) <= BIT_LIMIT, "a number passes the limit on size")
    return half * half * x if exponent % 2 else half * half


class Term(NamedTuple):
    """x^degree base^x. A larger one grows faster."""

    base: Any
    degree: int


CONSTANT, DEGREE = Term(1, 0), attrgetter("degree")


class Sequence:
    def __init__(self, terms: Iterable[tuple[Term, Any]] = ()) -> None:
        total: dict[Term, Any] = {}
        for term, c in terms:
            total[term] = total[term] + c if term in total else c
        self.powers: dict[int, Sequence] = {}
        # Python's integers are many times quicker than its fractions.
        self.terms = {term: c.numerator if type(c) is Fraction and c.denominator == 1 else c
                      for term, c in total.items() if c != 0}
        require(len(self.terms) <= TERM_LIMIT and max(map(DEGREE, total), default=0) <= DEGREE_LIMIT,
                "a sequence passes the limit on terms or on its degree")

    def __add__(self, other: Any) -> Sequence:
        return Sequence([*self.terms.items(), *sequence(other).terms.items()]) if other else self

    def __mul__(self, other: Any) -> Sequence:
        if other is ONE or not self:
            return self
        if self is ONE or not other:
            return sequence(other)
        product = Sequence((Term(r * s, j + k), c * d) for (r, j), c in self.terms.items()
                           for (s, k), d in sequence(other).terms.items())
        require(not product.terms or bits(next(iter(product.terms.values()))) <= BIT_LIMIT,
                "a number passes the limit on size")
        return product

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> Sequence:
        return Sequence((term, c * -1) for term, c in self.terms.items())

    def __sub__(self, other: Any) -> Sequence:
        return self + -sequence(other) if other else self

    def __pow__(self, exponent: int) -> Sequence:
        """Each is kept, since the formulas on a piece use the powers of its parameter over and over."""
        if exponent < 2:
            return self if exponent else ONE
        if exponent not in self.powers:
            self.powers[exponent] = self**(exponent // 2) * self**(exponent - exponent // 2)
        return self.powers[exponent]

    def __bool__(self) -> bool:
        return bool(self.terms)

    def __call__(self, x: int) -> Any:
        return sum(c * x**k * (1 if r == 1 else power(r, x)) for (r, k), c in self.terms.items())

    def is_constant(self) -> bool:
        return all(term == CONSTANT for term in self.terms)

    def small(self) -> int | None:
        """Its value, if it is a constant integer of 32 bits."""
        value = self(0)
        return int(value) if self.is_constant() and is_whole(value) and -2**31 <= value < 2**31 else None

    def difference(self, base: Any) -> Sequence:
        """Its value at x + 1, less `base` times that at x."""
        return self * base * -1 + Sequence((Term(r, j), c * r * comb(k, j))
                                           for (r, k), c in self.terms.items() for j in range(k + 1))

    def whole_part(self, divisor: Sequence) -> Sequence:
        """Long division, as far as the terms do not tend to 0, with their conjugates. Only a guess."""
        quotient, rest, lead = Sequence(), self, max(divisor.terms)
        if lead == CONSTANT and divisor.is_constant():
            return self * inverse(divisor(0))
        for _ in range(DEGREE_LIMIT + 1):
            if not rest:
                break
            top = max(rest.terms)
            base, degree = top.base * inverse(lead.base), top.degree - lead.degree
            c = rest.terms[top] * inverse(divisor.terms[lead])
            if degree < 0 or base < 1 or isinstance(c, Surd) and not isinstance(base, Surd):
                break
            step = Sequence([(Term(base, degree), c)])
            if 0 < conjugate(base) < 1:
                step += Sequence([(Term(conjugate(base), degree), conjugate(c))])
            quotient, rest = quotient + step, rest - step * divisor
        return quotient

    def is_integer(self, count: int | None) -> bool:
        """For x < count, or for all x. It obeys a recurrence, whose first values decide."""
        degrees = {base: max(k for r, k in self.terms if r == base) for base, _ in self.terms}
        order = sum((k + 1) * (2 if isinstance(r, Surd) else 1) for r, k in degrees.items())
        return (all(is_whole(r + conjugate(r)) and is_whole(r * conjugate(r)) for r in degrees)
                and all(is_whole(self(x)) for x in range(min(order, count or order))))

    def runs(self) -> list[tuple[int, int]]:
        """Each x at which a new sign starts, with that sign."""
        runs = [(0, sign(self(0)))]
        if {sign(c) for c in self.terms.values()} <= {runs[0][1]}:
            return runs
        top = max(self.terms)
        # Between these turns, the sequence over top.base^x is monotonic.
        turns = [x for x, _ in self.difference(top.base).runs()]
        for x, end in zip(turns, [*turns[1:], None]):
            while runs[-1][1] != sign(self.terms[top] if end is None else self(end)):
                stride, growing = 1, True
                while stride:
                    if (end is None or x + stride < end) and sign(self(x + stride)) == runs[-1][1]:
                        x += stride
                    else:
                        growing = False
                    stride = stride * 2 if growing else stride // 2
                x += 1
                runs.append((x, sign(self(x))))
        return runs


def is_whole(x: Any) -> bool:
    return not isinstance(x, Surd) and x.denominator == 1


def sequence(x: Any) -> Sequence:
    return x if isinstance(x, Sequence) else Sequence([(CONSTANT, x)])


ZERO, ONE, X = sequence(0), sequence(1), Sequence([(Term(1, 1), 1)])
