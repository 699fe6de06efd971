"""Where the tags go for a token that has markup in it.

A token takes in the elements that lie wholly inside it, where the schema lets it:
`<w>სი<hi>ტყ</hi>ვა</w>`. What is left over is written in pieces.
"""

from typing import NamedTuple

from gnc_annotate.core.model import Kind, Token
from gnc_annotate.tei import schema
from gnc_annotate.tei.element_table import Role
from gnc_annotate.tei.flows import Block
from gnc_annotate.tei.roles import is_variant
from gnc_annotate.tei.text_view import Run
from gnc_annotate.tei.xml_items import Element, Text, Verbatim

_IN_A_WORD = (Role.INLINE, Role.JOIN, Role.OMIT)


class Piece(NamedTuple):
    """Some of an element's content: from an offset in one item to an offset in another."""

    first: int
    start: int
    last: int
    end: int
    parent: Element


def find_pieces(token: Token, runs: list[Run], index: int, block: Block) -> tuple[str, list[Piece]]:
    """The token's element name and its pieces. `index` is that of the run where it starts."""
    name = "pc" if token.kind is Kind.PUNCTUATION else "w"
    smallest: list[Piece] = []
    while index < len(runs) and _reaches(token, run := runs[index]):
        index += 1
        if atom := run.scope.atom:
            name = name if atom.name in schema.INSIDE[name] else "w"
            piece = _around(atom, block)
        else:
            piece = _in_text(run, token)
        if piece and piece not in smallest[-1:]:
            smallest.append(piece)
    if len(smallest) == 1:
        return name, smallest
    fitter = _Fitter(block, smallest, schema.INSIDE[name])
    pieces: list[Piece] = []
    for piece in smallest:
        if pieces and (piece.last, piece.end) <= (pieces[-1].last, pieces[-1].end):
            continue
        piece = fitter.widen(piece)
        if pieces and fitter.can_join(pieces[-1], piece):
            piece = pieces.pop()._replace(last=piece.last, end=piece.end)
        pieces.append(piece)
    return name, pieces


def _reaches(token: Token, run: Run) -> bool:
    if run.scope.word:
        return False
    return run.start < token.end or (run.start == token.end and not run.text)


def _in_text(run: Run, token: Token) -> Piece | None:
    start, end = max(token.start - run.start, 0), min(token.end, run.end) - run.start
    if run.text[start:end].isspace():
        return None  # it may stand where no token can, as between two verse lines
    if end == len(run.text):
        end += run.omitted
    return Piece(run.position, run.skipped + start, run.position, run.skipped + end, run.parent)


def _around(element: Element, block: Block) -> Piece | None:
    parent = element.parent
    in_block = block.offset <= element.first < element.last < block.offset + len(block.items)
    if not in_block or parent is None or parent.name in schema.WITHOUT_TEXT:
        return None
    end_tag = block.items[element.last - block.offset]
    return Piece(element.first, 0, element.last, len(end_tag.xml), parent)


class _Fitter:
    def __init__(self, block: Block, pieces: list[Piece], allowed: frozenset[str]) -> None:
        self._block = block
        self._allowed = allowed
        self._whole_items = {
            position
            for piece in pieces
            if piece.start == 0 and piece.end == self._length(piece.last)
            for position in range(piece.first, piece.last + 1)
        }

    def widen(self, piece: Piece) -> Piece:
        """The piece, grown over the elements around it that hold only this token."""
        while (wider := _around(piece.parent, self._block)) and self._fits(wider.first, wider.last):
            piece = wider
        return piece

    def can_join(self, left: Piece, right: Piece) -> bool:
        return (
            left.parent is right.parent
            and left.end == self._length(left.last)
            and right.start == 0
            and self._fits(left.last + 1, right.first - 1)
        )

    def _fits(self, first: int, last: int) -> bool:
        """Whether the token may hold these items."""
        for position in range(first, last + 1):
            item = self._block.items[position - self._block.offset]
            if position in self._whole_items:
                continue
            if isinstance(item, Text) or (isinstance(item, Verbatim) and item.hides_text):
                return False
            if isinstance(item, Element) and (
                item.name not in self._allowed or item.role not in _IN_A_WORD or is_variant(item)
            ):
                return False
        return True

    def _length(self, position: int) -> int:
        item = self._block.items[position - self._block.offset]
        return len(item.text if isinstance(item, Text) else item.xml)
