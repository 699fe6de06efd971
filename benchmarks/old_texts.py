"""Reads the Old and Middle Georgian texts, and puts our tokens beside their words."""

from collections.abc import Iterable, Iterator
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

import regex
from lxml import etree
from prerequisites import data_file

from gnc_annotate import Reading, Sentence, Token

GOSPELS = ("matthew", "mark")
TOBIT = {"tobit-first": range(5, 8), "tobit-last": range(8, 13)}  # chapters
POEM = ("poem-first", "poem-last")
GEORGIAN = regex.compile(r"\p{Georgian}")
CASES = frozenset("Nom Erg Dat Gen Inst Advb Voc Abs".split())
_TOBIT_CLASSES = {"N": "NOUN", "V": "VERB"}


class Word(NamedTuple):
    """A word with its punctuation, and its labels. A label that the text lacks is empty."""

    form: str
    word_class: str
    lemma: str
    case: str = ""


def read_part(data: Path, part: str) -> list[Word]:
    if part in GOSPELS:
        return _read_gospel(data_file(data, "old-georgian/matthew-mark.tsv"), part)
    return _read_tobit(data_file(data, "old-georgian/tobit-oshki.xml"), TOBIT[part])


def _read_gospel(path: Path, book: str) -> list[Word]:
    words, inside = [], False
    for line in path.read_text(encoding="utf-8").splitlines():
        form, word_class, stem, verbal_noun = [*line.split("\t"), "", "", ""][:4]
        if verse := regex.match(r"([A-Za-z]+)\.\d", form):
            inside = (verse[1] == "Mt") == (book == "matthew")
        elif inside and GEORGIAN.search(form):
            words.append(Word(form, word_class, verbal_noun if word_class == "VERB" else stem))
    return words


def _read_tobit(path: Path, chapters: range) -> list[Word]:
    """Without the brackets round restored letters. Its verbs have roots, and so no lemma here."""
    words = []
    for verse in etree.parse(path).iterfind("content/item"):
        if int(verse.findtext("index", "").partition(",")[0]) not in chapters:
            continue
        for item in verse.iterfind("tags/item"):
            form = regex.sub(r"[\[\]]", "", item.findtext("ogeo", "")).strip()
            kind, _, labels = item.findtext("gram", "").strip().partition(".")
            case = labels.partition(".")[0].title().replace("Adv", "Advb")
            lemma = "" if kind == "V" else item.findtext("lemma", "")
            if GEORGIAN.search(form):
                word_class = _TOBIT_CLASSES.get(kind, kind)
                words.append(Word(form, word_class, lemma, case if case in CASES else ""))
    return words


def read_poem(data: Path, part: str) -> list[str]:
    """The lines of its first two thirds, or of the last."""
    poem = data_file(data, "old-georgian/vepkhistqaosani.txt")
    lines = poem.read_text(encoding="utf-8").splitlines()
    cut = len(lines) * 2 // 3
    return lines[:cut] if part == "poem-first" else lines[cut:]


def text_of(words: list[Word]) -> str:
    return " ".join(word.form for word in words)


def aligned(words: list[Word], ours: Iterable[Sentence]) -> Iterator[tuple[Word, Token | None]]:
    """Each word with the first Georgian token that we find in it. `ours` are from `text_of`."""
    tokens = {t.start: t for sentence in ours for t in sentence.tokens if GEORGIAN.search(t.form)}
    starts = accumulate((len(word.form) + 1 for word in words), initial=0)
    for word, start in zip(words, starts, strict=False):
        found = (tokens[at] for at in range(start, start + len(word.form)) if at in tokens)
        yield word, next(found, None)


def _plain(lemma: str) -> str:
    """Without the root, the marks and the nominative ending."""
    return regex.sub(r"·[იჲ]$|\P{L}", "", lemma.partition("/")[0])


def has_lemma(reading: Reading, word: Word) -> bool:
    """The texts write the nominative ending of some lemmas, and leave it off others."""
    ours = _plain(reading.lemma)
    return _plain(word.lemma) in (ours, ours + "ი", ours + "ჲ")


def has_case(reading: Reading, word: Word) -> bool:
    """Of several case endings, the innermost counts. Tobit's tagset has no directional, and calls
    that form a genitive.
    """
    return word.case in reading.tags or (word.case == "Gen" and "Dir" in reading.tags)
