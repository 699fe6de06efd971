"""Marks the names in sentences whose readings have been chosen."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from gnc_annotate.core.chunks import in_chunks
from gnc_annotate.core.model import Kind, MarkedName, Name, Sentence, Token
from gnc_annotate.morph.lexicon.gazetteers import unmarked
from gnc_annotate.ner.gazetteer import Gazetteer
from gnc_annotate.ner.headed_names import with_heads
from gnc_annotate.ner.latin_names import latin_end, latin_name
from gnc_annotate.ner.persons import person_end
from gnc_annotate.ner.quoted_names import OPENING, quoted_name
from gnc_annotate.ner.word_tests import UNTYPED, base_form, citation, has, is_a_towns

_FOREIGN_HEADS = ("foreign-place-head", "foreign-org-head")
_NAME_LIKE = frozenset({"Anthr", "Prop", "Hum", "Guess", "Foreign"})


def find_names(sentences: Iterable[Sentence], gazetteer: Gazetteer) -> Iterator[Sentence]:
    """Fills each sentence's `names`: those of the markup, and between them the longest of ours."""
    for chunk in in_chunks(sentences):
        for sentence in chunk:
            sentence.names = _names_in(sentence, gazetteer)
        yield from chunk


def _names_in(sentence: Sentence, gazetteer: Gazetteer) -> list[Name]:
    # Where a person has chosen, the other readings are no evidence.
    tokens = [replace(t, readings=t.readings[:1]) if t.manual else t for t in sentence.tokens]
    if sentence.is_foreign:  # here a word that is spelled like a listed name is seldom one
        return [_marked(tokens, marked, gazetteer) for marked in sentence.marked_names]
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
    for ours in _names_from(tokens[:end], start, gazetteer):
        if ours[:3] == (start, end, marked.type):
            return ours._replace(source="markup", ref=marked.ref or ours.ref)
    return Name(start, end, marked.type, base_form(tokens[start:end]), "markup", marked.ref)


def _names_from(tokens: list[Token], first: int, gazetteer: Gazetteer) -> list[Name]:
    """Simple names from left to right, and then those that a head word makes of them."""
    openers, head_lemmas = gazetteer.openers, gazetteer.head_lemmas
    names: list[Name] = []
    heads = []
    free = first
    for at in _notable(tokens, first, gazetteer):
        token = tokens[at]
        lemma, tags = token.readings[0]
        if head_lemmas[lemma]:
            heads.append(at)
        if at < free:
            continue
        if token.form in OPENING:
            if name := quoted_name(tokens, at, names[-1] if names else None, gazetteer):
                free = _add(names, name)
        elif not _NAME_LIKE.isdisjoint(tags) or token.form in openers:
            if name := _name_at(tokens, at, gazetteer):
                name = _with_word_before(tokens, name, names, first, gazetteer)
                free = _add(names, name)
            elif token.kind is Kind.FOREIGN:
                free = latin_end(tokens, at)  # no part of a quotation is a name
    return with_heads(tokens, names, heads, first, gazetteer.cues) if heads else names


def _add(names: list[Name], name: Name) -> int:
    """It replaces the name that it has taken in, if any. Returns its end."""
    if names and names[-1].end > name.start:
        names.pop()
    names.append(name)
    return name.end


def _notable(tokens: list[Token], first: int, gazetteer: Gazetteer) -> list[int]:
    """A quick test that spares most words the search."""
    openers, head_lemmas, is_plain = gazetteer.openers, gazetteer.head_lemmas, _NAME_LIKE.isdisjoint
    return [
        at
        for at, token in enumerate(tokens[first:], first)
        for lemma, tags in token.readings[:1]
        if head_lemmas[lemma]
        or not is_plain(tags)
        or token.form in openers
        or token.form in OPENING
    ]


