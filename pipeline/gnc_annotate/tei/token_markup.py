"""Gives a block's tokens their ids, and writes the block with <w> and <pc> added."""

from bisect import bisect_right
from collections import defaultdict

from gnc_annotate.core.model import Kind, Sentence, Token
from gnc_annotate.tei.flows import Block
from gnc_annotate.tei.split_tokens import find_pieces
from gnc_annotate.tei.text_view import Run, View
from gnc_annotate.tei.xml_items import Element, Text, escape_attribute, escape_text, needs_escaping

GIVEN_ID_SUFFIX = ".given"


class Marker:
    """Numbers tokens through a document: mark each sentence of a block, then render the block."""

    def __init__(self, id_prefix: str) -> None:
        self._id_prefix = id_prefix
        self._count = 0
        # For an item's position: two offsets in its text or tag, each with the markup to put there.
        self._additions: defaultdict[int, list[tuple[int, str, int, str]]] = defaultdict(list)

    def mark(self, sentence: Sentence, view: View, block: Block) -> None:
        """Sets the tokens' ids. A token that the schema has no place for is taken out."""
        runs, ends, id_prefix = view.runs, view.ends, self._id_prefix
        index, run_end, simple_until = 0, -1, -1
        unmarked, punctuation = False, Kind.PUNCTUATION
        first, self._count = self._count + 1, self._count + len(sentence.tokens)
        for number, token in enumerate(sentence.tokens, first):
            token.id = token_id = f"{id_prefix}{number}"
            if token.start >= run_end:
                index = bisect_right(ends, token.start, index)
                run = runs[index]
                run_end, simple_until = run.end, _simple_until(runs, index)
                additions, shift = self._additions[run.position], run.skipped - run.start
                prefix = run.parent.prefix
                open_w, open_pc = f'<{prefix}w xml:id="', f'<{prefix}pc xml:id="'
                close_w, close_pc = f"</{prefix}w>", f"</{prefix}pc>"
            if token.end > simple_until or token.norm:
                self._mark_in_markup(token, runs, index, block)
                unmarked = unmarked or not token.id
            elif token.kind is punctuation:
                additions.append(
                    (token.start + shift, f'{open_pc}{token_id}">', token.end + shift, close_pc)
                )
            else:
                additions.append(
                    (token.start + shift, f'{open_w}{token_id}">', token.end + shift, close_w)
                )
        if unmarked:
            sentence.tokens = [token for token in sentence.tokens if token.id]

    def render(self, block: Block) -> str:
        output: list[str] = []
        for position, item in enumerate(block.items, block.offset):
            additions = self._additions.get(position)
            if not additions:
                output.append(item.xml)
                continue
            text = item.text if isinstance(item, Text) else item.xml
            escape = isinstance(item, Text) and needs_escaping(text)
            at = 0
            for start, opening, end, closing in additions:
                before, inside = text[at:start], text[start:end]
                if escape:
                    before, inside = escape_text(before), escape_text(inside)
                output.append(f"{before}{opening}{inside}{closing}")
                at = end
            output.append(escape_text(text[at:]) if escape else text[at:])
        self._additions.clear()
        return "".join(output)

    def _mark_in_markup(self, token: Token, runs: list[Run], index: int, block: Block) -> None:
        if word := runs[index].scope.word:
            token.id = word.id or self._give_id(word, token.id, block)
            return
        name, pieces = find_pieces(token, runs, index, block)
        for number, piece in enumerate(pieces, 1):
            attributes = f'xml:id="{token.id}"' if number == 1 else f'xml:id="{token.id}.{number}"'
            if number == 1 and token.norm:
                attributes += f' norm="{escape_attribute(token.norm)}"'
            if number < len(pieces):
                part = "I" if number == 1 else "M"
                attributes += f' part="{part}" next="#{token.id}.{number + 1}"'
            elif number > 1:
                attributes += ' part="F"'
            tag = piece.parent.prefix + name
            self._add(piece.first, piece.start, f"<{tag} {attributes}>")
            self._add(piece.last, piece.end, f"</{tag}>")
        if not pieces:
            token.id = ""

    def _add(self, position: int, offset: int, markup: str) -> None:
        self._additions[position].append((offset, markup, offset, ""))

    def _give_id(self, word: Element, token_id: str, block: Block) -> str:
        """The document's own <w> needs an id to be pointed at. The suffix shows that it is ours."""
        if word.first >= block.offset and "xml:id" not in word.attributes:
            word.given_id = token_id + GIVEN_ID_SUFFIX
            after_name = len(f"<{word.prefix}{word.name}")
            self._add(word.first, after_name, f' xml:id="{word.given_id}"')
        return word.given_id


def _simple_until(runs: list[Run], index: int) -> int:
    """A token that starts in this run and ends by this offset needs only two tags in its text."""
    run = runs[index]
    if run.scope.word or run.scope.atom:
        return -1
    omitted_next = run.omitted or (index + 1 < len(runs) and not runs[index + 1].text)
    return run.end - 1 if omitted_next else run.end
