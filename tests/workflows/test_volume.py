"""Structure, contacts, zones and distributions, against closed forms."""

import json

import numpy as np
import pytest
from option_walk import walk
from scipy import stats
from support import wells, write_table
from synthetic_fields import smooth_field

import geointerp
from geointerp import Grid, Raster

GRID = Grid(0, 0, 50, 50, 20, 20)
BOX = f"--grid {GRID}"
CASES = ("p90", "p50", "p10")


def write_grid(name, function, grid=GRID):
    geointerp.convert(Raster(grid, grid.fill(function(*grid.centres().T)))).save(name)


def write_rows(folder, header, rows):
    (folder / "t.csv").write_text(header + "\n" + "".join(",".join(map(str, row)) + "\n" for row in rows))


def dome(x, y):
    """A paraboloid: the rock within h of its crest is 2500 pi h^2 / 2."""
    return 2000 + ((x - 500) ** 2 + (y - 500) ** 2) / 2500


def cap(height):
    return 1250 * np.pi * np.maximum(height, 0) ** 2


@pytest.mark.parametrize("grid", [Grid(0, 0, 20, 20, 50, 50), Grid(300, -200, 20, 25, 55, 44, rotation=35)])
@pytest.mark.parametrize(
    ("flags", "expected"),
    [
        ("--contact 2060", cap(60)),
        ("--contact 2060 --thickness 25", cap(60) - cap(35)),
        ("--contact 2060 --base 2040.0 --ntg 0.5", cap(40) / 2),
        (
            "--contact 2060 --gas-contact 2020 --porosity 20% --sw 0.25 --bo 1.5 --recovery 0.4",
            (cap(60) - cap(20)) * 0.04,
        ),
        ("--contact 2060 --porosity 0.2 --bg 0.004 --unit Bcf", cap(60) * 50 / 0.3048**3 / 1e9),
    ],
)
def test_the_rock_of_a_dome(cli, grid, flags, expected):
    write_grid("top.gri", dome, grid)
    run = cli(f"volume --top top.gri {flags} --format json")
    assert run.json["total"] == pytest.approx(expected, rel=0.005)
    assert "warning" not in run.err


def test_a_gas_cap_is_reported_apart(cli):
    write_grid("top.asc", dome, Grid(0, 0, 10, 10, 100, 100))
    found = cli.json(
        "volume --top top.asc --contact 2060 --gas-contact 2020 --porosity 0.2 --bg 0.005 --bo 2"
    )
    assert found["gas_cap"]["total"] == pytest.approx(cap(20) * 0.2 / 0.005, rel=0.005)
    assert (
        found["rock_volume"]
        == pytest.approx(found["total"] * 10)
        == pytest.approx(cap(60) - cap(20), rel=0.005)
    )


def test_a_cell_that_the_contact_cuts_counts_by_its_part_above(cli):
    write_grid("top.asc", lambda x, y: 1000 + x / 10, Grid(-100, -100, 100, 100, 12, 12))
    found = cli.json("volume --top top.asc --contact 1023 --grid 0,0,500,500,2,2")
    assert found["total"] == pytest.approx(23 * 230 / 2 * 1000, rel=0.005)


def test_heights_give_what_depths_give_and_a_mix_up_is_refused(cli):
    write_grid("z.asc", lambda x, y: -dome(x, y))
    write_grid("base.asc", lambda x, y: -dome(x, y) - 25)
    line = "volume --top z.asc --base base.asc --contact -2060"
    assert cli.json(f"{line} --elevation")["total"] == pytest.approx(cap(60) - cap(35), rel=0.01)
    cli.refuses(line, "--elevation")


def test_a_closure_that_runs_off_the_map_is_warned_of(cli):
    write_grid("top.asc", dome)
    assert "the closure runs off the map" in cli("volume --top top.asc --contact 2120").err
    assert "no rock is above" in cli("volume --top top.asc --contact 1990").err


