"""A word's forms, laid out as declension and conjugation tables."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

from gnc_annotate.core.errors import GncError
from gnc_annotate.core.tagset import load_inventory, tags_in
from gnc_annotate.morph.generation.backwards import Form
from gnc_annotate.morph.generation.cells import THIRD, cell_of, is_by_object
from gnc_annotate.morph.generation.generator import Generator
from gnc_annotate.morph.generation.meanings import Meaning, lemma_of
from gnc_annotate.morph.generation.relatives import other_preverbs, other_voices
from gnc_annotate.morph.generation.verbs import Verb
from gnc_annotate.morph.lexicon.lemmas import with_nominative_mark
from gnc_annotate.morph.lookup.folding import to_mkhedruli

_PERSONS = ("1Sg", "2Sg", "3Sg", "1Pl", "2Pl", "3Pl")
_OBJECTS = ("1Sg", "2Sg", "1Pl", "2Pl")
_NUMBERS = ("Sg", "Pl", "OldPl", "Att")
_PRINCIPAL_SCREEVES = ("Pres", "Fut", "Aor", "Perf")


class Table(NamedTuple):
    title: str
    columns: list[str]
    rows: dict[str, list[list[str]]]  # under each row's name, the forms in each column


def paradigm(
    generator: Generator,
    word: str,
    objects: bool = False,
    everything: bool = False,
    meanings: Sequence[Meaning] | None = None,
) -> list[Table]:
    """The whole table of what a speaker means by the word, and then its relatives in short.

    Objects are of the third person unless asked for. With `everything`, each relative has its
    whole table too. `meanings` narrows what the word may stand for.
    """
    tables = list(_tables(generator, word, objects, everything, meanings))
    if not tables:
        raise GncError(f"the lexicon has no lemma {word}")
    return tables


def first_table(generator: Generator, word: str) -> Table | None:
    return next(_tables(generator, word, False, False, None), None)


def _tables(
    generator: Generator,
    typed: str,
    objects: bool,
    everything: bool,
    narrowed: Sequence[Meaning] | None,
) -> Iterator[Table]:
    word = with_nominative_mark(to_mkhedruli(typed))
    meanings = generator.meanings.of(word) if narrowed is None else narrowed
    layout = _Layout(generator, objects, everything)
    verb = meanings[0].verb if meanings else None
    if verb:
        yield from layout.whole(verb)
        yield from layout.others("Other voices", other_voices(generator.meanings, verb))
        preverbs = other_preverbs(generator.meanings, verb, in_all_voices=everything)
        yield from layout.others("Other preverbs", preverbs)
    else:
        # The word may be the lemma of several, such as a noun and an adjective.
        lemmas = [meaning.lemma for meaning in meanings[:1]]
        tables = _declined(generator, lemmas if narrowed else [word, *lemmas])
        yield from sorted(tables, key=lambda table: table.title.split()[0] not in lemmas)
    homonyms = (meaning.verb for meaning in meanings if meaning.verb)
    yield from layout.others(f"Other verbs with the form {word}", homonyms)
    if verb:
        noun = lemma_of(verb.main)
        yield from _declined(generator, [noun] if narrowed else [word, noun])


def _declined(generator: Generator, lemmas: Iterable[str]) -> list[Table]:
    """The declensions of the first lemma that has any."""
    each = (_declensions(generator.forms_of_lemma(lemma)) for lemma in lemmas)
    return next(filter(None, each), [])


class _Layout:
    """Lays verbs out, and leaves out those that would repeat an earlier one."""

    def __init__(self, generator: Generator, objects: bool, everything: bool) -> None:
        self._generator = generator
        self._objects = (THIRD, *_OBJECTS) if objects else (THIRD,)
        self._everything = everything
        self._verbs: set[Verb] = set()
        self._shown: list[set[tuple[str, str]]] = []

    def whole(self, verb: Verb) -> list[Table]:
        forms = self._new_forms(verb)
        screeves = [tag for tag in load_inventory() if tag in tags_in("screeve")]
        title, role = _title(verb), "object"
        if is_by_object(verb.tags):
            title, role = f"{title}, by its object's person", "subject"
        tables = []
        for person in self._objects:
            if cells := [form for form in forms if _has_object(form, person, verb)]:
                heading = title if person == THIRD else f"{title}, {role} {person}"
                tables.append(_table(heading, cells, screeves, _PERSONS, _person))
        return tables

    def others(self, title: str, verbs: Iterable[Verb]) -> list[Table]:
        """One row for each, with its principal parts."""
        if self._everything:
            return [table for verb in verbs for table in self.whole(verb)]
        rows: dict[str, list[list[str]]] = {}
        for verb in verbs:
            if parts := _principal_parts(self._new_forms(verb)):
                name = _title(verb)
                alike = sum(other.removesuffix(")").split(" (")[0] == name for other in rows)
                rows[f"{name} ({alike + 1})" if alike else name] = [
                    sorted(word for screeve, word in parts if screeve == column)
                    for column in _PRINCIPAL_SCREEVES
                ]
        return [Table(title, list(_PRINCIPAL_SCREEVES), rows)] if rows else []

    def _new_forms(self, verb: Verb) -> list[Form]:
        if verb in self._verbs:
            return []
        self._verbs.add(verb)
        forms = self._generator.forms_of_verb(verb, variants=self._everything)
        parts = _principal_parts(forms)
        # Many verbs share a present, so it is the rest that tells them apart.
        own = {part for part in parts if part[0] != "Pres"} or parts
        if any(own <= earlier for earlier in self._shown):
            return []
        self._shown.append(parts)
        return forms


def _title(verb: Verb) -> str:
    return " ".join((lemma_of(verb.main).partition("/")[0], "V", *verb.tags))


def _principal_parts(forms: Sequence[Form]) -> set[tuple[str, str]]:
    """In the third person singular, or in the plural for a verb that has no singular."""
    cells = [(cell_of(form), form.word) for form in forms]
    for subject in ("3Sg", "3Pl"):
        if parts := {
            (screeve, word)
            for (screeve, person, marked), word in cells
            if screeve in _PRINCIPAL_SCREEVES and (person, marked) == (subject, THIRD)
        }:
            return parts
    return set()


def _person(form: Form) -> str:
    return cell_of(form).person


def _has_object(form: Form, person: str, verb: Verb) -> bool:
    # The perfect cannot mark an indirect object beside a direct one.
    if person != THIRD and "<S-DO-IO>" in verb.tags:
        return not {f"IO:{person}", f"IO:{person[0]}"}.isdisjoint(form.reading.tags)
    return cell_of(form).other in (person, person[0])


def _declensions(forms: Iterable[Form]) -> list[Table]:
    cases = [tag for tag in load_inventory() if tag in tags_in("case")]
    inflection = tags_in("case", "number", "form") | {"Qual", "Meas"}
    by_class: dict[str, list[Form]] = defaultdict(list)
    for form in (form for form in forms if form.reading.tags[0] != "V"):
        kind = (tag for tag in form.reading.tags if tag not in inflection)
        by_class[" ".join((form.reading.lemma, *kind))].append(form)
    return [
        _table(title, members, [*cases, ""], _NUMBERS, _number)
        for title, members in by_class.items()
    ]


def _number(form: Form) -> str:
    return next((tag for tag in reversed(_NUMBERS) if tag in form.reading.tags), "Sg")


def _table(
    title: str,
    forms: Iterable[Form],
    row_tags: Sequence[str],
    column_names: Sequence[str],
    column_of: Callable[[Form], str],
) -> Table:
    cells: dict[tuple[str, str], set[str]] = defaultdict(set)
    for form in forms:
        row = next((tag for tag in row_tags if tag in form.reading.tags), "")
        cells[row, column_of(form)].add(form.word)
    columns = [name for name in column_names if any(name == column for _, column in cells)]
    rows = {
        name: [sorted(cells.get((name, column), ())) for column in columns]
        for name in row_tags
        if any(name == row for row, _ in cells)
    }
    return Table(title, columns, rows)
