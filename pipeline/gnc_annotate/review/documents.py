"""An annotated document as columns with a value for each token."""

import os
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from enum import IntFlag
from pathlib import Path
from typing import Any, Generic, TypeVar
from urllib.parse import unquote

import numpy as np
from lxml import etree
from numpy.typing import NDArray

from gnc_annotate.core.decoding import reading
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import DEFAULT_VARIETY, Kind, Reading, Token
from gnc_annotate.formats import FORMATS
from gnc_annotate.formats.common import TOKENS_SUFFIX
from gnc_annotate.formats.standoff import FORMAT_VERSION
from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.element_table import ElementTable
from gnc_annotate.tei.xml_items import TEI_NAMESPACE
from gnc_annotate.text import Segmenter

SUFFIX = FORMATS["tei"].suffix
COLUMNS = ("form", "readings", "manual", "trace", "name", "variety", "flags")

Ids = NDArray[np.int32]
Trace = tuple[tuple[str, tuple[str, ...], bool], ...]  # a reading, its rules' names, if discarded
T = TypeVar("T", bound=Hashable)

_TEI = f"{{{TEI_NAMESPACE}}}"
_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"


class Flag(IntFlag):
    SPACE_AFTER = 1
    SENTENCE_START = 2
    PARAGRAPH_START = 4
    PUNCTUATION = 8
    IN_MARKED_NAME = 16  # the source's own markup says so


class Vocabulary(Generic[T]):
    """Numbers each distinct value."""

    def __init__(self) -> None:
        self.values: list[T] = []
        self.ids: dict[T, int] = {}

    def id(self, value: T) -> int:
        number = self.ids.setdefault(value, len(self.values))
        if number == len(self.values):
            self.values.append(value)
        return number

    def encode(self, values: Iterable[T]) -> Ids:
        return np.fromiter(map(self.id, values), np.int32)


@dataclass(slots=True)
class Column:
    values: list[Any]
    ids: Ids  # for each token, an index into `values`

    @classmethod
    def of(cls, values: Iterable[Hashable]) -> "Column":
        vocabulary: Vocabulary[Hashable] = Vocabulary()
        ids = vocabulary.encode(values)
        return cls(vocabulary.values, ids)


@dataclass(slots=True)
class Parsed:
    """`readings` are the automatic ones, as `packed` writes them; corrections come on top."""

    settings: dict[str, str]  # the header's, and the title
    columns: dict[str, Column] = field(default_factory=dict)  # no `trace` without --trace


def packed(reading: Reading) -> str:
    return f"{reading.lemma}\t{' '.join(reading.tags)}"


def unpacked(text: str) -> Reading:
    lemma, _, tags = text.rpartition("\t")
    return Reading(lemma, tuple(tags.split()))


def files_of(folder: Path, name: str) -> tuple[Path, Path]:
    return folder / (name + SUFFIX), folder / (name + TOKENS_SUFFIX)


def read_document(folder: Path, name: str, segmenter: Segmenter) -> Parsed:
    annotation, tokenized = files_of(folder, name)
    for path in (annotation, tokenized):
        if not path.resolve().is_relative_to(folder.resolve()):
            raise InputError(path, None, "this is a link to a file outside the corpus")
    reader = _Reader(annotation, _tokens(tokenized, segmenter))
    for element in _elements(annotation, "ab", "seg", "span", "interp"):
        reader.read(element)
    return reader.result(_title(tokenized))


def _tokens(path: Path, segmenter: Segmenter) -> dict[str, tuple[str, int]]:
    """Read as the input was, so that the forms are those that corrections will be matched with."""
    with open_document(path, ElementTable(None)) as document:
        sentences = document.sentences(segmenter.segment)
        return {t.id: (t.form, _flags(t, t is s.tokens[0])) for s in sentences for t in s.tokens}


def _flags(token: Token, is_first: bool) -> int:
    return (
        Flag.SPACE_AFTER.value * token.space_after
        # Only a blank or two can stand before a passage's first token.
        + Flag.PARAGRAPH_START.value * (is_first and token.start < 2)
        + Flag.PUNCTUATION.value * (token.kind is Kind.PUNCTUATION)
    )


def _elements(path: Path, *names: str) -> Iterator[etree._Element]:
    tags = [f"{{*}}{name}" for name in names]
    try:
        # By its bytes, since lxml cannot encode a name that is not Unicode.
        with reading(path), open(os.fsencode(path), "rb") as file:  # noqa: PTH123
            for _, element in etree.iterparse(file, tag=tags, resolve_entities=False):
                yield element
    except etree.XMLSyntaxError as error:
        raise InputError(path, error.lineno, f"ill-formed XML: {error.msg}") from None


