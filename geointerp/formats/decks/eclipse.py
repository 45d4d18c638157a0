"""A flood as an Eclipse deck: one flat layer, all but incompressible, with the same rates."""

import itertools
import math
import re
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geointerp.core import notices, units
from geointerp.core.arrays import Floats
from geointerp.core.errors import listed
from geointerp.core.ranges import shortest
from geointerp.geometry.grid import turned
from geointerp.reservoir.areal.forecast import Plan
from geointerp.reservoir.areal.pressure import Pressures
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.unit_systems import UnitSystem
from geointerp.reservoir.areal.wells import balanced, cells_of

_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9_-]{0,7}")  # all that every simulator takes for a well's name
_DEPTH, _USUAL_PRESSURE, _WELL_DIAMETER, _DENSITY = 2000.0, 2e7, 0.2, 1000.0  # in SI; none changes a rate
_POUND_PER_CUBIC_FOOT = 16.018463
_SQUEEZE = 1e-3  # of a volume, at twice the initial pressure; a simulator needs some compressibility
_TABLE_ROWS = 101
_WIDTH = 100  # within Eclipse's 132 columns


def _values(keyword: str, values: Iterable[float], form: str = "") -> Iterator[str]:
    """Yield the lines of a keyword and its values, with `n*value` for a run of equal ones."""
    words = (format(value, form) if form else shortest(value) for value in values)
    runs = ((word, len(list(same))) for word, same in itertools.groupby(words))
    text = " ".join(f"{count}*{word}" if count > 1 else word for word, count in runs)
    yield from (keyword, *textwrap.wrap(text + " /", _WIDTH, break_on_hyphens=False), "")


def _records(keyword: str, records: Iterable[str]) -> list[str]:
    return [keyword, *(f"{record} /" for record in records), "/", ""]


def well_names(names: Sequence[str]) -> list[str]:
    """Return each name as it is if a simulator can take it, and otherwise a number that no other well has."""
    taken = {name.upper() for name in names}
    spare = (f"W{number}" for number in itertools.count(1) if f"W{number}" not in taken)
    return [name if _NAME.fullmatch(name) and name.upper() != "FIELD" else next(spare) for name in names]


def _renaming(old: str, new: str) -> list[str]:
    r"""Return the comment that gives a well's own name. A deck is ASCII, so other letters are escaped.

    >>> print(*_renaming("Ñu 井", "W1"))
    -- \xd1u \u4e95 is W1
    """
    escaped = old.encode("unicode_escape").decode("ascii")
    return ["-- " + line for line in textwrap.wrap(f"{escaped} is {new}", _WIDTH, break_on_hyphens=False)]


def _grid(rock: Rock, system: UnitSystem, stretch: float) -> Iterator[str]:
    """Yield the lines of the GRID section.

    A cell's own thickness is its net to gross, so that the layer stays flat and gravity does nothing.
    """
    grid, active = rock.grid, rock.is_active
    gross, origin = rock.thickness[active].max(), np.array([grid.x0, grid.y0]) * stretch
    along, up = turned(1000 * np.eye(2), grid.rotation)
    yield from ("GRID", "", "INIT", "", "MAPUNITS", "METRES /" if system.length == "m" else "FEET /", "")
    yield from _values("MAPAXES", [*(origin + up), *origin, *(origin + along)])
    top = round(_DEPTH / units.LENGTHS[system.length])
    for keyword, size in (("DX", grid.dx * stretch), ("DY", grid.dy * stretch), ("DZ", gross), ("TOPS", top)):
        yield from (keyword, f"{grid.size}*{shortest(size)} /", "")
    yield from _values("ACTNUM", active.astype(np.int64), "d")
    for keyword, values in (
        ("NTG", rock.thickness / gross),
        ("PORO", rock.porosity),
        ("PERMX", rock.permeability),
    ):
        yield from _values(keyword, np.where(active, values, 0.0).tolist(), ".9g")
    yield from _records("COPY", ["PERMX PERMY", "PERMX PERMZ"])
    if rock.sealed.any():
        yield "-- The sealing faults"
        for keyword, is_sealed in zip(("MULTX", "MULTY"), rock.sealed.T, strict=True):
            yield from _values(keyword, (~is_sealed).astype(np.int64), "d")


def _properties(plan: Plan, system: UnitSystem, pressure: float) -> Iterator[str]:
    fluids, flooded = plan.fluids, np.linspace(0, 1, _TABLE_ROWS)
    oil, water = fluids.relative_permeabilities(flooded)
    rows = zip(fluids.swc + fluids.movable * flooded, water, oil, strict=True)
    squeeze = f"{_SQUEEZE / pressure:.3g}"
    density = round(_DENSITY / (1 if system.length == "m" else _POUND_PER_CUBIC_FOOT), 1)
    yield from ("PROPS", "", "SWOF", *(f"{sw:.9g} {krw:.9g} {kro:.9g} 0" for sw, krw, kro in rows), "/", "")
    yield from ("PVTW", f"{pressure:g} 1 {squeeze} {shortest(fluids.water_viscosity)} 0 /", "")
    yield from (
        "PVCDO",
        f"{pressure:g} {shortest(fluids.bo)} {squeeze} {shortest(fluids.oil_viscosity)} 0 /",
        "",
    )
    yield from ("ROCK", f"{pressure:g} 0 /", "", "DENSITY", f"{density:g} {density:g} 0.1 /", "")


