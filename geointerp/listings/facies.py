"""The listings of kriged and simulated facies."""

from collections.abc import Mapping, Sequence
from typing import Any

from geointerp.core.errors import counted
from geointerp.geometry.places import Places
from geointerp.listings import summaries
from geointerp.listings.summaries import facts, table

_MOST_COLUMNS = 12  # of a result whose rows are listed
_MOST_SPREADS = 20  # maps whose least, mean and greatest values are listed


def heading(title: str, summary: Mapping[str, Any], method: str, search: str, is_fitted: bool) -> list[str]:
    """Return the lines that state the wells, the method, and the model of each class that has one."""
    classes = summary["classes"]
    models = [f"{each['name']}: {each['model']}" for each in classes if each["model"]]
    if not is_fitted:
        models = [each["model"] for each in classes if each["model"]][:1]
    return [
        title,
        *facts(
            ("Data", f"{counted(summary['sites'], 'distinct site')}; {len(classes)} classes"),
            ("Method", method),
            ("Neighbourhood", search),
            ("Models (fitted)" if is_fitted else "Model", models[0]),
            *(("", model) for model in models[1:]),
        ),
    ]


def property_facts(name: str, sites: int, model: str, is_fitted: bool) -> list[str]:
    """Return the lines that state a property's wells, and the model of its scores."""
    return facts(
        ("Property", f"{name} at {counted(sites, 'site')}, by each class's normal scores"),
        ("Its model (fitted)" if is_fitted else "Its model", model),
    )


def classes_table(classes: Sequence[Mapping[str, Any]]) -> list[str]:
    """Return the legend, with each class's share of the wells and of the map, and any property's means."""
    header = ["class", "code", "wells", "declustered", "on the map"]
    rows = [
        [
            each["name"],
            each["code"],
            f"{each['wells']:,}",
            f"{each['declustered']:.1%}",
            f"{each['mapped']:.1%}",
        ]
        for each in classes
    ]
    if "wells_mean" in classes[0]:
        header += ["wells' mean", "map's mean"]
        for row, each in zip(rows, classes, strict=True):
            row += [f"{each[key]:.4g}".replace("nan", "-") for key in ("wells_mean", "mapped_mean")]
    return ["", "Classes, with their codes in a grid", *table(header, rows)]


def validation_lines(scores: Mapping[str, Any] | None) -> list[str]:
    """Return the share of the wells whose class the others foretell, and the confusion table."""
    if scores is None:
        return []
    right, confusion = scores["share_right"], scores["confusion"]
    return [
        "",
        "Cross-validation (leave one out)",
        *facts(
            ("Sites estimated", f"{scores['count']:,}"),
            ("Likeliest is right", f"{right:.1%}; with no map, {scores['share_right_without_map']:.1%}"),
            ("Brier score", f"{scores['brier']:.4f}; with no map, {scores['brier_without_map']:.4f}"),
        ),
        "",
        "Wells by their own class (rows) and by the likeliest (columns)",
        *table(["", *confusion], [[name, *row.values()] for name, row in confusion.items()]),
    ]


def mapped(
    heading: Sequence[str], places: Places, columns: Mapping[str, Any], summary: Mapping[str, Any]
) -> list[str]:
    """Return the listing of classes on a map."""
    maps = [
        (name, each) for name, each in columns.items() if name not in ("x", "y") and each.dtype.kind == "f"
    ]
    return [
        *heading,
        *summaries.place_facts(places),
        *classes_table(summary["classes"]),
        *(summaries.spread(dict(maps[:_MOST_SPREADS])) if maps else ()),
        *validation_lines(summary.get("cross_validation")),
        *summaries.rows(columns, summaries.MOST_ROWS if len(columns) <= _MOST_COLUMNS else 0),
    ]
