"""`infill` against adding each well, and running `volume` with the models held fixed."""

import numpy as np
import pytest
from support import wells

import geointerp
from geointerp import Faults, Grid, Raster

GRID = Grid(0, 0, 100, 125, 10, 8)
SEISMIC = Raster(GRID, GRID.fill(np.sin(GRID.centres()[:, 0] / 200) + GRID.centres()[:, 1] / 500))
WELLS, VALUES = wells(12)
JOBS = {
    "plain": {},
    "nugget and error": {"thickness_model": "1 nug + 0.5 err + 9 sph(600, 300, 40)"},
    "drift": {"drift": 1},
    "second map": {"thickness_external": SEISMIC},
    "fault with tips": {"faults": Faults([[(300, 200), (700, 750)]])},
    "closed blocks": {"faults": Faults([[(510, -99), (510, 1099)]])},
    "rotated": {"grid": "400,-200,100,125,10,8", "rotation": 30, "thickness_model": "9 exp(500, 200, 10)"},
}


def _table(points, values):
    return {"x": points[:, 0], "y": points[:, 1], "h": values}


def _job(**changes):
    return {"thickness": "h", "thickness_model": "9 exp(300)", "porosity": 0.2, "grid": str(GRID)} | changes


def _std_with(new, job):
    """The new wells find what was expected, which leaves the fitted throws as they were."""
    shared = {"faults": job.get("faults"), "model": job["thickness_model"], "drift": job.get("drift", 0)}
    found = geointerp.krige2d(_table(WELLS, VALUES), at=new, **shared).columns["estimate"]
    return geointerp.volume(_table(np.vstack([WELLS, new]), np.r_[VALUES, found]), **job).summary["std"]


@pytest.mark.parametrize("name", JOBS)
def test_each_std_is_that_of_volume_with_the_wells_added(name):
    job = _job(**JOBS[name])
    found = geointerp.infill(_table(WELLS, VALUES), count=3, **job)
    new = np.column_stack([found.columns["x"], found.columns["y"]])
    assert found.summary["std_before"] == pytest.approx(
        geointerp.volume(_table(WELLS, VALUES), **job).summary["std"]
    )
    # A fault's throw is estimated anew from the wells, and closed blocks share the least that it may be.
    close = 0.02 if "faults" in job else 1e-7
    assert found.columns["std"] == pytest.approx([_std_with(new[:n], job) for n in (1, 2, 3)], rel=close)


def test_it_picks_the_best_candidate_and_maps_the_gain():
    candidates, job = wells(8, seed=5)[0], _job()
    each = [_std_with(site[None], job) for site in candidates]
    names = {"well": [f"C{n}" for n in range(8)], "x": candidates[:, 0], "y": candidates[:, 1]}
    found = geointerp.infill(_table(WELLS, VALUES), candidates=names, **job)
    assert (*found.columns["name"], *found.columns["std"]) == (
        f"C{np.argmin(each)}",
        pytest.approx(min(each)),
    )
    gain = found.rasters()[0].values[2, 3]
    assert gain == pytest.approx(found.summary["std_before"] - _std_with(GRID.centres()[[23]], job))


def test_many_cells_give_by_convolution_what_volume_gives():
    job = _job(grid="0,0,12.5,20,80,50")
    found = geointerp.infill(_table(WELLS, VALUES), **job).columns
    assert found["std"] == pytest.approx(
        [_std_with(np.column_stack([found["x"], found["y"]]), job)], rel=1e-7
    )


def test_a_plan_with_no_wells_yet():
    job = _job(grid="0,0,12.5,20,80,50")
    found = geointerp.infill(planned=WELLS, **job | {"thickness": None})
    assert np.isnan(found.summary["std_before"])
    assert found.columns["std"][-1] == pytest.approx(
        geointerp.volume(_table(WELLS, VALUES), **job).summary["std"], rel=1e-4
    )


def test_with_a_contact_it_drills_where_the_oil_may_be():
    points = np.vstack(
        [Grid(700, 0, 100, 250, 3, 4).centres(), [[450, 100], [450, 900], [20, 20], [20, 980]]]
    )
    table = {"x": points[:, 0], "y": points[:, 1], "top": 2000 + points[:, 0] / 10}
    job = {"top": "top", "top_model": "30 exp(300)", "drift": 1, "grid": str(GRID), "realizations": 100}
    with pytest.warns(match="runs off the map"):
        found = geointerp.infill(table, contact="normal(2030, 1)", count=2, **job)
    assert (found.columns["x"] < 300).all()
    assert (
        found.summary["std_before"]
        > found.columns["std"][0]
        > found.columns["std"][1]
        > found.summary["std_beyond_wells"]
        > 0
    )


def test_it_takes_a_job_of_volume_but_not_its_outputs(cli, folder):
    cli(
        "volume wells.csv --cell 500 --thickness-model '2500 sph(2400)' --thesis -o kept.csv --dump-job -o "
        "j.yaml"
    )
    assert list(cli.table("infill j.yaml")) == ["x", "y", "std"]
    assert not (folder / "kept.csv").exists()


def test_refusals(cli):
    cli.refuses(f"infill --thickness 5 --grid {GRID}", "no variable comes from wells")
    cli.refuses(f"infill --thickness-model '1 sph(9)' --grid {GRID} --count 81", "80 sites")
    cli.refuses(f"infill --top 10 --top-model '1 sph(9)' --contact 11 --grid {GRID}", "cannot be simulated")


def test_a_planned_well_that_gains_nothing_is_warned_of():
    with pytest.warns(match="no gain from well 2"):
        geointerp.infill(_table(WELLS, VALUES), planned=[[50.0, 60.0], WELLS[3]], **_job())
