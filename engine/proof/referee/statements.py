"""From texts in the plain form to their trees. docs/certificates.md has the grammar and its types."""

from __future__ import annotations

import operator
import re
from fractions import Fraction
from typing import Any, Callable, NamedTuple, Sequence

from .refusals import list_of, require

# An operator or a name, then its operands; or ("number", an int or a Fraction); or ("parameter", its name).
Node = tuple[Any, ...]

GENERATORS = ["a1", "a2", "a3"]
TERMS = "b bp p b_prev bp_prev p_prev".split()
SHAPE = "r13 r23 r12 r32 r21 r31".split()  # P, Q, s, t, u, v

# Every name: how many operands it has, whether it is a condition, and whether it is of the triple.
VOCABULARY = {(name, operands): (condition, of_triple) for operands, condition, of_triple, names in [
    (0, False, True, " ".join(GENERATORS + TERMS + SHAPE)),
    (0, False, True, "g G k d genus type conductor pf_min L1 L2 L3 catenary delta_min delta_max residue"),
    (0, True, True, "pairwise_coprime minimal symmetric pseudo_symmetric almost_symmetric"),
    (1, False, True, "p_frobenius p_genus denumerant gap_sum"),
    (0, False, False, "pi phi"),
    (1, False, False, "floor ceil abs sqrt log fib prime lucas pell factorial"),
    (1, True, False, "is_prime"),
    (2, False, False, "min max gcd lcm binomial inverse"),
    (3, False, False, "if lucas_u lucas_v g genus"),  # the last two make nodes g_of and genus_of
] for name in names.split()}
NAMES = [name for (name, operands), (_, of_triple) in VOCABULARY.items() if of_triple and not operands]
RESERVED = ("when whenever where for then and or not implies iff mod modulo divides WHEN WHERE AND OR NOT IMPLIES MOD Mod "
            "a1 a2 a3 g G e E F pi phi floor ceil abs sqrt log ln fib prime isprime "
            "min max gcd lcm binom binomial if").split()  # not for parameters
INDEX_LIMITS = {"p_frobenius": 1000, "p_genus": 1000, "gap_sum": 100}

RELATIONS = ("<", "<=", ">", ">=", "==")
HOLDS_FOR_SIGNS = {"<": [-1], "<=": [-1, 0], "==": [0], "!=": [-1, 1], ">=": [0, 1], ">": [1]}
INFIXES = (("or",), ("and",), (*RELATIONS, "!="), ("+", "-"), ("*", "/", "%"))  # loosest first
COMPARISON = 2
NUMBER = r"(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:e(-?[0-9]+))?"
TOKEN = re.compile(NUMBER + r"|[A-Za-z0-9_]+|[<>=!]=|[^ ]")
LENGTH_LIMIT, TOKEN_LIMIT, NODE_LIMIT, DEPTH_LIMIT, EXPONENT_LIMIT = 4096, 127, 1000, 64, 1000
ARITHMETIC: dict[str, Callable[..., Fraction]] = {
    "+": operator.add, "-": operator.sub, "*": operator.mul, "negate": operator.neg,
    "/": operator.truediv, "%": operator.mod, "^": operator.pow}


