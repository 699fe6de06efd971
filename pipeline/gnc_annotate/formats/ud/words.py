"""A sentence as the treebank's words."""

from typing import NamedTuple

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.model import Reading, Sentence, plain_lemma
from gnc_annotate.core.tagset import load_inventory
from gnc_annotate.formats.common import CACHED_READINGS, one_line
from gnc_annotate.formats.ud.clitics import split_clitics
from gnc_annotate.formats.ud.double_case import to_treebank
from gnc_annotate.formats.ud.rules import (
    FORM_AS_LEMMA,
    IN_XPOS,
    UPOS,
    Facts,
    Rule,
    Words,
    rules_for,
)
from gnc_annotate.formats.ud.trees import Arc, arcs_of


class Word(NamedTuple):
    token: int  # the index of the token that it is a part of
    form: str
    lemma: str
    upos: str
    feats: str
    reading: Reading  # with the treebank's tags
    arc: Arc | None


class _Piece(NamedTuple):
    """What is known of a word without its neighbours."""

    form: str
    lemma: str
    reading: Reading
    facts: Facts
    rules: tuple[Rule, ...]  # those that fit it, if their contexts hold


def words_of(sentence: Sentence) -> list[Word]:
    tokens = sentence.tokens
    split = [_pieces(token.form, token.readings[0] if token.readings else None) for token in tokens]
    pieces = [(index, piece) for index, parts in enumerate(split) for piece in parts]
    arcs = []
    if sentence.is_parsed:
        arcs = arcs_of(tokens, [[piece.reading for piece in parts] for parts in split])
    seen = Words([piece.facts for _, piece in pieces], arcs)
    words = []
    for at, (index, piece) in enumerate(pieces):
        effects: tuple[str, ...] = ()
        for rule in piece.rules:
            for context in rule.contexts:
                if not context.holds(seen, at):
                    break
            else:
                effects += rule.effects
        upos, feats = _universal(piece.reading.tags, effects)
        lemma, reading = piece.lemma, piece.reading
        if FORM_AS_LEMMA in effects:
            lemma = piece.form.lower()
            reading = Reading(lemma, reading.tags)
        for effect in effects:
            if effect.startswith(IN_XPOS) and (tag := effect[len(IN_XPOS) :]) not in reading.tags:
                reading = Reading(reading.lemma, (*reading.tags, tag))
        words.append(
            Word(index, piece.form, lemma, upos, feats, reading, arcs[at] if arcs else None)
        )
    return words


def in_treebank_tags(reading: Reading) -> Reading:
    """Without frames, a grammar's syntactic tags, or Guess, which says nothing of the word."""
    return Reading(reading.lemma, _treebank_tags(reading.tags))


@memoized(CACHED_READINGS)
def _treebank_tags(tags: tuple[str, ...]) -> tuple[str, ...]:
    return to_treebank(tuple(t for t in tags if t != "Guess" and not t.startswith(("<", "@"))))


@memoized(CACHED_READINGS)
def _pieces(form: str, chosen: Reading | None) -> tuple[_Piece, ...]:
    form = one_line(form) or "_"
    if chosen is None:
        return (_Piece(form, "_", Reading("", ()), frozenset(), ()),)
    pieces = []
    for part, reading in split_clitics(form, chosen):
        lemma = one_line(plain_lemma(reading)) or "_"
        if " " in lemma and " " not in part:  # UD allows no such lemma: ესე იგი for ე.ი.
            lemma = part
        written = in_treebank_tags(reading)
        facts = frozenset((f'"{lemma}"', f'"<{part}>"', *written.tags))
        pieces.append(_Piece(part, lemma, written, facts, rules_for(facts)))
    return tuple(pieces)


@memoized(CACHED_READINGS)
def _universal(tags: tuple[str, ...], effects: tuple[str, ...]) -> tuple[str, str]:
    """UPOS and FEATS. A later tag overrides an earlier one, and the rules override both."""
    inventory = load_inventory()
    upos, features = "X" if tags else "_", dict[str, str]()
    for effect in (*(ud for tag in tags if tag in inventory for ud in inventory[tag].ud), *effects):
        if effect in UPOS:
            upos = effect
        elif effect.startswith("-"):
            features.pop(effect[1:], None)
        elif effect != FORM_AS_LEMMA and not effect.startswith(IN_XPOS):
            features[effect.partition("=")[0]] = effect
    return upos, "|".join(sorted(features.values(), key=str.lower)) or "_"
