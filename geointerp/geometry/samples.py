"""One variable at scattered sites, which knows where each of its values came from."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple, Protocol

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Bools, Floats, Ints
from geointerp.core.errors import InputError, counted, listed
from geointerp.geometry.faults import Faults


class Origin(Protocol):
    """The rows that samples were read from, as messages and results name them."""

    @property
    def name(self) -> str:
        """The name of the file."""

    @property
    def title(self) -> str:
        """The title that the file gives itself, if any."""

    def where(self, rows: Ints) -> str:
        """Return the place of some rows, such as "lines 4, 9"."""

    def describe(self, rows: Ints) -> str:
        """Return their place and their wells' names, such as "lines 4, 9 (W-3, W-8)"."""

    def labels(self, rows: Ints) -> dict[str, np.ndarray]:
        """Return the text columns, such as well names, at some rows."""


class _Numbered:
    """The origin of samples that were given as arrays."""

    name, title = "the samples", ""

    def where(self, rows: Ints) -> str:
        return f"number {listed(rows + 1)}"

    describe = where

    def labels(self, rows: Ints) -> dict[str, np.ndarray]:
        return {}


class Repeats(NamedTuple):
    """The readings that the sites' values are means of: each one's site, value and error."""

    site: Ints
    values: Floats
    errors: Floats | None = None

    def part(self, kept: Bools | Ints) -> "Repeats":
        """Return the readings at the sites that are `kept`, which are numbered afresh."""
        numbers = np.full(self.site.max() + 1, -1)
        numbers[kept] = np.arange(len(numbers[kept]))
        own = numbers[self.site] >= 0
        errors = None if self.errors is None else self.errors[own]
        return Repeats(numbers[self.site[own]], self.values[own], errors)


@dataclass(frozen=True)
class Samples:
    """One variable at the sites where it is known. Each array has an entry, or a row, for each site."""

    name: str
    points: Floats
    values: Floats
    external: Floats  # (sites, external variables)
    origin: Origin
    rows: Ints  # each site's first row in the origin
    readings: Ints  # how many rows each value is the mean of
    unit: str = ""
    errors: Floats | None = None  # the standard deviation of each value's measurement
    repeats: Repeats | None = None  # None if no value is a mean
    positive: str | None = None  # "up" or "down", if the values are those of a grid that says which

    @classmethod
    def of_arrays(cls, name: str, points: Floats, values: Floats) -> "Samples":
        """Return samples that come from no file."""
        count = len(values)
        return cls(
            name,
            points,
            values,
            np.empty((count, 0)),
            _Numbered(),
            np.arange(count),
            np.ones(count, np.int64),
        )

    def by_position(self) -> "Samples":
        """Return the samples from south to north, so that no draw depends on the order of the rows."""
        return self.part(np.lexsort(self.points.T))

    def part(self, kept: Bools | Ints) -> "Samples":
        """Return the samples at the sites that are `kept`."""
        return replace(
            self, points=self.points[kept], values=self.values[kept], external=self.external[kept],
            rows=self.rows[kept], readings=self.readings[kept],
            errors=None if self.errors is None else self.errors[kept],
            repeats=self.repeats and self.repeats.part(kept),
        )  # fmt: skip

    def outside_gaps(self, faults: Faults) -> "Samples":
        """Return the samples that are in no fault polygon.

        A well in one found the fault, and neither side.
        """
        inside = faults.in_gap(self.points)
        if inside.all():
            raise self.error("every well is inside a fault polygon; check `faults`")
        if inside.any():
            notices.warn(
                f"skipped {counted(int(inside.sum()), 'well')} inside a fault polygon: "
                f"{self.describe(inside)}; "
                "to use it, redraw the polygon"
            )
        if (on_trace := faults.touches(self.points) & ~inside).any():
            notices.warn(
                f"a fault runs through the wells at {self.describe(on_trace)}, which may count on the wrong "
                "side of it; move the trace off them"
            )
        return self.part(~inside)

    @property
    def label(self) -> str:
        """The variable's name with its unit."""
        return f"{self.name} ({self.unit})" if self.unit and self.unit not in self.name else self.name

    def title(self, work: str) -> str:
        """Return the title of a listing, such as "Kriging of porosity"."""
        return f"{work} of {self.name}" + (f": {self.origin.title}" if self.origin.title else "")

    @property
    def labels(self) -> dict[str, np.ndarray]:
        """The text columns, such as well names, to carry into the output."""
        return self.origin.labels(self.rows)

    def well_name(self, site: int) -> str:
        """Return a site's name if it has one, else its line."""
        names = well_names(self.labels)
        return (names[site] if names else "") or self.origin.where(self.rows[[site]])

    def describe(self, sites: Any) -> str:
        """Return the lines and the names of some sites, given by a mask or by their
        numbers, for a message.
        """
        return self.origin.describe(self.rows[sites])

    def error(self, problem: str) -> InputError:
        """Return a refusal that names the file."""
        return InputError(f"{self.origin.name}: {problem}")


def well_names(texts_by_column: Mapping[str, np.ndarray]) -> list[str]:
    """Return the text column that tells the most wells apart, if it tells most of them apart."""
    labels = max(texts_by_column.values(), key=lambda texts: len(set(texts.tolist())), default=None)
    return labels.tolist() if labels is not None and 2 * len(set(labels.tolist())) > len(labels) else []


def with_labels(results: dict[str, np.ndarray], labels: dict[str, np.ndarray]) -> dict[str, np.ndarray]:
    """Return the results and then the labels, none of which may take a result's name."""
    return results | {(f"{name}_label" if name in results else name): texts for name, texts in labels.items()}