class Parser:
    def __init__(self, text: Any, parameters: Sequence[str], of_triple: bool = True) -> None:
        require(isinstance(text, str), "a text is missing")
        require(len(text) <= LENGTH_LIMIT, f"a text is longer than the limit of {LENGTH_LIMIT} bytes")
        self.tokens = ["", *reversed([token[0] for token in TOKEN.finditer(text)])]
        require(max(map(len, self.tokens)) <= TOKEN_LIMIT, "a number or a name passes the limit on length")
        self.parameters, self.of_triple = parameters, of_triple
        self.nodes: dict[Node, Node] = {}  # so that equal nodes are one object, and compare at once
        self.conditions: set[Node] = set()
        self.constants: dict[Node, Fraction] = {}
        self.depth = 0

    def take(self, *wanted: str) -> str:
        return self.tokens.pop() if self.tokens[-1] in wanted else ""

    def need(self, wanted: str) -> None:
        require(self.tokens.pop() == wanted, "a text is not in the plain form")

    def condition(self, node: Node) -> Node:
        require(node in self.conditions, "a number stands where a condition is needed")
        return node

    def make(self, name: str, *operands: Any, condition: bool = False) -> Node:
        for operand in operands[:{"not": 1, "if": 1, "and": 2, "or": 2}.get(name, 0)]:
            self.condition(operand)
        node = self.nodes.setdefault((name, *operands), (name, *operands))
        if condition or name == "if" and all(branch in self.conditions for branch in operands[1:]):
            self.conditions.add(node)
        if name in ARITHMETIC:
            self.fold(node, [self.constants.get(operand) for operand in operands])
        return node

    def fold(self, node: Node, values: list[Any]) -> None:
        """Works out plain arithmetic on constants, only to hold exponents to their limit."""
        if node[0] == "^" and values[1] is not None:
            require(abs(values[1]) <= EXPONENT_LIMIT * (1000 if self.parameters else 1),
                    "an exponent is beyond the limit")
        if None in values or (node[0] in "/%" and values[1] == 0):
            return
        size = (values[0].numerator * values[0].denominator).bit_length()
        if node[0] != "^" or values[0] != 0 and values[1].denominator == 1 and size * abs(values[1]) < 2**16:
            self.constants[node] = ARITHMETIC[node[0]](*values)

    def nested(self, level: int) -> Node:
        self.depth += 1
        require(self.depth <= DEPTH_LIMIT, f"the nesting is deeper than the limit of {DEPTH_LIMIT}")
        node = self.signed() if level == len(INFIXES) else self.expression(level)
        self.depth -= 1
        return node

    def expression(self, level: int = 0) -> Node:
        if level == len(INFIXES):
            return self.nested(level)
        if level == COMPARISON and self.take("not"):
            return self.make("not", self.nested(level), condition=True)
        node = self.expression(level + 1)
        while infix := self.take(*INFIXES[level]):
            node = self.make(infix, node, self.expression(level + 1), condition=level <= COMPARISON)
            if level == COMPARISON:
                break
        return node

    def signed(self) -> Node:
        if self.take("-"):
            return self.make("negate", self.nested(len(INFIXES)))
        base = self.atom()
        return self.make("^", base, self.nested(len(INFIXES))) if self.take("^") else base

    def expressions(self) -> list[Node]:
        nodes = [self.expression()]
        while self.take(","):
            nodes.append(self.expression())
        return nodes

    def atom(self) -> Node:
        word = self.tokens.pop()
        require(word, "a text ends too soon")
        if word == "(":
            node = self.expression()
            self.need(")")
            return node
        if number := re.fullmatch(NUMBER, word):
            require(abs(int(number[1] or 0)) <= EXPONENT_LIMIT, "an exponent is beyond the limit")
            node = self.make("number", int(word) if word.isdigit() else Fraction(word))
            self.constants[node] = Fraction(node[1])
            return node
        if word in self.parameters:  # it hides a function of that name
            return self.make("parameter", word)
        operands = self.expressions() if self.take("(") else []
        if operands:
            self.need(")")
        require((word, len(operands)) in VOCABULARY, f"{word!a} is not in the plain form")
        condition, of_triple = VOCABULARY[word, len(operands)]
        require(self.of_triple or not of_triple, f"{word} is not in the parameters alone")
        if word in INDEX_LIMITS and operands[0] in self.constants:
            require(self.constants[operands[0]] in range(INDEX_LIMITS[word] + 1), "an index is beyond its limit")
        if word in NAMES and {operand[0] for operand in operands} == set(GENERATORS):
            operands = []  # g(a1, a2, a3) is g, in any order
        return self.make(word + "_of" * (word in NAMES and bool(operands)), *operands, condition=condition)

    def finish(self, *roots: Node) -> None:
        self.need("")
        require(len(nodes_in(("", *roots))) - 1 <= NODE_LIMIT, f"a text passes the limit of {NODE_LIMIT} operations")


