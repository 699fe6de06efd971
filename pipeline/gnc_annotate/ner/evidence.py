"""What a document has shown so far of the stems that may be names. Weights are rough log odds."""

from collections import Counter, OrderedDict
from dataclasses import dataclass, field

from gnc_annotate.ner.context import STRONG, Clue
from gnc_annotate.ner.forms import PLACE, Parse, Tags

MOST_STEMS = 20_000
_MOST_FORMS = 8
_RECURRENCE = (0.0, 0.0, 1.2, 2.0, 2.6, 3.2)  # by the number of occurrences
_ERGATIVE = 2.0  # few things but people act
_PLURAL = -4.0
_MOST_FROM_CLUES = 6.0
_INDEX_LETTERS = 3
_WHERE = ("PP:ში", "PP:დან", "PP:მდე")


@dataclass(slots=True)
class Stem:
    count: int = 0
    clues: float = 0.0
    ergative: bool = False
    plural: bool = False
    forms: set[str] = field(default_factory=set)
    kinds: Counter[Tags] = field(default_factory=Counter)

    @property
    def weight(self) -> float:
        return (
            _RECURRENCE[min(self.count, len(_RECURRENCE) - 1)]
            + min(self.clues, _MOST_FROM_CLUES)
            + _ERGATIVE * self.ergative
            + _PLURAL * self.plural
        )


class Evidence:
    """Holds the latest `MOST_STEMS` stems."""

    def __init__(self) -> None:
        self._stems: OrderedDict[str, Stem] = OrderedDict()
        self._likely: dict[str, tuple[str, ...]] = {}  # stems' letters, by their first few

    def note(self, form: str, parse: Parse, clue: Clue) -> None:
        stem = self._stems.get(parse.stem)
        if stem is None:
            stem = self._stems[parse.stem] = Stem()
            if len(self._stems) > MOST_STEMS:
                self._forget(self._stems.popitem(last=False)[0])
        else:
            self._stems.move_to_end(parse.stem)
        if len(stem.forms) < _MOST_FORMS:
            stem.forms.add(form)
        if parse.must_be("Pl"):
            stem.plural = True
            return
        stem.count += 1
        stem.clues += clue.weight
        stem.ergative |= "Erg" in parse.inflections[0] and "Att" not in parse.inflections[0]
        if clue.kind:
            stem.kinds[clue.kind] += 2
        elif any(map(parse.must_be, _WHERE)):
            stem.kinds[PLACE] += 1
        else:
            stem.kinds[()] += 1 + parse.must_be("Erg") + (clue.weight > 0)
        if stem.weight >= STRONG:
            self._remember(parse.stem)

    def of(self, parse: Parse) -> Stem | None:
        return self._stems.get(parse.stem)

    def begins_like_a_name(self, form: str) -> bool:
        """A quick test that spares nearly every word a parse."""
        return form.startswith(self._likely.get(form[:_INDEX_LETTERS], ()))

    def _remember(self, stem: str) -> None:
        letters = stem.partition("[")[0]
        others = self._likely.get(key := letters[:_INDEX_LETTERS], ())
        if letters not in others:
            self._likely[key] = (*others, letters)

    def _forget(self, stem: str) -> None:
        letters = stem.partition("[")[0]
        key = letters[:_INDEX_LETTERS]
        if others := tuple(other for other in self._likely.pop(key, ()) if other != letters):
            self._likely[key] = others
