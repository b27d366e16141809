"""Checking a proof: every path on which the statement might fail holds no triple."""

from __future__ import annotations

from dataclasses import replace
from typing import Any, Iterator, NamedTuple

from .cones import DEGREE_LIMIT, Cone, Member, integer, split
from .expansion import expanded
from .paths import EXTENSIONS, Asks, Impossible, Path, Valueless
from .polynomials import ONE, Monomial, Poly, poly, product
from .refusals import index_below, list_of, positive_integer, require
from .statements import GENERATORS, Node, nodes_in
from .triples import KNOWN_NAMES, Domain
from .values import Reader, truth

QUESTION_LIMIT, DEPTH_LIMIT, POINT_LIMIT = 60, 100, 10**9
TOTAL = {*KNOWN_NAMES, *"number parameter < <= > >= == != not and or + - * negate floor ceil abs min max".split()}
ASSERTED = (("negate", ("number", 1)), ("number", 1))  # a condition C is stated as if(C, -1, 1) <= 0


def joined(node: Node, joint: str) -> list[Node]:
    return joined(node[1], joint) + joined(node[2], joint) if node[0] == joint else [node]


def always_defined(node: Node) -> bool:
    if node[0] not in ("/", "%", "^"):
        return node[0] in TOTAL and all(always_defined(part) for part in node[1:] if isinstance(part, tuple))
    y, power = node[2], node[0] == "^"
    safe = y[1] > 0 and (not power or y[1] % 1 == 0) if y[0] == "number" else not power and y[0] in GENERATORS
    return safe and always_defined(node[1])


class Problem(NamedTuple):
    """A claim holds where one part of its condition is false, or all are true and so is one part
    of its statement. Without some parts, it says more."""
    claimed: Node
    condition: Node | None
    domain: Domain | None
    extensions: frozenset[str] = frozenset()
    without: frozenset[int] = frozenset()

    def parts(self) -> tuple[list[Node], list[Node]]:
        relation, left, right = self.claimed
        asserted = relation == "<=" and right == ("number", 0) and left[0] == "if" and left[2:] == ASSERTED
        return (joined(self.condition, "and") if self.condition else [],
                joined(left[1], "or") if asserted else [self.claimed])

    def holds_on(self, path: Path) -> bool:
        conditions, statements = self.parts()
        statements = [node for i, node in enumerate(statements, len(conditions)) if i not in self.without]
        conditions = [node for i, node in enumerate(conditions) if i not in self.without]
        reader = Reader(path, nodes_in(("", *conditions, *statements))[1:], self.domain)
        defined = True
        for node in conditions:
            met = truth(reader.value(node))
            if met is False:
                return True
            defined = defined and met is not None
        return defined and any(reader.work_out(node) if node is self.claimed else truth(reader.value(node))
                               for node in statements)

    def read(self, answers: list[bool]) -> tuple[str, Cone]:
        path = Path(answers, self.extensions)
        try:
            end = "holds" if self.holds_on(path) else "fails"
        except Impossible:
            end = "holds"
        except Valueless:
            end = "fails"
        except Asks:
            require(len(answers) < QUESTION_LIMIT, f"the cases are nested deeper than the limit of {QUESTION_LIMIT}")
            end = "asks"
        return end, Cone(len(path.least), path.facts, path.member)


def domain_of(cone: Cone) -> Domain:
    """The triples of a cone. Only the member's variables are kept, in their order."""
    places = {x: place for place, x in enumerate(sorted(cone.member.variables()))}

    def renumbered(p: Poly) -> Poly:
        return Poly((tuple(places[x] for x in monomial), c) for monomial, c in p.terms.items())

    def start(path: Path) -> Member:
        for _ in places:
            path.new(0)
        for fact in cone.member_facts():
            path.know(renumbered(fact))
        return cone.member.changed(renumbered)
    return start


def value_at(p: Poly, point: dict[int, int]) -> int:
    total = 0
    for monomial, c in p.terms.items():
        for x in monomial:
            c *= point[x]
        total += c
    return total


def points_of(cone: Cone) -> Iterator[Cone]:
    """Each point that meets the facts in the member's variables, as a cone with no variable."""
    variables, facts = sorted(cone.member.variables()), cone.member_facts()
    falling = [p for p in facts if all(c < 0 for monomial, c in p.terms.items() if monomial)]
    require(all(any(set(monomial) == {x} for p in falling for monomial in p.terms) for x in variables),
            "a searched cone is not bounded")
    point, steps = dict.fromkeys(variables, 0), iter(range(POINT_LIMIT))

    def walk(left: list[int]) -> Iterator[Cone]:
        if not left and all(value_at(p, point) >= 0 for p in facts):
            yield Cone(0, [], cone.member.changed(lambda p: poly(value_at(p, point))))
        while left and all(value_at(p, point) >= 0 for p in falling):  # one that fails goes on failing
            require(next(steps, None) is not None, "a search passes the limit on work")
            yield from walk(left[1:])
            point[left[0]] += 1
        point.update(dict.fromkeys(left, 0))
    return walk(variables)


