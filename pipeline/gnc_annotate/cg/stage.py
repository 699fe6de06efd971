"""The grammar as a stage of the pipeline: each sentence is one window."""

from collections import deque
from collections.abc import Iterable, Iterator
from functools import lru_cache
from threading import get_ident
from typing import Any

from gnc_annotate.cg.arrays.rules import Unfit
from gnc_annotate.cg.arrays.sentences import ArrayDisambiguator
from gnc_annotate.cg.language.grammar import Grammar
from gnc_annotate.cg.language.tags import MADE_UP, WINDOW_END
from gnc_annotate.cg.runtime.cohorts import NUMBER_STEP, Cohort, Reading, Window
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.runtime.merging import merged, outmapped
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.set_membership import remember
from gnc_annotate.core import model
from gnc_annotate.core.cache import count_in_budget
from gnc_annotate.core.chunks import in_chunks

_ITEMS_IN_A_COHORT = 2  # by their size in memory
FEWEST_ON_ARRAYS = 800  # tokens; for fewer, the arrays cost more than they save


def disambiguate(
    sentences: Iterable[model.Sentence], grammar: Grammar, trace: bool = False
) -> Iterator[model.Sentence]:
    """Narrows each token's readings in place, and with `trace` records what the rules did."""
    return _stage(grammar, trace, get_ident()).run(sentences)


@lru_cache(maxsize=8)
def _stage(grammar: Grammar, trace: bool, thread: int) -> "Stage":
    """Kept from one call to the next, because what it has learnt makes it fast. One to a thread."""
    engine = Engine(grammar, Options(trace=trace))
    try:
        return Stage(engine) if trace else ArrayStage(engine)
    except Unfit:
        return Stage(engine)


class Stage:
    def __init__(self, engine: Engine) -> None:
        for rule in engine.grammar.rules:
            if rule.operation in ("ADDCOHORT", "REMCOHORT"):
                raise rule.place.error(
                    f"{rule.operation} would change the text's words; only `gnc cg` can run it"
                )
        self.engine = engine
        self._cohorts: dict[tuple[str, tuple[model.Reading, ...]], Cohort] = {}
        self._results: dict[Cohort, tuple[model.Reading, ...]] = {}
        theirs = engine.editor.caches + engine.sieve.caches + engine.classifier.caches
        self._caches: tuple[dict[Any, Any], ...] = (self._cohorts, self._results, *theirs)
        count_in_budget(self)

    def held(self) -> int:
        return _ITEMS_IN_A_COHORT * sum(map(len, self._caches))

    def age(self) -> None:
        for cache in self._caches:
            cache.clear()

    def run(self, sentences: Iterable[model.Sentence]) -> Iterator[model.Sentence]:
        waiting: deque[model.Sentence] = deque()

        def windows() -> Iterator[Window]:
            for sentence in sentences:
                waiting.append(sentence)
                yield self._window(sentence)

        done: list[Cohort] = []
        for window in self.engine.run(windows()):
            done += window.cohorts[1:]
            # DELIMIT may have cut the sentence into several windows.
            if len(done) == len(waiting[0].tokens):
                for token, cohort in zip(waiting[0].tokens, done, strict=True):
                    self._write_back(token, cohort)
                done.clear()
                yield waiting.popleft()

    def _window(self, sentence: model.Sentence) -> Window:
        cohorts = [self.engine.opening]
        for token in sentence.tokens:
            key = (token.form, token.readings)
            cohorts.append(
                self._cohorts.get(key) or remember(self._cohorts, key, self._cohort(*key))
            )
        if sentence.tokens:
            cohorts[-1] = self.engine.editor.ending(cohorts[-1])
        return Window(cohorts)

    def _cohort(self, word: str, given: tuple[model.Reading, ...]) -> Cohort:
        editor, form = self.engine.editor, f'"<{word}>"'
        readings: list[Reading] = []
        for lemma, tags in given:
            number = (len(readings) + 1) * NUMBER_STEP
            readings += editor.given_readings(form, f'"{lemma}"', tags, number, readings)
        return Cohort(form, tuple(readings) or (editor.magic_reading(form),))

    def _write_back(self, token: model.Token, cohort: Cohort) -> None:
        readings = self._results.get(cohort)
        if readings is None:
            readings = tuple(map(_plain, _kept(cohort)))
            remember(self._results, cohort, readings)
        token.readings = readings
        if self.engine.options.trace:
            token.trace = (
                *(_traced(reading, False) for reading in _kept(cohort)),
                *(_traced(reading, True) for reading in merged(cohort.deleted, by_hits=True)),
            )


class ArrayStage(Stage):
    """Leaves to the engine only small chunks, and the odd sentence that does not fit an array."""

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self._arrays = ArrayDisambiguator(engine)

    def run(self, sentences: Iterable[model.Sentence]) -> Iterator[model.Sentence]:
        for chunk in in_chunks(sentences):
            is_small = sum(len(sentence.tokens) for sentence in chunk) < FEWEST_ON_ARRAYS
            deque(super().run(chunk if is_small else self._arrays.narrow(chunk)), maxlen=0)
            yield from chunk


def _kept(cohort: Cohort) -> list[Reading]:
    dropped = outmapped(cohort.readings)
    return [reading for reading in merged(cohort.readings, by_hits=False) if reading not in dropped]


def _plain(reading: Reading) -> model.Reading:
    return model.Reading(
        reading.lemma.removeprefix(MADE_UP)[1:-1],
        tuple(t for t in reading.tags if t not in (WINDOW_END, reading.lemma)),
    )


def _traced(reading: Reading, discarded: bool) -> model.TracedReading:
    hits = tuple(model.RuleHit(rule.operation, rule.line, rule.name) for rule in reading.hits)
    return model.TracedReading(_plain(reading), hits, discarded)
