"""The manual and the help are true: what they show runs, and prints what they say."""

import importlib
import re
import subprocess
import sys
from pathlib import Path

import generate
import pages
import pytest
from numpy.testing import assert_allclose
from pykrige import OrdinaryKriging
from support import ENVIRONMENT, ROOT, wells

from geointerp.cli.main import COMMANDS
from geointerp.core import limits
from geointerp.geostat import Kriging, parse_model


def shell(script):
    done = subprocess.run(
        ["bash", "-eo", "pipefail", "-c", script],
        env=ENVIRONMENT,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, f"{script}\n{done.stderr}"
    return done.stdout


def words(line):
    """Numbers as numbers, since a fitted model may differ in its last digit from machine to machine."""
    parts = re.findall(r"-?\d[\d,]*\.?\d*|[^\s\d]", line)
    return [float(part.replace(",", "")) if part[-1].isdigit() else part for part in parts]


def session(text):
    printed = [
        words(line) for line in shell("\n".join(re.findall(r"^\$ (.*)", text, re.MULTILINE))).splitlines()
    ]
    for line in text.splitlines():
        if not line.startswith(("$", "...")):
            shown = [word if isinstance(word, str) else pytest.approx(word, rel=0.01) for word in words(line)]
            assert shown in printed, line


@pytest.fixture
def samples(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shell("geointerp example all")


@pytest.mark.parametrize("page", pages.written_pages(), ids=lambda page: page.name)
def test_a_page_runs_and_its_links_lead_somewhere(page, samples):
    text = page.read_text("utf-8")
    for language, block in pages.blocks(page):
        Path("block").write_text(block)
        if language == "console":
            session(block)
        elif language in ("sh", "yaml", "python"):
            shell(
                {"sh": block, "yaml": "geointerp krige2d block", "python": f"'{sys.executable}' block"}[
                    language
                ]
            )
    for target in re.findall(r"\]\((?!http)([^)#]+)", text):
        assert (page.parent / target).exists()


def test_the_generated_pages_are_current():
    stale = [path.name for path, text in generate.generated().items() if path.read_text("utf-8") != text]
    assert not stale, "run make reference"


def test_every_picture_is_small_and_is_drawn_by_the_page_that_shows_it():
    drawn = [picture.name for page in pages.written_pages() for picture in pages.pictures(page)]
    sizes = {path.name: path.stat().st_size for path in pages.PICTURES.iterdir()}
    assert sorted(drawn) == sorted(sizes)
    assert max(sizes.values()) < 250_000


@pytest.mark.parametrize("command", COMMANDS)
def test_the_examples_in_the_help_run(command, cli):
    examples = [
        line.strip() for line in cli(f"{command} --help").out.partition("Examples:")[2].strip().splitlines()
    ]
    assert examples
    for line in examples:
        if "|" in line or "--command" in line or command in ("example", "batch"):
            shell(line + " --force" * (line == "geointerp example all"))
        else:
            cli(line.removeprefix("geointerp "))


def test_every_limit_is_stated():
    stated = sorted(
        int(number.replace(",", ""))
        for number in re.findall(r"\| ([\d,]+) \|", (ROOT / "docs/limits.md").read_text("utf-8"))
    )
    assert stated == sorted(
        value for name, value in vars(limits).items() if name.isupper() and isinstance(value, int)
    )


@pytest.mark.parametrize(
    ("theirs", "ours"),
    [
        ("exponential", parse_model("0.1 nug + 0.9 exp(2700, 900, 60)").from_practical_ranges()),
        ("gaussian", parse_model(f"0.1 nug + 0.9 gau({2700 * 4 / 7}, {900 * 4 / 7}, 60)")),
    ],
)
def test_a_pykrige_model_carries_over_as_the_manual_says(theirs, ours):
    (points, values), (targets, _) = wells(40, size=5000.0), wells(9, seed=1, size=5000.0)
    peer = OrdinaryKriging(
        *points.T,
        values,
        theirs,
        {"psill": 0.9, "range": 2700, "nugget": 0.1},
        anisotropy_scaling=3,
        anisotropy_angle=90 - 60,
    )
    assert_allclose(
        Kriging(points, values, ours).estimate(targets).estimate, peer.execute("points", *targets.T)[0]
    )


@pytest.mark.parametrize("package", ["geostat", "surfaces", "surrogate", "reservoir"])
def test_the_public_names_are_those_of_the_manual(package):
    module = importlib.import_module(f"geointerp.{package}")
    (row,) = re.findall(rf"`geointerp.{package}` \|(.*)", (ROOT / "docs/python.md").read_text("utf-8"))
    assert sorted(re.findall(r"\w+", row)) == sorted(module.__all__)
    assert all(getattr(module, name).__doc__ for name in module.__all__)
