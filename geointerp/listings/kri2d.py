"""The printout and side files of KRI-2D/VOL (Hernández, 1982). A cell without a value prints as zero."""

from collections.abc import Iterator, Sequence
from itertools import combinations

import numpy as np

from geointerp.core.arrays import Floats
from geointerp.geometry.grid import Grid
from geointerp.geostat.models.shapes import SHAPES
from geointerp.geostat.statistics.descriptive import Histogram, Scattergram
from geointerp.listings.fortran import PAGE, exponent, fixed, integer, tabbed, wrapped
from geointerp.listings.statistics import histogram_page, scattergram_page
from geointerp.listings.variograms import directional_table
from geointerp.volumes.oil_in_place import DIRECTIONS, DeckStudy, DirectionalTable, OilInPlace
from geointerp.volumes.product import global_error

_T21 = " " * 20
_CLASSES = 15  # of each histogram in the printout
_MOST_CELLS = 99 * 99  # as many as a deck can ask for; a larger grid prints without its cells


def _grid(study: DeckStudy) -> Grid:
    assert study.places.grid is not None
    return study.places.grid


def _from_north(study: DeckStudy, values: Floats) -> Floats:
    rows = np.nan_to_num(study.places.filled(values))[::-1]
    return rows if rows.size <= _MOST_CELLS else rows[:0]


def _numbers(row: Floats) -> Iterator[str]:
    return (" " + line for line in wrapped([exponent(value, 11, 4) + " " for value in row], 8))


def _opening(title: str, study: DeckStudy) -> Iterator[str]:
    grid = _grid(study)
    yield from ("", f" {title}", "", "")
    yield f"{_T21}NO. DE CELDAS EN LA DIRECCION X = {integer(grid.nx, 6)}"
    yield f"{_T21}NO. DE CELDAS EN LA DIRECCION Y = {integer(grid.ny, 6)}"
    yield f"{_T21}COORDENADAS DE LA ESQUINA"
    yield f"{_T21}INF. IZQUIERDA DE LA MALLA :"
    yield f"{_T21}{'XC':>31} = {fixed(grid.x0, 10, 4)} KMS"
    yield f"{_T21}{'YC':>31} = {fixed(grid.y0, 10, 4)} KMS"
    yield f"{_T21}LONG. DE LA CELDA EN LA DIR. X  = {fixed(grid.dx, 10, 4)} KMS"
    yield f"{_T21}LONG. DE LA CELDA EN LA DIR. Y  = {fixed(grid.dy, 10, 4)} KMS"
    yield f"{_T21}AREA DE CADA CELDA              = {fixed(grid.dx * grid.dy, 10, 4)} KMS**2"
    yield from (
        "",
        f" {_T21}NUMERO DE VARIABLES QUE SERAN KRIGEADAS = {integer(len(study.names), 2)}",
        *[""] * 5,
    )
    yield from (tabbed((40, "CARACTERISTICAS ESTRUCTURALES")), tabbed((40, "=" * 30)))
    yield tabbed((21, "VARIABLE"), (35, "EFECTO PEPITA"), (56, "MESETA"), (72, "RANGO"), (86, "TIPO"))
    yield from (tabbed((21, "=" * 8), (35, "=" * 13), (56, "=" * 6), (72, "=" * 5), (86, "=" * 4)), "")
    rule = tabbed((19, "-" * 75))
    for name, system in zip(study.names, study.systems, strict=True):
        yield rule
        for term in system.model.structures:
            yield tabbed(
                (19, "+"),
                (21, name),
                (32, "+"),
                (37, fixed(system.model.nugget, 8, 2)),
                (51, "+"),
                (56, fixed(term.sill, 8, 5)),
                (67, "+" + fixed(term.range, 8, 3)),
                (77, "KMS +"),
                (84, f"{SHAPES[term.kind].spanish} +"),
            )
    yield rule


def _histogram(name: str, values: Floats, caption: str) -> Iterator[str]:
    yield PAGE
    yield from histogram_page(name, Histogram.over_range(values[values > 0], _CLASSES, _CLASSES))
    yield " " * 10 + caption


