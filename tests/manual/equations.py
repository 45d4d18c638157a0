"""A hook for MkDocs that typesets the manual's equations as MathML, so that the site needs no script."""

import html
import re

from latex2mathml.converter import convert

_EQUATION = re.compile(r'<(span|div) class="arithmatex">\\[(\[](.*?)\\[)\]]</\1>', re.DOTALL)


def on_page_content(content, **_):
    def typeset(found):
        if found[1] == "span":
            return convert(html.unescape(found[2]))
        return f'<div style="overflow: auto hidden">{convert(html.unescape(found[2]), display="block")}</div>'

    return _EQUATION.sub(typeset, content)
