"""A compiled lexicon: what the compiler hands to lookup."""

from collections.abc import Iterable
from typing import NamedTuple

import pynini

_FIRST_TAG_SYMBOL = 0x100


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
    analogies: dict[str, dict[str, float]]  # the guesser's costs, by group and end of stem


def tag_symbols(names: Iterable[str]) -> dict[str, str]:
    """The character that stands for each tag. They sort as the tags do."""
    return {name: chr(number) for number, name in enumerate(names, _FIRST_TAG_SYMBOL)}


def tails(stem: str) -> list[str]:
    """The ends of a stem that analogy goes by: up to four last letters, and the whole of it."""
    return [*[stem[-1:], stem[-2:], stem[-3:], stem[-4:]][: len(stem)], f"^{stem}"]
