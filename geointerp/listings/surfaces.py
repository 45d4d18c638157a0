"""The check and output files of lsq and krig (Pan, 1995)."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

from geointerp.core.arrays import Floats
from geointerp.listings import summaries
from geointerp.listings.fortran import integer, scientific, spaced, wrapped


class Maximum(NamedTuple):
    """The highest value `among` so many points, and its position."""

    among: int
    value: float
    position: Sequence[float]

    def tree(self) -> dict[str, Any]:
        """Return the value and the position, for JSON."""
        return {"value": self.value, "position": self.position}


def out_file(rows: Floats) -> list[str]:
    """Return the lines of the output file: each row's numbers in 1PE10.3, seven to a line."""
    return [line for row in rows.tolist() for line in wrapped([" " + scientific(v, 10, 3) for v in row], 7)]


def check_file(
    program: str, degree: int, terms: int, sampled: Maximum, generated: Maximum, norm: float | None
) -> list[str]:
    """Return the lines of `chk.lsq` or `chk.krig`.

    lsq counts every monomial of the degree, and then the `terms` that it used.
    """
    dimensions = len(sampled.position)
    is_lsq = program == "lsq"
    counted = math.comb(dimensions + degree, degree) if is_lsq else terms

    def best(found: Maximum) -> str:
        return f" Zmax ={scientific(found.value, 10, 3)} Position:" + spaced(
            scientific(v, 10, 3) for v in found.position
        )

    lines = [
        "",
        f" ---------- {'LSQ' if is_lsq else 'Kriging'} ----------",
        f" Dimension: N ={integer(dimensions, 2)}",
        f" Degree of Polynomial:{'  ' if is_lsq else ' '}K = {integer(degree, 2)}",
        f" Number of Coefficients: M1 = {integer(counted, 3)}",
    ]
    if is_lsq:
        lines.append(f" # of coefficients used:  M1 = {integer(terms, 3)}")
    lines += [
        f" Original Data{'  ' if is_lsq else ' '}( {integer(sampled.among, 5)} pts ):",
        best(sampled),
        f" Generated Data ( {integer(generated.among, 5)} pts ):",
        best(generated),
    ]
    if norm is not None:
        lines.append(f" Norm(ERR) = {scientific(norm, 10, 4)}")
    return lines


def in_full(names: Sequence[str], sampled: Maximum, generated: Maximum) -> list[str]:
    """Return a table of the samples' and the surface's maxima, with more digits than the check file has."""
    rows = [
        [label, *found.position, found.value]
        for label, found in (("samples", sampled), ("surface", generated))
    ]
    return ["", *summaries.table(["maximum of the", *names, "value"], rows), ""]
