"""The Old Georgian lists, which are tab-separated and end in a German gloss."""

import re
from collections.abc import Iterator

from gnc_annotate.core.datafiles import Line
from gnc_annotate.morph.compiler.preverbs import PreverbTable
from gnc_annotate.morph.importing.lists import Record
from gnc_annotate.morph.importing.nominals import marked_entry
from gnc_annotate.morph.lexicon.varieties import Variety

_WORD = "[ა-ჵ]+(?:-[ა-ჵ]+)*"
_NOUN = re.compile(rf"({_WORD})-[იჲ]\t([A-Z])\t(N|A|NA|AN)(?:\t([A-Z]*)(?:\t.*)?)?")
_HEADWORD = re.compile(rf"({_WORD})(?:\t.*)?")
_NOUN_KINDS = {"A": "N Hum", "AT": "N Hum", "G": "N Prop Top Place", "N": "N Prop"}
# The class and voices that go with a verbal noun's suffix, where it has a preverb.
_CONJUGATIONS = {"ება": "eb Ta,Pi", "ევა": "ev Ta,Pi", "ვა": "av T,Pi"}
_ROOT = "[ა-ჵ]*[აეიოუჱჳ][^აეიოუჱჳ-]+"  # one with no vowel could take any of several aorists


def nouns(lines: list[Line]) -> Iterator[Record]:
    """`stem-ending, declension code, word classes, kind of noun`"""
    for line in lines:
        entry = None
        if match := _NOUN.fullmatch(line.text):
            stem, code, letters, kind = match.groups()
            classes = [_NOUN_KINDS.get(kind, "N") if c == "N" else c for c in letters]
            entry = marked_entry(stem, code, classes)
        yield Record(line, entry)


def adverbs(lines: list[Line]) -> Iterator[Record]:
    for line in lines:
        match = _HEADWORD.fullmatch(line.text)
        yield Record(line, f"{match[1]} Adv" if match else None)


def verbs(lines: list[Line]) -> Iterator[Record]:
    """The list has verbal nouns alone. One whose shape shows no class stays a verbal noun."""
    preverbs = "|".join(sorted(PreverbTable(Variety("old")).common, key=len, reverse=True))
    suffixes = "|".join(_CONJUGATIONS)
    # თანა- stands before another preverb as often as before a root.
    with_preverb = re.compile(f"(?!თანა)({preverbs})({_ROOT}?)({suffixes})")
    medial = re.compile(f"(?!{preverbs})[მუ]{_ROOT}ობა")  # "to be a ...", from a participle
    for line in lines:
        match = _HEADWORD.fullmatch(line.text)
        if not match or not (noun := match[1]).endswith("ა"):
            yield Record(line, None)
        elif parts := with_preverb.fullmatch(noun):
            preverb, root, suffix = parts.groups()
            yield Record(line, f"{root} V {_CONJUGATIONS[suffix]} {preverb}", noun)
        elif medial.fullmatch(noun):
            yield Record(line, f"{noun.removesuffix('ობა')} V m-ob M -", noun)
        else:
            yield Record(line, f"{noun[:-1]}[ა] N VN")
