"""Keywords that name a DataFrame's columns by their labels. All the data are synthetic."""

import pandas as pd
import pytest

import geointerp

PLACES = {"x": [0, 900, 400], "y": [0, 0, 800]}
BY_ZONE = pd.DataFrame(PLACES | {1: [10, 11, 12], 2: [20, 21, 22], 3: [30, 31, 32]})
SANDS = pd.DataFrame(PLACES | {"h": [10, 11, 12], "sand": [True, False, True]})


def at_first_well(table, **keywords):
    return geointerp.krige2d(table, model="1 sph(900)", at=[[0, 0]], **keywords).columns["estimate"][0]


@pytest.mark.parametrize("label", [1, 2, 3])
def test_an_integer_is_a_label_where_the_table_has_such(label):
    assert at_first_well(BY_ZONE, value=label) == pytest.approx(BY_ZONE[label][0])


def test_an_integer_that_is_no_label_is_refused():
    with pytest.raises(geointerp.InputError, match='"col4"'):
        at_first_well(BY_ZONE, value=4)
    assert at_first_well(BY_ZONE, value="col4") == pytest.approx(20)


def test_an_integer_is_a_place_where_every_label_is_text():
    assert at_first_well(SANDS, value=3) == pytest.approx(10)


def test_an_integer_that_could_be_a_constant_is_refused():
    with pytest.raises(geointerp.InputError, match="constant or the column"):
        geointerp.volume(BY_ZONE, thickness=3)


@pytest.mark.parametrize("truth", [True, False])
def test_truths_choose_a_category_or_rows(truth):
    assert at_first_well(SANDS, value="sand", category=truth) == pytest.approx(float(truth))
    table = pd.concat([SANDS.assign(sand=True), SANDS.assign(sand=False, h=SANDS.h + 5)])
    assert at_first_well(table, value="h", where={"sand": truth}) == pytest.approx(10 if truth else 15)
