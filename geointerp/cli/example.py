"""The `geointerp example` command, which writes the sample files."""

from pathlib import Path

import click

from geointerp.cli import console
from geointerp.core.errors import InputError, listed, nearest_word
from geointerp.formats import safe_files
from geointerp.outputs.destinations import STDOUT

# Each example: what it is, its files, and a command to try.
EXAMPLES = {
    "wells": (
        "Synthetic wells, with an outline, leases, faults, cores and seismic points",
        [
            "wells.csv",
            "outline.csv",
            "leases.csv",
            "faults.csv",
            "cores.csv",
            "impedance.csv",
            "wells_volume.yaml",
        ],
        "krige2d wells.csv --value thickness --outline outline.csv",
    ),
    "tops": (
        "Synthetic tops of two zones, with a seismic depth map and faults",
        ["tops.csv", "tops_faults.csv", "synthetic_seismic.asc", "tops_volume.yaml"],
        "volume tops_volume.yaml",
    ),
    "facies": (
        "Synthetic wells with facies, porosity and permeability, and a flood",
        ["facies_wells.csv", "facies_flood.csv"],
        "krige2d facies_wells.csv --facies facies --cross-validate",
    ),
    "field": (
        "A synthetic KRI-2D/VOL deck, and its job (Hernández 1982)",
        ["synthetic_field.deck", "synthetic_field.yaml"],
        "krige2d synthetic_field.deck",
    ),
    "waveform": (
        "The waveform for SPLINT, and a curve (Ofoh 1981)",
        ["waveform.deck", "waveform.csv", "curve.csv", "waveform_zeroed.yaml"],
        "splint waveform.deck",
    ),
    "sitio-grande": (
        "Flow capacities and contours of Sitio Grande (Ofoh 1981)",
        ["sitio_grande.csv", "contours.csv", "ofoh_flood.yaml", "sitio_flood.csv"],
        "flood ofoh_flood.yaml",
    ),
    "cores": ("Our own deck for REGSPH (Clark 1977)", ["cores.deck"], "regsph cores.deck"),
    "schedule": (
        "The development schedule (Pan 1995)",
        ["design.deck", "cases.deck", "schedule.deck", "schedule.csv", "pan_schedule.yaml"],
        "optimize pan_schedule.yaml",
    ),
    "pattern": ("The waterflood pattern (Pan 1995)", ["pattern.deck", "pan_flood.yaml"], "cut pattern.deck"),
}
_FOR_COMMANDS = {
    "field": ["krige2d"],
    "wells": ["stats", "vario", "volume", "simulate", "grid", "join"],
    "tops": ["infill", "map"],
    "facies": [],
    "waveform": ["splint"],
    "sitio-grande": ["flood", "waterflood"],
    "schedule": ["udis", "lsq", "krig", "mod", "optimize"],
    "pattern": ["cut"],
    "cores": ["regsph"],
}


def _text(name: str) -> str:
    """Return a sample file's text, from inside the package in a wheel, or from beside it in a checkout."""
    package = Path(__file__).parents[1]
    root = package / "examples" if (package / "examples").is_dir() else package.parent
    path = root / ("configs" if name.endswith(".yaml") else "sample_data") / name
    return path.read_text("utf-8").replace("../sample_data/", "")


@click.command("example", epilog="\b\nExamples:\n  geointerp example\n  geointerp example all")
@click.argument(
    "name",
    required=False,
    shell_complete=lambda _ctx, _param, start: [n for n in (*EXAMPLES, "all") if n.startswith(start)],
)
@click.option(
    "--out-dir", metavar="DIR", type=click.Path(path_type=Path), default=".", help="Write into this folder."
)
@click.option("--force", is_flag=True, help="Replace files of the same name.")
@click.option("-q", "--quiet", is_flag=True, help="Write the files, and do not list them.")
@console.debug_option
def command(name: str | None, out_dir: Path, force: bool, quiet: bool) -> None:
    """Write sample decks, tables and jobs into this folder. With no NAME, list them."""
    if name is None:
        lines = [
            *(f"{key:<13} {about}" for key, (about, _, _) in EXAMPLES.items()),
            f"{'all':<13} All of these",
        ]
        return console.deliver({STDOUT: safe_files.text_writer("\n".join(lines) + "\n")}, [])
    chosen = [key for key in EXAMPLES if name in (key, "all", *_FOR_COMMANDS[key], *EXAMPLES[key][1])]
    if not chosen:
        raise InputError(
            f"{name!r} is no example{nearest_word(name, EXAMPLES)}; use {listed([*EXAMPLES, 'all'])}"
        )
    texts = {out_dir / file: _text(file) for key in chosen for file in EXAMPLES[key][1]}
    for path, text in texts.items():
        if not force and path.is_file() and path.read_bytes() != text.encode():
            raise InputError(f"{path} is already here, and differs; give --out-dir, or --force to replace it")
    advice = "".join(
        f"Wrote {', '.join(EXAMPLES[key][1])}. Try:\n  geointerp {EXAMPLES[key][2]}\n" for key in chosen
    )
    texts |= {} if quiet else {STDOUT: advice}
    return console.deliver({path: safe_files.text_writer(text) for path, text in texts.items()}, [], out_dir)
