"""The workflow of `volume`."""

from dataclasses import replace
from typing import Any

from geointerp import plots
from geointerp.inputs.reader import MapReader
from geointerp.listings import volume_tables
from geointerp.listings import volumes as listings
from geointerp.outputs.report import Report, units_of
from geointerp.volumes.column import oil_column
from geointerp.volumes.study import VolumeStudy
from geointerp.workflows.field import (
    field_overlay,
    lay_out,
    map_field,
    needs_wells,
    read_field,
    with_grid_as_thickness,
)
from geointerp.workflows.jobs import parsers
from geointerp.workflows.jobs.declaration import job_class, option, refuse_idle
from geointerp.workflows.jobs.workflow import Workflow
from geointerp.workflows.options.volumes import VolumeOptions
from geointerp.workflows.reading import reader_of

_THESIS = "Hernández's comparisons"


@job_class
class VolumeJob(VolumeOptions):
    thesis: bool = option(
        parsers.FLAG,
        "Also list Hernández's error (eq. V-7) and his Monte Carlo estimate, and plot each variable.",
        topic=_THESIS,
    )
    cell_sizes: tuple[float, ...] | None = option(
        parsers.numbers("A,B,...", each=parsers.POSITIVE),
        "Also find the volume with these cell sizes, as in Hernández's Tables V.1 to V.4.",
        topic=_THESIS,
    )


def volume(job: VolumeJob) -> Report:
    """The rock, pore volume or oil of a field, by zone and lease, with a range for the total.

    Each X is a column of INPUT, a constant, a grid file, or one of normal(MEAN, STD), uniform(A, B),
    triangular(A, MODE, B) and lognormal(P90, P10). P90 is the low case. Several outlines are leases.

    Examples:
      geointerp volume wells.csv --porosity porosity --sw sw --outline leases.csv --unit MMbbl --bo 1.2
      geointerp volume --top synthetic_seismic.asc --thickness 30 --contact "uniform(2080, 2100)"
      geointerp volume tops_volume.yaml --plot volume.png
    """
    if job.top is not None or job.zone:
        refuse_idle(job, ["cell_sizes"], "the thesis's tables are of one zone's thickness, porosity and sw")
    job = with_grid_as_thickness(job)
    reader = reader_of(job, "measure")

    field = read_field(job, reader)  # the picks, logs, maps and contacts, zone by zone
    cells, faults = lay_out(job, reader, field)  # the area that counts
    reservoir = map_field(job, reader, field, cells, faults)  # a map of each variable
    study = VolumeStudy(reservoir)  # their product, summed over the cells, with its range
    return _report(job, reader, study)


def _report(job: VolumeJob, reader: MapReader, study: VolumeStudy) -> Report:
    reservoir, multiplier = study.reservoir, float(study.times.mean())
    summary = study.summary | {
        "cell_sizes": [
            volume_tables.comparison(study.kriged_in_cells_of(size), multiplier)
            for size in job.cell_sizes or ()
        ]
    }
    places, cells = reservoir.cells.places, study.cell_columns
    heading = listings.heading(reservoir.zones, reservoir.unit)
    length_unit = reservoir.units.get("thickness") or reservoir.units["top"]

    def listing() -> list[str]:
        lines = [
            *([job.title] if job.title else []),
            heading,
            *listings.answer(summary, reservoir.realizations),
        ]
        lines += listings.inputs(summary, reservoir.zones, places)
        if job.thesis or job.cell_sizes:
            values = {name: wells.values for (_, name), wells in reservoir.wells.items()}
            lines += volume_tables.comparisons(summary, values)
        return lines

    def figure() -> Any:
        if job.thesis:
            return plots.volumes.variables(
                job.title or heading, study.kriged, reservoir.label, cells, reservoir.unit
            )
        overlay = field_overlay(reservoir, reader, job.title or heading)
        overlay = replace(overlay, method=listings.map_method(reservoir.realizations, bool(reservoir.wells)))
        return plots.volumes.answer(
            study.range, summary, places, oil_column(study.kriged), length_unit, overlay
        )

    units = units_of(["volume", "std"], (reservoir.unit, None)) | {"column": (length_unit, None)}
    return Report(
        places.columns(**cells), listing, figure, summary, places, crs=reader.frame.crs, units=units
    )


workflow = Workflow("volume", VolumeJob, volume, needs_table=needs_wells)
