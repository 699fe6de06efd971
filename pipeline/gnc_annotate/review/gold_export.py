"""Checked sentences as gold for `gnc eval` and `gnc train`."""

from collections.abc import Iterable, Iterator, Sequence

from gnc_annotate.core.model import Kind, Token
from gnc_annotate.corrections.records import Correction, unescaped
from gnc_annotate.formats.cg import cohort


def gold_stream(sentences: Iterable[Sequence[Correction | None]]) -> Iterator[str]:
    """A CG-3 stream of the sentences in which a person has chosen every token's reading."""
    for sentence in sentences:
        if sentence and all(sentence):
            yield (
                "".join(cohort(_token(correction)) for correction in sentence if correction) + "\n"
            )


def _token(correction: Correction) -> Token:
    return Token(unescaped(correction.anchor.word), Kind.WORD, readings=(correction.reading,))
