"""The first pass over a file: refuse it before any output, or find ids that are free in it."""

import re
from collections.abc import Iterable, Iterator
from html.entities import html5
from typing import Any, NamedTuple

from lxml import etree

from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import DEFAULT_VARIETY
from gnc_annotate.tei.input_file import Source
from gnc_annotate.tei.language import variety_named
from gnc_annotate.tei.scanner import PREDEFINED_ENTITIES

_ID_ATTRIBUTES = ("{http://www.w3.org/XML/1998/namespace}id", "id")
_LANGUAGE_ATTRIBUTES = ("{http://www.w3.org/XML/1998/namespace}lang", "lang")
_LIKE_OUR_IDS = re.compile(r"\s*(wx*)\d+(?:\.|\s*$)")
_ENTITY = re.compile(r"&(\w+);")
_UNFINISHED_ENTITY = re.compile(r"&\w{0,40}\Z")
_PLAIN_CAUSES = {
    "amplification": "entities expand to more than five times the size of the file",
    "entity reference loop": "an entity refers to itself",
    "XML_PARSE_HUGE": "a limit is passed: a tag or comment over 10 MB, or nesting too deep",
    "Start tag expected": "not XML: it does not begin with a tag; name a plain-text file .txt",
    "Document is empty": "not XML: it does not begin with a tag; name a plain-text file .txt",
}


class Checked(NamedTuple):
    id_prefix: str  # w, wx, wxx...
    names_varieties: bool  # some language tag stands for another variety than the default


class _IdSurvey:
    """A parser target that builds no tree, so memory does not grow with the file."""

    def __init__(self) -> None:
        self.taken: set[str] = set()
        self.names_varieties = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if attributes:
            for name in _ID_ATTRIBUTES:
                if name in attributes and (ours := _LIKE_OUR_IDS.match(attributes[name])):
                    self.taken.add(ours[1])
            for name in _LANGUAGE_ATTRIBUTES:
                if name in attributes:
                    variety = variety_named(attributes[name])
                    self.names_varieties |= variety not in (None, DEFAULT_VARIETY)

    def close(self) -> None:
        pass


class _ReadNothing(etree.Resolver):
    """With a target, lxml loads external DTDs and entities whatever its options say."""

    def resolve(self, *request: Any) -> Any:
        return self.resolve_string(" ", request[-1], base_url=None)


def check(source: Source) -> Checked:
    """Raises InputError if the file is ill formed."""
    survey = _IdSurvey()
    parser: Any = etree.XMLParser(
        target=survey,  # type: ignore[arg-type]
        resolve_entities=True,
        no_network=True,
        collect_ids=False,
    )
    parser.resolvers.add(_ReadNothing())
    try:
        parser.feed(source.preamble.encode())
        for chunk in _without_named_entities(source.xml()):
            parser.feed(chunk.encode(errors="surrogatepass"))
        parser.close()
    except etree.XMLSyntaxError as error:
        _raise_first_fault(source, parser.feed_error_log)
        if "not defined" not in error.msg:  # an entity that the unread DTD may well declare
            raise InputError(source.path, error.lineno, _plain(error.msg)) from None
    _raise_first_fault(source, parser.feed_error_log)
    prefix = "w"
    while prefix in survey.taken:
        prefix += "x"
    return Checked(prefix, survey.names_varieties)


def _raise_first_fault(source: Source, log: Iterable[Any]) -> None:
    for entry in log:
        if entry.level_name == "FATAL" or entry.type_name.startswith("NS_ERR"):
            raise InputError(source.path, entry.line, _plain(entry.message)) from None


def _plain(message: str) -> str:
    for sign, cause in _PLAIN_CAUSES.items():
        if sign in message:
            return cause
    return "ill-formed XML: " + message.strip().partition("\n")[0]


def _without_named_entities(chunks: Iterable[str]) -> Iterator[str]:
    """The scanner knows `&ndash;` and its kind without a DTD, so here they must pass."""

    def blank_out(entity: re.Match[str]) -> str:
        named = entity[1] not in PREDEFINED_ENTITIES and f"{entity[1]};" in html5
        return "_" if named else entity[0]

    held = ""
    for chunk in chunks:
        text = held + chunk
        unfinished = _UNFINISHED_ENTITY.search(text, max(len(text) - 41, 0))
        held = unfinished[0] if unfinished else ""
        yield _ENTITY.sub(blank_out, text[: len(text) - len(held)])
    yield held
