"""The items that a document is made of. Their `xml`, joined, is the document."""

import re
from dataclasses import dataclass
from urllib.parse import quote

from gnc_annotate.tei.element_table import Role

TEI_NAMESPACE = "http://www.tei-c.org/ns/1.0"
NOT_XML = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_SPECIAL_IN_TEXT = re.compile("[&<>\r]")
_SPECIAL_IN_ATTRIBUTE = re.compile('[&<>"\t\n\r]')
_ESCAPES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_SPECIAL_IN_URI = re.compile(r"[^\w.~-]")


@dataclass(slots=True, eq=False)
class Element:
    """A start tag, and what later steps learn about its element."""

    xml: str
    name: str  # without its prefix; empty for an element of another vocabulary, such as MathML
    prefix: str  # with its colon
    attributes: dict[str, str]
    namespaces: dict[str, str]
    parent: "Element | None"
    role: Role = Role.PHRASE
    # No element points at a child, so that none needs the garbage collector.
    is_chosen: bool = False  # it is the child of a choice that the running text takes
    # In <choice><am/><ex/></choice> no child can hold a token, so the token holds the choice.
    chooses_atom: bool = False
    has_text: bool = False  # of its own, so far
    first: int = -1  # the positions of its start and end tags among the document's items
    last: int = -1
    given_id: str = ""

    @property
    def id(self) -> str:
        own = self.attributes.get("xml:id", "")
        if not own and not self.namespaces.get(self.prefix):  # P4
            own = self.attributes.get("id", "")
        return own.strip() or self.given_id


@dataclass(slots=True)
class EndTag:
    xml: str  # empty after <lb/>
    element: Element


@dataclass(slots=True)
class Text:
    text: str
    parent: Element
    last_line: int = 0  # where it ends in the file

    @property
    def xml(self) -> str:
        return escape_text(self.text)


@dataclass(slots=True)
class Verbatim:
    """The prolog, a comment, a processing instruction, or an entity that we may not read."""

    xml: str
    hides_text: bool = False


Item = Element | EndTag | Text | Verbatim


def _escape(special: re.Match[str]) -> str:
    return _ESCAPES.get(special[0]) or f"&#{ord(special[0])};"


def escape_text(text: str) -> str:
    return _SPECIAL_IN_TEXT.sub(_escape, text)


def needs_escaping(text: str) -> bool:
    return _SPECIAL_IN_TEXT.search(text) is not None


def escape_attribute(text: str) -> str:
    return _SPECIAL_IN_ATTRIBUTE.sub(_escape, text)


def escape_uri_part(text: str) -> str:
    """A file name or an id, fit to stand in a pointer. Letters of any script stay readable."""
    return _SPECIAL_IN_URI.sub(
        lambda special: quote(special[0], "", errors="surrogateescape"), text
    )


def printable(text: str) -> str:
    """For text that comes from outside a document, such as a file name."""
    return NOT_XML.sub("\ufffd", text)
