"""Write the synthetic samples: `python make_synthetic.py [FOLDER]`. The same seed gives the same files.

The wells of the Miguel Alemán field were never published. These have only the shape of that study
(Hernández, 1982): 137 wells, 55 with porosity and saturation, about 21 km2, and its printed ranges, means
and deviations. No value is a measurement.
"""

import sys
from pathlib import Path

import numpy as np

from geointerp.formats.decks.kri2d import CARD_SCALES, LAGS, MODEL_POINTS, NET
from geointerp.geometry.outline import Outline
from geointerp.geostat import Grid, experimental_variogram, parse_model
from geointerp.volumes.oil_in_place import DIRECTIONS

SEED, WELLS, LOGGED = 1982, 137, 55
# Sill, range (km), mean and deviation of net thickness (km), porosity and water saturation.
VARIABLES = [(0.0079, 2.4, 0.120, 0.053), (0.0013, 1.8, 0.169, 0.036), (0.0166, 2.4, 0.489, 0.114)]
DOME_WELLS, DOME_FAULTS = 28, [([1.7, 0.7], [2.5, 3.9]), ([3.5, 0.6], [4.6, 3.2])]
FACIES = [("sand", 23, 350), ("silt", 15, 35), ("shale", 7, 1.5)]  # with usual porosity and permeability
# Near which places, in km, the wells of a flood lie; and their rates.
FACIES_FLOOD = {
    (1, 1): 600,
    (2, 1): 600,
    (0.2, 0.2): -300,
    (0.2, 1.8): -300,
    (2.8, 0.2): -300,
    (2.8, 1.8): -300,
}
UTM_CORNER = np.array([670_000, 2_250_000])


def boundary():
    angle = np.linspace(0, 2 * np.pi, 24, endpoint=False)
    radius = 1 + 0.12 * np.cos(3 * angle + 1) + 0.05 * np.sin(5 * angle)
    ring = (3.4 * np.cos(angle) + 2j * np.sin(angle)) * radius * np.exp(-1j * np.radians(15))
    ring = np.column_stack([ring.real, ring.imag])
    return np.round(ring * np.sqrt(21 / Outline.from_rings(ring).area) + [4, 3], 2)


def gaussian_field(random, points, reach):
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    covariance = 1 - parse_model(f"1 sph({reach})").gamma(distance)
    return np.linalg.cholesky(covariance) @ random.standard_normal(len(points))


def wells(random, ring):
    """Sites in km, and a column for each variable in the thesis's units, with NaN where it is not logged."""
    sites, outline = [], Outline.from_rings(ring)
    while len(sites) < WELLS:
        site = np.round(random.random(2) * [8, 6], 2)
        if outline.contains(site[None])[0] and all(np.hypot(*(site - other)) > 0.15 for other in sites):
            sites.append(site)
    points, values = np.array(sites), np.full((WELLS, 3), np.nan)
    logged = np.sort(random.permutation(WELLS)[:LOGGED])
    for column, (_, reach, mean, deviation) in enumerate(VARIABLES):
        rows = logged if column else np.arange(WELLS)
        field = gaussian_field(random, points[rows], reach)
        field = field if column else np.exp(0.4 * field)  # skewed, so that no thickness is negative
        values[rows, column] = mean + deviation * (field - field.mean()) / field.std()
    return points, values


def fields(layout, *values):
    return "".join(
        " " * len(format(0, layout)) if np.isnan(v) else format(v, layout) for v in values
    ).rstrip()


def variogram_cards(points, values):
    found = []
    for column, scale in zip(values.T, CARD_SCALES, strict=True):
        known = ~np.isnan(column)
        settings = {"lag": 0.5, "cutoff": 10, "lag_tolerance": 0.25, "tolerance": 15}
        each = [
            experimental_variogram(points[known], column[known], azimuth=90 - a, **settings)
            for a in DIRECTIONS
        ]
        gamma, pairs = np.nan_to_num([v.gamma for v in each]) * scale, np.array([v.pairs for v in each])
        gamma[:, 0] = 0
        found.append((gamma, pairs, (gamma * pairs).sum(axis=0) / np.maximum(pairs.sum(axis=0), 1)))
    models = [
        parse_model(f"{sill * scale} sph({reach})")
        for (sill, reach, *_), scale in zip(VARIABLES, CARD_SCALES, strict=True)
    ]
    yield from (fields("10.3f", lag / 2, *(mean[lag] for *_, mean in found)) for lag in range(LAGS))
    yield from (
        fields("10.3f", h, *(model.gamma(h) for model in models)) for h in np.linspace(0, 10, MODEL_POINTS)
    )
    yield from (fields("10.3f", *row) for gamma, *_ in found for row in gamma.T)
    yield from (fields("4d", *row[1:]) for _, pairs, _ in found for row in pairs)