def _variable(title: str, study: DeckStudy, index: int, every_cell: bool) -> Iterator[str]:
    name, result = study.names[index], study.estimates[index]
    deviation = np.sqrt(result.variance)
    yield from (PAGE, f" {title}", f" PLAN {name}", "", "")
    yield f" VARIANCIA DE LAS MUESTRAS EN LAS CELDAS = {fixed(study.cell_variances[index], 10, 5)}"
    radius = np.where(np.isnan(result.estimate), 0.0, 0.0 if result.radius is None else result.radius)
    layers = {
        "VALOR KRIGEADO": result.estimate,
        "VARIANCIA KRIGING": result.variance,
        "DESV STD KRIGING": deviation,
        "DISTANCIA (KMS)": radius,
        "MUESTRAS USADAS": result.points.astype(np.float64),
    }
    for rows in (
        zip(*(_from_north(study, layer) for layer in layers.values()), strict=True) if every_cell else ()
    ):
        yield from ("", "")
        for label, row in zip(layers, rows, strict=True):
            counts = (" " + line for line in wrapped([integer(count, 11) + " " for count in row], 8))
            first, *rest = counts if label == "MUESTRAS USADAS" else _numbers(row)
            yield from (tabbed((1, first), (105, label)), *rest)
    yield from (
        "",
        f"{_T21}EL ERROR GLOBAL DE LA VARIABLE {name:<8} ES DE "
        f"{fixed(global_error(result.variance[np.isfinite(result.variance)]), 12, 7)} (FRACCION)",
    )
    yield f"{_T21}SE EMPLEARON {integer(np.isfinite(result.estimate).sum(), 3)} CELDAS"
    yield from _histogram(
        name, result.estimate, f"HISTOGRAMA DE LOS VALORES OBTENIDOS CON KRIGING DE LA VARIABLE {name}"
    )
    yield from _histogram(
        name,
        deviation,
        f"HISTOGRAMA DE LAS DESV. ESTANDAR DE LOS VALORES OBTENIDOS CON KRIGING DE LA VARIABLE {name}",
    )


def _totals(study: DeckStudy, volume: OilInPlace, correlations: Sequence[float]) -> Iterator[str]:
    grid = _grid(study)
    area, valued, inside = (
        grid.dx * grid.dy,
        int(np.isfinite(volume.cell_volume).sum()),
        len(volume.cell_volume),
    )
    total = volume.total or np.nan
    lines = [
        f"EL VOL. ORIGINAL EN MIGUEL ALEMAN ES DE {fixed(volume.total, 15, 7)} 10**6 BARRILES",
        "",
        "",
        "PARA LA ESTIMACION DE ESTE VOLUMEN SE DIVIDIO AL",
        f"YACIMIENTO EN {integer(grid.size, 4)} CELDAS DE {fixed(area, 7, 2)} KMS**2 C/U",
        f"DE LAS CUALES, SOLO {integer(valued, 4)} FUE POSIBLE ESTIMARLES",
        "EL VOL ORIGINAL, EL AREA CUBIERTA POR ESTAS CEL-",
        f"DAS ES DE {fixed(valued * area, 5, 2)} KMS**2",
        f"EL ERROR GLOBAL TOTAL ES DE {fixed(volume.thesis_error, 12, 7)} MMBLS (RAIZ DE (SUM SIGMA)/NBLO)",
        f"LA DESV. ESTANDAR DEL TOTAL ES DE {fixed(volume.std, 12, 7)} MMBLS (COVARIANCIA COMPLETA; "
        "NO ESTA EN LA TESIS)",
        f"COEF VARIACION (E GLOBAL/VOL ORIG){fixed(volume.thesis_error / total, 10, 7)}",
        f"EL AREA DEL YACIMIENTO ES DE {fixed(inside * area, 10, 3)} KMS**2",
        f"HUBO{integer(inside, 5)} CELDAS DENTRO DEL YACIMIENTO.",
    ]
    pairs = {"ESPESOR-POROSIDAD": 10, "ESPESOR-SAT ACEITE": 10, "POROSIDAD-SAT ACEITE": 8}
    for (pair, width), value in zip(pairs.items(), correlations, strict=True):
        lines.append(f"EL COEFICIENTE DE CORRELACION {pair} ES {fixed(value, width, 5)}")
    yield from ("", "", "", *(_T21 + line for line in lines))


