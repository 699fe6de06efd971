"""The grammar as a stage of the pipeline: each sentence is one window."""

from collections import deque
from collections.abc import Iterable, Iterator
from threading import get_ident

from gnc_annotate.cg.arrays.rules import Unfit
from gnc_annotate.cg.arrays.sentences import ArrayDisambiguator
from gnc_annotate.cg.language.grammar import Grammar
from gnc_annotate.cg.language.tags import MADE_UP, WINDOW_END
from gnc_annotate.cg.runtime.cohorts import NUMBER_STEP, Cohort, Reading, Window
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.runtime.merging import merged, outmapped
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.runtime.set_membership import CACHE_SIZE
from gnc_annotate.core import model
from gnc_annotate.core.cache import Memo, memoized
from gnc_annotate.core.chunks import in_chunks

FEWEST_ON_ARRAYS = 800  # tokens; for fewer, the arrays cost more than they save


def disambiguate(
    sentences: Iterable[model.Sentence], grammar: Grammar, trace: bool = False
) -> Iterator[model.Sentence]:
    """Narrows each token's readings in place, and with `trace` records what the rules did."""
    return _stage(grammar, trace, get_ident()).run(sentences)


@memoized(8)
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
        self._cohorts = Memo(self._cohort, CACHE_SIZE)
        self._results = Memo(_readings, CACHE_SIZE)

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
        cohorts += [self._cohorts[token.form, token.readings] for token in sentence.tokens]
        if sentence.tokens:
            cohorts[-1] = self.engine.editor.ending(cohorts[-1])
        return Window(cohorts)

    def _cohort(self, key: tuple[str, tuple[model.Reading, ...]]) -> Cohort:
        word, given = key
        editor, form = self.engine.editor, f'"<{word}>"'
        readings: list[Reading] = []
        for lemma, tags in given:
            number = (len(readings) + 1) * NUMBER_STEP
            readings += editor.given_readings(form, f'"{lemma}"', tags, number, readings)
        return Cohort(form, tuple(readings) or (editor.magic_reading(form),))

    def _write_back(self, token: model.Token, cohort: Cohort) -> None:
        token.readings = self._results[cohort]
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


def _readings(cohort: Cohort) -> tuple[model.Reading, ...]:
    return tuple(map(_plain, _kept(cohort)))


def _plain(reading: Reading) -> model.Reading:
    return model.Reading(
        reading.lemma.removeprefix(MADE_UP)[1:-1],
        tuple(t for t in reading.tags if t not in (WINDOW_END, reading.lemma)),
    )


def _traced(reading: Reading, discarded: bool) -> model.TracedReading:
    hits = tuple(model.RuleHit(rule.operation, rule.line, rule.name) for rule in reading.hits)
    return model.TracedReading(_plain(reading), hits, discarded)
