"""Divides a passage's tokens into sentences."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from gnc_annotate.core.abbreviations import Abbreviation, Condition
from gnc_annotate.core.model import MAX_SENTENCE_TOKENS, Kind, Sentence, Span, Token
from gnc_annotate.text.boundary_cues import Cues
from gnc_annotate.text.quotes import CLOSING, OPENING
from gnc_annotate.text.token_pattern import DASHES, HYPHENS

_FULL_STOPS = frozenset([".", "჻", "։", "。", "⁖", "⁘", "⁙"])
_CLOSERS = frozenset([*CLOSING, *")]}"])
_OPENERS = frozenset([*OPENING, *"([{"])
_PAUSES = frozenset(",;:")
_REPORT_WINDOW = 3  # the verb that says who spoke is among so many words
_SHORTEST_SENTENCE = 3  # in words, after a dot that may belong to an abbreviation alone
_LONGEST_ASIDE = 30  # tokens in brackets or a quoted title


class Splitter:
    def __init__(self, abbreviations: Iterable[Abbreviation], cues: Cues) -> None:
        self._cues = cues
        self._may_end = {a.form for a in abbreviations if Condition.MAY_END in a.conditions}

    def split(self, tokens: list[Token], given: Sequence[Span] = ()) -> list[Sentence]:
        """Each given span is one sentence, however long; the text around them is divided."""
        sentences: list[Sentence] = []
        starts = [token.start for token in tokens] if given else []
        done = 0
        for span in sorted(given, key=lambda span: (span.start, -span.end)):
            first, last = max(done, bisect_left(starts, span.start)), bisect_left(starts, span.end)
            if first < last:
                sentences += self._divide(tokens[done:first])
                sentences.append(Sentence(tokens[first:last]))
                done = last
        sentences += self._divide(tokens[done:])
        return sentences

    def _divide(self, tokens: list[Token]) -> Iterator[Sentence]:
        for start, end in pairwise([0, *self._ends(tokens), len(tokens)]):
            while end - start > MAX_SENTENCE_TOKENS:
                cut = _forced_end(tokens, start)
                yield Sentence(tokens[start:cut], is_cut=True)
                start = cut
            if start < end:
                yield Sentence(tokens[start:end])

    def _ends(self, tokens: list[Token]) -> Iterator[int]:
        word = Kind.WORD
        # Marks with no word before or after them make no sentence of their own.
        last_word = _next_word(tokens, range(len(tokens) - 1, -1, -1), 0)
        first_word = _next_word(tokens, range(len(tokens)), len(tokens))
        start = aside_end = 0
        for at in [i for i, t in enumerate(tokens) if t.kind is not word and t.form != ","]:
            if at < max(first_word, aside_end):
                continue
            token = tokens[at]
            if _shape(token) in _OPENERS and at > first_word:
                aside_end = _aside_end(tokens, at)
            elif _is_stop(token) or token.form == ":" or self._may_be_last(tokens, at):
                end = aside_end = _after_closers(tokens, at + 1)
                if end <= last_word and self._is_end(tokens, start, at, end):
                    yield end
                    start = end
                    first_word = _next_word(tokens, range(end, len(tokens)), len(tokens))

    def _may_be_last(self, tokens: list[Token], at: int) -> bool:
        token = tokens[at]
        if token.kind is not Kind.ABBREVIATION:
            return False
        spaced = tokens[at - 1].form + token.form if at else ""  # ა. შ.
        return token.form in self._may_end or spaced in self._may_end

    def _is_end(self, tokens: list[Token], start: int, at: int, end: int) -> bool:
        """Whether the marks `tokens[at:end]` end the sentence that began at `start`."""
        stop, after = tokens[at], tokens[end]
        if after.form in _PAUSES or after.form in self._cues.leaning:
            return False
        if after.kind is Kind.WORD and (
            after.form[0] in HYPHENS or (_is_closer(tokens[end - 1]) and len(after.form) == 1)
        ):
            return False  # an ending: „რა ვქნათ?“-ში
        if stop.form == ":":
            opener = tokens[end + 1] if _shape(after) in OPENING else after
            return _is_dash(opener)
        if stop.kind is Kind.ABBREVIATION and not any(map(_is_stop, tokens[at + 1 : end])):
            return self._begins_sentence(tokens, end)
        quoted = _is_closer(tokens[end - 1])
        if (quoted or _is_dash(after)) and self._reports_speech(tokens, end):
            return False
        if _is_ellipsis(stop):
            return quoted or self._trails_off(tokens, start, at, end)
        if stop.form in _FULL_STOPS:
            # In a script with capitals, a small letter shows that the dot was an abbreviation's.
            foreign = tokens[at - 1].kind is Kind.FOREIGN and after.kind is Kind.FOREIGN
            return not (foreign and after.form[0].islower())
        return after.form not in self._cues.reporting

    def _reports_speech(self, tokens: list[Token], at: int) -> bool:
        """Whether the narrator's words follow: – ვინ ხარ? – ჰკითხა ქალმა."""
        dashed = _is_dash(tokens[at])
        for token in tokens[at + 1 : at + 1 + _REPORT_WINDOW] if dashed else tokens[at : at + 1]:
            if token.kind is Kind.PUNCTUATION:
                break
            if token.form in self._cues.reporting:
                return True
        return False

    def _trails_off(self, tokens: list[Token], start: int, at: int, end: int) -> bool:
        """Whether an ellipsis ends the sentence, and is no pause inside it."""
        before, after = tokens[at - 1], tokens[end]
        if end > at + 1 or _is_dash(after):
            return True
        if before.form in self._cues.unfinished or before.form in _PAUSES:
            return False
        if after.form.startswith(before.form):  # a stammer: მე... მე არ ვიცი
            return False
        words = sum(token.kind is not Kind.PUNCTUATION for token in tokens[max(start, at - 4) : at])
        return words > 1 and tokens[at].space_after

    def _begins_sentence(self, tokens: list[Token], at: int) -> bool:
        """Whether what follows an abbreviation's dot could be a sentence of its own."""
        first = tokens[at]
        if first.form in self._cues.joining or first.kind is not Kind.WORD:
            return False
        if _is_closer(tokens[at - 1]):
            return False
        words = tokens[at : at + _SHORTEST_SENTENCE]
        return len(words) == _SHORTEST_SENTENCE and not any(map(_is_stop, words))


