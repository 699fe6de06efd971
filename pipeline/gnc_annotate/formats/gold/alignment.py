"""Making gold tokens look like the tokenizer's, and lining the two up."""

from collections.abc import Iterable, Iterator, Sequence

from gnc_annotate.core.model import Passage, Span, Token
from gnc_annotate.formats.common import text_of
from gnc_annotate.text import Segmenter, rebuild_text

Extent = tuple[int, int]  # offsets among a text's non-blank characters


def squeezed(text: str) -> str:
    """The characters that tokens are aligned by. The treebank spells an ellipsis in both ways."""
    return "".join(text.replace("…", "...").split())


def extents(sentences: Iterable[Iterable[str]]) -> Iterator[list[Extent]]:
    """For each sentence, where each of its forms lies in the whole text."""
    end = 0
    for forms in sentences:
        yield [(end, end := end + len(squeezed(form))) for form in forms]


def classify(tokens: Sequence[Token], segmenter: Segmenter) -> None:
    """Gives the tokens the offsets, kinds and norms that the tokenizer would."""
    passage, offset = Passage(text_of(tokens)), 0
    for token in tokens:
        token.start, token.end = offset, offset + len(token.form)
        offset = token.end + token.space_after
        spans = passage.punctuation if is_punctuation(token) else passage.words
        spans.append(Span(token.start, token.end))
    found = {t.start: t for sentence in segmenter.segment(passage) for t in sentence.tokens}
    for token in tokens:
        if twin := found.get(token.start):
            token.kind, token.norm = twin.kind, twin.norm


def space_as_typeset(tokens: Sequence[Token], segmenter: Segmenter) -> None:
    """As `classify`, for tokens that were stored without their spaces."""
    classify(tokens, segmenter)
    text, offset = rebuild_text(tokens) + " ", 0
    for token in tokens:
        offset += len(token.norm or token.form)
        token.space_after = text[offset] == " "
        offset += token.space_after
    classify(tokens, segmenter)


def is_punctuation(token: Token) -> bool:
    if token.readings:
        return token.readings[0].tags[:1] == ("Punct",)
    return not any(map(str.isalnum, token.form))
