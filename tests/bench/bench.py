"""Measure the speed and memory targets: bench.py BUILD [SECTION]...

Times are those of whole processes. What is compared runs in turn, several times over, and a ratio
is the median of the rounds' ratios, so that a noisy neighbour slows both sides alike.
"""

import os
import random
import sqlite3
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from dataclasses import dataclass
from math import gcd
from pathlib import Path
from statistics import mean, median

BUILD = Path(sys.argv[1]).resolve()
FROBSCAN = BUILD / "frobscan"
ROUNDS = int(os.environ.get("ROUNDS", "5"))
SHIFTED = "upper_bound_shifted: G < (fib(k) + 1 + a2 / (fib(k) + 1)) * a3 when d == 1"
missed: list[str] = []


@dataclass
class Timing:
    seconds: float
    megabytes: float
    triples: int = 1
    serial_seconds: float = 0

    @property
    def nanoseconds(self) -> float:
        return 1e9 * self.seconds / self.triples


@dataclass
class Range:
    min: int
    max: int
    a1_min: int = 1
    a1_max: int = 2_000_000

    def options(self) -> list[object]:
        return ["--min", self.min, "--max", self.max, "--a1", f"{self.a1_min}:{self.a1_max}"]


MAIN = Range(3, 3000)


def timed(*words: object, statuses: Sequence[int] = (0,)) -> Timing:
    """GNU time reports the memory: a child of Python would inherit Python's own peak."""
    with open("output", "wb") as output:
        started = time.perf_counter()
        done = subprocess.run(["time", "-q", "-f", "%M", "-o", "memory", *map(str, words)], stdout=output)
        seconds = time.perf_counter() - started
    if done.returncode not in statuses:
        sys.exit(f"status {done.returncode} from {words}")
    return Timing(seconds, int(Path("memory").read_text()) * 1024 / 1e6)


def query(statement: str) -> tuple[float, ...]:
    with closing(sqlite3.connect("bench.db")) as db:
        return tuple(db.execute(statement).fetchone())


def run(*options: object, threads: int = 1, statuses: Sequence[int] = (0,)) -> Timing:
    Path("bench.db").unlink(missing_ok=True)
    timing = timed(FROBSCAN, "run", "--db", "bench.db", "--quiet", "--store-upto", 0,
                   "--threads", threads, *options, statuses=statuses)
    triples, timing.serial_seconds = query("select triples, serial_seconds from runs")
    timing.triples = int(triples)
    return timing


def baseline(loop: str, where: Range, stride: int) -> Timing:
    timing = timed(BUILD / "baseline", loop, where.min, where.max, where.a1_min, where.a1_max, stride)
    timing.triples = int(Path("output").read_text().split()[0])
    return timing


def in_turn(measures: dict[str, Callable[[], Timing]], rounds: int = ROUNDS) -> dict[str, list[Timing]]:
    results = [{name: measure() for name, measure in measures.items()} for _ in range(rounds)]
    return {name: [result[name] for result in results] for name in measures}


def per_triple(timings: list[Timing]) -> str:
    return f"{median(t.nanoseconds for t in timings):.3g} ns"


def report(what: str, values: float | list[float], unit: str, least: float = 0, most: float = 0) -> None:
    samples = values if isinstance(values, list) else [values]
    value = median(samples)
    line = f"  {what:58} {value:8.3g}{unit}"
    if len(samples) > 1:
        line += f" ({min(samples):.3g} to {max(samples):.3g})"
    if least or most:
        met = value >= least if least else value <= most
        line += f"; target {'>=' if least else '<='} {least or most:g}: {'met' if met else 'MISSED'}"
        missed.extend([] if met else [what])
    print(line, flush=True)


def ratios(slow: list[Timing], fast: list[Timing]) -> list[float]:
    return [a.nanoseconds / b.nanoseconds for a, b in zip(slow, fast)]


def supported(kernel: str) -> bool:
    words = [str(FROBSCAN), "run", "--max", "3", "--db", "probe.db", "--kernel", kernel]
    return subprocess.run(words, capture_output=True).returncode == 0