@pytest.mark.parametrize(
    ("text", "law"),
    [
        ("normal(0.2, 0.02)", stats.norm(0.2, 0.02)),
        ("uniform(0.1,0.3)", stats.uniform(0.1, 0.2)),
        ("triangular(0.1, 0.15, 0.3)", stats.triang(0.25, 0.1, 0.2)),
        ("lognormal(0.1, 0.25)", stats.lognorm(np.log(2.5) / 2 / stats.norm.ppf(0.9), scale=0.025**0.5)),
    ],
)
@pytest.mark.parametrize("flags", ["--thickness 1.0 --porosity", "--thickness"])
def test_a_distribution_gives_its_own_percentiles(cli, text, law, flags):
    found = cli.json(f"volume {BOX} {flags} '{text}'")
    assert [found[key] / 1e6 for key in (*CASES, "total")] == pytest.approx(
        [*law.ppf([0.1, 0.5, 0.9]), law.mean()], rel=2e-3
    )
    assert found["std"] / 1e6 == pytest.approx(law.std(), rel=0.01)


def test_a_product_of_log_normals_and_what_drives_it(cli):
    found = cli.json(
        f"volume {BOX} --thickness 10.0 --porosity 'lognormal(0.18, 0.22)' --bo 'lognormal(1, 1.5)'"
    )
    spread = np.exp(np.hypot(np.log(22 / 18), np.log(1.5)) / 2)
    median = 1e7 * np.sqrt(0.18 * 0.22 / 1.5)
    assert [found[key] for key in CASES] == pytest.approx(
        [median / spread, median, median * spread], rel=0.005
    )
    assert [each["name"] for each in found["sensitivity"]] == ["bo", "porosity"]


def test_a_doubtful_contact(cli):
    write_grid("top.asc", dome, Grid(0, 0, 20, 20, 50, 50))
    found = cli.json("volume --top top.asc --contact 'uniform(2040, 2080)'")
    assert [found[key] for key in CASES] == pytest.approx(cap(np.array([44, 60, 76])), rel=0.005)


def test_variables_on_other_lattices(cli):
    write_grid("h.asc", lambda x, y: 10 + x / 100, Grid(-40, -40, 8, 8, 135, 135))
    write_grid("phi.gri", lambda x, y: 0.1 + y / 5000, Grid(500, -700, 70, 70, 25, 25, rotation=45))
    assert cli.json(f"volume --thickness h.asc --porosity phi.gri {BOX}")["total"] == pytest.approx(
        15e6 * 0.2, rel=1e-4
    )
    assert cli.json("volume h.asc")["total"] == pytest.approx(15 * 1080**2)


@pytest.mark.parametrize("form", ["top and base", "tops alone", "top and thickness", "with a gap"])
def test_zones_stack_in_the_order_of_their_depths(cli, folder, form):
    write_grid("seismic.asc", lambda x, y: 0.9 * dome(x, y), Grid(0, 0, 10, 10, 100, 100))
    points, gap = np.round(wells(15, size=980.0)[0], -1) + 5, 5 * (form == "with a gap")
    picks = {"Lower": (10 + gap, 20), "Upper": (0, 10), **({"Base": (30, 0)} if form == "tops alone" else {})}
    rows = [
        (f"W{n}", x, y, zone, dome(x, y) + depth, dome(x, y) + depth + h, h)
        for n, (x, y) in enumerate(points)
        for zone, (depth, h) in picks.items()
    ]
    write_rows(folder, "well,x,y,zone,top,base,h", rows)
    write_table(
        "halves.csv",
        "lease,x,y",
        [1] * 4 + [2] * 4,
        [0, 500, 500, 0, 500, 1e3, 1e3, 500],
        [0, 0, 1e3, 1e3] * 2,
    )
    below = {"tops alone": "", "top and thickness": "--thickness h"}.get(form, "--base base")
    found = cli.json(
        f"volume t.csv --zone zone --top top {below} --top-external seismic.asc --top-model '1e-4 exp(300)' "
        "--contact 2060 --outline halves.csv --cell 25 --realizations 8"
    )
    upper, lower = found["zones"]
    assert (upper["name"], lower["name"]) == ("Upper", "Lower")
    assert [upper["total"], lower["total"]] == pytest.approx(
        [cap(60) - cap(50), cap(50 - gap) - cap(30 - gap)], rel=0.01
    )
    assert found["total"] == pytest.approx(upper["total"] + lower["total"])
    assert [lease["total"] for lease in lower["leases"]] == pytest.approx([lower["total"] / 2] * 2, rel=0.01)


def test_a_deviated_well_is_followed_by_its_name(cli, folder):
    rows = [
        (f"W{n}", x + 30 * k, y, zone, 2000 + 12 * k)
        for n, (x, y) in enumerate(wells(6)[0])
        for k, zone in enumerate("AB")
    ]
    write_rows(folder, "well,x,y,zone,top", rows)
    assert cli.json(f"volume t.csv --zone zone --top top {BOX}")["total"] == pytest.approx(12e6)


