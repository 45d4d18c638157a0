import csv
import io
import json
import shlex
import shutil
import sys
from dataclasses import dataclass

import numpy as np
import pytest
from hypothesis import HealthCheck, settings
from support import ROOT

from geointerp.cli.main import run

_QUICK = {"deadline": None, "database": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=25, derandomize=True, **_QUICK)
settings.register_profile("fuzz", max_examples=3000, **_QUICK)  # pytest --hypothesis-profile fuzz
settings.load_profile("quick")


@dataclass
class Result:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def table(self):
        header, *rows = csv.reader(io.StringIO(self.out))
        columns = {}
        for name, cells in zip(header, zip(*rows, strict=True), strict=True):
            try:
                columns[name] = np.array([float(cell or "nan") for cell in cells])
            except ValueError:
                columns[name] = list(cells)
        return columns


class Cli:
    """Runs command lines in this process, in a folder that holds the samples."""

    def __init__(self, capture, monkeypatch):
        self._capture, self._monkeypatch = capture, monkeypatch

    def attempt(self, line, stdin=""):
        self._monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin.encode())))
        self._capture.readouterr()
        status = run(shlex.split(line) if isinstance(line, str) else line)
        out, err = self._capture.readouterr()
        return Result(status, out.decode(), err.decode())

    def __call__(self, line, stdin=""):
        result = self.attempt(line, stdin)
        assert result.status == 0, result.err
        return result

    def table(self, line, stdin=""):
        return self(line + " --format csv", stdin).table

    def json(self, line, stdin=""):
        return self(line + " --format json", stdin).json

    def refuses(self, line, *words, stdin=""):
        result = self.attempt(line, stdin)
        assert (result.status, result.out) == (2, ""), result.err
        message = result.err.splitlines()[-1]
        assert message.startswith("geointerp: error: ")
        assert all(word in message for word in words), message


@pytest.fixture
def folder(tmp_path, monkeypatch):
    for path in (ROOT / "sample_data").glob("*.*"):
        shutil.copy(path, tmp_path)
    for path in (ROOT / "configs").glob("*.yaml"):
        (tmp_path / path.name).write_text(path.read_text().replace("../sample_data/", ""))
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def cli(folder, capsysbinary, monkeypatch):
    return Cli(capsysbinary, monkeypatch)


@pytest.fixture
def files(folder):
    """Adds the synthetic files that imitate other programs' to the folder."""
    shutil.copytree(ROOT / "tests" / "data" / "files", folder, dirs_exist_ok=True)
