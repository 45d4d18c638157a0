"""The sizes beyond which a job is refused before anything large is allocated."""

from geointerp.core.errors import InputError

CELLS = 100_000_000  # cells of a grid, targets of a surface
DATA = 10_000_000  # rows of a table
GLOBAL_DATA = 20_000  # data in one dense system
RADIAL_DATA = 10_000  # for a multiquadric or Gaussian basis
LAPLACE_CELLS = 4_000_000
FLOOD_CELLS = 2_000_000
LAGRANGE_NODES = 30  # along an axis
NEIGHBOURS = 2_000  # data in a moving neighbourhood
RANGE_STEPS = 10_000_000  # values of a START:STOP:STEP range, cases of a sweep
TERMS = 5_000  # of a polynomial
DESIGN_LEVELS = 1_000_000  # of a uniform design
OPTIMISED_LEVELS = 2_000  # of one whose discrepancy is lowered
SIMULATIONS = 2_000  # in one search by expected improvement
LAG_CLASSES = 10_000  # of a variogram
VALUES = 500_000_000  # held at once: realisations x targets, samples x terms
LAYERS = 65_535  # of a NetCDF variable over time or depth: as many bands as a GeoTIFF can hold
FILE_BYTES = 4_000_000_000
SHEET_CELLS = 20_000_000  # from A1 to a sheet's last value; its reader takes 32 bytes for each, even if empty
WORKBOOK_BYTES = 1_000_000_000  # once unpacked, which is 50 for each of those cells
LINE_LENGTH = 1_000_000  # characters in a line of a table or a deck
YAML_BYTES = 20_000_000
YAML_NODES = 100_000  # with aliases expanded
YAML_DEPTH = 20
MAGNITUDE = 1e100  # of any number read, so that squares and products stay finite


class OverLimitError(InputError):
    """Input that is refused for its size alone."""


def check(count: float, limit: int, what: str, cure: str) -> None:
    """Refuse `count` of `what` when it is over the limit (or is NaN)."""
    if not count <= limit:
        shown = f"{count:,.0f}" if count < 1e15 else f"{min(count, 1e300):.1e}"
        raise OverLimitError(f"{shown} {what} is over the limit of {limit:,}; {cure}")
