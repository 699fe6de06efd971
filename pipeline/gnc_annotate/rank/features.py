"""The features of a reading: of the word alone, and with each cue from its context.

A cue is a template and its arguments. With a reading's profile it always gives the same features,
so their weight can be cached. Any change to a feature needs a new `models.FORMAT`.
"""

from collections.abc import Callable
from typing import Any

from gnc_annotate.core.model import Reading
from gnc_annotate.rank.priors import NO_PRIORS, Priors
from gnc_annotate.rank.profiles import Profile, Slot, Word, known_tags

Template = Callable[..., list[str]]
Cue = tuple[Template, *tuple[Any, ...]]
Fillers = frozenset[tuple[str, str, bool]]  # case, person, and whether the word is surely that

_BIT = "01"  # several times as fast as formatting a bool


def features(profile: Profile, cue: Cue) -> list[str]:
    return cue[0](profile, *cue[1:])


def spelling(
    form: str, readings: tuple[Reading, ...], word: Word, priors: Priors = NO_PRIORS
) -> list[list[str]]:
    """For each reading, the features of its letters, its place in the lookup, and its rarity."""
    lemmas = list(dict.fromkeys(reading.lemma for reading in readings))
    rows = []
    for place, p in enumerate(word.profiles):
        lemma, tags = readings[place]
        guess = _BIT["Guess" in tags]
        kind = f"{p.kind}{guess}"
        stem, _, root = lemma.partition("/")
        marks = _BIT["*" in lemma] + _BIT["[" in stem] + _BIT["/" in lemma] + _BIT[stem == form]
        row = [
            f"place {min(place, 4)} {guess}",
            f"form {form} {lemma} {p.text}",
            f"lemma {lemma}",
            f"lemma-kind {lemma} {p.kind} {p.voice}",
            f"lemma-use {lemma} {p.kind} {p.use} {p.frame}",
            f"lemma-place {min(lemmas.index(lemma), 3)} {guess}",
            f"lemma-end {stem[-3:]} {kind}",
            f"lemma-marks {marks} {p.shape}",
            f"end3 {form[-3:]} {kind} {p.inflection}",
        ]
        if p.pos == "V":
            row.append(f"root {root} {p.voice} {p.frame}")
            row.append(f"verb-lemma {stem.rpartition('·')[2]} {p.voice} {p.frame}")
            row.append(f"verb-ends {form[:1]} {form[-2:]} {p.voice} {p.frame} {p.screeve}")
        if guess == "1":
            row.append(f"length {min(len(form) // 2, 6)} {p.kind}")
        rows.append(row)
    for place, row in priors.features(readings):
        rows[place] += row
    return rows


def tagging(p: Profile, all_tags: tuple[str, ...]) -> list[str]:
    """How likely the tags are, whatever the word."""
    tags = known_tags(all_tags)
    return [
        f"tags {' '.join(tags)}",
        f"shape {p.shape}",
        f"kind {p.kind} {p.use} {_BIT['Guess' in tags]}",
        f"verb {p.voice} {p.frame}",
        f"verb-person {p.screeve} {p.subject}",
        *(f"tag {tag}" for tag in tags),
        *(f"class-tag {p.pos} {tag}" for tag in tags[1:]),
    ]


def follows(p: Profile, left: Profile) -> list[str]:
    """Two readings side by side."""
    same = _BIT[left.case == p.case] if left.case and p.case else ""
    row = [
        f"pair-use {left.use} {p.use} {same}",
        f"pair-class {left.pos}{left.use} {p.pos}{p.use} {same}",
        f"pair-kind {left.kind}{left.use} {p.kind}{p.use} {same}",
        f"pair-shape {left.shape} {p.shape}",
    ]
    if left.lemma:
        row += [
            f"word-left {left.lemma} {left.text} {p.pos}{p.use}",
            f"word-left-shape {left.lemma} {left.pos} {p.shape}",
        ]
    if p.lemma:
        row += [
            f"word-right {left.kind}{left.use} {p.lemma} {p.text}",
            f"word-right-shape {left.shape} {p.lemma} {p.pos}",
        ]
    if p.governs:
        row.append(f"governed {_BIT[p.governs[1:-1] == left.case]} {left.use}")
    if "<OldPl>" in left.tags:
        row.append(f"old-plural {_BIT['OldPl' in p.tags]}")
    if left.bare and p.slots:
        row.append(f"argument-before {_roles(left, p.slots)} {left.case}")
    if p.bare and left.slots:
        row.append(f"argument-after {_roles(p, left.slots)} {p.case}")
    return row


