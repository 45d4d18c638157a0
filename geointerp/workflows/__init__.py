"""A module for each command: its job, and the function from that job to a report."""

import importlib
from typing import Any

NAMES = (
    "convert", "cut", "flood", "grid", "infill", "join", "krig", "krige2d", "lsq", "map", "mod", "optimize",
    "regsph", "simulate", "splint", "stats", "udis", "vario", "volume", "waterflood",
)  # fmt: skip


def named(name: str) -> Any:
    """Return a command's `Workflow`, imported only now so that no command pays for another."""
    return importlib.import_module(f"{__name__}.{name}").workflow
