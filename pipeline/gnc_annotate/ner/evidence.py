"""What a document has shown so far of the stems that may be names. Weights are rough log odds."""

from collections import OrderedDict
from dataclasses import dataclass, field

from gnc_annotate.ner.context import STRONG, Clue
from gnc_annotate.ner.name_forms import FIRST_NAME, PLACE, SURNAME, Parse, Tags

MOST_STEMS = 20_000
_MOST_FORMS = 8
# A name comes in bursts, while a rare word is spread thin: an occurrence this far back counts half.
_HALF_LIFE = 3000  # tokens
_RECURRENCE = 1.1  # for each occurrence after the first
_MOST_FROM_RECURRENCE = 3.3
_MOST_FROM_CLUES = 6.0
_ERGATIVE = 2.0  # few things but people act
_PLURAL = -4.0
INDEX_LETTERS = 3
WHERE = ("PP:ში", "PP:დან", "PP:მდე")


@dataclass(slots=True)
class Stem:
    seen_at: int
    recent: float = 0.0  # occurrences, faded with distance
    burst: float = 0.0  # the most that `recent` has been
    clues: float = 0.0  # the strong ones stay, and the weak ones fade
    weak_clues: float = 0.0
    alone: float = (
        0.0  # recent occurrences with an ending, and so with no more of a name after them
    )
    ergative: bool = False
    plural: bool = False
    accepted: bool = False  # it has been the best parse of a word that is surely a name
    forms: set[str] = field(default_factory=set)
    as_place: float = 0.0
    as_person: float = 0.0
    as_surname: float = 0.0  # below 0 for a first name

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
        self.recent = self.recent * fading + (clue.weight >= 0)  # not where it is used as a noun
        self.burst = max(self.burst, self.recent)
        self.weak_clues *= fading
        if clue.weight >= STRONG:
            self.clues += clue.weight
        else:
            self.weak_clues += clue.weight
        acts = "Erg" in parse.inflections[0] and "Att" not in parse.inflections[0]
        self.ergative |= acts
        self.alone = self.alone * fading + ("Att" not in parse.possible)
        if clue.kind:
            self.vote(clue.kind, max(clue.weight, 1.0))
        elif acts:
            self.as_person += 4.0
        elif clue.personal and clue.weight >= STRONG:
            self.as_person += clue.weight
        elif not parse.certain.isdisjoint(WHERE):
            self.as_place += 2.0
        elif clue.personal or (parse.is_bare and clue.leans) or "PP:თან" in parse.certain:
            self.as_person += 1.5
        elif (
            "Gen" in parse.possible
            and parse.possible.isdisjoint(("Nom", "Dat"))
            and self.as_person < 1
        ):
            self.as_place += 0.5
        elif self.recent > 1:  # of all names, a person's is the likeliest to recur with no clue
            self.as_person += 0.2 * fading

    def vote(self, kind: Tags, weight: float) -> None:
        if kind == PLACE:
            self.as_place += weight
        elif kind in (FIRST_NAME, SURNAME):
            self.as_person += weight
            self.as_surname += weight if kind == SURNAME else -weight


class Evidence:
    """Holds the latest `MOST_STEMS` stems."""

    def __init__(self) -> None:
        self._stems: OrderedDict[str, Stem] = OrderedDict()
        #: The letters of unlisted names' stems, by their first `INDEX_LETTERS`.
        self.accepted: dict[str, tuple[str, ...]] = {}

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

    def accept(self, parse: Parse, is_listed: bool) -> None:
        self._stems[parse.stem].accepted = True
        if is_listed:  # lookup has found all its forms
            return
        letters = parse.stem.partition("[")[0]
        others = self.accepted.get(key := letters[:INDEX_LETTERS], ())
        if letters not in others:
            self.accepted[key] = (*others, letters)

    def begins_like_a_name(self, form: str) -> bool:
        """A quick test that spares nearly every word a parse."""
        return form.startswith(self.accepted.get(form[:INDEX_LETTERS], ()))

    def _forget(self, stem: str) -> None:
        letters = stem.partition("[")[0]
        key = letters[:INDEX_LETTERS]
        if others := tuple(other for other in self.accepted.pop(key, ()) if other != letters):
            self.accepted[key] = others
