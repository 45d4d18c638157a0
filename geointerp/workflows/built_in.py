"""The command `mod` or `cut` as the simulator of `optimize`."""

import importlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from geointerp.core.errors import InputError
from geointerp.core.ranges import Range, shortest
from geointerp.surrogate.trials import Case, Outcome
from geointerp.workflows.jobs import declaration


@dataclass(frozen=True)
class BuiltIn:
    """A function from a case to the NPV that the command `name` gives, with its other options fixed."""

    name: str
    axes: Sequence[str]
    settings: Mapping[str, str]

    @property
    def identity(self) -> dict[str, Any]:
        return {"name": self.name, "set": dict(self.settings)}

    @property
    def _module(self) -> Any:
        return importlib.import_module(f"geointerp.workflows.{self.name}")

    def job(self, case: Case) -> declaration.Job:
        """Return the command's job for a case. Raises InputError for a name that is none of its options."""
        layer = {
            key.replace("-", "_"): declaration.Setting(value, f"--set {key} (for {self.name})")
            for key, value in self.settings.items()
        }
        for name, value in zip(self.axes, case, strict=True):
            if name.replace("-", "_") in layer:
                raise InputError(f"{name} has both an --axis and a --set; keep one")
            layer[name.replace("-", "_")] = declaration.Setting(
                shortest(value), f"--axis {name} (for {self.name})"
            )
        built = declaration.build(self._module.workflow.job, [layer])
        if any(declaration.sources_of(built)) or any(
            len(v) > 1 for v in vars(built).values() if isinstance(v, Range)
        ):
            raise InputError("--set fixes an option to one value; give a range as an --axis")
        return built

    def __call__(self, case: Case) -> Outcome:
        try:
            outcome: Outcome = self._module.simulate(self.job(case))
        except InputError as error:
            return Outcome(math.nan, str(error))
        return outcome
