"""Which forms are printed, of those that lookup accepts: see lexicon/paradigms/standard.txt."""

from collections import defaultdict
from collections.abc import Iterable

from gnc_annotate.core.datafiles import LEXICON_DIR, read_lines
from gnc_annotate.core.model import Reading
from gnc_annotate.morph.compiler.affixes import check_tags
from gnc_annotate.morph.generation.backwards import Form

FILE = LEXICON_DIR / "paradigms" / "standard.txt"


class Standard:
    def __init__(self, optional: frozenset[str]) -> None:
        self._optional = optional
        self._rare: list[tuple[frozenset[str], str]] = []
        self._spellings: list[tuple[str, str]] = []
        for line in read_lines(FILE):
            match line.text.split():
                case ["rare", *tags] if tags:
                    ending = tags.pop()[1:] if tags[-1].startswith("-") else ""
                    check_tags(tags, line)
                    self._rare.append((frozenset(tags), ending))
                case [worse, "->", better]:
                    self._spellings.append((worse, better))
                case _:
                    raise line.error("expected rare TAG..., or LETTERS -> LETTERS")

    def unasked(self, form: Form, wanted: frozenset[str]) -> int:
        """How many rare and optional tags the form has beyond those that were asked for."""
        tags = frozenset(form.reading.tags)
        return len(self._optional & tags - wanted) + sum(
            rare <= tags and not rare <= wanted and form.word.endswith(ending)
            for rare, ending in self._rare
        )

    def best_spelled(self, forms: Iterable[Form]) -> list[Form]:
        forms = list(dict.fromkeys(forms))
        words: dict[Reading, set[str]] = defaultdict(set)
        for word, reading in forms:
            words[reading].add(word)
        for twins in (each for each in words.values() if len(each) > 1):
            for worse, better in self._spellings:
                twins -= {word for word in twins if twins & _respelled(word, worse, better)}
        return [form for form in forms if form.word in words[form.reading]]


def _respelled(word: str, old: str, new: str) -> set[str]:
    places = (place for place in range(len(word)) if word.startswith(old, place))
    return {word[:place] + new + word[place + len(old) :] for place in places}
