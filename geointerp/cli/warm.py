"""The `geointerp warm` command, which compiles every kernel ahead of its use."""

import compileall
from pathlib import Path

import click
import numpy as np

from geointerp.cli import console
from geointerp.core import notices, workers
from geointerp.core.jit import cache, kernels, settings
from geointerp.geometry.faults import Faults
from geointerp.geometry.grid import Grid
from geointerp.geostat import Kriging, Neighbourhood, experimental_variogram, fit_model
from geointerp.reservoir import Economics, Pattern, flood_pattern
from geointerp.reservoir.areal.fluids import Fluids
from geointerp.reservoir.areal.forecast import Plan, forecast
from geointerp.reservoir.areal.rock import Rock
from geointerp.reservoir.areal.wells import Wells
from geointerp.reservoir.thesis_flood import Tracking, track_pattern
from geointerp.surfaces import Shepard, spline_grid
from geointerp.surrogate import uniform_design
from geointerp.surrogate.discrepancy import lower_discrepancy


def _flood_a_map() -> None:
    ones, wells = np.ones(9), Wells(["I", "P"], np.array([[0.5, 0.5], [2.5, 2.5]]), np.array([1.0, -1.0]))
    forecast(
        Plan(wells, Fluids(), ones[:1], Economics()),
        Rock(Grid(0, 0, 1, 1, 3, 3), ones, ones, ones),
        traced=True,
    )


@click.command("warm", epilog="\b\nExamples:\n  geointerp warm")
@console.debug_option
def command() -> None:
    """Compile every kernel now, so that no later run waits: for images, clusters and `make -j`.

    They are kept in $GEOINTERP_CACHE if that is set, else in the installation or the user's cache folder.
    """
    points, nodes = np.random.default_rng(0).random((20, 2)), np.arange(200.0)
    values = points.sum(axis=1)
    small_jobs = [
        lambda: Kriging(points, values, "1 sph(1)").estimate(points),
        lambda: Kriging(points, values, "1 sph(1)", neighbourhood=Neighbourhood(5)).estimate(points),
        lambda: Kriging(points, values, "1 sph(1)", faults=Faults([points[:2]])).estimate(points),
        lambda: Faults([points[:2]]).between(points, points[:, None].copy()),
        lambda: Kriging(points, values, "1 sph(1)", neighbourhood=Neighbourhood(8, sectors=4)).estimate(
            points
        ),
        lambda: fit_model(points, values, family="lin"),
        lambda: experimental_variogram(points, values),
        lambda: Shepard(points, values, faults=[points[:2]])(points),
        lambda: spline_grid(nodes, nodes, np.ones((200, 200)), nodes, nodes),
        lambda: flood_pattern(Pattern()),
        lambda: track_pattern(Pattern(), Economics(), Tracking(streamlines=4)),
        lambda: lower_discrepancy(uniform_design(2, 5).levels),
        _flood_a_map,
    ]
    compileall.compile_dir(Path(__file__).parents[1], quiet=2)  # images often set PYTHONDONTWRITEBYTECODE
    with console.reporting():
        for done, run in enumerate(small_jobs, 1):
            with workers.using(on_progress=None, on_compile=None):
                run()
            workers.report("compiling", done, len(small_jobs))
        if settings.way() != "cached":
            notices.warn(
                "nothing is kept while GEOINTERP_KERNELS=numba, NUMBA_DISABLE_JIT or NUMBA_BOUNDSCHECK is set"
            )
            return
        if kernels.failures:
            notices.warn(
                f"kernels cannot be kept with this numba ({kernels.failures[0]}); "
                "each run will compile its own, with the same results"
            )
            return
        filled = [folder for folder in cache.folders() if any(folder.glob("*.kernel"))]
        homes = [str(folder) for folder in filled if cache.is_trusted(folder.stat())]
        if not homes:
            raise OSError("no cache folder can be written, and by you alone; set GEOINTERP_CACHE to one")
        notices.note(f"the kernels are ready, in {' and '.join(homes)}")
