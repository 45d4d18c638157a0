"""An xarray map as an input. It stands apart from its reader, which most jobs need not load."""

from dataclasses import dataclass, field
from typing import Any

from geointerp.formats.source import Source


@dataclass
class LabelledSource(Source):
    """An xarray map that Python handed over. It is read as its NetCDF file would be."""

    group: Any = field(default=None, repr=False, kw_only=True)  # its variables, as a `cf.Group`

    @property
    def is_binary(self) -> bool:
        return True
