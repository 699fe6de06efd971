"""Reading texts whose right readings are known: CoNLL-U, a CG-3 stream, or our own TEI."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import filterfalse
from pathlib import Path

from gnc_annotate.core.datafiles import files_under, read_text
from gnc_annotate.core.decoding import unzipped
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Kind, Reading, Sentence, Token
from gnc_annotate.formats import FORMATS
from gnc_annotate.formats.common import DEFAULT_TAGSET, text_of
from gnc_annotate.formats.gold.alignment import classify, space_as_typeset, squeezed
from gnc_annotate.formats.gold.standoff import read_standoff
from gnc_annotate.formats.gold.trees import Arc, drop_lone_words, set_tree
from gnc_annotate.formats.ud.double_case import from_treebank
from gnc_annotate.text import Segmenter

MODEL_LABELLED = "model-labelled"

_COHORT = re.compile(r'"<(.*)>"')
_READING = re.compile(r'\s+"(.+?)"(?:\s+(.*))?$')
# A name, the mark of a correction, a trace, or a head.
_NOT_OF_A_READING = re.compile(r"<(NER|Name[A-Z]\w+):|<Manual>$|[A-Z]{3,}:\d+(:|$)|#\d+->\d+$")
_ARC = re.compile(r" @(\S+) #(\d+)->(\d+)(?= |$)")
_HEAD_FIRST = re.compile(r"( #\d+->\d+)((?: @\S+)+)")  # as vislcg3 writes it
_PLACE_IN_SOURCE = re.compile(r"(\+w|[-_+.:/]?s?)\d+$")
_COMMENT = re.compile(r"#\s*([\w.-]+)\s*=\s*(.*)")
_LEMMA_IS_FORM = ("Symbol", "Foreign", "Punct", "Unrecognized")

Row = list[str]


@dataclass(slots=True)
class GoldSentence:
    """Its tokens are orthographic words, and each has the right reading as its first.

    They have heads if the gold has a tree.
    """

    sentence: Sentence
    text: str
    source: str  # the text that it was taken from
    rows: list[Row] = field(default_factory=list)  # its words' columns, if it came from CoNLL-U
    model_labelled: bool = False
    tree_fault: InputError | None = None


def read_gold(path: Path) -> list[GoldSentence]:
    """A file, in a format that its content shows, or every such file in a folder."""
    suffixes = tuple(FORMATS[name].suffix for name in ("tei", "conllu", "cg"))
    files = files_under(path, ".xml", *suffixes)
    segmenter = Segmenter()
    gold: list[GoldSentence] = []
    for file in files:
        if file == path or unzipped(file).name.lower().endswith(suffixes):
            found = list(_read_file(file, segmenter))
            drop_lone_words([one.sentence for one in found])
            gold += found
    return gold


def _read_file(path: Path, segmenter: Segmenter) -> Iterable[GoldSentence]:
    text = read_text(path)
    if re.search(r'^"<.*>"', text, re.MULTILINE):
        return _read_cg(path, text, segmenter)
    if text.lstrip().startswith("<"):
        source = unzipped(path).name.removesuffix(FORMATS["tei"].suffix)
        return [
            GoldSentence(s, text_of(s.tokens), source, tree_fault=fault)
            for s, fault in read_standoff(path, segmenter)
        ]
    return (_conllu_sentence(path, block, segmenter) for block in blocks(text) if _has_words(block))


def blocks(text: str) -> Iterator[list[tuple[int, str]]]:
    """The numbered lines between blank ones."""
    block: list[tuple[int, str]] = []
    for number, line in enumerate([*text.split("\n"), ""], 1):
        if line.strip():
            block.append((number, line.rstrip()))
        elif block:
            yield block
            block = []


def _has_words(block: list[tuple[int, str]]) -> bool:
    return not all(line.startswith("#") for _, line in block)


def _read_cg(path: Path, text: str, segmenter: Segmenter) -> Iterator[GoldSentence]:
    count, stem = 0, unzipped(path).stem
    for block in blocks(text):
        tokens: list[Token] = []
        lines = []
        arcs: list[Arc] = []
        owners = {"0": 0}
        for number, line in block:
            if cohort := _COHORT.match(line):
                tokens.append(Token(cohort[1], Kind.WORD))
                lines.append(number)
            elif found := _READING.match(line):
                if not tokens:
                    raise InputError(path, number, "a reading with no word before it")
                written = _HEAD_FIRST.sub(r"\2\1", f" {found[2] or ''}")
                if (arc := _ARC.search(written)) and not tokens[-1].readings:
                    owners[arc[2]] = len(tokens)
                    arcs.append(Arc(number, len(tokens), arc[3], arc[1]))
                tags = tuple(filterfalse(_NOT_OF_A_READING.match, _ARC.sub("", written).split()))
                tokens[-1].readings += (Reading(found[1], from_treebank(tags)),)
        for number, token in zip(lines, tokens, strict=True):
            if not (token.form.strip() and token.readings and token.readings[0].tags):
                raise InputError(path, number, "a gold word needs a form, a lemma and tags")
        if tokens:
            count += 1
            fault = set_tree(path, tokens, arcs, owners)
            space_as_typeset(tokens, segmenter)
            sentence = Sentence(tokens, f"{stem}-s{count}")
            yield GoldSentence(sentence, text_of(tokens), stem, tree_fault=fault)


def _conllu_sentence(
    path: Path, block: list[tuple[int, str]], segmenter: Segmenter
) -> GoldSentence:
    comments: dict[str, str] = {}
    tokens: list[Token] = []
    rows: list[Row] = []
    owners: dict[str, int] = {"0": 0}  # by a word's number, its token's
    arcs: list[Arc] = []
    joined, joined_misc = range(0), ""  # the words of the last multiword token
    for number, line in block:
        if line.startswith("#"):
            if comment := _COMMENT.match(line):
                comments[comment[1]] = comment[2]
            if comments.get("gnc-annotate.tagset", DEFAULT_TAGSET) != DEFAULT_TAGSET:
                raise InputError(path, number, "gold must be written without --tagset")
            continue
        row = [cell.strip() for cell in line.split("\t")]
        if len(row) != 10 or not all(row):
            cause = "expected the 10 columns of CoNLL-U, with tabs"
            raise InputError(path, number, cause if rows else f"{cause}; or CG-3, TEI or BIO")
        if span := re.fullmatch(r"(\d+)-(\d+)", row[0]):
            joined, joined_misc = range(int(span[1]), int(span[2]) + 1), row[9]
        elif row[0].isdecimal():
            if row[4] == "_":
                raise InputError(path, number, "XPOS is empty, and should hold the word's GNC tags")
            if tokens and (int(row[0]) in joined[1:] or _is_clitic(row)):
                tokens[-1].form += row[1]
            else:
                tokens.append(Token(row[1], Kind.WORD, readings=(_reading(row),)))
            misc = joined_misc if int(row[0]) in joined else row[9]
            tokens[-1].space_after = "SpaceAfter=No" not in misc.split("|")
            rows.append(row)
            owners[row[0]] = len(tokens)
            arcs.append(Arc(number, len(tokens), row[6], row[7]))
        elif not re.fullmatch(r"\d+\.\d+", row[0]):
            raise InputError(path, number, f"{row[0]!r} is not a word's number")
    fault = set_tree(path, tokens, arcs, owners)
    classify(tokens, segmenter)
    text = comments.get("text", "")
    if squeezed(text) != squeezed(text_of(tokens)):
        text = text_of(tokens)
    sent_id = comments.get("sent_id", "")
    name = unzipped(path)
    sentence = Sentence(tokens, sent_id or f"{name.name}:{block[0][0]}")
    source = _PLACE_IN_SOURCE.sub("", sent_id) or name.stem
    model_labelled = comments.get("labels") == MODEL_LABELLED
    return GoldSentence(sentence, text, source, rows, model_labelled, fault)


def _is_clitic(row: Row) -> bool:
    lemma, xpos = row[2], row[4]
    marked = lemma.startswith("_") and len(lemma) > 1 and not xpos.startswith(_LEMMA_IS_FORM)
    return marked or xpos.endswith("_Encl")


def _reading(row: Row) -> Reading:
    lemma = row[2]
    if marked := re.search(r"(?:^|\|)LMSeg:([^|]+)", row[9]):
        lemma = re.sub(r"\\([\\p])", lambda escape: escape[1].replace("p", "|"), marked[1])
    return Reading(lemma, from_treebank(tuple(row[4].split("_"))))
