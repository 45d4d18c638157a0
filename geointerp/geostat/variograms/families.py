"""The structures that a fit may choose from, each with unit sill and range."""

from geointerp.geostat.models.model import Term
from geointerp.geostat.models.shapes import SHAPES

FAMILIES = {
    kind: [Term(kind, 1.0, exponent=each) for each in (shape.exponent.trials if shape.exponent else [1.0])]
    for kind, shape in SHAPES.items()
}
# Matérn at nu = 1/2 is the exponential again.
FAMILIES["auto"] = [*FAMILIES["exp"], *FAMILIES["sph"], *(t for t in FAMILIES["mat"] if t.exponent != 0.5)]
