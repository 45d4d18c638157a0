"""What a command's function returns."""

import html
import os
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from geointerp.core.errors import InputError, import_extra
from geointerp.formats.grids.cf import flags_of
from geointerp.geometry.grid import Grid, Raster
from geointerp.outputs.destinations import PLOT_FORMATS, Destinations
from geointerp.outputs.report import Report
from geointerp.outputs.writers import rasters_of, text_of, write_files, writers_of
from geointerp.workflows.jobs.declaration import Job
from geointerp.workflows.jobs.files import destinations_of
from geointerp.workflows.python.calls import calling

_LINES_SHOWN = 40  # of the listing, as a result's repr: about a screen


class Result:
    """The outcome of a command: its table, its summary, and every form that the shell can give them.

    Pass it as the input of another command, or to any keyword that takes a file. It can be pickled.

    Attributes:
        columns: The CSV's columns by name, as one-dimensional arrays. NaN is what could not be estimated.
            Classes are names here, and codes in `rasters` and `to_xarray`.
        summary: The JSON's keys, other than `data`.
        notes: What the shell would have said it chose, skipped or merged.
        grid: The `Grid` whose cells the rows are, or None if they are not on one.
        crs: The coordinate system of x and y, as a code or WKT; None if the job had none.
    """

    def __init__(self, job: Job, report: Report, notes: Sequence[str], inputs: Sequence[Path]) -> None:
        self._job, self._report, self._inputs = type(job), report, list(inputs)
        self._keyword = destinations_of(job).keyword
        self.columns: Mapping[str, np.ndarray] = {
            name: np.asarray(column) for name, column in report.columns.items()
        }
        self.summary: Mapping[str, Any] = report.keys
        self.notes: Sequence[str] = tuple(notes)
        self.grid: Grid | None = report.places.grid if report.places else None
        self.crs: str | None = report.crs or None

    def __getstate__(self) -> tuple[str, bytes]:
        from geointerp.workflows.python import pickling

        return pickling.packed(vars(self))

    def __setstate__(self, state: tuple[str, bytes]) -> None:
        from geointerp.workflows.python import pickling

        vars(self).update(pickling.unpacked(*state))

    def listing(self) -> str:
        """Return the text that the shell prints."""
        with calling(self._job):
            return text_of(self._report.lines())

    def plot(self, ax: Any = None) -> Any:
        """Draw the picture of `plot=`, and return its matplotlib `Figure`. pyplot and its back end are left
        alone.

        Args:
            ax: Axes of your own to draw the first panel into, such as a map's estimate; or a list of them,
                for
                the first few panels. The title block is then left out.
        """
        import_extra("matplotlib", "plot", "a plot")
        from matplotlib.axes import Axes

        from geointerp.plots.canvas import drawing_into, drawn

        axes = [] if ax is None else list(np.ravel(ax))
        if not all(isinstance(each, Axes) for each in axes):
            raise InputError("ax is no matplotlib Axes; give one, or a list of them")
        with calling(self._job), drawing_into(axes):
            whole = axes[0].figure if axes else None
            figure = drawn(self._report.figure)
        return whole or figure

    def save(self, path: str | os.PathLike[str], *, band: str | None = None) -> None:
        """Write a table, a grid or a picture. An old file is replaced only by a whole new one.

        Args:
            path: The file. Its extension gives the format, as for `output=` and `plot=`.
            band: The column that a grid file is to hold, or "std". By default, the first.
        """
        path = Path(path)
        if band is not None and "grids" not in self._job.writes:
            raise InputError("this result is no grid, and has no bands; drop `band`")
        if path.suffix.lower() in PLOT_FORMATS:
            to = Destinations(plot=path, band=band, writes=self._job.writes)
        else:
            to = Destinations((path,), band=band, keyword=self._keyword, writes=self._job.writes)
        with calling(self._job):
            to.check(self._inputs)
            write_files(writers_of(to, self._report), self._inputs)

    def to_pandas(self) -> Any:
        """Return the columns as a `pandas.DataFrame`, with the summary in its `attrs`."""
        frame = import_extra("pandas", "notebook", "to_pandas").DataFrame(dict(self.columns))
        frame.attrs.update(self.summary)
        frame.attrs.update({"crs": self.crs} if self.crs else {})
        return frame

    def to_xarray(self) -> Any:
        """Return an `xarray.Dataset`: on a grid, each numeric column over (y, x); otherwise all over `row`.

        On a rotated grid the dimensions are (row, column), and the coordinates x and y have both.
        """
        xarray = import_extra("xarray", "notebook", "to_xarray")
        bands = self.rasters()
        system = {"crs": self.crs} if self.crs else {}  # on each variable too, which may be taken alone
        if not bands:
            return xarray.Dataset(
                {name: ("row", column) for name, column in self.columns.items()}, attrs=system
            )
        grid = bands[0].grid
        dimensions = ("y", "x")
        of_axes = {"units": bands[0].xy_unit} if bands[0].xy_unit else {}
        coordinates: dict[str, Any] = {"x": ("x", grid.x, of_axes), "y": ("y", grid.y, of_axes)}
        if grid.rotation:
            dimensions = ("row", "column")
            x, y = grid.centres().T
            coordinates = {"x": (dimensions, grid.fill(x), of_axes), "y": (dimensions, grid.fill(y), of_axes)}
        layers = {}
        for band in bands:
            stated = {"units": band.unit, "positive": band.positive, **system}
            attributes = {key: text for key, text in stated.items() if text} | flags_of(band.legend)
            layers[band.name] = dimensions, band.values, attributes
        return xarray.Dataset(layers, coordinates, system)

    def rasters(self) -> list[Raster]:
        """Return each numeric column as a `Raster`, with NaN outside the outline.

        Empty if there is no grid.
        """
        return rasters_of(self._report) if self.grid else []

    def __repr__(self) -> str:
        lines = self.listing().replace("\f", "").splitlines()
        if len(lines) > _LINES_SHOWN:
            lines[_LINES_SHOWN:] = [f"... and {len(lines) - _LINES_SHOWN:,} more lines in .listing()"]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        names = html.escape(", ".join(self.columns))
        return f"<pre>{html.escape(repr(self))}</pre><p><small>columns: {names}</small></p>"
