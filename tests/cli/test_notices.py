"""What reaches standard error, and how the readings of the inputs reach the result."""

import pytest

from geointerp.cli import console
from geointerp.core import notices


def _said(capsys, count, **settings):
    with console.reporting(**settings):
        notices.detail("routine")
        for number in range(count):
            notices.note(f"note {number}")
            notices.note(f"note {number}")
        notices.warn("careful")
    return [line.split(": ", 2)[2] for line in capsys.readouterr().err.splitlines()]


@pytest.mark.parametrize("count", [0, 4, 5])
def test_up_to_five_notes_are_all_shown_once(capsys, count):
    assert sorted(_said(capsys, count)) == ["careful", *(f"note {number}" for number in range(count))]


def test_more_notes_are_counted_and_no_warning_is_held_back(capsys):
    assert _said(capsys, 9)[3:] == ["note 3", "careful", "there are 5 more notes; --verbose shows all"]


def test_verbose_shows_everything_and_quiet_only_warnings(capsys):
    assert len(_said(capsys, 9, verbose=True)) == 11
    assert _said(capsys, 9, quiet=True) == ["careful"]


def test_a_reading_is_recorded_once_and_not_while_an_input_is_only_looked_at():
    with notices.recording() as readings:
        notices.read_as("phi", "percent", "its heading says so")
        notices.read_as("phi", "percent", "its heading says so")
        with notices.silenced():
            notices.read_as("sw", "percent", "its heading says so")
    assert [each.input for each in readings] == ["phi"]


def test_a_quiet_example_writes_its_files_and_says_nothing(cli, folder):
    found = cli("example tops -q --out-dir new")
    assert (found.out, found.err, (folder / "new/tops.csv").exists()) == ("", "", True)
