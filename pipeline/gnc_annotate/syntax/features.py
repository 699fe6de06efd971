"""What the network sees of a reading and of a punctuation mark.

A feature is a string, which a model knows by its hash. Any change here needs a new `model.FORMAT`.
"""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.model import Token
from gnc_annotate.core.tagset import load_inventory

MOST_TAGS = 12
LEXICAL = 3  # the first features of a reading, which training often hides
EDGE = "edge"

_CASES = "Nom Erg Dat Gen Inst Advb Voc".split()
_CLASSES = "V N A Adv Pron Num".split()
_SCREEVES = "Pres Impf ConjPres Fut Cond ConjFut Aor Opt Impv Perf PluPerf ConjPerf".split()
_PERSONS = "1Sg 1Pl 2Sg 2Pl 3Sg 3Pl".split()
_ARGUMENTS = [f"{case} {person}" for case in _CASES[:3] for person in "123"] + ["Gen 3"]
_PLURALS = ["Sg", "Pl"]


class Agreement(NamedTuple):
    """A way in which a head and its dependent can match: each has one of the values, or none."""

    of_head: str
    of_dependent: str
    values: list[str]


AGREEMENTS = (
    Agreement("case", "case", _CASES),
    Agreement("head case", "attribute case", _CASES),
    Agreement("class", "class", _CLASSES),
    Agreement("screeve", "screeve", _SCREEVES),
    Agreement("subject", "subject", _PERSONS),
    Agreement("S", "argument", _ARGUMENTS[:-1]),
    Agreement("DO", "argument", _ARGUMENTS[:-1]),
    Agreement("IO", "argument", _ARGUMENTS),
    Agreement("number", "number", _PLURALS),
)


def lexical_features(lemma: str, word_class: str) -> tuple[str, str, str]:
    stem, _, root = lemma.partition("/")
    return (
        f"lemma {stem} {word_class}",
        f"root {root}" if root else f"start {stem[:2]} {word_class}",
        f"end {stem[-5:]} {word_class}" if not root else f"start {stem.partition('·')[0]}·",
    )


def tag_features(tags: tuple[str, ...]) -> list[str]:
    """Without a grammar's own marks, so that a model outlives changes to them."""
    known = [tag for tag in tags if tag in load_inventory() and tag not in ("NewPl", "L", "Pv")]
    facts = _facts(tags)
    use = "Att" if "Att" in tags else "PP" if "PP" in tags else ""
    shape = f"shape {facts['class']} {facts['case']} {use}"
    return [shape, *known][:MOST_TAGS]


def agreement_values(tags: tuple[str, ...]) -> Iterator[int]:
    """For the reading as a head and then as a dependent, each value's number from 1, or 0."""
    facts = _facts(tags)
    for side in (0, 1):
        for agreement in AGREEMENTS:
            value = facts.get(str(agreement[side]))
            yield agreement.values.index(value) + 1 if value in agreement.values else 0


def mark_feature(token: Token) -> str:
    kind = " ".join(token.readings[0].tags[1:2])
    return f"{kind} {token.norm or token.form}" if kind in ("Quote", "Paren") else kind


@memoized(64)
def _facts(tags: tuple[str, ...]) -> dict[str, str]:
    group_of = _groups().get
    groups = {group_of(tag): tag for tag in reversed(tags)}
    case = groups.get("double-case", "")[1:] or groups.get("case", "")
    persons = dict(tag.split(":") for tag in tags if group_of(tag) == "agreement" and ":" in tag)
    facts = {
        "class": tags[0] if tags else "",
        "case": case,
        "attribute case" if "Att" in tags else "head case": case,
        "screeve": groups.get("screeve", ""),
        "subject": persons.get("S", ""),
        "number": persons.get("S", "")[1:] or groups.get("number", ""),
    }
    if "Att" not in tags and "PP" not in tags:
        person = "1" if "1" in tags else "2" if "2" in tags else "3"
        facts["argument"] = f"{case} {person}"
    for tag in tags:
        if group_of(tag) == "government" and ":" in tag:
            role, wanted = tag[1:-1].split(":")
            facts[role] = f"{wanted} {persons.get(role, '3')[0]}"
    return facts


@cache
def _groups() -> dict[str, str]:
    return {tag.name: tag.group for tag in load_inventory().values()}
