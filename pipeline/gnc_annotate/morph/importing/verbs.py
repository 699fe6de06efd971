"""The verb articles, which follow Tschenkéli's dictionary.

An article has the root's shapes, then verbal nouns (`Inf.`), each with a block for each voice:
its code, the present, the preverbs (`და~`), the aorist and the perfect, between German glosses.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from gnc_annotate.core.datafiles import Line
from gnc_annotate.morph.compiler.preverbs import PreverbTable
from gnc_annotate.morph.importing.lists import Record
from gnc_annotate.morph.lexicon.varieties import Variety

_ARTICLE = re.compile(r"-+ \d+ -+")
_VERBAL_NOUN = re.compile(r"(?:\d\. )?Inf\.[^ა-ჰ]*([ა-ჰ()]+)")
_BLOCK = re.compile(r"(MV|KT|(?:T|R?P|RM|IV|ZP)[¹²³⁴⁵⁶⁷]) ([^ა-ჰ]*)([ა-ჰ(][ა-ჰ()]*)")
_AORIST = re.compile(r"^aor [^ა-ჰ]*([ა-ჰ()]+)|\((?:1\. )?[-~]?([ა-ჰ()]+)(?:,| 3\.)", re.MULTILINE)
_VOWEL = re.compile("[აეიოუ]")
# For each code, the voice that each version vowel makes.
_VOICES = {
    "T¹": {"ა": "Ta", "": "T"},
    "T²": {"ი": "Ti"},
    "T³": {"უ": "Tu"},
    "T⁴": {"ა": "Tl"},
    "T⁵": {"ა": "Tah", "": "Th"},
    "P¹": {"ი": "Pi"},
    "P²": {"": "Pd"},
    "P³": {"": "P"},
    "RP¹": {"ე": "Pe"},
    "RP²": {"": "Pdh"},
    "RP³": {"უ": "Pdu"},
    "RP⁴": {"ა": "Pda"},
    "RP⁵": {"": "Ph"},
    "RP⁶": {"უ": "Pu"},
    "RP⁷": {"ა": "Pa"},
    "MV": {"": "M", "ი": "Mi"},
    "RM¹": {"": "Mh"},
    "RM²": {"უ": "Mu"},
    "RM⁴": {"ე": "Me"},
    "IV¹": {"": "Ih"},
    "IV²": {"უ": "Iu"},
    "IV³": {"ა": "Ia"},
    "IV⁴": {"ე": "Ie"},
    "ZP¹": {"": "S"},
    "ZP²": {"უ": "Su"},
    "ZP³": {"ა": "Sa"},
}
_ACTIVE_CLASSES = {"ებ": "eb", "ავ": "av", "ი": "i", "ობ": "ob", "ამ": "am", "": "zero"}
_MEDIAL_CLASSES = {"ობ": "m-ob", "ებ": "m-eb", "ავ": "m-av", "ი": "m-i", "": "m-zero"}
_CLASSES_BY_NOUN = {"ევა": "ev", "ომა": "om", "ობა": "ob", "ვა": "av", "ება": "eb"}


@dataclass
class _Block:
    line: Line
    roots: list[str]
    noun: str
    text: str


class _Present(NamedTuple):
    voice: str
    vowel: str
    root: str
    theme: str  # what follows the root, without the person's ending


@dataclass
class _Conjugation:
    root: str
    name: str
    overrides: dict[str, str] = field(default_factory=dict)


def verbs(lines: list[Line]) -> Iterator[Record]:
    preverbs = PreverbTable(Variety("modern")).common
    actives: dict[tuple[str, str], _Conjugation] = {}  # a passive has its active's class
    for block in _blocks(lines):
        present = _present(block)
        if block.text.startswith("KT"):  # a causative comes with each active entry
            continue
        key = block.roots[0], block.noun
        if present is None:
            conjugation = None
        elif present.voice.startswith("T"):
            conjugation = _active(present, block, preverbs)
            if conjugation:
                actives.setdefault(key, conjugation)
        elif present.voice in ("M", "Mi", "Mu", "Mh"):
            conjugation = _medial(present, block)
        else:
            conjugation = _passive(present, block, actives.get(key))
        entry = None
        if present and conjugation:
            fields = [conjugation.root, "V", conjugation.name, present.voice]
            fields.append(_preverbs(block, present, preverbs))
            entry = " ".join(fields + [f"{k}={v}" for k, v in conjugation.overrides.items()])
        yield Record(block.line, entry)


def _blocks(lines: list[Line]) -> list[_Block]:
    blocks: list[_Block] = []
    roots: list[str] = []
    noun = ""
    in_block = False
    for line in lines:
        if _ARTICLE.fullmatch(line.text):
            roots, noun, in_block = [], "", False
        elif verbal_noun := _VERBAL_NOUN.match(line.text):
            noun, in_block = _spell(verbal_noun[1]), False
        elif _BLOCK.match(line.text):
            blocks.append(_Block(line, roots or [""], noun, line.text))
            in_block = True
        elif in_block:
            blocks[-1].text += "\n" + line.text
        elif not noun and re.match("[ა-ჰ]", line.text):
            # Either the shapes, ლე(ვ)-/ლი, or a root with its verbal noun's suffix, ბურდ-ვა.
            heading = re.sub("[¹²³⁴⁵⁶⁷()]", "", line.text.split()[0])
            shapes = [shape.partition("-")[0] for shape in heading.split("/")]
            # The verbal noun's ვ may have moved into the root: ხიბვლ-ა, ხიბლავს.
            shapes += [re.sub("(?<=.)ვ(?=[ლრნმ]$)", "", shape) for shape in shapes]
            roots = list(dict.fromkeys(roots + shapes))
            if re.fullmatch("[ა-ჰ]+-[ა-ჰ]+", heading):
                noun = heading.replace("-", "")
    return blocks


def _spell(form: str) -> str:
    """Optional letters are taken, apart from the object marker."""
    return re.sub(r"\([სჰ]\)|[()]", "", form)


def _present(block: _Block) -> _Present | None:
    match = _BLOCK.match(block.text)
    assert match is not None
    code, notes, form = match[1], match[2], _spell(match[3])
    third = "3." in notes or "(OR)" in notes or code[:2] in ("IV", "ZP")
    for vowel, voice in _VOICES.get(code, {}).items():
        # The first person's ვ-, or for a verb cited as "to me", მ- with ი for უ.
        starts = [f"ვ{vowel}", vowel, f"მ{vowel.replace('უ', 'ი')}"]
        if not vowel:
            starts += ["ვს", "ვჰ", "ს", "ჰ"]
        for start in starts:
            for root in filter(None, block.roots):
                if form.startswith(start + root):
                    theme = form.removeprefix(start + root)
                    return _Present(voice, vowel, root, theme.removesuffix("ს" * third))
    return None


def _active(present: _Present, block: _Block, preverbs: list[str]) -> _Conjugation | None:
    root = present.root
    if (root + present.theme).endswith("ევ") and present.theme in ("", "ევ", "ვ"):
        return _Conjugation((root + present.theme)[:-2], "ev")
    if present.theme not in _ACTIVE_CLASSES:
        return None
    conjugation = _Conjugation(root, _ACTIVE_CLASSES[present.theme])
    stem, ending = _aorist(block, present, preverbs)
    if ending == "ი" and conjugation.name not in ("am", "zero"):
        conjugation.name += "-i"
        if vowel := re.fullmatch(f"({root[:-1]})([აე])({root[-1]})", stem):
            conjugation.overrides["aor"] = "{}[{}]{}".format(*vowel.groups())
    elif stem != root:
        conjugation.overrides["aor"] = stem
    elif conjugation.name in ("eb", "av") and not _VOWEL.search(root):
        conjugation.name += "-o"
    if conjugation.name[:2] in ("av", "am", "i", "i-") and block.noun.endswith("ა"):
        conjugation.overrides["vn"] = block.noun[:-1]
    return conjugation


def _aorist(block: _Block, present: _Present, preverbs: list[str]) -> tuple[str, str]:
    """The root's shape in the aorist, and the ending that it has there."""
    if match := _AORIST.search(block.text):
        form = _spell(match[1] or match[2])
        shapes = "|".join(map(re.escape, block.roots))
        prefixes = f"(?:{'|'.join(preverbs)})?[ვმ]?[სჰ]?{'[აიუ]' * bool(present.vowel)}"
        if parts := re.fullmatch(f"{prefixes}({shapes})([აეიო])", form):
            return parts[1], parts[2]
    return present.root, ""


