"""Where a result is to go and in which formats, with all that can be checked before the work starts."""

from dataclasses import dataclass
from pathlib import Path

from geointerp.core.errors import InputError, import_extra, would_do_nothing
from geointerp.formats import grids, safe_files
from geointerp.formats.vectors import writing
from geointerp.geometry.grid import Grid

TABLE_FORMATS = {
    ".txt": "listing",
    ".lst": "listing",
    ".out": "listing",
    ".csv": "csv",
    ".json": "json",
    ".npz": "npz",
    **{f".{form}": form for form in writing.FORMATS},
    ".dxf": "dxf",
}
PLOT_FORMATS = (".png", ".pdf", ".svg", ".jpg", ".jpeg", ".eps")
STDOUT = Path("-")
ONE_VALUE = ("xyz", "poi", "dxf")  # formats of points that hold one value, as z


@dataclass(frozen=True)
class Destinations:
    """The options that name outputs or shape them. `writes` holds the kinds that the command can give."""

    output: tuple[Path, ...] = ()
    format: str | None = None
    quiet: bool = False
    plot: Path | None = None
    band: str | None = None
    keyword: str | None = None
    thesis_files: Path | None = None
    misties: Path | None = None
    journal: Path | None = None
    writes: tuple[str, ...] = ("tables",)
    inputs: tuple[Path, ...] = ()  # which a .prj that is written may come to describe
    data_crs: str | None = None  # the system of those that state none

    def _format_of(self, path: Path) -> str:
        suffix = path.suffix.lower()
        if suffix in TABLE_FORMATS:
            return TABLE_FORMATS[suffix]
        if suffix == ".data" and "deck" in self.writes:
            return "deck"
        if suffix in grids.FORMATS:
            return suffix
        if self.format or not suffix:
            return self.format or "listing"
        known = " ".join([*TABLE_FORMATS, *grids.FORMATS])
        cure = "draw pictures with --plot" if suffix in PLOT_FORMATS else f"use {known}, or give --format"
        raise InputError(f"{path}: cannot write {suffix}; {cure}")

    @property
    def formats(self) -> dict[Path, str]:
        """The format of each output. Standard output is one, unless a file takes what it would show."""
        planned = {
            STDOUT if safe_files.is_standard_output(path) else path: self._format_of(path)
            for path in self.output
        }
        shown = self.format or "listing"
        if shown not in planned.values() and not (self.quiet and not self.format and (planned or self.plot)):
            planned.setdefault(STDOUT, shown)
        return planned

    def check_grid(self, grid: Grid | None) -> None:
        """Refuse a grid file that cannot hold this grid. None stands for a result that is on no grid."""
        for path, form in self.formats.items():
            if form in grids.FORMATS:
                if grid is None:
                    raise InputError(
                        f"{path}: this result is not on a regular grid; write .csv, .json or .npz"
                    )
                grids.check_writable(form, grid)

    def check(self, inputs: list[Path]) -> None:
        """Refuse what cannot be written, and whatever would replace one of the `inputs`."""
        self._check_formats()
        if self.plot:
            if self.plot.suffix.lower() not in PLOT_FORMATS:
                kind = self.plot.suffix or "without an extension"
                raise InputError(f"{self.plot}: cannot draw {kind}; use .png, .pdf or .svg")
            import_extra("matplotlib", "plot", "--plot")
        if self.thesis_files and self.thesis_files.exists() and not self.thesis_files.is_dir():
            raise InputError(f"--thesis-files {self.thesis_files} is a file; name a folder")
        if self.thesis_files:
            safe_files.check_folder(self.thesis_files)
        if self.misties and self.misties.suffix.lower() != ".csv":
            raise InputError(f"--misties {self.misties} is written as CSV; end its name in .csv")
        paths = (*self.output, self.plot, self.journal, self.misties)
        safe_files.check_outputs([path for path in paths if path], inputs)

    def _check_formats(self) -> None:
        forms = set(self.formats.values())
        if "grids" not in self.writes:
            self.check_grid(None)
        if forms & {".tif", ".tiff"}:
            import_extra("rasterio", "gis", "GeoTIFF")
        for form in writing.DRIVERS.keys() & forms:
            import_extra("pyogrio", "gis", f"writing .{form}")
        if self.band is not None and forms.isdisjoint([*grids.FORMATS, *ONE_VALUE]):
            raise would_do_nothing("band", "it chooses what a grid file holds, and -o names none")
        if self.keyword is not None and ".grdecl" not in forms:
            raise would_do_nothing("keyword", "only a .grdecl has one")
