"""The independent Gaussian fields that facies and their properties are made from."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.places import Places
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.simulation.conditional import simulate
from geointerp.geostat.statistics.transforms import Bands, Transform


@dataclass(frozen=True)
class _Banded(Transform):
    """The identity, for data that are known only to lie in these bands."""

    known: Bands

    def bands(self, scores: Floats) -> Bands:
        return self.known


def gaussian_fields(
    kriging: Kriging, bands: Bands, places: Places, count: int, seed: Sequence[int]
) -> Floats:
    """Return realisations (count, places) of the scores. Those of any other `seed` are independent."""
    own_seed = int(np.random.SeedSequence(seed).generate_state(1, np.uint64)[0])
    return simulate(kriging, places, count, seed=own_seed, transform=_Banded(bands)).T