def _volume(study: DeckStudy, volume: OilInPlace, correlations: Sequence[float]) -> Iterator[str]:
    error = np.sqrt(volume.cell_variance)
    yield from (PAGE, "   VOL ORIGINAL EN CADA CELDA", "")
    for row in _from_north(study, volume.cell_volume):
        yield from _numbers(row)
    yield from _totals(study, volume, correlations)
    yield from _histogram(
        "VOL ORIG",
        volume.cell_volume,
        "HISTOGRAMA DE LOS VALORES DE VOLUMEN ORIGINAL OBTENIDOS CON KRIGING PARA CADA CELDA",
    )
    yield from (PAGE, "  ERROR GLOBAL POR CADA CELDA", "")
    for row in _from_north(study, error):
        yield from _numbers(row)
    yield from _histogram(
        "ERR GLOB", error, " HISTOGRAMA DE LOS VALORES DE ERROR GLOBAL OBTENIDOS PARA CADA CELDA"
    )


def printout(
    title: str, study: DeckStudy, wells: Floats, tables: Sequence[DirectionalTable], every_cell: bool
) -> Iterator[str]:
    """Yield the lines of the whole printout.

    `wells` has a row for each card: x, y and the variables in the thesis's units.
    """
    yield from _opening(title, study)
    heads = [f"{angle} GRADOS   NP" for angle in DIRECTIONS]
    for table in tables:
        yield PAGE
        banner = "S E M I V A R I O G R A M A S      E X P E R I M E N T A L E S"
        yield from directional_table(
            banner, ("DISTANCIA", "(KM)"), heads, table.distance, table.gamma, table.pairs
        )
    yield from (PAGE, " " * 10 + "MUESTRA             X         Y   ESPESOR POROSIDAD    SATURACION AGUA", "")
    for number, well in enumerate(np.nan_to_num(wells), 1):
        fields = [fixed(value, 10, 3) for value in well]
        yield f"{' ' * 11}{integer(number, 6)}    {''.join(fields[:4])}    {''.join(fields[4:])}"
    for index in range(len(study.names)):
        yield from _variable(title, study, index, every_cell)
    correlations = []
    for one, other in combinations(range(len(study.names)), 2):
        first, second = study.estimates[one].estimate, study.estimates[other].estimate
        both = (first > 0) & (second > 0)
        scatter = Scattergram.of(first[both], second[both])
        correlations.append(scatter.correlation)
        yield PAGE
        yield from scattergram_page(study.names[one], study.names[other], scatter)
    if study.volume:
        yield from _volume(study, study.volume, correlations)
    yield from (
        PAGE,
        " " * 10 + "LOCALIZACION DE LAS CELDAS QUE SE ENCUENTRAN DENTRO DE LOS LIMITES DEL YACIMIENTO",
        "",
    )
    for row in _from_north(study, np.ones(len(study.places.points))):
        yield from (_T21 + line for line in wrapped([f" {int(inside)} " for inside in row], 32))


def side_files(study: DeckStudy) -> dict[str, list[str]]:
    """Return the lines of units 11 to 14, by file name.

    They hold x, y, estimate and deviation of every cell, y fastest.
    """
    layers = [(each.estimate, each.variance) for each in study.estimates]
    if study.volume:
        layers.append((study.volume.cell_volume, study.volume.cell_variance))
    grid, files = _grid(study), {}
    for unit, (estimate, variance) in enumerate(layers, 11):
        values, deviations = (
            np.nan_to_num(study.places.filled(layer)) for layer in (estimate, np.sqrt(variance))
        )
        files[f"fort.{unit}"] = [
            fixed(x, 10, 4) + fixed(y, 10, 4) + fixed(values[j, i], 20, 9) + fixed(deviations[j, i], 20, 9)
            for i, x in enumerate(grid.x)
            for j, y in enumerate(grid.y)
        ]
    return files
