"""The listed names, arranged for matching against analysed words."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from gnc_annotate.core.cache import Memo
from gnc_annotate.core.model import Reading, Token
from gnc_annotate.morph import Analyser
from gnc_annotate.morph.lexicon.gazetteers import (
    NameEntry,
    NameType,
    load_names,
    load_types,
    unmarked,
)
from gnc_annotate.ner.cues import Cues
from gnc_annotate.ner.name_forms import NameForms
from gnc_annotate.ner.spelling import Spelling

_CACHED_LEMMAS = 10_000


@dataclass(slots=True)
class _Node:
    entry: NameEntry | None = None
    next: dict[str, "_Node"] = field(default_factory=dict)


class Gazetteer:
    """Where two entries give the same name, the later one wins, so a user's list has its way."""

    def __init__(
        self, entries: Iterable[NameEntry], types: Iterable[NameType], cues: Cues, forms: NameForms
    ) -> None:
        self.cues = cues
        self.forms = forms
        # Only a subclass of Prop says what an unlisted word names.
        telling = (kind for kind in types if kind.tags[2:] and "Prop" in kind.tags)
        self._types = sorted(telling, key=lambda kind: -len(kind.tags))
        self._words: dict[str, list[NameEntry]] = {}
        self._phrases = _Node()
        self._latin: dict[str, NameEntry] = {}
        for entry in entries:
            if entry.words[0] < "ა":
                self._latin[" ".join(entry.words)] = entry
            if len(entry.words) == 1:
                self._words.setdefault(unmarked(entry.words[0]), []).insert(0, entry)
                continue
            node = self._phrases
            for word in entry.words:
                node = node.next.setdefault(unmarked(word).lower(), _Node())
            node.entry = entry
        self._first_words = {form for word in self._phrases.next for form in _agreeing_forms(word)}
        #: The words that can begin a name though they are none themselves.
        self.openers = self._first_words | set(map(str.lower, cues.before_person))
        #: Whether a lemma's noun can end a name.
        self.head_lemmas = Memo(cues.is_head, _CACHED_LEMMAS)

    @classmethod
    def load(cls, extra: Sequence[Path] = (), analyser: Analyser | None = None) -> Self:
        """The built-in lists, and those in a user's files and folders.

        With no `analyser`, a word can be a name only by a reading that lookup gave it.
        """
        cues, names = Cues(extra), load_names(extra)
        transducer = analyser.transducer if analyser else None
        forms = NameForms(transducer, cues.models, cues.ending_starts, Spelling(names))
        return cls(names, load_types(extra).values(), cues, forms)

    def entry_of(self, reading: Reading) -> NameEntry | None:
        """The one-word name that this reading is a form of."""
        entries = self._words.get(unmarked(reading.lemma), ())
        return next((entry for entry in entries if _has_all(reading, entry.tags)), None)

    def latin_entry(self, text: str) -> NameEntry | None:
        return self._latin.get(text)

    def span_type_of(self, reading: Reading) -> str | None:
        return next((kind.span_type for kind in self._types if _has_all(reading, kind.tags)), None)

    def longest_phrase(self, tokens: Sequence[Token], start: int) -> NameEntry | None:
        """The longest name of several words that begins at `tokens[start]`."""
        if tokens[start].form.lower() not in self._first_words:
            return None
        found = None
        nodes = [self._phrases]
        for index in range(start, len(tokens)):
            token = tokens[index]
            if index > start:
                ends = (node.entry for node in _follow(nodes, _as_last_word(token)))
                found = next(filter(None, ends), found)
            if not (nodes := _follow(nodes, _as_inner_word(token))):
                break
        return found


def _has_all(reading: Reading, tags: tuple[str, ...]) -> bool:
    return all(tag in reading.tags for tag in tags)


def _follow(nodes: list[_Node], words: Iterable[str]) -> list[_Node]:
    return [node.next[word] for word in dict.fromkeys(words) for node in nodes if word in node.next]


def _citation(reading: Reading) -> str:
    return unmarked(reading.lemma.partition("/")[0])


def _agreeing_forms(word: str) -> tuple[str, ...]:
    return (word, word[:-1], word[:-1] + "მა") if word.endswith("ი") else (word,)


def _as_inner_word(token: Token) -> tuple[str, ...]:
    """How a list may spell this word: as it is, or in the nominative if it agrees (შავ ზღვას)."""
    form = token.form.lower()
    if form.endswith("მა"):
        return form, form[:-2] + "ი"
    return form, form + "ი"


def _as_last_word(token: Token) -> list[str]:
    """The nominatives that this word may be a form of."""
    form = token.form.lower()
    words = [form]
    if form[0].isdigit():
        words.append(form.partition("-")[0])
    for reading in token.readings:
        if "NewPl" in reading.tags:
            words.append(form.rpartition("ებ")[0] + "ები")
        elif "Pl" not in reading.tags and reading.tags[:1] != ("V",):
            words += (
                _citation(reading),
                _citation(reading) + "ი",
            )  # a first name is cited without it
    return words
