"""Older, dialect and colloquial spellings, which lead to a listed word by a change or two."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gnc_annotate.core.datafiles import Line, read_lines
from gnc_annotate.core.model import Reading
from gnc_annotate.core.tagset import load_inventory, unknown
from gnc_annotate.morph.compiled.morphs import Start
from gnc_annotate.morph.lexicon.varieties import Variety, columns
from gnc_annotate.morph.lookup.transducer import Transducer

_MOST_CHANGES = 3
_FURTHER_CHANGE = 1.5  # its cost, as in rarity.txt
_GOES_ON = "+"


class _Change(NamedTuple):
    written: re.Pattern[str]
    standard: str
    wanted: list[list[str]]  # the reading has a tag of each
    barred: frozenset[str]
    lemma: re.Pattern[str]
    adds: str
    goes_on: bool

    def allows(self, lemma: str, tags: tuple[str, ...]) -> bool:
        return (
            self.barred.isdisjoint(tags)
            and all(any(tag in tags for tag in choices) for choices in self.wanted)
            and self.lemma.search(lemma) is not None
        )


class Variants:
    def __init__(self, transducer: Transducer, variety: Variety) -> None:
        self._transducer = transducer
        self._changes = [c for path in variety.modules("variants") for c in _read(read_lines(path))]

    def readings(self, words: Iterable[str]) -> dict[str, dict[Reading, float]]:
        """Those of the words that are variants, with the costs of their readings.

        The fewest changes that find a listed word are the only ones that count.
        """
        found: dict[str, dict[Reading, float]] = defaultdict(dict)
        # Each spelling, with the words that led to it and the changes on the way.
        origins: dict[str, list[tuple[str, tuple[_Change, ...]]]] = {w: [(w, ())] for w in words}
        for depth in range(_MOST_CHANGES):
            trials = [
                (spelling, word, (*changes, change))
                for before, change, spelling in self._respellings(origins)
                for word, changes in origins[before]
            ]
            all_paths = self._transducer.all_paths([trial[0] for trial in trials], Start.LISTED)
            for (_, word, changes), paths in zip(trials, all_paths, strict=True):
                if paths and (costs := self._costs(paths, changes, depth * _FURTHER_CHANGE)):
                    found[word] |= costs
            origins = defaultdict(list)
            for spelling, word, changes in trials:
                if changes[-1].goes_on and word not in found:
                    origins[spelling].append((word, changes))
        return dict(found)

    def _respellings(self, words: Iterable[str]) -> Iterator[tuple[str, _Change, str]]:
        # One search of all the words is several times as fast as one for each.
        if not (text := "".join(f"{word}\n" for word in words)):
            return
        for change in self._changes:
            for match in change.written.finditer(text):
                at, to = match.span()
                start, end = text.rfind("\n", 0, at) + 1, text.find("\n", at)
                if to <= end:
                    new = match.expand(change.standard)
                    yield text[start:end], change, text[start:at] + new + text[to:end]

    def _costs(
        self, paths: list[str], changes: tuple[_Change, ...], surcharge: float
    ) -> dict[Reading, float]:
        added = " ".join(change.adds for change in changes)
        return {
            Reading(analysis.lemma, tags): cost + surcharge
            for analysis in self._transducer.analyses(paths, added)
            for cost, tags in analysis.taggings
            if all(change.allows(analysis.lemma, tags) for change in changes)
        }


def _read(lines: Iterable[Line]) -> Iterator[_Change]:
    classes: dict[int, str] = {}
    for line in lines:
        written, standard, *rest = columns(line, "what is written", "the standard", "tags")
        if standard == "=":
            classes[ord(written[0])] = rest[0].translate(classes)
            continue
        if ">" not in rest:
            raise line.error("expected > and the tags that the reading gets")
        needs, adds = rest[: rest.index(">")], rest[rest.index(">") + 1 :]
        tests = [item for item in needs if not item.startswith('"')]
        lemma = "".join(item.strip('"') for item in needs if item not in tests)
        added = [tag for tag in adds if tag != _GOES_ON]
        for tag in (tag for item in tests + added for tag in item.removeprefix("!").split("|")):
            if tag not in load_inventory():
                raise line.error(unknown("tag", tag, load_inventory()))
        standard = "" if standard == "0" else standard
        try:
            pattern = re.compile(written.translate(classes), re.MULTILINE)
            pattern.sub(standard, "")  # checks the numbers of its groups
            lemma_pattern = re.compile(lemma.translate(classes))
        except re.error as error:
            raise line.error(f"bad regular expression: {error}") from None
        yield _Change(
            pattern,
            standard,
            [item.split("|") for item in tests if item[0] != "!"],
            frozenset(tag for item in tests if item[0] == "!" for tag in item[1:].split("|")),
            lemma_pattern,
            " ".join(added),
            _GOES_ON in adds,
        )
