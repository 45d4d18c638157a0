"""The steps that --secondary adds to krige2d and simulate."""

from typing import Any

from geointerp.core import notices
from geointerp.formats.tables import columns
from geointerp.geostat.kriging.cokriging import Cokriging
from geointerp.geostat.mapping.cokriged import cokriged_variable
from geointerp.geostat.mapping.method import Method
from geointerp.geostat.mapping.variable import KrigedVariable
from geointerp.inputs.kriging import KrigingInputs
from geointerp.inputs.reader import MapReader
from geointerp.inputs.secondaries import SecondarySources
from geointerp.listings import cokriging as listings
from geointerp.workflows.jobs.declaration import record_of
from geointerp.workflows.options.kriging import KrigedWells


def cokriged(
    job: KrigedWells, reader: MapReader, inputs: KrigingInputs, method: Method
) -> tuple[KrigedVariable, list[str], dict[str, Any]]:
    """Cokrige the wells with the secondary variables.

    Also return lines for the listing, and keys for the JSON.
    """
    sources, wells = record_of(job, SecondarySources), inputs.wells
    secondaries = sources.read(reader, wells, job.duplicates)
    variable, found = cokriged_variable(wells, secondaries, method, sources.models(wells, secondaries))
    kriging = variable.kriging
    assert isinstance(kriging, Cokriging)
    table = inputs.targets.table if inputs.targets else None
    if table and not job.secondary_data and any(columns.named(table, name) for name in job.secondary):
        notices.note(
            f"the secondary values in {table.source.name} take no part; give it as --secondary-data too"
        )
    names, models = [each.name for each in (wells, *secondaries)], kriging.coregionalisation
    lines = [*listings.model_lines(models, names), *listings.data_lines(kriging)]
    summary = listings.model_keys(models, names) | {"secondary_rmse": listings.help_keys(found)}
    return variable, [*lines, *listings.help_lines(found, job.transform), ""], summary
