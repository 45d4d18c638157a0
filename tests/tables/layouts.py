"""Lay a table out as its source prints it, from the runs beside it: `layouts.py FOLDER/NAME.txt`.

The rows, columns and headings are the source's. Every value is ours, so an erratum appears corrected.
"""

import json
import sys
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import dense_deck
import numpy as np

RATES = [
    (1.0, 1.0, 1.0, 1.0),
    (0.5, 1.5, 0.5, 1.5),
    (0.5, 0.5, 1.5, 1.5),
    (0.6, 0.6, 0.6, 2.2),
]  # as in tables.mk
SIDES = {"quarter": "1/4", "half": "1/2", "one": "1"}


@dataclass
class Runs:
    table: Path

    def json(self, part="main"):
        return json.loads(self.table.with_suffix(f".{part}.json").read_text("utf-8"))

    def columns(self, part="main"):
        return {
            name: np.array(column, dtype=str if name == "shape" else float)
            for name, column in self.json(part)["data"].items()
        }

    @property
    def listing(self):
        return self.table.with_suffix(".log").read_text("utf-8")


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


def hernandez(runs):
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


def ofoh_table_6_1(runs):
    capacity, cut, recovery = map(runs.columns, ("capacity", "cut", "recovery"))
    return [
        *of_columns(
            "Table 6.1. Calculation of Reservoir Performance",
            ("Flow cap.|(cum.)", capacity["cum_capacity"], ".2f"),
            ("(fraction|of total)", capacity["cum_capacity_fraction"], ".2f"),
            ("Water cut", cut["water_cut"], ".2f"),
            ("Recovery|(fraction)", recovery["recovery_fraction"], ".3f"),
            ("Recovery|(cum.)", recovery["cum_recovery_fraction"], ".2f"),
        ),
        f"Unit Recovery = {runs.json('capacity')['unit_recovery']:.1f} bbls/acre-ft",
    ]


def ofoh_chapter_6(number, runs):
    """`flood` lists Tables 6.1 to 6.4 in the thesis's columns: take the one that this run is for."""
    table = runs.listing[runs.listing.index(f"Table 6.{number}.") :]
    return table.partition(f"Table 6.{number + 1}.")[0].splitlines()


def as_listed(runs):
    return runs.listing.splitlines()


def pan_example_3_4(runs):
    alike = {}
    for second in range(2, 11):
        alike.setdefault(f"{runs.json(second)['xi']:.9f}", []).append(f"xi(11; 1, {second})")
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
        rows.append([f"{len(next(iter(found['data'].values())))} {label}", *_schedule(found["maximum"])])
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
        ("Error|(%)", 100 * np.abs(simulated / exact - 1), ".1f"),
    )


def pan_figures_6_3_6_4(runs):
    found = runs.columns()
    return of_columns(
        "Figures 6.3 and 6.4: Simulation Results, Repeated Pattern",
        ("b/a", found["b"], "g"),
        *((name, found[name], ".2f") for name in "cd"),
        ("Breakthrough (PV)", found["breakthrough"], ".4f"),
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
            for label, best in zip(labels, runs.json(block)["surfaces"], strict=True)
        ]
        lines += ruled(f"flow rates: {heading}", ["Data Set", "Number|of Points", *PATTERN], rows)
    return lines


def pan_table_6_5(runs):
    found = runs.json()
    best = found["maximum"]
    rows = [
        ["Simulation", 4 * 26 * 26, *["-"] * len(PATTERN)],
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
    listed = runs.listing.partition("The best c")[0]
    return ["The paper prints formulas. These are their values.", "", *listed.splitlines()]


def spalvins_table_4(runs):
    return runs.listing[runs.listing.index("Comparison of the data search") :].splitlines()


LAYOUTS = {
    "clark_appendix_2": clark_appendix_2,
    "hernandez_synthetic_tables_v": hernandez,
    "ofoh_example_3": ofoh_example_3,
    "ofoh_tables_4_1_5_1": ofoh_tables_4_1_5_1,
    "ofoh_tables_4_3_4_4": ofoh_tables_4_3_4_4,
    "ofoh_chapter_5_zeroed": as_listed,
    "ofoh_appendix_c": as_listed,
    "ofoh_table_6_1": ofoh_table_6_1,
    **{f"ofoh_table_6_{number}": partial(ofoh_chapter_6, number) for number in (2, 3, 4)},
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


def main(table):
    lines = LAYOUTS[table.stem](Runs(table))
    table.write_text("\n".join(line.rstrip(" ") for line in lines).rstrip() + "\n", "utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
