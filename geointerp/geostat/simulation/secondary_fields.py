"""The unconditional fields of secondary variables, drawn to go with those of the primary.

In each structure, a secondary is a multiple of the primary's field plus a remainder that is independent of
it.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.neighbours import site_under
from geointerp.geometry.sites import Sites
from geointerp.geostat.kriging.cokriging import Cokriging
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.model import Model
from geointerp.geostat.simulation.waves import WAVES, Spectrum, Waves


def _split(sills: Floats) -> tuple[Floats, Floats]:
    """Return each secondary's multiple of the primary, and a root of the covariances that are left."""
    multiples = sills[0] / sills[0, 0] if sills[0, 0] else np.zeros(len(sills))
    left = (sills - np.outer(multiples, sills[0]))[1:, 1:]
    sizes, vectors = np.linalg.eigh(left)
    return multiples[1:], (vectors * np.sqrt(np.maximum(sizes, 0.0))) @ vectors.T


class SecondaryFields:
    """Draws the secondary data of a cokriging.

    `targets` are the points at which the primary's noise is drawn.
    """

    def __init__(self, kriging: Kriging, spectrum_of: Callable[[Model], Spectrum], targets: Floats) -> None:
        assert isinstance(kriging, Cokriging)
        models, system, own = kriging.in_system, kriging.system, len(kriging.points)
        self._points, self._variables = system.points[own:], system.variables[own:] - 1
        structures, sills = models.terms[:-1], models.sills[:-1]
        shape = len(models.names) - 1
        parts = [_split(each) for each in sills]
        # The primary has waves only for the structures in which it has a sill.
        multiples = [each for (each, _), matrix in zip(parts, sills, strict=True) if matrix[0, 0]]
        self._multiples = np.repeat(np.reshape(multiples, (-1, shape)), WAVES, axis=0)
        self._roots = np.repeat(np.reshape([root for _, root in parts], (-1, shape, shape)), WAVES, axis=0)
        self._spectrum = spectrum_of(Model(tuple(models.terms)))
        too_short = [spectrum_of(Model((term,))).white for term in structures]
        self._white_multiples, self._white_root = _split(np.tensordot([*too_short, 1.0], models.sills, 1))

        self._sites = Sites.of(self._points)
        places = self._points[self._sites.first]
        self._order = np.lexsort(places.T)  # so that no draw depends on the order of the rows
        self._datum = kriging.datum_under(places)
        site = site_under(places, targets, float(np.sqrt(system.model.touching)))
        self._targets = np.flatnonzero(site >= 0)
        self._at_targets = site[self._targets]

    def smooth(self, waves: Waves, amplitudes: np.ndarray, randoms: Sequence[np.random.Generator]) -> Floats:
        """Return the sum of the waves at each secondary datum, shape (data, realisations)."""
        others = self._spectrum.draw(randoms[0])
        fields = np.zeros((len(self._points), len(randoms)))
        drawn = [np.array([others.amplitudes(each) for each in randoms]) for _ in self._white_multiples]
        for variable in range(len(drawn)):
            rows = self._variables == variable
            shared = replace(waves, sizes=waves.sizes * self._multiples[:, variable])
            fields[rows] = shared.at(self._points[rows], amplitudes)
            for field, own in enumerate(drawn):
                remainder = replace(others, sizes=others.sizes * self._roots[:, variable, field])
                fields[rows] += remainder.at(self._points[rows], own)
        return fields

    def noise(
        self, random: np.random.Generator, spread: float, at_data: Floats, at_targets: Floats
    ) -> Floats:
        """Return the noise of each secondary datum, given the primary's, whose standard
        deviation is `spread`.
        """
        normal = np.empty((len(self._order), 1 + len(self._white_multiples)))
        normal[self._order] = random.standard_normal(normal.shape)
        primary = spread * normal[:, 0]
        primary[self._at_targets] = at_targets[self._targets]
        primary[self._datum >= 0] = at_data[self._datum[self._datum >= 0]]
        each = np.outer(primary, self._white_multiples) + normal[:, 1:] @ self._white_root
        return np.asarray(each[self._sites.site, self._variables])
