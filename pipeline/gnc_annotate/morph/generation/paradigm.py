"""A lemma's forms, laid out as declension and conjugation tables."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from gnc_annotate.core.errors import GncError
from gnc_annotate.core.tagset import load_inventory, tags_in
from gnc_annotate.morph.generation.generator import Form, Generator
from gnc_annotate.morph.lookup.analyser import is_known

_PERSONS = ("1Sg", "2Sg", "3Sg", "1Pl", "2Pl", "3Pl")
_NUMBERS = ("Sg", "Pl", "OldPl", "Att")


class Table(NamedTuple):
    title: str
    columns: list[str]
    rows: dict[str, list[list[str]]]  # under each row's name, the forms in each column


def paradigm(generator: Generator, lemma: str, objects: bool = False) -> list[Table]:
    """A table for each voice and word class. Objects are of the third person unless asked for.

    Any known form of the word will do for its lemma.
    """
    forms = generator.generate(lemma)
    if not forms:
        readings = generator.analyser.analyse(lemma)
        if not is_known(readings):
            raise GncError(f"the lexicon has no lemma {lemma}")
        lemma = readings[0].lemma
        forms = generator.generate(lemma)
    finite = [form for form in forms if form.reading.tags[0] == "V"]
    nominal = [form for form in forms if form.reading.tags[0] != "V"]
    return _conjugations(_with_other_aspect(generator, finite), objects) + _declensions(nominal)


def _with_other_aspect(generator: Generator, forms: list[Form]) -> list[Form]:
    """წერს is cited as *·წერა and დაწერა as და·წერა, but they belong in one table."""
    open_lemma = next((f.reading.lemma for f in forms if f.reading.lemma.startswith("*")), None)
    if open_lemma and (preverb := generator.usual_preverb(open_lemma)):
        forms = forms + generator.generate(open_lemma.replace("*", preverb), ["V"])
    perfective = [form for form in forms if "Pv" in form.reading.tags]
    voices = set(map(_voice, perfective))
    if perfective and not any(map(_is_present, forms)):
        without_preverb = perfective[0].reading.lemma.partition("·")[2]
        others = generator.generate(without_preverb, ["V"])
        forms = forms + [form for form in others if _is_present(form) and _voice(form) in voices]
    # Where a voice has its preverb, the rare aorists and perfects without it are left out.
    kinds = {voice[0] for voice in voices}
    return [
        form
        for form in forms
        if "Pv" in form.reading.tags or _is_present(form) or _voice(form)[0] not in kinds
    ]


def _is_present(form: Form) -> bool:
    return not {"Pres", "Impf", "ConjPres"}.isdisjoint(form.reading.tags)


def _voice(form: Form) -> tuple[str, ...]:
    kinds = tags_in("voice", "version", "frame")
    return tuple(tag for tag in form.reading.tags if tag in kinds)


def _conjugations(forms: Sequence[Form], objects: bool) -> list[Table]:
    screeves = [tag for tag in load_inventory() if tag in tags_in("screeve")]
    perfect = {"Perf", "PluPerf", "ConjPerf"}
    by_voice: dict[tuple[str, ...], list[Form]] = defaultdict(list)
    for form in forms:
        if perfect.isdisjoint(form.reading.tags):
            by_voice[_voice(form)].append(form)
    # The perfect group shows no version, and an active's no indirect object, so voices share it.
    for form in forms:
        if not perfect.isdisjoint(form.reading.tags):
            own = _voice(form)
            for voice in [voice for voice in by_voice if _shares_perfect(voice, own)] or [own]:
                by_voice[voice].append(form)

    tables = []
    order = list(load_inventory())
    for voice in sorted(
        by_voice, key=lambda tags: (order.index(tags[0]), len(tags), *map(order.index, tags))
    ):
        for obj in ("3", "1Sg", "2Sg", "1Pl", "2Pl") if objects else ("3",):
            cells = [form for form in by_voice[voice] if _object(form) in (obj, obj[0])]
            if cells:
                lemma = max(form.reading.lemma.partition("/")[0] for form in cells)
                title = " ".join((lemma, "V", *voice)) + (f", object {obj}" if obj != "3" else "")
                tables.append(_table(title, cells, screeves, _PERSONS, _subject))
    return tables


def _shares_perfect(voice: tuple[str, ...], perfect: tuple[str, ...]) -> bool:
    plain = [tag for tag in voice if tag not in tags_in("version")]
    inverts = plain[0] in ("Act", "MedAct", "Caus")
    return list(perfect) in (plain, [tag.replace("-IO", "") for tag in plain if inverts])


def _subject(form: Form) -> str:
    return next((tag[2:] for tag in form.reading.tags if tag.startswith("S:")), "3Sg")


def _object(form: Form) -> str:
    """The object that the prefix marks. A third-person plural -თ is left out of the tables."""
    tags = reversed(form.reading.tags)
    marked = next((tag[3:] for tag in tags if tag.startswith(("DO:", "IO:"))), "3")
    return marked.replace("3Sg", "3")


def _declensions(forms: Iterable[Form]) -> list[Table]:
    cases = [tag for tag in load_inventory() if tag in tags_in("case")]
    inflection = tags_in("case", "number", "form") | {"Qual", "Meas"}
    by_class: dict[str, list[Form]] = defaultdict(list)
    for form in forms:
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
