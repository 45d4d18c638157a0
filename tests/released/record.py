"""Record what a release promises: `record.py FOLDER`, run by a Python that has that release installed.

The folder gets its flags and signatures, a stored job of each command with what it gave, and a journal.
"""

import importlib
import inspect
import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import geointerp
from geointerp.cli.main import COMMANDS

PACKAGES = ["geointerp", *(f"geointerp.{name}" for name in ("geostat", "surfaces", "surrogate", "reservoir"))]
WELLS = "wells.csv --value thickness"
KRIGED = f"{WELLS} --model '200 nug + 5000 sph(3000, 1800, 110)'"
SCHEDULES = "optimize --simulator mod --axis ti2=0:204:12 --axis deve=5:175:10 --method ei"
# The input alone fixes the numbers of these jobs.
EXACT = {
    "convert": "convert outline.csv --kind outline",
    "cut": "cut --b 2 --c 0.3 --d 0.5 --rates 0.5,1.5,0.5,1.5 --history --times 0.5:2:0.5",
    "flood": "flood contours.csv --lambda 2",
    "grid": f"grid {WELLS} --method trend --cell 2000",
    "join": f"join {WELLS} --cell 2000",
    "krig": "krig schedule.csv --degree 1 --axis ti2=0:200:100 --axis deve=10:110:50",
    "krige2d": f"krige2d {KRIGED} --outline outline.csv --cell 1000 --max-points 12",
    "krige2d_drift": f"krige2d {KRIGED} --cell 2000 --drift 1 --block 1",
    "krige2d_faults": f"krige2d {KRIGED} --faults faults.csv --cell 2000 --rotation 30 --exceed 80",
    "lsq": "lsq schedule.csv --degree 3 --axis ti2=0:200:100 --axis deve=10:110:50",
    "map": "map synthetic_seismic.asc --interval 200",
    "mod": "mod --ti2 120:144:12 --deve 40,60 --price 45",
    "regsph": "regsph --range 2 --sill 3 --length 0.4 --lags 0.2:2.6:0.4",
    "splint": "splint curve.csv --step 2 --derivatives",
    "stats": "stats wells.csv",
    "udis": "udis --factors 3 --levels 9",
    "vario": f"vario {WELLS} --lag 500 --cutoff 2000 --azimuth 20,110",
}
# These rest on a fit or on random draws, which a later release may improve.
LOOSE = {
    "infill": "infill wells.csv --porosity porosity --outline outline.csv --cell 500 --count 2",
    "krige2d_fit": f"krige2d {WELLS} --cross-validate",
    "optimize": f"{SCHEDULES} --budget 8",
    "simulate": f"simulate {KRIGED} --cell 2000 --realizations 3 --summary",
    "volume": "volume wells.csv --porosity porosity --sw 0.4 --outline leases.csv --cell 500",
    "volume_zones": "volume tops.csv --zone zone --top top --base base --contact 2095 --cell 400 "
    "--realizations 8",
    "waterflood": "waterflood sitio_flood.csv --thickness 10 --porosity 0.15 --cell 400 --every 1825",
}


def printed(line):
    command = [sys.executable, "-m", "geointerp", *shlex.split(line)]
    return subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=True
    ).stdout


def whole_help(command):
    shown = printed(f"{command} --help")
    return printed(f"{command} --help-all") if "--help-all" in shown else shown


def flags_in(help_text):
    return sorted(set(re.findall(r"(?:^  |, | / )(--?[a-z][a-z\d-]*)", help_text, re.MULTILINE)))


def keys_in(tree, above=""):
    if isinstance(tree, list) and tree:
        return keys_in(tree[0], above)
    if not isinstance(tree, dict):
        return []
    return [each for key in tree for each in (above + key, *keys_in(tree[key], f"{above}{key}."))]


def arguments_of(thing):
    """Each one's name; `*` begins one that is only a keyword, and `=` ends one that has a default."""
    try:
        parameters = inspect.signature(thing).parameters.values()
    except (TypeError, ValueError):
        return []
    return [
        ("*" if each.kind is each.KEYWORD_ONLY else "")
        + each.name
        + ("" if each.default is each.empty else "=")
        for each in parameters
    ]


def public_names():
    found = {}
    for package in map(importlib.import_module, PACKAGES):
        for name in package.__all__:
            thing = getattr(package, name)
            found[f"{package.__name__}.{name}"] = arguments_of(thing)
            for member in dir(thing) if inspect.isclass(thing) and thing is not geointerp.InputError else ():
                if not member.startswith("_") and not hasattr(tuple, member):
                    found[f"{package.__name__}.{name}.{member}"] = arguments_of(getattr(thing, member))
    return found


def write(name, entries):
    """An entry a line, so that a release is easy to read and to compare."""
    lines = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in entries.items())
    Path(name).write_text("{\n" + ",\n".join(lines) + "\n}\n")


def main(folder):
    folder.mkdir()
    os.chdir(folder)
    printed("example all")
    lines, results = EXACT | LOOSE, {}
    for sample in Path().iterdir():
        if not any(sample.name in line.split() for line in lines.values()):
            sample.unlink()
    for name, line in lines.items():
        printed(f"{line} --dump-job -o {name}.yaml")
        tree = json.loads(printed(f"{line} --format json"))
        results[name] = {"line": line, "keys": keys_in(tree), "columns": list(tree["data"])}
        if name in EXACT:
            results[name]["data"] = tree["data"]
    printed(f"{SCHEDULES} --budget 6 --journal journal.jsonl")
    write("results.json", results)
    write("flags.json", {command: flags_in(whole_help(command)) for command in COMMANDS})
    write("names.json", public_names())


if __name__ == "__main__":
    main(Path(sys.argv[1]))
