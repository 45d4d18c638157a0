"""A job's options as flags: their help, under headings, and their completion in a shell."""

import textwrap
from collections.abc import Sequence
from dataclasses import Field
from typing import Any

import click
from click.shell_completion import CompletionItem

from geointerp.core.errors import flag_of
from geointerp.workflows.jobs import declaration, parsers

_NAMES_WIDTH = 28  # of the column of flags; a longer one gets a line of its own


class Flag(click.Option):
    """A flag that takes any text, for the job to parse. Its value is None if it was not given."""

    def __init__(self, each: "Field[Any]", topic: str) -> None:
        self.topic, self._described, self._default = topic, declaration.spec(each), each.default
        flag, aliases = flag_of(each.name), self._described.aliases
        self.shown = f"--no-{flag[2:]}" if each.default is True else flag
        self._names = [*(alias for alias in aliases if not alias.startswith("--")), self.shown]
        self._aliases = [alias for alias in aliases if alias.startswith("--")]
        if self._described.parser is parsers.FLAG:
            super().__init__([each.name, f"{flag}/--no-{flag[2:]}", *aliases], default=None)
        else:
            super().__init__([each.name, flag, *aliases], multiple=self._described.many)

    def get_help_record(self, ctx: click.Context) -> tuple[str, str]:
        parser, text = self._described.parser, self._described.help
        if parser is not parsers.FLAG and self._default not in (None, ()):
            text += f"  [default: {parser.show(self._default)}]"
        if parser.choices:
            text += f"  [{parser.metavar}]"
        if self._described.many:
            text += "  [repeatable]"
        names = ", ".join([*self._names, *self._aliases])
        return f"{names} {'WORD' if parser.choices else parser.metavar}".rstrip(), text

    def shell_complete(self, ctx: click.Context, incomplete: str) -> list[CompletionItem]:
        parser = self._described.parser
        if parser.metavar in ("FILE", "DIR"):
            return [CompletionItem(incomplete, type=parser.metavar.lower())]
        return [CompletionItem(word) for word in parser.choices if word.startswith(incomplete)]


def write_options(
    options: Sequence[click.Option], context: click.Context, formatter: click.HelpFormatter, *, in_full: bool
) -> None:
    """Write the help of the everyday options. The others are only named, by topic, unless `in_full`."""
    topics: dict[str, list[click.Option]] = {}
    for each in options:
        topics.setdefault(each.topic if isinstance(each, Flag) else declaration.RUNNING, []).append(each)
    named = []
    for topic, members in topics.items():
        if in_full or topic == declaration.EVERYDAY:
            with formatter.section(topic):
                records = [each.get_help_record(context) for each in members]
                formatter.write_dl([record for record in records if record], col_max=_NAMES_WIDTH)
        else:
            named.append(
                (topic, [each.shown if isinstance(each, Flag) else each.opts[-1] for each in members])
            )
    if named:
        with formatter.section("More options (--help-all describes them)"):
            width = max(len(topic) for topic, _ in named) + 2
            for topic, flags in named:
                # click would break a line at the hyphen inside a flag.
                lines = textwrap.wrap(" ".join(flags), formatter.width - width - 2, break_on_hyphens=False)
                formatter.write(f"  {topic:<{width}}" + f"\n  {'':<{width}}".join(lines) + "\n")
