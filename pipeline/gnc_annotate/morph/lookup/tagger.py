"""From the tags and flags of a path's morphs to the tags of its readings."""

from collections.abc import Iterable
from functools import reduce
from itertools import product
from operator import or_
from typing import NamedTuple

import pynini

from gnc_annotate.core.cache import Memo
from gnc_annotate.morph.compiled import Compiled, tag_symbols
from gnc_annotate.morph.lexicon.agreement import Agreement
from gnc_annotate.morph.lexicon.varieties import Variety, columns

_CACHED_GLOSSES = 15_000


class Tagging(NamedTuple):
    """A reading's tags, and how unlikely they are."""

    cost: float
    tags: tuple[str, ...]


class Tagger:
    def __init__(self, compiled: Compiled, variety: Variety) -> None:
        self._agreement = Agreement(variety)
        self._symbols = tag_symbols(compiled.tag_names)
        self._names = {symbol: name for name, symbol in self._symbols.items()}
        rarity = {
            tag: float(fields[0])
            for line in variety.table("rarity.txt")
            if (fields := columns(line, "a cost", "tags"))
            for tag in fields[1:]
        }
        self._rarity: dict[str, float] = dict.fromkeys(compiled.tag_names, 0) | rarity
        self._rare_together = [(set(t.split("+")), cost) for t, cost in rarity.items() if "+" in t]
        # Each need of each rule has a bit, which the symbols that meet it set.
        self._meets = dict.fromkeys(self._names, 0)
        self._rules = []
        bit = 1
        for fst, needs in compiled.tag_rules:
            first = bit
            for need in needs:
                for symbol in self._meets.keys() & need:
                    self._meets[symbol] |= bit
                bit <<= 1
            self._rules.append((fst, bit - first))
        self._retagged = Memo(self._apply_rules, _CACHED_GLOSSES)

    def cost(self, tags: Iterable[str]) -> float:
        tags = tuple(tags)
        present = set(tags)
        together = sum([cost for some, cost in self._rare_together if some <= present])
        return sum(map(self._rarity.__getitem__, tags)) + together

    def taggings(self, gloss: list[str]) -> tuple[Tagging, ...]:
        """None if these tags and flags do not fit together."""
        found: list[Tagging] = []
        for resolved in self._agreement.resolve(gloss):
            sure = [self._symbols[tag] for tag in resolved if "|" not in tag]
            for tags in product(*[choices.split("|") for choices in resolved if "|" in choices]):
                symbols = {*sure, *map(self._symbols.__getitem__, tags)}
                found += self._retagged["".join(sorted(symbols))]
        return tuple(found)

    def _apply_rules(self, symbols: str) -> list[Tagging]:
        strings = [symbols]
        met = self._needs_met(symbols)
        for fst, needs in self._rules:
            if met & needs == needs:
                strings = [result for string in strings for result in outputs(string, fst)]
                met = self._needs_met("".join(strings))
        results = [tuple(map(self._names.__getitem__, string)) for string in strings]
        return [Tagging(self.cost(tags), tags) for tags in results]

    def _needs_met(self, symbols: Iterable[str]) -> int:
        return reduce(or_, map(self._meets.__getitem__, symbols), 0)


def outputs(symbols: str, fst: pynini.Fst) -> list[str]:
    """What the transducer writes for these symbols, none of which may be pynini's syntax."""
    # The input has no epsilons, so no filter is needed to keep paths from being found twice.
    lattice = pynini.compose(pynini.accep(symbols, token_type="utf8"), fst, "trivial")
    return list(lattice.paths(output_token_type="utf8").ostrings())
