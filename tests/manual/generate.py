"""Rewrite the manual's generated pages: the reference of each command, and the gallery."""

import inspect
import re

import click
from pages import DOCS, pictures, written_pages

from geointerp.cli.flags import Flag
from geointerp.cli.main import SECTIONS, program
from geointerp.workflows.jobs.declaration import RUNNING

NOTICE = "<!-- Written by `make reference`. Change the source, and not this page. -->"


def _text(words):
    """Help as Markdown: options in code type, and nothing else taken for markup."""
    words = re.sub(r"([|*<$\[])", r"\\\1", " ".join(words.split()))
    return re.sub(r"(?<![\w`-])(--[a-z][a-z0-9-]*)", r"`\1`", words)


def _row(option, context):
    names, text = option.get_help_record(context)
    text, *remarks = re.split(r"  \[(.*?)\](?=  \[|$)", text)
    sentences = [_text(text)]
    for remark in filter(None, remarks):
        if remark == "repeatable":
            sentences.append("It may be repeated.")
        elif remark == "required":
            sentences.append("It is required.")
        elif "<=" in remark:
            sentences.append("It runs from {} to {}.".format(*remark.split("<=x<=")))
        elif remark.startswith("default: "):
            sentences.append(f"The default is `{remark.removeprefix('default: ')}`.")
        else:
            sentences.append("The choices are " + ", ".join(f"`{word}`" for word in remark.split("|")) + ".")
    return f"| `{names.replace('|', ' or ')}` | {' '.join(sentences)} |"


def command_page(name):
    command = program.get_command(click.Context(program), name)
    context, topics = click.Context(command, **program.context_settings), {}
    has_topics = any(isinstance(each, Flag) for each in command.params)
    for option in command.params:
        if isinstance(option, click.Option):
            topic = getattr(option, "topic", RUNNING if has_topics else "Options")
            topics.setdefault(topic, []).append(_row(option, context))
    usage = " ".join([f"geointerp {name}", *command.collect_usage_pieces(context)])
    examples = [line.strip() for line in command.epilog.partition("Examples:")[2].strip().splitlines()]
    paragraphs = inspect.cleandoc(command.help).replace("\b\n", "").split("\n\n")
    return [
        f"# {name}",
        f"```text\n{usage}\n```",
        *map(_text, paragraphs),
        "## Examples",
        "\n".join(["```shell", *examples, "```"]),
        *(
            "\n".join([f"## {topic}", "", "| Option | Meaning |", "|---|---|", *rows])
            for topic, rows in topics.items()
        ),
    ]


def index_page():
    parts = [
        "# All commands",
        "Each page lists every option of a command. An option has the same name in a\n"
        "[YAML job](../commands.md#input) and in [Python](../python.md), with `_` in place of `-`.",
    ]
    for title, commands in SECTIONS.items():
        rows = [f"| [`{name}`]({name}.md) | {summary} |" for name, summary in commands.items()]
        parts.append("\n".join([f"## {title}", "", "| Command | Purpose |", "|---|---|", *rows]))
    return parts


def gallery_page():
    parts = [
        "# Gallery",
        "Each picture was drawn by the commands below it, from the files of `geointerp example all`.\n"
        "All the wells are synthetic, except those of Sitio Grande.",
    ]
    for page in written_pages()[1:]:
        title = page.read_text("utf-8").partition("\n")[0].removeprefix("# ")
        for picture in pictures(page):
            parts += [
                f"## {picture.caption}",
                f"![{picture.caption}](pictures/{picture.name})",
                f"```shell\n{picture.script}```",
                f"This is from [{title}]({page.relative_to(DOCS).as_posix()}).",
            ]
    return parts


def generated():
    """The text of each generated page, by its path."""
    found = {DOCS / "gallery.md": gallery_page(), DOCS / "reference/index.md": index_page()}
    for commands in SECTIONS.values():
        found |= {DOCS / f"reference/{name}.md": command_page(name) for name in commands}
    return {path: "\n\n".join([*parts, NOTICE]) + "\n" for path, parts in found.items()}


if __name__ == "__main__":
    for path, text in generated().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, "utf-8")
