"""The options of `volume` that describe its three variables, and the factors that they make."""

import math
import re
from dataclasses import dataclass, replace

import numpy as np

from geointerp.core import notices, units
from geointerp.core.arrays import Floats
from geointerp.core.errors import InputError
from geointerp.formats.tables import columns
from geointerp.formats.tables.table import Table
from geointerp.geostat.kriging.estimator import Kriging
from geointerp.geostat.models.model import Model
from geointerp.volumes.product import Factor
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import FIRST, job_class, option
from geointerp.workflows.options.kriging import KrigingOptions
from geointerp.workflows.options.tables import Coordinates, Duplicates
from geointerp.workflows.steps.kriging import Method, fitted
from geointerp.workflows.steps.wells import Wells, describe_rows, warn_of_fractions, wells_of

VARIABLES = ("thickness", "porosity", "sw")
_USUAL_NAMES = {
    "thickness": ("thickness", "net pay", "net thickness", "thick", "espesor", "pay"),
    "porosity": ("porosity", "por", "poro", "phi", "porosidad"),
    "sw": ("sw", "water saturation"),
}
_ALL_DATA_WORK = 4e10  # wells^2 x cells, beyond which the nearest few are used by default
_EITHER = parsers.text("COLUMN|X")
_SHARE = parsers.choice("percent", "fraction")


@job_class
class Variables(KrigingOptions, Coordinates, Duplicates):
    thickness: str | None = option(
        _EITHER, "A column or a constant (default: the column of that name).", aliases=("--value",)
    )
    porosity: str | None = option(_EITHER, "A column or a constant (default 1: a rock volume).")
    sw: str | None = option(_EITHER, "Water saturation: a column or a constant (default 0: a pore volume).")
    thickness_model: Model | None = option(
        parsers.MODEL, "Its variogram, in the column's units (default: fitted)."
    )
    porosity_model: Model | None = option(parsers.MODEL, "Likewise.")
    sw_model: Model | None = option(parsers.MODEL, "Likewise.")
    xy_unit: str = option(parsers.choice(*units.LENGTHS), "Of x and y.", FIRST)
    thickness_unit: str = option(parsers.choice(*units.LENGTHS), "Of the thickness.", FIRST)
    porosity_unit: str | None = option(_SHARE, "By default, percent if it is marked % or a value is above 1.")
    sw_unit: str | None = option(_SHARE, "Likewise.")
    net: tuple[float, ...] | None = option(parsers.numbers("A,B", 2), "Net thickness is A + B x --thickness.")


@dataclass(frozen=True)
class Variable:
    """A variable as it was given: at wells, or as a constant. `factor` is what it puts into the product."""

    wells: Wells | None
    factor: Factor
    unit: str

    @property
    def values(self) -> Floats:
        return self.wells.values if self.wells else np.array([self.factor.variable])


def _constant(name: str, text: str, table: Table | None, axes: tuple[int, ...]) -> float | None:
    if table is not None and text in table.names:
        return None
    if not re.fullmatch(r"[-+]?[0-9.]+(e[-+]?[0-9]+)?\s*%?", text.strip(), re.IGNORECASE):
        return None
    if (
        table is not None
        and text.isascii()
        and text.isdigit()
        and int(text) - 1 in columns.measured(table, axes)
    ):
        column = table.name(int(text) - 1)
        raise InputError(
            f"--{name} {text} may be a constant or a column; "
            f"write {text}.0 for the one, or col{text} for {column}"
        )
    try:
        return float(parsers.NOT_NEGATIVE.parse(text.strip(" %")))
    except InputError as error:
        raise InputError(f"--{name}: {error}") from None


def _share_unit(job: Variables, name: str, values: Floats, marked: bool, wells: Wells | None) -> str:
    """Percent or fraction. A column that seems to mix them is refused."""
    chosen = getattr(job, f"{name}_unit") or (
        "percent" if values.max() > 1 or (marked and wells is None) else "fraction"
    )
    stated = getattr(job, f"{name}_unit") is not None
    if marked and not stated and chosen == "fraction":
        raise InputError(
            f"--{name} is marked % but no value is above 1; give --{name}-unit fraction if a spreadsheet "
            f"shows 0.2 as 20%, or --{name}-unit percent if it is 0.2%"
        )
    top = 100 if chosen == "percent" else 1
    odd = (
        (values < 0) | (values > top) | ((values > 1) & (not stated and not marked and np.median(values) < 1))
    )
    if odd.any():
        where = (
            f"{wells.table.source.name}, {describe_rows(wells.table, wells.axes, wells.rows[odd])}: "
            if wells
            else ""
        )
        raise InputError(
            f"{where}{name} is {values[odd][0]:g}, which does not fit a column of "
            f"{'percents' if top == 100 and np.median(values) >= 1 else 'fractions'}; "
            f"correct it, or see --{name}-unit and --missing"
        )
    if wells and top == 100 and not stated:
        warn_of_fractions(name, wells)
    return str(chosen)


