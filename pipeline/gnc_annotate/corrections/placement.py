"""Putting each correction on its word, in a text that may have changed since."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gnc_annotate.corrections.alignment import Alignment
from gnc_annotate.corrections.anchors import find_anchor
from gnc_annotate.corrections.records import Anchor, Correction
from gnc_annotate.corrections.text import OldTexts, Text

DISPUTED = "another correction gives the same word another reading"


class Lost(NamedTuple):
    correction: Correction
    reason: str


class Placement(NamedTuple):
    placed: dict[int, list[Correction]]  # by a token's position; those of one token agree
    lost: list[Lost]


class Placer:
    """For one text. It remembers what it has found, since aligning two texts takes a while."""

    def __init__(self, text: Text, old_texts: OldTexts) -> None:
        self.text = text
        self._old_texts = old_texts
        self._found: dict[Anchor, int | str] = {}  # a position, or the reason why there is none

    def positions(self, corrections: Sequence[Correction]) -> list[int]:
        """Of those that have one."""
        by_version = _by_version(c.anchor for c in corrections if c.anchor not in self._found)
        for version, anchors in by_version.items():
            self._found.update(zip(anchors, self._locate(version, anchors), strict=True))
        return [at for c in corrections if isinstance(at := self._found[c.anchor], int)]

    def place(self, corrections: Sequence[Correction]) -> Placement:
        self.positions(corrections)
        placed: dict[int, list[Correction]] = defaultdict(list)
        lost = []
        for correction in corrections:
            found = self._found[correction.anchor]
            if isinstance(found, str):
                lost.append(Lost(correction, found))
            else:
                placed[found].append(correction)
        for position, rivals in list(placed.items()):
            if len({rival.reading for rival in rivals}) > 1:
                lost += (Lost(rival, DISPUTED) for rival in placed.pop(position))
        return Placement(dict(placed), lost)

    def keep_own_text(self) -> None:
        """Saves this text, for the corrections that are made in it."""
        if not self._old_texts.has(self.text.version):
            self._old_texts.put(self.text.version, self.text)

    def keep_text(self, corrections: Iterable[Correction]) -> None:
        """Saves this text also for older corrections that lack their own, if they fit it."""
        for version, anchors in _by_version(c.anchor for c in corrections).items():
            if version == self.text.version:
                self.keep_own_text()
            elif not self._old_texts.has(version) and any(
                isinstance(find_anchor(self.text, anchor), int) for anchor in anchors
            ):
                self._old_texts.put(version, self.text)

    def _locate(self, version: str, anchors: list[Anchor]) -> list[int | str]:
        old = None if version == self.text.version else self._old_texts.get(version)
        if old is None or old.version == self.text.version:
            return [find_anchor(self.text, anchor) for anchor in anchors]
        alignment = Alignment(old, self.text)
        return [
            alignment.follow(was) if isinstance(was, int) else find_anchor(self.text, anchor)
            for anchor in anchors
            for was in [find_anchor(old, anchor)]
        ]


def _by_version(anchors: Iterable[Anchor]) -> dict[str, list[Anchor]]:
    groups = defaultdict(list)
    for anchor in anchors:
        groups[anchor.text_version].append(anchor)
    return groups
