"""The command `hunt`, on one thread."""

import json
import re
import subprocess
import time
from functools import partial
from pathlib import Path

from bench_prove import TEXTBOOK, stated_in
from common import (FEW_ROUNDS, FROBSCAN, MAIN, RELEASE, Timing, against_release, both, in_turn, query, report, run,
                    section, timed)

PAPERS_BOUND = "(fib(k + 1) + 1 + a2 / (fib(k + 1) + 1)) * a3 when d == 1"
CLEARED = {
    "erdos_graham": "erdos_graham",
    "upper_bound_shifted": "x: G < (fib(k) + 1 + a2 / (fib(k) + 1)) * a3 when d == 1",
    "wilf": "x: g + 1 <= 3 * (g + 1 - genus) when minimal",
}
FAR = {
    "Theorem 4.1 times 1.57": (f"G < 1.57 * {PAPERS_BOUND}", (100661, 100695, 100696)),
    "G <= 300 sqrt(a1 a2 a3)": ("G <= 300 * sqrt(a1 * a2 * a3)", (1, 2, 179996)),
    "k < 14": ("k < 14", (230957, 231567, 231568)),
}
# One that fails often, one that fails millions of times, and one that no box can settle.
AWKWARD = {
    "upper_bound": "upper_bound",
    "k < 7": "x: k < 7",
    "gcds": "x: gcd(g + a1, a1) < gcd(g, a1) + 1",
}
MORE_CONJECTURES = {
    "interval": "g + 1 >= a1 * ceil((a1 - 1) / (a3 - a1)) when a1 >= 2",
    "symmetric_is_odd": "g % 2 == 1 when symmetric",
    "primes_not_symmetric": "not symmetric when minimal and is_prime(a1) and is_prime(a2) and is_prime(a3)",
    "residue_bound": "residue <= g + 1 - genus",
    "catenary_over_delta": "catenary >= delta_max + 2 when minimal",
    "distinct_residues": "g < floor(a1 / 2) * (a3 - 2) when a2 % a1 != 0 and a3 % a1 != 0 and (a3 - a2) % a1 != 0",
    "share_of_gaps": "genus / (g + 1) <= 2 / 3",
    "pseudo_symmetric_relations": "min(r12, r13, r21, r23, r31, r32) == 1 when 2 * genus == g + 2",
    "triangular_numbers": "symmetric when a1 + a3 == 2 * a2 + 1 and 8 * a1 + 1 == (2 * (a2 - a1) - 1)^2",
}
# They have no proof, since each fails beyond the range, and bounds alone would never clear them.
STEP = "floor(a3 / 2e6)"
SHARP = {
    "a bound that is sharp on a family": f"g <= (a1 - 1) * (a3 - 1) - 1 - {STEP}",
    "one that is sharp all over": f"G^2 >= 3 * a1 * a2 * a3 + {STEP}",
    "an identity under a linear condition": f"g == a1 * a2 - a1 - a2 + {STEP} when a3 == 2 * a1 + 3 * a2",
    "a congruence under `symmetric`": f"g % 2 == 1 + {STEP} when symmetric",
    "a bound under `is_prime`": f"g < (a1 - 1) * (a2 - 1) - {STEP} when is_prime(a1) and is_prime(a2)",
}
VERDICT_SECONDS = 5
RELEASE_SECONDS = 0.35


def hunt(claim: str, bound: float, *options: object, program: Path = FROBSCAN) -> Timing:
    Path("bench.db").unlink(missing_ok=True)
    return timed(program, "hunt", "--db", "bench.db", "--quiet", "--threads", 1, "--max", int(bound),
                 "--claim", claim, *options, statuses=(0, 3) if "--time-limit" in options else (0,))


def by_boxes(claim: str, bound: float, program: Path = FROBSCAN) -> Timing:
    return hunt(claim, bound, *["--no-proof"] * (program == FROBSCAN), program=program)


def first_counterexample() -> tuple[float, ...]:
    timed(FROBSCAN, "export", "bench.db", "counterexamples")
    return tuple(map(int, Path("output").read_text().splitlines()[1].split(",")[1:4]))


def outcome() -> str:
    timed(FROBSCAN, "status", "bench.db", "--json")
    claim = json.loads(Path("output").read_text())["claims"][0]
    if claim["verdict"] != "unfinished":
        return "proved" if claim["proved"] else "cleared" if claim["verdict"] == "holds" else claim["verdict"]
    return f"{'swept' if claim['swept'] else 'by boxes'} only to {claim['cleared_upto']:,}"


