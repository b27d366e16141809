"""A piece of a family: its members on one progression, where each question must have one answer.
And the arithmetic of the values that expressions have there."""

from __future__ import annotations

from fractions import Fraction
from math import floor, gcd, isqrt, lcm
from typing import Any, NamedTuple

from .sequences import ONE, X, ZERO, Sequence, Term, inverse, power, sequence, surd

EUCLID_LIMIT = ROOT_LIMIT = 64
FRACTIONAL_PART, UNIT_INTERVAL, BOUNDED_DENOMINATOR = -1, -2, 1000


class Blocked(ValueError):
    """A sign or a remainder is not the same for all members."""


class Unknown(Exception):
    """A value has no form that can be read here. It may be undefined too."""


class Undefined(Exception):
    """A value is undefined for all members."""


class Progression(NamedTuple):
    """start + step x, for x below `length`, or without end."""

    start: int
    step: int
    length: int | None


class Value(NamedTuple):
    """(over + factor * radicand^(1 / root)) / under, with under > 0 and radicand >= 0.
    If `root` is FRACTIONAL_PART, the fractional part of the polynomial `radicand` stands in for the root;
    if it is UNIT_INTERVAL, some number from 0 to 1 does."""

    over: Sequence
    under: Sequence = ONE
    factor: Sequence = ZERO
    radicand: Sequence = ZERO
    root: int = 0

    @property
    def is_pure_root(self) -> bool:
        return self.root > 0 and not self.over

    def shares_root(self, other: Value) -> bool:
        return not (self.root and other.root) or self.root == other.root != UNIT_INTERVAL and not self.radicand - other.radicand

    def negated(self) -> Value:
        return self._replace(over=-self.over, factor=-self.factor)

    def ends(self) -> list[Sequence]:
        """The numerators between which it lies, unless it has a true root."""
        greatest = 1 - Fraction(1, denominator(self.radicand)) if self.root == FRACTIONAL_PART else 1
        return [self.over, self.over + self.factor * greatest]

    def plus(self, b: Value) -> Value:
        if not self.shares_root(b):
            if all(x.root < 0 and x.under.is_constant() and x.factor.is_constant() for x in (self, b)):
                widths = [Fraction(x.factor(0)) / x.under(0) for x in (self, b)]
                low = sum(x.over * inverse(x.under(0)) + min(width, 0) for x, width in zip((self, b), widths))
                return Value(sequence(low), ONE, sequence(sum(map(abs, widths))), ZERO, UNIT_INTERVAL)
            raise Unknown
        return (self if self.root else b).with_parts(self.over * b.under + b.over * self.under, self.under * b.under,
                                                     self.factor * b.under + b.factor * self.under)

    def times(self, b: Value) -> Value:
        over, under, factors = self.over * b.over, self.under * b.under, self.factor * b.factor
        if not (self.root and b.root) or self.root == 2 and self.shares_root(b):
            return (self if self.root else b).with_parts(over + factors * self.radicand, under,
                                                         self.over * b.factor + b.over * self.factor)
        root = self.root if self.root == b.root else self.root * b.root
        if not (self.is_pure_root and b.is_pure_root) or root > ROOT_LIMIT:
            raise Unknown
        return Value(ZERO, under, factors, self.radicand**(root // self.root) * b.radicand**(root // b.root), root)

    def raised(self, exponent: int) -> Value:
        """For an exponent of at least 1."""
        if not self.root:
            return self.with_parts(self.over**exponent, self.under**exponent, ZERO)
        if self.is_pure_root:
            whole, rest = self.factor**exponent * self.radicand**(exponent // self.root), exponent % self.root
            return self._replace(radicand=self.radicand**rest).with_parts(
                ZERO if rest else whole, self.under**exponent, whole if rest else ZERO)
        if exponent == 1:
            return self
        half = self.raised(exponent // 2)
        return half.times(half).times(self) if exponent % 2 else half.times(half)

    def with_parts(self, over: Sequence, under: Sequence, factor: Sequence) -> Value:
        """With this value's root, and without a denominator that divides out."""
        if factor:
            return Value(over, under, factor, self.radicand, self.root)
        if under is ONE:
            return Value(over)
        quotient = over.whole_part(under)
        return Value(over, under) if over - quotient * under else Value(quotient)


def number(x: Any) -> Value:
    return Value(sequence(x))


class Piece:
    def __init__(self, progression: Progression) -> None:
        self.length = progression.length
        self.parameter = X * (0 if self.length == 1 else progression.step) + progression.start
        self.radicand = 0  # of the field
        self.bounding = False  # whether a floor with a large denominator may be replaced by its bounds

    def signs(self, a: Sequence) -> set[int]:
        return {sign for x, sign in a.runs() if self.length is None or x < self.length}

    def sign(self, a: Sequence) -> int:
        return one_of(self.signs(a))

    def at_most(self, a: Any, b: Any) -> bool:
        return bool(one_of({sign >= 0 for sign in self.signs(sequence(b) - a)}))

    def floor(self, over: Sequence, under: Sequence) -> Sequence:
        """For under > 0. Of two guesses that are right at x = 0, the first that is an integer is tested."""
        first, quotient = floor(Fraction(over(0)) / under(0)), over.whole_part(under)
        quotient += first - quotient(0)
        quotient = quotient if quotient.is_integer(self.length) else sequence(first)
        rest = over - quotient * under
        if not self.at_most(0, rest) or self.at_most(under, rest):
            raise Blocked(Blocked.__doc__)
        return quotient

    def remainder(self, over: Sequence, under: Sequence) -> Sequence:
        return over - self.floor(over, under) * under

    def gcd(self, a: Sequence, b: Sequence) -> Sequence:
        a, b = a * self.sign(a), b * self.sign(b)
        for _ in range(EUCLID_LIMIT):
            if a.is_constant() and b.is_constant():
                return sequence(gcd(int(a(0)), int(b(0))))
            if self.sign(b) == 0:
                return a
            a, b = b, self.remainder(a, b)
        raise Unknown

    def square_root(self, n: int) -> Any:
        """Of an integer of at least 0, in the one field of the piece."""
        if isqrt(n)**2 == n:
            return isqrt(n)
        D = self.radicand = self.radicand or n
        if isqrt(n * D)**2 != n * D:
            raise Unknown
        return surd(0, Fraction(isqrt(n * D), D), D)

    def exponential(self, base: Any, exponent: Sequence) -> Sequence:
        """A constant other than 0, to an integer power."""
        sign = -1 if base < 0 and self.sign(self.remainder(exponent, sequence(2))) else 1
        base = base * -1 if base < 0 else base
        if base == 1:
            return sequence(sign)
        slope, first = exponent.difference(1).small(), sequence(exponent(0)).small()
        if slope is None or first is None:
            raise Unknown
        start, ratio = (power(base if e >= 0 else inverse(base), abs(e)) for e in (first, slope))
        return Sequence([(Term(ratio, 0), start * sign)])

    def sign_of(self, a: Value) -> int:
        plain, rooted = self.sign(a.over), a.root and self.sign(a.factor) * self.sign(a.radicand)
        if plain * rooted >= 0:
            return plain or rooted
        return plain * self.sign((a.over * plain)**a.root - (a.factor * rooted)**a.root * a.radicand)

    def possible_signs(self, a: Value, b: Value) -> range:
        """Of a - b. It is linear in a fractional part, so its ends decide."""
        if min(a.root, b.root) < 0:
            ends = [self.sign(end) for end in a.plus(b.negated()).ends()]
        else:
            ends = [self.compare(a, b)]
        return range(min(ends), max(ends) + 1)

    def compare(self, a: Value, b: Value) -> int:
        """The sign of a - b, where neither has a fractional part."""
        if a.shares_root(b):
            return self.sign_of(a.plus(b.negated()))
        if not (a.is_pure_root or b.is_pure_root):
            raise Unknown
        first, second = self.sign_of(a), self.sign_of(b)
        if first != second or first == 0:
            return (first > second) - (first < second)
        root = a.root if a.is_pure_root else b.root
        return first * self.compare(*((x if first > 0 else x.negated()).raised(root) for x in (a, b)))

    def divide(self, a: Value, b: Value) -> Value:
        if b.root < 0:
            raise Unknown
        if self.sign_of(b) == 0:
            raise Undefined
        if b.is_pure_root:
            reciprocal = Value(ZERO, b.factor * b.radicand, b.under, b.radicand**(b.root - 1), b.root)
        elif b.root == 2:
            reciprocal = Value(b.over * b.under, b.over**2 - b.factor**2 * b.radicand, -b.factor * b.under, b.radicand, 2)
        else:
            reciprocal = Value(b.under, b.over)
        sign = self.sign(reciprocal.under)
        if sign == 0 or b.root > 2 and not b.is_pure_root:
            raise Unknown
        return a.times((reciprocal if sign > 0 else reciprocal.negated())._replace(under=reciprocal.under * sign))

    def power(self, a: Value, b: Value) -> Value:
        if a.root < 0:
            raise Unknown
        constant = not b.root and b.over.is_constant() and b.under.is_constant()
        p, q = Fraction(b.over(0)).as_integer_ratio() if constant else (0, 0)
        if not 0 < q <= ROOT_LIMIT or not -2**31 <= p < 2**31:
            if a.root or not (a.over and a.over.is_constant() and a.under.is_constant()):
                raise Unknown
            try:
                return Value(self.exponential(a.over(0), self.integer(b)))
            except Undefined:
                raise Unknown from None
        if q > 1 and self.sign_of(a) < 0:
            raise Undefined
        a = a.raised(abs(p)) if p else number(1)
        if q > 1 and a.root:
            if not a.is_pure_root or a.root * q > ROOT_LIMIT:
                raise Unknown
            q, a = q * a.root, a.raised(a.root)
        a = Value(ZERO, a.under, ONE, a.over * a.under**(q - 1), q) if q > 1 else a
        return self.divide(number(1), a) if p < 0 else a

    def floor_of(self, a: Value) -> Value:
        if a.root < 0:
            near, far = (self.floor(end, a.under) for end in a.ends())
            if not near - far:
                return Value(near)
        if a.root:
            raise Unknown
        try:
            return Value(self.floor(a.over, a.under))
        except Blocked:
            if (self.bounding and a.under.is_constant() and all(term.base == 1 for term in a.over.terms)
                    and denominator(a.over) > BOUNDED_DENOMINATOR):
                return Value(a.over, ONE, -ONE, a.over, FRACTIONAL_PART)
            raise

    def integer(self, a: Value) -> Sequence:
        if a.root:
            raise Unknown
        whole = self.floor(a.over, a.under)
        if self.compare(a, Value(whole)) != 0:
            raise Undefined
        return whole


def denominator(polynomial: Sequence) -> int:
    return lcm(*(c.denominator for c in polynomial.terms.values()))


def one_of(answers: set[Any]) -> int:
    if len(answers) > 1:
        raise Blocked(Blocked.__doc__)
    return int(answers.pop())
