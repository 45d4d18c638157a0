"""Lay a table out as its source prints it, from the runs beside it: `layouts.py FOLDER/NAME.txt`.

The rows, columns and headings are the source's. Every value is ours, so an erratum appears corrected.
The one exception is a table that is given as its author worked it, where his errata are marked.
"""

import sys
from functools import partial
from pathlib import Path

import dense_deck
import independent
import numpy as np
import printed_values
from runs import Runs

RATES = [
    (1.0, 1.0, 1.0, 1.0),
    (0.5, 1.5, 0.5, 1.5),
    (0.5, 0.5, 1.5, 1.5),
    (0.6, 0.6, 0.6, 2.2),
]  # as in tables.mk
SIDES = {"quarter": "1/4", "half": "1/2", "one": "1"}
# Hernández's variables, and what takes a variogram of wells.csv (m and percent) to his km and fractions.
VARIABLES = {
    "thickness": ("espesor (Km2)", 1e-6),
    "porosity": ("porosidad (fracción)", 1e-4),
    "sw": ("saturación de hidrocarburos (fracción)", 1e-4),
}


def ruled(title, heads, rows):
    """A heading may have several lines, parted by |. Words go to the left, and numbers to the right."""
    rows = [[str(cell) for cell in row] for row in rows]
    parts = [head.split("|") for head in heads]
    depth = max(map(len, parts))
    header = list(zip(*([""] * (depth - len(part)) + part for part in parts), strict=True))
    widths = [max(map(len, column)) for column in zip(*header, *rows, strict=True)]
    has_labels = any(letter.isalpha() for row in rows for letter in row[0])

    def line(row):
        cells = [cell.rjust(width) for cell, width in zip(row, widths, strict=True)]
        if has_labels:
            cells[0] = row[0].ljust(widths[0])
        return "  ".join(cells)

    rule = "-" * len(line(header[0]))
    return [*title.split("\n"), rule, *map(line, header), rule, *map(line, rows), rule, ""]


def shown(value, form):
    if isinstance(value, str):
        return value
    return "" if np.isnan(value) else format(value, f"z{form}")


def of_columns(title, *columns):
    """Each column is its heading, its values and their format."""
    cells = [[shown(value, form) for value in values] for _, values, form in columns]
    return ruled(title, [head for head, _, _ in columns], zip(*cells, strict=True))


def clark_appendix_2(runs):
    return runs.listing.rpartition("\f")[0].split("\n")


def _moments(values):
    """m, σ, σ/m and #."""
    known = values[~np.isnan(values)]
    return [f"{known.mean():.3f}", f"{known.std():.3f}", f"{known.std() / known.mean():.3f}", len(known)]


def from_east(azimuth):
    """Hernández's name for a direction: degrees anticlockwise from east, from -45 to 135."""
    return (135 - azimuth) % 180 - 45


def by_lag(found, scale):
    """A run of `vario` as Hernández sets it out: gamma and the pairs (lags, directions), zero where none."""
    gamma, pairs = np.zeros((2, independent.LAGS, len(independent.AZIMUTHS)))
    for direction, azimuth in enumerate(independent.AZIMUTHS):
        rows = found["azimuth"] == azimuth
        lags = np.ceil(found["distance"][rows] / independent.LAG - 0.5).astype(int)
        gamma[lags, direction], pairs[lags, direction] = scale * found["gamma"][rows], found["pairs"][rows]
    return gamma, pairs


def hernandez_iv(runs):
    lines = ["Synthetic wells: the layout of Tables IV.1 to IV.3, not their values.", ""]
    for number, (name, (label, scale)) in enumerate(VARIABLES.items(), 1):
        columns = [("DISTANCIA|(KM)", np.arange(independent.LAGS) * independent.LAG / 1000, ".2f")]
        each = (table.T for table in by_lag(runs.columns(name), scale))
        for azimuth, gamma, pairs in zip(independent.AZIMUTHS, *each, strict=True):
            columns += [(f"{from_east(azimuth)} GRADOS", gamma, ".5f"), ("NP", pairs, ".0f")]
        lines += of_columns(f"TABLA IV.{number} Semivariogramas experimentales: {label}", *columns)
    return [*lines, "NP is the number of pairs of wells. Directions are anticlockwise from east."]


