"""The pressure for one state of the water, and the flow that it drives between cells."""

import numpy as np
from scipy.linalg import lapack

from geointerp.core.arrays import Floats, Ints
from geointerp.core.errors import InputError
from geointerp.reservoir.areal.flows import Flow
from geointerp.reservoir.areal.rock import EAST, NORTH, Rock

_LEAK = 1e-7  # of the injection: the most that rounding may make or lose in all the cells together
_BAND_UP_TO = 250  # cells across; up to there LAPACK's band solver is quicker than a sparse factor


class Pressures:
    """A solver for the pressure, to be used again and again as the water moves.

    Each side of a cell takes the mobility of the cell that last fed it.
    """

    def __init__(self, rock: Rock, cells: Ints, rates: Floats) -> None:
        sources = np.bincount(cells, rates, len(rock.cells)).astype(float)
        self._rock, self._sources = rock, sources
        self._own = np.arange(len(sources))[:, None]
        # A block is tied at a well, if it has one: a cell in tight rock would hold it only loosely.
        wells_first = np.argsort(sources == 0, kind="stable")
        self._anchors = wells_first[np.unique(rock.blocks[wells_first], return_index=True)[1]]
        self.latest: Floats = np.zeros(len(sources))  # in volumes a day x cP / (mD x thickness)
        # Numbered along the grid's shorter side, a cell's neighbours are nearest to it in the matrix.
        row, column = np.divmod(rock.cells, rock.grid.nx)
        self._by_number = np.lexsort((row, column) if rock.grid.nx > rock.grid.ny else (column, row))
        self._numbers = np.argsort(self._by_number)
        self._below = self._numbers[rock.neighbours[:, [EAST, NORTH]]] - self._numbers[:, None]

    def _by_band(self, diagonal: Floats, conductances: Floats) -> Floats:
        band = np.zeros((len(diagonal), self._below.max() + 1))
        band[self._numbers[:, None], self._below] = -conductances[:, [EAST, NORTH]]
        band[self._numbers, 0] = diagonal
        _, pressure, failed = lapack.dpbsv(band.T, self._sources[self._by_number], lower=1, overwrite_ab=1)
        return np.full(len(diagonal), np.nan) if failed else pressure[self._numbers]

    def _by_sparse(self, diagonal: Floats, conductances: Floats) -> Floats:
        from scipy import sparse

        from geointerp.core.networks import solve_network

        entries = np.column_stack([diagonal, -conductances]).ravel()
        rows = np.column_stack([self._own, self._rock.neighbours]).ravel().astype(np.int32)
        matrix = sparse.csc_array((entries, rows, 5 * np.arange(len(diagonal) + 1, dtype=np.int32)))
        matrix.sum_duplicates()
        return solve_network(matrix, self._sources)

    def _pressure(self, conductances: Floats) -> Floats:
        """Return each cell's pressure.

        Rates fix only its differences, so one cell of each block is also tied to zero.
        """
        diagonal = conductances @ np.ones(4)
        diagonal[self._anchors] += np.where(diagonal[self._anchors] > 0, diagonal[self._anchors], 1.0)
        is_narrow = self._below.max() <= _BAND_UP_TO and len(diagonal) <= _BAND_UP_TO**2 * 2
        return (self._by_band if is_narrow else self._by_sparse)(diagonal, conductances)

    def solve(self, mobility: Floats) -> Flow:
        """Return the flow under each cell's total mobility, and keep its pressure in `latest`."""
        across = self._rock.neighbours
        drop = self.latest[across] - self.latest[:, None]
        theirs, ours = mobility[across], mobility[:, None]
        upstream = np.where(drop > 0, theirs, np.where(drop < 0, ours, (theirs + ours) / 2))
        conductances = self._rock.transmissibilities * upstream
        self.latest = pressure = self._pressure(conductances)
        inflows = conductances * (pressure[across] - pressure[:, None])
        if not np.abs(inflows @ np.ones(4) + self._sources).sum() < _LEAK * np.abs(self._sources).sum():
            raise InputError(
                "the wells are joined only through rock so tight that the pressure is lost in rounding; "
                "set such `permeability` to zero, or raise it"
            )
        return Flow.of(across, inflows, self._sources)
