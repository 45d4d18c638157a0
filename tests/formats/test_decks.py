from pathlib import Path

import pytest

DECKS = {
    "synthetic_field.deck": "krige2d",
    "waveform.deck": "splint",
    "schedule.deck": "lsq --degree 4",
    "pattern.deck": "cut",
    "design.deck": "udis",
    "cases.deck": "mod",
    "cores.deck": "regsph",
}
WAYS = {
    "crlf": lambda text: text.replace("\n", "\r\n"),
    "mark": lambda text: "\ufeff" + text,
    "blank lines at the end": lambda text: text + "\n  \n\n",
    "no final newline": lambda text: text.rstrip(),
    "sequence numbers": lambda text: "".join(
        f"{line:<72}{10 * n:08d}\n" for n, line in enumerate(text.splitlines(), 1)
    ),
}


@pytest.mark.parametrize(("deck", "command"), DECKS.items())
def test_a_deck_gives_the_same_however_it_is_saved_and_as_yaml(cli, deck, command):
    expected, text = cli(f"{command} {deck}").out, Path(deck).read_text()
    for way, change in WAYS.items():
        Path("in").write_bytes(change(text).encode())
        assert cli(f"{command} in").out == expected, way
    assert cli(f"{command} -", stdin=text).out == expected
    Path("job").write_text(cli(f"{command} {deck} --dump-job").out)
    assert cli(f"{command.split()[0]} job").out == expected


def test_list_directed_commas_repeats_and_continuations(cli):
    text = (
        Path("pattern.deck")
        .read_text()
        .replace("1.0 1.0 1.0", "3*1.0")
        .replace("120 600 600 1 1", ",120, 2*600\n 1,1")
    )
    assert cli("cut -", stdin=text.replace("1e-4", "1.D-4")).out == cli("cut pattern.deck").out


def edited(line, text):
    lines = Path("synthetic_field.deck").read_text().splitlines()
    lines[line - 1 : line] = [] if text is None else [text]
    return "\n".join(lines)


def test_a_field_without_a_point_has_the_implied_one(cli):
    card = "1612      " + " " * 20 + "       500       500"
    assert cli("krige2d -", stdin=edited(3, card)).out == cli("krige2d synthetic_field.deck").out


@pytest.mark.parametrize(
    ("line", "text", "words"),
    [
        (3, "1612\t0.0\t0.0\t0.5\t0.5", ["line 3", "tab in column 5"]),
        (3, "1612           0.000     O.000     0.500     0.500", ["line 3, columns 21-30", "YC", "F10.3"]),
        (4, "     138  3 24  2", ["ends where well card 138"]),
        (4, "     136  3 24  2", ["beyond the end", "NDAT"]),
        (10, None, ["line 3", "lost"]),
    ],
)
def test_a_short_or_shifted_deck_is_refused(cli, line, text, words):
    cli.refuses("krige2d - --input-format deck", *words, stdin=edited(line, text))


def test_yaml_traps(cli):
    job = "b: 1:2:1\nc: 0:0.5:0.5\nend-time: 15e-1\nrates: [1, 1, 1, 1]\n"
    assert cli.table("cut -", stdin=job)["b"].tolist() == [1, 1, 2, 2]
    assert cli.table("regsph -", stdin="range: 40\nlength: 1e-4\nlags: 0:50:0.5\n")["distance"][-1] == 50
    cli.refuses("cut -", "line 2", "repeated", stdin="b: 1\nb: 2\n")
    cli.refuses("cut -", "line 2", "tab", stdin="b: 1\n\tc: 0\n")
    cli.refuses("cut -", "line 1", "did you mean 'end_time'", stdin="end_tim: 1\n")
    cli.refuses("cut -", "tag", stdin="b: !!python/tuple [1]\n")
    cli.refuses("cut -", "upgrade", stdin="format_version: 2\nb: 1\n")
    cli.refuses("cut -", "nesting", stdin="b: " + "[" * 500 + "]" * 500)
    aliases = "a0: &a0 [x, x, x, x, x, x, x, x, x]\n" + "".join(
        f"a{n}: &a{n} [{f'*a{n - 1}, ' * 9}]\n" for n in range(1, 12)
    )
    cli.refuses("cut -", "aliases expanded", stdin=aliases)


@pytest.mark.parametrize(
    ("card", "warning"),
    [
        (
            "      4.35      1.84       224     14.05     44.48",
            "line 202: 224 has no point, and is read as 2.24",
        ),
        ("      4.35      1.84    223.71      0.14     44.48", "looks like a fraction at line 202"),
        ("     43.50      1.84    223.71     14.05     44.48", "far from all other wells: line 202"),
    ],
)
def test_a_slip_that_fortran_would_read_gets_a_warning(cli, card, warning):
    assert warning in cli("krige2d -", stdin=edited(202, "SYN-003   " + card)).err


def test_a_shift_among_packed_fields_gets_a_warning(cli):
    text = Path("waveform.deck").read_text().replace("37.2040.00", "37.240.00")
    assert "line 6: 0.004 runs into the next field" in cli("splint -", stdin=text).err
    assert cli("splint waveform.deck -q").err == cli("krige2d synthetic_field.deck -q").err == ""


