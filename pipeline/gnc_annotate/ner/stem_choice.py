"""Which stem a word has as a name, by its own letters and by the document's other forms."""

from collections.abc import Iterable

from gnc_annotate.core.model import Reading, Token
from gnc_annotate.ner.context import Clue
from gnc_annotate.ner.cues import Traits
from gnc_annotate.ner.evidence import Evidence, Stem
from gnc_annotate.ner.gazetteer import Gazetteer
from gnc_annotate.ner.name_forms import PLACE, Parse, name_readings
from gnc_annotate.ner.name_types import FAMILY_NAMES, kind_by_end, kind_of
from gnc_annotate.ner.setting import Setting

# Costs of a parse.
_FORM = 3.0  # taken off for each further form of its stem in the document
_SUFFIX = {PLACE: 1.0} | dict.fromkeys(FAMILY_NAMES, 3.0)  # taken off for a name's suffix
_STRANDED = 4.0  # a stem with no ending and nothing to lean on
_BEAM = 6.0


class StemChoice:
    """For one document."""

    def __init__(self, gazetteer: Gazetteer) -> None:
        self.cues, self.forms = gazetteer.cues, gazetteer.forms
        self.evidence = Evidence()
        self.setting = Setting()

    def plausible(self, token: Token, clue: Clue) -> list[Parse]:
        parses = self.forms.parses(token)
        costs = [parse.cost + _STRANDED * (parse.is_bare and not clue.leans) for parse in parses]
        limit = min(costs, default=0.0) + _BEAM
        return [parse for parse, cost in zip(parses, costs, strict=True) if cost < limit]

    def best(self, parses: Iterable[Parse], clue: Clue) -> tuple[Parse, Stem] | None:
        """Of the stems that the document has shown, the one that explains most of its words."""
        pairs = [(parse, stem) for parse in parses if (stem := self.evidence.of(parse))]
        if len(pairs) == 1:
            return pairs[0]
        return min(pairs, key=lambda pair: self.cost(pair[0], clue.leans), default=None)

    def cost(self, parse: Parse, leans: bool) -> float:
        suffix = _SUFFIX.get(kind_by_end(parse, self.cues), 0)
        if parse.stem.endswith("[ე]"):  # it is the suffix's ე that drops: -ძე, ციხე
            suffix *= 3
        stem = self.evidence.of(parse)
        support = _FORM * (len(stem.forms) - 1) if stem else 0
        return parse.cost + _STRANDED * (parse.is_bare and not leans) - support - suffix

    def readings(self, parse: Parse, stem: Stem, clue: Clue) -> tuple[Reading, ...]:
        kind = kind_of(parse, stem, clue, self.cues, self.setting.place_odds)
        return name_readings(parse, kind)

    def fits_by_chance(self, token: Token, word: Traits) -> bool:
        """Whether the lexicon has the word only as a rare form, or by taking it apart."""
        return "far-fetched" in word or not self.forms.is_listed(token.form)
