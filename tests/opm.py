"""Running OPM Flow on an exported deck, and synthetic floods to run it on."""

import shutil
import subprocess
from pathlib import Path

import numpy as np
from scipy.ndimage import gaussian_filter

FLOW = shutil.which("flow")
_TYPES = {b"REAL": ">f4", b"DOUB": ">f8", b"INTE": ">i4", b"LOGI": ">i4", b"CHAR": "S8"}


def _arrays(path):
    """The keywords of one of Eclipse's binary files, each with its values."""
    content, records = Path(path).read_bytes(), []
    while content:
        size = int.from_bytes(content[:4], "big")
        records.append(content[4 : 4 + size])
        content = content[8 + size :]
    while records:
        head, body = records.pop(0), b""
        kind = np.dtype(_TYPES.get(head[12:], "S8"))
        while len(body) < int.from_bytes(head[8:12], "big") * kind.itemsize:
            body += records.pop(0)
        yield head[:8].decode().strip(), np.frombuffer(body, kind)


def summary(case):
    """What Flow gave at each of its steps, by keyword and well."""
    described = dict(_arrays(f"{case}.SMSPEC"))
    rows = np.array([values for name, values in _arrays(f"{case}.UNSMRY") if name == "PARAMS"], float)
    keywords, wells = ([word.decode().strip() for word in described[key]] for key in ("KEYWORDS", "WGNAMES"))
    names = [f"{key}:{well}" if key[0] == "W" else key for key, well in zip(keywords, wells, strict=True)]
    return dict(zip(names, rows.T, strict=True))


def run(case):
    done = subprocess.run([FLOW, f"{case}.DATA", "--threads-per-process=1"], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout[-2000:]
    return summary(case)


def log_normal(nx, ny, seed=0, spread=1.5):
    """Permeabilities (ny, nx) about 100 mD, whose logarithm has this standard deviation."""
    smooth = gaussian_filter(np.random.default_rng(seed).normal(size=(ny, nx)), max(nx, ny) / 30)
    return 100 * np.exp(spread * (smooth - smooth.mean()) / smooth.std())


def write_grid(name, values, cell=20):
    ny, nx = values.shape
    header = f"ncols {nx}\nnrows {ny}\nxllcorner 0\nyllcorner 0\ncellsize {cell}"
    np.savetxt(name, values[::-1], "%.6g", header=header, comments="")


def write_five_spot(name, width, height, rate):
    """An injector in the middle, and a producer near each corner."""
    places = np.array([[0.505, 0.505], [0.055, 0.055], [0.945, 0.055], [0.945, 0.945], [0.055, 0.945]])
    rows = zip(
        ["I1", "P1", "P2", "P3", "P4"], places * [width, height], [rate, *[-rate / 4] * 4], strict=True
    )
    Path(name).write_text("name,x,y,rate\n" + "".join(f"{n},{x},{y},{q}\n" for n, (x, y), q in rows))