def hernandez_monte_carlo(runs):
    kriged, drawn = runs.json("half")["volume"], runs.json("draws")["monte_carlo"]
    area = np.count_nonzero(~np.isnan(runs.get("half", "estimate"))) * dense_deck.SIDES["half"] ** 2
    scale = area / (runs.get("draws", "area") / 1e6)  # `volume` takes the outline's area, and he the cells'
    methods = {
        "Kriging, with the error of eq. V-7": (kriged["total"], kriged["thesis_error"]),
        "Kriging, with the error of the total": (kriged["total"], kriged["std"]),
        "Monte Carlo from the wells' values": (scale * drawn["total"], scale * drawn["std"]),
    }
    rows = [[name, f"{total:.2f}", f"{error:.3f}"] for name, (total, error) in methods.items()]
    title = f"Chapter V: kriging and Monte Carlo over {area:.2f} km2, in cells of 1/2 km (synthetic wells)"
    return [
        *ruled(title, ["Method", "Volume|(10^6 bls)", "Error|(10^6 bls)"], rows),
        "For his own wells, Hernández gives an error of 0.397 by eq. V-7, and 1386.48 with an error of",
        "607.10 by Monte Carlo. Monte Carlo gives the whole field one well's value of each variable.",
    ]


def hernandez_v(runs):
    maps = {side: runs.columns(part) for part, side in SIDES.items()}
    errors = {
        side: [np.sqrt(found[f"{name}_variance"]) for name in dense_deck.NAMES]
        for side, found in maps.items()
    }
    thickness, porosity, sw = dense_deck.cards()[3].T
    sets = [("ORIGINALES", [thickness, porosity, 1 - sw])]
    for side, found in maps.items():
        sets.append((f"KRIG({side})", [found["thickness"], found["porosity"], 1 - found["sw"]]))
        sets.append(("ERROR/celda", errors[side]))
    groups = ["Espesor|(km)", "Porosidad|(fracción)", "Sat. Hidr.|(frac.)"]

    def global_error(cells):  # eq. V-7
        count = np.count_nonzero(~np.isnan(cells))
        return f"{np.sqrt(np.nansum(cells**2)) / count:.4f} ({count})"

    def by_side(pick):
        return [cell for found in maps.values() for cell in np.delete(_moments(pick(found)), 1)]

    totals = [runs.json(part)["volume"] for part in SIDES]
    areas = [
        np.count_nonzero(~np.isnan(maps[SIDES[part]]["estimate"])) * km**2
        for part, km in dense_deck.SIDES.items()
    ]
    return [
        "Synthetic wells: the layout of Tables V.1 to V.4, not their values.",
        "",
        *ruled(
            "TABLA V.1 Estadísticas principales",
            ["DATOS", *(head for group in groups for head in (f"{group}|m", "σ", "σ/m", "#"))],
            [[label, *(cell for each in variables for cell in _moments(each))] for label, variables in sets],
        ),
        *ruled(
            "TABLA V.2 Error global en el yacimiento",
            ["Error Global", "Espesor (Km)", "Porosidad (fracción)", "Sat. Hidrocarburos (fracción)"],
            [[f"{side} Km.", *map(global_error, errors[side])] for side in maps],
        ),
        *ruled(
            "TABLA V.3 Estadísticas principales del volumen original por celda",
            ["Tamaño de celda (Km)|", *(head for side in maps for head in (f"{side}|m", "σ/m", "#"))],
            [
                ["Vol. de hidrocarburos (10^6 bls)/celda", *by_side(lambda found: found["estimate"])],
                ["Error (10^6 bls)/celda", *by_side(lambda found: np.sqrt(found["variance"]))],
            ],
        ),
        *ruled(
            "TABLA V.4 Estadísticas del volumen original de hidrocarburos",
            ["Tamaño de celda (Km por lado)", *maps],
            [
                ["Vol. de Hidrocarburos (10^6 bls)", *(f"{each['total']:.2f}" for each in totals)],
                ["Area evaluada (Km2)", *(f"{area:.2f}" for area in areas)],
                ["Error Global Total (10^6 bls)", *(f"{each['thesis_error']:.3f}" for each in totals)],
                [
                    "Coef. de Desviación (%)",
                    *(f"{100 * each['thesis_error'] / each['total']:.3f}" for each in totals),
                ],
            ],
        ),
        "That error is eq. V-7, a mean cell's. The total's is "
        + ", ".join(f"{each['std']:.1f}" for each in totals)
        + ".",
    ]


