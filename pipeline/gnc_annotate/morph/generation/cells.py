"""Where a finite form stands in its verb's tables."""

from collections.abc import Collection
from typing import NamedTuple

from gnc_annotate.core.tagset import tags_in
from gnc_annotate.morph.generation.backwards import Form

THIRD = "3"


class Cell(NamedTuple):
    screeve: str
    person: str  # that of the column
    other: str  # that of the other argument that the form marks; THIRD if there is none


def cell_of(form: Form) -> Cell:
    tags, screeves = form.reading.tags, tags_in("screeve")
    person = next((tag[2:] for tag in tags if tag.startswith("S:")), "3Sg")
    other = next((tag[3:] for tag in reversed(tags) if tag.startswith(("DO:", "IO:"))), THIRD)
    if is_by_object(tags):
        person, other = "3Sg" if other == THIRD else other, person
    screeve = next((tag for tag in tags if tag in screeves), "")
    return Cell(screeve, person, THIRD if other == "3Sg" else other)


def is_by_object(tags: Collection[str]) -> bool:
    """A state is conjugated by whom it concerns: მაცვია, გაცვია, აცვია."""
    return "PassState" in tags and "<S-IO>" in tags