def against_baselines(where: Range, stride: int, targets: dict[str, float]) -> None:
    measures = {"rodseth": lambda: baseline("rodseth", where, stride),
                "hoisted": lambda: baseline("hoisted", where, stride)}
    for kernel in targets:
        if supported(kernel):
            measures[kernel] = lambda kernel=kernel: run(*where.options(), "--kernel", kernel)
        else:
            print(f"  {kernel}: not on this processor")
    t = in_turn(measures)
    print(f"  a3 {where.min}..{where.max}, a1 {where.a1_min}..{min(where.a1_max, where.max)}:"
          f" Rødseth {per_triple(t['rodseth'])}, hoisted solver {per_triple(t['hoisted'])}")
    for kernel in list(measures)[2:]:
        report(f"{kernel}, {per_triple(t[kernel])}, against Rødseth",
               ratios(t["rodseth"], t[kernel]), "x", least=targets[kernel])
        report(f"{kernel} against the hoisted solver", ratios(t["hoisted"], t[kernel]), "x")


def kernels() -> None:
    """One thread against the plain loops, which take an even sample of the same range."""
    small = Range(3, 300)
    run(*small.options())
    expected = [str(number) for number in query("select sum(triples), sum(checksum) from levels")]
    for loop in ("rodseth", "hoisted"):
        baseline(loop, small, 1)
        if Path("output").read_text().split() != expected:
            sys.exit(f"the {loop} loop does not compute what frobscan does")
    against_baselines(MAIN, 149, {"avx512": 100, "avx2": 40, "portable": 12})


def windows() -> None:
    """Where overnight runs spend their time."""
    against_baselines(Range(99_801, 100_000, 33_000, 33_299), 149, {"avx512": 60})
    against_baselines(Range(1_999_801, 2_000_000, 660_000, 660_014), 149, {"avx512": 60})


def two_processes(bound: int) -> Timing:
    """The same one-thread run twice at once: what the machine gives to code that shares nothing."""
    script = 'rm -f 1.db 2.db; "$@" --db 1.db & "$@" --db 2.db && wait $!'
    return timed("sh", "-c", script, "sh", FROBSCAN, "run", "--max", bound, "--store-upto", 0, "--threads", 1, "--quiet")


def threads() -> None:
    """Two threads against one, and the time under the lock or in a commit."""
    for bound in (3000, 6000):
        t = in_turn({"one": lambda: run("--max", bound), "two": lambda: run("--max", bound, threads=2),
                     "apart": lambda: two_processes(bound)}, ROUNDS if bound == 3000 else min(ROUNDS, 3))
        report(f"--max {bound}: two threads against one", ratios(t["one"], t["two"]), "x", least=1.9)
        report(f"--max {bound}: two separate processes against one",
               [2 * one.seconds / apart.seconds for one, apart in zip(t["one"], t["apart"])], "x")
        shares = [two.serial_seconds / (2 * two.seconds) for two in t["two"]]
        report(f"--max {bound}: serial share of the threads' time", [100 * s for s in shares], "%", most=1)
        report(f"--max {bound}: threads that would saturate the writer", 1 / median(shares), "")


def claims() -> None:
    """A further claim against the default run."""
    targets = {SHIFTED: 3, "davison: G >= sqrt(3 * a1 * a2 * a3)": 3, "false: G < a1": 10,
               "false_tied: 2 * G <= G": 10, "equal: G == g + a1 + a2 + a3": 10,
               "false_root: G < sqrt(a1 * a2 * a3)": 10, "equal_large: G^2 * a1 / 3 == G * a1 * G / 3": 10}
    measures = {"default": lambda: run(*MAIN.options())}
    for claim in targets:
        measures[claim] = lambda claim=claim: run(*MAIN.options(), "--claim", claim)
    t = in_turn(measures, min(ROUNDS, 3))
    for claim, target in targets.items():
        name = claim.split(":")[0]
        report(f"with {name}, {per_triple(t[claim])}", ratios(t[claim], t["default"]), "x", most=target)
        report(f"with {name}, memory", max(x.megabytes for x in t[claim]), " MB", most=256)


def storage() -> None:
    """Stored results, and memory at the far end."""
    run("--max", 300)
    without = Path("bench.db").stat().st_size
    timing = run("--max", 300, "--store-upto", 300)
    size = Path("bench.db").stat().st_size
    report("--store-upto 300: the whole file, for each triple", size / timing.triples, " bytes", most=3.2)
    report("--store-upto 300: what the results add", (size - without) / timing.triples, " bytes")
    for name, options in {"--store-upto all to 1000": ["--max", 1000, "--store-upto", "all"],
                          "a false claim near the limit": ["--min", 1_999_000, "--max", "2e6", "--time-limit", 8,
                                                           "--claim", "false: G < a1"],
                          "three of them on 32 threads": ["--min", 1_999_000, "--max", "2e6", "--time-limit", 15,
                                                          "--threads", 32, "--claim", "a: G < a1",
                                                          "--claim", "b: G < a2", "--claim", "c: G < G"],
                          "64 threads": ["--max", 3000, "--threads", 64]}.items():
        report(f"memory with {name}", run(*options, threads=2, statuses=(0, 3)).megabytes, " MB", most=256)