def test_mod_reads_the_deck_of_dis_and_the_keyboard_form(cli):
    Path("mod.in").write_text(Path("cases.deck").read_text())
    found = cli.table("mod mod.in")
    assert (found["ti2"].tolist(), found["npv"].round(2).tolist()) == (
        [144, 174, 138],
        [1390.59, 1372.17, 1386.28],
    )
    assert cli("mod -", stdin="128,152,7\n5,70,14\n").out == cli("mod --ti2 128:152:4 --deve 5:70:5").out
    thirds = cli.table("mod -", stdin="0 100 4\n60 60 1\n")["ti2"]
    assert thirds == pytest.approx([0, 100 / 3, 200 / 3, 100])
    cli.refuses("mod -", "line 4", "ends where ti2", stdin="2 2\n\n144 60")
    cli.refuses("mod -", "line 4", "beyond the end", stdin="2 1\n\n144 60\n150 60\n")
    cli.refuses("mod -", "line 1", "2 variables", stdin="3 1\n\n1 2 3\n")
    cli.refuses("mod -", "line 2", "n2 must be 1", stdin="0 100 4\n5 60 1\n")


@pytest.mark.parametrize(
    "line", ["mod --at", "cut", "splint", "regsph", "flood", "join", "lsq schedule.csv --at", "krig --data"]
)
def test_counts_are_never_read_as_a_row(cli, line):
    Path("mod.in").write_text(Path("cases.deck").read_text())
    cli.refuses(f"{line} mod.in", "line 1", "counts of a deck")


def test_a_table_with_no_header_stays_a_table(cli):
    assert cli.table("mod -", stdin="2 3\n144 60\n")["ti2"].tolist() == [2, 144]
    assert cli.table("mod -", stdin="2 5\n\n144 60\n\n150 60\n\n")["ti2"].tolist() == [2, 144, 150]
    assert "could be a deck's counts" in cli("mod -", stdin="2 2\n144 60\n150 60\n").err


def test_the_deck_of_regsph_keeps_its_distances_in_order(cli):
    found = cli.table("regsph -", stdin="4 1 1 2\n2.5 0.5\n1, 0.5\n")
    assert found["distance"].tolist() == [2.5, 0.5, 1, 0.5]
    assert found["gamma"] == pytest.approx([0.3232421875, 0.047265625, 0.1375, 0.047265625])
    cli.refuses("regsph -", "line 3", "H(3)", stdin="3 1 1 2\n1 2")
    cli.refuses("regsph -", "line 2", "negative", stdin="2 1 1 2\n1 -2\n")


def test_the_decks_among_the_side_files_run_again(cli):
    axes = "--axis ti2=0:204:6 --axis deve=5:175:5"
    first = cli.table(f"lsq schedule.csv --degree 4 {axes} --thesis-files side")["estimate"]
    deck = Path("side/in").read_text()
    assert deck.splitlines()[0] == "      2     35"
    assert deck.splitlines()[37:41] == ["", "   1225", "", "    0.0000    5.0000"]
    Path("side/in").write_text(deck + "\n")
    assert cli.table("lsq side/in --degree 4 --thesis-files side")["estimate"] == pytest.approx(
        first, abs=1e-3
    )
    assert Path("side/in").read_text() == deck + "\n"  # the deck that is run is left alone
    cases = cli("mod --ti2 1000.25,1000.5 --deve 60 --thesis-files side").out
    assert cli("mod side/mod.in --thesis-files side").out == cases
    cli("krig - --degree 1 --thesis-files small", stdin="a,y\n1e-6,1\n2e-6,3\n4e-6,2\n")
    assert cli.json("krig small/in --degree 1")["sample_maximum"]["position"] == [2e-6]


def test_a_remark_may_follow_the_last_field(cli):
    lines = Path("synthetic_field.deck").read_text().splitlines()
    lines[3] += "   4 COUNTS"
    lines[4] = f"{lines[4].rstrip('0'):<20}1ST VERTEX"
    assert cli("krige2d -", stdin="\n".join(lines)).out == cli("krige2d synthetic_field.deck").out


def test_a_deck_with_a_slip_in_its_grid_card_is_still_known_for_a_deck(cli):
    lines = Path("synthetic_field.deck").read_text().splitlines()
    Path("in").write_text("\n".join([*lines[:2], lines[2].replace("0.500", "O.500", 1), *lines[3:]]))
    cli.refuses("krige2d in", "line 3", "PASX")


@pytest.mark.parametrize("numbered", [False, True])
def test_a_deck_with_a_shifted_card_is_not_taken_for_a_table(cli, numbered):
    lines = Path("synthetic_field.deck").read_text().splitlines()
    lines[2] = " " + lines[2]
    Path("in").write_text("".join(f"{line:<72}{'ABCD0010' if numbered else ''}\n" for line in lines))
    cli.refuses("krige2d in", "line 3", "shifted field")


def test_counts_with_no_blank_line_after_them_get_a_warning(cli):
    assert (
        "could be a deck's counts" in cli("mod -", stdin="2 5\n" + "".join(f"{n} 60\n" for n in range(5))).err
    )
    assert "deck" not in cli("mod -", stdin="2 5\n144 60\n174 5\n").err