def precedes(p: Profile, right: Profile) -> list[str]:
    return follows(right, p)


def near(p: Profile, where: str, what: str) -> list[str]:
    """Something seen nearby, which may bear on any reading."""
    row = [f"{where} {what} {p.inflection or p.kind}", f"{where}-kind {what} {p.kind}{p.use}"]
    if p.lemma:
        row.append(f"{where}-word {what} {p.lemma} {p.text}")
    return row


def head(p: Profile, cases: str, beyond: str) -> list[str]:
    """The cases of the next noun, and if that may be a genitive, those of the noun after it."""
    if not p.case:
        return []
    fit = f"{_among(p.case, cases)} {_among(p.case, beyond)}"
    return [f"head {p.use} {fit}", f"head-kind {p.kind}{p.use} {fit}", f"head-case {p.shape} {fit}"]


def conjunct(p: Profile, side: str, classes: str, cases: str, uses: str) -> list[str]:
    """The word on the far side of a comma or conjunction."""
    return [
        f"conjunct-class {side} {p.pos} {_among(p.pos, classes)}",
        f"conjunct-case {side} {p.use} {_among(p.case, cases)} {_among(p.use, uses)}",
    ]


def governed(p: Profile, frames: frozenset[tuple[Slot, ...]], taken: Fillers) -> list[str]:
    """A nominal, the frames of its clause's verb, and the cases that other words surely have."""
    if not p.bare:
        return []
    roles = sorted({_roles(p, slots) for slots in frames})
    rival = (p.case, p.person, True) in taken
    licensed = "none" if roles == [""] else "some" if "" in roles else "all"
    row = [
        f"licensed {licensed} {_BIT[rival]} {_BIT[p.person == '3']}",
        f"licensed-case {licensed} {_BIT[rival]} {p.case}",
        f"licensed-kind {licensed} {_BIT[rival]} {p.kind}",
        f"role {'|'.join(roles)} {p.case} {_BIT[p.human]}",
    ]
    if p.person != "3":  # an object's marker may not show its number
        marked = any(slot[1:] == (p.case, p.person[0]) for slots in frames for slot in slots)
        row.append(f"marked-person {licensed} {_BIT[marked]}")
    return row


def governs(p: Profile, fillers: Fillers) -> list[str]:
    """A verb, and the nominals of its clause."""
    if p.pos != "V":
        return []
    row = []
    for role, case, person in p.slots:
        found = 2 if (case, person, True) in fillers else int((case, person, False) in fillers)
        row += [
            f"slot {role} {case} {_BIT[person == '3']} {found}",
            f"slot-frame {p.voice}{p.frame} {role} {_BIT[person == '3']} {found}",
        ]
        if person in ("1", "2"):
            filled = any((own, whose[0]) == (case, person) for own, whose, _ in fillers)
            row.append(f"slot-person {role} {_BIT[filled]}")
    wanted = [slot[1:] for slot in p.slots]
    for case, person, sure in sorted(fillers):
        fits = (case, person) in wanted
        row.append(f"filler {case} {_BIT[person == '3']} {_BIT[sure]} {_BIT[fits]}")
    return row


def _roles(p: Profile, slots: tuple[Slot, ...]) -> str:
    return "+".join(role for role, case, person in slots if (case, person) == (p.case, p.person))


def _among(value: str, choices: str) -> str:
    if not (value and choices):
        return "-"
    return "only" if value == choices else "may" if value in choices.split("|") else "no"