def parse(statement: Any, parameters: Sequence[str] = ()) -> tuple[Node, Node | None]:
    """The comparison that is claimed, and the condition after `when`."""
    parser = Parser(statement, parameters)
    claimed = parser.expression()
    require(claimed[0] in RELATIONS, "a statement is not in the plain form")
    condition = parser.condition(parser.expression()) if parser.take("when") else None
    parser.finish(*claimed[1:], *[condition] * (condition is not None))
    return claimed, condition


def parse_expression(text: Any, parameters: Sequence[str] = (), of_triple: bool = True) -> Node:
    """A number or a condition. Without `of_triple`, it may name nothing of the triple."""
    parser = Parser(text, parameters, of_triple)
    node = parser.expression()
    parser.finish(node)
    return node


def parse_condition(text: Any, parameters: Sequence[str] = (), of_triple: bool = True) -> Node:
    parser = Parser(text, parameters, of_triple)
    node = parser.condition(parser.expression())
    parser.finish(node)
    return node


def nodes_in(root: Node) -> list[Node]:
    """A node and those beneath it, each once."""
    found, waiting = {}, [root]
    while waiting:
        node = waiting.pop()
        if id(node) not in found:
            found[id(node)] = node
            waiting += (part for part in reversed(node[1:]) if isinstance(part, tuple))
    return list(found.values())


def is_in_parameters(root: Node) -> bool:
    """Whether it names nothing of the triple."""
    return not any(VOCABULARY.get((node[0], len(node) - 1), (False, False))[1] for node in nodes_in(root))


def claim_name(entry: Any) -> str:
    name = entry["claim"]
    require(isinstance(name, str) and re.fullmatch(r"[A-Za-z0-9_][A-Za-z0-9_.-]{0,63}", name),
            "a claim's name may have only letters, digits, '_', '-' and '.'")
    return str(name)


class Family(NamedTuple):
    parameters: list[str]
    ranges: list[tuple[Node, Node | None]]  # LO <= parameter <= HI, in earlier parameters
    generators: list[Node]  # three; of a pair, the second is repeated
    pair: bool
    where: Node | None
    text: str  # safe to print


def parse_range(low: str, high: str, earlier: Sequence[str]) -> tuple[Node, Node | None]:
    ends, constants = [], []
    for text in [low, high] if high else [low]:
        parser = Parser(text, earlier, of_triple=False)
        ends.append(parser.expression())
        parser.finish(ends[-1])
        constants += [parser.constants[ends[-1]]] if ends[-1] in parser.constants else []
    require(all(c.denominator == 1 for c in constants) and constants == sorted(constants),
            "a range is empty, or a constant end is no integer")
    return ends[0], ends[1] if high else None


def parse_family(entry: Any) -> Family:
    parameters: list[str] = []
    ranges = []
    for text in list_of(entry["for"], 1, 20):
        parts = isinstance(text, str) and re.fullmatch("([A-Za-z][A-Za-z0-9]*)=([^:]*):(.*)", text)
        require(parts and parts[1] not in RESERVED + parameters, "a range is not NAME=LO: or NAME=LO:HI")
        ranges.append(parse_range(parts[2], parts[3], parameters))
        parameters.append(parts[1])
    parser = Parser(entry["family"], parameters, False)
    generators = list_of(parser.expressions(), 2, 3)
    parser.need("")
    where = parse_condition(entry["where"], parameters, False) if "where" in entry else None
    text = f"({entry['family']}) for {', '.join(entry['for'])}" + (f" where {entry['where']}" if where else "")
    return Family(parameters, ranges, (generators + generators[1:])[:3], len(generators) == 2, where, text)
