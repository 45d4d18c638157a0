"""What whoever signs a volume should know of it."""

from collections.abc import Iterator, Mapping
from itertools import combinations

import numpy as np

from geointerp.core import notices
from geointerp.core.arrays import Bools, Floats
from geointerp.core.errors import InputError, counted, listed
from geointerp.geometry.grid import Raster
from geointerp.geometry.samples import Samples
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.mapping.checks import strong_skew, warn_of_undrilled_blocks
from geointerp.volumes.correlations import at_all_sites, correlation
from geointerp.volumes.factors import Key, external_on, on_cells
from geointerp.volumes.product import Volume
from geointerp.volumes.structure import on_rim
from geointerp.volumes.variables import GEOMETRY, STAGES

_PLAIN = 3.0  # standard errors, beyond which a correlation or a preference is no chance
_LEAST_CORRELATION = 0.3  # a weaker one moves a total by less than its error
_LEAST_PREFERENCE = 0.1  # of the wells' mean rank on a map, from a half
_FEW_CLIPPED = 0.02  # of the cells: as many as a sound map overshoots in
_FAR_FROM_DATUM = 200.0  # m or ft: a reservoir that straddles sea level has its top and contact nearer to it
_HIGHEST_TRAP = 1000.0  # m or ft above the datum; few fields lie higher
_BASIN = (
    0.5  # standard deviations of the top, from its mean to its rim's: 0 for a plane, 1.6 for a paraboloid
)
_CROSSED = 0.9  # of the map; a flat base under a dome may cross much of it
_WATER_LEG = 0.1  # oil saturation, below which a well under the contact has logged the aquifer


def cell_cautions(volume: Volume, has_outline: bool) -> Iterator[str]:
    """Warn of cells that lack a variable or have one clipped, and yield what the listing must repeat."""
    mapped = volume.is_mapped
    if not mapped.any():
        raise InputError(
            "no cell has every variable; check that the grid files and the outline overlap, "
            "and widen any `radius`"
        )
    off_files = _off_files(volume)
    off = np.any([np.zeros(len(mapped), bool), *off_files.values()], axis=0)
    if off.any():
        yield from _gap_cautions(volume, off_files, off, has_outline)
    if unreached := int((~mapped & ~off).sum()):
        notices.warn(
            f"{unreached:,} of {counted(len(mapped), 'cell')} are empty: too few data are in reach, "
            "and the total leaves them out; widen `radius`"
        )
        yield f"{counted(unreached, 'cell')} with too few data in reach are left out"
    for key in volume.factors:
        _warn_of_factor(volume, key)


def _off_files(volume: Volume) -> dict[Key, Bools]:
    """Return, for each variable that some cells lack, the cells where its grid file or
    second map is empty.
    """
    found: dict[Key, Bools] = {}
    for key, each in volume.maps.items():
        if (empty := np.isnan(each.value)).any():
            second_maps = external_on(volume.factors[key], volume.places)
            found[key] = np.asarray(np.isnan(second_maps).any(axis=1)) if each.kriged else empty
    return found


def _gap_cautions(
    volume: Volume, off_files: Mapping[Key, Bools], off: Bools, has_outline: bool
) -> Iterator[str]:
    names = listed(dict.fromkeys(name for (_, name), empty in off_files.items() if empty.any()))
    share = volume.shares[off].sum() / volume.shares.sum()
    words = f"the grid of {names} is empty in {share:.1%} of the area, which is left out"
    files = [each.variable for each in volume.factors.values()]
    files += [each for key in off_files for each in volume.factors[key].external]
    own = next((each for each in files if isinstance(each, Raster) and each.grid == volume.grid), None)
    # With no outline, the grid that gave the cells also gives the area.
    if has_outline or own is None or (off & ~np.isnan(on_cells(own, volume.places))).any():
        notices.warn(f"{words}; extend it, or draw an `outline` within it")
        yield words
    else:
        notices.note(words)


def _warn_of_factor(volume: Volume, key: Key) -> None:
    variable, name = volume.factors[key].variable, key[1]
    if isinstance(variable, Raster) and (clipped := volume.maps[key].clipped):
        say = notices.warn if clipped > _FEW_CLIPPED * volume.is_mapped.sum() else notices.note
        say(
            f"the grid of {name} is outside its physical bounds in {counted(clipped, 'cell')}, "
            "and is clipped; check its sign and unit, and name any null code with `missing`"
        )
    if isinstance(variable, Kriging) and variable.faults:
        warn_of_undrilled_blocks(
            variable.faults, variable.points, volume.places.points, f"its {name} is a guess"
        )


def warn_of_correlations(volume: Volume) -> None:
    """Warn of variables that are correlated at the wells, since the kriged maps take them as independent."""
    systems = {
        key: each.variable for key, each in volume.factors.items() if isinstance(each.variable, Kriging)
    }
    if len(systems) < 2:
        return
    measured = dict(zip(systems, at_all_sites(list(systems.values()))[2], strict=True))
    pairs = [
        f"{one[1]} and {other[1]} are correlated (r = {r:.2f})"
        for one, other in combinations(measured, 2)
        if one[0] == other[0]
        and (r := correlation(measured[one], measured[other], _PLAIN, _LEAST_CORRELATION))
    ]
    if pairs:
        notices.warn(f"{listed(pairs, 3)}, but are taken as independent; `realizations=200` carries that")


def refuse_crossing(volume: Volume) -> None:
    """Refuse grid files and constants that put a base above its top, or a gas contact below the water."""
    maps = {name: each.value for (zone, name), each in volume.maps.items() if zone == 0}
    for upper, lower in (("top", "base"), ("gas_contact", "contact")):
        if (
            upper in maps
            and lower in maps
            and np.mean((maps[lower] < maps[upper])[volume.is_mapped]) > _CROSSED
        ):
            raise InputError(
                f"`{lower}` is mostly above `{upper}`; swap them, or see `elevation`, "
                "which says whether they are heights or depths"
            )


