"""Classes, such as facies: their names and codes, and a column of them that takes a byte for each place."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from geointerp.core.arrays import Floats

NO_CLASS = -1  # the index at a place that is empty


@dataclass(frozen=True)
class Legend:
    """The name of each class, and the whole number that stands for it in a grid."""

    names: tuple[str, ...]
    codes: tuple[int, ...]

    def __len__(self) -> int:
        return len(self.names)

    @property
    def by_code(self) -> dict[int, str]:
        """Each class's name, by its code."""
        return dict(zip(self.codes, self.names, strict=True))


class ClassColumn:
    """A class at each place, held as its index in the legend. As an array or a sequence, it gives names."""

    dtype = np.dtype(object)

    def __init__(self, indices: np.ndarray, legend: Legend) -> None:
        self.indices, self.legend = indices, legend

    def __len__(self) -> int:
        return len(self.indices)

    def __iter__(self) -> Iterator[str]:
        return iter(np.asarray(self))

    def __getitem__(self, rows: slice) -> "ClassColumn":
        return ClassColumn(self.indices[rows], self.legend)

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> np.ndarray:
        return self.translated([*self.legend.names, ""], dtype or object)

    def translated(self, meanings: list[Any], dtype: Any = object) -> np.ndarray:
        """Return each place's item of `meanings`, which has one for each class and then one for none."""
        return np.asarray(np.array(meanings, dtype)[self.indices])

    @property
    def codes(self) -> Floats:
        """The code at each place, and NaN where it is empty."""
        return self.translated([*self.legend.codes, np.nan], np.float64)
