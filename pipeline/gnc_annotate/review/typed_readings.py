"""A reading that a person has typed, checked against the tagset."""

import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache

from gnc_annotate.core.datafiles import LEXICON_DIR, Line, read_lines
from gnc_annotate.core.errors import GncError
from gnc_annotate.core.model import Reading
from gnc_annotate.core.tagset import load_inventory, tags_in, unknown

COMBINATIONS_FILE = LEXICON_DIR / "tag-combinations.txt"

# Tags, and those of which each needs one. With none, the tags exclude each other.
_Rule = tuple[list[str], list[str]]


def typed_reading(text: str, offered: Iterable[Reading]) -> Reading:
    """`LEMMA TAG...`. One that the analyser offered passes, whatever tags a grammar gave it."""
    words = unicodedata.normalize("NFC", text).split()
    for reading in offered:
        if str(reading).split() == words:
            return reading
    if len(words) < 2 or not "".join(words).isprintable():
        raise GncError("type a lemma and then its tags, as in სახლ·ი N Dat Sg")
    lemma, *tags = words
    inventory, classes = load_inventory(), tags_in("word-class") | {"Foreign"}
    for tag in tags:
        if tag not in inventory:
            raise GncError(unknown("tag", tag, inventory))
        if tags.count(tag) > 1:
            raise GncError(f"the tag {tag} is there twice")
    if tags[0] not in classes:
        choices = ", ".join(tag for tag in inventory if tag in classes)
        raise GncError(f"after the lemma comes a word class: {choices}")
    if found := clashes(tags):
        raise GncError("; ".join(found))
    return Reading(lemma, tuple(tags))


def clashes(tags: Sequence[str]) -> list[str]:
    """Why these tags cannot stand in one reading."""
    found = []
    for subjects, needed in _rules():
        present = [tag for tag in tags if tag in subjects]
        if not needed and len(present) > 1:
            found.append(f"{' and '.join(present)} cannot go together")
        elif needed and present and set(needed).isdisjoint(tags):
            found.append(f"{present[0]} goes only with {' or '.join(needed)}")
    return list(dict.fromkeys(found))


@cache
def _rules() -> list[_Rule]:
    rules = []
    for line in read_lines(COMBINATIONS_FILE):
        subjects, _, needed = line.text.removeprefix("one of ").partition(" only with ")
        if line.text.startswith("one of ") == bool(needed):
            raise line.error("expected `one of ITEMS` or `ITEMS only with ITEMS`")
        rules.append((_tags(subjects, line), _tags(needed, line)))
    return rules


def _tags(items: str, line: Line) -> list[str]:
    inventory, tags = load_inventory(), []
    for item in items.split():
        found = [
            name
            for name, group, *_ in inventory.values()
            if item in (name, group) or (item.endswith("*") and name.startswith(item[:-1]))
        ]
        if not found:
            raise line.error(unknown("tag or group", item, inventory))
        tags += found
    return tags
