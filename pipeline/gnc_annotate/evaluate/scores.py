"""The figures of a run. docs/evaluation.md says what each means."""

from collections.abc import Sequence
from itertools import chain

from gnc_annotate.evaluate.percentages import Json, f1, percent, retrieval
from gnc_annotate.evaluate.run import Outcome, Readings, Run, token_extents
from gnc_annotate.formats.conllu import xpos
from gnc_annotate.formats.gold.alignment import Extent, extents
from gnc_annotate.formats.gold.matching import LEVELS
from gnc_annotate.formats.ud.words import words_of

# udeval compares these features alone.
_UNIVERSAL = frozenset(
    "PronType NumType Poss Reflex Foreign Abbr Gender Animacy Number Case Definite Degree "
    "VerbForm Mood Tense Aspect Voice Evident Polarity Person Polite".split()
)
_UD_COLUMNS = {"UPOS": (2,), "XPOS": (3,), "UFeats": (4,), "AllTags": (2, 3, 4), "Lemmas": (1,)}


def summary(run: Run) -> Json:
    gold = list(token_extents([one.sentence for one in run.gold]))
    ours = list(token_extents(run.sentences))
    return {
        "words": len(run.outcomes),
        "token_f1": f1(set(chain(*gold)), set(chain(*ours))),
        "sentence_f1": f1(_bounds(gold), _bounds(ours)),
        **_of_readings(run.outcomes, [outcome.readings for outcome in run.outcomes]),
    }


def stages(run: Run) -> Json:
    return {
        stage: _of_readings(run.outcomes, [outcome.after[stage] for outcome in run.outcomes])
        for stage in run.stages
    }


def accuracy(run: Run) -> Json:
    """Of the chosen reading, by whether the lexicon had the word."""
    groups: dict[str, list[Outcome]] = {"known": [], "guessed": [], "miscut": []}
    for outcome in run.outcomes:
        known = _is_known(outcome.after.get("lookup", ()))
        groups["known" if known else "guessed" if outcome.found else "miscut"].append(outcome)
    return {
        name: {"words": len(group)}
        | {
            level: percent(sum(o.matches(o.readings[:1], level) for o in group), len(group))
            for level in LEVELS
        }
        for name, group in {"all": run.outcomes, **groups}.items()
    }


def proper_names(run: Run) -> Json:
    """The tag Prop, word by word."""
    numbered = list(enumerate(run.outcomes))
    return retrieval(
        {n for n, outcome in numbered if "Prop" in outcome.right.tags},
        {n for n, outcome in numbered if outcome.readings and "Prop" in outcome.readings[0].tags},
    )


def universal(run: Run) -> Json:
    """The F1 scores of udeval for our CoNLL-U. Empty unless all the gold is CoNLL-U."""
    if not all(one.rows for one in run.gold):
        return {}
    gold, gold_bounds = _ud_words([[row[1:6] for row in one.rows] for one in run.gold])
    ours, our_bounds = _ud_words(
        [
            [[w.form, w.lemma, w.upos, xpos(w.reading.tags), w.feats] for w in words_of(sentence)]
            for sentence in run.sentences
        ]
    )
    pairs = [(gold[extent], ours[extent]) for extent in gold.keys() & ours.keys()]
    figures = {"Words": f1(gold.keys(), ours.keys()), "Sentences": f1(gold_bounds, our_bounds)}
    for name, columns in _UD_COLUMNS.items():
        right = sum(
            all(theirs[c] == mine[c] for c in columns) or (name == "Lemmas" and theirs[1] == "_")
            for theirs, mine in pairs
        )
        figures[name] = percent(2 * right, len(gold) + len(ours))
    return figures


def _of_readings(outcomes: Sequence[Outcome], found: Sequence[Readings]) -> Json:
    pairs, words = list(zip(outcomes, found, strict=True)), len(outcomes)
    readings = sum(len(each) or 1 for each in found)
    return {
        "readings_per_word": round(readings / words, 2),
        "known": percent(sum(map(_is_known, found)), words),
        "precision_core": percent(sum(o.matches(each) > 0 for o, each in pairs), readings),
        **{
            f"{name}_{level}": percent(sum(o.matches(r[:end], level) > 0 for o, r in pairs), words)
            for name, end in (("first", 1), ("recall", None))
            for level in LEVELS
        },
    }


def _is_known(readings: Readings) -> bool:
    return any({"Guess", "Unrecognized"}.isdisjoint(reading.tags) for reading in readings)


def _bounds(sentences: Sequence[Sequence[Extent]]) -> set[Extent]:
    return {(spans[0][0], spans[-1][1]) for spans in sentences if spans}


def _ud_words(sentences: list[list[list[str]]]) -> tuple[dict[Extent, list[str]], set[Extent]]:
    """From FORM, LEMMA, UPOS, XPOS and FEATS: the words by their extents, and the sentences'."""
    spans = list(extents((row[0] for row in rows) for rows in sentences))
    words = {}
    for extent, (*columns, feats) in zip(chain(*spans), chain(*sentences), strict=True):
        universal = (feat for feat in feats.split("|") if feat.partition("=")[0] in _UNIVERSAL)
        words[extent] = [*columns, "|".join(sorted(universal))]
    return words, _bounds(spans)
