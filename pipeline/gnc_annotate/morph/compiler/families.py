"""The words that an entry implies, by lexicon/morphology/families.txt."""

from collections.abc import Iterator, Sequence

from gnc_annotate.morph.compiler.entries import Word, parse_entries
from gnc_annotate.morph.lexicon.lemmas import OPEN, unmarked
from gnc_annotate.morph.lexicon.varieties import Variety

_SHORTEST_SHARED = 3
_RELATED = "related"  # the class of stems that word formation tries


def relatives(words: Sequence[Word], variety: Variety) -> Iterator[Word]:
    """Those that the lexicon does not list itself."""
    listed = {unmarked(word.lemma) for word in words}
    common = [word for word in words if "Prop" not in word.tags and not word.options]
    for line in variety.table("families.txt"):
        source, arrow, entry = line.text.partition(" -> ")
        if not (arrow and source.startswith(OPEN) and entry.lstrip().startswith(OPEN)):
            raise line.error(f"expected {OPEN}ENDING TAGS -> {OPEN}ENDING TAGS")
        ending, *tags = source.removeprefix(OPEN).split()
        for word in common:
            if not word.lemma.endswith(ending) or not set(tags).issubset(word.tags):
                continue
            shared = word.lemma.removesuffix(ending)
            if len(shared) < _SHORTEST_SHARED or "[" in shared:
                continue
            for new in parse_entries(line._replace(text=entry.replace(OPEN, shared).strip())):
                if isinstance(new, Word) and unmarked(new.lemma) not in listed:
                    yield new._replace(options={"in": _RELATED, **new.options})
