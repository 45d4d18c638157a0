"""Points of 200 x 200 from the nearest 32 wells of a table, with variances."""

import sys

import gstlearn as gl
import numpy as np

x, y, z = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1).T
data = gl.Db()
data["x"], data["y"], data["z"] = x, y, z
data.setLocators(["x", "y"], gl.ELoc.X)
data.setLocator("z", gl.ELoc.Z)
grid = gl.DbGrid.create(nx=[200, 200], dx=[50, 50], x0=[25, 25])
model = gl.Model.createFromParam(gl.ECov.SPHERICAL, range=2000.0, sill=1.0)
model.addCovFromParam(gl.ECov.NUGGET, sill=0.1)
model.setDriftIRF(0)
nearest = gl.NeighMoving.create(nmaxi=32, radius=1e5)
nearest.setBallSearch(True)
gl.kriging(data, grid, model, nearest)
np.savez("peer.npz", estimate=grid["Kriging.z.estim"], variance=grid["Kriging.z.stdev"] ** 2)