def _shape(token: Token) -> str:
    return token.norm or token.form


def _is_ellipsis(token: Token) -> bool:
    return token.form != "." and not token.form.strip(".…")


def _is_stop(token: Token) -> bool:
    return token.form in _FULL_STOPS or token.form[-1] in "?!‼⁇⁈⁉" or _is_ellipsis(token)


def _is_dash(token: Token) -> bool:
    return not token.form.strip(DASHES)


def _is_closer(token: Token) -> bool:
    return _shape(token) in _CLOSERS


def _next_word(tokens: list[Token], places: range, default: int) -> int:
    return next((i for i in places if any(map(str.isalnum, tokens[i].form))), default)


def _after_closers(tokens: list[Token], at: int) -> int:
    """The end of the stops, closing quotes and brackets that begin here."""
    while at < len(tokens):
        token = tokens[at]
        leads_in = _is_ellipsis(token) and tokens[at - 1].space_after and not token.space_after
        if leads_in or not (_is_stop(token) or _is_closer(token)):
            break
        at += 1
    return at


def _aside_end(tokens: list[Token], at: int) -> int:
    """Where brackets or a quoted title inside a sentence close: no stop in them ends it."""
    quoted = _shape(tokens[at]) in OPENING
    if quoted and (tokens[at - 1].form in _PAUSES or _is_dash(tokens[at - 1])):
        return at  # direct speech
    for end in range(at + 1, min(at + _LONGEST_ASIDE, len(tokens))):
        if _is_closer(tokens[end]) and quoted == (_shape(tokens[end]) in CLOSING):
            return end - 1 if tokens[end - 1].form == "." else end
        if quoted and tokens[end - 1].form == ".":
            break
    return at


def _forced_end(tokens: list[Token], start: int) -> int:
    """The best place to cut a sentence that is too long."""
    limit = start + MAX_SENTENCE_TOKENS
    for marks in (";:·", ","):
        for end in range(limit, start + MAX_SENTENCE_TOKENS // 2, -1):
            if tokens[end - 1].form in marks:
                return end
    return limit