def _name_at(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    best = _listed_phrase(tokens, at, gazetteer)
    finders = (latin_name,) if tokens[at].kind is Kind.FOREIGN else (_saint, _proper_nouns)
    for find in finders:
        if (name := find(tokens, at, gazetteer)) and (not best or name.end > best.end):
            best = name
    return best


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
    """One word, a person's full name, or a foreign name of which only the last word declines."""
    token = tokens[at]
    reading = token.readings[0]
    if "Prop" not in reading.tags and "Hum" not in reading.tags:
        return None
    if "Anthr" in reading.tags and (end := person_end(tokens, at, gazetteer.cues)) > at + 1:
        last = tokens[end - 1]
        entry = gazetteer.entry_of(last.readings[0]) if has(last, "Anthr") else None
        source, ref = ("gazetteer", entry.ref) if entry else ("rule", None)
        return Name(at, end, "person", base_form(tokens[at:end]), source, ref)
    if "Anthr" not in reading.tags and (end := _foreign_end(tokens, at, gazetteer)) > at + 1:
        kinds = [gazetteer.span_type_of(t.readings[0]) for t in tokens[at:end] if t.readings]
        is_org = "org" in kinds or gazetteer.cues.is_a(
            citation(tokens[end - 1]), "foreign-org-head"
        )
        return Name(at, end, "org" if is_org else "place", base_form(tokens[at:end]), "rule")
    is_initial = has(token, "Abbrev") and len(token.form) == 2
    if is_initial or (has(token, "Guess") and has(token, "Att")):  # the rest of the name is missing
        return None
    if entry := gazetteer.entry_of(reading):
        return Name(at, at + 1, entry.span_type, citation(token), "gazetteer", entry.ref)
    if "Prop" not in reading.tags or "Foreign" in reading.tags:
        return None
    span_type = gazetteer.span_type_of(reading)
    if span_type is None and any("Prop" not in tags for _, tags in token.readings):
        return None  # nothing has told what it names, or even that it is a name
    return Name(at, at + 1, span_type or UNTYPED, citation(token), "rule")


def _foreign_end(tokens: list[Token], at: int, gazetteer: Gazetteer) -> int:
    """ბეიკერ სტრიტი, and a club with its town: დინამო ბათუმი."""
    end = at + 1
    while end < len(tokens) and has(tokens[end - 1], "Prop") and has(tokens[end - 1], "Att"):
        is_link = gazetteer.cues.is_a(tokens[end].form, "particle") and end + 1 < len(tokens)
        word = tokens[end + is_link]
        if not has(word, "Prop") and gazetteer.cues.classes(citation(word)).isdisjoint(
            _FOREIGN_HEADS
        ):
            break
        end += 1 + is_link
    is_club = has(tokens[at], "Org") and has(tokens[at], "Nom") and end == at + 1 < len(tokens)
    return end + (is_club and has(tokens[end], "Place") and has(tokens[end], "Nom"))


def _saint(tokens: list[Token], at: int, gazetteer: Gazetteer) -> Name | None:
    if not gazetteer.cues.is_a(tokens[at].form, "before-person") or at + 1 == len(tokens):
        return None
    if not has(tokens[at + 1], "Anthr"):
        return None
    end = person_end(tokens, at + 1, gazetteer.cues)
    return Name(at, end, "person", base_form(tokens[at:end]), "rule")


def _with_word_before(
    tokens: list[Token], name: Name, earlier: list[Name], first: int, gazetteer: Gazetteer
) -> Name:
    """სამხრეთ ევროპა is a place, and სს ბორჯომი and ბათუმის დინამო are organizations."""
    if (at := name.start - 1) < first:
        return name
    before, last = tokens[at], earlier[-1] if earlier and earlier[-1].end > at else None
    if gazetteer.cues.is_a(before.form, "legal-form"):
        return name._replace(type="org")
    if name.type == "place" and not last and gazetteer.cues.is_part(before.form):
        part = citation(before) if has(before, "A") else before.form
        return Name(at, name.end, "place", f"{part} {name.base_form}", "rule")
    is_club = name.type == "org" and name.end == at + 2 and has(tokens[name.start], "Org")
    if is_club and last and last.start == at and is_a_towns(before):
        return Name(at, name.end, "org", f"{before.form} {name.base_form}", "rule")
    return name