def _title(path: Path) -> str:
    try:
        for element in _elements(path, "title", "teiHeader"):
            is_title = etree.QName(element).localname == "title"
            return " ".join("".join(map(str, element.itertext())).split()) if is_title else ""
    except InputError:  # an entity that only our own reader knows
        pass
    return ""


class _Reader:
    def __init__(self, path: Path, tokens: dict[str, tuple[str, int]]) -> None:
        self._path, self._tokens = path, tokens
        self._settings: dict[str, str] = {}
        self._positions: dict[str, int] = {}
        self._rows: dict[str, list[Any]] = {name: [] for name in COLUMNS}
        self._rule_names: dict[str, str] = {}
        self._shared: dict[Hashable, Hashable] = {}  # one copy of each value

    def read(self, element: etree._Element) -> None:
        kind = element.get("type", "")
        if element.tag == _TEI + "seg":
            if kind == "s":
                self._read_sentence(element)
                element.clear()
        elif element.tag == _TEI + "ab":
            self._read_setting(kind, element.text or "")
        elif element.tag == _TEI + "span":
            first, last = (self._positions.get(element.get(end, "")) for end in ("from", "to"))
            if first is not None and last is not None and first <= last:
                is_marked = element.get("subtype") == "markup"
                for position in range(first, last + 1):
                    self._rows["name"][position] = kind
                    self._rows["flags"][position] |= Flag.IN_MARKED_NAME.value * is_marked
        elif (hits := (element.text or "").split()) and _is_rule(element):
            operation, line, name = [*hits[0].split(":", 2), "", ""][:3]
            self._rule_names[f"#{element.get(_XML_ID)}"] = name or f"{operation}:{line}"

    def result(self, title: str) -> Parsed:
        if "format" not in self._settings:
            raise InputError(self._path, None, "this is not an output of gnc-annotate")
        columns = {name: Column.of(values) for name, values in self._rows.items()}
        if self._rule_names:
            traces, names = columns["trace"].values, self._rule_names
            traces[:] = (
                tuple((r, tuple(names.get(id, id) for id in ids.split()), x) for r, ids, x in trace)
                for trace in traces
            )
        else:
            del columns["trace"]
        return Parsed(self._settings | {"title": title}, columns)

    def _read_setting(self, key: str, value: str) -> None:
        if key == "format" and value.isdecimal() and int(value) > FORMAT_VERSION:
            raise InputError(self._path, None, f"format {value} needs a newer gnc-annotate")
        if key == "tagset":
            raise InputError(self._path, None, "to review it, annotate it without --tagset")
        self._settings[key] = value

    def _read_sentence(self, sentence: etree._Element) -> None:
        rows, shared = self._rows, self._shared
        varieties = sentence.get("subtype") or self._settings.get("variety") or DEFAULT_VARIETY
        variety, start = varieties.partition(" ")[0], Flag.SENTENCE_START.value
        for seg in sentence.iterchildren(_TEI + "seg"):
            pointer = seg.get("corresp", "")
            token = self._tokens.get(unquote(pointer.removeprefix("t:")))
            if token is None:
                cause = f"the tokenized document has no token {pointer}; annotate it again"
                raise InputError(self._path, int(str(seg.sourceline or 0)), cause)
            self._positions[pointer] = len(rows["form"])
            kept, trace, manual = _readings(seg)
            rows["manual"].append(manual)
            rows["form"].append(token[0])
            rows["flags"].append(token[1] + start)
            rows["readings"].append(shared.setdefault(kept, kept))
            rows["trace"].append(shared.setdefault(trace, trace))
            rows["name"].append("")
            rows["variety"].append(variety)
            start = 0


def _is_rule(interp: etree._Element) -> bool:
    return any(group.get("type") == "rules" for group in interp.iterancestors())


def _readings(seg: etree._Element) -> tuple[tuple[str, ...], Hashable, str]:
    """Those kept before any correction, those that rules acted on, and a person's."""
    kept, trace, manual = [], [], None
    for w in seg.iterchildren(_TEI + "w"):
        text, kind = f"{w.get('lemma', '')}\t{w.get('msd', '')}", w.get("type")
        if (rules := w.get("ana", "")) or kind == "discarded":
            trace.append((text, rules, kind == "discarded"))
        if kind == "manual":
            manual = text, w.get("n", "")
        elif kind != "discarded":
            kept.append(text)
    if manual and manual[1].isdecimal():
        kept.insert(int(manual[1]) - 1, manual[0])
    return tuple(kept), tuple(trace), manual[0] if manual else ""
