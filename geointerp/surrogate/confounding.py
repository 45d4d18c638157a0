"""Warning of a design whose factors cannot be told apart, with a cure that has been tried."""

from collections.abc import Sequence

from geointerp.core import notices
from geointerp.core.arrays import Ints
from geointerp.core.errors import listed
from geointerp.surrogate.designs import confounded, generators, uniform_design
from geointerp.surrogate.discrepancy import lower_discrepancy

_MOST_TRIED = 200  # levels, up to which a cure is tried within a second or so


def _cure(design: Ints, has_generator: bool, is_lattice: bool) -> str:
    """Return a change that gives a sound design, found by making it."""
    levels, factors = design.shape
    if has_generator and not confounded(uniform_design(factors, levels).levels):
        return "drop `generator`"
    if is_lattice and levels <= _MOST_TRIED and not confounded(lower_discrepancy(design)):
        return "give `method=optimize`"
    for more in range(levels + 1, _MOST_TRIED):
        # Of each pair of generators that mirror each other, only one is of use.
        if len(generators(more)) >= 2 * factors and not confounded(uniform_design(factors, more).levels):
            return f"give `levels={more}`" + (" and no `generator`" if has_generator else "")
    return "give `method=optimize`, or fewer factors"


def warn_if_confounded(design: Ints, names: Sequence[str], *, has_generator: bool, is_lattice: bool) -> None:
    """Warn if some columns of a design, shape (runs, factors), follow from each other."""
    if tied := confounded(design):
        notices.warn(
            f"the columns {listed(names[factor] for factor in tied)} follow from each other, so no fit can "
            f"tell their effects apart; {_cure(design, has_generator, is_lattice)}"
        )
