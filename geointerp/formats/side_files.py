"""The files that lie beside another and belong to it: which they are, and finding them in any letter case."""

import contextlib
import warnings
from collections.abc import Collection
from pathlib import Path

# An ending that starts with + follows the whole name, as in map.tif.aux.xml; others replace the extension.
AUXILIARY = "+.aux.xml"  # GDAL's: a null code, a coordinate system, statistics
MASK = "+.msk"
_OF_TIFF = (AUXILIARY, ".tfw", ".tifw", ".tiffw", ".wld", ".prj", MASK)
READ = {
    ".shp": (".dbf", ".shx", ".prj", ".cpg"),
    ".asc": (".prj", AUXILIARY),
    ".tif": _OF_TIFF,
    ".tiff": _OF_TIFF,
    ".gpkg": ("+-wal",),
    ".grd": (AUXILIARY,),
    ".zmap": (AUXILIARY,),
}
TIFFS = (".tif", ".tiff")
# The files that have a .prj. geointerp does not read the last ones, but ArcGIS, SAGA or AutoCAD does.
_WITH_PRJ = (".shp", ".asc", *TIFFS, ".flt", ".bil", ".bip", ".bsq", ".sdat", ".dem", ".dwg", ".las", ".laz")
# What describes a file's old content, and would mislead GDAL once the file is replaced.
_OF_RASTER = (AUXILIARY, "+.ovr", MASK)
STALE = {
    ".shp": (".prj", ".qix", ".sbn", ".sbx", ".qpj"),
    ".gpkg": ("+-wal", "+-shm"),
    ".asc": (".prj", *_OF_RASTER),
    **dict.fromkeys((".tif", ".tiff", ".grd", ".zmap", ".nc", ".xyz"), _OF_RASTER),
}


def named(path: Path, ending: str) -> Path:
    """Return the path that a file's side file with this ending would have."""
    return path.with_name(path.name + ending[1:]) if ending[0] == "+" else path.with_suffix(ending)


def find(path: Path, ending: str) -> Path | None:
    """Return the side file, if there is one. Files that came from Windows may differ in letter case."""
    wanted = named(path, ending)
    with contextlib.suppress(OSError):
        if wanted.is_file():
            return wanted
        name, stem = wanted.name.casefold(), path.stem
        alike = [each for each in path.parent.iterdir() if each.name.casefold() == name and each.is_file()]
        # Where letter case tells files apart, MAP.prj belongs to MAP.asc if there is one, and not to map.asc.
        owners = {each: each.with_name(each.name[: len(stem)] + path.suffix) for each in sorted(alike)}
        return next((each for each, owner in owners.items() if owner == path or not owner.exists()), None)
    return None


def _holds_its_system(tiff: Path) -> bool:
    """Return whether a TIFF states its coordinate system itself, and so has no use for a .prj."""
    with contextlib.suppress(ImportError, OSError, ValueError), warnings.catch_warnings(action="ignore"):
        import rasterio

        with rasterio.Env(GDAL_PAM_ENABLED="NO"), rasterio.open(tiff.absolute(), driver="GTiff") as file:
            return bool(file.crs)
    return False


def sharers(path: Path) -> list[Path]:
    """Return the other files that take their coordinate system from a .prj of this one's name."""
    others = (suffix for suffix in _WITH_PRJ if suffix != path.suffix.lower())
    found = (each for suffix in others if (each := find(path, suffix)))
    return [each for each in found if each.suffix.lower() not in TIFFS or not _holds_its_system(each)]


def drop_stale(written: Collection[Path]) -> None:
    """Remove what described the files that have just been replaced."""
    for path in written:
        for ending in STALE.get(path.suffix.lower(), ()):
            found = find(path, ending)
            if found is None or found in written:
                continue
            if ending != ".prj" or all(other in written for other in sharers(path)):
                found.unlink(missing_ok=True)