def test_zones_without_a_top_add_their_errors(cli, folder):
    points, values = wells(20)
    write_rows(
        folder,
        "x,y,zone,h",
        [(*p, zone, v * k) for p, v in zip(points, values, strict=True) for k, zone in ((1, "A"), (2, "B"))],
    )
    line = f"volume t.csv --thickness h --thickness-model '9 exp(300)' {BOX}"
    both, one = cli.json(f"{line} --zone zone"), cli.json(f"{line} --where zone=A")
    assert [both["total"], both["std"]] == pytest.approx([3 * one["total"], 2**0.5 * one["std"]])
    assert [both["zones"][0][key] for key in CASES] == pytest.approx([one[key] for key in CASES])


def test_a_base_above_its_top_is_refused_by_line(cli, folder):
    write_rows(folder, "well,x,y,top,base", [("A", 0, 0, 10, 20), ("B", 9, 0, 12, 11), ("C", 0, 9, 10, 21)])
    cli.refuses("volume t.csv --top top --base base", "line 3 (B)", "correct the pick")


def test_fault_polygons_hold_no_rock(cli):
    write_table("gap.csv", "x,y", [450, 500, 500, 450, 450], [100, 100, 900, 900, 100])
    assert cli.json(f"volume --thickness 2.0 {BOX} --faults gap.csv")["total"] == pytest.approx(
        2 * (1e6 - 50 * 800)
    )


def test_dry_wells_do_not_inflate_a_simulated_volume(cli):
    points, random = Grid(0, 0, 200, 250, 5, 4).centres(), np.random.default_rng(1)
    thickness = random.permutation([0] * 14 + [8, 9, 10, 11, 12, 14])
    write_table("d.csv", "x,y,h", points, thickness)
    found = cli.json(f"volume d.csv {BOX} --block 1 --realizations 400")
    assert found["total"] == pytest.approx(3.2e6, abs=found["std"] / 3)
    assert found["p90"] < found["p50"] < found["p10"]


@pytest.mark.parametrize(("name", "kept"), [("sw", "below"), ("porosity", "above")])
def test_a_cut_off_keeps_the_better_side(cli, name, kept):
    values = np.random.default_rng(0).permutation(np.linspace(0.1, 0.5, 200))
    write_table("d.csv", f"x,y,{name}", wells(200)[0], values)
    found = cli.json(
        f"volume d.csv {BOX} --thickness 1.0 --{name} {name} --{name}-model '0.013 sph(5)' --{name}-cutoff "
        "0.2 --realizations 40"
    )
    wanted = np.mean((values < 0.2) * (1 - values) if kept == "below" else (values > 0.2) * values)
    assert found["total"] / 1e6 == pytest.approx(wanted, rel=0.1)


def test_a_second_map_cures_wells_sited_on_it(cli):
    fine = Grid(0, 0, 10, 10, 100, 100)
    seismic = smooth_field(np.random.default_rng(2), 60.0)(fine.centres())
    truth = 20 + 4 * seismic + smooth_field(np.random.default_rng(3), 30.0)(fine.centres())
    sites = np.random.default_rng(0).choice(np.flatnonzero(seismic > np.median(seismic)), 40, replace=False)
    write_table("d.csv", "x,y,h", fine.centres(sites), truth[sites])
    write_grid("s.asc", lambda x, y: seismic, fine)
    run, blind = (
        cli(f"volume d.csv {BOX} --thickness-external s.asc --format json"),
        cli.json(f"volume d.csv {BOX}"),
    )
    assert (
        abs(run.json["total"] - truth.mean() * 1e6)
        < 2 * run.json["std"]
        < blind["total"] - truth.mean() * 1e6
    )
    assert "is high (at" in run.err


def test_the_listing_puts_the_answer_first_and_fits_a_screen(cli):
    line = "volume tops_volume.yaml --realizations 8 --cell 250 --top-model '40 exp(3000)' --ntg 0.7 --sw 0.3"
    lines = cli(f"{line} -o v.json --plot v.svg").out.splitlines()
    with open("v.json") as file:  # noqa: PTH123
        found = json.load(file)
    assert [float(word) for word in lines[3].split()[1:5]] == pytest.approx(
        [found[key] for key in (*CASES, "total")], abs=0.01
    )
    assert max(map(len, lines)) <= 80
    assert ("V-7" in "".join(lines), "thesis_error" in found) == (False, True)


