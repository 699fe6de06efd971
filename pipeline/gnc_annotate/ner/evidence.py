"""What a document has shown so far of the stems that may be names. Weights are rough log odds."""

from collections import OrderedDict
from dataclasses import dataclass, field

from gnc_annotate.ner.context import STRONG, Clue
from gnc_annotate.ner.name_forms import ANY, FIRST_NAME, PLACE, Parse, Tags

MOST_STEMS = 20_000
_MOST_FORMS = 8
# A name comes in bursts, while a rare word is spread thin: an occurrence this far back counts half.
_HALF_LIFE = 3000  # tokens
_RECURRENCE = 1.1  # for each occurrence after the first
_MOST_FROM_RECURRENCE = 3.3
_MOST_FROM_CLUES = 6.0
_ERGATIVE = 2.0  # few things but people act
_PLURAL = -4.0
_INDEX_LETTERS = 3
_WHERE = ("PP:ში", "PP:დან", "PP:მდე")


@dataclass(slots=True)
class Stem:
    seen_at: int
    recent: float = 0.0  # occurrences, faded with distance
    burst: float = 0.0  # the most that `recent` has been
    clues: float = 0.0  # the strong ones stay, and the weak ones fade
    weak_clues: float = 0.0
    ergative: bool = False
    plural: bool = False
    accepted: bool = False  # it has been the best parse of a word that is surely a name
    forms: set[str] = field(default_factory=set)
    votes: dict[Tags, float] = field(default_factory=dict)  # for each kind of name

    @property
    def weight(self) -> float:
        return (
            min(_RECURRENCE * max(self.burst - 1, 0), _MOST_FROM_RECURRENCE)
            + min(self.clues + self.weak_clues, _MOST_FROM_CLUES)
            + _ERGATIVE * self.ergative
            + _PLURAL * self.plural
        )

    def add(self, parse: Parse, clue: Clue, position: int) -> None:
        fading = 0.5 ** ((position - self.seen_at) / _HALF_LIFE)
        self.seen_at = position
        self.recent = self.recent * fading + 1
        self.burst = max(self.burst, self.recent)
        self.weak_clues *= fading
        if clue.weight >= STRONG:
            self.clues += clue.weight
        else:
            self.weak_clues += clue.weight
        acts = "Erg" in parse.inflections[0] and "Att" not in parse.inflections[0]
        self.ergative |= acts
        leads = parse.is_bare and clue.leans
        kind, votes = clue.kind, 2.0
        if kind == ANY and not parse.certain.isdisjoint(_WHERE):
            kind = PLACE
        elif kind == ANY:
            # Of all names, a person's is the likeliest to recur with nothing else to tell by.
            kind, votes = (
                FIRST_NAME,
                1.5 if acts or clue.personal or leads else 0.3 * fading,
            )
        self.votes[kind] = self.votes.get(kind, 0) + votes


class Evidence:
    """Holds the latest `MOST_STEMS` stems."""

    def __init__(self) -> None:
        self._stems: OrderedDict[str, Stem] = OrderedDict()
        self._accepted: dict[str, tuple[str, ...]] = {}  # stems' letters, by their first few

    def note(self, form: str, parse: Parse, clue: Clue, position: int) -> None:
        stem = self._stems.get(parse.stem)
        if stem is None:
            stem = self._stems[parse.stem] = Stem(position)
            if len(self._stems) > MOST_STEMS:
                self._forget(self._stems.popitem(last=False)[0])
        else:
            self._stems.move_to_end(parse.stem)
        if len(stem.forms) < _MOST_FORMS:
            stem.forms.add(form)
        if "Pl" in parse.certain:
            stem.plural = True
        else:
            stem.add(parse, clue, position)

    def of(self, parse: Parse) -> Stem | None:
        return self._stems.get(parse.stem)

    def accept(self, parse: Parse) -> None:
        self._stems[parse.stem].accepted = True
        letters = parse.stem.partition("[")[0]
        others = self._accepted.get(key := letters[:_INDEX_LETTERS], ())
        if letters not in others:
            self._accepted[key] = (*others, letters)

    def begins_like_a_name(self, form: str) -> bool:
        """A quick test that spares nearly every word a parse."""
        return form.startswith(self._accepted.get(form[:_INDEX_LETTERS], ()))

    def _forget(self, stem: str) -> None:
        letters = stem.partition("[")[0]
        key = letters[:_INDEX_LETTERS]
        if others := tuple(other for other in self._accepted.pop(key, ()) if other != letters):
            self._accepted[key] = others
