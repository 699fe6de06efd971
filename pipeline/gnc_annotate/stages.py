"""The stages after the tokenizer, for each variety, and the way of a sentence through its own."""

import unicodedata
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import groupby
from pathlib import Path
from typing import TYPE_CHECKING

from gnc_annotate.core.datafiles import GRAMMAR_DIR
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import DEFAULT_VARIETY, Sentence, Token
from gnc_annotate.text.mtavruli import MTAVRULI, lower_mtavruli

if TYPE_CHECKING:
    from gnc_annotate.cg.language.grammar import Grammar
    from gnc_annotate.models import Model
    from gnc_annotate.morph import Analyser

Stage = Callable[[Iterable[Sentence]], Iterator[Sentence]]
Observer = Callable[[str, Sentence], None]  # hears of a sentence as it leaves the named stage
Progress = Callable[[str], None] | None


@dataclass(slots=True)
class Chain:
    """One variety's stages, and the versions of their data."""

    analyser: "Analyser"
    stages: dict[str, Stage] = field(default_factory=dict)  # those that choose the readings
    later: dict[str, Stage] = field(default_factory=dict)  # those that build on the chosen ones
    versions: dict[str, str] = field(default_factory=dict)


@dataclass
class Stages:
    """`variety` is for every sentence; with None each has its own, which is loaded on first use."""

    variety: str | None
    stop_after: str | None = None
    grammar: Path | None = None
    lexicons: Sequence[Path] = ()
    gazetteers: Sequence[Path] = ()
    progress: Progress = None
    model: Path | None = None
    trace: bool = False
    ner: bool = True
    parse: bool = True
    _chains: dict[str, Chain] = field(default_factory=dict, init=False)

    def load(self) -> None:
        """Loads the likeliest variety, so that a fault in a user's file shows at once."""
        given = self._given_model
        self.chain(self.variety or (given.variety if given else DEFAULT_VARIETY))

    def settings(self, varieties: Sequence[str]) -> dict[str, str]:
        """The varieties and their versions. After the first, a key has its variety's name."""
        first, *others = varieties
        settings = {"variety": " ".join(varieties), **self.chain(first).versions}
        for name in others:
            settings |= {f"{key}_{name}": v for key, v in self.chain(name).versions.items()}
        return settings

    def run(
        self, sentences: Iterable[Sentence], observe: Observer | None, correct: Stage | None = None
    ) -> Iterator[Sentence]:
        """In order, lazily and in place. The stages see each form in its plain spelling."""
        corrections = {"corrections": correct} if correct else {}
        written: deque[list[tuple[Token, str]]] = deque()

        def respelled() -> Iterator[Sentence]:
            for sentence in sentences:
                sentence.variety = self.variety or sentence.variety or DEFAULT_VARIETY
                written.append(_respell(sentence.tokens))
                yield sentence

        try:
            for variety, group in groupby(respelled(), lambda sentence: sentence.variety):
                stream: Iterator[Sentence] = group
                chain = self.chain(variety)
                for name, stage in (chain.stages | corrections | chain.later).items():
                    stream = stage(stream)
                    if observe:
                        stream = _observed(stream, name, observe)
                for sentence in stream:
                    _restore(written.popleft())
                    yield sentence
        finally:
            for forms in written:
                _restore(forms)

    def chain(self, variety: str) -> Chain:
        if variety not in self._chains:
            self._chains[variety] = self._build(variety)
        return self._chains[variety]

    def _build(self, variety: str) -> Chain:
        # Each stage is imported where it is added, so one that is not run costs nothing.
        from gnc_annotate.morph import Analyser

        analyser = Analyser.load(variety, self.lexicons, self.gazetteers, self.progress)
        chain = Chain(analyser, versions={"lexicon": analyser.version})
        chain.stages["lookup"] = lambda sentences: self._look_up(sentences, analyser)
        if self.stop_after == "lookup":
            return chain
        from gnc_annotate.ner import Gazetteer, find_names, suggest_names

        gazetteer = Gazetteer.load(self.gazetteers, analyser)
        chain.stages["names"] = lambda sentences: suggest_names(sentences, gazetteer)
        self._add_grammar(chain, variety)
        if self.stop_after is None:
            self._add_models(chain, variety)
            if self.ner:
                chain.later["spans"] = lambda sentences: find_names(sentences, gazetteer)
        return chain

    def _look_up(self, sentences: Iterable[Sentence], analyser: "Analyser") -> Iterator[Sentence]:
        """A word that is quoted from another variety gets the readings that it has there."""
        from gnc_annotate.morph import look_up

        for sentence in look_up(sentences, analyser):
            for index, variety in () if self.variety else sentence.quoted:
                word = Sentence([sentence.tokens[index]])
                next(look_up([word], self.chain(variety).analyser))
            yield sentence

    def _add_grammar(self, chain: Chain, variety: str) -> None:
        from gnc_annotate.cg import load_grammar
        from gnc_annotate.cg.stage import disambiguate

        grammar = self._given_grammar or load_grammar(grammar_path(variety, None))
        disambiguate((), grammar, self.trace)  # one unfit for this stage fails now, not per file
        chain.versions["grammar"] = grammar.version
        chain.stages["cg"] = lambda sentences: disambiguate(sentences, grammar, self.trace)

    def _add_models(self, chain: Chain, variety: str) -> None:
        from gnc_annotate.models import shipped_model, shipped_parser
        from gnc_annotate.rank import rank
        from gnc_annotate.syntax import parse, parse_corrected

        given = self._given_model
        model = given if given and given.variety == variety else shipped_model(variety)
        if model:
            chain.versions["model"] = model.version
            chain.stages["rank"] = lambda sentences: rank(sentences, model.ranker)
        if self.parse:
            # A parser second-guesses only the ranker that it was fitted with.
            own = model.parser if model else None
            parser = own or shipped_parser()
            chain.versions["parser"] = parser.version
            chain.stages["parse"] = lambda sentences: parse(sentences, parser, own is not None)
            chain.later["trees"] = lambda sentences: parse_corrected(sentences, parser)

    @cached_property
    def _given_grammar(self) -> "Grammar | None":
        from gnc_annotate.cg import load_grammar

        return load_grammar(self.grammar) if self.grammar else None

    @cached_property
    def _given_model(self) -> "Model | None":
        if not self.model or self.stop_after:
            return None
        from gnc_annotate.models import load_model

        model = load_model(self.model)
        if self.variety not in (None, model.variety):
            cause = f"this model is for --variety {model.variety}, not {self.variety}"
            raise InputError(self.model, None, cause)
        return model


def grammar_path(variety: str | None, given: Path | str | None) -> Path:
    return Path(given) if given else GRAMMAR_DIR / f"{variety or DEFAULT_VARIETY}.cg3"


def _respell(tokens: list[Token]) -> list[tuple[Token, str]]:
    """Lowers Mtavruli and composes accents. Returns the forms as they were written."""
    text = " ".join([token.form for token in tokens])
    if unicodedata.is_normalized("NFC", text) and not MTAVRULI.search(text):
        return []
    written = [(token, token.form) for token in tokens]
    for token in tokens:
        token.form = unicodedata.normalize("NFC", lower_mtavruli(token.form))
    return written


def _restore(written: list[tuple[Token, str]]) -> None:
    for token, form in written:
        token.form = form


def _observed(sentences: Iterable[Sentence], stage: str, observe: Observer) -> Iterator[Sentence]:
    for sentence in sentences:
        observe(stage, sentence)
        yield sentence
