"""Running the pipeline again, for what the outputs do not record."""

import copy
import re
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cache, cached_property
from typing import NamedTuple

from gnc_annotate.batch.fingerprints import built_in_version
from gnc_annotate.cg import Grammar, load_grammar
from gnc_annotate.cg.debug.explain import Explainer, Step
from gnc_annotate.cg.stage import Stage
from gnc_annotate.core.errors import GncError
from gnc_annotate.core.model import Reading, Sentence, Token
from gnc_annotate.core.tagset import unknown
from gnc_annotate.morph import VARIETIES, Analyser
from gnc_annotate.morph.generation.generator import Generator
from gnc_annotate.morph.generation.paradigm import Table, paradigm
from gnc_annotate.morph.lookup.analyser import is_known
from gnc_annotate.pipeline import Annotator
from gnc_annotate.review.corpus import Corpus, Document
from gnc_annotate.review.documents import Column, Parsed, Trace, packed
from gnc_annotate.stages import grammar_path

_WORD_NUMBER = re.compile(r"\(word (\d+)\)$")
_TURN = 1.5  # seconds of tracing before the page hears how far it is


class Explained(NamedTuple):
    sentence: Sentence  # with its trace
    steps: dict[int, list[Step]]  # by a token's index


class Paradigm(NamedTuple):
    lemma: str
    readings: list[Reading]  # of the form that was asked for
    tables: list[Table]


class Analysis:
    """Uses the built-in lexicon and grammars, and loads a variety when it is first needed."""

    def __init__(self, corpus: Corpus) -> None:
        self._corpus = corpus

    def of_text(self, text: str, variety: str) -> list[Explained]:
        sentences = _annotator().tokenize(text)
        for sentence in sentences:
            sentence.variety = _known(variety)
        return self._explain(sentences)

    def of_sentence(self, positions: range) -> Explained:
        return self._explain([self._sentence(positions)])[0]

    def trace_some(self) -> tuple[int, int]:
        """Works for a moment on the documents that lack a trace. Gives tokens done, and all."""
        corpus, deadline = self._corpus, time.monotonic() + _TURN
        for document in corpus.documents:
            if not document.is_traced:
                if time.monotonic() > deadline:
                    return document.start, len(corpus)
                corpus.set_trace(document, self._trace(document))
        return len(corpus), len(corpus)

    def _trace(self, document: Document) -> Column:
        index, signature = self._corpus.index, f"{document.signature} {self._version}"
        parsed = index.get(document.name, "trace", signature)
        if parsed is None:
            sentences = map(self._sentence, self._corpus.sentences_of(document))
            traces = (trace_of(t) for s in _annotator().analyse(sentences) for t in s.tokens)
            parsed = Parsed({}, {"trace": Column.of(traces)})
            index.put(document.name, "trace", signature, parsed)
        return parsed.columns["trace"]

    def _sentence(self, positions: range) -> Sentence:
        corpus = self._corpus
        variety = _known(corpus.label("variety", positions.start))
        return Sentence(corpus.tokens_of(positions), variety=variety)

    def _explain(self, sentences: Sequence[Sentence]) -> list[Explained]:
        before_grammar: list[Sentence] = []

        def keep(stage: str, sentence: Sentence) -> None:
            if stage == "names":
                before_grammar.append(copy.deepcopy(sentence))

        done = list(_annotator().analyse(sentences, keep))
        return list(map(Explained, done, map(_steps, before_grammar)))

    @cached_property
    def _version(self) -> str:
        return built_in_version()


@cache
def _annotator() -> Annotator:
    return Annotator(trace=True)


@cache
def grammar_of(variety: str) -> Grammar:
    return load_grammar(grammar_path(_known(variety), None))


def trace_of(token: Token) -> Trace:
    return tuple(
        (packed(reading), tuple(h.name or f"{h.operation}:{h.line}" for h in hits), discarded)
        for reading, hits, discarded in token.trace
        if hits or discarded
    )


def paradigms(word: str, variety: str) -> Iterator[Paradigm]:
    """One for each lemma that the word is, or is a form of."""
    generator = _generator(_known(variety))
    by_lemma: dict[str, list[Reading]] = defaultdict(list)
    for reading in generator.analyser.analyse(word):
        if is_known([reading]):
            by_lemma[reading.lemma].append(reading)
    meanings = generator.meanings.of(word)
    cited = (form.reading.lemma for form in generator.forms_of_lemma(word))
    lemmas = dict.fromkeys((*(m.lemma for m in meanings if m.lemma in by_lemma), *by_lemma))
    for lemma in lemmas or dict.fromkeys(cited):
        readings = by_lemma.get(lemma, [])
        objects = any(re.match("[DI]O:[12]", tag) for r in readings for tag in r.tags)
        tables = []
        if own := [meaning for meaning in meanings if meaning.lemma == lemma]:
            with suppress(GncError):  # a number or a hyphenated word may have no table
                tables = paradigm(generator, word, objects, meanings=own)
        elif generator.forms_of_lemma(lemma):
            tables = paradigm(generator, lemma, objects)
        yield Paradigm(lemma, readings, tables)


@cache
def _generator(variety: str) -> Generator:
    return Generator(Analyser.load(variety))


def _steps(sentence: Sentence) -> dict[int, list[Step]]:
    explainer = Explainer(grammar_of(sentence.variety))
    list(Stage(explainer).run([sentence]))
    steps: dict[int, list[Step]] = defaultdict(list)
    offset = 0
    for story in explainer.stories:
        for step in story.steps:
            if number := _WORD_NUMBER.search(step.word):
                steps[offset + int(number[1]) - 1].append(step)
        offset += len(story.window.cohorts) - 1
    return steps


def _known(variety: str) -> str:
    if variety not in VARIETIES:
        raise GncError(unknown("variety", variety, VARIETIES))
    return variety
