"""Running the cases of an optimisation: at once, into its journal, and with word of the best so far."""

import contextlib
from collections.abc import Callable, Iterator, Mapping, Sequence

from geointerp.core import notices, process, workers
from geointerp.core.errors import counted
from geointerp.formats.runs.journal import Journal
from geointerp.listings import optimisation as listings
from geointerp.simulators import programs
from geointerp.surrogate.trials import Case, Outcome


class Simulations:
    """A function that runs cases and records their outcomes. `known` holds those of earlier runs."""

    def __init__(
        self, simulator: Callable[[Case], Outcome], threads: int, names: Sequence[str], *, minimize: bool,
        journal: Journal | None = None, known: Mapping[Case, Outcome] | None = None,
    ) -> None:  # fmt: skip
        self._simulator, self._threads, self._names, self._journal = simulator, threads, names, journal
        self._choose = min if minimize else max
        self._done = dict(known or {})

    def __call__(self, cases: Sequence[Case]) -> list[Outcome]:
        with workers.using(threads=self._threads):
            for index, outcome in workers.as_done(self._simulator, cases, "simulating", remote=True):
                if self._journal:
                    self._journal.record(cases[index], outcome)
                self._done[cases[index]] = outcome
        return [self._done[case] for case in cases]

    def _best(self) -> tuple[float, Case] | None:
        found = [(outcome.value, case) for case, outcome in self._done.items() if not outcome.error]
        return self._choose(found) if found else None

    def _say_how_to_resume(self) -> None:
        state = f"stopped after {counted(len(self._done), 'simulation')}"
        if best := self._best():
            state += f"; the best so far is {best[0]:.7g}, at {listings.describe(self._names, best[1])}"
        if self._journal:
            notices.warn(f"{state}. Run the same command again to resume from {self._journal.path}")
        else:
            notices.warn(f"{state}. Nothing is kept; with --journal FILE, the same command would resume")

    @contextlib.contextmanager
    def watched(self) -> Iterator[None]:
        """Show the best case so far inside a `with` block, and let Ctrl-C stop the programs and say so."""
        show = workers.current().on_progress

        def with_best(label: str, done: int, total: int) -> None:
            if show:
                best = self._best()
                show(f"{label}; best so far {best[0]:.7g}" if best else label, done, total)

        with workers.using(on_progress=with_best if show else None), process.tidying_up(), programs.family:
            try:
                yield
            except KeyboardInterrupt:
                programs.family.stop_all()
                self._say_how_to_resume()
                raise
