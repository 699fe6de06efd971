"""The lists of nouns, adjectives and names."""

import re
from collections.abc import Callable, Iterator

from gnc_annotate.core.datafiles import Line
from gnc_annotate.morph.importing.lists import Record

_NOUN = re.compile(r"([ა-ჰ-]+):([A-Z])\d? +(.*)")
_NAME = re.compile(r"([ა-ჰ-]{2,})(?: *\(.*\))?")
_SYNCOPE = r"([აეო])([^აეიოუ])"
# For each declension code, how to put the marks into the stem.
_MARKS = {
    "A": (r"$", "·ი"),
    "B": (rf"{_SYNCOPE}$", r"[\1]\2·ი"),
    "P": (r"^(.*)[ეო]([^აეიოუ])$", r"\g<0>·ი short=\1ვ\2"),
    "U": (r"(ავ|ე)(ს?)$", r"[\1]\2·ი"),
    **dict.fromkeys("IKRM", (r"([აე])$", r"[\1]")),
    **dict.fromkeys("DF", (rf"{_SYNCOPE}([აე])$", r"[\1]\2[\3]")),
    **dict.fromkeys("OX", (r"$", "")),
}
_WHOLE_CLASSES = {
    "masd": "N VN",
    "p.p.": "A Part PastPart",
    "p.a.": "A Part PresPart",
    "p.f.": "A Part FutPart",
    "p.n.": "A Part NegPart",
}
_NOUN_KINDS = {"Anim": "Hum", "Temp": "Temp", "Meas": "Meas"}


def nouns(lines: list[Line]) -> Iterator[Record]:
    """`stem:CODE word classes`"""
    for line in lines:
        match = _NOUN.fullmatch(line.text)
        yield Record(line, _noun_entry(*match.groups()) if match else None)


def _noun_entry(stem: str, code: str, description: str) -> str | None:
    words = re.split(r"[ +]", description)
    classes = [tags for word, tags in _WHOLE_CLASSES.items() if word in words]
    if not classes:
        kinds = [tag for word, tag in _NOUN_KINDS.items() if word in words]
        classes = [" ".join(["N", *kinds])] * ("n" in words) + ["A"] * ("a" in words)
    return marked_entry(stem, code, classes)


def marked_entry(stem: str, code: str, classes: list[str]) -> str | None:
    """The entry for a stem with this declension code, if the code fits it."""
    if code not in _MARKS:
        return None
    marked, changes = re.subn(*_MARKS[code], stem, count=1)
    if not changes or not classes:
        return None
    lemma, _, options = marked.partition(" ")
    return f"{lemma} {'; '.join(classes)} {options}".rstrip()


def _names(lines: list[Line], tags: str, mark: Callable[[str], str]) -> Iterator[Record]:
    for line in lines:
        if len(line.text) > 1:  # a single letter is a heading
            name = _NAME.fullmatch(line.text)
            yield Record(line, f"{mark(name[1])} N Prop {tags}" if name else None)


def _mark_ending(name: str, dropping: str) -> str:
    return re.sub(dropping, r"[\g<0>]", re.sub("(?<![აეიოუ])ი$", "·ი", name))


def surnames(lines: list[Line]) -> Iterator[Record]:
    return _names(lines, "Anthr LastName", lambda name: _mark_ending(name, "(?<=ძ)ე$"))


def villages(lines: list[Line]) -> Iterator[Record]:
    return _names(lines, "Top Place", lambda name: _mark_ending(name, "ა$"))


def consonant_names(lines: list[Line]) -> Iterator[Record]:
    return _names(lines, "Anthr FirstName", lambda name: name.removesuffix("ი"))


def vowel_names(lines: list[Line]) -> Iterator[Record]:
    return _names(lines, "Anthr FirstName", str)