def _medial(present: _Present, block: _Block) -> _Conjugation | None:
    if present.theme not in _MEDIAL_CLASSES:
        return None
    conjugation = _Conjugation(present.root, _MEDIAL_CLASSES[present.theme])
    future = re.search(r"^fut (?:3\.sg )?ვ?[იუ]([ა-ჰ]+)ებს?\b", block.text, re.MULTILINE)
    if future and future[1] != present.root:
        conjugation.overrides["aor"] = future[1]
    if block.noun:
        conjugation.overrides["noun"] = re.sub("ა$", "[ა]", re.sub("ი$", "·ი", block.noun))
    return conjugation


def _passive(present: _Present, block: _Block, active: _Conjugation | None) -> _Conjugation:
    if active is None:
        name = next((v for k, v in _CLASSES_BY_NOUN.items() if block.noun.endswith(k)), "eb")
        root = block.noun[:-3] if name in ("ev", "om") else present.root
        active = _Conjugation(root, name)
    overrides = dict(active.overrides)
    if present.root != active.root and present.voice[:2] not in ("Pi", "Pe", "Me", "Ie"):
        overrides["pass"] = present.root
    return _Conjugation(active.root, active.name, overrides)


def _preverbs(block: _Block, present: _Present, known: list[str]) -> str:
    written = re.findall(r"(?<![ა-ჰ(])([ა-ჰ()]+)~", block.text)
    spelled = (re.sub(r"\(.*?\)|[()]", "", preverb) for preverb in written)
    preverbs = [name for name in dict.fromkeys(spelled) if name in known]
    if not preverbs or present.voice.startswith("M"):
        return ",".join(["-", *preverbs])
    return ",".join(["*", *preverbs] if len(preverbs) > 1 else preverbs)
