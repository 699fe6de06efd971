"""A document as a stream of sentences, and as itself with the tokens marked."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path

from gnc_annotate.errors import InputError
from gnc_annotate.model import Kind, Passage, Sentence
from gnc_annotate.tei.check import check
from gnc_annotate.tei.flows import Block, read_blocks
from gnc_annotate.tei.marking import Marker
from gnc_annotate.tei.names import marked_names
from gnc_annotate.tei.policy import Policy
from gnc_annotate.tei.roles import assign_roles
from gnc_annotate.tei.scanner import scan
from gnc_annotate.tei.source import Source, open_source
from gnc_annotate.tei.view import View

Segment = Callable[[Passage], list[Sentence]]


class Document:
    """A file that has been checked, and is ready to be read."""

    def __init__(self, source: Source, policy: Policy) -> None:
        self._source = source
        self._policy = policy
        self.path = source.path
        #: The added ids are this and a number. No id of the input has that shape.
        self.id_prefix = check(source)
        self.warnings: list[InputError] = []

    def sentences(
        self, segment: Segment, write: Callable[[str], object] | None = None
    ) -> Iterator[Sentence]:
        """The sentences, in the order of their starts. `write` gets the tokenized document."""
        items = assign_roles(scan(self._source, self.warnings.append), self._policy)
        marker = Marker(self.id_prefix)
        count = 0
        for block in read_blocks(items):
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
                    yield sentence


@contextmanager
def open_document(path: Path, policy: Policy) -> Iterator[Document]:
    with open_source(path) as source:
        yield Document(source, policy)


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
    tokens = [token for sentence in sentences for token in sentence.tokens]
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