class _Start(NamedTuple):
    """The pressures once the wells have started. From one even pressure, a simulator's first steps fail."""

    mean: float  # high enough for every producer to keep its rate to the end
    cells: Floats  # over the whole grid
    wells: Floats

    @classmethod
    def of(cls, plan: Plan, rock: Rock, system: UnitSystem, span: float, radii: float) -> "_Start":
        """Solve for the starting pressures. `radii` is Peaceman's radius of a cell over that of a well."""
        cells = cells_of(rock, plan.wells)
        mobilities = plan.fluids.mobility(np.linspace(0, 1, _TABLE_ROWS))
        solver = Pressures(rock, cells, balanced(plan.wells, rock.blocks[cells]))
        solver.solve(np.full(len(rock.cells), mobilities[0]))
        kh = (rock.permeability * rock.thickness)[rock.cells[cells]]
        rises = plan.wells.rates * math.log(radii) / (2 * math.pi * kh * system.darcy)  # for a mobility of 1
        needed = 2.5 * (span / system.darcy + np.abs(rises).max() / mobilities.min())
        mean = float(f"{max(needed, _USUAL_PRESSURE / system.pascals):.2g}")
        found = mean + (solver.latest - np.average(solver.latest, weights=rock.pore_volumes)) / system.darcy
        return cls(mean, np.nan_to_num(rock.on_grid(found), nan=mean), found[cells] + rises / mobilities[0])


def _schedule(plan: Plan, rock: Rock, names: Sequence[str], diameter: float, start: _Start) -> Iterator[str]:
    cells = cells_of(rock, plan.wells)
    blocks, kh = rock.blocks[cells], (rock.permeability * rock.thickness)[rock.cells[cells]]
    rates = balanced(plan.wells, blocks)
    rows, columns = np.divmod(rock.cells[cells], rock.grid.nx)
    anchors = {np.where((blocks == block) & (rates < 0), kh, 0).argmax() for block in np.unique(blocks)}
    heads, completions, injectors, producers = [], [], [], []
    for well, (name, rate) in enumerate(zip(names, rates, strict=True)):
        place = f"{columns[well] + 1} {rows[well] + 1}"
        heads.append(f"'{name}' 'FLOOD' {place} 1* {'WATER' if rate > 0 else 'OIL'}")
        completions.append(f"'{name}' {place} 1 1 OPEN 2* {diameter:.3g}")
        if rate > 0:
            injectors.append(f"'{name}' WATER OPEN RESV 1* {rate:.12g} {10 * start.mean:g}")
        elif well in anchors:
            producers.append(f"-- {name} takes {-rate:.12g}\n'{name}' OPEN BHP 5* {start.wells[well]:.12g}")
        else:
            producers.append(f"'{name}' OPEN RESV 4* {-rate:.12g}")
    yield from ("SCHEDULE", "", "RPTRST", "BASIC=3 FREQ=10 /", "")
    yield from (*_records("WELSPECS", heads), *_records("COMPDAT", completions))
    yield from _records("WCONINJE", injectors)
    yield "-- Rates alone would leave the level of the pressure loose. So one producer in each"
    yield "-- closed block holds a pressure, and its rate is what the others leave."
    yield from _records("WCONPROD", producers)
    yield from _values("TSTEP", np.diff(plan.reports, prepend=0), ".10g")


def deck(plan: Plan, rock: Rock, system: UnitSystem, xy_metres: float, pressure_span: float) -> Iterator[str]:
    """Yield the lines of the deck. `pressure_span` is the forecast's."""
    grid, count, metres = rock.grid, len(plan.wells.names), units.LENGTHS[system.length]
    names = well_names(plan.wells.names)
    renamed = [(old, new) for old, new in zip(plan.wells.names, names, strict=True) if old != new]
    if renamed:
        pairs = [f"{old} is {new}" for old, new in renamed]
        notices.note(f"a deck's wells have up to 8 plain characters, so {listed(pairs)}")
    diagonal = math.hypot(grid.dx, grid.dy) * xy_metres
    diameter = min(_WELL_DIAMETER, diagonal / 10)
    start = _Start.of(plan, rock, system, pressure_span, 0.28 * diagonal / diameter)
    yield "-- A waterflood, written by geointerp. The depth, pressure, densities, compressibility and"
    yield "-- date are stand-ins, chosen so that every well keeps its rate. Replace them with your own."
    yield from (line for old, new in renamed for line in _renaming(old, new))
    yield from (
        "",
        "RUNSPEC",
        "",
        "DIMENS",
        f"{grid.nx} {grid.ny} 1 /",
        "",
        "OIL",
        "WATER",
        system.name.upper(),
        "",
    )
    yield from ("START", "1 JAN 2000 /", "", "WELLDIMS", f"{count} 1 1 {count} /", "")
    yield from ("TABDIMS", f"1 1 {_TABLE_ROWS} /", "", "UNIFOUT", "")
    yield from _grid(rock, system, xy_metres / metres)
    yield from _properties(plan, system, start.mean)
    yield from ("SOLUTION", "", "-- As it is once the wells have started", "")
    yield from _values("PRESSURE", start.cells.tolist(), ".12g")
    yield from ("SWAT", f"{grid.size}*{shortest(plan.fluids.swc)} /", "")
    yield from ("SUMMARY", "", "RUNSUM", "FOPT", "FWPT", "FWIT", "FWCT", "FPR")
    yield from (line for keyword in ("WOPT", "WOPR", "WWCT", "WBHP") for line in (keyword, "/"))
    yield ""
    yield from _schedule(plan, rock, names, diameter / metres, start)
    yield "END"