def _variable(job: Variables, name: str, text: str, table: Table | None, axes: tuple[int, ...]) -> Variable:
    constant, wells, marked = _constant(name, text, table, axes), None, text.strip().endswith("%")
    if constant is None:
        table = table or job.read(None)
        column = columns.find(table, text, f"--{name}")
        wells, marked = (
            wells_of(table, axes, column, job.duplicates),
            "%" in table.names[column] + table.unit(column),
        )
        label = f"{table.names[column]} {table.unit(column)}".lower()
        if (
            name == "thickness"
            and job.thickness_unit == "m"
            and re.search(r"(?<![a-z])(ft|feet)(?![a-z])", label)
        ):
            notices.warn(
                f"{table.name(column)} seems to be in feet, but is read as m; give --thickness-unit ft"
            )
    elif getattr(job, f"{name}_model"):
        raise InputError(f"--{name} {text} is a constant and takes no --{name}-model; name a column")
    values = wells.values if wells else np.array([constant])
    if name == "thickness":
        if wells and (values < 0).any():
            where = describe_rows(wells.table, axes, wells.rows[values < 0])
            raise wells.table.source.error(
                f"the thickness is negative at {where}; correct it, or name that code with --missing"
            )
        intercept, slope = job.net or (0.0, 1.0)
        return Variable(wells, Factor(constant or 0.0, intercept, slope), job.thickness_unit)
    unit = _share_unit(job, name, values, marked, wells)
    slope = 0.01 if unit == "percent" else 1.0
    notices.note(
        f"{name} is read as {'percent' if unit == 'percent' else 'a fraction'}; --{name}-unit sets it"
    )
    return Variable(
        wells,
        Factor(constant or 0.0, *((0.0, slope) if name == "porosity" else (1.0, -slope)), (0.0, 1.0)),
        unit,
    )


def load_variables(job: Variables) -> dict[str, Variable]:
    """Their factors hold constants only, until `kriged` gives them their systems."""
    table = job.read(job.data) if job.data is not None or job.thickness is None else None
    axes: tuple[int, ...] = job.axes(table) if table else ()
    given = {name: getattr(job, name) for name in VARIABLES}
    if table is not None:
        usual = columns.by_names(table, _USUAL_NAMES)
        if given["thickness"] is None:
            taken = [c for name in VARIABLES[1:] for c in columns.named(table, given[name] or "")]
            if "thickness" not in usual:
                usual["thickness"] = columns.value(table, None, [*axes, *taken], "--thickness")
            given["thickness"] = f"col{usual['thickness'] + 1}"
        for name in VARIABLES[1:]:
            if given[name] is None and name in usual:
                notices.warn(f"the column {table.name(usual[name])} takes no part; give --{name} to use it")
        label = f"{table.names[axes[0]]} {table.unit(axes[0])}".lower()
        if (
            job.xy_unit == "m"
            and not table.crs
            and (other := re.search(r"(?<![a-z])(km|ft|feet)(?![a-z])", label))
        ):
            unit = other[1].replace("feet", "ft")
            notices.warn(f"x and y seem to be in {unit}, but are read as m; if so, give --xy-unit {unit}")
    for name in VARIABLES:
        if given[name] is None and getattr(job, f"{name}_model"):
            raise InputError(f"--{name}-model needs --{name}; name its column")
    return {name: _variable(job, name, text, table, axes) for name, text in given.items() if text is not None}


def system_of(job: Variables, points: Floats, values: Floats, model: Model, cells: int) -> Kriging:
    rule = job.neighbourhood(model)
    if len(points) ** 2 * cells > _ALL_DATA_WORK:
        rule = replace(rule, all_up_to=0)
    return Kriging(points, values, model, drift=job.drift, neighbourhood=rule)


def kriged(job: Variables, name: str, variable: Variable, cells: int) -> Variable:
    wells, model = variable.wells, getattr(job, f"{name}_model")
    if wells is None:
        return variable
    fit = fitted(wells, wells.values, Method(drift=job.drift)) if model is None else None
    kriging = system_of(job, wells.points, wells.values, fit.model if fit else job.as_meant(model), cells)
    return replace(
        variable, factor=replace(variable.factor, variable=kriging, plausible=fit.plausible if fit else ())
    )


def correlations(variables: dict[str, Variable]) -> dict[tuple[str, str], tuple[float, int]]:
    """Those of at least 0.3 and three standard errors from zero, each with its number of wells."""
    found = {}
    at_wells = [(name, each.wells) for name, each in variables.items() if each.wells]
    for number, (name, one) in enumerate(at_wells):
        for other_name, other in at_wells[number + 1 :]:
            _, mine, theirs = np.intersect1d(
                one.points @ [1, 1j], other.points @ [1, 1j], return_indices=True
            )
            if len(mine) > 4 and np.ptp(one.values[mine]) and np.ptp(other.values[theirs]):
                r = float(np.corrcoef(one.values[mine], other.values[theirs])[0, 1])
                if abs(r) > max(0.3, math.tanh(3 / math.sqrt(len(mine) - 3))):
                    found[name, other_name] = r, len(mine)
    return found
