"""A workflow as a Python function, with the signature and the docstring that its options declare."""

import inspect
import os
import textwrap
from collections.abc import Callable, Mapping
from dataclasses import Field
from functools import cache
from typing import Any

from geointerp import workflows
from geointerp.core.errors import InputError, nearest_word
from geointerp.outputs.writers import write_files, writers_of
from geointerp.workflows.jobs import declaration, parsers
from geointerp.workflows.jobs.files import check_files, destinations_of, input_paths
from geointerp.workflows.jobs.spelling import Spelling
from geointerp.workflows.jobs.workflow import INPUT_FORMATS, Workflow, workers_for
from geointerp.workflows.python import arguments
from geointerp.workflows.python.calls import calling
from geointerp.workflows.python.result import Result

_OF_THE_TERMINAL = (
    "format",
    "quiet",
    "verbose",
)  # of standard output and error, which a function leaves alone
_DOC_WIDTH = 100


def keywords_of(workflow: Workflow) -> dict[str, "Field[Any]"]:
    """Return the options that the function takes, in the order of the help."""
    return {
        each.name: each for _, each in declaration.by_topic(workflow.job) if each.name not in _OF_THE_TERMINAL
    }


def _call(workflow: Workflow, given: Any, input_format: str | None, keywords: Mapping[str, Any]) -> Result:
    known = keywords_of(workflow)
    aliases = declaration.aliases_of(workflow.job)
    values = {}
    for keyword, value in keywords.items():
        name = aliases.get(keyword, keyword)
        if name not in known:
            raise TypeError(f"{workflow.name}() has no keyword {keyword!r}{nearest_word(keyword, known)}")
        if name in values:
            raise TypeError(f"{workflow.name}() was given {name!r} twice, under two of its names")
        values[name] = value
    settings = arguments.settings_of(known, values, given)
    if input_format not in (None, *INPUT_FORMATS):
        raise InputError(f"`input_format` is {input_format!r}; use {', '.join(INPUT_FORMATS)}")
    if given is None:
        source = None
    elif isinstance(given, str | os.PathLike):
        source = declaration.open_source(os.fspath(given))
    else:
        source = arguments.source_of("the input", given, (values.get("x"), values.get("y")))
        input_format = "table"

    with calling(workflow.job) as notes:
        job = workflow.resolve(source, settings, input_format)
        inputs = input_paths(job, source.path if source else None, *workflow.more_inputs(job))
        check_files(job, inputs)
        in_full = [path.absolute() for path in inputs]  # the result may be saved from another folder
        with workers_for(job):
            report = workflow.report(job)
            write_files(writers_of(destinations_of(job), report), inputs, destinations_of(job).thesis_files)
    return Result(job, report, notes, in_full)


def _default(each: "Field[Any]") -> Any:
    """Return an option's default as a user would write it."""
    if each.default is None or each.default == ():
        return None
    return declaration.spec(each).parser.show(each.default)


def _docstring(workflow: Workflow) -> str:
    spelled = Spelling(workflow.job, "keyword")
    entries = ["input: A path, a DataFrame, a mapping of columns, or another command's result."]
    for name, each in keywords_of(workflow).items():
        described = declaration.spec(each)
        text = spelled(described.help).replace("INPUT", "`input`")
        if each.default is True:
            text = f"If False: {text}"
        if described.parser.choices:
            text += f" One of: {', '.join(described.parser.choices)}."
        elif described.parser is not parsers.FLAG:
            text += f" Form: {described.parser.metavar}{', or a list of them' if described.many else ''}."
        entries.append(f"{name}: {text}")
    entries.append(f"input_format: What a file given as `input` is, if in doubt: {', '.join(INPUT_FORMATS)}.")
    wrapper = textwrap.TextWrapper(_DOC_WIDTH, " " * 4, " " * 8, break_on_hyphens=False)
    return "\n".join(
        [
            spelled(workflow.description).replace("INPUT", "`input`").rstrip(),
            "",
            "Args:",
            *map(wrapper.fill, entries),
            "",
            "Returns:",
            "    A `Result`, with the CSV's columns and the JSON's keys.",
        ]
    )


@cache
def function_named(name: str) -> Callable[..., Result]:
    workflow: Workflow = workflows.named(name)

    def function(input: Any = None, *, input_format: str | None = None, **keywords: Any) -> Result:
        return _call(workflow, input, input_format, keywords)

    only = inspect.Parameter.KEYWORD_ONLY
    parameters = [
        inspect.Parameter("input", inspect.Parameter.POSITIONAL_OR_KEYWORD, default=None),
        *(
            inspect.Parameter(key, only, default=_default(each))
            for key, each in keywords_of(workflow).items()
        ),
        inspect.Parameter("input_format", only, default=None),
    ]
    function.__signature__ = inspect.Signature(parameters, return_annotation=Result)  # type: ignore[attr-defined]
    function.__name__ = function.__qualname__ = name
    function.__module__, function.__doc__ = "geointerp", _docstring(workflow)
    return function
