"""The tag inventory."""

from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache
from typing import NamedTuple

from gnc_annotate.core.datafiles import LEXICON_DIR, read_lines

INVENTORY_FILE = LEXICON_DIR / "tags.tsv"


class Tag(NamedTuple):
    name: str
    group: str
    gloss: str
    ud: tuple[str, ...]  # a Universal Dependencies word class, and Feature=Value pairs


@cache
def load_inventory() -> dict[str, Tag]:
    """Every tag by its name, in the order that tags have in a reading."""
    inventory = {}
    for line in read_lines(INVENTORY_FILE):
        match line.text.split("\t"):
            case [name, group, gloss, *ud] if len(ud) <= 1:
                inventory[name] = Tag(name, group, gloss, tuple(" ".join(ud).split()))
            case _:
                raise line.error("expected a tag, a group, a gloss and any UD mapping, with tabs")
    return inventory


def tags_in(*groups: str) -> frozenset[str]:
    return frozenset(tag.name for tag in load_inventory().values() if tag.group in groups)


def unknown(what: str, name: str, choices: Iterable[str]) -> str:
    """The message for a name that is not among the choices."""
    choices = list(choices)
    close = [choice for choice in choices if choice.lower() == name.lower()]
    if close := close or get_close_matches(name, choices, n=3):
        return f"unknown {what} {name!r}; did you mean {' or '.join(close)}?"
    if len(choices) > 40:
        return f"unknown {what} {name!r}"
    return f"unknown {what} {name!r}; choose from {', '.join(choices)}"
