"""The grammar as a stage of the pipeline: each sentence is one window."""

from collections import deque
from collections.abc import Iterable, Iterator
from functools import lru_cache
from threading import get_ident

from gnc_annotate import model
from gnc_annotate.cg.classifier import remember
from gnc_annotate.cg.cohorts import NUMBER_STEP, Cohort, Reading, Window
from gnc_annotate.cg.engine import Engine
from gnc_annotate.cg.grammar import Grammar
from gnc_annotate.cg.needs import keeps_last_reading
from gnc_annotate.cg.options import Options
from gnc_annotate.cg.printing import merged, outmapped
from gnc_annotate.cg.sets import SameSet, SameTag, TagList
from gnc_annotate.cg.tags import MADE_UP, WINDOW_END


def disambiguate(
    sentences: Iterable[model.Sentence], grammar: Grammar, trace: bool = False
) -> Iterator[model.Sentence]:
    """Narrows each token's readings in place, and with `trace` records what the rules did."""
    return _stage(grammar, trace, get_ident()).run(sentences)


@lru_cache(maxsize=8)
def _stage(grammar: Grammar, trace: bool, thread: int) -> "Stage":
    """Kept from one call to the next, because what it has learnt makes it fast. One to a thread."""
    engine = Engine(grammar, Options(trace=trace))
    return SharingStage(engine) if not trace and _only_narrows(engine) else Stage(engine)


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


class SharingStage(Stage):
    """Words that the grammar cannot tell apart share a cohort, and all that is known about it."""

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self._alike: dict[tuple[object, ...], Cohort] = {}
        self._survivors: dict[Cohort, list[int]] = {}

    def _cohort(self, word: str, given: tuple[model.Reading, ...]) -> Cohort:
        if not given:
            return super()._cohort(word, given)
        marks_of = self.engine.classifier.marks_of
        key = (marks_of(f'"<{word}>"'), *[(marks_of(f'"{lemma}"'), tags) for lemma, tags in given])
        return self._alike.get(key) or remember(self._alike, key, super()._cohort(word, given))

    def _write_back(self, token: model.Token, cohort: Cohort) -> None:
        if len(token.readings) < 2:
            return
        places = self._survivors.get(cohort)
        if places is None:
            places = sorted({round(r.number / NUMBER_STEP) - 1 for r in cohort.readings})
            remember(self._survivors, cohort, places)
        token.readings = tuple(map(token.readings.__getitem__, places))


def _only_narrows(engine: Engine) -> bool:
    """Whether rules only drop readings, and know a form or lemma only by the lists it is in."""
    for rule in engine.grammar.rules:
        if not keeps_last_reading(rule, engine.options) or rule.flags:
            return False
        for part in (part for tested in rule.tested_sets() for part in tested.walk()):
            if isinstance(part, TagList) and not part.plain:
                return False
            if isinstance(part, SameTag | SameSet) and part.outline & engine.classifier.lexical:
                return False
    return True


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