def shards() -> None:
    """Balance, by each shard's best time; and a search of a million levels."""
    t = in_turn({str(i): lambda i=i: run("--max", 8000, "--shard", f"{i}/16", "--store-upto", 200)
                 for i in range(16)}, min(ROUNDS, 3))
    best = [min(timing.seconds for timing in timings) for timings in t.values()]
    print("  seconds:", *(f"{seconds:.2f}" for seconds in best))
    report("--max 8000: the slowest of 16 shards over the mean", 100 * (max(best) / mean(best) - 1), "%", most=15)
    plan = timed(FROBSCAN, "plan", "--max", "1e6", "--shards", 1000)
    report("--max 1e6: plan", plan.seconds, " s", most=5)
    first = run("--max", "1e6", "--shard", "999/1000", "--time-limit", 0.2, statuses=(3,))
    report("--max 1e6: shard 999/1000 has begun, worked and saved after", first.seconds, " s", most=1)
    report("--max 1e6: triples saved by then", first.triples, "", least=1)
    report("--max 1e6: its memory", max(first.megabytes, plan.megabytes), " MB", most=256)


def solve() -> None:
    """Large numbers, and a file against a process for each triple."""
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    numbers = random.Random(1)
    for digits in (10_000, 100_000):
        a, b, c = (numbers.randrange(10 ** (digits - 1), 10**digits) for _ in range(3))
        while gcd(a, b) > 1:
            b += 1
        Path("large").write_text(f"{a} {b} {c}\n")
        seconds = timed(FROBSCAN, "solve", "--input", "large", "--format", "jsonl").seconds
        report(f"a triple of {digits:,} digits", seconds, " s", most=1 if digits == 10_000 else 0)
    rows = [f"{numbers.randrange(2, 997)} 997 {numbers.randrange(998, 2000)}" for _ in range(10_000)]
    Path("few").write_text("".join(f"{row}\n" for row in rows))
    Path("many").write_text(50 * Path("few").read_text())

    def from_file(name: str, count: int) -> Timing:
        timing = timed(FROBSCAN, "solve", "--input", name, "--format", "csv")
        timing.triples = count
        return timing

    def from_processes() -> Timing:
        timing = timed("sh", "-c", 'head -300 few | while read -r row; do "$0" solve $row; done', FROBSCAN)
        timing.triples = 300
        return timing

    t = in_turn({"each": from_processes, "few": lambda: from_file("few", 10_000),
                 "many": lambda: from_file("many", 500_000)}, min(ROUNDS, 3))
    report("a file, as CSV, against a process for each triple", ratios(t["each"], t["many"]), "x", least=100)
    report("memory for 500,000 rows over that for 10,000",
           t["many"][0].megabytes / t["few"][0].megabytes, "x", most=1.1)


def growth() -> None:
    """From --max 2000 to --max 20000 on two threads. This takes minutes."""
    small = [run("--max", 2000, threads=2) for _ in range(ROUNDS)]
    large = run("--max", 20000, threads=2)
    small += [run("--max", 2000, threads=2) for _ in range(ROUNDS)]
    report(f"time for each triple, {per_triple([large])} over {per_triple(small)}",
           large.nanoseconds / median(t.nanoseconds for t in small), "x", most=1.5)
    report("memory at 2000", max(t.megabytes for t in small), " MB", most=256)
    report("memory at 20000", large.megabytes, " MB", most=256)
    report("serial share at 20000", 100 * large.serial_seconds / (2 * large.seconds), "%", most=1)


def main() -> None:
    sections = {f.__name__: f for f in (kernels, windows, threads, claims, storage, shards, solve, growth)}
    chosen = sys.argv[2:] or list(sections)
    if not set(chosen) <= set(sections):
        sys.exit(f"the sections are: {' '.join(sections)}")
    with tempfile.TemporaryDirectory(prefix="frobscan-bench-") as scratch:
        os.chdir(scratch)
        for name in chosen:
            print(f"{name}: {sections[name].__doc__}", flush=True)
            sections[name]()
    print("missed: " + "; ".join(missed) if missed else "every target measured was met")


if __name__ == "__main__":
    main()