def deck(ring, points, values):
    yield "SYNTHETIC FIELD, IN THE SHAPE OF THE MIGUEL ALEMAN STUDY"
    yield "ESPESOR POROSID.SAT.AGUA  1."
    yield "1612      " + fields("10.3f", 0, 0, 0.5, 0.5)
    yield "     " + fields("3d", WELLS, 3, len(ring), 2)
    yield from (fields("10.3f", y, x) for x, y in ring)
    yield from (fields("10.4f", 0, reach, sill) for sill, reach, *_ in VARIABLES)
    yield from variogram_cards(points, values)
    yield "IGRA  1"
    for number, (site, (net, porosity, sw)) in enumerate(zip(points, values, strict=True), 1):
        yield f"SYN-{number:03d}   " + fields(
            "10.2f", *site, (1000 * net - NET[0]) / NET[1], 100 * porosity, 100 * sw
        )


def in_metres(points, name=None):
    return [
        ",".join([*[name] * bool(name), *(f"{v:.0f}" for v in point)])
        for point in 1000 * np.array(points) + UTM_CORNER
    ]


def cores(random):
    """Means over 1 m of a point variable with the model 9 sph(6)."""
    depths = np.arange(0.05, 200, 0.1)
    means = 18 + 3 * gaussian_field(random, depths[:, None], 6).reshape(-1, 10).mean(axis=1)
    return (f"{1500.5 + n},{value:.2f}" for n, value in enumerate(means))


def throws(points):
    """Of the faults of the dome (km): each fades to its tips, and away from its trace."""
    total = np.zeros(len(points))
    for (start, end), throw in zip(DOME_FAULTS, (34, -26), strict=True):
        along = np.subtract(end, start) / 2
        offset = points - np.add(start, end) / 2
        across = offset @ [-along[1], along[0]] / np.hypot(*along)
        profile = np.sqrt(np.maximum(1 - (offset @ along / (along @ along)) ** 2, 0))
        total += throw / 2 * np.sign(across) * profile * np.exp(-np.abs(across) / 1.2)
    return total


def dome(random):
    """A faulted dome with two zones: the rows of a tops file, and a seismic map that is a little off."""
    grid = Grid(0, 0, 0.1, 0.1, 60, 44)
    sites = []
    while len(sites) < DOME_WELLS:
        site = np.round(random.normal([3, 2.2], [1.25, 0.9]), 3)
        if (np.abs(site - [3, 2.2]) < [2.8, 2]).all() and all(np.hypot(*(site - o)) > 0.35 for o in sites):
            sites.append(site)
    points = np.vstack([sites, grid.centres()])

    def smooth(length, where=points):
        waves, phases = random.normal(0, 1 / length, (200, 2)), random.uniform(0, 2 * np.pi, 200)
        return np.cos(where @ waves.T + phases).sum(axis=1) / 10

    x, y = (points - [3, 2.2]).T
    top = (
        2170
        - 150 * np.exp(-((x / 2.3) ** 2) - ((y - 0.15 * x) / 1.5) ** 2)
        + 5 * smooth(0.5)
        + throws(points)
    )
    seismic = (0.96 * top + 75 + 5 * smooth(0.9))[DOME_WELLS:]
    rows, depth = [], top[:DOME_WELLS].round(1)
    for zone, (thickness, ntg, porosity, sw) in {
        "Upper": (22, 0.8, 23, 24),
        "Lower": (30, 0.55, 17, 36),
    }.items():
        height, quality, *own = (smooth(length, points[:DOME_WELLS]) for length in (1.0, 0.7, 0.4, 0.4))
        base = (depth + thickness * np.exp(0.22 * height)).round(1)
        logs = ntg + 0.05 * quality + 0.04 * own[0], porosity + 2.2 * quality, sw - 3 * quality + 2.5 * own[1]
        rows += [
            f"D-{number:02d},{place},{zone}," + "{:.1f},{:.1f},{:.2f},{:.1f},{:.1f}".format(*values)
            for number, (place, *values) in enumerate(
                zip(in_metres(sites), depth, base, *logs, strict=True), 1
            )
        ]
        depth = base
    header = {
        "ncols": 60,
        "nrows": 44,
        "xllcorner": UTM_CORNER[0],
        "yllcorner": UTM_CORNER[1],
        "cellsize": 100,
    }
    lines = [" ".join(f"{value:.1f}" for value in row) for row in grid.fill(seismic)[::-1]]
    return sorted(rows, key=lambda row: row[:4]), [
        *(f"{key} {value}" for key, value in header.items()),
        *lines,
    ]


