"""The affix tables as continuation classes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from gnc_annotate.core.datafiles import Line, read_lines
from gnc_annotate.core.tagset import load_inventory, unknown
from gnc_annotate.morph.compiled.morphs import Morph
from gnc_annotate.morph.compiler.network import END, Edge
from gnc_annotate.morph.lexicon.agreement import PERSONS, PLURAL, flag
from gnc_annotate.morph.lexicon.varieties import MORPHOLOGY_DIR, Variety, columns, split_options

FULL, SHORT = "full", "short"
# Notes for the tag rules, which remove them.
FLAGS = ("@adjective", "@compound", "@doubled", "@pair", "@stem", "@times")
AFTER_VERB = "verb-clitics"
# The stems of the variety's own entries, of the other periods', and of the guesser are kept apart.
OWN, FALLBACK, GUESSED = WAYS = ("", "fallback-", "open-")
# The classes that the lexicon fills, and word-starts.txt leads to.
STEM_CLASSES = frozenset(
    [way + name for way in WAYS for name in ("heads", "words", "deverbal", "finite")]
    + ["units", "twenties", "derived", "related", "second-members", "learned-suffixes"]
)
_ENDINGS = ("endings.txt", "word-starts.txt", "old/endings.txt", "middle/endings.txt")
_VERB_ENDINGS = ("verb-endings.txt", "old/verb-endings.txt", "middle/verb-endings.txt")


class _Row(NamedTuple):
    form: str
    stem: str  # FULL or SHORT
    morph: Morph
    target: str
    line: Line


def stem_edges(source: str, full: str, short: str, morph: Morph, classes: str) -> list[Edge]:
    """The edges for a stem that takes the endings of these comma-separated classes."""
    if full == short:
        return [Edge(source, full, morph, classes)]
    return [
        Edge(source, full, morph, f"{classes}/{FULL}"),
        Edge(source, short, morph, f"{classes}/{SHORT}"),
    ]


def check_tags(tags: Iterable[str], line: Line) -> None:
    inventory = load_inventory()
    for choices in tags:
        for tag in choices.split("|"):
            if tag not in inventory and tag not in FLAGS:
                raise line.error(unknown("tag", tag, inventory))


class Affixes:
    def __init__(self, variety: Variety) -> None:
        sections = variety.sections(*_ENDINGS)
        self._rows = {
            name: [_parse_row(line) for line in section.lines] for name, section in sections.items()
        }
        self.nominal_classes = frozenset(self._rows)
        verb_rows: dict[str, list[_Row]] = defaultdict(list)
        for line in (line for file in _VERB_ENDINGS for line in variety.table(file)):
            for name in line.text.split()[0].split(","):
                verb_rows[name].extend(_parse_verb_rows(line))
        # A shared entry may name a set that has no endings in this variety.
        shared = (line.text.split()[0] for line in read_lines(MORPHOLOGY_DIR / "verb-endings.txt"))
        self.verb_classes = frozenset((*verb_rows, *shared))
        self._rows |= verb_rows

        known = {END, *self._rows, *STEM_CLASSES}
        for rows in self._rows.values():
            for row in rows:
                for name in row.target.split(","):
                    if name not in known:
                        raise row.line.error(unknown("class", name, known))

    def edges(self, name: str) -> Iterator[Edge]:
        """The edges of a class, or of `a,b/short`: those of a and b that join the short stem."""
        names, _, stem = name.partition("/")
        for row in self._flatten(names, ()):
            if stem in ("", row.stem):
                yield Edge(name, row.form, row.morph, row.target)

    def _flatten(self, names: str, above: tuple[str, ...]) -> Iterator[_Row]:
        """Fold rows with no letters into the rows that follow them, which shortens every path."""
        for name in names.split(","):
            for row in self._rows.get(name, ()):
                if row.form or row.target == END or row.target in STEM_CLASSES:
                    yield row
                    continue
                if name in above:
                    raise row.line.error(f"[{name}] leads back to itself without reading a letter")
                for later in self._flatten(row.target, (*above, name)):
                    morph = later.morph._replace(
                        lemma=row.morph.lemma + later.morph.lemma,
                        tags=f"{row.morph.tags} {later.morph.tags}".strip(),
                    )
                    yield later._replace(morph=morph)


def _parse_row(line: Line) -> _Row:
    form, *fields = line.text.split()
    target = END
    if ">" in fields:
        if fields[-2:-1] != [">"]:
            raise line.error("expected one class after >")
        *fields, _, target = fields
    tags, options = split_options(fields)
    check_tags(tags, line)
    if strange := options.keys() - {"lemma", "base"}:
        raise line.error(unknown("option", min(strange), ("lemma", "base")))
    morph = Morph(
        options.get("lemma", ""), " ".join(tags), base=options.get("base", "").replace("|", " ")
    )
    stem = SHORT if form.startswith("^") else FULL
    return _Row("" if form == "0" else form.removeprefix("^"), stem, morph, target, line)


def _parse_verb_rows(line: Line) -> Iterator[_Row]:
    _, screeve, *cells = columns(line, "a set", "a screeve")
    if len(cells) != len(PERSONS):
        raise line.error(f"expected an ending for each of {', '.join(PERSONS)}")
    screeve, _, number = screeve.partition("/")
    check_tags([screeve], line)
    persons_by_ending = defaultdict(list)
    for person, cell in zip(PERSONS, cells, strict=True):
        for ending in cell.split(","):
            if ending != "x":
                persons_by_ending[ending].append(person)
    for ending, persons in persons_by_ending.items():
        form = ending.strip("=?0")
        stem = FULL if ending.startswith("=") else SHORT
        tags = f"{flag('row', screeve)} {flag('person', ','.join(persons))}"
        if ending.endswith("?"):
            tags += " NonStand"
        yield _Row(
            form, stem, Morph(tags=f"{tags} {flag('plural', number or '0')}"), AFTER_VERB, line
        )
        if persons != ["3pl"] and (form or not ending.endswith("?")):
            plural = Morph(tags=f"{tags} {flag('plural', number + PLURAL)}")
            yield _Row(form + PLURAL, stem, plural, AFTER_VERB, line)