def sign_cautions(volume: Volume) -> Iterator[str]:
    """Warn of surfaces that seem upside down, and refuse a contact that has the other sign."""
    if (0, "top") not in volume.maps:
        return
    top = float(np.median(volume.maps[0, "top"].value[volume.is_mapped]))
    contact = float(np.nanmedian(volume.maps[0, "contact"].value)) if (0, "contact") in volume.maps else top
    if top * contact < 0 and min(abs(top), abs(contact)) > _FAR_FROM_DATUM:
        raise InputError(
            "`top` and `contact` have opposite signs; give both as depths, "
            "or both as heights with `elevation`"
        )
    is_depth = not volume.factors[0, "top"].was_height
    taken, cure = (
        ("depth", "if the surfaces are heights, give") if is_depth else ("height", "if they are depths, drop")
    )
    has_contact = (0, "contact") in volume.maps
    # An aquifer may well lie high above the sea, but it is given no contact.
    if top < -_FAR_FROM_DATUM if is_depth else has_contact and top < -_HIGHEST_TRAP:
        words = f"is about {top if is_depth else -top:.4g}, and is read as a {taken} far above the datum"
    elif has_contact and _is_basin(volume):
        words = f"is a basin when read as a {taken}, with its rim above the contact and its middle below"
    else:
        return
    notices.warn(f"`top` {words}; {cure} `elevation`")
    yield f"top {words}"


def _is_basin(volume: Volume) -> bool:
    """Return whether the top is plainly higher round the map's rim than inside it, and the
    contact cuts it.
    """
    top, mapped = volume.maps[0, "top"].value, volume.is_mapped
    rim = on_rim(volume.places, mapped, of_outline=True) | on_rim(volume.places, mapped, of_outline=False)
    is_above = top < volume.maps[0, "contact"].value
    if not rim.any() or is_above[mapped].all() or is_above[rim].mean() <= is_above[mapped].mean():
        return False
    return bool(top[mapped].mean() - top[rim].mean() > _BASIN * top[mapped].std())


def warn_of_water_leg(volume: Volume, wells: Mapping[Key, Samples]) -> None:
    """Warn of wells below the contact whose Sw, which is the aquifer's, is mapped into the oil."""
    for (zone, name), logged in wells.items():
        contact = volume.maps.get((zone, "contact"))
        if name == "sw" and contact is not None:
            steps = (
                np.rint(volume.grid.steps_to(logged.points))
                .astype(np.int64)
                .clip(0, [volume.grid.nx - 1, volume.grid.ny - 1])
            )
            height = volume.places.filled(volume.heights[zone])[steps[:, 1], steps[:, 0]]
            is_dry = height < 0.01 * np.nanmax(volume.heights[zone])
            if (wet := is_dry & (volume.factors[zone, name].of(logged.values) < _WATER_LEG)).any():
                notices.warn(
                    f"{logged.name} is that of the water leg at "
                    f"{logged.describe(wet)}, "
                    "and is mapped into the oil above the contact; leave it empty there"
                )


def closure_cautions(volume: Volume, chance: Floats, has_outline: bool) -> Iterator[str]:
    """Warn if the closure runs off the map. `chance` is that of each cell's being above the contact."""
    if not (chance > 0).any():
        notices.warn("no rock is above `contact`; check it, and `elevation` if the surfaces are heights")
        return
    likely = chance > 0.5
    has_surfaces = np.isfinite(sum(each.value for (_, name), each in volume.maps.items() if name in GEOMETRY))
    at_edge = on_rim(volume.places, has_surfaces, of_outline=False) & likely
    if at_edge.any():
        x, y = volume.places.points[at_edge][at_edge.sum() // 2]
        words = f"the closure runs off the map (as at {x:.8g}, {y:.8g}), so the trap may spill, or hold more"
        notices.warn(
            f"{words}; map further with `grid` or a wider grid file, or bound the field with `outline`"
        )
        yield words
    elif has_outline and (on_rim(volume.places, volume.is_mapped, of_outline=True) & likely).any():
        notices.note(words := "the closure runs off the outline; only the rock inside it counts")
        yield words


def well_cautions(volume: Volume, wells: Mapping[Key, Samples]) -> Iterator[str]:
    """Note strongly skewed variables, and wells that favour one end of a second map."""
    for key, own in wells.items():
        factor = volume.factors[key]
        if not isinstance(factor.variable, Kriging):
            continue
        if (key[1] in STAGES or key[1] == "thickness") and (skewness := strong_skew(own.values)):
            notices.note(
                words := f"{own.name} is strongly skewed ({skewness:.1f}): a few wells decide the total, and "
                "P90 to P10 holds the truth less often than four times in five"
            )
            yield words
        for on_map, at_wells in zip(external_on(factor, volume.places).T, own.external.T, strict=False):
            ranked = np.sort(on_map[volume.is_mapped])
            rank = np.mean([np.searchsorted(ranked, at_wells, side) for side in ("left", "right")]) / len(
                ranked
            )
            if abs(rank - 0.5) > max(_LEAST_PREFERENCE, _PLAIN / np.sqrt(12 * len(at_wells))):
                words = (
                    f"the wells lie mostly where the second map of {own.name} is "
                    f"{'high' if rank > 0.5 else 'low'} (at {rank:.0%} of its values, on average), "
                    "so the rest is extrapolated by a straight line"
                )
                notices.note(words)
                yield words
