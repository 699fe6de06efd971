"""What the page is sent: words, concordance lines and explanations, as plain data."""

import csv
import io
from collections.abc import Iterable, Iterator, Sequence
from itertools import takewhile
from typing import Any

import numpy as np

from gnc_annotate.cg.debug.explain import Step
from gnc_annotate.cg.language.grammar import Rule
from gnc_annotate.core.datafiles import GRAMMAR_DIR
from gnc_annotate.core.model import Kind, Reading, plain_lemma
from gnc_annotate.core.tagset import load_inventory
from gnc_annotate.corrections.history import Change
from gnc_annotate.corrections.records import to_line, unescaped
from gnc_annotate.formats.common import one_line
from gnc_annotate.review.corpus import CORRECTED, Corpus, Document
from gnc_annotate.review.documents import Flag, Trace, unpacked
from gnc_annotate.review.reanalysis import Analysis, Explained, Paradigm, grammar_of, trace_of
from gnc_annotate.review.search import Hits, state
from gnc_annotate.review.vocabulary import folded

Data = dict[str, Any]

SENTENCES_A_PAGE = 100
_CONTEXT = 10  # tokens on each side of a hit
_MOST_LOST = 500
_MOST_CHANGES = 20
_FORMULA = ("=", "+", "-", "@")
_DIFFERENT = (
    "Analysed again with today's built-in lexicon and grammar, this word comes out differently, so"
    " the rules shown may not be those that acted. Annotating with --trace records them."
)


def overview(corpus: Corpus) -> Data:
    states = {name: state(corpus, name) for name in ("ambiguous", "guessed", "corrected")}
    states["checked"] = state(corpus, "checked") & corpus.opens_sentence
    documents = [
        {
            "name": document.name,
            "title": document.settings.get("title", ""),
            "variety": document.settings.get("variety", ""),
            "start": document.start,
            "tokens": document.span.stop - document.start,
            **{name: int(mask[document.span].sum()) for name, mask in states.items()},
        }
        for document in corpus.documents
    ]
    names = {key: document.name for document in corpus.documents for key in document.keys}
    lost = [
        {
            "line": to_line(correction),
            "document": names.get(correction.document) or unescaped(correction.document),
            "has_document": correction.document in names,
            "word": unescaped(correction.anchor.word),
            "context": str(correction.anchor),
            "reading": correction.reading._asdict(),
            "reason": reason,
        }
        for correction, reason in corpus.lost[:_MOST_LOST]
    ]
    labels = corpus.words.labels.values
    gold = np.bincount(corpus.columns["variety"][states["checked"]])
    name_types = np.flatnonzero(np.bincount(corpus.columns["name"]))
    return {
        "documents": documents,
        "faults": list(corpus.faults.values()),
        "lost": lost,
        "lost_count": len(corpus.lost),
        "gold": {labels[number]: int(count) for number, count in enumerate(gold) if count},
        "name_types": sorted(labels[number] for number in name_types if number),
    }


def safekeeping(corpus: Corpus, changes: Sequence[Change]) -> Data:
    return {
        "is_with_outputs": corpus.file.resolve().is_relative_to(corpus.folder.resolve()),
        "history": [
            {"time": c.time, "description": c.description} for c in changes[:_MOST_CHANGES]
        ],
        "left_over": corpus.left_over(),
    }


def rule_names(corpus: Corpus) -> list[str]:
    varieties = {v for d in corpus.documents for v in d.settings.get("variety", "").split()}
    built_in = (rule.name for v in varieties for rule in grammar_of(v).rules if rule.name)
    return sorted({*built_in, *corpus.words.by_rule.table()})


def glosses() -> dict[str, str]:
    return {tag.name: tag.gloss for tag in load_inventory().values()}


def concordance(corpus: Corpus, hits: Hits, rows: slice) -> Iterator[Data]:
    for target, start, end in zip(*(column[rows].tolist() for column in hits), strict=True):
        document = corpus.document_at(target)
        first, last = max(start - _CONTEXT, document.start), end + 1 + _CONTEXT
        yield _token(corpus, target) | {
            "document": document.name,
            "left": _text(corpus, first, start),
            "before": _text(corpus, start, target),
            "after": _text(corpus, target + 1, end + 1, target),
            "right": _text(corpus, end + 1, min(last, document.span.stop), end),
        }


