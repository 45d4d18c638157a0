"""Every option of the theses' commands acts or is refused, and their help and listings fit a screen."""

from pathlib import Path

import numpy as np
import pytest
from option_walk import walk
from support import write_table

import geointerp
from geointerp.reservoir import Development

SQUARE = "x,y\n0,0\n22,0\n22,22\n0,22\n"


@pytest.fixture(autouse=True)
def files(folder):
    Path("square.csv").write_text(SQUARE)
    Path("at.csv").write_text("x,y\n7,7\n12,21\n60,7\n")
    Path("cases.csv").write_text("ti2,deve\n144,60\n100,3\n")
    Path("patterns.csv").write_text("b,c\n1,0.2\n")
    Path("gamma.csv").write_text("distance,gamma\n0.2,0.2\n0.6,0.7\n")
    Path("targets.csv").write_text("a,b,c,w\n0.5,0.5,0.5,0.5\n")
    points = np.random.default_rng(0).random((45, 4)) * [1, 2, 3, 1]
    write_table("samples.csv", "a,b,c,w,y", points, np.sin(points.prod(axis=1)))
    x, y = np.indices((5, 5)).reshape(2, -1) * 10.0
    write_table("kh.csv", "x,y,kh,other", x, y, 1 + x * y / 100 + x / 7, y + 1)
    write_table("one.csv", "x,y,kh", x, y, 1 + x * y / 100 + x / 7)


def test_splint(cli):
    modes = [
        "kh.csv --value kh --step 4",
        "kh.csv --value kh --at at.csv",
        "kh.csv --value kh --grid 0,0,9,9,6,6 --method linear",
        "kh.csv --value kh --zero-fraction 0.3",
        "curve.csv",
    ]
    tries = [
        *("--step 3,2", "--new-x 3,8", "--new-y 3,8", "--method hermite", "--ends natural", "--floor 9"),
        *("--derivatives", "--extrapolate", "--zero-fraction 0.2", "--title T", "--decimals 4", "--seed 3"),
        *("--grid 0,0,9,9,3,3", "--cell 7", "--outline square.csv", "--at at.csv"),
    ]
    walk(cli, "splint", [*modes, "one.csv --new-x 1,50 --new-y 2,9"], tries)


def test_regsph(cli):
    modes = [
        "--length 0.2",
        "--kind lin --length 0.2",
        "--model '1 exp(2)' --length 0.2",
        "--core-sill 0.9 --core-range 12 --length 2",
        "--kind lin --core-slope 2 --length 2",
    ]
    tries = [
        *("--range 2", "--sill 2", "--kind exp", "--lags 1,2", "--distances 2,1", "--practical-range"),
        *("--core-sill 2", "--core-range 9", "--core-slope 3", "--data gamma.csv"),
    ]
    walk(cli, "regsph", modes, tries)


def test_udis(cli):
    modes = [
        "--factors 3 --levels 13",
        "--axis a=0:1 --axis b=0:1 --axis c=0:1 --levels 13 --method optimize",
    ]
    walk(
        cli, "udis", modes, ["--method optimize", "--seed 4", "--generator 1,2,3", "--thesis-files out/side"]
    )


@pytest.mark.parametrize(
    ("command", "own"), [("lsq", ["--weights w"]), ("krig", ["--model '1 lin'", "--scale"])]
)
def test_lsq_and_krig(cli, command, own):
    modes = [
        "samples.csv --degree 3 --at targets.csv",
        "samples.csv --variables a,b,c --degree 3 --axis a=0,1 --axis b=0,1 --axis c=0,1",
    ]
    walk(cli, command, modes, ["--basis pairs", "--value w", "--thesis-files out/side", *own])


def test_mod(cli):
    constants = [
        f"--{name.replace('_', '-')} {value - 1 if isinstance(value, int) else value * 0.7}"
        for name, value in vars(Development()).items()
    ]
    walk(
        cli,
        "mod",
        ["--ti2 120 --deve 3", "--at cases.csv"],
        ["--schedule", "--months 150,151 --schedule", "--thesis-files out/side", *constants],
    )


