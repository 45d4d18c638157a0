"""The workflow of `simulate`."""

from dataclasses import replace
from functools import partial

from geointerp import plots
from geointerp.core import limits
from geointerp.core.errors import InputError
from geointerp.geometry.cells import Work
from geointerp.geostat.mapping.method import block_of
from geointerp.geostat.mapping.results import realisations_of, summarised
from geointerp.geostat.simulation import conditional
from geointerp.inputs.reader import MapReader
from geointerp.inputs.result_units import stated_by
from geointerp.listings import kriging as listings
from geointerp.listings import summaries
from geointerp.outputs.report import Report, units_of
from geointerp.plots.map_contents import simulation_panels, well_overlay
from geointerp.workflows.jobs.declaration import job_class, refuse_idle
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.kriging import check_kriging, kriged, read_inputs, refuse_idle_kriging
from geointerp.workflows.options import shared
from geointerp.workflows.options.simulation import SimulationOptions
from geointerp.workflows.reading import on_a_map, stated_with_sign, target_choice


@job_class
class SimulateJob(SimulationOptions):
    scheduler: str | None = shared.scheduler()


def _check_work(job: SimulateJob, work: Work) -> None:
    check_kriging(job, work)
    conditional.check_size(job.realizations, work.cells)
    if job.transform and work.grid:  # each midpoint of a cell is then simulated
        cure = "use a larger --cell, or a lower --block"
        limits.check(work.grid.size * job.block**2, limits.CELLS, "midpoints of cells", cure)


@on_a_map("interpolate")
def simulate(job: SimulateJob, reader: MapReader) -> Report:
    """Equally likely maps that honour the wells and the variogram: conditional Gaussian simulation.

    Models and targets are those of krige2d, so cells are block means unless --block is 1.

    Examples:
      geointerp simulate wells.csv --value thickness --realizations 4 --seed 1 --plot fields.png
      geointerp simulate wells.csv --value porosity --normal-score --realizations 100 --exceed 18 -o odds.csv
      geointerp simulate facies_wells.csv --facies facies --value permeability --realizations 10 -o rock.nc
    """
    is_summary = job.summary or job.percentiles or job.exceed
    if is_summary and job.realizations < 2:
        raise InputError("a summary needs several realisations; give --realizations 100, say")
    if job.facies:
        from geointerp.workflows.facies import simulate_facies  # loads SciPy

        return simulate_facies(job, reader, bool(is_summary))
    refuse_idle(job, ["facies_model"], "it needs --facies")
    if job.normal_score:
        refuse_idle(job, ["transform"], "--normal-score is a transform already")
        job = replace(job, transform="normal-score")
    refuse_idle_kriging(job, on_cells=job.at is None)
    if job.at:
        refuse_idle(job, ["elevation", "depths"], "it needs the cells of --cell or --grid")
    inputs = read_inputs(job, reader, target_choice(job, reader, partial(_check_work, job)))
    assert inputs.targets is not None
    places = inputs.targets.places
    conditional.check_size(job.realizations, len(places.points))
    variable, more_lines, more_keys = kriged(job, reader, inputs)
    block = block_of(places.grid, job.block)
    fields = realisations_of(variable, places, block, inputs.external, job.realizations, job.seed)
    if is_summary:
        results = summarised(fields, job.percentiles or (), job.exceed or ())
    else:
        results = {f"sim{number}": field for number, field in enumerate(fields.T, 1)}
    wells, kriging, columns = variable.wells, variable.kriging, inputs.targets.columns(**results)
    title = job.title or wells.title("Simulation")
    heading = [
        *listings.heading(title, kriging, wells.values, variable.transform, fitted=job.model is None),
        *more_lines,
        *listings.support(block.divisions if block else 1),
        *summaries.facts(("Realisations", f"{job.realizations:,}, seed {job.seed}")),
    ]
    overlay = replace(well_overlay(wells, inputs.faults), method=f"conditional simulation; {kriging.model}")
    return Report(
        columns,
        lambda: summaries.mapped(heading, places, columns),
        lambda: plots.maps.figure_of(
            places,
            simulation_panels(replace(wells, unit=stated_by(wells)[0]), results),
            overlay.captioned(job.title, reader.frame.caption),
        ),
        {"model": str(kriging.model), "realizations": job.realizations, "seed": job.seed} | more_keys,
        places,
        variable=wells.name,
        units=units_of(
            (name for name in results if not name.startswith("above_")), stated_with_sign(job, wells)
        ),
    )


workflow = Workflow("simulate", SimulateJob, simulate)
