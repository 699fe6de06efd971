"""Gives back to a word the dots, brackets and hyphens that belong to it, and parts 500მგ."""

from collections.abc import Iterable

import regex

from gnc_annotate.core.abbreviations import Abbreviation, Condition
from gnc_annotate.core.model import Kind, Token
from gnc_annotate.text.boundary_cues import Cues
from gnc_annotate.text.quotes import APOSTROPHE, CLOSING
from gnc_annotate.text.token_pattern import DASHES, GEORGIAN, HYPHENS, ROMAN

_NOTHING = Token("", Kind.PUNCTUATION, -1, -1)
_LABEL_LETTERS = "აბგდევზთიკლმნოპჟრსტუფქღყშჩცძწჭხჯჰ"
_FIRST_LABELS = _LABEL_LETTERS[:8]
_LIST_NUMBER = regex.compile(r"\d{1,3}(?:\.\d{1,2})*")
_BEFORE_LABEL = frozenset(["", ".", ":", ";", "!", "?"])
_LONGEST_ENDING = 4  # of the endings that may follow punctuation: „რა ვქნათ?“-ში


class Joiner:
    """Decides, for each mark that touches a word, whether it is a part of that word."""

    def __init__(self, abbreviations: Iterable[Abbreviation], cues: Cues) -> None:
        self.cues = cues
        self.conditions: dict[str, list[frozenset[Condition]]] = {}
        for entry in abbreviations:
            self.conditions.setdefault(entry.form.lower(), []).append(entry.conditions)
        units = (form for form, each in self.conditions.items() if _is_unit(form, each))
        choices = "|".join(regex.escape(form[:-1]) for form in units)
        self._with_unit = regex.compile(rf"(.*\d)((?:{choices})(?:-[ა-ჿ]+)?)")
        self.most_dots = max(form.count(".") for form in self.conditions)

    def join(self, tokens: list[Token], edges: set[int]) -> list[Token]:
        """No token grows across `edges`."""
        number = Kind.NUMBER
        for index in reversed([i for i, token in enumerate(tokens) if token.kind is number]):
            tokens[index : index + 1] = self._without_unit(tokens[index], edges)
        return _Run(self, tokens, edges).joined()

    def _without_unit(self, token: Token, edges: set[int]) -> list[Token]:
        """500მგ is two tokens, unless the markup gives it as one."""
        parts = self._with_unit.fullmatch(token.form)
        if parts is None or {token.start, token.end} <= edges:
            return [token]
        cut = token.start + len(parts[1])
        return [
            Token(parts[1], Kind.NUMBER, token.start, cut, None, False),
            Token(parts[2], Kind.WORD, cut, token.end, None, token.space_after),
        ]


