"""Finding the few values, such as a wrong pick, that would decide a fit on their own."""

from collections.abc import Callable

import numpy as np

from geointerp.core.arrays import Floats, Ints
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.model import Model
from geointerp.geostat.statistics.descriptive import Moments

_FEWEST_SITES = 12  # with fewer, the others cannot show what is usual
_MOST_WILD = 0.04  # of the sites; more are a population of their own, and no slips
MOST_SUSPECTS = 10  # each costs a cross-validation, and more would not be read
_STANDS_OUT = 4.0  # times the others' error, under a model that it has spoilt: worth a second fit
_WORTH_TRYING = 3.0  # likewise, while it still swells its neighbours' errors
_MEDIAN_NORMAL = 0.6745  # the median size of a standard normal number
_LEAST_SUSPECT = 3.5  # standard deviations; real errors have longer tails than normal ones
_FALSE_ALARM = 0.05  # the chance that sound, normal data have a suspect among them
_WILD = 5.0  # standard deviations, under the model of the others
_LEAST_SAY = 0.15  # of all the squared errors; a value with less does not decide the fit
_SKEWED = 1.0  # the others' skewness, beyond which an extreme on that side is the variable's own tail


def _scores(kriging: Kriging) -> Floats:
    checked = kriging.cross_validate()
    return np.nan_to_num(checked.standard_errors)


def usual_size(scores: Floats) -> float:
    """Return a robust standard deviation of scores with mean zero: their median size over 0.6745.

    It is right if all but a few are normal.
    """
    return float(np.median(np.abs(scores))) / _MEDIAN_NORMAL if len(scores) else 0.0


def _standing_out(kriging: Kriging) -> Ints:
    """Return the sites whose cross-validation errors stand far out from the others'.

    The worst is taken away in turn, since it spoils its neighbours' errors too, until the rest look alike.
    """
    kept, taken = np.arange(len(kriging.values)), []
    scores = _scores(kriging)
    for _ in range(int(np.clip(_MOST_WILD * len(kept), 2, MOST_SUSPECTS))):
        worst = int(np.abs(scores).argmax())
        if (
            abs(scores[worst]) <= _WORTH_TRYING * usual_size(scores)
            or scores[worst] ** 2 < _LEAST_SAY * (scores**2).sum()
        ):
            break
        rest = np.delete(kept, worst)
        others = _scores(kriging.replace(rest))
        taken.append((kept[worst], abs(scores[worst])))
        kept, scores = rest, others
    size = np.sqrt(np.mean(scores**2))
    return np.array([site for site, score in taken if score > _STANDS_OUT * size], dtype=np.int64)


def _is_tail(values: Floats, others: Floats) -> bool:
    skewness = Moments.of(others).skewness
    return not np.ptp(others) or bool((np.sign(values - np.median(others)) * skewness > _SKEWED).all())


def wild_sites(kriging: Kriging, refit: Callable[[Ints], Model]) -> Ints:
    """Return the sites that the others, under their own model, cannot explain.

    `refit(sites)` fits that model.
    """
    count = len(kriging.values)
    if count < _FEWEST_SITES or not len(suspects := _standing_out(kriging)):
        return np.empty(0, np.int64)
    kept = np.setdiff1d(np.arange(count), suspects)
    if _is_tail(kriging.values[suspects], kriging.values[kept]):
        return suspects[:0]
    model = refit(kept)
    scores = [_scores(kriging.replace(np.r_[site, kept], model=model, throw=None))[0] for site in suspects]
    return suspects if (np.abs(scores) > _WILD).all() else suspects[:0]


def suspect_sites(kriging: Kriging) -> list[int]:
    """Return the sites that cross-validation misses by more than chance explains, the worst first."""
    from scipy.special import ndtri

    kept, found = np.arange(len(kriging.values)), list[int]()
    limit = max(_LEAST_SUSPECT, -float(ndtri(_FALSE_ALARM / 2 / len(kept))))
    while len(kept) >= _FEWEST_SITES and len(found) < MOST_SUSPECTS:
        scores = _scores(kriging.replace(kept) if found else kriging)
        # A model that is too sure of everything singles out no well.
        if np.abs(scores).max() <= limit * max(usual_size(scores), 1.0):
            break
        found.append(int(kept[np.abs(scores).argmax()]))
        kept = kept[kept != found[-1]]
    return found
