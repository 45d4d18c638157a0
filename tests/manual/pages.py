"""The manual's pages, their blocks of commands, and the pictures that those draw."""

import re
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
PICTURES = DOCS / "pictures"


class Picture(NamedTuple):
    name: str  # of its file
    caption: str
    script: str  # the block of commands that draws it
    page: Path


def written_pages():
    """The README, and the pages that are not generated, in the order of the site's menu."""
    names = re.findall(r"[\w/-]+\.md", (ROOT / "mkdocs.yml").read_text("utf-8"))
    return [ROOT / "README.md", *(DOCS / name for name in names if not re.match("gallery|reference/", name))]


def blocks(page):
    """Each fenced block's language and text."""
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def scripts(page):
    """The shell commands of each block that has any."""
    return [
        text if language == "sh" else "".join(re.findall(r"^\$ (.*\n)", text, re.MULTILINE))
        for language, text in blocks(page)
        if language in ("sh", "console")
    ]


def pictures(page):
    """The pictures that a page shows, and also draws with `--plot`."""
    shown = re.findall(r"!\[(.*?)\]\([\w./]*pictures/(.*?)\)", page.read_text("utf-8"))
    return [
        Picture(name, caption, script, page)
        for caption, name in shown
        for script in scripts(page)
        if f"--plot {name}" in script
    ]