def ofoh_example_3(runs):
    found = runs.columns()
    title = "Chapter III: the weighted average between 500 at (4, 0) and 300 at (-2, 0)"
    return of_columns(
        title, ("x", found["x"], "g"), ("y", found["y"], "g"), ("f(P)", found["estimate"], ".3f")
    )


def ofoh_tables_4_1_5_1(runs):
    found = runs.columns()
    given = np.isin(found["x"], [2, 6, 9, 12, 16])
    compared = given | np.isin(found["x"], [7, 8, 10])
    return [
        *of_columns(
            "Table 4.1. Sample Data, and the second derivatives of eq. 4(21)",
            ("j", np.arange(1.0, 6), "g"),
            ("xj", found["x"][given], "g"),
            ("yj", found["value"][given], "g"),
            ("Mj", found["dxx"][given], ".4f"),
        ),
        *ruled(
            "Table 5.1. Lagrange interpolation versus the method of this study",
            ["x", "Lagrange", "This study", "Linear"],
            [
                [
                    f"{found['x'][row]:g}{'*' if given[row] else ' '}",
                    *(f"{found[name][row]:.2f}" for name in ("lagrange", "value", "linear")),
                ]
                for row in np.flatnonzero(compared)
            ],
        ),
        "*Supplied data points.",
    ]


def ofoh_tables_4_3_4_4(runs):
    found = runs.columns()
    nodes = range(4)

    def at(name, x, y):
        return shown(found[name][(found["x"] == x) & (found["y"] == y)].item(), ".3f")

    return [
        *ruled(
            "Table 4.3: Solution values--interpolation of x first",
            ["yj", "M1", "M2", "M3", "M4", "gx(1.5)"],
            [[y, *(at("dxx", x, y) for x in nodes), at("value", 1.5, y)] for y in nodes],
        ),
        f"Then along y: M2 = {at('dyy', 1.5, 1)}, M3 = {at('dyy', 1.5, 2)}, f(x,y) = {at('value', 1.5, 1.5)}",
        "",
        *ruled(
            "Table 4.4: Solution values--interpolating y first, then x",
            ["j", "xj", "M1", "M2", "M3", "M4", "gy(1.5)"],
            [[x + 1, x, *(at("dyy", x, y) for y in nodes), at("value", x, 1.5)] for x in nodes],
        ),
        f"Then along x: M2 = {at('dxx', 1, 1.5)}, M3 = {at('dxx', 2, 1.5)}, f(y,x) = {at('value', 1.5, 1.5)}",
    ]


def ofoh_zeroed(runs):
    found = runs.columns()
    return of_columns(
        "Chapter V: the error of the waveform's surface when data are set to zero (our own draws)",
        ("Set to zero|(%)", 100 * found["fraction"], ".0f"),
        ("Set to zero|(data)", found["zeroed"], ".0f"),
        ("RMS|error", found["rms_error"], ".3f"),
        ("Largest|error", found["largest_error"], ".3f"),
        ("Relative|error", found["relative_error"], ".4f"),
    )


def twice(runs, title, rows, *columns, total=None):
    """A table of Ofoh's chapter VI as he worked it, and then corrected throughout.

    Each column is its heading, the part that works it from his printed figures, its name and its format.
    `total` is the name of a sum that stands under the last column.
    """
    errata = {
        (cell.name, cell.picked["row"]): cell.text
        for cell in printed_values.of_table(runs.table)
        if cell.right
    }

    def table(subtitle, is_his):
        def cell(part, name, form, row):
            if is_his and (name, row) in errata:
                return errata[name, row] + "*"
            values = runs.get(part if is_his else "corrected", name)
            return shown(values[row] if np.ndim(values) else values, form) + " " * is_his

        cells = [[cell(*column[1:], row) for column in columns] for row in rows]
        if total:
            cells.append([*[""] * (len(columns) - 1), cell("corrected", total, columns[-1][3], rows[0])])
        return ruled(f"{title}\n{subtitle}", [column[0] for column in columns], cells)

    return [
        *table("As Ofoh worked it, from his own printed figures", True)[:-1],
        "* An erratum, shown as he printed it. The other values are computed.",
        "",
        *table("Corrected throughout: his equations, with nothing rounded or miscopied on the way", False),
    ]


