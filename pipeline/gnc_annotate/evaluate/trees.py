"""Attachment scores: how many heads are right, and how many with their relations."""

from collections import Counter
from collections.abc import Iterable, Sequence

from gnc_annotate.core.model import Sentence
from gnc_annotate.evaluate.percentages import Json, percent
from gnc_annotate.evaluate.run import Run
from gnc_annotate.formats.gold.alignment import Extent, extents
from gnc_annotate.formats.gold.reader import GoldSentence
from gnc_annotate.formats.ud.words import words_of

Node = tuple[str, int | None, str]  # a form, its head's number or None with no tree, its relation
Arcs = dict[Extent, tuple[Extent | None, str]]


def attachments(run: Run) -> Json:
    """Over the treebank's words if all the gold is CoNLL-U, and otherwise over tokens."""
    if not (run.sentences[0].is_parsed and any(one.sentence.is_parsed for one in run.gold)):
        return {}
    if all(one.rows for one in run.gold):
        gold, ours = map(_gold_words, run.gold), map(_words, run.sentences)
    else:
        gold, ours = map(_tokens, [one.sentence for one in run.gold]), map(_tokens, run.sentences)
    right, found = _arcs(list(gold)), _arcs(list(ours))
    covered = {place for start, end in right for place in range(start, end)}
    found = {extent: arc for extent, arc in found.items() if extent[0] in covered}
    shared = [(right[extent], found[extent]) for extent in right.keys() & found.keys()]
    headed = [(wanted[1], given[1]) for wanted, given in shared if wanted[0] == given[0]]
    labelled = sum(a.partition(":")[0] == b.partition(":")[0] for a, b in headed)
    in_gold, in_ours = (Counter(relation for _, relation in a.values()) for a in (right, found))
    heads, both = Counter(a for a, _ in headed), Counter(a for a, b in headed if a == b)
    return {
        "UAS": percent(2 * len(headed), len(right) + len(found)),
        "LAS": percent(2 * labelled, len(right) + len(found)),
        "relations": {
            name: {
                "gold": in_gold[name],
                "found": in_ours[name],
                "UAS": percent(heads[name], in_gold[name]),
                "LAS": percent(both[name], in_gold[name]),
                "precision": percent(both[name], in_ours[name]),
            }
            for name in sorted(in_gold | in_ours, key=lambda name: (-in_gold[name], name))
        },
    }


def _gold_words(gold: GoldSentence) -> list[Node]:
    numbers = {"0": 0} | {row[0]: number for number, row in enumerate(gold.rows, 1)}
    is_parsed = gold.sentence.is_parsed
    return [(row[1], numbers[row[6]] if is_parsed else None, row[7]) for row in gold.rows]


def _words(sentence: Sentence) -> list[Node]:
    return [(w.form, *w.arc) if w.arc else (w.form, None, "") for w in words_of(sentence)]


def _tokens(sentence: Sentence) -> list[Node]:
    return [(token.form, token.head, token.deprel or "") for token in sentence.tokens]


def _arcs(sentences: Sequence[Sequence[Node]]) -> Arcs:
    """Words are known by their places in the text, as the two sides may cut it differently."""
    placed: Iterable[list[Extent]] = extents((node[0] for node in nodes) for nodes in sentences)
    return {
        extent: (spans[head - 1] if head else None, relation)
        for nodes, spans in zip(sentences, placed, strict=True)
        for (_, head, relation), extent in zip(nodes, spans, strict=True)
        if head is not None
    }