def test_strong_skew_is_owned_up_to(cli):
    points, values = wells(40)
    write_table("d.csv", "x,y,h", points, np.exp(values / 2))
    assert "strongly skewed" in cli(f"volume d.csv {BOX}").out


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--top 2000", "something below it"),
        ("--thickness 5 --contact 2000", "needs --top"),
        ("--thickness 'normal(5)'", "normal(MEAN, STD)"),
        ("--thickness 'triangular(5, 1, 9)'", "rising order"),
        ("--thickness 'gauss(5, 1)'", "no distribution"),
        ("--thickness h.asc", "neither a file nor a column"),
        ("--thickness 5 --bg 200", "such as 0.005"),
        ("--thickness 5 --bg 0.005 --bo 1.2", "drop one"),
        ("--thickness 5 --recovery 140", "does not fit"),
    ],
)
def test_refusals(cli, flags, words):
    cli.refuses(f"volume {BOX} {flags}", words)


def test_every_option_acts_or_is_refused(cli, folder):
    points, values = wells(9)
    write_rows(
        folder,
        "x,y,z,h,phi,s,n,top",
        [(*p, "A", v, v / 50, v / 40, v / 20, 2000 + v) for p, v in zip(points, values, strict=True)],
    )
    write_grid("s.asc", lambda x, y: x * y)
    write_grid("b.asc", lambda x, y: x * x)
    write_table("box.csv", "x,y", [100, 900, 800, 200], [100, 150, 900, 700])
    write_table("fault.csv", "x,y", [500, 520], [200, 800])
    models = {
        name: f"--{name}-model '{sill} exp(300)'"
        for name, sill in (("thickness", 9), ("top", 9), ("porosity", 0.01), ("sw", 0.01), ("ntg", 0.01))
    }
    small = "--grid 0,0,250,250,4,4"
    modes = [
        f"t.csv --thickness h {models['thickness']} {small}",
        f"t.csv --top top {models['top']} --contact 2012 --realizations 2 {small}",
        "--thickness 10 --cell 300 --outline box.csv",
        "--thickness 10 --like s.asc",
    ]
    tries = [
        "--base 2011.0",
        "--zone z",
        "--bo 1.2",
        "--bg 0.01",
        "--gas-contact 2009",
        "--recovery 0.3",
        "--unit bbl",
        "--porosity 0.2",
        "--sw 0.3",
        "--ntg 0.5",
        "--top-external s.asc",
        "--thickness-external s.asc",
        "--net 1,0.5",
        "--elevation",
        "--depths",
        "--xy-unit ft",
        "--thickness-unit ft",
        "--thesis",
        "--cell-sizes 500",
        "--title T",
        "--outline box.csv",
        "--rotation 10",
        "--faults fault.csv",
        "--drift 1",
        "--max-points 3",
        "--sectors 4 --max-points 4",
        "--radius 400",
        "--min-points 3 --radius 400",
        "--practical-range",
        "--block 1",
        "--seed 1",
        "--thickness-cutoff 10.5 --realizations 2",
        "--recovery-unit percent --recovery 0.5",
        *(f"--{name}-unit percent --{name} 0.5" for name in ("porosity", "sw", "ntg")),
        *(
            f"--{name}-cutoff 0.22 --{name} {column} {models[name]}"
            for name, column in (("porosity", "phi"), ("sw", "s"))
        ),
        *(
            f"--{name}-external s.asc --{name} {column} {models[name]}"
            for name, column in (("porosity", "phi"), ("sw", "s"), ("ntg", "n"))
        ),
    ]
    walk(cli, "volume", modes, tries, refused=["--base-external b.asc"])


@pytest.mark.parametrize("recovery", ["0.3", "'uniform(0.2, 0.4)'"])
def test_the_volume_in_place_stands_beside_the_recoverable(cli, recovery):
    found = cli.json(f"volume {BOX} --thickness 10 --porosity 'uniform(0.1, 0.3)' --recovery {recovery}")
    assert [found["total"], found["in_place"]["total"], found["in_place"]["p90"]] == pytest.approx(
        [6e5, 2e6, 1.2e6], rel=5e-3
    )


def test_a_grid_of_the_wrong_sign_is_warned_of(cli):
    write_grid("h.asc", lambda x, y: -10 + x / 90)
    assert "warning: the grid of thickness is outside" in cli("volume --thickness h.asc").err


