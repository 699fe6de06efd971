"""Sentences in chunks. A stage that does many at a go keeps the processor's caches warm."""

from collections.abc import Iterable, Iterator

from gnc_annotate.core.model import Sentence, Token

CHUNK_TOKENS = 40_000


def in_chunks(sentences: Iterable[Sentence]) -> Iterator[list[Sentence]]:
    """Each chunk is emptied when the next is asked for, so that no stage holds two."""
    chunk: list[Sentence] = []
    size = 0
    for sentence in sentences:
        chunk.append(sentence)
        size += len(sentence.tokens) or 1
        if size >= CHUNK_TOKENS:
            yield chunk
            chunk.clear()
            size = 0
    if chunk:
        yield chunk


def tokens_of(sentences: Iterable[Sentence]) -> list[Token]:
    return [token for sentence in sentences for token in sentence.tokens]
