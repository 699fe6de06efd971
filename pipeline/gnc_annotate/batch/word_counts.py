"""How often each word occurs, in texts or by a word list."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from gnc_annotate.batch.inputs import find_inputs
from gnc_annotate.core.datafiles import read_lines
from gnc_annotate.core.model import Kind
from gnc_annotate.tei.document import open_document
from gnc_annotate.tei.element_table import ElementTable
from gnc_annotate.text import Segmenter

_MOST_DIGITS = 15


def count_words(inputs: Iterable[Path]) -> Counter[str]:
    files, faults = find_inputs(inputs)
    if faults:
        raise faults[0]
    elements, segmenter = ElementTable(None), Segmenter()
    counts: Counter[str] = Counter()
    for file in files:
        with open_document(file, elements) as document:
            for sentence in document.sentences(segmenter.segment, None):
                counts.update(token.form for token in sentence.tokens if token.kind is Kind.WORD)
    return counts


def read_word_list(path: Path) -> Counter[str]:
    counts: Counter[str] = Counter()
    for line in read_lines(path):
        match line.text.split():
            case [word]:
                counts[word] += 1
            case [word, count] if count.isdecimal() and len(count) <= _MOST_DIGITS:
                counts[word] += int(count)
            case _:
                raise line.error("expected a word, and perhaps its count")
    return counts
