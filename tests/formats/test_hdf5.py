"""A NetCDF file gives only its own values. Every file is synthetic."""

from pathlib import Path

import h5py
import numpy as np
import pytest


@pytest.mark.parametrize("kind", ["external", "link", "virtual"])
def test_values_in_another_file_are_refused(cli, folder, kind):
    Path("other.bin").write_bytes(bytes(range(16)))
    with h5py.File("other.h5", "w") as other:
        other["z"] = np.ones((4, 4), "u1")
    with h5py.File("a.nc", "w") as file:
        for axis in "xy":
            file[axis] = 10.0 * np.arange(4)
            file[axis].make_scale(axis)
        if kind == "external":
            file.create_dataset("z", (4, 4), "u1", external=[(str(folder / "other.bin"), 0, 16)])
        elif kind == "link":
            file["z"] = h5py.ExternalLink(str(folder / "other.h5"), "z")
        else:
            layout = h5py.VirtualLayout((4, 4), "u1")
            layout[:] = h5py.VirtualSource(str(folder / "other.h5"), "z", (4, 4))
            file.create_virtual_dataset("z", layout)
    cli.refuses("convert a.nc a.csv", "z is stored outside it")
