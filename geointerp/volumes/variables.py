"""The variables that a volume is made of: one record for each. A new factor is added here."""

from typing import Literal, NamedTuple


class Variable(NamedTuple):
    """One variable of a volume. Its option has the same name.

    Attributes:
        name: Its name, which also begins the options `NAME_unit`, `NAME_cutoff`, `NAME_model` and
            `NAME_external` if the job declares them.
        kind: A depth or a thickness shapes the gross rock volume. A share, from 0 to 1, multiplies it, and a
            divisor divides it.
        stream: The number of its own stream of random numbers. It is never changed, so that a seed keeps
            its result when a variable is added.
        stage: The name of the volume once this share or divisor has been applied.
        headings: The usual names of its column, by which a column that was left out is noticed.
        is_mapped: Whether it takes a variogram model and a second map.
        is_complement: Whether the volume is multiplied by 1 less the share.
        is_of_gas_cap: Whether it applies to a gas cap too.
    """

    name: str
    kind: Literal["depth", "thickness", "share", "divisor"]
    stream: int
    stage: str = ""
    headings: tuple[str, ...] = ()
    is_mapped: bool = False
    is_complement: bool = False
    is_of_gas_cap: bool = False


# In the order in which they are applied. Depths rise downwards.
_ALL = (
    Variable("top", "depth", 0, is_mapped=True),
    Variable("interval", "thickness", 1),  # the rock between a zone and the one above, which does not count
    Variable("base", "depth", 2),
    Variable(
        "thickness",
        "thickness",
        3,
        headings=("thickness", "net pay", "net thickness", "thick", "espesor", "pay"),
        is_mapped=True,
    ),
    Variable("contact", "depth", 4),
    Variable("gas_contact", "depth", 5),
    Variable("ntg", "share", 6, "net rock", ("ntg", "net to gross"), is_mapped=True, is_of_gas_cap=True),
    Variable(
        "porosity",
        "share",
        7,
        "pore",
        ("porosity", "por", "poro", "phi", "porosidad"),
        is_mapped=True,
        is_of_gas_cap=True,
    ),
    Variable(
        "sw",
        "share",
        8,
        "hydrocarbon pore",
        ("sw", "water saturation"),
        is_mapped=True,
        is_complement=True,
        is_of_gas_cap=True,
    ),
    Variable("bo", "divisor", 9, "in place"),
    Variable("bg", "divisor", 10, "in place", is_of_gas_cap=True),
    Variable("recovery", "share", 11, "recoverable"),
)
VARIABLES = {each.name: each for each in _ALL}
GEOMETRY = tuple(each.name for each in _ALL if each.kind in ("depth", "thickness"))
SHARES = tuple(each.name for each in _ALL if each.kind == "share")
MAPPED = tuple(each.name for each in _ALL if each.is_mapped)
OF_A_CAP = tuple(each.name for each in _ALL if each.is_of_gas_cap)
STAGES = {each.name: each.stage for each in _ALL if each.stage}
