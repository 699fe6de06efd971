"""A document as a stream of sentences, and as itself with the tokens marked."""

from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from gnc_annotate.core.chunks import tokens_of
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import DEFAULT_VARIETY, Kind, Passage, Sentence
from gnc_annotate.tei.element_table import ElementTable
from gnc_annotate.tei.encodings import convert_text
from gnc_annotate.tei.flows import Block, read_blocks
from gnc_annotate.tei.input_file import Source, open_source
from gnc_annotate.tei.length_warnings import LimitWatch
from gnc_annotate.tei.names import marked_names
from gnc_annotate.tei.roles import assign_roles
from gnc_annotate.tei.scanner import Warn, scan
from gnc_annotate.tei.text_view import View
from gnc_annotate.tei.token_markup import Marker
from gnc_annotate.tei.variety_detection import Survey
from gnc_annotate.tei.well_formedness import check

Segment = Callable[[Passage], list[Sentence]]


class Document:
    """A file that has been checked, and is ready to be read."""

    def __init__(self, source: Source, elements: ElementTable) -> None:
        self._source = source
        self._elements = elements
        self.path = source.path
        #: The added ids are this and a number. No id of the input has that shape.
        self.id_prefix, self._names_varieties = check(source)
        self.name = source.name.name
        self.warnings: list[InputError] = []
        #: Those that its sentences have, the main one first.
        self.varieties = [DEFAULT_VARIETY]

    def survey(self, variety: str | None, hint: bool = True) -> None:
        """Refuses a text that is not Georgian. Finds `varieties`, unless one is given."""
        blocks = self._blocks(lambda warning: None)
        survey = Survey(self._source, blocks, variety, self._names_varieties and not variety)
        self.warnings += survey.check_script()
        if hint:
            self.warnings += survey.hint_at_variety()
        self.varieties = survey.varieties

    def sentences(
        self, segment: Segment, write: Callable[[str], object] | None = None
    ) -> Iterator[Sentence]:
        """The sentences, in the order of their starts. `write` gets the tokenized document."""
        limits = LimitWatch(self.path, self.warnings)
        marker = Marker(self.id_prefix)
        count = 0
        for block in self._blocks(self.warnings.append):
            found = _segment_block(block, segment)
            for sentence, view in found:
                marker.mark(sentence, view, block)
            xml = marker.render(block)
            if write:
                write(xml)
            for sentence, view in found:
                if sentence.tokens:
                    count += 1
                    sentence.id = f"s{count}"
                    if view.passage.sentences:
                        own = view.run_at(sentence.tokens[0].start).scope.sentence
                        sentence.source_id = own.id if own else ""
                    if view.has_names:
                        sentence.marked_names = tuple(marked_names(sentence.tokens, view))
                    _set_variety(sentence, view, self.varieties)
                    limits.check_sentence(sentence, view, block)
                    yield sentence
            limits.check_block(block)

    def _blocks(self, warn: Warn) -> Iterator[Block]:
        items = assign_roles(scan(self._source, warn), self._elements)
        return read_blocks(convert_text(items, font) if (font := self._source.font) else items)


@contextmanager
def open_document(
    path: Path, elements: ElementTable, encoding: str | None = None
) -> Iterator[Document]:
    with open_source(path, encoding) as source:
        yield Document(source, elements)


def _set_variety(sentence: Sentence, view: View, varieties: list[str]) -> None:
    """A sentence has the variety of most of its words, and the others are quoted."""
    sentence.variety = varieties[0]
    if len(varieties) == 1:
        return
    marked = (
        (index, view.run_at(token.start).scope.variety)
        for index, token in enumerate(sentence.tokens)
        if token.kind in (Kind.WORD, Kind.ABBREVIATION, Kind.FRAGMENT)
    )
    words = [(index, variety) for index, variety in marked if variety in varieties]
    if words:
        ((sentence.variety, _),) = Counter(variety for _, variety in words).most_common(1)
        sentence.quoted = tuple(word for word in words if word[1] != sentence.variety)
    elif (variety := view.run_at(sentence.tokens[0].start).scope.variety) in varieties:
        sentence.variety = variety


def _segment_block(block: Block, segment: Segment) -> list[tuple[Sentence, View]]:
    found: list[tuple[Sentence, View]] = []
    for parts in block.passages:
        view = View(parts)
        if not view.passage.text.strip():
            continue
        sentences = segment(view.passage)
        if view.broken_words:
            for sentence in sentences:
                for token in sentence.tokens:
                    if token.start in view.broken_words and token.kind is not Kind.PUNCTUATION:
                        token.kind = Kind.FRAGMENT
        if any(run.scope.atom for run in view.runs):
            _keep_atoms_whole(sentences, view)
        found += ((sentence, view) for sentence in sentences if sentence.tokens)
    if len(block.passages) > 1:
        found.sort(key=lambda pair: pair[1].run_at(pair[0].tokens[0].start).position)
    return found


def _keep_atoms_whole(sentences: list[Sentence], view: View) -> None:
    """Merges tokens that share an element which no token can divide: <ex>ისა და</ex>."""
    tokens = tokens_of(sentences)
    merged: set[int] = set()
    for later, token in pairwise(reversed(tokens)):
        scope = view.run_at(later.start).scope
        if scope.atom and scope.atom is view.run_at(token.end - 1).scope.atom:
            token.end, token.space_after, token.norm = later.end, later.space_after, None
            token.form = view.passage.text[token.start : token.end]
            if token.kind is Kind.PUNCTUATION:
                token.kind = later.kind
            merged.add(later.start)
    if merged:
        for sentence in sentences:
            sentence.tokens = [token for token in sentence.tokens if token.start not in merged]
