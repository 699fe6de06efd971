"""A compiled lexicon: what the compiler hands to lookup."""

from collections.abc import Iterable
from typing import NamedTuple

import pynini

_FIRST_TAG_SYMBOL = 0x100
LETTER_COST = 2.6  # the negative log probability of a letter that no analogy explains
LONGEST_TAIL, LONG_STEM = 5, 12
ANY_START = "^"  # alone, it stands for the beginnings that a group's stems do not have


class Rule(NamedTuple):
    fst: pynini.Fst
    needs: list[str]  # it changes nothing in a string that lacks a symbol from each of these


class Compiled(NamedTuple):
    words: bytes  # a pynini transducer of the sound rules and the core: word to labels of morphs
    word_arcs: tuple[bytes, ...]  # the same, for a `Walker`
    spelling_arcs: tuple[bytes, ...]  # from a word as written to its standard spellings, if any
    tag_rules: list[Rule]  # kept apart: their distant contexts would multiply in one transducer
    morphs: bytes  # a line for each label, with what it stands for
    tag_names: list[str]  # the tag rules' alphabet
    analogies: dict[str, dict[str, float]]  # the guesser's costs, by group and trait of the stem


def tag_symbols(names: Iterable[str]) -> dict[str, str]:
    """The character that stands for each tag. They sort as the tags do."""
    return {name: chr(number) for number, name in enumerate(names, _FIRST_TAG_SYMBOL)}


def tails(stem: str) -> list[str]:
    """The ends of a stem that analogy goes by, from none of its letters to the last five."""
    return [stem[len(stem) - count :] for count in range(min(len(stem), LONGEST_TAIL) + 1)]


def outline(stem: str) -> tuple[str, str]:
    """Analogy also goes by how a stem begins, and by its length."""
    return f"{ANY_START}{stem[:2]}", str(min(len(stem), LONG_STEM))
