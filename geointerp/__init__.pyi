# Written by `make stub` from the commands' options. Do not edit.
from typing import Any, Literal

from geointerp import geostat as geostat
from geointerp import reservoir as reservoir
from geointerp import surfaces as surfaces
from geointerp import surrogate as surrogate
from geointerp.core.errors import InputError as InputError
from geointerp.geometry.faults import Faults as Faults
from geointerp.geometry.grid import Grid as Grid
from geointerp.geometry.grid import Raster as Raster
from geointerp.geometry.outline import Outline as Outline
from geointerp.geostat.models.model import Model as Model
from geointerp.workflows.python.result import Result as Result

__version__: str

def convert(
    input: Any = None,
    *,
    value: Any = None,
    kind: Literal['grid', 'table', 'outline', 'faults'] | None = None,
    grid: Any = None,
    cell: float | str | None = None,
    like: Any = None,
    rotation: float | str | None = 0,
    output: Any = None,
    plot: Any = None,
    data_crs: Any = None,
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    band: Any = None,
    keyword: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Write a grid, a table, outlines or faults in another format, chosen by the extension.

    Grids: .tif .asc .grd .gri .irap .zmap .cps3 .nc .grdecl .gslib .xyz. Tables: .csv .json .npz .gslib, or
    as points .geojson .shp .gpkg .dxf .poi .xyz. Outlines and faults: .geojson .shp .gpkg .dxf .bln .pol
    .csv. A table of x, y and a value on even nodes can become a grid, and any grid a table.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        value: The column of values (default: the one that is left). Form: COLUMN.
        kind: What `input` is (default: by its content and the output). One of: grid, table, outline,
            faults.
        grid: Where a grid lies whose file does not say (Geo-EAS, bare GRDECL); or else, cells to
            resample to. Form: X0,Y0,DX,DY,NX,NY.
        cell: Resample a grid to square cells. Form: SIZE.
        like: The cells of this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        data_crs: The coordinate system of `input`, in place of any that it states. Form: CODE.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def cut(
    input: Any = None,
    *,
    b: Any = None,
    c: Any = None,
    d: Any = None,
    d_over_b: Any = None,
    at: Any = None,
    rates: Any = '1,1,1,1',
    pattern: Literal['repeated', 'isolated'] | None = 'repeated',
    method: Literal['exact', 'thesis'] | None = 'exact',
    history: bool | None = False,
    times: Any = None,
    samples: bool | None = False,
    output: Any = None,
    plot: Any = None,
    price: float | str | None = 1,
    cost_injection: float | str | None = 0.1,
    cost_oil: float | str | None = 0.2,
    cost_water: float | str | None = 0.3,
    discount_rate: float | str | None = 0.1,
    period: float | str | None = 0.2,
    end_time: float | str | None = 2,
    scale: float | str | None = 1,
    well_radius: float | str | None = 0.01,
    streamlines: int | str | None = 120,
    difference_steps: int | str | None = 600,
    time_steps: int | str | None = 600,
    images: int | str | None = None,
    max_steps: int | str | None = 9999,
    tolerance: float | str | None = 0.0001,
    max_iterations: int | str | None = 80,
    step_limit: float | str | None = 1.2,
    optimum_every: int | str | None = 1,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    thesis_files: Any = None,
    scheduler: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Flood a five-well pattern: breakthrough, the best time to stop, and its NPV (Pan, 1995).

    The cell is [-1, 1] x [-b, b], with a producer in each corner and the injector at (c, d). Times are in
    pore volumes injected. `input` is Pan's deck, a table of patterns or a YAML job.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        b: The cell's half height; its half width is 1 (default 1). Form: RANGE.
        c: The injector's x (default 0). Form: RANGE.
        d: The injector's y (default 0). Form: RANGE.
        d_over_b: The injector's y as a share of b. Form: RANGE.
        at: A table of patterns, with the columns b, c and d or d_over_b. Form: FILE.
        rates: Of the producers, anticlockwise from (1, b); their sum is 4. Form: Q2,Q3,Q4,Q5.
        pattern: Closed walls, or five wells in an open reservoir. One of: repeated, isolated.
        method: The converged solution, or Pan's printed numbers. One of: exact, thesis.
        history: Give water cut, volumes, NPV and each producer's water against time.
        times: The times of `history` (default 100 steps to the end). Form: RANGE.
        samples: Give b, c, d, time and npv at Pan's four times, for lsq and krig.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        price: Of a unit of oil. Form: X.
        cost_injection: Of injecting a unit of water. Form: X.
        cost_oil: Of producing a unit of oil. Form: X.
        cost_water: Of producing a unit of water. Form: X.
        discount_rate: For each `period`, as a fraction. Form: X.
        period: Of discounting, in pore volumes injected. Form: X.
        end_time: In pore volumes injected. Form: X.
        scale: Divides the NPV. Form: X.
        well_radius: Where lines start and end (rw). Form: X.
        streamlines: The number of streamlines (ns). Form: N.
        difference_steps: Velocities are differences over 1/N (np). Form: N.
        time_steps: A step lasts pi/N (nt). Form: N.
        images: Rings of image wells (kw; default 1 if repeated). Form: N.
        max_steps: Stop after so many (itermax). Form: N.
        tolerance: Of the stream value (err). Form: X.
        max_iterations: Of one correction (maxcvg). Form: N.
        step_limit: The longest correction, in steps (flim). Form: X.
        optimum_every: Seek the optimum at every Nth step (20 in the figures). Form: N.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def flood(
    input: Any = None,
    *,
    value: Any = None,
    levels: Any = None,
    outline: Any = None,
    xy_unit: Literal['m', 'km', 'ft'] | None = None,
    krw: float | str | None = 0.3,
    kro: float | str | None = 0.7,
    viscosity_ratio: float | str | None = 1,
    bo: float | str | None = 1.1,
    oil_mobility: float | str | None = None,
    output: Any = None,
    plot: Any = None,
    slices: bool | None = False,
    planimeter: float | str | None = 0.242,
    water_cut: Literal['stiles', 'thesis'] | None = 'stiles',
    recovery: Literal['stiles', 'thesis'] | None = 'stiles',
    capacities: Any = None,
    water_cuts: Any = None,
    efficiency: float | str | None = 0.6,
    porosity: float | str | None = 0.2,
    soi: float | str | None = 0.6,
    sor: float | str | None = 0.25,
    sweep: float | str | None = 1,
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Water cut, recovery and injection from a map of flow capacity (Ofoh, 1981, chapter VI).

    `input` is a grid of capacity (a grid file, or the CSV of grid, splint or krige2d), whose cells are flooded
    by Stiles's method; or a table of contours, with the columns capacity and area (acres) or planimeter.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        value: The column of values (default: the one that is left). Form: COLUMN.
        levels: Grid: the capacities that get a row (default: to suit). Form: RANGE.
        outline: Grid: count only what is inside. Form: FILE.
        xy_unit: Grid: of x and y (default: as marked, else m). Areas are in acres. One of: m, km, ft.
        krw: Relative permeability to water. Form: X.
        kro: Relative permeability to oil. Form: X.
        viscosity_ratio: Of water to oil. Form: X.
        bo: The oil's formation volume factor. Form: X.
        oil_mobility: In place of kro / krw x viscosity ratio / bo. Form: X.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        slices: Grid: flood the slices between contours, as Ofoh does, and not the cells.
        planimeter: Acres for each planimeter unit. Form: X.
        water_cut: Stiles's equation (6.3), or the thesis's eq. 6.4. One of: stiles, thesis.
        recovery: Stiles's, or the thesis's share of the oil cuts. One of: stiles, thesis.
        capacities: Cumulative, as in Table 6.1 (default: weighted by volume). Form: A,B,....
        water_cuts: Given: at the start, then for each capacity. Form: A,B,....
        efficiency: Of the injection. Form: X.
        porosity: As a fraction. Form: X.
        soi: The initial oil saturation. Form: X.
        sor: The residual oil saturation, in stock-tank terms. Form: X.
        sweep: Multiplies the unit recovery. Form: X.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def grid(
    input: Any = None,
    *,
    value: Any = None,
    at: Any = None,
    method: Literal['shepard', 'idw', 'multiquadric', 'gaussian', 'triangles', 'trend', 'laplace', 'all'] | None = 'shepard',
    zero_outline: bool | None = False,
    outline: Any = None,
    grid: Any = None,
    cell: float | str | None = None,
    like: Any = None,
    rotation: float | str | None = 0,
    faults: Any = None,
    output: Any = None,
    plot: Any = None,
    barrier: float | str | None = None,
    min_points: int | str | None = None,
    max_points: int | str | None = None,
    radius: float | str | None = None,
    power: float | str | None = 2,
    direction: bool | None = True,
    slope: bool | None = True,
    width: float | str | None = None,
    degree: int | str | None = 2,
    residuals: bool | None = False,
    shape: Literal['lh', 'square', 'circle'] | None = 'lh',
    c: float | str | None = None,
    max_distance: float | str | None = None,
    cross_validate: bool | None = False,
    tie: bool | None = False,
    misties: Any = None,
    elevation: bool | None = False,
    depths: bool | None = False,
    duplicates: Literal['average', 'first', 'error'] | None = 'average',
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    title: Any = None,
    band: Any = None,
    keyword: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Interpolate scattered wells without a variogram (Ofoh, 1981; Spalvins and Lace).

    With `method="all"` and no targets, the result is the ranking; with targets it is every method's map,
    and the estimate is the best one's.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        value: The column of values (default: the one that is left). Form: COLUMN.
        at: A table of points, in place of cells. Form: FILE.
        method: The interpolator; all ranks them beside kriging. One of: shepard, idw, multiquadric,
            gaussian, triangles, trend, laplace, all.
        zero_outline: shepard, idw, laplace: the value is zero on `outline`.
        outline: Keep what is inside: a table of x and y, BLN, RMS, GeoJSON, shapefile or GeoPackage.
            Form: FILE.
        grid: Cells from an outer lower left corner; results are at their centres. Form:
            X0,Y0,DX,DY,NX,NY.
        cell: Square cells over the outline, else over the data. Form: SIZE.
        like: The cells of this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        barrier: The longest detour across a fault (default: it seals). Form: X.
        min_points: Use at least N wells (default 4). Form: N.
        max_points: And at most N; 0 for all (default 10, and more across gaps). Form: N.
        radius: Between those, use the wells within X (default: standard). Form: X.
        power: Of the inverse distance. Form: X.
        direction: If False: shepard: leave out the direction term.
        slope: If False: shepard: leave out the slope term.
        width: multiquadric, gaussian: of the basis (default: the wells' spacing); 0 for Ofoh's cone.
            Form: X.
        degree: trend: the order of the surface. Form: K.
        residuals: trend: give the fit and residual at each well, in place of targets.
        shape: laplace: the region that joins data to nodes. One of: lh, square, circle.
        c: laplace: its parameter, as in join. Form: X.
        max_distance: Leave a cell empty if it is further than this from every well. Form: D.
        cross_validate: Estimate each well from the others, and name the suspects.
        tie: Bend the grid locally to pass through the wells.
        misties: Write how far the grid is from each well, as CSV. Form: FILE.
        elevation: The values are heights, so the lower side of each fault is marked as downthrown.
        depths: The values are depths. By default, so is a positive variable named top, base or depth.
        duplicates: What to do with data at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        title: Of the listing and the picture. Form: TEXT.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def infill(
    input: Any = None,
    *,
    count: int | str | None = None,
    candidates: Any = None,
    planned: Any = None,
    top: Any = None,
    base: Any = None,
    thickness: Any = None,
    contact: Any = None,
    zone: Any = None,
    ntg: Any = None,
    porosity: Any = None,
    sw: Any = None,
    bo: Any = '1',
    unit: Literal['m3', 'MMm3', 'bbl', 'MMbbl', 'acre-ft', 'MMcf', 'Bcf'] | None = 'm3',
    realizations: int | str | None = None,
    faults: Any = None,
    outline: Any = None,
    grid: Any = None,
    cell: float | str | None = None,
    like: Any = None,
    rotation: float | str | None = 0,
    output: Any = None,
    plot: Any = None,
    bg: Any = None,
    gas_contact: Any = None,
    recovery: Any = None,
    top_external: Any = None,
    base_external: Any = None,
    thickness_external: Any = None,
    ntg_external: Any = None,
    porosity_external: Any = None,
    sw_external: Any = None,
    thickness_cutoff: float | str | None = None,
    porosity_cutoff: float | str | None = None,
    sw_cutoff: float | str | None = None,
    net: Any = None,
    top_model: Any = None,
    thickness_model: Any = None,
    ntg_model: Any = None,
    porosity_model: Any = None,
    sw_model: Any = None,
    block: int | str | None = 0,
    drift: int | str | None = 0,
    practical_range: bool | None = False,
    elevation: bool | None = False,
    depths: bool | None = False,
    xy_unit: Literal['m', 'km', 'ft'] | None = None,
    thickness_unit: Literal['m', 'km', 'ft'] | None = None,
    porosity_unit: Literal['percent', 'fraction'] | None = None,
    sw_unit: Literal['percent', 'fraction'] | None = None,
    ntg_unit: Literal['percent', 'fraction'] | None = None,
    recovery_unit: Literal['percent', 'fraction'] | None = None,
    max_points: int | str | None = None,
    sectors: int | str | None = None,
    min_points: int | str | None = 1,
    radius: Any = None,
    duplicates: Literal['average', 'first', 'error'] | None = 'average',
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    title: Any = None,
    band: Any = None,
    keyword: Any = None,
    seed: int | str | None = 0,
    scheduler: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Where to drill next: the sites that cut the standard deviation of a volume most (Hernández, 1982).

    The options are those of volume, and `input` may be its job. With no wells yet, give a variable's expected
    level as a constant, and a model from a similar field. A grid file gets the map of what one well gains.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        count: Wells to pick in turn (default 1; after `planned`, 0). Form: N.
        candidates: A table of the sites to pick from (default: the cells). Form: FILE.
        planned: A table of wells to add first, in its order. Form: FILE.
        top: The depth of the reservoir's top. Form: X.
        base: That of its base. Form: X.
        thickness: In place of `base` (with no `top`, default: the column of that name). Form: X.
        contact: The water contact: only rock above it counts. Form: X.
        zone: The column that names each row's zone. Form: COLUMN.
        ntg: Net-to-gross (default 1). Form: X.
        porosity: Default 1: a rock volume. Form: X.
        sw: Water saturation (default 0: a pore volume). Form: X.
        bo: The oil's formation volume factor, which divides the volume. Form: X.
        unit: Of the volumes. One of: m3, MMm3, bbl, MMbbl, acre-ft, MMcf, Bcf.
        realizations: Simulate: for skew, cut-offs and correlated variables (with `top`, default 200).
            Form: N.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        outline: Keep what is inside: a table of x and y, BLN, RMS, GeoJSON, shapefile or GeoPackage.
            Form: FILE.
        grid: Cells from an outer lower left corner; results are at their centres. Form:
            X0,Y0,DX,DY,NX,NY.
        cell: Square cells over the outline, else over the data. Form: SIZE.
        like: The cells of this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        bg: Reservoir over standard volume of the gas, such as 0.005. Form: X.
        gas_contact: The base of a gas cap, which is reported apart. Form: X.
        recovery: The share that is produced. Form: X.
        top_external: A grid that `top` follows, such as a seismic depth map. Form: FILE.
        base_external: Likewise, beside a map of the top. Form: FILE.
        thickness_external: Likewise. Form: FILE.
        ntg_external: Likewise. Form: FILE.
        porosity_external: Likewise. Form: FILE.
        sw_external: Likewise. Form: FILE.
        thickness_cutoff: Count only rock at least this thick; needs `realizations`. Form: X.
        porosity_cutoff: And at least this porous, in the column's unit. Form: X.
        sw_cutoff: And at most this wet. Form: X.
        net: Net thickness is A + B x `thickness`. Form: A,B.
        top_model: Its variogram, in the column's units (default: fitted). Form: MODEL.
        thickness_model: Likewise; also of base less top. Form: MODEL.
        ntg_model: Likewise. Form: MODEL.
        porosity_model: Likewise. Form: MODEL.
        sw_model: Likewise. Form: MODEL.
        block: Cells are blocks of N x N midpoints; 0 for 4, or 2 on over 250,000 cells. Form: N.
        drift: The degree of a polynomial drift (universal kriging). Form: K.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        elevation: Surfaces and contacts are heights, not depths.
        depths: They are depths, though a grid file says heights.
        xy_unit: Of x and y (default: as their files say, else m). One of: m, km, ft.
        thickness_unit: Of thicknesses and depths (default: as their files say, else m). One of: m, km,
            ft.
        porosity_unit: By default, as it is marked; else percent if it is mostly well above 1. One of:
            percent, fraction.
        sw_unit: Likewise. One of: percent, fraction.
        ntg_unit: Likewise. One of: percent, fraction.
        recovery_unit: Likewise. One of: percent, fraction.
        max_points: Use the nearest N data; 0 for all (default: all up to 2,000, else 48 on all sides).
            Form: N.
        sectors: Share those points among N equal sectors around each target. Form: N.
        min_points: Leave a target empty with fewer data in reach. Form: N.
        radius: Use data within R only; the word range for the model's practical range. Form: R.
        duplicates: What to do with data at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        title: Of the listing and the picture. Form: TEXT.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        seed: The seed of the random numbers. Form: S.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def join(
    input: Any = None,
    *,
    value: Any = None,
    shape: Literal['lh', 'square', 'circle', 'all'] | None = 'lh',
    c: Any = None,
    regions: bool | None = False,
    outline: Any = None,
    grid: Any = None,
    cell: float | str | None = None,
    like: Any = None,
    rotation: float | str | None = 0,
    output: Any = None,
    plot: Any = None,
    duplicates: Literal['average', 'first', 'error'] | None = 'average',
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    band: Any = None,
    keyword: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Give point data to the nodes of a grid, which are the centres of its cells (Spalvins and Lace).

    Several data at one node are averaged by inverse squared distance, so a datum on the node wins.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        value: The column of values (default: the one that is left). Form: COLUMN.
        shape: Of the search region; all is for `regions`. One of: lh, square, circle, all.
        c: From 0 (widest) to 1 (default 0.043 for lh, else 0.01). Form: RANGE.
        regions: Give the paper's areas, lengths and criteria; no data are needed.
        outline: Keep what is inside: a table of x and y, BLN, RMS, GeoJSON, shapefile or GeoPackage.
            Form: FILE.
        grid: Cells from an outer lower left corner; results are at their centres. Form:
            X0,Y0,DX,DY,NX,NY.
        cell: Square cells over the outline, else over the data. Form: SIZE.
        like: The cells of this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        duplicates: What to do with data at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def krig(
    input: Any = None,
    *,
    model: Any = '1 pow(1.5)',
    scale: bool | None = False,
    degree: int | str | None = 2,
    basis: Literal['full', 'pairs'] | None = 'full',
    axis: Any = None,
    at: Any = None,
    value: Any = None,
    variables: Any = None,
    output: Any = None,
    plot: Any = None,
    duplicates: Literal['average', 'first', 'error'] | None = 'average',
    data: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    thesis_files: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Krige samples in any number of variables, with a polynomial drift, and find the maximum (Pan, 1995).

    `input` is Pan's deck, a table whose last column is the value, or a YAML job. With a deck, the degree of
    the drift comes from `degree` or from standard input.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        model: The variogram. Form: MODEL.
        scale: Divide each variable by its span in the samples.
        degree: The degree of the polynomial. Form: K.
        basis: All monomials, or those in at most two variables. One of: full, pairs.
        axis: A variable's levels: START:STOP:STEP, MIN:MAX, log:MIN:MAX or A,B,C; *OTHER scales by an
            axis. Form: NAME=RANGE, or a list of them.
        at: A table of targets, in place of `axis`. Form: FILE.
        value: The column of values (default: the last). Form: COLUMN.
        variables: The columns of the variables (default: the others). Form: A,B,....
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        duplicates: What to do with data at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def krige2d(
    input: Any = None,
    *,
    value: Any = None,
    at: Any = None,
    model: Any = None,
    outline: Any = None,
    grid: Any = None,
    cell: float | str | None = None,
    like: Any = None,
    rotation: float | str | None = 0,
    faults: Any = None,
    output: Any = None,
    plot: Any = None,
    exceed: Any = None,
    category: Any = None,
    floor: float | str | None = None,
    ceiling: float | str | None = None,
    transform: Literal['log', 'normal-score'] | None = None,
    shrink: float | str | None = None,
    cell_variance: Literal['midpoints', 'exact'] | None = 'midpoints',
    variable: Any = None,
    net: Any = None,
    print_cells: bool | None = False,
    variograms: Any = None,
    plot_variograms: bool | None = False,
    mean: float | str | None = None,
    external: Any = None,
    external_grid: Any = None,
    error: Any = None,
    drift: int | str | None = 0,
    block: int | str | None = 4,
    practical_range: bool | None = False,
    max_points: int | str | None = None,
    sectors: int | str | None = None,
    min_points: int | str | None = 1,
    radius: Any = None,
    max_distance: float | str | None = None,
    cross_validate: bool | None = False,
    tie: bool | None = False,
    misties: Any = None,
    elevation: bool | None = False,
    depths: bool | None = False,
    duplicates: Literal['average', 'first', 'error'] | None = 'average',
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    thesis_files: Any = None,
    title: Any = None,
    band: Any = None,
    keyword: Any = None,
    scheduler: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Krige wells onto cells or points, with variances; or run a KRI-2D/VOL deck (Hernández, 1982).

    `input` is a table of wells, a deck or a YAML job. Model terms: nug, err, sph(a), exp(a), gau(a), cub(a),
    mat(a, nu=1.5), lin, pow(1.5); for anisotropy, sph(MAJOR, MINOR, AZIMUTH), clockwise from north.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        value: The column of values (default: the one that is left). Form: COLUMN.
        at: A table of points, in place of cells. Form: FILE.
        model: The variogram, like "0.1 nug + 0.9 sph(2000)" (default: fitted). Form: MODEL.
        outline: Keep what is inside: a table of x and y, BLN, RMS, GeoJSON, shapefile or GeoPackage.
            Form: FILE.
        grid: Cells from an outer lower left corner; results are at their centres. Form:
            X0,Y0,DX,DY,NX,NY.
        cell: Square cells over the outline, else over the data. Form: SIZE.
        like: The cells of this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        exceed: Add the chance of passing each. Form: A,B,....
        category: Map the chance that the text column `value`, such as a facies, is NAME. Form: NAME.
        floor: The lowest value, such as 0 for an isopach. A well on it says that the edge lies before
            it. Form: X.
        ceiling: Likewise the highest, such as 100 for Sw. Form: X.
        transform: Work on these scores and turn them back; `model` and `mean` are then of the scores.
            One of: log, normal-score.
        shrink: Multiply `radius` by X until it holds at most `max_points`. Form: X.
        cell_variance: How a block's own variance is found. One of: midpoints, exact.
        variable: Run KRI-2D/VOL on the columns thickness (m), porosity and sw (%), with x and y in km:
            a heading and a model for each, of net km and of fractions. Form: "NAME: MODEL", or a list
            of them.
        net: KRI-2D/VOL: net thickness is A + B x gross. Form: A,B.
        print_cells: KRI-2D/VOL: print every cell (ECO).
        variograms: KRI-2D/VOL: the experimental variograms to print. Form: FILE.
        plot_variograms: KRI-2D/VOL: draw them too (IGRA).
        mean: A known mean (simple kriging). Form: X.
        external: An external drift: a column of the data and of `at`, or a grid file. Form:
            COLUMN|FILE, or a list of them.
        external_grid: The grid that gives each `external` column at the targets. Form: FILE, or a list
            of them.
        error: The standard deviation of each well's own value; blank for 0. Form: COLUMN.
        drift: The degree of a polynomial drift (universal kriging). Form: K.
        block: Cells are blocks of N x N midpoints; 1 for points. Form: N.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        max_points: Use the nearest N data; 0 for all (default: all up to 2,000, else 48 on all sides).
            Form: N.
        sectors: Share those points among N equal sectors around each target. Form: N.
        min_points: Leave a target empty with fewer data in reach. Form: N.
        radius: Use data within R only; the word range for the model's practical range. Form: R.
        max_distance: Leave a cell empty if it is further than this from every well. Form: D.
        cross_validate: Estimate each well from the others, and name the suspects.
        tie: Bend the grid locally to pass through the wells.
        misties: Write how far the grid is from each well, as CSV. Form: FILE.
        elevation: The values are heights, so the lower side of each fault is marked as downthrown.
        depths: The values are depths. By default, so is a positive variable named top, base or depth.
        duplicates: What to do with data at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        title: Of the listing and the picture. Form: TEXT.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def lsq(
    input: Any = None,
    *,
    weights: Any = None,
    degree: int | str | None = 2,
    basis: Literal['full', 'pairs'] | None = 'full',
    axis: Any = None,
    at: Any = None,
    value: Any = None,
    variables: Any = None,
    output: Any = None,
    plot: Any = None,
    data: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    thesis_files: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Fit a polynomial to samples by least squares, and find its maximum (Pan, 1995).

    `input` is Pan's deck, a table whose last column is the value, or a YAML job. With a deck, the degree
    comes from `degree` or from standard input.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        weights: The weight of each sample's squared residual. Form: COLUMN.
        degree: The degree of the polynomial. Form: K.
        basis: All monomials, or those in at most two variables. One of: full, pairs.
        axis: A variable's levels: START:STOP:STEP, MIN:MAX, log:MIN:MAX or A,B,C; *OTHER scales by an
            axis. Form: NAME=RANGE, or a list of them.
        at: A table of targets, in place of `axis`. Form: FILE.
        value: The column of values (default: the last). Form: COLUMN.
        variables: The columns of the variables (default: the others). Form: A,B,....
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        data: The table, when `input` is a YAML job. Form: FILE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def map(
    input: Any = None,
    *,
    value: Any = None,
    wells: Any = None,
    label: Any = None,
    post: Any = None,
    outline: Any = None,
    interval: float | str | None = None,
    colours: Any = 'viridis',
    log: bool | None = False,
    limits: Any = None,
    contours: bool | None = True,
    contact: float | str | None = None,
    unit: Any = None,
    faults: Any = None,
    output: Any = None,
    plot: Any = None,
    elevation: bool | None = False,
    depths: bool | None = False,
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    title: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Draw any grid file as a contour map, and write its contours as lines.

    The contours go to .geojson, .shp, .gpkg or .dxf; as a table, they have a row for each vertex.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        value: The band or column to draw (default: the first). Form: BAND.
        wells: A table of wells to mark; `where` chooses among its rows. Form: FILE.
        label: Their names (default: the column that tells them apart). Form: COLUMN.
        post: A value to write beside each. Zero marks a dry well. Form: COLUMN.
        outline: Clip the map and its contours to this. Form: FILE.
        interval: Between contours (default: a round one that gives 10 to 20). Form: STEP.
        colours: A matplotlib colour map; NAME_r reverses it. Form: NAME.
        log: Colours and contours on a logarithmic scale.
        limits: Fix the ends of the colour scale, so that maps can be compared. Form: MIN,MAX.
        contours: If False: Draw the colours alone, with no contours.
        contact: Draw the line where the surface meets this fluid contact. Form: DEPTH.
        unit: Of the values, for the colour bar. Form: TEXT.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        elevation: The values are heights, so the lower side of each fault is marked as downthrown.
        depths: The values are depths. By default, so is a positive variable named top, base or depth.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        title: Of the listing and the picture. Form: TEXT.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def mod(
    input: Any = None,
    *,
    ti2: Any = None,
    deve: Any = None,
    at: Any = None,
    schedule: bool | None = False,
    months: Any = None,
    price: float | str | None = 30,
    discount_rate: float | str | None = 0.1,
    output: Any = None,
    plot: Any = None,
    life: int | str | None = 360,
    days_per_month: float | str | None = 30,
    capacity: float | str | None = 15000,
    rate1: float | str | None = 15000,
    rate2: float | str | None = 15000,
    decline_start: float | str | None = 144,
    decline_months: float | str | None = 60,
    wells1: int | str | None = 10,
    well_rate: float | str | None = 1500,
    rigs: int | str | None = 2,
    well_months: int | str | None = 4,
    rig_cost: float | str | None = 2000000,
    mobilisation_cost: float | str | None = 400000,
    fixed_cost: float | str | None = 12500,
    tax_rate: float | str | None = 0.05,
    royalty: float | str | None = 0.13,
    overhead: float | str | None = 1.15,
    well_cost: float | str | None = 5000,
    barrel_cost: float | str | None = 1,
    platform_cost: float | str | None = 100000000,
    platform_deposit: float | str | None = 0.3,
    platform_months: int | str | None = 24,
    platform_lead: float | str | None = 28,
    facility_cost: float | str | None = 400,
    facility_lead: int | str | None = 12,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    thesis_files: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """The net present value of developing a second field beside a first (Pan, 1995), in million dollars.

    `input` is Pan's mod.in, his two lines of `min max count`, a table of cases or a YAML job. With neither it
    nor a range, his 1,225 cases are run.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        ti2: The month in which field 2 starts (default 0:204:6). Form: RANGE.
        deve: The months that it takes to reach its full rate (default 5:175:5). Form: RANGE.
        at: A table of cases, with the columns ti2 and deve. Form: FILE.
        schedule: Give each case month by month (Tables 5.2 and 5.3).
        months: The months that `schedule` shows (default all). Form: RANGE.
        price: Of oil, $/bbl. Form: X.
        discount_rate: A year, as a fraction. Form: X.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        life: Months of production. Form: N.
        days_per_month: Days of production in a month. Form: X.
        capacity: Of the shared facilities, bbl/day. Form: X.
        rate1: The full rate of field 1, bbl/day. Form: X.
        rate2: The full rate of field 2, bbl/day. Form: X.
        decline_start: The month in which field 1 starts to decline. Form: X.
        decline_months: The months until it is dry. Form: X.
        wells1: The wells of field 1. Form: N.
        well_rate: Of each well of field 2, bbl/day. Form: X.
        rigs: The rigs that share each month's new wells. Form: N.
        well_months: To drill one well. Form: N.
        rig_cost: Of a rig that is drilling, $/month. Form: X.
        mobilisation_cost: Of each drilling campaign, $. Form: X.
        fixed_cost: Of operation, $/month. Form: X.
        tax_rate: The share of income, after royalty, that is a cost. Form: X.
        royalty: The share of income that `tax_rate` passes over. Form: X.
        overhead: Multiplies the costs of wells and barrels. Form: X.
        well_cost: Of running a well, $/month. Form: X.
        barrel_cost: Of lifting, $/bbl. Form: X.
        platform_cost: Of field 2's platform, $. Form: X.
        platform_deposit: The share of that paid in the first month. Form: X.
        platform_months: Over which it is paid. Form: N.
        platform_lead: Months from its first payment to ti2. Form: X.
        facility_cost: $ for each bbl/day of capacity, paid once. Form: X.
        facility_lead: Months from that payment to month 0. Form: N.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def optimize(
    input: Any = None,
    *,
    simulator: Literal['mod', 'cut', 'waterflood'] | None = None,
    command: Any = None,
    template: Any = None,
    axis: Any = None,
    levels: int | str | None = 101,
    set: Any = None,
    method: Literal['ei', 'thesis'] | None = 'ei',
    budget: int | str | None = None,
    minimize: bool | None = False,
    noisy: bool | None = False,
    journal: Any = None,
    exhaustive: bool | None = False,
    output: Any = None,
    plot: Any = None,
    data: Any = None,
    objective: Literal['npv', 'misfit'] | None = 'npv',
    samples: int | str | None = None,
    design: Any = None,
    degree: int | str | None = 2,
    lsq_degree: int | str | None = 2,
    window: Any = None,
    reach: int | str | None = 2,
    rounds: int | str | None = 1,
    encoding: Any = None,
    keep_cases: Any = None,
    retry_failed: bool | None = False,
    jobs: int | str | None = None,
    timeout: float | str | None = None,
    batch: int | str | None = 1,
    seed: int | str | None = 0,
    scheduler: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Find the best case of a simulator in few simulations. The optimum is always a simulated case.

    Each `axis` is an option of the simulator, or a {NAME} in `command` or `template`. For waterflood it
    may be WELL.x, WELL.y or WELL.rate. `input` is a YAML job, or the wells or the job of waterflood.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        simulator: Maximise the NPV of this command. One of: mod, cut, waterflood.
        command: Or run this, with no shell; the last number printed is the value. Form: 'PROG {A} {B}'.
        template: An input file of `command` with {NAME} in it; each case gets a folder. Form: FILE, or
            a list of them.
        axis: A variable's levels: START:STOP:STEP, MIN:MAX, log:MIN:MAX or A,B,C; *OTHER scales by an
            axis. Form: NAME=RANGE, or a list of them.
        levels: Of an axis given as MIN:MAX. Form: Q.
        set: Fix an option of the `simulator`. Form: NAME=VALUE, or a list of them.
        method: Expected improvement, or Pan's steps. One of: ei, thesis.
        budget: The most simulations (default: 30 an axis for ei). Form: N.
        minimize: Seek the lowest value.
        noisy: Values scatter: report the surface's best, not the luckiest draw.
        journal: Record each simulation here, and resume from it. Form: FILE.
        exhaustive: Also run every case, uncounted, for comparison.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        data: For waterflood: its wells, or its YAML job. Form: FILE.
        objective: Raise the NPV, or lower the misfit of water cuts. One of: npv, misfit.
        samples: Runs of the uniform design (default: the most levels, up to 35). Form: N.
        design: Levels of a factorial design instead. Form: NAME=RANGE, or a list of them.
        degree: Of the kriging's drift. Form: K.
        lsq_degree: Of the least-squares surface. Form: K.
        window: Levels to refine on; other axes keep theirs. Form: NAME=RANGE, or a list of them.
        reach: With no `window`, refine N steps around the surface's best. Form: N.
        rounds: Fit and refine so many times. Form: N.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        keep_cases: Keep those folders here. Form: DIR.
        retry_failed: Run again the cases that the journal has as failed.
        jobs: Simulations at once (default 1 for `command`, else all cores). Form: N.
        timeout: Give up a run of `command`. Form: SECONDS.
        batch: ei: cases chosen at a time, to keep `jobs` busy. Form: N.
        seed: The seed of the random numbers. Form: S.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def regsph(
    input: Any = None,
    *,
    range: float | str | None = None,
    sill: float | str | None = None,
    kind: Literal['sph', 'exp', 'lin'] | None = None,
    model: Any = None,
    length: Any = None,
    lags: Any = None,
    distances: Any = None,
    core_sill: float | str | None = None,
    core_range: float | str | None = None,
    core_slope: float | str | None = None,
    output: Any = None,
    plot: Any = None,
    practical_range: bool | None = False,
    data: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """The semivariogram of cores of a given length, from the point model or back to it (Clark, 1977).

    With no options it prints Clark's Appendix II. `input` is a deck, a YAML job, or an experimental
    variogram (distance, gamma) to compare with.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        range: The point model's range (default 1). Form: X.
        sill: Its sill, or for lin its slope (default 1). Form: X.
        kind: Its shape (default sph). One of: sph, exp, lin.
        model: Any point model instead, like "1 sph(10) + 0.5 exp(30)". Form: MODEL.
        length: Of the cores (default 0.1 to 0.5 of the range). Form: RANGE.
        lags: Distances between centres (default 0.025 to 1.25 of the range). Form: RANGE.
        distances: Or these, kept in the order given. Form: A,B,....
        core_sill: Find the point model from the sill seen on cores, Form: X.
        core_range: and the range seen on them, Form: X.
        core_slope: or their variogram's initial slope. Form: X.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        data: The table, when `input` is a YAML job. Form: FILE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def simulate(
    input: Any = None,
    *,
    realizations: int | str | None = 1,
    summary: bool | None = False,
    percentiles: Any = None,
    exceed: Any = None,
    value: Any = None,
    at: Any = None,
    model: Any = None,
    outline: Any = None,
    grid: Any = None,
    cell: float | str | None = None,
    like: Any = None,
    rotation: float | str | None = 0,
    faults: Any = None,
    output: Any = None,
    plot: Any = None,
    normal_score: bool | None = False,
    floor: float | str | None = None,
    ceiling: float | str | None = None,
    transform: Literal['log', 'normal-score'] | None = None,
    mean: float | str | None = None,
    external: Any = None,
    external_grid: Any = None,
    error: Any = None,
    drift: int | str | None = 0,
    block: int | str | None = 4,
    practical_range: bool | None = False,
    max_points: int | str | None = None,
    sectors: int | str | None = None,
    min_points: int | str | None = 1,
    radius: Any = None,
    duplicates: Literal['average', 'first', 'error'] | None = 'average',
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    title: Any = None,
    band: Any = None,
    keyword: Any = None,
    seed: int | str | None = 0,
    scheduler: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Equally likely maps that honour the wells and the variogram: conditional Gaussian simulation.

    Models and targets are those of krige2d, so cells are block means unless `block` is 1.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        realizations: How many. Form: N.
        summary: Give the mean and std of the realisations in their place.
        percentiles: As `summary`, with these too: the percent below. Form: A,B,....
        exceed: As `summary`, with the probability of exceeding each. Form: A,B,....
        value: The column of values (default: the one that is left). Form: COLUMN.
        at: A table of points, in place of cells. Form: FILE.
        model: The variogram, like "0.1 nug + 0.9 sph(2000)" (default: fitted). Form: MODEL.
        outline: Keep what is inside: a table of x and y, BLN, RMS, GeoJSON, shapefile or GeoPackage.
            Form: FILE.
        grid: Cells from an outer lower left corner; results are at their centres. Form:
            X0,Y0,DX,DY,NX,NY.
        cell: Square cells over the outline, else over the data. Form: SIZE.
        like: The cells of this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        normal_score: The same as `transform="normal-score"`.
        floor: The lowest value, such as 0 for an isopach. A well on it says that the edge lies before
            it. Form: X.
        ceiling: Likewise the highest, such as 100 for Sw. Form: X.
        transform: Work on these scores and turn them back; `model` and `mean` are then of the scores.
            One of: log, normal-score.
        mean: A known mean (simple kriging). Form: X.
        external: An external drift: a column of the data and of `at`, or a grid file. Form:
            COLUMN|FILE, or a list of them.
        external_grid: The grid that gives each `external` column at the targets. Form: FILE, or a list
            of them.
        error: The standard deviation of each well's own value; blank for 0. Form: COLUMN.
        drift: The degree of a polynomial drift (universal kriging). Form: K.
        block: Cells are blocks of N x N midpoints; 1 for points. Form: N.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        max_points: Use the nearest N data; 0 for all (default: all up to 2,000, else 48 on all sides).
            Form: N.
        sectors: Share those points among N equal sectors around each target. Form: N.
        min_points: Leave a target empty with fewer data in reach. Form: N.
        radius: Use data within R only; the word range for the model's practical range. Form: R.
        duplicates: What to do with data at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        title: Of the listing and the picture. Form: TEXT.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        seed: The seed of the random numbers. Form: S.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def splint(
    input: Any = None,
    *,
    value: Any = None,
    at: Any = None,
    step: Any = None,
    method: Literal['spline', 'linear', 'lagrange', 'hermite', 'all'] | None = 'spline',
    ends: Literal['not-a-knot', 'natural'] | None = 'not-a-knot',
    floor: float | str | None = None,
    derivatives: bool | None = False,
    extrapolate: bool | None = False,
    outline: Any = None,
    grid: Any = None,
    cell: float | str | None = None,
    like: Any = None,
    rotation: float | str | None = 0,
    output: Any = None,
    plot: Any = None,
    new_x: Any = None,
    new_y: Any = None,
    zero_fraction: Any = None,
    title: Any = None,
    decimals: int | str | None = None,
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    band: Any = None,
    keyword: Any = None,
    seed: int | str | None = 0,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Interpolate a curve, or a rectangular grid whose lines may be uneven, by cubic splines (Ofoh, 1981).

    `input` is a table of x, y and a value (or of x and a value), a grid file, a deck or a YAML job.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        value: The column of values (default: the one that is left). Form: COLUMN.
        at: A table of points, in place of cells. Form: FILE.
        step: New nodes, from the first datum on. Form: DX[,DY].
        method: The interpolator; all puts them side by side. One of: spline, linear, lagrange, hermite,
            all.
        ends: The spline's end condition. One of: not-a-knot, natural.
        floor: Raise lower values to this after each pass, x first. Form: X.
        derivatives: Add the first, second and mixed derivatives.
        extrapolate: Give values beyond the data too.
        outline: Keep what is inside: a table of x and y, BLN, RMS, GeoJSON, shapefile or GeoPackage.
            Form: FILE.
        grid: Cells from an outer lower left corner; results are at their centres. Form:
            X0,Y0,DX,DY,NX,NY.
        cell: Square cells over the outline, else over the data. Form: SIZE.
        like: The cells of this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        new_x: The x of each new node, where no other targets are given. Form: A,B,....
        new_y: The y of each new node. Form: A,B,....
        zero_fraction: Set this share of a grid's data to zero, and report the error. Form: RANGE.
        title: The listing's title. Form: TEXT.
        decimals: Of a grid's listing (default: to suit the data). Form: N.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        seed: The seed of the random numbers. Form: S.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def stats(
    input: Any = None,
    *,
    value: Any = None,
    classes: int | str | None = 15,
    lower: float | str | None = None,
    width: float | str | None = None,
    cumulative: bool | None = False,
    chi_square: bool | None = False,
    percentiles: Any = '10,25,50,75,90',
    decluster_cell: float | str | None = None,
    brief: bool | None = False,
    output: Any = None,
    plot: Any = None,
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Moments, percentiles, a declustered mean, histograms and scattergrams (HIST and CORL; Hernández, 1982).

    The variance is over n, as in the thesis. Here p10 has 10% of the data below it.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        value: A column to describe (default: every measurement). Form: COLUMN, or a list of them.
        classes: Of the histogram; the first and last are open. Form: N.
        lower: The upper bound of the first class (default the minimum). Form: X.
        width: Of a class (default: to span the data). Form: X.
        cumulative: Draw the cumulative frequencies too.
        chi_square: Print the 17 classes of the test against a normal law.
        percentiles: The percent of the data below each. Form: A,B,....
        decluster_cell: The cell of the declustered mean (default: the sparse spacing). Form: X.
        brief: The summary alone, without the pages of HIST and CORL.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def udis(
    input: Any = None,
    *,
    factors: int | str | None = None,
    levels: int | str | None = None,
    method: Literal['lattice', 'optimize'] | None = 'lattice',
    axis: Any = None,
    generator: Any = None,
    output: Any = None,
    plot: Any = None,
    encoding: Any = None,
    thesis_files: Any = None,
    seed: int | str | None = 0,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Spread a few cases evenly over several variables, by Fang's uniform design (Pan, 1995).

    `input` holds `s q`, or is a YAML job. With `axis`, the levels become values, ready for mod or cut.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        factors: The number of variables. Form: S.
        levels: The number of levels, and of runs. Form: Q.
        method: Fang's lattice, or that with its discrepancy lowered. One of: lattice, optimize.
        axis: A variable's levels: START:STOP:STEP, MIN:MAX, log:MIN:MAX or A,B,C; *OTHER scales by an
            axis. Form: NAME=RANGE, or a list of them.
        generator: Use this generator; no search. Form: A,B,....
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        seed: The seed of the random numbers. Form: S.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def vario(
    input: Any = None,
    *,
    value: Any = None,
    lag: float | str | None = None,
    cutoff: float | str | None = None,
    lag_tolerance: float | str | None = None,
    azimuth: Any = None,
    tolerance: float | str | None = None,
    bandwidth: float | str | None = None,
    robust: bool | None = False,
    drift: int | str | None = 0,
    transform: Literal['log', 'normal-score'] | None = None,
    map: bool | None = False,
    depth: Any = None,
    hole: Any = None,
    fit: Literal['auto', 'cub', 'exp', 'gau', 'lin', 'mat', 'pow', 'sph'] | None = None,
    fit_method: Literal['reml', 'wls'] | None = None,
    isotropic: bool | None = False,
    support: float | str | None = 0,
    model: Any = None,
    faults: Any = None,
    output: Any = None,
    plot: Any = None,
    practical_range: bool | None = False,
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    band: Any = None,
    keyword: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Experimental variograms, and a model fitted to the data that krige2d `model` takes.

    Classes, directions and pair counts follow gstat. Data at one site are kept, and pair in the first class.
    A pair that one of the `faults` parts is left out.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        value: The column of values (default: the one that is left). Form: COLUMN.
        lag: Classes are (kW, (k+1)W] (default: 15 to the cutoff). Form: W.
        cutoff: The longest distance (default: a third of the diagonal). Form: D.
        lag_tolerance: Centre the classes on kW, reaching so far each way. Form: X.
        azimuth: Directions, in degrees clockwise from north. Form: A,B,....
        tolerance: Degrees each side of a direction (default 90 / their number). Form: X.
        bandwidth: The furthest that a pair may lie from a direction's line. Form: X.
        robust: Use Cressie's robust estimator.
        drift: Use the residuals from a polynomial of this degree. Form: K.
        transform: Use these scores, for krige2d and simulate with the same option. One of: log,
            normal-score.
        map: A variogram map: x and y are the lag vector.
        depth: The one coordinate of cores down a borehole. Form: COLUMN.
        hole: With `depth`: the borehole of each core, if there are several. Form: COLUMN.
        fit: Fit a nugget and a structure of this family. One of: auto, cub, exp, gau, lin, mat, pow,
            sph.
        fit_method: Likelihood of the data (default), or least squares on the classes. One of: reml,
            wls.
        isotropic: Fit no anisotropy.
        support: The length of the cores: fit the point model, by wls. Form: L.
        model: A model to show beside the variogram, in place of `fit`. Form: MODEL.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def volume(
    input: Any = None,
    *,
    top: Any = None,
    base: Any = None,
    thickness: Any = None,
    contact: Any = None,
    zone: Any = None,
    ntg: Any = None,
    porosity: Any = None,
    sw: Any = None,
    bo: Any = '1',
    unit: Literal['m3', 'MMm3', 'bbl', 'MMbbl', 'acre-ft', 'MMcf', 'Bcf'] | None = 'm3',
    realizations: int | str | None = None,
    faults: Any = None,
    outline: Any = None,
    grid: Any = None,
    cell: float | str | None = None,
    like: Any = None,
    rotation: float | str | None = 0,
    output: Any = None,
    plot: Any = None,
    thesis: bool | None = False,
    cell_sizes: Any = None,
    bg: Any = None,
    gas_contact: Any = None,
    recovery: Any = None,
    top_external: Any = None,
    base_external: Any = None,
    thickness_external: Any = None,
    ntg_external: Any = None,
    porosity_external: Any = None,
    sw_external: Any = None,
    thickness_cutoff: float | str | None = None,
    porosity_cutoff: float | str | None = None,
    sw_cutoff: float | str | None = None,
    net: Any = None,
    top_model: Any = None,
    thickness_model: Any = None,
    ntg_model: Any = None,
    porosity_model: Any = None,
    sw_model: Any = None,
    block: int | str | None = 0,
    drift: int | str | None = 0,
    practical_range: bool | None = False,
    elevation: bool | None = False,
    depths: bool | None = False,
    xy_unit: Literal['m', 'km', 'ft'] | None = None,
    thickness_unit: Literal['m', 'km', 'ft'] | None = None,
    porosity_unit: Literal['percent', 'fraction'] | None = None,
    sw_unit: Literal['percent', 'fraction'] | None = None,
    ntg_unit: Literal['percent', 'fraction'] | None = None,
    recovery_unit: Literal['percent', 'fraction'] | None = None,
    max_points: int | str | None = None,
    sectors: int | str | None = None,
    min_points: int | str | None = 1,
    radius: Any = None,
    duplicates: Literal['average', 'first', 'error'] | None = 'average',
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    title: Any = None,
    band: Any = None,
    keyword: Any = None,
    seed: int | str | None = 0,
    scheduler: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """The rock, pore volume or oil of a field, by zone and lease, with a range for the total.

    Each X is a column of `input`, a constant, a grid file, or one of normal(MEAN, STD), uniform(A, B),
    triangular(A, MODE, B) and lognormal(P90, P10). P90 is the low case. Several outlines are leases.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        top: The depth of the reservoir's top. Form: X.
        base: That of its base. Form: X.
        thickness: In place of `base` (with no `top`, default: the column of that name). Form: X.
        contact: The water contact: only rock above it counts. Form: X.
        zone: The column that names each row's zone. Form: COLUMN.
        ntg: Net-to-gross (default 1). Form: X.
        porosity: Default 1: a rock volume. Form: X.
        sw: Water saturation (default 0: a pore volume). Form: X.
        bo: The oil's formation volume factor, which divides the volume. Form: X.
        unit: Of the volumes. One of: m3, MMm3, bbl, MMbbl, acre-ft, MMcf, Bcf.
        realizations: Simulate: for skew, cut-offs and correlated variables (with `top`, default 200).
            Form: N.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        outline: Keep what is inside: a table of x and y, BLN, RMS, GeoJSON, shapefile or GeoPackage.
            Form: FILE.
        grid: Cells from an outer lower left corner; results are at their centres. Form:
            X0,Y0,DX,DY,NX,NY.
        cell: Square cells over the outline, else over the data. Form: SIZE.
        like: The cells of this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        thesis: List his eq. V-7 and his Monte Carlo too, and plot each variable.
        cell_sizes: Compare these too, as in Tables V.1 to V.4. Form: A,B,....
        bg: Reservoir over standard volume of the gas, such as 0.005. Form: X.
        gas_contact: The base of a gas cap, which is reported apart. Form: X.
        recovery: The share that is produced. Form: X.
        top_external: A grid that `top` follows, such as a seismic depth map. Form: FILE.
        base_external: Likewise, beside a map of the top. Form: FILE.
        thickness_external: Likewise. Form: FILE.
        ntg_external: Likewise. Form: FILE.
        porosity_external: Likewise. Form: FILE.
        sw_external: Likewise. Form: FILE.
        thickness_cutoff: Count only rock at least this thick; needs `realizations`. Form: X.
        porosity_cutoff: And at least this porous, in the column's unit. Form: X.
        sw_cutoff: And at most this wet. Form: X.
        net: Net thickness is A + B x `thickness`. Form: A,B.
        top_model: Its variogram, in the column's units (default: fitted). Form: MODEL.
        thickness_model: Likewise; also of base less top. Form: MODEL.
        ntg_model: Likewise. Form: MODEL.
        porosity_model: Likewise. Form: MODEL.
        sw_model: Likewise. Form: MODEL.
        block: Cells are blocks of N x N midpoints; 0 for 4, or 2 on over 250,000 cells. Form: N.
        drift: The degree of a polynomial drift (universal kriging). Form: K.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        elevation: Surfaces and contacts are heights, not depths.
        depths: They are depths, though a grid file says heights.
        xy_unit: Of x and y (default: as their files say, else m). One of: m, km, ft.
        thickness_unit: Of thicknesses and depths (default: as their files say, else m). One of: m, km,
            ft.
        porosity_unit: By default, as it is marked; else percent if it is mostly well above 1. One of:
            percent, fraction.
        sw_unit: Likewise. One of: percent, fraction.
        ntg_unit: Likewise. One of: percent, fraction.
        recovery_unit: Likewise. One of: percent, fraction.
        max_points: Use the nearest N data; 0 for all (default: all up to 2,000, else 48 on all sides).
            Form: N.
        sectors: Share those points among N equal sectors around each target. Form: N.
        min_points: Leave a target empty with fewer data in reach. Form: N.
        radius: Use data within R only; the word range for the model's practical range. Form: R.
        duplicates: What to do with data at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        title: Of the listing and the picture. Form: TEXT.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        seed: The seed of the random numbers. Form: S.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def waterflood(
    input: Any = None,
    *,
    permeability: float | str | None = 100,
    thickness: float | str | None = None,
    porosity: float | str | None = None,
    days: float | str | None = 3650,
    units: Literal['metric', 'field'] | None = 'metric',
    observed: Any = None,
    outline: Any = None,
    grid: Any = None,
    cell: float | str | None = None,
    like: Any = None,
    rotation: float | str | None = 0,
    faults: Any = None,
    output: Any = None,
    plot: Any = None,
    oil_viscosity: float | str | None = 1,
    water_viscosity: float | str | None = 1,
    swc: float | str | None = 0.2,
    sor: float | str | None = 0.2,
    corey: Any = '2,2',
    kro: float | str | None = 1,
    krw: float | str | None = 1,
    bo: float | str | None = 1,
    price: float | str | None = 1,
    cost_injection: float | str | None = 0.1,
    cost_oil: float | str | None = 0.2,
    cost_water: float | str | None = 0.3,
    discount_rate: float | str | None = 0.1,
    period: float | str | None = 365,
    rate: Any = 'rate',
    xy_unit: Literal['m', 'km', 'ft'] | None = None,
    porosity_unit: Literal['percent', 'fraction'] | None = None,
    realization: int | str | None = None,
    data: Any = None,
    x: Any = None,
    y: Any = None,
    crs: Any = None,
    data_crs: Any = None,
    where: Any = None,
    missing: Any = None,
    not_missing: Any = None,
    decimal: Literal['point', 'comma'] | None = None,
    delimiter: Literal['comma', 'semicolon', 'tab', 'bar', 'blank'] | None = None,
    sheet: Any = None,
    layer: Any = None,
    encoding: Any = None,
    every: float | str | None = None,
    title: Any = None,
    band: Any = None,
    keyword: Any = None,
    scheduler: Any = None,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Flood a map with your own wells: oil and water in time, NPV, who supports whom, and the channels.

    `input` has name, x, y and rate, in reservoir volumes a day; above zero injects. A grid file gets the
    saturation, or the `band` time_of_flight, transit or channel. -o CASE.DATA writes an Eclipse deck.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        permeability: In mD: a grid, or realisations from simulate. Form: FILE|X.
        thickness: Net, in m or ft. Form: FILE|X.
        porosity: A fraction, or percent if it is mostly above 1. Form: FILE|X.
        days: How long the flood lasts. Form: X.
        units: m and m3, or ft and bbl. One of: metric, field.
        observed: Measured water cuts: days, well, water_cut. Form: FILE.
        outline: Keep what is inside: a table of x and y, BLN, RMS, GeoJSON, shapefile or GeoPackage.
            Form: FILE.
        grid: Cells from an outer lower left corner; results are at their centres. Form:
            X0,Y0,DX,DY,NX,NY.
        cell: Square cells over the outline, else over the data. Form: SIZE.
        like: The cells of this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result: .png, .pdf or .svg. Form: FILE.
        oil_viscosity: In the reservoir. Form: CP.
        water_viscosity: In the reservoir. Form: CP.
        swc: Connate water, which is all at first. Form: X.
        sor: Residual oil. Form: X.
        corey: The exponents. Form: NO,NW.
        kro: Oil's relative permeability at `swc`. Form: X.
        krw: Water's at `sor`. Form: X.
        bo: Oil's formation volume factor. Form: X.
        price: Of a stock-tank m3 or bbl of oil. Form: X.
        cost_injection: Of injecting one of water. Form: X.
        cost_oil: Of producing one of oil. Form: X.
        cost_water: Of producing one of water. Form: X.
        discount_rate: For each `period`, as a fraction. Form: X.
        period: Of discounting. Form: DAYS.
        rate: Reservoir volumes a day; above zero injects. Form: COLUMN.
        xy_unit: Of x and y (default: by `crs` or the headings, else by `units`). One of: m, km, ft.
        porosity_unit: Where that guess will not do. One of: percent, fraction.
        realization: Flood only this one of the realisations. Form: N.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: That of the inputs that state none. Degrees, such as EPSG:4326, are projected. Form:
            CODE.
        where: Keep those rows, such as one horizon. Repeats of a column are alternatives. Form:
            COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, if in doubt. One of: point, comma.
        delimiter: What parts the fields, if in doubt. One of: comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: A layer of a GeoPackage or of a zip of shapefiles, if in doubt. Form: NAME, or a list of
            them.
        encoding: Of text input (default UTF-8, else Windows-1252). Form: NAME.
        every: Between the rows (default: a hundredth of `days`). Form: DAYS.
        title: Of the listing and the picture. Form: TEXT.
        band: What a grid file holds: a CSV column, or std (default: the first). Form: NAME.
        keyword: Of a .grdecl, such as PORO (default: by the variable's name). Form: NAME.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: Threads to use (default all cores). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """
