"""A variety's sound and tag rules. varieties/common/first-sounds.txt explains the notation."""

from collections.abc import Callable, Iterable
from functools import reduce
from pathlib import Path

import pynini

from gnc_annotate.core.datafiles import Line, read_lines
from gnc_annotate.morph.compiled import Rule

# Spells one word of a rule as symbols of the alphabet, or raises the line's error.
Speller = Callable[[str, Line], str]


def acceptor(symbols: str) -> pynini.Fst:
    return pynini.accep(pynini.escape(symbols), token_type="utf8")


def compile_rules(paths: Iterable[Path], alphabet: Iterable[str], spell: Speller) -> list[Rule]:
    rules = _Rules(alphabet, spell)
    lines = (line for path in paths for line in read_lines(path))
    return [rule for line in lines if (rule := rules.compile(line)) is not None]


def compose_rules(rules: Iterable[Rule]) -> pynini.Fst:
    """The rules as one transducer, which is empty if there are none."""
    fsts = [rule.fst for rule in rules]
    return reduce(lambda a, b: pynini.compose(a, b).optimize(), fsts) if fsts else pynini.Fst()


class _Rules:
    def __init__(self, alphabet: Iterable[str], spell: Speller) -> None:
        self._spell = spell
        self._any = pynini.union(*map(acceptor, sorted(alphabet))).optimize()
        self._anything = pynini.closure(self._any).optimize()
        self._names = {
            "0": acceptor(""),
            "...": self._anything,
            "^": pynini.accep("[BOS]", token_type="utf8"),
            "$": pynini.accep("[EOS]", token_type="utf8"),
        }

    def compile(self, line: Line) -> Rule | None:
        words = line.text.split()
        match words:
            case [name, "=", choices]:
                self._names[name] = self._item(choices, line)
                return None
            case ["forbid", *pattern] if pattern:
                pattern = pattern[1:] if pattern[0] == "^" else ["...", *pattern]
                pattern = pattern[:-1] if pattern[-1] == "$" else [*pattern, "..."]
                fst = pynini.difference(self._anything, self._sequence(pattern, line))
                return Rule(fst.arcsort(), self._needs(pattern, line))
        if "/" not in words:
            words += ["/", "_"]
        arrow = "->?" if "->?" in words else "->"
        places = [words.index(sign) if sign in words else -1 for sign in (arrow, "/", "_")]
        if min(places) < 1 or places != sorted(places):
            raise line.error("expected NAME = A|B, forbid A B, or A -> B / LEFT _ RIGHT")
        old, new, left, right = (
            words[start + 1 : end]
            for start, end in zip([-1, *places], [*places, len(words)], strict=True)
        )
        fst = pynini.cdrewrite(
            pynini.cross(self._sequence(old, line), self._sequence(new, line)),
            self._sequence(left, line),
            self._sequence(right, line),
            self._anything,
            mode="opt" if arrow == "->?" else "obl",
        )
        return Rule(fst.arcsort(), self._needs(old + left + right, line))

    def _needs(self, items: list[str], line: Line) -> list[str]:
        fsts = (
            self._item(item, line)
            for item in items
            if item not in ("0", "...", "^", "$") and item[-1] not in "?*"
        )
        return [
            "".join(chr(arc.ilabel) for state in fst.states() for arc in fst.arcs(state))
            for fst in fsts
        ]

    def _sequence(self, items: list[str], line: Line) -> pynini.Fst:
        sequence = acceptor("")
        for item in items:
            sequence += self._item(item, line)
        return sequence.optimize()

    def _item(self, text: str, line: Line) -> pynini.Fst:
        if len(text) > 1 and text[-1] in "?*":
            inner = self._item(text[:-1], line)
            return inner.ques if text[-1] == "?" else inner.star
        if text.startswith("!"):
            return pynini.difference(self._any, self._item(text[1:], line))
        choices = (
            self._names[word] if word in self._names else acceptor(self._spell(word, line))
            for word in text.split("|")
        )
        return pynini.union(*choices).optimize()
