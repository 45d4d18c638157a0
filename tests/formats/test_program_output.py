import pytest

from geointerp.core.errors import InputError
from geointerp.formats.runs.program_output import last_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("run 1 of x2: NPV = 1.5D+03 m3\n", 1500),
        ("Cum oil = 75.00 m^3", 75),
        ("loss: -$90.980", -90.98),
        ("−2.5.", -2.5),
        (" 0.1234-101", 0.1234e-101),
        ("ti2,deve,npv\n144.0,60.0,1390.5\n", 1390.5),
        ("144,160,139.5", 139.5),
        ("3, 4, 5", 5),
        ("7\n*** done ***\n" + "*" * 40, 7),
    ],
)
def test_the_last_number(text, value):
    assert last_number(text, (144, 160)) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("1,123,148.10", "a comma"),
        ("NPV: $90,980", "a comma"),
        ("1390,59", "a comma"),
        ("step 12\nNPV = ********\n", "overflows"),
        ("step 12\nNaN", "printed NaN"),
        ("1.5 x 10^3", "a power"),
        ("done", "no number"),
    ],
)
def test_what_could_be_misread_fails(text, cause):
    with pytest.raises(InputError, match=cause):
        last_number(text, (144, 160))