def as_csv(corpus: Corpus, hits: Hits) -> str:
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(("document", "left", "word", "right", "lemma", "marked lemma", "tags", "state"))
    for row in concordance(corpus, hits, slice(None)):
        reading = Reading(**row["reading"])
        cells = (
            row["document"],
            row["left"] + row["before"],
            row["form"],
            row["after"] + row["right"],
            plain_lemma(reading),
            reading.lemma,
            " ".join(reading.tags),
            row["state"],
        )
        writer.writerow("'" * cell.startswith(_FORMULA) + cell for cell in map(one_line, cells))
    return "\ufeff" + file.getvalue()  # without the mark, Excel garbles Georgian


def page_of(corpus: Corpus, document: Document, page: int, around: int | None) -> Data:
    sentences = corpus.sentences_of(document)
    if around is not None:
        page = sum(sentence.stop <= around for sentence in sentences) // SENTENCES_A_PAGE
    pages = max(1, -(-len(sentences) // SENTENCES_A_PAGE))
    page = min(page, pages - 1)
    shown = [
        {
            "opens_paragraph": bool(corpus.columns["flags"][s.start] & Flag.PARAGRAPH_START.value),
            "checked": _is_checked(corpus, s),
            "tokens": [_token(corpus, position) for position in s],
        }
        for s in sentences[page * SENTENCES_A_PAGE : (page + 1) * SENTENCES_A_PAGE]
    ]
    title = document.settings.get("title", "")
    return {"name": document.name, "title": title, "page": page, "pages": pages, "sentences": shown}


def word(corpus: Corpus, analysis: Analysis, position: int) -> Data:
    document, sentence = corpus.document_at(position), corpus.sentence_at(position)
    explained, index = analysis.of_sentence(sentence), position - sentence.start
    again, kept = explained.sentence.tokens[index], corpus.automatic(position)
    steps, trace = explained.steps.get(index, []), trace_of(again)
    note = "" if set(again.readings) == set(kept) else _DIFFERENT
    if document.has_own_trace:
        recorded = corpus.words.traces.values[int(corpus.columns["trace"][position])]
        if set(recorded) != set(trace):
            steps = []
        trace, note = recorded, ""
    manual = corpus.reading(position) if corpus.marks[position] else None
    variety = explained.sentence.variety
    return _token(corpus, position) | {
        "document": document.name,
        "variety": variety,
        "sentence": [
            _text(corpus, sentence.start, position),
            _text(corpus, position + 1, sentence.stop, position),
        ],
        "checked": _is_checked(corpus, sentence),
        "readings": _readings(kept, trace, manual),
        "rules": _rules(trace, steps, variety),
        "note": note,
    }


def tried(explained: Explained) -> list[Data]:
    sentence, steps = explained
    names = {at: name.type for name in sentence.names for at in range(name.start, name.end)}
    return [
        {
            "form": token.form,
            "punctuation": token.kind is Kind.PUNCTUATION,
            "variety": sentence.variety,
            "name": names.get(index, ""),
            "state": _automatic_state(token.readings[0], len(token.readings) > 1),
            "reading": token.readings[0]._asdict(),
            "readings": _readings(token.readings, trace_of(token), None),
            "rules": _rules(trace_of(token), steps.get(index, []), sentence.variety),
        }
        for index, token in enumerate(sentence.tokens)
    ]


def paradigm(found: Paradigm, typed: str) -> Data:
    """The typed form is marked; if it has a clitic, which no table shows, its cell is."""
    tables, form = [], folded(typed)
    is_listed = any(form in cell for t in found.tables for row in t.rows.values() for cell in row)
    for title, columns, rows in found.tables:
        marked = [
            [name, number]
            for name, cells in rows.items()
            for number, (column, forms) in enumerate(zip(columns, cells, strict=True))
            if (form in forms if is_listed else _belongs(found.readings, title, name, column))
        ]
        if marked or ", object" not in title:
            tables.append(
                {"title": title, "columns": columns, "rows": list(rows.items()), "marked": marked}
            )
    tables.sort(key=lambda table: not table["marked"])
    readings = [reading._asdict() for reading in found.readings]
    return {"lemma": found.lemma, "readings": readings, "tables": tables}


def _belongs(readings: Iterable[Reading], title: str, row: str, column: str) -> bool:
    heading, _, person = title.partition(", object ")
    for reading in readings:
        tags = set(reading.tags)
        objects = {tag[3:] for tag in tags if tag[:4] in ("DO:1", "DO:2", "IO:1", "IO:2")}
        # A name has no number tag, and stands in the singular column.
        columns = tags & {"Pl", "OldPl", "Att"} or {"Sg"}
        in_column = f"S:{column}" in tags or column in columns - (
            {"Pl"} if "OldPl" in tags else set()
        )
        # A verb's table may join stems of several voices.
        kind = ["V"] if "V" in heading.split() else heading.split()[1:]
        if {*kind, row} <= tags and in_column and person in (objects or {""}):
            return True
    return False


def _token(corpus: Corpus, position: int) -> Data:
    reading, mark = corpus.reading(position), corpus.marks[position]
    automatic = _automatic_state(reading, bool(corpus.has_alternatives[position]))
    return {
        "position": position,
        "form": corpus.form(position),
        "space": bool(corpus.columns["flags"][position] & Flag.SPACE_AFTER.value),
        "reading": reading._asdict(),
        "name": corpus.label("name", position),
        "state": "corrected" if mark == CORRECTED else "checked" if mark else automatic,
    }


def _automatic_state(reading: Reading, has_alternatives: bool) -> str:
    if "Guess" in reading.tags or "Unrecognized" in reading.tags:
        return "guessed"
    return "ambiguous" if has_alternatives else ""


def _is_checked(corpus: Corpus, sentence: range) -> bool:
    return bool(corpus.marks[sentence.start : sentence.stop].all())


def _text(corpus: Corpus, start: int, stop: int, after: int | None = None) -> str:
    """With the space that follows the token `after`."""
    flags, forms = corpus.columns["flags"], corpus.words.forms.values
    space = Flag.SPACE_AFTER.value
    pairs = zip(
        corpus.columns["form"][start:stop].tolist(), flags[start:stop].tolist(), strict=True
    )
    text = "".join(forms[form] + " " * (flag & space) for form, flag in pairs)
    return " " + text if text and after is not None and flags[after] & space else text


def _readings(kept: Sequence[Reading], trace: Trace, manual: Reading | None) -> list[Data]:
    """In an order that choosing one does not change, so that their numbers stay."""
    rules = {unpacked(text): names for text, names, _ in trace}
    readings = dict.fromkeys([*kept, *rules, *([manual] if manual else [])])
    return [
        {
            **reading._asdict(),
            "fate": "kept" if reading in kept else "discarded" if reading in rules else "typed",
            "chosen": reading == (manual or next(iter(kept), None)),
            "rules": rules.get(reading, ()),
        }
        for reading in readings
    ]


def _rules(trace: Trace, steps: Sequence[Step], variety: str) -> list[Data]:
    grammar = {rule.name: rule for rule in grammar_of(variety).rules if rule.name}
    verdicts = {step.rule.name: step.verdicts for step in steps}
    acted = dict.fromkeys(name for _, names, _ in trace for name in names)
    order = {name: number for number, name in enumerate(verdicts)}
    return [
        {
            "name": name,
            **(_rule_text(grammar[name]) if name in grammar else {}),
            "verdicts": [verdict._asdict() for verdict in verdicts.get(name, ())],
        }
        for name in sorted(acted, key=lambda name: order.get(name, len(order)))
    ]


def _rule_text(rule: Rule) -> Data:
    above = reversed(rule.place.source.text.split("\n")[: rule.line - 1])
    comments = list(takewhile(lambda line: line.startswith("#"), above))[::-1]
    path = rule.place.path
    file = path.relative_to(GRAMMAR_DIR) if path.is_relative_to(GRAMMAR_DIR) else path.name
    about = " ".join(line.lstrip("# ") for line in comments).replace("example:", "\nExample:")
    return {"text": rule.text, "about": about.strip(), "place": f"{file}:{rule.line}"}
