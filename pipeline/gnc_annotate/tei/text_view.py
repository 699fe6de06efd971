"""A stretch of one flow as plain text, with the way back to the markup."""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from gnc_annotate.core.model import DEFAULT_VARIETY, Passage, Span
from gnc_annotate.tei.element_table import Role
from gnc_annotate.tei.xml_items import Element

_HYPHENS = "-\u2010\u00ad\u2e17¬"


class Scope(NamedTuple):
    """What the elements around some text say of it."""

    foreign: bool = False
    word: Element | None = None  # the document's own <w> or <pc>; the first, if it is in pieces
    sentence: Element | None = None  # likewise, its own <s>
    atom: Element | None = None  # an element that a token must take whole
    omitted: bool = False
    name: Element | None = None  # the outermost element that marks a name
    variety: str = DEFAULT_VARIETY


@dataclass(slots=True)
class Run:
    """The part of one text item that is in the passage."""

    position: int  # of the item
    parent: Element
    scope: Scope
    text: str
    skipped: int = 0  # characters of the item before `text`
    omitted: int = 0  # characters after `text` that are in its token's element but not its form
    start: int = 0  # in the passage
    end: int = 0


class Joint(Enum):
    """What the markup between two runs does to them."""

    BREAK = auto()  # as a space
    SEAM = auto()  # two tokens, with no space
    JOIN = auto()  # one word, whatever blanks there are
    GAP = auto()


@dataclass(slots=True)
class Edge:
    """Where variants begin or end in their outer flow. Echoed in a variant, it may be a gap."""

    after: bool
    original: "Edge | None" = None
    in_word: bool = False

    def echo(self) -> "Edge":
        return Edge(self.after, self)


Part = Run | Joint | Edge


class View:
    def __init__(self, parts: list[Part]) -> None:
        self.passage = passage = Passage("")
        self.runs: list[Run] = []
        self.broken_words: set[int] = set()  # the starts of the document's words that hold a gap
        edges = self._lay_out(_close_up(parts) if len(parts) > 1 else parts)
        for edge, at in edges:
            edge.in_word = passage.text[at - (not edge.after) : at + edge.after].isalpha()
        self.ends = [run.end for run in self.runs]
        self.has_names = False
        if any(run.scope != _PLAIN for run in self.runs):
            self._add_spans()
            self.has_names = any(run.scope.name for run in self.runs)

    def run_at(self, offset: int) -> Run:
        return self.runs[bisect_right(self.ends, offset)]

    def _lay_out(self, parts: list[Part]) -> list[tuple[Edge, int]]:
        passage = self.passage
        texts: list[str] = []
        edges: list[tuple[Edge, int]] = []
        at = 0
        for part in parts:
            if isinstance(part, Run):
                part.start = at
                part.end = at = at + len(part.text)
                self.runs.append(part)
                if part.text:
                    texts.append(part.text)
            elif isinstance(part, Edge):
                if part.original is None:
                    edges.append((part, at))
                elif part.original.in_word:
                    passage.gaps.append(at)
            elif part is Joint.GAP:
                passage.gaps.append(at)
            elif part is not Joint.JOIN and at and passage.breaks[-1:] != [at]:
                if part is Joint.BREAK and not texts[-1][-1].isspace():
                    texts.append(" ")
                    at += 1
                passage.breaks.append(at)
        passage.text = "".join(texts)
        return edges

    def _add_spans(self) -> None:
        passage = self.passage
        passage.foreign = [span for span, _ in self._spans(lambda scope: scope.foreign)]
        passage.sentences = [span for span, _ in self._spans(lambda scope: scope.sentence)]
        for span, word in self._spans(lambda scope: scope.word):
            is_punctuation = isinstance(word, Element) and word.role is Role.PUNCTUATION
            (passage.punctuation if is_punctuation else passage.words).append(span)
            gaps = passage.gaps
            while gaps and (i := bisect_right(gaps, span.start)) < len(gaps) and gaps[i] < span.end:
                del gaps[i]
                self.broken_words.add(span.start)

    def _spans(self, owner_of: Callable[[Scope], object]) -> list[tuple[Span, object]]:
        """The stretches that have one owner, without the blanks at their ends."""
        spans: list[tuple[Span, object]] = []
        previous: object = None
        for run in self.runs:
            if not (text := run.text.strip()):
                continue
            owner = owner_of(run.scope)
            if owner:
                start = run.start + run.text.index(text[0])
                first = spans.pop()[0].start if owner is previous else start
                spans.append((Span(first, start + len(text)), owner))
            previous = owner
        return spans


_PLAIN = Scope()


def _close_up(parts: list[Part]) -> list[Part]:
    """Takes out the blanks and breaks that stand inside a word."""
    kept: list[Part] = []
    between: list[Part] = []
    previous: list[Run] = []  # the latest runs that are not blank and have nothing to part them
    for part in parts:
        if not isinstance(part, Run) or not part.text.strip():
            between.append(part)
            continue
        if Joint.JOIN in between or (between and previous and _is_one(previous[-1], between, part)):
            if previous:
                previous[-1].text = previous[-1].text.rstrip()
            text = part.text.lstrip()
            part.text, part.skipped = text, len(part.text) - len(text)
            if previous and Joint.JOIN in between and Joint.GAP not in between:
                _omit_hyphen(previous[-2:], part)
            between = [p for p in between if _survives_in_word(p)]
        if between and any(p is Joint.GAP or not _survives_in_word(p) for p in between):
            previous = []
        kept += between
        kept.append(part)
        between = []
        previous.append(part)
    return kept + between


def _is_one(before: Run, between: list[Part], after: Run) -> bool:
    whole = after.scope.word or after.scope.atom
    if whole is None or whole is not (before.scope.word or before.scope.atom):
        return False
    # A plain space inside one <w> is meant; a line break, or a space between its pieces, is not.
    in_pieces = whole.last < after.position
    return in_pieces or Joint.BREAK in between or Joint.SEAM in between


def _survives_in_word(part: Part) -> bool:
    return not part.text if isinstance(part, Run) else part is Joint.GAP or isinstance(part, Edge)


def _omit_hyphen(before: list[Run], after: Run) -> None:
    """The hyphen that divides a word at a line's end is no part of its form."""
    last = before[-1]
    runs = before if len(last.text) == 1 else [last]
    text = "".join(run.text for run in runs)
    if (
        text[-1] in _HYPHENS
        and text[-2:-1].isalpha()
        and after.text[0].isalpha()
        and all(run.scope.word is after.scope.word for run in runs)
    ):
        last.text, last.omitted = last.text[:-1], 1
