"""Marks the names in sentences whose readings have been chosen."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from gnc_annotate.core.chunks import in_chunks
from gnc_annotate.core.model import Kind, MarkedName, Name, Sentence, Token
from gnc_annotate.morph.lexicon.gazetteers import unmarked
from gnc_annotate.ner.gazetteer import Gazetteer
from gnc_annotate.ner.persons import begins_person, person_end
from gnc_annotate.ner.word_tests import base_form, citation, has

_MOST_BEFORE_HEAD = 4  # words between a name and its head: თბილისის სახელმწიფო სამხატვრო აკადემია
_UNTYPED = "name"
_NAME_LIKE = frozenset({"Anthr", "Prop", "Hum", "Guess"})
_LONGEST_QUOTED = 6
_OPENING, _CLOSING = '„«“"', '“”»"'
_QUOTED_TYPES = {"before-org": "org", "before-work": "work"}


def find_names(sentences: Iterable[Sentence], gazetteer: Gazetteer) -> Iterator[Sentence]:
    """Fills each sentence's `names`: those of the markup, and between them the longest of ours."""
    for chunk in in_chunks(sentences):
        for sentence in chunk:
            sentence.names = _names_in(sentence, gazetteer)
        yield from chunk


def _names_in(sentence: Sentence, gazetteer: Gazetteer) -> list[Name]:
    # Where a person has chosen, the other readings are no evidence.
    tokens = [replace(t, readings=t.readings[:1]) if t.manual else t for t in sentence.tokens]
    at = 0
    names: list[Name] = []
    for marked in sentence.marked_names:
        names += _names_from(tokens[: marked.start], at, gazetteer)
        names.append(_marked(tokens, marked, gazetteer))
        at = marked.end
    return [*names, *_names_from(tokens, at, gazetteer)]


def _marked(tokens: list[Token], marked: MarkedName, gazetteer: Gazetteer) -> Name:
    """Where a list has the same name, it supplies the base form and a missing id."""
    start, end = marked.start, marked.end
    ours = _name_at(tokens[:end], start, gazetteer)
    if ours and (ours.end, ours.type) == (end, marked.type):
        return ours._replace(source="markup", ref=marked.ref or ours.ref)
    return Name(start, end, marked.type, base_form(tokens[start:end]), "markup", marked.ref)