CONTOURS = range(1, 11)  # the rows of a flood that belong to a contour


def ofoh_table_6_1(runs):
    return [
        *twice(
            runs,
            "Table 6.1. Calculation of Reservoir Performance",
            range(12),
            ("Flow cap.|(cum.)", "corrected", "cum_capacity", ".2f"),
            ("(fraction|of total)", "corrected", "cum_capacity_fraction", ".2f"),
            ("Water cut", "cut", "water_cut", ".2f"),
            ("Recovery|(fraction)", "recovery", "recovery_fraction", ".3f"),
            ("Recovery|(cum.)", "recovery", "cum_recovery_fraction", ".2f"),
        ),
        f"Unit Recovery = {runs.get('corrected', 'unit_recovery'):.1f} bbls/acre-ft",
        "Both tables use his eq. 6.4, which lost a divisor. `flood --water-cut stiles` uses his eq. 6.3.",
    ]


def ofoh_table_6_2(runs):
    return twice(
        runs,
        "Table 6.2. Determination of Reservoir Productive Volume",
        CONTOURS[::-1],
        ("Prod. Cap.|(md-ft)", "corrected", "capacity", "g"),
        ("Planimeter|units", "corrected", "planimeter", ".0f"),
        ("Planimeter|area (in2)", "corrected", "square_inches", ".2f"),
        ("Area|(acres)", "corrected", "area", ".1f"),
        ("Contour|Interval", "corrected", "interval", "g"),
        ("dV|(acre md-ft)", "corrected", "volume", ".1f"),
        total="total_volume",
    )


def ofoh_table_6_3(runs):
    return twice(
        runs,
        "Table 6.3. Calculation of Reservoir Volume",
        CONTOURS,
        ("Flow Cap.|(md-ft)", "corrected", "capacity", "g"),
        ("Cum. Capacity|(fraction)", "corrected", "cum_capacity_fraction", ".2f"),
        ("Area|(acres)", "corrected", "area", ".1f"),
        ("Vol|(acre md-ft)", "volumes", "volume", ".1f"),
        ("Vol (fraction|of total)", "volumes", "volume_fraction", ".3f"),
        ("Cum vol|(fraction)", "volumes", "cum_volume_fraction", ".3f"),
    )


def ofoh_table_6_4(runs):
    return twice(
        runs,
        "Table 6.4. Water Injection Plan",
        CONTOURS,
        ("Cum. capacity|(fraction)", "corrected", "cum_capacity_fraction", ".2f"),
        ("Water cut", "cut", "water_cut", ".2f"),
        ("Floodable volume|(fraction)", "injection", "cum_volume_fraction", ".3f"),
        ("Water|injection", "injection", "injection", ".3f"),
        ("Cum. water inj.|(fraction)", "injection", "cum_injection_fraction", ".4f"),
    )


def as_listed(runs):
    return runs.listing.splitlines()


def pan_example_3_4(runs):
    alike = {}
    for second in range(2, 11):
        alike.setdefault(f"{runs.json(str(second))['xi']:.9f}", []).append(f"xi(11; 1, {second})")
    lines = [" = ".join([*names, xi]).rjust(41) for xi, names in alike.items()]
    best = runs.json("best")["generator"][1]
    return ["Section 3.4, Example 1: s = 2, q = 11", "", *lines, "", f"P(k) = (k, {best}k) (mod 11)"]


def pan_schedule(title, runs):
    found = runs.columns()
    return of_columns(
        f"{title}\nti2 = {found['ti2'][0]:g} months, dt = {found['deve'][0]:g} months",
        *((name, found[name], "g") for name in ("time", "nw1", "nw2", "rig1", "rig2")),
        # The thesis rounds an exact tie up, wherever binary puts it.
        *((name, found[name] * (1 + 1e-13), ".3E") for name in ("q1", "q2", "qt", "income", "cost")),
    )


