"""A package's public names, imported when first used so that one command does not pay for another."""

import importlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any


def lazy_exports(modules: Mapping[str, Sequence[str]]) -> Callable[[str], Any]:
    """Return a module-level `__getattr__` that finds each name in the module that is given for it."""
    homes = {name: module for module, names in modules.items() for name in names}

    def find(name: str) -> Any:
        if name not in homes:
            raise AttributeError(name)
        return getattr(importlib.import_module(homes[name]), name)

    return find