class _Run:
    """One pass over a passage's tokens. `done[-1]` is the token before the mark at `at`."""

    def __init__(self, joiner: Joiner, tokens: list[Token], edges: set[int]) -> None:
        self.joiner, self.cues = joiner, joiner.cues
        self.tokens, self.edges = tokens, edges
        self.done = [_NOTHING, _NOTHING]
        self.at = 0
        self.open_brackets = 0
        self.last_label = ""

    def joined(self) -> list[Token]:
        tokens, done, punctuation = self.tokens, self.done, Kind.PUNCTUATION
        taken = 0
        for index in [i for i, t in enumerate(tokens) if t.kind is punctuation and t.form != ","]:
            if index >= taken:
                done += tokens[taken:index]
                self.at = index
                self._consider(tokens[index])
                taken = self.at
        return done[2:] + tokens[taken:]

    def _consider(self, mark: Token) -> None:
        word, form = self.done[-1], mark.form
        touches = word.kind is not Kind.PUNCTUATION and self._touches(word, mark)
        if form == "(":
            self.open_brackets += 1
        elif form == ")" and self.open_brackets:
            self.open_brackets -= 1
        elif touches and form == ")" and _is_label(word.form):
            self._take(1, Kind.BULLET)
        elif touches and form == ".":
            self._dot(word)
        elif touches and (mark.norm or form) == APOSTROPHE:
            self._take(1, word.kind)
        elif form in HYPHENS:
            self._hyphen(word, mark, touches)
        if self._ahead(0) is mark:
            self.done.append(mark)
            self.at += 1

    def _ahead(self, distance: int) -> Token:
        index = self.at + distance
        return self.tokens[index] if index < len(self.tokens) else _NOTHING

    def _touches(self, left: Token, right: Token) -> bool:
        return left.end == right.start and right.start not in self.edges

    def _take(self, count: int, kind: Kind) -> None:
        """Adds the next tokens to the last one."""
        word, parts = self.done[-1], self.tokens[self.at : self.at + count]
        word.form += "".join(part.form for part in parts)
        word.end, word.space_after, word.kind = parts[-1].end, parts[-1].space_after, kind
        self.at += count

    def _dot(self, word: Token) -> None:
        if word.kind is Kind.NUMBER:
            if self._is_list_number(word):
                self._take(1, Kind.BULLET)
            elif self._is_ordinal(word):
                self._take(1, Kind.NUMBER)
        elif word.kind in (Kind.WORD, Kind.FOREIGN):
            kind = Kind.ABBREVIATION if word.kind is Kind.WORD else Kind.FOREIGN
            count = self._listed_length(word)
            if count <= 1 and self._is_list_letter(word.form):
                self.last_label = word.form
                self._take(1, Kind.BULLET)
            elif count or self._is_initial(word):
                self._take(count or 1, kind)

    def _listed_length(self, word: Token) -> int:
        """How many more tokens make the longest listed abbreviation that begins with this word."""
        form, last, best = word.form, word, 0
        for count in range(1, 2 * self.joiner.most_dots):
            part = self._ahead(count - 1)
            if not self._touches(last, part) or (part.form == ".") != (count % 2 == 1):
                break
            form, last = form + part.form, part
            # The last dot of ა.შ. is often left out.
            listed = form.lower() if count % 2 else form.lower() + "."
            if any(self._holds(each, count) for each in self.joiner.conditions.get(listed, ())):
                best = count
        return best

    def _holds(self, conditions: frozenset[Condition], length: int) -> bool:
        before = self.done[-2]
        if Condition.AFTER_NUMBER in conditions and not (
            before.kind is Kind.NUMBER or before.form in self.cues.number
        ):
            return False
        if Condition.BEFORE_COLON in conditions:
            return self._ahead(length).form == ":"
        if Condition.BEFORE_NUMBER in conditions:
            # A year is likelier to begin the next sentence than to be a reference.
            after = self._ahead(length)
            return after.kind is Kind.NUMBER and not regex.match(r"\d{4}|\d+-\p{L}|მე", after.form)
        return True

    def _is_initial(self, word: Token) -> bool:
        if len(word.form) > 1:
            return False
        if word.kind is Kind.WORD:
            return True
        after = self._ahead(1)
        return word.form.isupper() and (after.kind is Kind.FOREIGN or after.form in (",", ")"))

    def _at_label_place(self) -> bool:
        before = self.done[-2]
        return before.form in _BEFORE_LABEL and before.end != self.done[-1].start

    def _is_list_letter(self, letter: str) -> bool:
        if len(letter) > 1 or not self._at_label_place():
            return False
        after = self._ahead(1)
        if after.form in self.cues.surname or len(after.form) == 1:
            return False
        if self.last_label and self.last_label + letter in _LABEL_LETTERS:
            return True
        before = self.done[-2].form
        return (not before and letter in _FIRST_LABELS) or (before == ":" and letter == "ა")

    def _is_list_number(self, number: Token) -> bool:
        if not (_LIST_NUMBER.fullmatch(number.form) or ROMAN.fullmatch(number.form)):
            return False
        before = self.done[-2].form
        if before == ":":  # ანგარიშია: 5.
            return number.form in ("1", "I") and self._ahead(1) is not _NOTHING
        return self._at_label_place() and (not before or self._ahead(1) is not _NOTHING)

    def _is_ordinal(self, number: Token) -> bool:
        after = self._ahead(1)
        if after.form in (",", ";") or (after.form in HYPHENS and after.start == number.end + 1):
            return True
        prefix, _, figure = number.form.rpartition("-")
        if ROMAN.fullmatch(figure):
            if prefix == "მე":
                return True
        elif not _LIST_NUMBER.fullmatch(figure):
            return False
        if after.form in self.cues.joining:
            return self._ahead(2).kind is Kind.NUMBER and self._ahead(3).form == "."
        if len(self.done) == 4 and self.done[-2].form in self.cues.counted:
            return True  # a heading: თავი VI. დასაწყისი
        # The last of a row of ordinals is one too.
        row = self.done[-2].form == "," and self.done[-3].form.endswith(".")
        return row or after.form in self.cues.counted

    def _hyphen(self, word: Token, hyphen: Token, touches: bool) -> None:
        after = self._ahead(1)
        if self._touches(hyphen, after) and GEORGIAN.match(after.form):
            if touches and word.kind is not Kind.SYMBOL:  # წწ.-ში
                self._take(2, word.kind)
            elif self._is_ending(word, hyphen, after.form):
                self.done.append(hyphen)
                self.at += 1
                self._take(1, Kind.WORD)
        elif touches and hyphen.form != "–" and word.kind is not Kind.SYMBOL:
            # Half a compound: ორ-, სამ- და ოთხსართულიანი.
            in_row = after.form == "," and not hyphen.space_after
            if in_row or after.form in self.cues.joining:
                self._take(1, word.kind)

    def _is_ending(self, before: Token, hyphen: Token, letters: str) -> bool:
        """Whether this is the ending of something that is no word: „ივერია“-ში, მოდი!-მეთქი."""
        if letters in self.cues.leaning:
            return True
        if before.end != hyphen.start or letters in self.cues.reporting:
            return False
        if before.kind is Kind.SYMBOL:
            return True
        if (before.norm or before.form) not in (*CLOSING, ")", "]"):
            return False
        inner = self.done[-2]
        after_punctuation = inner.kind is Kind.PUNCTUATION and inner.form not in DASHES
        return not after_punctuation or len(letters) <= _LONGEST_ENDING


def _is_unit(form: str, conditions: list[frozenset[Condition]]) -> bool:
    """Straight after digits, ს is the dative's ending: 17ს."""
    return form != "ს." and any(Condition.UNIT in each for each in conditions)


def _is_label(form: str) -> bool:
    return len(form) == 1 or bool(_LIST_NUMBER.fullmatch(form) or ROMAN.fullmatch(form))