SCHEDULE = ["ti2|(months)", "dt|(months)", "NPV|(million US$)"]
PATTERN = [
    "pattern|shape|b/a",
    "injector|c",
    "location|d",
    "optimal|inj. time|t_opt",
    "objective|function|NPV",
]


def _schedule(best):
    return [*(f"{month:g}" for month in best["position"]), f"{best['value']:.0f}"]


def _pattern(b, c, d, time, npv):
    return [f"{b:g}", shown(c, ".2f"), shown(d, ".2f"), f"{time:.3f}", f"{npv:.3f}"]


def pan_table_5_4(runs):
    lsq = runs.json("lsq")
    sampled = runs.listing.partition("Original Data")[2].split()[1]
    rows = [[f"{sampled} Sample Simulation Data", *_schedule(lsq["sample_maximum"])]]
    for part, label in (
        ("lsq", "Least Squares realizations"),
        ("kriging", "Kriging realizations"),
        ("reference", "Reference Simulation Data"),
    ):
        found = runs.json(part)
        rows.append([f"{runs.get(part, 'rows')} {label}", *_schedule(found["maximum"])])
    return ruled("Table 5.4: Optimal Solutions for Different Data Set", ["Data Set", *SCHEDULE], rows)


def pan_table_5_5(runs):
    found = runs.json()
    rows = [
        ["Simulation", found["exhaustive"]["simulations"], *_schedule(found["exhaustive"])],
        ["Simulation + Interpolation", found["simulations"], *_schedule(found["maximum"])],
    ]
    heads = ["Method", "Number of|Simulations", *SCHEDULE]
    return ruled("Table 5.5: Comparison of Two Optimization Approaches", heads, rows)


def pan_table_6_1(runs):
    exact, simulated = (runs.columns(part)["breakthrough"] for part in ("analytical", "simulated"))
    return of_columns(
        "Table 6.1: Breakthrough Time of Repeated Pattern in Homogeneous Reservoir",
        ("Pattern Shape|b/a", runs.columns("analytical")["b"], "g"),
        ("Analytical Solutions|(PV)", exact, ".5f"),
        ("Simulation Results|(PV)", simulated, ".4f"),
        ("Error|(%)", runs.get("simulated", "error_percent"), ".1f"),
    )


def pan_figures_6_3_6_4(runs):
    found = {name: column[[0, 2]] for name, column in runs.columns().items()}  # two of the deck's three
    return of_columns(
        "Figures 6.3 and 6.4: Simulation Results, Repeated Pattern",
        ("b/a", found["b"], "g"),
        *((name, found[name], ".2f") for name in "cd"),
        ("Breakthrough (PV)", [found["breakthrough"][0], np.nan], ".4f"),  # he gives only the first
        ("t_opt (PV)", found["t_opt"], ".4f"),
        ("NPV", found["npv_opt"], ".4f"),
    )


def pan_patterns(title, injected, runs):
    labels = ["Sample Simulation Data set", "Least Squares Realizations", "Kriging Realizations"]
    lines = [title, ""]
    for block, rates in enumerate(RATES, 1):
        heading = ", ".join(f"q{well} = {rate}" for well, rate in enumerate((-injected, *rates), 1))
        rows = [
            [label, best["count"], *_pattern(*best["position"], best["value"])]
            for label, best in zip(labels, runs.json(str(block))["surfaces"], strict=True)
        ]
        lines += ruled(f"flow rates: {heading}", ["Data Set", "Number|of Points", *PATTERN], rows)
    return lines


def pan_table_6_5(runs):
    found = runs.json()
    best = found["maximum"]
    rows = [
        ["Simulation", f"{runs.get('main', 'patterns'):.0f}", *["-"] * len(PATTERN)],
        [
            "Simulation+Interpolation",
            found["simulations"],
            *_pattern(*best["position"], best["t_opt"], best["value"]),
        ],
    ]
    return [
        *ruled(
            "Table 6.5: Comparison of Two Optimization Approaches",
            ["Method", "Number of|Simulations", *PATTERN],
            rows,
        ),
        "The first row is not run: its printed optimum, (0, 0), is not among its 26 x 26 positions.",
    ]