def time_to_verdict(name: str, claim: str) -> None:
    old = ""
    if RELEASE.exists():
        Path("bench.db").unlink(missing_ok=True)
        started = time.perf_counter()
        subprocess.run([RELEASE, "hunt", "--db", "bench.db", "--threads", "1", "--max", "1e6", "--claim", claim,
                        "--time-limit", str(RELEASE_SECONDS)], capture_output=True)
        seconds = time.perf_counter() - started
        old = f"released: {outcome()} in {seconds:.2f} s" if Path("bench.db").exists() else "released: unknown name"
    seconds = hunt(claim, 1e6, "--time-limit", VERDICT_SECONDS + 1).seconds
    found = outcome()
    report(f"{name}: {found} ({old})".ljust(90), seconds, " s", most=VERDICT_SECONDS)
    if "only" in found:
        print("    what stops it: no proof was found, and " + ("boxes cannot help" if "swept" in found else "its boxes clear too slowly"))


@section
def conjectures() -> None:
    """The time of one hunt to a3 = 10^6, until each statement from the literature is proved, false or cleared."""
    claims = {name: name for name in ("erdos_graham", "upper_bound", "iteration_bound")} | stated_in("literature.ini")
    claims |= {name: claim for name, claim in stated_in("paper.ini").items()
               if name.startswith(("roberts", "byrnes", "upper_bound"))}
    claims |= {name: f"{name}: {text}" for name, text in (TEXTBOOK | MORE_CONJECTURES).items()}
    for name, claim in claims.items():
        time_to_verdict(name, claim)


@section
def sharp_hunts() -> None:
    """The same, for sharp claims that have no proof."""
    for name, statement in SHARP.items():
        time_to_verdict(name, f"x: {statement}")


@section
def hunts() -> None:
    """Clearing a3 <= 10^6 with --no-proof, against the plain sweep's time as `plan` extrapolates it."""
    timed(FROBSCAN, "plan", "--max", "1e6", "--threads", 1, "--db", "none.db")
    hours = float(re.findall(r"core-hours +([\d.]+)", Path("output").read_text())[0])
    print(f"  the sweep would take {hours:,.0f} core-hours")
    for name, claim in CLEARED.items():
        t = in_turn({"1e5": partial(by_boxes, claim, 1e5), **both(name, partial(by_boxes, claim, 1e6))}, FEW_ROUNDS)
        verdict, boxes = query("select verdict = 'holds', boxes from hunts")
        assert verdict, f"{name} does not hold"
        seconds = [x.seconds for x in t[name]]
        report(f"{name}: {boxes:,} boxes in {min(seconds):.2f} s", [3600 * hours / s for s in seconds], "x", least=1e6)
        report("  its time over that to 10^5", [b.seconds / a.seconds for a, b in zip(t["1e5"], t[name])], "x", most=15)
        report("  its memory", max(x.megabytes for x in t[name]), " MB", most=256)
        against_release(f"  {name}", t, name)
    report("iteration_bound up to 4e9", by_boxes("iteration_bound", 4e9).seconds, " s", most=1)


@section
def far_counterexamples() -> None:
    """The ten smallest counterexamples, where the first lies beyond a sweep."""
    for name, (statement, expected) in FAR.items():
        t = in_turn(both(name, partial(hunt, f"x: {statement}", 4e9)), FEW_ROUNDS)
        hunt(f"x: {statement}", 4e9)
        assert first_counterexample() == expected, f"{name} first fails elsewhere"
        report(f"{name}, at {expected}", [x.seconds for x in t[name]], " s", most=10)
        against_release(f"  {name}", t, name)
    slowest = max(hunt(f"x: a3 < 0 when k == {k}", 4e9, "--keep", 1).seconds for k in range(1, 21))
    report("the first triple with each k up to 20: the slowest", slowest, " s", most=10)


@section
def awkward_hunts() -> None:
    """Claims that boxes help little with, against `run`, with every case kept."""
    keep = ("--keep", 10**7)
    for name, claim in AWKWARD.items():
        bound = MAIN.max // 3 if name == "gcds" else MAIN.max
        hunted, swept = hunt(claim, bound, *keep, "--no-proof"), run("--max", bound, *keep, "--claim", claim)
        report(f"{name} up to {bound}, time over the run's", hunted.seconds / swept.seconds, "x", most=2)
        report("  its memory", hunted.megabytes, " MB", most=256)
