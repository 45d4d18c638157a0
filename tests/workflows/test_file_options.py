"""Each option of `stats` and `convert` acts, or is refused."""

from option_walk import walk


def test_stats(cli):
    cli("convert waveform.csv waveform.asc")
    tries = [
        *("--value 1", "--classes 7", "--lower -5", "--width 3", "--cumulative", "--chi-square"),
        *("--percentiles 5,95", "--decluster-cell 3", "--brief"),
    ]
    modes = ["waveform.csv", "waveform.csv --brief", "curve.csv"]
    walk(cli, "stats", modes, tries)


def test_convert(cli):
    cli("convert waveform.csv waveform.asc")
    cli("convert waveform.csv like.asc --cell 3")
    modes = [
        "waveform.asc -o out/a.grdecl",
        "waveform.csv --kind grid -o out/a.tif",
        "wells.csv --kind table",
        "leases.csv --kind outline -o out/a.shp",
        "faults.csv --kind faults",
    ]
    tries = ["--grid 1,1,2,2,3,3", "--cell 2", "--like like.asc", "--rotation 20 --cell 2", "--keyword PORO"]
    modes.append("wells.csv -o out/a.xyz --kind table --value sw")
    walk(cli, "convert", modes, tries)
    cli.refuses("convert wells.csv --band sw", "--band")
    cli.refuses("convert leases.csv --kind outline --where lease=a", "--where")
