"""Redraw the manual's pictures by running the commands of each page: `draw.py [PAGE...]`."""

import os
import subprocess
import sys
import tempfile
from pathlib import Path

from pages import PICTURES, pictures, scripts, written_pages
from PIL import Image

WIDEST = 1300  # pixels: about twice the width of the site's column of text
COLOURS = 256  # which keep a map smooth, in a quarter of the bytes


def shrink(drawn, kept):
    with Image.open(drawn) as picture:
        picture.thumbnail((WIDEST, 10 * WIDEST), Image.Resampling.LANCZOS)
        few = picture.convert("RGB").quantize(COLOURS, Image.Quantize.FASTOCTREE, dither=Image.Dither.NONE)
        few.save(kept, optimize=True)


def draw(page):
    environment = os.environ | {"PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    with tempfile.TemporaryDirectory() as folder:
        script = "".join(["geointerp example all\n", *scripts(page)])
        subprocess.run(
            ["bash", "-eo", "pipefail", "-c", script], cwd=folder, env=environment, check=True,
            stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
        )  # fmt: skip
        for picture in pictures(page):
            shrink(Path(folder) / picture.name, PICTURES / picture.name)
            print(PICTURES / picture.name)


if __name__ == "__main__":
    PICTURES.mkdir(exist_ok=True)
    for page in [Path(name).resolve() for name in sys.argv[1:]] or written_pages():
        if pictures(page):
            draw(page)
