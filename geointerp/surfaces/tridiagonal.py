"""One tridiagonal matrix, solved for many lines of data at once."""

from geointerp.core.arrays import Floats
from geointerp.core.jit.kernels import kernel

_WORTH_COMPILING = 20_000  # entries; fewer take less time than importing numba


@kernel
def _sweep(below: Floats, diagonal: Floats, above: Floats, sides: Floats) -> None:
    """Solve in place by Thomas's algorithm. The inner loops run across the lines, so they vectorise."""
    count, lines = sides.shape
    for row in range(1, count):
        factor = below[row] / diagonal[row - 1]
        diagonal[row] -= factor * above[row - 1]
        for line in range(lines):
            sides[row, line] -= factor * sides[row - 1, line]
    for row in range(count - 1, -1, -1):
        following, coupling = min(row + 1, count - 1), above[row] if row < count - 1 else 0.0
        for line in range(lines):
            sides[row, line] = (sides[row, line] - coupling * sides[following, line]) / diagonal[row]


def solve_tridiagonal(below: Floats, diagonal: Floats, above: Floats, sides: Floats) -> Floats:
    """Solve for `sides` (rows, lines) in place, and return it; `diagonal` is overwritten too.

    Row i of the matrix holds `below[i]`, `diagonal[i]` and `above[i]`.
    """
    (_sweep if sides.size > _WORTH_COMPILING else _sweep.python)(below, diagonal, above, sides)
    return sides
