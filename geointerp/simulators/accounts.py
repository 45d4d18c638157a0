"""What is said of the simulations of a search: those that are resumed, and those that went wrong."""

import numpy as np

from geointerp.core import notices
from geointerp.core.errors import counted
from geointerp.formats.runs.journal import Journal
from geointerp.listings.optimisation import describe
from geointerp.simulators.simulations import Simulations
from geointerp.surrogate.axes import Space, best_row
from geointerp.surrogate.refinement import penalties_in
from geointerp.surrogate.trials import Case, Outcome, Trials


def resumed_outcomes(journal: Journal | None, retry_failed: bool) -> dict[Case, Outcome]:
    """Return the outcomes that a journal holds, so that their cases need not run again."""
    if journal is None:
        return {}
    known = {case: each for case, each in journal.outcomes.items() if not (retry_failed and each.error)}
    if known:
        notices.note(f"resuming from {counted(len(known), 'simulation')} in {journal.path}")
    if failed := sum(bool(each.error) for each in known.values()):
        notices.warn(
            f"{journal.path} has {counted(failed, 'case')} as failed; --retry-failed runs them again"
        )
    return known


def best_of_all(space: Space, simulations: Simulations, minimize: bool) -> tuple[Case, Outcome] | None:
    """Run every case, and return the best with its outcome, or None if all of them fail."""
    every = list(map(tuple, space.cases(space.indices()).tolist()))
    with simulations.watched():
        outcomes = simulations(every)
    values = np.array([outcome.value for outcome in outcomes])
    if np.isnan(values).all():
        return None
    row = best_row(values, minimize)
    return every[row], outcomes[row]


def warn_of_trials(space: Space, trials: Trials, is_program: bool) -> None:
    """Warn of failed simulations, of values that never change, and of those taken as penalties."""
    failures = {case: outcome.error for case, outcome in trials.outcomes.items() if outcome.error}
    if failures:
        first = describe(space.names, next(iter(failures)))
        notices.warn(
            f"{counted(len(failures), 'simulation')} failed and took no part; the first, {first}: "
            f"{next(iter(failures.values()))}"
        )
    if len(trials.outcomes) > len(failures) + 2 and np.nanmin(trials.values) == np.nanmax(trials.values):
        cure = "; check that the value is the last number printed" if is_program else ""
        notices.warn(f"every simulation gave {np.nanmax(trials.values):g}{cure}")
    if len(penalties := trials.values[penalties_in(space, trials)]):
        notices.note(
            f"took {counted(len(penalties), 'value')} such as {penalties[0]:g} as penalties, and left "
            "them out of the fitted surfaces"
        )
