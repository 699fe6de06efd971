"""The marks in lemmas: მეგობ[ა]რ·ი, და·წერ[ა]/წერ."""

import re

LETTERS = "".join(map(chr, range(ord("ა"), ord("ჵ") + 1)))
OPEN = "…"  # in a pattern, any run of letters
OWN = "№"  # stands for a number or a foreign word, which the transducer cannot spell
ABBREVIATED = "~"  # before a word that has an abbreviation mark anywhere in it
STEM_END = "="  # after a stem, asks whether the lexicon has it
SPELLABLE = f"{LETTERS}.{ABBREVIATED}{OWN}{STEM_END}-"  # all that a transducer can read
SIGNS = "=^~"  # of a piece that changes the lemma before it

_MARKS = str.maketrans("", "", "[]{}·*")
_BRACKETS = str.maketrans("", "", "[]")
_NOMINATIVE = re.compile("·[იჲ]$")
_BRACKETED = re.compile(r"\[[^]]*\]")


def unmarked(lemma: str) -> str:
    """The lemma as a dictionary would print it: დაწერა for და·წერ[ა]/წერ."""
    return lemma.partition("/")[0].translate(_MARKS) or lemma


def with_nominative_mark(lemma: str) -> str:
    """კაც-ი is easier to type than კაც·ი, and means the same."""
    return re.sub("-ი$", "·ი", lemma)


def full_stem(marked: str) -> str:
    """The stem with its bracketed vowels: მეგობარ."""
    return _NOMINATIVE.sub("", marked).translate(_BRACKETS)


def short_stem(marked: str) -> str:
    """The stem without them: მეგობრ."""
    return _BRACKETED.sub("", _NOMINATIVE.sub("", marked))


def extend_lemma(lemma: str, piece: str) -> str:
    """Add a morph's share of the lemma. A piece may begin with a sign that says how."""
    match piece[0]:
        case "=":
            return piece[1:]
        case "^":
            return short_stem(lemma) + piece[1:]
        case "~":
            return full_stem(lemma) + piece[1:]
    return lemma + piece


def with_lemma_ending(lemma: str, ending: str) -> str:
    """Old Georgian cites a stem in a vowel with its nominative ending too: მეფ[ე]·ჲ."""
    word, slash, root = lemma.partition("/")
    return f"{word}{ending}{slash}{root}" if word.endswith(tuple("აეოუ]")) else lemma


def compound_lemma(lemma: str) -> str:
    """A compound is cited as a plain nominal, even when its head comes from a verb."""
    return re.sub("·(?![იჲ]$)", "", lemma.partition("/")[0])
