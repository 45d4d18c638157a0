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
        value: The column of values (default: the only numeric column besides x and y). Form: COLUMN.
        kind: What `input` is (default: by its content and the output). One of: grid, table, outline,
            faults.
        grid: Where a grid lies whose file does not say (Geo-EAS, bare GRDECL); or else, cells to
            resample to. Form: X0,Y0,DX,DY,NX,NY.
        cell: Resample a grid to square cells. Form: SIZE.
        like: Use the same cells as this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        data_crs: The coordinate system of `input`, in place of any that it states. Form: CODE.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        rates: The rates of the four producers, anticlockwise from (1, b). They must add up to 4. Form:
            Q2,Q3,Q4,Q5.
        pattern: Whether the pattern repeats, so that no fluid crosses its sides, or is five wells in an
            open reservoir. One of: repeated, isolated.
        method: Use the converged solution, or the approximate method that gives Pan's printed numbers.
            One of: exact, thesis.
        history: Give water cut, volumes, NPV and each producer's water against time.
        times: The times of `history` (default 100 steps to the end). Form: RANGE.
        samples: Give b, c, d, time and npv at Pan's four times, for lsq and krig.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        price: The price of a unit of oil. Form: X.
        cost_injection: The cost of injecting a unit of water. Form: X.
        cost_oil: The cost of producing a unit of oil. Form: X.
        cost_water: The cost of producing a unit of water. Form: X.
        discount_rate: The discount rate for each `period`, as a fraction. Form: X.
        period: The period of discounting, in pore volumes injected. Form: X.
        end_time: The time at which the flood ends, in pore volumes injected. Form: X.
        scale: Divide the NPV by this number. Form: X.
        well_radius: The radius at which streamlines start and end (rw in the deck). Form: X.
        streamlines: The number of streamlines (ns). Form: N.
        difference_steps: Find velocities by finite differences over a distance of 1/N (np in the deck).
            Form: N.
        time_steps: Move the particles in time steps of pi/N (nt in the deck). Form: N.
        images: The number of rings of image wells (kw in the deck; default 1 for a repeated pattern).
            Form: N.
        max_steps: The most time steps to take (itermax in the deck). Form: N.
        tolerance: How closely a particle must keep its value of the stream function (err in the deck).
            Form: X.
        max_iterations: The most iterations that one correction of a particle may take (maxcvg in the
            deck). Form: N.
        step_limit: The longest correction, in steps (flim). Form: X.
        optimum_every: Seek the optimum at every Nth step (20 in the figures). Form: N.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        value: The column of values (default: the only numeric column besides x and y). Form: COLUMN.
        levels: For a grid, the flow capacities that get a row in the table (default: round values).
            Form: RANGE.
        outline: For a grid, count only the cells inside this outline. Form: FILE.
        xy_unit: For a grid, the unit of x and y (default: as the file says, or else m). Areas are given
            in acres. One of: m, km, ft.
        krw: Relative permeability to water. Form: X.
        kro: Relative permeability to oil. Form: X.
        viscosity_ratio: The viscosity of the water divided by that of the oil. Form: X.
        bo: The oil's formation volume factor. Form: X.
        oil_mobility: The mobility term, lambda, in place of kro / krw x viscosity ratio / bo. Form: X.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        slices: For a grid, flood the slices between contours, as Ofoh does, in place of the cells.
        planimeter: Acres for each planimeter unit. Form: X.
        water_cut: Find the water cut by Stiles's equation (6.3 in the thesis), or by the thesis's eq.
            6.4. One of: stiles, thesis.
        recovery: Find the recovery by Stiles's method, or as the thesis does, from each row's share of
            the oil cuts. One of: stiles, thesis.
        capacities: The cumulative capacities to use, as in Table 6.1 (default: weighted by volume).
            Form: A,B,....
        water_cuts: Water cuts to use in place of computed ones: one for the start, and then one for
            each capacity. Form: A,B,....
        efficiency: The efficiency of the injection, as a fraction. Form: X.
        porosity: The porosity, as a fraction. Form: X.
        soi: The initial oil saturation. Form: X.
        sor: The residual oil saturation, in stock-tank terms. Form: X.
        sweep: The sweep efficiency, which multiplies the unit recovery. Form: X.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        threads: The number of threads to use (default: one for each core). Form: N.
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
    floor: float | str | None = None,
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
        value: The column of values (default: the only numeric column besides x and y). Form: COLUMN.
        at: Give results at the points in this table, in place of cells. Form: FILE.
        method: The method of interpolation. The word all ranks them, and kriging, by cross-validation.
            One of: shepard, idw, multiquadric, gaussian, triangles, trend, laplace, all.
        zero_outline: Make the value zero on `outline`. This is for shepard, idw and laplace.
        floor: Raise lower estimates to this, such as 0 for a thickness or a flow capacity. Form: X.
        outline: Keep only what is inside this boundary. It may be a table of x and y, or a BLN, RMS,
            DXF, GeoJSON, shapefile or GeoPackage file. Form: FILE.
        grid: The cells: the grid's outer lower left corner, a cell's size, and their numbers. Results
            are at the centres. Form: X0,Y0,DX,DY,NX,NY.
        cell: Use square cells of this size, over the outline or else over the data. Form: SIZE.
        like: Use the same cells as this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        barrier: The most that a fault may add to the distance from a well (default: a fault seals).
            Form: X.
        min_points: Use at least N wells (default 4). Form: N.
        max_points: Use at most N wells, or 0 for all (default 10, and more across gaps in the data).
            Form: N.
        radius: Within those limits, use the wells that are nearer than X (default: Shepard's standard
            radius). Form: X.
        power: The power of the inverse distance. Form: X.
        direction: If False: Leave out Shepard's direction term, which gives less weight to a well that
            is behind another.
        slope: If False: Leave out Shepard's slope term, so that the surface is level at each well.
        width: The width of a multiquadric or gaussian basis (default: the wells' spacing). A width of 0
            gives Ofoh's cones. Form: X.
        degree: The order of a trend surface. Form: K.
        residuals: Give the trend surface and its residual at each well, in place of a map.
        shape: The shape of the region that joins data to nodes, for laplace. One of: lh, square,
            circle.
        c: The parameter of that region for laplace, as in the join command. Form: X.
        max_distance: Leave a cell empty if it is further than this from every well. Form: D.
        cross_validate: Test the method by estimating each well from the others, and name the wells that
            do not fit.
        tie: Bend the grid locally to pass through the wells.
        misties: Write how far the grid is from each well, as CSV. Form: FILE.
        elevation: The values are heights. A grid that is written says so, and faults are marked on
            their lower side.
        depths: The values are depths. For marking faults, so is a positive variable named top, base or
            depth.
        duplicates: What to do with several readings at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        title: The title of the listing and the picture. Form: TEXT.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        count: The number of wells to pick, one after another (default 1, or 0 with `planned`). Form: N.
        candidates: A table of the sites to pick from (default: the cells). Form: FILE.
        planned: A table of wells to add first, in its order. Form: FILE.
        top: The depth of the reservoir's top. Form: X.
        base: The depth of the reservoir's base. Form: X.
        thickness: The thickness, in place of `base`. With no `top`, the default is the column of that
            name. Form: X.
        contact: The depth of the oil-water or gas-water contact (OWC, GWC). Only rock above it counts.
            Form: X.
        zone: The column that names each row's zone. Form: COLUMN.
        ntg: The net-to-gross ratio (default 1). Form: X.
        porosity: The porosity. Without it, the result is a rock volume (GRV). Form: X.
        sw: The water saturation. Without it, the result is a pore volume. Form: X.
        bo: The oil's formation volume factor, which turns the volume into stock-tank oil (STOIIP).
            Form: X.
        unit: The unit of the volumes. One of: m3, MMm3, bbl, MMbbl, acre-ft, MMcf, Bcf.
        realizations: Take the range from N simulated fields, which allow for skew, cut-offs and
            correlation (default 200 with `top`). Form: N.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        outline: Keep only what is inside this boundary. It may be a table of x and y, or a BLN, RMS,
            DXF, GeoJSON, shapefile or GeoPackage file. Form: FILE.
        grid: The cells: the grid's outer lower left corner, a cell's size, and their numbers. Results
            are at the centres. Form: X0,Y0,DX,DY,NX,NY.
        cell: Use square cells of this size, over the outline or else over the data. Form: SIZE.
        like: Use the same cells as this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        bg: The gas's formation volume factor, as reservoir volume over standard volume, such as 0.005.
            Form: X.
        gas_contact: The depth of the gas-oil contact (GOC). The gas cap above it is reported
            separately. Form: X.
        recovery: The recovery factor, which is the share that will be produced. Form: X.
        top_external: A grid that `top` follows, such as a seismic depth map. Form: FILE.
        base_external: A grid that `base` follows. The top needs a map too. Form: FILE.
        thickness_external: A grid that `thickness` follows, such as a seismic isochore. Form: FILE.
        ntg_external: A grid that `ntg` follows, such as a seismic attribute. Form: FILE.
        porosity_external: A grid that `porosity` follows, such as acoustic impedance. Form: FILE.
        sw_external: A grid that `sw` follows. Form: FILE.
        thickness_cutoff: Count only rock that is at least this thick. A cut-off needs `realizations`.
            Form: X.
        porosity_cutoff: Count only rock with at least this porosity, in the unit of its column. Form:
            X.
        sw_cutoff: Count only rock with at most this water saturation, in the unit of its column. Form:
            X.
        net: Net thickness is A + B x `thickness`. Form: A,B.
        top_model: The variogram of the top, in the unit of its column (default: fitted). Form: MODEL.
        thickness_model: The variogram of the thickness, or of base minus top (default: fitted). Form:
            MODEL.
        ntg_model: The variogram of net-to-gross, in the unit of its column (default: fitted). Form:
            MODEL.
        porosity_model: The variogram of porosity, in the unit of its column (default: fitted). Form:
            MODEL.
        sw_model: The variogram of water saturation, in the unit of its column (default: fitted). Form:
            MODEL.
        block: Cells are blocks of N x N midpoints; 0 for 4, or 2 on over 250,000 cells. Form: N.
        drift: The degree of a polynomial drift (universal kriging). Form: K.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        elevation: Surfaces and contacts are heights, not depths.
        depths: Surfaces and contacts are depths, even if a grid file says that they are heights.
        xy_unit: The unit of x and y (default: as their files say, or else m). One of: m, km, ft.
        thickness_unit: The unit of thicknesses and depths (default: as their files say, or else m). One
            of: m, km, ft.
        porosity_unit: The unit of porosity (default: as its heading says, or else percent if it is
            mostly above 1). One of: percent, fraction.
        sw_unit: The unit of water saturation (default: found as for porosity). One of: percent,
            fraction.
        ntg_unit: The unit of net-to-gross (default: found as for porosity). One of: percent, fraction.
        recovery_unit: The unit of the recovery factor (default: found as for porosity). One of:
            percent, fraction.
        max_points: Use the nearest N data, or 0 for all (default: all of up to 2,000 data, or else the
            nearest 48). Form: N.
        sectors: Share those points among N equal sectors around each target. Form: N.
        min_points: Leave a cell or a point empty if it has fewer than N data within reach. Form: N.
        radius: Use only the data within this distance. The word range means the model's practical
            range. Form: R.
        duplicates: What to do with several readings at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        title: The title of the listing and the picture. Form: TEXT.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        seed: The seed of the random numbers. Form: S.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        value: The column of values (default: the only numeric column besides x and y). Form: COLUMN.
        shape: The shape of the search region. The word all is for `regions`. One of: lh, square,
            circle, all.
        c: The region's parameter, from 0 for the widest to 1 (default 0.043 for lh, or else 0.01).
            Form: RANGE.
        regions: Give the paper's areas, lengths and criteria; no data are needed.
        outline: Keep only what is inside this boundary. It may be a table of x and y, or a BLN, RMS,
            DXF, GeoJSON, shapefile or GeoPackage file. Form: FILE.
        grid: The cells: the grid's outer lower left corner, a cell's size, and their numbers. Results
            are at the centres. Form: X0,Y0,DX,DY,NX,NY.
        cell: Use square cells of this size, over the outline or else over the data. Form: SIZE.
        like: Use the same cells as this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        duplicates: What to do with several readings at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        basis: Use every term of that degree, or only the terms that mix at most two variables. One of:
            full, pairs.
        axis: A variable's levels: START:STOP:STEP, MIN:MAX, log:MIN:MAX or A,B,C; *OTHER scales by an
            axis. Form: NAME=RANGE, or a list of them.
        at: A table of targets, in place of `axis`. Form: FILE.
        value: The column of values (default: the last). Form: COLUMN.
        variables: The columns of the variables (default: the others). Form: A,B,....
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        duplicates: What to do with several readings at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        threads: The number of threads to use (default: one for each core). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def krige2d(
    input: Any = None,
    *,
    value: Any = None,
    facies: Any = None,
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
    secondary: Any = None,
    secondary_data: Any = None,
    secondary_model: Any = None,
    cross_model: Any = None,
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
        value: The column of values (default: the only numeric column besides x and y). Form: COLUMN.
        facies: Map the classes in this column, such as facies or rock types, given as names or as
            codes. Form: COLUMN.
        at: Give results at the points in this table, in place of cells. Form: FILE.
        model: The variogram, like "0.1 nug + 0.9 sph(2000)" (default: fitted). Form: MODEL.
        outline: Keep only what is inside this boundary. It may be a table of x and y, or a BLN, RMS,
            DXF, GeoJSON, shapefile or GeoPackage file. Form: FILE.
        grid: The cells: the grid's outer lower left corner, a cell's size, and their numbers. Results
            are at the centres. Form: X0,Y0,DX,DY,NX,NY.
        cell: Use square cells of this size, over the outline or else over the data. Form: SIZE.
        like: Use the same cells as this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        exceed: Add the probability that the value exceeds each of these thresholds. Form: A,B,....
        category: Map the chance that the text column `value`, such as a facies, is NAME. Form: NAME.
        floor: The lowest possible value, such as 0 for an isopach. A well with that value is taken to
            be beyond the edge. Form: X.
        ceiling: The highest possible value, such as 100 for Sw. Form: X.
        transform: Krige logarithms or normal scores, and transform the result back. `model` and `mean`
            then refer to them. One of: log, normal-score.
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
        block: Give each cell's mean, from N x N points within it. Use 1 for the value at its centre.
            Form: N.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        max_points: Use the nearest N data, or 0 for all (default: all of up to 2,000 data, or else the
            nearest 48). Form: N.
        sectors: Share those points among N equal sectors around each target. Form: N.
        min_points: Leave a cell or a point empty if it has fewer than N data within reach. Form: N.
        radius: Use only the data within this distance. The word range means the model's practical
            range. Form: R.
        secondary: A second variable to use beside `value`, such as a seismic attribute. It may be blank
            in any row. Form: COLUMN, or a list of them.
        secondary_data: A table or a grid with more values of the secondary columns, such as a denser
            survey. Form: FILE, or a list of them.
        secondary_model: A secondary's variogram, to go with `model` (default: all are fitted). With
            several, start with its name. Form: [NAME=]MODEL, or a list of them.
        cross_model: The cross-variogram of two variables, whose sills may be negative. With several,
            start with their names. Form: [A,B=]MODEL, or a list of them.
        max_distance: Leave a cell empty if it is further than this from every well. Form: D.
        cross_validate: Test the method by estimating each well from the others, and name the wells that
            do not fit.
        tie: Bend the grid locally to pass through the wells.
        misties: Write how far the grid is from each well, as CSV. Form: FILE.
        elevation: The values are heights. A grid that is written says so, and faults are marked on
            their lower side.
        depths: The values are depths. For marking faults, so is a positive variable named top, base or
            depth.
        duplicates: What to do with several readings at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        title: The title of the listing and the picture. Form: TEXT.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        basis: Use every term of that degree, or only the terms that mix at most two variables. One of:
            full, pairs.
        axis: A variable's levels: START:STOP:STEP, MIN:MAX, log:MIN:MAX or A,B,C; *OTHER scales by an
            axis. Form: NAME=RANGE, or a list of them.
        at: A table of targets, in place of `axis`. Form: FILE.
        value: The column of values (default: the last). Form: COLUMN.
        variables: The columns of the variables (default: the others). Form: A,B,....
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        data: The table, when `input` is a YAML job. Form: FILE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        label: The column of the wells' names (default: the first that tells them apart). Form: COLUMN.
        post: The column of values to write beside the wells. A zero is drawn as a dry well. Form:
            COLUMN.
        outline: Clip the map and its contours to this boundary. Form: FILE.
        interval: The contour interval (default: a round one that gives 10 to 20 contours). Form: STEP.
        colours: A matplotlib colour map; NAME_r reverses it. Form: NAME.
        log: Put the colours and the contours on a logarithmic scale.
        limits: Fix the ends of the colour scale, so that maps can be compared. Form: MIN,MAX.
        contours: If False: Draw the colours alone, with no contours.
        contact: Draw the line where the surface meets this fluid contact. Form: DEPTH.
        unit: The unit of the values, for the colour bar and the title block. Form: TEXT.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        elevation: The values are heights. A grid that is written says so, and faults are marked on
            their lower side.
        depths: The values are depths. For marking faults, so is a positive variable named top, base or
            depth.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        title: The title of the listing and the picture. Form: TEXT.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        price: The price of oil, in $/bbl. Form: X.
        discount_rate: The yearly discount rate, as a fraction. Form: X.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        life: Months of production. Form: N.
        days_per_month: Days of production in a month. Form: X.
        capacity: The capacity of the shared facilities, in bbl/day. Form: X.
        rate1: The full rate of field 1, bbl/day. Form: X.
        rate2: The full rate of field 2, bbl/day. Form: X.
        decline_start: The month in which field 1 starts to decline. Form: X.
        decline_months: The months that field 1 takes to decline to nothing. Form: X.
        wells1: The number of wells in field 1. Form: N.
        well_rate: The rate of each well in field 2, in bbl/day. Form: X.
        rigs: The rigs that share each month's new wells. Form: N.
        well_months: The months that it takes to drill one well. Form: N.
        rig_cost: The cost of a rig while it is drilling, in $/month. Form: X.
        mobilisation_cost: The cost of mobilising a rig for each drilling campaign, in $. Form: X.
        fixed_cost: The fixed cost of operation, in $/month. Form: X.
        tax_rate: The share of income, after royalty, that is a cost. Form: X.
        royalty: The royalty, as the share of income to which `tax_rate` does not apply. Form: X.
        overhead: The overhead factor, which multiplies the running costs of wells and barrels. Form: X.
        well_cost: The cost of running a well, in $/month. Form: X.
        barrel_cost: The cost of lifting oil, in $/bbl. Form: X.
        platform_cost: The cost of field 2's platform, in $. Form: X.
        platform_deposit: The share of the platform's cost that is paid in the first month. Form: X.
        platform_months: The months over which the platform is paid for. Form: N.
        platform_lead: The months from the platform's first payment to ti2. Form: X.
        facility_cost: The cost of the facilities, in $ for each bbl/day of capacity. It is paid once.
            Form: X.
        facility_lead: The months from the payment for the facilities to month 0. Form: N.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        simulator: Optimise this built-in simulator, whose NPV is maximised. One of: mod, cut,
            waterflood.
        command: Optimise your own program. It is run without a shell, and the last number that it
            prints is the value. Form: 'PROG {A} {B}'.
        template: An input file of `command` in which {NAME} is filled in. Each case then runs in its
            own folder. Form: FILE, or a list of them.
        axis: A variable's levels: START:STOP:STEP, MIN:MAX, log:MIN:MAX or A,B,C; *OTHER scales by an
            axis. Form: NAME=RANGE, or a list of them.
        levels: The number of levels on an axis that is given as MIN:MAX. Form: Q.
        set: Fix an option of the `simulator`. Form: NAME=VALUE, or a list of them.
        method: Search by expected improvement (ei), or by the steps of Pan's thesis. One of: ei,
            thesis.
        budget: The most simulations to run (default for ei: 30 for each axis). Form: N.
        minimize: Seek the lowest value.
        noisy: The simulator's values are noisy, so report the best case of a smoothed surface, not the
            luckiest run.
        journal: Record each simulation here, and resume from it. Form: FILE.
        exhaustive: Also run every case, uncounted, for comparison.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        data: The wells or the YAML job of the waterflood simulator. Form: FILE.
        objective: Raise the NPV, or lower the misfit of water cuts. One of: npv, misfit.
        samples: The number of runs in the uniform design (default: the most levels on any axis, up to
            35). Form: N.
        design: The levels of a factorial design, in place of the uniform one. Form: NAME=RANGE, or a
            list of them.
        degree: The degree of the kriging's drift. Form: K.
        lsq_degree: The degree of the least-squares surface. Form: K.
        window: The levels of an axis on which to refine. Other axes keep their own levels. Form:
            NAME=RANGE, or a list of them.
        reach: With no `window`, refine N steps around the surface's best. Form: N.
        rounds: The number of times to fit the surfaces and refine. Form: N.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        keep_cases: Keep the cases' folders in this folder. Form: DIR.
        retry_failed: Run again the cases that the journal has as failed.
        jobs: The number of simulations to run at once (default 1 for `command`, or else one for each
            core). Form: N.
        timeout: Give up a run of `command` after this many seconds. Form: SECONDS.
        batch: The number of cases that ei chooses at a time, to keep all the `jobs` busy. Form: N.
        seed: The seed of the random numbers. Form: S.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        sill: The point model's sill, or for lin its slope (default 1). Form: X.
        kind: The point model's shape (default sph). One of: sph, exp, lin.
        model: Any point model instead, like "1 sph(10) + 0.5 exp(30)". Form: MODEL.
        length: The lengths of the cores (default 0.1 to 0.5 of the range). Form: RANGE.
        lags: Distances between centres (default 0.025 to 1.25 of the range). Form: RANGE.
        distances: Distances between centres in place of `lags`, which keep the order that you give.
            Form: A,B,....
        core_sill: The sill that is seen on cores, from which the point model is found. Form: X.
        core_range: The range that is seen on cores, to go with `core_sill`. Form: X.
        core_slope: The initial slope of the cores' variogram, in place of `core_range`. Form: X.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        data: The table, when `input` is a YAML job. Form: FILE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        threads: The number of threads to use (default: one for each core). Form: N.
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
    facies: Any = None,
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
    facies_model: Any = None,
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
    secondary: Any = None,
    secondary_data: Any = None,
    secondary_model: Any = None,
    cross_model: Any = None,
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
    scheduler: Any = None,
    seed: int | str | None = 0,
    threads: int | str | None = None,
    input_format: Literal['deck', 'yaml', 'table'] | None = None,
) -> Result:
    """Equally likely maps that honour the wells and the variogram: conditional Gaussian simulation.

    Models and targets are those of krige2d, so cells are block means unless `block` is 1.

    Args:
        input: A path, a DataFrame, a mapping of columns, or another command's result.
        realizations: The number of realisations. Form: N.
        summary: Give the mean and the standard deviation of the realisations, in place of each one.
        percentiles: Give the summary with these percentiles too. The 10th has 10% of the values below
            it. Form: A,B,....
        exceed: Give the summary with the probability of exceeding each of these thresholds. Form:
            A,B,....
        value: The column of values (default: the only numeric column besides x and y). Form: COLUMN.
        facies: Map the classes in this column, such as facies or rock types, given as names or as
            codes. Form: COLUMN.
        at: Give results at the points in this table, in place of cells. Form: FILE.
        model: The variogram, like "0.1 nug + 0.9 sph(2000)" (default: fitted). Form: MODEL.
        outline: Keep only what is inside this boundary. It may be a table of x and y, or a BLN, RMS,
            DXF, GeoJSON, shapefile or GeoPackage file. Form: FILE.
        grid: The cells: the grid's outer lower left corner, a cell's size, and their numbers. Results
            are at the centres. Form: X0,Y0,DX,DY,NX,NY.
        cell: Use square cells of this size, over the outline or else over the data. Form: SIZE.
        like: Use the same cells as this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        normal_score: The same as `transform="normal-score"`.
        floor: The lowest possible value, such as 0 for an isopach. A well with that value is taken to
            be beyond the edge. Form: X.
        ceiling: The highest possible value, such as 100 for Sw. Form: X.
        transform: Krige logarithms or normal scores, and transform the result back. `model` and `mean`
            then refer to them. One of: log, normal-score.
        facies_model: The variogram of the Gaussian fields that `facies` is cut from (default: fitted).
            `model` is then that of the normal scores of `value` within each class. Form: MODEL.
        mean: A known mean (simple kriging). Form: X.
        external: An external drift: a column of the data and of `at`, or a grid file. Form:
            COLUMN|FILE, or a list of them.
        external_grid: The grid that gives each `external` column at the targets. Form: FILE, or a list
            of them.
        error: The standard deviation of each well's own value; blank for 0. Form: COLUMN.
        drift: The degree of a polynomial drift (universal kriging). Form: K.
        block: Give each cell's mean, from N x N points within it. Use 1 for the value at its centre.
            Form: N.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        max_points: Use the nearest N data, or 0 for all (default: all of up to 2,000 data, or else the
            nearest 48). Form: N.
        sectors: Share those points among N equal sectors around each target. Form: N.
        min_points: Leave a cell or a point empty if it has fewer than N data within reach. Form: N.
        radius: Use only the data within this distance. The word range means the model's practical
            range. Form: R.
        secondary: A second variable to use beside `value`, such as a seismic attribute. It may be blank
            in any row. Form: COLUMN, or a list of them.
        secondary_data: A table or a grid with more values of the secondary columns, such as a denser
            survey. Form: FILE, or a list of them.
        secondary_model: A secondary's variogram, to go with `model` (default: all are fitted). With
            several, start with its name. Form: [NAME=]MODEL, or a list of them.
        cross_model: The cross-variogram of two variables, whose sills may be negative. With several,
            start with their names. Form: [A,B=]MODEL, or a list of them.
        elevation: The values are heights. A grid that is written says so, and faults are marked on
            their lower side.
        depths: The values are depths. For marking faults, so is a positive variable named top, base or
            depth.
        duplicates: What to do with several readings at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        title: The title of the listing and the picture. Form: TEXT.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        seed: The seed of the random numbers. Form: S.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        value: The column of values (default: the only numeric column besides x and y). Form: COLUMN.
        at: Give results at the points in this table, in place of cells. Form: FILE.
        step: The spacing of the new nodes, which start at the first datum. Form: DX[,DY].
        method: The method of interpolation. The word all puts them side by side. One of: spline,
            linear, lagrange, hermite, all.
        ends: The spline's end condition. One of: not-a-knot, natural.
        floor: Raise lower values to this after each pass, x first. Form: X.
        derivatives: Add the first, second and mixed derivatives.
        extrapolate: Give values beyond the data too.
        outline: Keep only what is inside this boundary. It may be a table of x and y, or a BLN, RMS,
            DXF, GeoJSON, shapefile or GeoPackage file. Form: FILE.
        grid: The cells: the grid's outer lower left corner, a cell's size, and their numbers. Results
            are at the centres. Form: X0,Y0,DX,DY,NX,NY.
        cell: Use square cells of this size, over the outline or else over the data. Form: SIZE.
        like: Use the same cells as this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        new_x: The x of each new node, where no other targets are given. Form: A,B,....
        new_y: The y of each new node. Form: A,B,....
        zero_fraction: Set this share of a grid's data to zero, and report the error. Form: RANGE.
        title: The listing's title. Form: TEXT.
        decimals: The number of decimals in a grid's listing (default: to suit the data). Form: N.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        seed: The seed of the random numbers. Form: S.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        classes: The number of classes in the histogram. The first and the last are open-ended. Form: N.
        lower: The upper bound of the first class (default the minimum). Form: X.
        width: The width of a class (default: such that the classes span the data). Form: X.
        cumulative: Draw the cumulative frequencies too.
        chi_square: Print the 17 classes of the test against a normal law.
        percentiles: The percentiles to give. The 10th has 10% of the data below it. Form: A,B,....
        decluster_cell: The cell size for the declustered mean (default: the spacing of the sparser
            wells). Form: X.
        brief: Give the summary alone, without the histograms and scattergrams of HIST and CORL.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        method: Use Fang's lattice as it is, or exchange its levels to lower the discrepancy. One of:
            lattice, optimize.
        axis: A variable's levels: START:STOP:STEP, MIN:MAX, log:MIN:MAX or A,B,C; *OTHER scales by an
            axis. Form: NAME=RANGE, or a list of them.
        generator: Use this generator, in place of searching for the best. Form: A,B,....
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        thesis_files: Write the original program's side files into this folder. Form: DIR.
        seed: The seed of the random numbers. Form: S.
        threads: The number of threads to use (default: one for each core). Form: N.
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
    secondary: Any = None,
    secondary_data: Any = None,
    secondary_model: Any = None,
    cross_model: Any = None,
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
        value: The column of values (default: the only numeric column besides x and y). Form: COLUMN.
        lag: The width W of the classes of distance, (kW, (k+1)W] (default: a fifteenth of the cutoff).
            Form: W.
        cutoff: The longest distance (default: a third of the diagonal). Form: D.
        lag_tolerance: Centre the classes on multiples of `lag`, and let them reach this far each way.
            Form: X.
        azimuth: Directions, in degrees clockwise from north. Form: A,B,....
        tolerance: Degrees each side of a direction (default 90 / their number). Form: X.
        bandwidth: The furthest that a pair may lie from a direction's line. Form: X.
        robust: Use Cressie's robust estimator.
        drift: Use the residuals from a polynomial of this degree. Form: K.
        transform: Use logarithms or normal scores, to find a model for krige2d or simulate with the
            same option. One of: log, normal-score.
        map: Make a variogram map, in which x and y are the components of the lag.
        depth: The column of depths, for the variogram of cores down a borehole. Form: COLUMN.
        hole: With `depth`: the borehole of each core, if there are several. Form: COLUMN.
        fit: Fit a nugget and a structure of this family. One of: auto, cub, exp, gau, lin, mat, pow,
            sph.
        fit_method: Fit by the likelihood of the data (the default), or by weighted least squares on the
            classes. One of: reml, wls.
        isotropic: Fit no anisotropy.
        support: The length of the cores: fit the point model, by wls. Form: L.
        model: A model to show beside the variogram, in place of `fit`. Form: MODEL.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        secondary: A second variable to use beside `value`, such as a seismic attribute. It may be blank
            in any row. Form: COLUMN, or a list of them.
        secondary_data: A table or a grid with more values of the secondary columns, such as a denser
            survey. Form: FILE, or a list of them.
        secondary_model: A secondary's variogram, to go with `model` (default: all are fitted). With
            several, start with its name. Form: [NAME=]MODEL, or a list of them.
        cross_model: The cross-variogram of two variables, whose sills may be negative. With several,
            start with their names. Form: [A,B=]MODEL, or a list of them.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        threads: The number of threads to use (default: one for each core). Form: N.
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
        base: The depth of the reservoir's base. Form: X.
        thickness: The thickness, in place of `base`. With no `top`, the default is the column of that
            name. Form: X.
        contact: The depth of the oil-water or gas-water contact (OWC, GWC). Only rock above it counts.
            Form: X.
        zone: The column that names each row's zone. Form: COLUMN.
        ntg: The net-to-gross ratio (default 1). Form: X.
        porosity: The porosity. Without it, the result is a rock volume (GRV). Form: X.
        sw: The water saturation. Without it, the result is a pore volume. Form: X.
        bo: The oil's formation volume factor, which turns the volume into stock-tank oil (STOIIP).
            Form: X.
        unit: The unit of the volumes. One of: m3, MMm3, bbl, MMbbl, acre-ft, MMcf, Bcf.
        realizations: Take the range from N simulated fields, which allow for skew, cut-offs and
            correlation (default 200 with `top`). Form: N.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        outline: Keep only what is inside this boundary. It may be a table of x and y, or a BLN, RMS,
            DXF, GeoJSON, shapefile or GeoPackage file. Form: FILE.
        grid: The cells: the grid's outer lower left corner, a cell's size, and their numbers. Results
            are at the centres. Form: X0,Y0,DX,DY,NX,NY.
        cell: Use square cells of this size, over the outline or else over the data. Form: SIZE.
        like: Use the same cells as this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        thesis: Also list Hernández's error (eq. V-7) and his Monte Carlo estimate, and plot each
            variable.
        cell_sizes: Also find the volume with these cell sizes, as in Hernández's Tables V.1 to V.4.
            Form: A,B,....
        bg: The gas's formation volume factor, as reservoir volume over standard volume, such as 0.005.
            Form: X.
        gas_contact: The depth of the gas-oil contact (GOC). The gas cap above it is reported
            separately. Form: X.
        recovery: The recovery factor, which is the share that will be produced. Form: X.
        top_external: A grid that `top` follows, such as a seismic depth map. Form: FILE.
        base_external: A grid that `base` follows. The top needs a map too. Form: FILE.
        thickness_external: A grid that `thickness` follows, such as a seismic isochore. Form: FILE.
        ntg_external: A grid that `ntg` follows, such as a seismic attribute. Form: FILE.
        porosity_external: A grid that `porosity` follows, such as acoustic impedance. Form: FILE.
        sw_external: A grid that `sw` follows. Form: FILE.
        thickness_cutoff: Count only rock that is at least this thick. A cut-off needs `realizations`.
            Form: X.
        porosity_cutoff: Count only rock with at least this porosity, in the unit of its column. Form:
            X.
        sw_cutoff: Count only rock with at most this water saturation, in the unit of its column. Form:
            X.
        net: Net thickness is A + B x `thickness`. Form: A,B.
        top_model: The variogram of the top, in the unit of its column (default: fitted). Form: MODEL.
        thickness_model: The variogram of the thickness, or of base minus top (default: fitted). Form:
            MODEL.
        ntg_model: The variogram of net-to-gross, in the unit of its column (default: fitted). Form:
            MODEL.
        porosity_model: The variogram of porosity, in the unit of its column (default: fitted). Form:
            MODEL.
        sw_model: The variogram of water saturation, in the unit of its column (default: fitted). Form:
            MODEL.
        block: Cells are blocks of N x N midpoints; 0 for 4, or 2 on over 250,000 cells. Form: N.
        drift: The degree of a polynomial drift (universal kriging). Form: K.
        practical_range: Read ranges as GSLIB does: where 95% of the sill is reached.
        elevation: Surfaces and contacts are heights, not depths.
        depths: Surfaces and contacts are depths, even if a grid file says that they are heights.
        xy_unit: The unit of x and y (default: as their files say, or else m). One of: m, km, ft.
        thickness_unit: The unit of thicknesses and depths (default: as their files say, or else m). One
            of: m, km, ft.
        porosity_unit: The unit of porosity (default: as its heading says, or else percent if it is
            mostly above 1). One of: percent, fraction.
        sw_unit: The unit of water saturation (default: found as for porosity). One of: percent,
            fraction.
        ntg_unit: The unit of net-to-gross (default: found as for porosity). One of: percent, fraction.
        recovery_unit: The unit of the recovery factor (default: found as for porosity). One of:
            percent, fraction.
        max_points: Use the nearest N data, or 0 for all (default: all of up to 2,000 data, or else the
            nearest 48). Form: N.
        sectors: Share those points among N equal sectors around each target. Form: N.
        min_points: Leave a cell or a point empty if it has fewer than N data within reach. Form: N.
        radius: Use only the data within this distance. The word range means the model's practical
            range. Form: R.
        duplicates: What to do with several readings at one site. One of: average, first, error.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        title: The title of the listing and the picture. Form: TEXT.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        seed: The seed of the random numbers. Form: S.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: The number of threads to use (default: one for each core). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """

def waterflood(
    input: Any = None,
    *,
    permeability: float | str | None = 100,
    thickness: float | str | None = None,
    porosity: Any = None,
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
        permeability: The permeability in mD: a constant, a grid file, or realisations from simulate.
            Form: FILE|X.
        thickness: The net thickness in m or ft, as a constant or a grid file. Form: FILE|X.
        porosity: The porosity, as a constant or a grid file. It is a fraction, or percent if it is
            mostly above 1. Form: FILE|X.
        days: How long the flood lasts. Form: X.
        units: The units: metric is m and m3, and field is ft and bbl. One of: metric, field.
        observed: A table of measured water cuts, with the columns days, well and water_cut. Form: FILE.
        outline: Keep only what is inside this boundary. It may be a table of x and y, or a BLN, RMS,
            DXF, GeoJSON, shapefile or GeoPackage file. Form: FILE.
        grid: The cells: the grid's outer lower left corner, a cell's size, and their numbers. Results
            are at the centres. Form: X0,Y0,DX,DY,NX,NY.
        cell: Use square cells of this size, over the outline or else over the data. Form: SIZE.
        like: Use the same cells as this grid file. Form: FILE.
        rotation: Turn `grid` anticlockwise about X0,Y0, or the cells of `cell`. Form: DEGREES.
        faults: Fault traces or polygons, in any format of an outline. The surface breaks at them. Form:
            FILE.
        output: Write a file, in the format of its extension. Form: FILE, or a list of them.
        plot: Draw the result into a .png, .pdf or .svg file. Form: FILE.
        oil_viscosity: The viscosity of the oil in the reservoir. Form: CP.
        water_viscosity: The viscosity of the water in the reservoir. Form: CP.
        swc: The connate water saturation, at which the flood starts. Form: X.
        sor: The residual oil saturation. Form: X.
        corey: Corey's exponents of relative permeability, for oil and for water. Form: NO,NW.
        kro: The relative permeability to oil at `swc`. Form: X.
        krw: The relative permeability to water at `sor`. Form: X.
        bo: The oil's formation volume factor. Form: X.
        price: The price of a stock-tank m3 or bbl of oil. Form: X.
        cost_injection: The cost of injecting a m3 or bbl of water. Form: X.
        cost_oil: The cost of producing a m3 or bbl of oil. Form: X.
        cost_water: The cost of producing a m3 or bbl of water. Form: X.
        discount_rate: The discount rate for each `period`, as a fraction. Form: X.
        period: The period of discounting, in days. Form: DAYS.
        rate: The column of rates, in reservoir volumes a day. A positive rate injects. Form: COLUMN.
        xy_unit: The unit of x and y (default: that of `crs` or of the headings, or else that of
            `units`). One of: m, km, ft.
        porosity_unit: The unit of porosity, if it cannot be told from its heading or its values. One
            of: percent, fraction.
        realization: Flood only this one of the realisations. Form: N.
        data: The table, when `input` is a YAML job. Form: FILE.
        x: The x column, by name or number (default: by its usual names). Form: COLUMN.
        y: The y column. Form: COLUMN.
        crs: The map's coordinate system, such as EPSG:32612. Inputs in another are reprojected. Form:
            CODE.
        data_crs: The coordinate system of inputs that do not state their own. Degrees, such as
            EPSG:4326, are projected. Form: CODE.
        where: Keep only the rows that have this value, such as one horizon. Give a column twice to keep
            either value. Form: COLUMN=VALUE, or a list of them.
        missing: A number or a word that means 'no data'. Form: X|WORD, or a list of them.
        not_missing: A usual null code, such as -999, that is data here. Form: X, or a list of them.
        decimal: The decimal mark, for a table in which it could be either. One of: point, comma.
        delimiter: The character between the fields, for a table in which that is unclear. One of:
            comma, semicolon, tab, bar, blank.
        sheet: The sheet of a workbook, by name or number. Form: NAME.
        layer: The layer to read from a GeoPackage, a drawing, a zip or a grid file that has several.
            Form: NAME, or a list of them.
        encoding: The encoding of text files (default: UTF-8, or else Windows-1252). Form: NAME.
        every: The days between rows of the table (default: a hundredth of `days`). Form: DAYS.
        title: The title of the listing and the picture. Form: TEXT.
        band: The result to write to a grid file: any CSV column, or std (default: the first). Form:
            NAME.
        keyword: The keyword to write in a .grdecl file, such as PORO (default: from the variable's
            name). Form: NAME.
        scheduler: Send the work to a running Dask scheduler. Form: ADDRESS.
        threads: The number of threads to use (default: one for each core). Form: N.
        input_format: What a file given as `input` is, if in doubt: deck, yaml, table.

    Returns:
        A `Result`, with the CSV's columns and the JSON's keys.
    """
