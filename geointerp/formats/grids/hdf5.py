"""Making sure that an HDF5 file holds its own values, before the NetCDF library follows where it points."""

import io
import math
from typing import Any

from geointerp.core import limits
from geointerp.core.errors import import_extra
from geointerp.formats.source import Source


def check_self_contained(source: Source) -> None:
    """Refuse links to other files, values that are stored in them, and blocks too large to unpack."""
    h5py = import_extra("h5py", "gis", f"reading {source.name}")

    def outside(name: bytes) -> Exception:
        return source.error(
            f"{name.decode(errors='replace')} is stored outside it, in a file that is not opened; "
            "copy the map into one file, as nccopy does"
        )

    with h5py.File(io.BytesIO(source.content), "r") as file:
        links: dict[bytes, int] = {}
        file.id.links.visit(lambda name, link: links.update({name: link.type}), info=True)
        for name, kind in links.items():
            if kind not in (h5py.h5l.TYPE_HARD, h5py.h5l.TYPE_SOFT):
                raise outside(name)
        groups: list[Any] = [file["/"].id]
        for name in links:
            member = h5py.h5o.open(file.id, name)
            if isinstance(member, h5py.h5g.GroupID):
                if member in groups:  # the NetCDF library would go round such a loop for ever
                    raise source.error("one of its groups is linked twice; export the map alone")
                groups.append(member)
            elif isinstance(member, h5py.h5d.DatasetID):
                storage = member.get_create_plist()
                if storage.get_external_count() or storage.get_layout() == h5py.h5d.VIRTUAL:
                    raise outside(name)
                if storage.get_layout() == h5py.h5d.CHUNKED:
                    size = math.prod(storage.get_chunk())
                    limits.check(size, limits.CELLS, "values in one chunk", "write it in smaller chunks")
