"""The result of an optimisation, in the manner of Pan's (1995) Tables 5.4, 5.5, 6.4 and 6.5."""

import math
import textwrap
from collections.abc import Iterator, Sequence
from typing import Any

from geointerp.core.ranges import shortest
from geointerp.listings import summaries
from geointerp.surrogate.axes import Space
from geointerp.surrogate.refinement import Finding
from geointerp.surrogate.trials import Case, Outcome, Smoothed, Trials

_SETS = {
    "samples": "Sample Simulation Data",
    "lsq": "Least Squares Realizations",
    "kriging": "Kriging Realizations",
}


def describe(names: Sequence[str], case: Case) -> str:
    """Return a case in words, such as "b = 1, c = 0.5"."""
    return ", ".join(f"{name} = {shortest(value)}" for name, value in zip(names, case, strict=True))


def _solution(case: Case, outcome: Outcome) -> list[Any]:
    best_time = [f"{outcome.profile[-1][0]:.4f}"] if outcome.profile else []
    return [*map(shortest, case), *best_time, outcome.value]


def title(goal: str, names: Sequence[str], minimize: bool) -> list[str]:
    """Return the lines that say what was optimised. `goal` is a phrase such as "the NPV of mod"."""
    varied = " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
    text = f"{'Minimising' if minimize else 'Maximising'} {goal} over {varied}"
    return textwrap.wrap(text, 80, subsequent_indent="  ", break_long_words=False, break_on_hyphens=False)


def listing(
    goal: str,
    method: str,
    space: Space,
    trials: Trials,
    findings: Sequence[Finding],
    reference: tuple[Case, Outcome] | None,
    smoothed: Smoothed | None = None,
) -> Iterator[str]:
    """Yield the lines of the listing: its title, what each surface found, the best case, and any failures."""
    best = smoothed.case if smoothed else trials.best
    outcome = trials.outcomes[best]._replace(value=smoothed.value) if smoothed else trials.outcomes[best]
    heads = [*space.names, *["t_opt"] * bool(trials.outcomes[best].profile), "value"]
    yield from (*title(goal, space.names, trials.sign < 0), "")
    if findings:
        rows = [[_SETS[f.source], f.count, *(f"{v:.6g}" for v in f.position), f.value] for f in findings]
        yield from (
            "Optimal Solutions for Different Data Sets",
            *summaries.table(["Data Set", "Number of Points", *heads], rows),
            "",
        )
    every = _solution(*reference) if reference else ["-"] * len(heads)
    name = "Simulation + Interpolation" if method == "thesis" else "Expected Improvement"
    rows = [
        ["Simulation", space.size, *every],
        [name, len(trials.outcomes), *_solution(best, outcome)],
    ]
    yield from (
        "Comparison of Two Optimization Approaches",
        *summaries.table(["Method", "Number of Simulations", *heads], rows),
    )
    if not reference:
        yield "  The first row was not run; --exhaustive runs it."
    number = list(trials.outcomes).index(best) + 1
    found = f"{'Minimum' if trials.sign < 0 else 'Maximum'} {summaries.number(outcome.value)}"
    source = "the surface at simulation" if smoothed else "simulation"
    yield ""
    yield from textwrap.wrap(
        f"{found} at {describe(space.names, best)}, from {source} {number}",
        80,
        subsequent_indent="  ",
    )
    if smoothed and not math.isnan(smoothed.std):
        yield f"  Its standard error is {smoothed.std:.2g}; that of one simulation is {smoothed.noise:.2g}."
    failures = [
        f"  {describe(space.names, case)}: {each.error}"
        for case, each in trials.outcomes.items()
        if each.error
    ]
    if failures:
        yield from ("", f"Failed ({len(failures)})", *failures[: summaries.MOST_ROWS])
