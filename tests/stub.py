"""Write geointerp/__init__.pyi, so that editors see the keywords of functions that are made at run time."""

import inspect
import textwrap
from pathlib import Path

import geointerp
from geointerp import workflows
from geointerp.workflows.jobs import declaration, parsers
from geointerp.workflows.jobs.workflow import INPUT_FORMATS
from geointerp.workflows.python.functions import keywords_of

PATH = Path(__file__).parents[1] / "geointerp/__init__.pyi"
HEADER = "# Written by `make stub` from the commands' options. Do not edit.\n"
PACKAGES = ("geostat", "reservoir", "surfaces", "surrogate")


def _one_of(choices):
    return f"Literal[{', '.join(map(repr, choices))}] | None"


def _type_of(option):
    """Whatever takes a file, a list or a model takes so many kinds of value that no narrower type helps."""
    parser = option.parser
    if option.many:
        return "Any"
    if parser is parsers.FLAG:
        return "bool | None"
    if parser.choices:
        return _one_of(parser.choices)
    if parser.show is parsers.SEED.show:
        return "int | str | None"
    return "float | str | None" if parser.show is parsers.NUMBER.show else "Any"


def _function(name):
    function = getattr(geointerp, name)
    defaults = inspect.signature(function).parameters
    keywords = [
        f"{keyword}: {_type_of(declaration.spec(each))} = {defaults[keyword].default!r},"
        for keyword, each in keywords_of(workflows.named(name)).items()
    ]
    arguments = ["input: Any = None,", "*,", *keywords, f"input_format: {_one_of(INPUT_FORMATS)} = None,"]
    docstring = function.__doc__.replace("\\", "\\\\")
    return "\n".join(
        [
            f"def {name}(",
            *(f"    {each}" for each in arguments),
            ") -> Result:",
            textwrap.indent(f'"""{docstring}\n"""', "    "),
        ]
    )


def text():
    types = [each for name in geointerp.__all__ if inspect.isclass(each := getattr(geointerp, name))]
    lines = [
        "from typing import Any, Literal",
        "",
        *(f"from geointerp import {name} as {name}" for name in PACKAGES),
        *sorted(f"from {each.__module__} import {each.__name__} as {each.__name__}" for each in types),
        "",
        "__version__: str",
    ]
    return HEADER + "\n\n".join(["\n".join(lines), *map(_function, workflows.NAMES)]) + "\n"


if __name__ == "__main__":
    PATH.write_text(text(), "utf-8", newline="\n")
