"""Which words of a name in the input's markup are proper nouns."""

from collections.abc import Iterator

from gnc_annotate.core.model import MarkedName
from gnc_annotate.ner.cues import Traits
from gnc_annotate.ner.name_forms import ANY, FIRST_NAME, ORG, PLACE, SURNAME, Tags

_KINDS = {"person": FIRST_NAME, "place": PLACE, "org": ORG}
_TITLES = frozenset({"title", "role", "after-person"})
_BESIDE_A_NAME = _TITLES | {"function-word", "epithet", "child", "human", "particle"}


def proper_words(name: MarkedName, traits: list[Traits]) -> Iterator[tuple[int, Tags]]:
    """Each with its kind. Not the ზღვა of შავი ზღვა, nor the მეფე of მეფე ერეკლე."""
    is_one_word = name.end - name.start == 1
    is_personal = name.proper and name.type == "person"
    kind = _KINDS.get(name.type, ANY)
    for at in range(name.start, name.end):
        word = traits[at]
        if "word" not in word:
            continue
        if is_personal:
            if is_one_word or "listed" in word or word.isdisjoint(_BESIDE_A_NAME):
                follows = at > name.start and traits[at - 1].isdisjoint(_TITLES)
                yield at, SURNAME if follows else FIRST_NAME
        elif is_one_word and (name.proper or not word.isdisjoint(("unknown", "listed"))):
            yield at, kind
        elif "unknown" in word and name.proper:
            yield at, PLACE if kind == PLACE else ANY