def impedance(random, ring, points, porosity):
    """Rows of acoustic impedance along seismic lines. It falls as a porosity that honours the wells rises."""
    spots = Grid(0, 0, 0.1, 0.3, 80, 20).centres() + 0.005
    spots, logged = spots[Outline.from_rings(ring).contains(spots)], ~np.isnan(porosity)
    count, sites = logged.sum(), np.vstack([points[logged], spots])
    factor = np.linalg.cholesky(
        1 - parse_model("1 sph(1.8)").gamma(np.linalg.norm(sites[:, None] - sites, axis=2))
    )
    scores = (porosity[logged] - porosity[logged].mean()) / porosity[logged].std()
    normal = np.r_[np.linalg.solve(factor[:count, :count], scores), random.standard_normal(len(spots))]
    unrelated = 0.35 * gaussian_field(random, spots, 3.0) + 0.2 * random.standard_normal(len(spots))
    values = 7500 - 600 * ((factor @ normal)[count:] + unrelated)
    return [f"{place},{value:.0f}" for place, value in zip(in_metres(spots), values, strict=True)]


def facies(random):
    """The files of 120 wells in three facies, on 3 by 2 km; and of a flood between six of those in sand."""
    lattice = Grid(0, 0, 0.25, 0.2, 12, 10).centres()
    points = np.round(lattice + random.uniform(-0.08, 0.08, lattice.shape), 3)
    first, second, texture = (gaussian_field(random, points, reach) for reach in (1.6, 1.2, 0.7))
    kinds = np.where(first < np.quantile(first, 0.45), 0, np.where(second < np.median(second), 1, 2))
    names, porosities, medians = (np.array(each)[kinds] for each in zip(*FACIES, strict=True))
    porosity = porosities + 1.5 * texture
    permeability = medians * np.exp(0.5 * texture + 0.15 * random.standard_normal(len(points)))
    labels, places = [f"F-{number:03d}" for number in range(1, len(points) + 1)], in_metres(points)
    rows = zip(labels, places, names, porosity, permeability, strict=True)
    sand = np.flatnonzero(kinds == 0)
    flood = [(sand[np.hypot(*(points[sand] - near).T).argmin()], rate) for near, rate in FACIES_FLOOD.items()]
    return {
        "facies_wells.csv": [
            "# Synthetic facies: x and y in m; porosity in percent; permeability in mD",
            "well,x,y,facies,porosity,permeability",
            *("{},{},{},{:.1f},{:.3g}".format(*row) for row in rows),
        ],
        "facies_flood.csv": [
            "# A synthetic flood of facies_wells.csv: rates in m3 a day, above zero for an injector",
            "name,x,y,rate",
            *(f"{labels[well]},{places[well]},{rate}" for well, rate in flood),
        ],
    }


def main(folder):
    import shapely

    random, ring = np.random.default_rng(SEED), boundary()
    points, values = wells(random, ring)
    rows = [
        f"SYN-{number:03d},{place}," + ",".join("" if np.isnan(v) else f"{v:.1f}" for v in row)
        for number, (place, row) in enumerate(
            zip(in_metres(points), values * [1000, 100, 100], strict=True), 1
        )
    ]
    halves = {"West": shapely.box(0, 0, 4, 6), "East": shapely.box(4, 0, 8, 6)}
    leases = [
        row
        for name, box in halves.items()
        for row in in_metres(Outline(shapely.Polygon(ring) & box).rings[0], name)
    ]
    faults = in_metres([[2.6, 5.6], [3.0, 3.6], [2.7, 2.2]], "F1") + in_metres([[5.0, 0.4], [5.6, 2.9]], "F2")
    files = {
        "synthetic_field.deck": deck(ring, points, values),
        "wells.csv": [
            "# Synthetic wells: x, y and net thickness in m; porosity and sw in percent",
            "well,x,y,thickness,porosity,sw",
            *rows,
        ],
        "outline.csv": ["# Synthetic outline (m)", "x,y", *in_metres(ring)],
        "leases.csv": ["# Synthetic leases (m)", "lease,x,y", *leases],
        "faults.csv": ["# Synthetic faults (m)", "fault,x,y", *faults],
        "cores.csv": [
            "# Synthetic cores of 1 m: depth in m; porosity in percent",
            "depth,porosity",
            *cores(random),
        ],
    }
    files["impedance.csv"] = [
        "# Synthetic acoustic impedance along seismic lines: x and y in m; impedance in m/s x g/cm3",
        "x,y,impedance",
        *impedance(np.random.default_rng(SEED + 22), ring, points, values[:, 1]),
    ]
    tops, seismic = dome(np.random.default_rng(SEED + 1))
    files |= {
        "tops.csv": [
            "# Synthetic tops of two zones: x, y and depths in m; ntg as a fraction; "
            "porosity and sw in percent",
            "well,x,y,zone,top,base,ntg,porosity,sw",
            *tops,
        ],
        "synthetic_seismic.asc": seismic,
        "tops_faults.csv": [
            "# Synthetic faults of tops.csv (m)",
            "fault,x,y",
            *(row for number, line in enumerate(DOME_FAULTS, 1) for row in in_metres(line, f"F{number}")),
        ],
    }
    files |= facies(np.random.default_rng(SEED + 2))
    for name, lines in files.items():
        (folder / name).write_text("\n".join(lines) + "\n")


if __name__ == "__main__":
    main(Path(sys.argv[1]) if len(sys.argv) > 1 else Path(__file__).parent)
