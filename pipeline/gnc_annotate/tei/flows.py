"""Sorts a document's text into flows, and cuts the document into blocks of bounded size.

A flow is text that reads on: the main text, a note, a variant. A block is a stretch of the document
that no sentence crosses, so it can be tokenized, written out and forgotten.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from gnc_annotate.tei import schema
from gnc_annotate.tei.block_cuts import LONG_TEXT, find_cut
from gnc_annotate.tei.element_table import Role
from gnc_annotate.tei.language import is_foreign, variety_of
from gnc_annotate.tei.names import NAME_ELEMENTS
from gnc_annotate.tei.roles import is_variant
from gnc_annotate.tei.text_view import Edge, Joint, Part, Run, Scope
from gnc_annotate.tei.xml_items import Element, EndTag, Item, Text, Verbatim

# Markup and skipped text can pile up in the middle of a sentence too.
_MAX_BULK = 8_000_000
_ITEM_BULK = 50

_BLOCKS = (Role.BLOCK, Role.CONTAINER)
_TOKENS = (Role.WORD, Role.PUNCTUATION)
_GROUPS = (Role.CHOICE, Role.TIGHT)
_LEFT_ALONE = {Role.SKIP: Joint.BREAK, Role.GAP: Joint.GAP, Role.OMIT: None}


@dataclass(slots=True)
class Block:
    offset: int  # the position of its first item in the document
    items: list[Item] = field(default_factory=list)
    passages: list[list[Part]] = field(default_factory=list)  # a flow before those inside it
    cut_inside: Run | None = None  # its last run, if it ends within the document's own <s> or <w>

    def line_at(self, run: Run, offset: int) -> int:
        """The line of the file that holds `run.text[offset]`."""
        item = self.items[run.position - self.offset]
        assert type(item) is Text
        return max(item.last_line - item.text.count("\n", run.skipped + offset), 1)


@dataclass(slots=True)
class _Flow:
    parts: list[Part] | None = None  # of the open passage
    tail: str = ""  # its last characters
    after_phrase: bool = False
    # The first and the latest piece of the <w> or <s> that the passage so far ends with.
    word: tuple[Element, Element] | None = None
    sentence: tuple[Element, Element] | None = None
    opened_word: tuple[Element, Element] | None = None  # becomes `word` if it has any text


class _Context(NamedTuple):
    flow: _Flow | None  # None where the text is left alone
    scope: Scope
    edges: tuple[Edge, Edge] | None = None  # of a group, in the flow around it


_ALONE = _Context(None, Scope())


def read_blocks(items: Iterable[Item]) -> Iterator[Block]:
    reader = _Reader()
    for item in items:
        reader.add(item)
        if reader.finished:
            yield from reader.finished
            reader.finished.clear()
    reader.cut()
    yield from reader.finished


class _Reader:
    def __init__(self) -> None:
        self.finished: list[Block] = []
        self._block = Block(0)
        self._main = _Flow()
        self._contexts = [_Context(self._main, Scope())]
        self._length = 0  # of the block's text
        self._bulk = 0

    def add(self, item: Item) -> None:
        if type(item) is Text:
            self._add_text(item)
        elif type(item) is Element:
            self._start(item)
        elif type(item) is EndTag:
            self._end(item)
        elif type(item) is Verbatim:
            self._keep(item, len(item.xml))
            if item.hides_text and (flow := self._contexts[-1].flow):
                self._append(flow, Joint.GAP)
        if self._bulk > _MAX_BULK:
            scope = self._contexts[-1].scope
            if not (scope.word or scope.atom) or self._bulk > 2 * _MAX_BULK:
                self.cut()

    def cut(self) -> None:
        """Ends the block, and with it the open passage of every flow."""
        for context in self._contexts:
            if context.flow:
                _end_passage(context.flow)
        self.finished.append(self._block)
        self._block = Block(self._block.offset + len(self._block.items))
        self._length = self._bulk = 0

    def _keep(self, item: Item, size: int) -> int:
        block = self._block
        block.items.append(item)
        self._bulk += size + _ITEM_BULK
        return block.offset + len(block.items) - 1

    def _append(self, flow: _Flow, part: Part) -> None:
        if flow.parts is None:
            flow.parts = []
            self._block.passages.append(flow.parts)
        flow.parts.append(part)

    def _add_text(self, item: Text) -> None:
        flow, scope, _ = self._contexts[-1]
        if flow is None or (item.text.isspace() and _is_layout(item, flow, scope)):
            self._keep(item, len(item.text))
            return
        while self._length + len(item.text) > LONG_TEXT and (
            at := find_cut(flow.tail, item.text, self._length, scope)
        ):
            line = item.last_line - item.text.count("\n", at)
            run = self._add_run(Text(item.text[:at], item.parent, line), flow, scope)
            if scope.word or scope.sentence:
                self._block.cut_inside = run
            self.cut()
            item = Text(item.text[at:], item.parent, item.last_line)
        if item.text:
            self._add_run(item, flow, scope)

    def _add_run(self, item: Text, flow: _Flow, scope: Scope) -> Run:
        text = item.text
        position = self._keep(item, len(text))
        if scope.omitted:
            self._append(flow, run := Run(position, item.parent, scope, "", omitted=len(text)))
            return run
        self._append(flow, run := Run(position, item.parent, scope, text))
        self._length += len(text)
        flow.tail = (flow.tail + text)[-20:]
        flow.after_phrase = False
        if not text.isspace():
            item.parent.has_text = True
            flow.word = flow.opened_word if scope.word else None
            if not scope.sentence:
                flow.sentence = None
        return run

    def _start(self, element: Element) -> None:
        outer = self._contexts[-1]
        context = self._enter(element, outer.flow, outer) if outer.flow else _ALONE
        element.first = self._keep(element, len(element.xml))
        self._contexts.append(context)

    def _enter(self, element: Element, flow: _Flow, outer: _Context) -> _Context:
        role, scope = element.role, outer.scope
        is_atom = element.name in schema.ATOMS
        if role is Role.OMIT and is_atom and not scope.atom:
            return _Context(flow, scope._replace(atom=element, omitted=True))
        if role in _LEFT_ALONE:
            if joint := _LEFT_ALONE[role]:
                self._append(flow, joint)
            return _ALONE
        foreign = is_foreign(element, scope.foreign)
        variety = variety_of(element) or scope.variety
        if is_variant(element):
            if scope.word or scope.atom or is_atom:
                return _ALONE
            flow, scope = self._open_variant(flow, outer.edges), Scope(foreign, variety=variety)
        elif role is Role.ASIDE:
            if scope.atom or is_atom:
                return _ALONE
            flow, scope = _Flow(), Scope(foreign, variety=variety)
        elif foreign != scope.foreign or variety != scope.variety:
            scope = scope._replace(foreign=foreign, variety=variety)
        if element.name in NAME_ELEMENTS and not scope.name:
            scope = scope._replace(name=element)

        if role in _TOKENS:
            if not (scope.word or scope.atom):
                flow.opened_word = _chain(flow.word, element)
                scope = scope._replace(word=flow.opened_word[0])
        elif is_atom or element.chooses_atom:
            scope = scope if scope.atom else scope._replace(atom=element)
        elif role is Role.SENTENCE:
            if not (scope.word or scope.atom or scope.sentence):
                flow.sentence = _chain(flow.sentence, element)
                scope = scope._replace(sentence=flow.sentence[0])
        elif role is Role.PHRASE:
            parent = element.parent
            if parent and parent.role is Role.CONTAINER and not parent.has_text:
                self._end_block(flow, scope)
            elif flow.after_phrase:
                self._append(flow, Joint.SEAM)
        elif role is Role.JOIN:
            self._append(flow, Joint.JOIN)
        else:
            self._boundary(role, flow, scope)
        if role not in _GROUPS:
            return _Context(flow, scope)
        edges = Edge(after=False), Edge(after=True)
        self._append(flow, edges[0])
        return _Context(flow, scope, edges)

    def _open_variant(self, outer: _Flow, edges: tuple[Edge, Edge] | None) -> _Flow:
        """A variant of a part of a word is a fragment, which its edges will tell."""
        start = edges[0] if edges else Edge(after=False)
        if not edges:
            self._append(outer, start)
        flow = _Flow()
        self._append(flow, start.echo())
        return flow

    def _end(self, tag: EndTag) -> None:
        element = tag.element
        element.last = self._keep(tag, len(tag.xml))
        flow, scope, edges = self._contexts.pop()
        if flow is None:
            return
        outer = self._contexts[-1]
        if edges:
            self._append(flow, edges[1])
        if flow is not outer.flow:
            if outer.edges and is_variant(element):
                self._append(flow, outer.edges[1].echo())
        elif element.role is Role.PHRASE:
            flow.after_phrase = True
        elif element.role is Role.SENTENCE:
            if self._length > LONG_TEXT and not outer.scope.sentence and not _goes_on(element):
                self.cut()
        else:
            self._boundary(element.role, flow, scope)

    def _boundary(self, role: Role, flow: _Flow, scope: Scope) -> None:
        if role in _BLOCKS:
            self._end_block(flow, scope)
        elif role is Role.BREAK and flow.parts:
            flow.parts.append(Joint.BREAK)
            if self._length > LONG_TEXT and find_cut(flow.tail, " ", self._length, scope):
                self.cut()

    def _end_block(self, flow: _Flow, scope: Scope) -> None:
        if scope.word or scope.atom or scope.sentence:
            self._append(flow, Joint.BREAK)  # the document's own <s> wins
        elif flow is self._main and self._block.passages:
            self.cut()
        else:
            _end_passage(flow)


def _end_passage(flow: _Flow) -> None:
    flow.parts = flow.word = flow.sentence = None
    flow.tail, flow.after_phrase = "", False


def _is_layout(blanks: Text, flow: _Flow, scope: Scope) -> bool:
    """Whether these blanks only make the XML readable, and part no words."""
    if flow.parts is None or blanks.parent.role in _GROUPS:
        return True
    return scope.word is not None and "\n" in blanks.text


def _goes_on(element: Element) -> bool:
    return element.attributes.get("part") in ("I", "M") or "next" in element.attributes


def _chain(chain: tuple[Element, Element] | None, piece: Element) -> tuple[Element, Element]:
    """The chain with this piece added if it is the next one, or else a new chain."""
    if chain and (chain[1].attributes or piece.attributes):
        before, after = chain[1].attributes, piece.attributes
        if (
            (before.get("part") in ("I", "M") and after.get("part") in ("M", "F"))
            or ("next" in before and before["next"].lstrip("#") == piece.id)
            or ("prev" in after and after["prev"].lstrip("#") == chain[1].id)
        ):
            return chain[0], piece
    return piece, piece