def spalvins_tables_1_to_3(runs):
    found = runs.columns()
    tables = {
        "TABLE 1. Areas of Li regions": "L0 L1 L2 L3 L4 Ls",
        "TABLE 2. Lengths of characteristic line segments": "seg_l0 seg_l1 seg_l2 seg_l3 Ps",
        "TABLE 3. Perimeters": "p0 p1 p2 p3 p4",
        "TABLE 3. Criterion q, and Q of eq. 9": "q0 q1 q2 q3 q4 q_s Q",
    }
    lines = ["The paper prints formulas. These are their values.", ""]
    for title, names in tables.items():
        numbers = [(name.removeprefix("seg_"), found[name], ".5f") for name in names.split()]
        lines += of_columns(title, ("shape", found["shape"], "s"), ("c", found["c"], ".2f"), *numbers)
    return lines


def spalvins_table_4(runs):
    found = runs.columns()
    sized_at = {"square": 0, "circle": 0, "lh": 0.043}  # the c at which the paper gives the sizes

    def sizes(name):
        return [
            found[name][(found["shape"] == shape) & (found["c"] == c)][0] for shape, c in sized_at.items()
        ]

    def at_recommended(name):
        return [runs.get("main", f"comparison.{shape}.{name}") for shape in sized_at]

    rows = [
        ("Smoothness of data search (largest jump in nodes)", at_recommended("largest_jump"), ".0f"),
        *((f"Relative size of {name} (at c = 0, 0 and 0.043)", sizes(name), ".3f") for name in ("L3", "L4")),
        *((f"Form of L{i} (q{i}, which is 1 for a circle)", at_recommended(f"q{i}"), ".3f") for i in (3, 4)),
        ("Recommended value of c", at_recommended("c"), ".3f"),
    ]
    return ruled(
        "TABLE 4. Comparison of the data search methods",
        ["Parameter", "Square", "Circle", "Lh form"],
        [[label, *(shown(value, form) for value in values)] for label, values, form in rows],
    )


LAYOUTS = {
    "clark_appendix_2": clark_appendix_2,
    "hernandez_synthetic_tables_iv": hernandez_iv,
    "hernandez_synthetic_tables_v": hernandez_v,
    "hernandez_synthetic_monte_carlo": hernandez_monte_carlo,
    "ofoh_example_3": ofoh_example_3,
    "ofoh_tables_4_1_5_1": ofoh_tables_4_1_5_1,
    "ofoh_tables_4_3_4_4": ofoh_tables_4_3_4_4,
    "ofoh_chapter_5_zeroed": ofoh_zeroed,
    "ofoh_appendix_c": as_listed,
    "ofoh_table_6_1": ofoh_table_6_1,
    "ofoh_table_6_2": ofoh_table_6_2,
    "ofoh_table_6_3": ofoh_table_6_3,
    "ofoh_table_6_4": ofoh_table_6_4,
    "pan_example_3_4": pan_example_3_4,
    "pan_table_5_2": partial(pan_schedule, "Table 5.2: The Optimal Drilling and Production Schedules"),
    "pan_table_5_3": partial(pan_schedule, "Table 5.3: The Drilling and Production Schedules for One Case"),
    "pan_table_5_4": pan_table_5_4,
    "pan_table_5_5": pan_table_5_5,
    "pan_table_6_1": pan_table_6_1,
    "pan_figures_6_3_6_4": pan_figures_6_3_6_4,
    "pan_table_6_3": partial(pan_patterns, "Table 6.3: Optimal Solutions of Isolated Pattern", 4.0),
    "pan_table_6_4": partial(pan_patterns, "Table 6.4: Optimal Solutions of Repeated Pattern", 1.0),
    "pan_table_6_5": pan_table_6_5,
    "spalvins_tables_1_to_3": spalvins_tables_1_to_3,
    "spalvins_table_4": spalvins_table_4,
}


def text(runs):
    return "\n".join(line.rstrip(" ") for line in LAYOUTS[runs.table](runs)).rstrip() + "\n"


def main(table):
    table.write_text(text(Runs.read(table.parent, table.stem)), "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