def test_one_zone_of_tops_alone_has_no_base(cli, folder):
    write_rows(folder, "x,y,zone,top", [(*point, "A", 2000) for point in wells(5)[0]])
    cli.refuses(f"volume t.csv --zone zone --top top {BOX}", "something below it")


def _three_zones(folder, names="ABC", header="well,x,y,zone,top,base", skips=lambda x: False, drift=0):
    rows = []
    for n, (x, y) in enumerate(Grid(0, 0, 200, 200, 5, 5).centres()):
        middle = 0 if skips(x) else 10
        depths = np.cumsum([2000, 5, middle, 20])
        rows += [
            (f"W{n}", x + drift * (k == 2), y, names[k], *depths[k : k + 2])
            for k in (2, 0, 1)
            if middle or k != 1
        ]
    write_rows(folder, header, [row[-header.count(",") - 1 :] for row in rows])


def test_a_zone_with_no_row_and_no_room_has_pinched_out(cli, folder):
    _three_zones(folder, skips=lambda x: x > 600)
    line = f"volume t.csv --zone zone --top top {BOX} --realizations 16"
    assert cli.json(f"{line} --base base")["zones"][1]["total"] == pytest.approx(6e6, rel=0.1)
    assert "B is skipped above" in cli(line).err


@pytest.mark.parametrize(
    "changes", [{"names": ["1.1", "1.10", "1.2"]}, {"header": "x,y,zone,top,base", "drift": 40}]
)
def test_zones_are_told_apart_and_put_in_order(cli, folder, changes):
    _three_zones(folder, **changes)
    found = cli.json(f"volume t.csv --zone zone --top top --base base --contact 2025 {BOX}")
    assert [zone["total"] for zone in found["zones"]] == pytest.approx([5e6, 10e6, 10e6])


@pytest.mark.parametrize(
    "flags", ["--outline box.csv --cell 300", "--outline box.csv --cell 90 --rotation 30", "--cell 300"]
)
def test_cells_that_overhang_a_grid_file_count_by_their_part_on_it(cli, flags):
    write_grid("h.asc", lambda x, y: 20 + 0 * x)
    write_table("box.csv", "x,y", [0, 1000, 1000, 0], [0, 0, 1000, 1000])
    run = cli(f"volume --thickness h.asc {flags} --format json")
    assert run.json["total"] == pytest.approx(20e6, rel=1e-9 if "box" in flags else 0.02)
    assert "warning" not in run.err


def test_a_fault_polygon_narrower_than_a_cell_counts_by_its_area(cli):
    write_table("gap.csv", "x,y", [470, 480, 480, 470, 470], [100, 100, 900, 900, 100])
    write_table("d.csv", "x,y,h", wells(6)[0], np.full(6, 2.0))
    found = cli.json(f"volume d.csv --thickness-model '1 exp(300)' {BOX} --faults gap.csv")
    assert found["total"] == pytest.approx(2 * (1e6 - 10 * 800))


def test_heights_without_elevation_do_not_pass_unnoticed(cli):
    write_grid("z.asc", lambda x, y: -dome(x, y))
    cli.refuses("volume --top z.asc --thickness 25 --contact 2060", "opposite signs")
    assert "give --elevation" in cli("volume --top z.asc --thickness 25 --contact -2060").err


def test_a_short_grid_is_owned_up_to_and_the_closure_is_not_blamed(cli):
    write_grid("top.asc", dome)
    write_grid("phi.asc", lambda x, y: np.where(x < 500, 0.2, np.nan))
    (caution,) = cli.json("volume --top top.asc --contact 2060 --porosity phi.asc")["cautions"]
    assert "porosity is empty in 50.0%" in caution


def test_a_zero_at_a_dry_well_is_no_porosity(cli):
    points, values = wells(20)
    wet = points[:, 0] < 600
    write_table("d.csv", "x,y,h,phi", points, values * wet, 0.2 * wet)
    chain = cli.json(f"volume d.csv --thickness h --porosity phi {BOX}")["chain"]
    assert chain["pore"] == pytest.approx(0.2 * chain["rock"])


def test_a_distribution_in_percent(cli):
    assert cli.json(f"volume {BOX} --thickness 1.0 --porosity 'uniform(0.5%, 0.7%)'")[
        "total"
    ] == pytest.approx(6000)
