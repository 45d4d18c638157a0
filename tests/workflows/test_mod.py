"""The command `mod`."""

from pathlib import Path

import pytest


def test_mod_constants_and_the_sum_of_its_months(cli):
    npv = cli.table("mod --ti2 174 --deve 5")["npv"][0]
    assert npv == pytest.approx(1372.173, abs=5e-4)
    assert cli.table("mod --ti2 174 --deve 5 --schedule")["cumulative"][-1] == pytest.approx(npv)
    assert cli.table("mod --ti2 174 --deve 5 --facility-cost 0")["npv"][0] == pytest.approx(npv + 6.6)


def test_a_list_in_place_of_a_range(cli):
    Path("job.yaml").write_text("ti2: [12, 24, 48]\ndeve: 60\n")
    for line in ("mod job.yaml", "mod --ti2 12,24,48 --deve 60"):
        assert cli.table(line)["ti2"].tolist() == [12, 24, 48]
        assert cli.table("mod -", stdin=cli(f"{line} --dump-job").out)["ti2"].tolist() == [12, 24, 48]


def test_what_can_take_no_part_is_refused(cli):
    cli.refuses("mod -", "--price sets it", stdin="ti2,deve,price\n144,60,45\n")
    assert cli("mod - --price 45", stdin="ti2,deve,price,schedule\n144,60,45,early\n").err == ""
    cli.refuses("mod --months 1,2", "add --schedule")
