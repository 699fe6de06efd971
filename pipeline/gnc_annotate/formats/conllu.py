"""CoNLL-U, as the UD_Georgian-GNC treebank has it. Unparsed text gets placeholder heads."""

from collections.abc import Iterable, Iterator

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.model import Reading, Sentence, Token
from gnc_annotate.core.version import __version__
from gnc_annotate.formats.common import (
    CACHED_READINGS,
    Provenance,
    describe_hit,
    name_labels,
    one_line,
)
from gnc_annotate.formats.tagsets import TAGSETS, Spelling
from gnc_annotate.formats.ud.words import Word, in_treebank_tags, words_of

FORMAT_VERSION = 1

_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p"})


def render(sentences: Iterable[Sentence], provenance: Provenance) -> Iterator[str]:
    document, spell = provenance.document_id, TAGSETS[provenance.tagset]
    settings = {"format": FORMAT_VERSION, "version": __version__, **provenance.settings}
    head = f"# newdoc id = {document}\n" + "".join(
        f"# gnc-annotate.{key} = {value}\n" for key, value in settings.items()
    )
    for sentence in sentences:
        # A comment belongs to a sentence, so a document with none is an empty file.
        head += f"# sent_id = {document}-{sentence.id}\n"
        if variety := provenance.variety_of(sentence):
            head += f"# variety = {variety}\n"
        yield head + _sentence(sentence, spell)
        head = ""


@memoized(CACHED_READINGS)
def xpos(tags: tuple[str, ...]) -> str:
    return one_line("_".join(tags)).replace(" ", "_") or "_"


def _sentence(sentence: Sentence, spell: Spelling) -> str:
    words, labels = words_of(sentence), name_labels(sentence)
    root = next((n for n, word in enumerate(words, 1) if word.upos != "PUNCT"), 1)
    rows, text = [], ""
    for number, word in enumerate(words, 1):
        token = sentence.tokens[word.token]
        is_host = number == 1 or words[number - 2].token != word.token
        is_last = number == len(words) or words[number].token != word.token
        spaced = is_last and token.space_after
        reading = spell(word.reading)
        misc = [f"LMSeg:{_value(reading.lemma)}"] if reading.lemma else []
        if not spaced:
            misc.append("SpaceAfter=No")
        if is_host:
            if word.token in labels:
                misc += (f"{key}={_value(value)}" for key, value in labels[word.token].items())
            misc += _about_token(token, spell)
        elif (label := labels.get(word.token + 1, {}).get("NER", "")).startswith("I-"):
            misc.append(f"NER={_value(label)}")  # a clitic is in a name only if the name goes on
        head, relation = word.arc or ((0, "root") if number == root else (root, _placeholder(word)))
        rows.append(
            f"{number}\t{word.form}\t{word.lemma}\t{word.upos}\t{xpos(reading.tags)}"
            f"\t{word.feats}\t{head}\t{relation}\t_\t{'|'.join(misc) or '_'}"
        )
        text += word.form + " " * spaced
    return "\n".join((f"# text = {text.rstrip()}", *rows, "\n"))


def _placeholder(word: Word) -> str:
    return "punct" if word.upos == "PUNCT" else "dep"


def _about_token(token: Token, spell: Spelling) -> list[str]:
    about = ["Manual=Yes"] if token.manual else []
    if token.readings and "Guess" in token.readings[0].tags:
        about.append("Guess=Yes")
    if len(token.readings) > 1:
        about += _alternatives(token.readings, spell)
    if token.trace:
        discarded = (traced for traced in token.trace if traced.discarded)
        for number, (reading, rules, _) in enumerate(discarded, 1):
            parts = (_whole(reading, spell), *map(describe_hit, rules))
            about.append(f"Discarded{number}={_value(' '.join(parts))}")
    return about


@memoized(CACHED_READINGS)
def _alternatives(readings: tuple[Reading, ...], spell: Spelling) -> tuple[str, ...]:
    # Readings that differ only in their frames are one here.
    others = list(dict.fromkeys(_whole(reading, spell) for reading in readings))[1:]
    return tuple(f"Alt{n}={_value(other)}" for n, other in enumerate(others, 1))


def _whole(reading: Reading, spell: Spelling) -> str:
    written = spell(in_treebank_tags(reading))
    return f"{written.lemma} {xpos(written.tags)}"


@memoized(CACHED_READINGS)
def _value(text: str) -> str:
    return one_line(text).translate(_ESCAPES)
