"""The .prj of a shapefile or an ESRI grid, which other files of the same name may take their system from."""

from pathlib import Path

from geointerp.core import notices
from geointerp.core.errors import InputError
from geointerp.formats import safe_files, side_files
from geointerp.formats.safe_files import Writer
from geointerp.formats.source import Source
from geointerp.geometry.systems import CoordinateSystem
from geointerp.outputs.destinations import Destinations


def _system_of(to: Destinations, other: Path, of_map: str) -> CoordinateSystem | None:
    """Return the system of a file that has no .prj, if it is known. The job knows that of its inputs."""
    if stated := Source(str(other), other).side_system():
        return CoordinateSystem.stated(stated)
    is_input = safe_files.identity(other) in map(safe_files.identity, to.inputs)
    return CoordinateSystem.of(to.data_crs or of_map) if is_input else None


def _warn_if_described(to: Destinations, path: Path, others: list[Path]) -> None:
    """Warn if the .prj beside an output that has no system will stay. Only a .asc or a .shp removes one."""
    if others:
        notices.warn(f"{path} will seem to be in the system of {others[0]}, whose .prj it shares; rename it")
    elif not any(each.stem == path.stem and each.suffix.lower() in (".asc", ".shp") for each in to.output):
        notices.warn(f"{path} will seem to be in the system of the .prj beside it; remove that, or rename it")


def prj_writer(to: Destinations, crs: str | None, path: Path) -> dict[Path, Writer]:
    """Return the writer of an output's .prj, if it needs one. No other file's system is ever changed."""
    old, is_tiff = side_files.find(path, ".prj"), path.suffix.lower() in side_files.TIFFS
    if (crs and is_tiff) or not (crs or old):
        return {}
    written = [safe_files.identity(each) for each in to.output]
    others = [other for other in side_files.sharers(path) if safe_files.identity(other) not in written]
    if not crs:
        _warn_if_described(to, path, others)
        return {}
    system, prj = CoordinateSystem.of(crs), old or side_files.named(path, ".prj")
    if old and others:
        if not system.is_same(CoordinateSystem.stated(old.read_text("utf-8-sig", "replace"))):
            raise InputError(f"{old} holds another system, for {others[0]}; give {path} another name")
        return {}
    for other in others:
        if not ((theirs := _system_of(to, other, crs)) and theirs.is_same(system)):
            raise InputError(f"{prj} would also put {other} in {system}; give {path} another name")
    return {prj: safe_files.text_writer(system.prj)}
