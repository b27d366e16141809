"""The entry of a certificate that proves a claim for all triples, and the lines that say what is proved."""

from __future__ import annotations

from typing import Any, Callable, Iterable

from .proofs import check_proof
from .statements import Family, claim_name, parse


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'s' * (count != 1)}"


def proved_on_family(entry: Any, family: Family, of_claim: bool, count: int, noun: str) -> list[str]:
    proved = f"proved on {family.text}, in {counted(count, noun)}"
    if of_claim:
        return [f"{claim_name(entry)}: {proved}: {entry['statement']}"]
    return [f"{formula['of']}: {proved}: {counted(len(formula['cases']), 'case')}, {'not ' * (not entry['complete'])}complete"
            for formula in entry["formulas"]]


def check(entry: Any, check_part: Callable[[Any], Iterable[str]]) -> Iterable[str]:
    name = claim_name(entry)
    cones = check_proof(*parse(entry["statement"]), entry["proof"])
    yield f"{name}: proved, in {counted(cones, 'cone')}: {entry['statement'].strip()}"