def test_cut(cli):
    quick = "--method thesis --b 1.2 --c 0.2 --streamlines 24 --time-steps 200"
    tries = [
        *("--d 0.1", "--d-over-b 0.1", "--at patterns.csv", "--rates 0.5,1.5,1,1", "--pattern isolated"),
        *("--price 2", "--cost-injection 0.2", "--cost-oil 0.1", "--cost-water 0.1", "--discount-rate 0.2"),
        *("--period 1", "--end-time 1.5", "--scale 2", "--history", "--times 1 --history", "--samples"),
        *("--well-radius 0.1", "--streamlines 30", "--difference-steps 10", "--time-steps 100", "--images 2"),
        *("--max-steps 99", "--tolerance 0.05", "--max-iterations 0", "--step-limit 0.0001"),
        *("--optimum-every 50", "--thesis-files out/side"),
    ]
    walk(cli, "cut", ["--d 0", quick], tries)


def test_join(cli):
    tries = ["--shape circle", "--c 0.3", "--grid 0,0,9,9,3,3", "--cell 7", "--outline square.csv"]
    walk(cli, "join", ["kh.csv --value other --cell 8", "one.csv --grid 0,0,8,8,6,6", "--regions"], tries)
    cli.refuses("join --regions --value kh", "--value would do nothing")
    cli.refuses("join one.csv --regions", "would do nothing")


def test_flood(cli):
    cuts = ",".join(str(n / 10) for n in range(11))
    modes = [
        "kh.csv --value kh",
        "one.csv --slices --oil-mobility 2",
        "contours.csv",
        f"contours.csv --water-cuts {cuts}",
    ]
    tries = [
        *("--levels 0:30:2", "--outline square.csv", "--xy-unit km", "--slices", "--planimeter 1"),
        *("--water-cut thesis", "--recovery thesis", "--capacities 1:10:1", "--krw 0.2", "--kro 0.9"),
        *("--viscosity-ratio 2", "--bo 1.3", "--oil-mobility 3", "--porosity 0.1", "--soi 0.7", "--sor 0.2"),
        *("--sweep 0.9", "--efficiency 0.9"),
    ]
    walk(cli, "flood", modes, tries)
    cli.refuses("flood contours.csv --value capacity", "--value would do nothing")


def test_reading_options_need_a_table(cli):
    for command in ("mod", "cut", "regsph", "join --regions"):
        cli.refuses(f"{command} --missing 5", "--missing would do nothing")


def test_a_decks_settings_give_way_to_flags(cli):
    assert "set aside" in cli("splint waveform.deck --at at.csv").err
    Path("own.deck").write_text(Path("pattern.deck").read_text().replace(" 120 ", " 60 "))
    assert cli("cut own.deck --method exact").out == cli("cut pattern.deck --method exact").out
    assert cli("cut pattern.deck --method exact -q").err == ""


def test_a_deck_of_krige2d_refuses_what_it_cannot_use(cli):
    for flags in (
        "--mean 0",
        "--model '1 lin'",
        "--at at.csv",
        "--external-grid one.csv",
        "--practical-range",
    ):
        cli.refuses(f"krige2d synthetic_field.deck {flags}", f"{flags.split()[0]} would do nothing")


def test_the_picture_of_regions_follows_shape_and_c():
    figure = geointerp.join(regions=True, shape="circle", c=0.2).plot()
    assert {axes.get_title() for axes in figure.axes} == {"circle, c = 0.2", "circle", ""}


@pytest.mark.parametrize(
    "line",
    [
        "splint curve.csv --step 1 --method all",
        "splint ofoh_table_4_2.yaml",
        "splint waveform_zeroed.yaml",
        "regsph gamma.csv",
        "udis --axis ti2=0:204:6 --axis deve=5:175:5",
        "lsq samples.csv",
        "krig schedule.csv",
        "cut --c 0.123 --rates 0.5,0.5,1.5,1.5 --history",
        "cut pattern.deck",
        "mod --ti2 144 --deve 60 --schedule",
        "join --regions --shape all",
        "join one.csv",
        "flood one.csv",
    ],
)
def test_listings_and_help_fit_a_screen(cli, line):
    found = cli(line)
    assert [text for text in found.out.splitlines() if len(text) > 80] == []
    assert "warning" not in found.err
    assert len(cli(f"{line.split()[0]} --help").out.splitlines()) <= 55
