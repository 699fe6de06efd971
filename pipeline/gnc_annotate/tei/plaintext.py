"""Plain text, wrapped in the least TEI that is valid."""

import re
from collections.abc import Iterable, Iterator

from gnc_annotate.tei.xml_items import NOT_XML, TEI_NAMESPACE, escape_text, printable

_HEAD = f"""
<TEI xmlns="{TEI_NAMESPACE}">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>{{name}}</title></titleStmt>
      <publicationStmt><p>Unpublished.</p></publicationStmt>
      <sourceDesc><p>A plain-text file.</p></sourceDesc>
    </fileDesc>
  </teiHeader>
  <text xml:lang="ka">
    <body>
"""
LINES_BEFORE_TEXT = _HEAD.count("\n")
_FOOT = "</body>\n  </text>\n</TEI>\n"
_PARAGRAPH_END = re.compile(r"\n[^\S\n]*\n\s*|\u2029\s*")


def wrap_in_tei(chunks: Iterable[str], name: str) -> Iterator[str]:
    """A blank line ends a paragraph. Every character is kept, the blank ones too."""
    yield _HEAD.format(name=escape_text(printable(name)))
    blanks, opened = "", False
    for chunk in chunks:
        # Blanks at a chunk's end wait, as they may be the first half of a blank line.
        text = chunk.rstrip()
        if not text:
            blanks += chunk
            continue
        text, blanks = blanks + text, chunk[len(text) :]
        if not opened:
            words = text.lstrip()
            yield _keep_controls(_between("", text[: -len(words)], "<p>"))
            text, opened = words, True
        text = _PARAGRAPH_END.sub(lambda end: _between("</p>", end[0], "<p>"), escape_text(text))
        yield _keep_controls(text)
    yield _keep_controls(_between("</p>", blanks, "")) + _FOOT


def _between(close: str, blanks: str, open_: str) -> str:
    """Only XML's own whitespace may stand between paragraphs; other blanks go inside one."""
    if not blanks.strip(" \t\n"):
        return close + blanks + open_
    return blanks + close + open_ if close else open_ + blanks


def _keep_controls(text: str) -> str:
    return NOT_XML.sub(
        lambda control: f'<milestone unit="control" n="U+{ord(control[0]):04X}" break="yes"/>', text
    )


def paragraphs(text: str) -> Iterator[tuple[int, str]]:
    """Each paragraph of a text in memory, with its offset."""
    start = 0
    for end in _PARAGRAPH_END.finditer(text):
        yield start, text[start : end.start()]
        start = end.end()
    yield start, text[start:]
