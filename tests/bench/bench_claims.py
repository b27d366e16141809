"""What an added claim, a measure or a histogram adds to a run."""

from collections.abc import Callable
from functools import partial

from common import (FEW_ROUNDS, MAIN, Range, Timing, against_release, both, in_turn, per_triple, ratios, report,
                    report_figure, run, section)

# Each claim, and at most how many times as long as the plain run a run with it may take.
TARGETS = {
    "upper_bound_shifted: G < (fib(k) + 1 + a2 / (fib(k) + 1)) * a3 when d == 1": 3,
    "davison: G >= sqrt(3 * a1 * a2 * a3)": 3,
    "wilf: g + 1 <= 3 * (g + 1 - genus) when minimal": 4,
    "false: G < a1": 10,
    "false_tied: 2 * G <= G": 10,
    "equal: G == g + a1 + a2 + a3": 10,
    "false_root: G < sqrt(a1 * a2 * a3)": 10,
    "equal_large: G^2 * a1 / 3 == G * a1 * G / 3": 10,
}


@section
def claims() -> None:
    """An added claim against the plain run."""
    measures: dict[str, Callable[[], Timing]] = {"plain": partial(run, *MAIN.options())}
    for claim in TARGETS:
        measures |= both(claim, partial(run, *MAIN.options(), "--claim", claim))
    t = in_turn(measures, FEW_ROUNDS)
    print(f"  {MAIN}: the plain run takes {per_triple(t['plain'])}")
    for claim, target in TARGETS.items():
        name = claim.split(":")[0]
        report(f"with {name}, {per_triple(t[claim])}", ratios(t[claim], t["plain"]), "x", most=target)
        against_release(f"with {name}", t, claim)
        report_figure(f"with {name}, memory", t, claim, lambda x: x.megabytes, " MB", most=256)


# Claims of the kinds that rounded arithmetic alone cannot decide.
SAMPLE = {
    "signs": ["(-1)^k * (b * bp_prev - b_prev * bp) <= a3", "(-1)^g * G / 3 < a3^2", "(1 - a1)^k < a3^5"],
    "roots": ["sqrt(g^2) == abs(g)", "sqrt(a1 * a2) * sqrt(a3) == sqrt(a1 * a2 * a3)",
              "(sqrt(a1) + sqrt(a3))^2 == a1 + a3 + 2 * sqrt(a1 * a3)", "G^(1/3) * G^(2/3) == G",
              "sqrt(2 * G) > sqrt(G)", "sqrt(G + 1) - sqrt(G) > 0", "floor(G^(1/3))^3 <= G",
              "phi^k == fib(k) * phi + fib(k - 1)"],
    "divisors": ["gcd(G, a1 * a2 * a3) >= 1", "lcm(a1, a2, a3) <= a1 * a2 * a3", "g^5 % 5 == g % 5",
                 "(2^a3 + g^3) % a1 < a1", "2^g % 7 < 7",
                 "inverse(a3, a1) < a1 when pairwise_coprime"],
    "primes": ["g < a1 * a3 when is_prime(g)", "g < a1 * a3 when is_prime(a1 * a2 * a3 + 1)", "prime(G) > G"],
    "logarithms": ["log(G) < log(a1) + log(a3) + 1", "log(G * a2) == log(G) + log(a2)",
                   "floor(log(G, 2)) <= 30", "G <= 3 * a3^(1 + log(a1) / log(a3))"],
    "large numbers": ["g^100 < a3^200", "(G / a3)^a1 >= 1", "2^a1 > a1", "factorial(k) <= a3^k",
                      "binomial(a3, k) <= G^k", "fib(a3) > fib(a1)", "k^G > g",
                      "fib(a3) >= fib(a1) + fib(a2)", "g < a1 * a3 when 2^a1 > G"],
    "fractions": ["G / a1 + G / a2 == G * (a1 + a2) / (a1 * a2)", "1 / L1 + 1 / L2 + 1 / L3 <= 3",
                  "G / (k - 1) > -G^2"],
    "counting": ["delta_max + 2 <= catenary when a1 > 1", "residue <= g + 1 - genus", "p_frobenius(1) <= 2 * G",
                 "p_genus(1) <= 2 * G", "gap_sum(1) <= g * genus", "gap_sum(2) <= g^2 * genus",
                 "G == d * (g(a1 / d, a2 / d, a3) + a1 / d + a2 / d + a3)", "p_frobenius(2) <= 3 * G",
                 "denumerant(g) == 0", "gap_sum(3) <= g^3 * genus"],
}


@section
def sample() -> None:
    """A wide sample of claims against the plain run, with 100 cases kept of each."""
    levels = Range(1280, 1407)
    options = (*levels.options(), "--keep", 100)
    print(f"  {levels}")
    for kind, statements in SAMPLE.items():
        print(f"  {kind}")
        for statement in statements:
            t = in_turn({"plain": partial(run, *options), "claim": partial(run, *options, "--claim", f"x: {statement}")},
                        FEW_ROUNDS)
            report(f"  {statement}", ratios(t["claim"], t["plain"]), "x", most=15)


@section
def statistics() -> None:
    """A measure or a histogram of G / sqrt(a1 a2 a3) against the plain run."""
    normalized = "G / sqrt(a1 * a2 * a3)"
    options: dict[str, tuple[str, ...]] = {
        "a measure": ("--measure", f"x: {normalized}"),
        "a histogram": ("--histogram", f"x: {normalized}"),
        "a histogram in tenths": ("--histogram", f"x: 10 * {normalized}")}
    measures = {name: partial(run, *MAIN.options(), *option) for name, option in options.items()}
    t = in_turn({"plain": partial(run, *MAIN.options())} | measures, FEW_ROUNDS)
    print(f"  {MAIN}: the plain run takes {per_triple(t['plain'])}")
    for name in options:
        report(f"with {name}, {per_triple(t[name])}", ratios(t[name], t["plain"]), "x", most=3)
        # The plain run's own memory grows until its list of counterexamples is full.
        report(f"with {name}, memory over the plain run's",
               [a.megabytes / b.megabytes for a, b in zip(t[name], t["plain"])], "x", most=1.5)
