"""The structures that a fit may choose from, each with unit sill and range."""

from geointerp.geostat.models.model import Term

FAMILIES = {
    "sph": [Term("sph", 1.0)],
    "exp": [Term("exp", 1.0)],
    "gau": [Term("gau", 1.0)],
    "mat": [Term("mat", 1.0, exponent=nu) for nu in (0.25, 0.5, 1.0, 1.5, 2.5)],
    "lin": [Term("lin", 1.0)],
    "pow": [Term("pow", 1.0, exponent=power) for power in (0.25, 0.5, 0.75, 1.0, 1.25, 1.5, 1.75)],
}
FAMILIES["auto"] = [*FAMILIES["exp"], *FAMILIES["sph"], *(FAMILIES["mat"][index] for index in (0, 2, 3, 4))]
