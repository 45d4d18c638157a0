"""Potentials in a network of conductances, such as the cells of a grid."""

from typing import Any

import numpy as np
from scipy import sparse
from scipy.sparse import linalg

from geointerp.core.arrays import Floats

# Nodes. A factor grows faster than the network, to 6 GB at 4 million; multigrid grows only in proportion.
DIRECT_UP_TO = 200_000
_TOLERANCE = 1e-12  # of the residual, as a share of the right side
_MOST_CYCLES = 200  # a sound network takes 10 to 30


def factorised(matrix: Any) -> Any:
    """Return SuperLU's factor of a symmetric, positive definite matrix."""
    return linalg.splu(matrix.tocsc(), "MMD_AT_PLUS_A", 0.0, options={"SymmetricMode": True})


def solve_network(matrix: Any, sides: Floats) -> Floats:
    """Solve a graph's Laplacian, of which each connected part has a node held fixed."""
    if len(sides) > DIRECT_UP_TO:
        import pyamg

        compact = sparse.csr_matrix(matrix)
        compact.indices, compact.indptr = compact.indices.astype(np.int32), compact.indptr.astype(np.int32)
        cycle = pyamg.ruge_stuben_solver(compact, coarse_solver="splu").aspreconditioner()
        solution, unfinished = linalg.cg(compact, sides, rtol=_TOLERANCE, maxiter=_MOST_CYCLES, M=cycle)
        if not unfinished:
            return np.asarray(solution)
    return np.asarray(factorised(matrix).solve(sides))