def _names_from(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Iterator[Name]:
    for start in _possible_starts(tokens, gazetteer.openers):
        if start >= at and (name := _name_at(tokens, start, gazetteer)):
            yield name
            at = name.end


def _possible_starts(tokens: list[Token], openers: set[str]) -> list[int]:
    """A quick test that spares most words the search."""
    return [
        at
        for at, token in enumerate(tokens)
        if not (token.readings and _NAME_LIKE.isdisjoint(token.readings[0].tags))
        or token.form.lower() in openers
        or tokens[at - 1].form in _OPENING
    ]


def _name_at(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    best = _listed_phrase(tokens, at, gazetteer)
    for find in (_quoted, _saint, _proper_nouns):
        if (name := find(tokens, at, gazetteer)) and (not best or name.end > best.end):
            best = name
    return best and (_with_head(tokens, best, gazetteer) or best)


def _listed_phrase(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    if (entry := gazetteer.longest_phrase(tokens, at)) is None:
        return None
    if any(map(_is_overruled, (tokens[at], tokens[at + len(entry.words) - 1]))):
        return None
    words = unmarked(" ".join(entry.words))
    return Name(at, at + len(entry.words), entry.span_type, words, "gazetteer", entry.ref)


def _is_overruled(token: Token) -> bool:
    """A phrase is found by its forms, but a person may have taken one for another kind of word."""
    is_changed = token.manual is not None and token.manual.rank != 1
    return is_changed and not any(has(token, tag) for tag in ("N", "A", "Num"))


def _proper_nouns(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    """One word, or a person's full name."""
    token = tokens[at]
    if not token.readings:
        return None
    reading = token.readings[0]
    is_person = "Anthr" in reading.tags or (
        at + 1 < len(tokens) and begins_person(token, tokens[at + 1])
    )
    if not is_person and "Prop" not in reading.tags and "Hum" not in reading.tags:
        return None
    is_initial = token.kind is Kind.ABBREVIATION and len(token.form) == 2
    if is_person and (end := person_end(tokens, at, gazetteer.cues)) > at + 1:
        if has(token, "Guess") and gazetteer.is_place(token.form + "ი"):  # a team: ბოსტონ სელტიკსი
            return Name(at, end, "org", base_form(tokens[at:end]), "rule")
        last = tokens[end - 1]
        entry = gazetteer.entry_of(last.readings[0]) if has(last, "Anthr") else None
        source, ref = ("gazetteer", entry.ref) if entry else ("rule", None)
        return Name(at, end, "person", base_form(tokens[at:end]), source, ref)
    if is_initial or (has(token, "Guess") and has(token, "Att")):  # the rest of the name is missing
        return None
    if entry := gazetteer.entry_of(reading):
        return Name(at, at + 1, entry.span_type, citation(token), "gazetteer", entry.ref)
    if "Prop" not in reading.tags or "Foreign" in reading.tags:
        return None
    return Name(at, at + 1, gazetteer.span_type_of(reading) or _UNTYPED, citation(token), "rule")


def _saint(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    if not gazetteer.cues.is_a(tokens[at].form, "before-person") or at + 1 == len(tokens):
        return None
    if not has(tokens[at + 1], "Anthr"):
        return None
    end = person_end(tokens, at + 1, gazetteer.cues)
    return Name(at, end, "person", base_form(tokens[at:end]), "rule")


def _with_head(tokens: list[Token], name: Name, gazetteer: Gazetteer) -> Name | None:
    """A name in the genitive and the noun that makes another name of it: ატენის ხეობა."""
    last = tokens[name.end - 1]
    is_familiar = name.end - name.start == 1 and has(last, "FirstName") and not has(last, "Guess")
    if name.type not in ("place", "person", _UNTYPED) or is_familiar or not _can_be_genitive(last):
        return None
    found = None
    attributes_only = True
    for at in range(name.end, min(len(tokens), name.end + _MOST_BEFORE_HEAD + 1)):
        token = tokens[at]
        if has(token, "Prop"):
            break
        head = citation(token)
        if gazetteer.cues.is_a(head, "org-head"):
            found = at + 1, "org"
        elif attributes_only and gazetteer.cues.is_a(head, "place-head"):
            found = at + 1, "place"
        if has(token, "N") and _can_be_genitive(token) and not found:
            attributes_only = False
        elif found or not (has(token, "A") and has(token, "Att")) or has(token, "Pv"):
            break
    if found is None or (
        has(last, "FirstName") and name.end - name.start == 1 and found[1] == "org"
    ):
        return None
    end, span_type = found
    return Name(name.start, end, span_type, base_form(tokens[name.start : end]), "rule")


def _can_be_genitive(token: Token) -> bool:
    return any(
        "Gen" in tags and "PP" not in tags and "Att" not in tags for _, tags in token.readings
    )


def _quoted(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    """What stands in quotes after a noun that announces a name: გაზეთი „ივერია“."""
    if at < 2 or tokens[at - 1].form not in _OPENING or tokens[at - 1].space_after:
        return None
    before = tokens[at - 2]
    nouns = (citation(before), before.form + "ი")
    kinds = (
        kind
        for cue, kind in _QUOTED_TYPES.items()
        for noun in nouns
        if gazetteer.cues.is_a(noun, cue)
    )
    if (kind := next(kinds, None)) is None:
        return None
    for end in range(at, min(len(tokens), at + _LONGEST_QUOTED + 1)):
        if tokens[end].kind is Kind.PUNCTUATION:
            if end == at or tokens[end].form not in _CLOSING:
                return None
            # After a noun with a full case ending, the name is quoted as it is.
            words = tokens[at:end]
            as_written = " ".join(token.form for token in words)
            declines = (
                not before.readings
                or has(before, "Att")
                or has(before, "Guess")
                or has(before, "Nom")
            )
            return Name(at, end, kind, base_form(words) if declines else as_written, "rule")
    return None