def holds_on_constants(problem: Problem, answers: list[bool]) -> bool:
    """Questions are left only about numbers that are known by bounds. A wrong answer must give a
    fact that is a negative constant."""
    end, cone = problem.read(answers)
    return (end == "holds" or any(not p.variables and p.constant < 0 for p in cone.facts)
            or end == "asks" and all(holds_on_constants(problem, [*answers, yes]) for yes in (True, False)))


def check_search(problem: Problem, cone: Cone, stated: Any) -> None:
    triples = 0
    for point in points_of(cone):
        if not point.has_common_factor():
            triples += 1
            whole = Problem(problem.claimed, problem.condition, domain_of(point), frozenset(EXTENSIONS))
            require(holds_on_constants(whole, []), "the claim may fail in a searched cone")
    require(type(stated) is int and stated == triples, "a searched cone does not have the stated number of triples")


def check_weights(cone: Cone, step: Any) -> None:
    """Terms that are all at least 0 cannot have a negative sum."""
    terms: list[tuple[Monomial, int]] = []
    for term in list_of(step["weights"]):
        weight, cited, variables, *squared = list_of(term, 3, 4)
        factors = [cone.facts[index_below(i, len(cone.facts))] for i in list_of(cited, 0, DEGREE_LIMIT)]
        factors += [cone.polynomial(p) for p in squared] * 2
        terms += (product(factors, ONE) * Poly([(cone.monomial(variables), positive_integer(weight))])).terms.items()
    require(integer(step["sum"]) < 0 and Poly(terms) == integer(step["sum"]), "the weights do not give the stated sum")


def check_empty(problem: Problem, cone: Cone, step: Any, depth: int) -> int:
    """Checks that the claim fails at no triple of the cone. Gives the number of cones."""
    require(depth <= DEPTH_LIMIT, f"the steps are nested deeper than the limit of {DEPTH_LIMIT}")
    if step == "common factor":
        require(cone.has_common_factor(), "no common factor")
        return 1
    require(isinstance(step, dict) and "cases" not in step, "the claim may fail in some case")
    if "weights" in step:
        check_weights(cone, step)
        return 1
    if "search" in step:
        check_search(problem, cone, step["search"])
        return 1
    if "read" in step:
        if "shape" in step:
            cone = cone._replace(member=replace(cone.member, shape=cone.polynomials(step["shape"], 6), own_shape=False))
        return check_proof(problem.claimed, problem.condition, step["read"], domain_of(cone), depth + 1)
    parts = split(cone, step)
    require(len(list_of(step["branches"])) == len(parts), f"a split needs {len(parts)} branches")
    return sum(check_empty(problem, part, branch, depth + 1) for part, branch in zip(parts, step["branches"]))


def check_cases(problem: Problem, answers: list[bool], step: Any, depth: int) -> int:
    require(depth <= DEPTH_LIMIT, f"the steps are nested deeper than the limit of {DEPTH_LIMIT}")
    end, cone = problem.read(answers)
    if end == "holds":
        require(step == "holds", "the proof is of another statement")
        return 0
    if end == "asks" and isinstance(step, dict) and "cases" in step:
        return sum(check_cases(problem, [*answers, yes], case, depth + (depth > 0))
                   for yes, case in zip((True, False), list_of(step["cases"], 2, 2)))
    require(cone.member.generators, "a case is missing")
    return check_empty(problem, cone, step, depth)


def check_proof(claimed: Node, condition: Node | None, proof: Any, domain: Domain | None = None,
               depth: int = 0) -> int:
    """Checks a proof of the claim on a domain, or on all triples. Gives the number of cones."""
    _, claimed, condition = expanded(("claim", claimed, condition))
    problem = Problem(claimed, condition, domain)
    if isinstance(proof, dict) and "proof" in proof:
        conditions, statements = problem.parts()
        extensions = list_of(proof.get("with", []))
        without = {index_below(i, len(conditions + statements)) for i in list_of(proof.get("without", []))}
        require(all(name in EXTENSIONS for name in extensions), "it names unknown facts")
        require(all(always_defined(node) for i, node in enumerate(conditions) if i in without),
                "it leaves out a part that may be undefined")
        problem, proof = Problem(claimed, condition, domain, frozenset(extensions), frozenset(without)), proof["proof"]
    return check_cases(problem, [], proof, depth)
