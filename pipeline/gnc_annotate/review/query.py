"""The query language: plain words and tags, or a subset of CQL."""

import re
import unicodedata
from typing import NamedTuple

from gnc_annotate.core.errors import GncError
from gnc_annotate.core.tagset import load_inventory, unknown

ATTRIBUTES = ("word", "lemma", "msd", "pos", "name", "rule", "doc", "variety")
STATES = ("ambiguous", "guessed", "corrected", "checked")
LONGEST = 20  # tokens in a match

_OTHER_NAMES = {"form": "word", "tag": "msd", "tags": "msd"}
_PIECE = re.compile(r'\s*("(?:[^"\\]|\\.)*"|!=|\w+|\S)', re.DOTALL)
_TYPOGRAPHIC_QUOTES = str.maketrans("„“”", '"""')
_DEEPEST = 50


class Test(NamedTuple):
    """`attribute` is also a state, or `text`, which is a form or a lemma exactly as typed."""

    attribute: str
    value: str = ""


class Operation(NamedTuple):
    operator: str  # & | !
    operands: tuple["Condition", ...]


Condition = Test | Operation
ANYTHING = Operation("&", ())


class Slot(NamedTuple):
    condition: Condition
    least: int = 1
    most: int = 1


class Query(NamedTuple):
    slots: list[Slot]
    target: int = 0  # the slot whose token is counted and corrected

    def narrowed(self, tests: list[Test]) -> "Query":
        slots = list(self.slots)
        slots[self.target] = Slot(Operation("&", (slots[self.target].condition, *tests)))
        return Query(slots, self.target)


def parse(text: str) -> Query:
    text = unicodedata.normalize("NFC", text).strip()
    if len(text) > 1 and text.startswith(("[", '"', "@[", '@"')):
        return _Parser(text if '"' in text else text.translate(_TYPOGRAPHIC_QUOTES)).query()
    return _plain(text.split())


def _plain(words: list[str]) -> Query:
    """Words in a row. Tags and states describe the word before them, or any word."""
    groups: list[list[Test]] = []
    for word in words:
        if word in STATES or (word in load_inventory() and not word.isdecimal()):
            groups = groups or [[]]
            groups[-1].append(Test(word) if word in STATES else Test("msd", word))
        else:
            groups.append([Test("text", word)])
    return Query([Slot(Operation("&", tuple(group))) for group in groups or [[]]])


class _Parser:
    def __init__(self, text: str) -> None:
        self._pieces = [found[1] for found in _PIECE.finditer(text)][::-1]
        self._depth = 0

    def query(self) -> Query:
        slots: list[Slot] = []
        targets = []
        while self._pieces and self._pieces != [";"]:
            if self._take("@"):
                targets.append(len(slots))
            slots.append(Slot(self._token(), *self._repetition()))
        single = [n for n, slot in enumerate(slots) if slot.least == slot.most == 1]
        if len(targets) > 1 or not single or (targets and targets[0] not in single):
            raise GncError("a query needs one word to show, which is not repeated; mark it with @")
        if sum(slot.most for slot in slots) > LONGEST:
            raise GncError(f"a match may be {LONGEST} tokens long at most")
        return Query(slots, (targets or single)[0])

    def _token(self) -> Condition:
        if self._next().startswith('"'):
            return Test("word", self._string())
        self._expect("[")
        condition = ANYTHING if self._next() == "]" else self._joined("|")
        self._expect("]")
        return condition

    def _repetition(self) -> tuple[int, int]:
        if self._take("?"):
            return 0, 1
        if self._next() in ("*", "+"):
            raise GncError(f"{self._next()} has no limit; give one, as in []{{0,5}}")
        if not self._take("{"):
            return 1, 1
        least = self._number()
        most = self._number() if self._take(",") else least
        self._expect("}")
        if least > most:
            raise GncError(f"in {{{least},{most}}} the smaller number goes first")
        return least, most

    def _joined(self, operator: str) -> Condition:
        operands: list[Condition] = []
        while not operands or self._take(operator):
            operands.append(self._joined("&") if operator == "|" else self._simple())
        return Operation(operator, tuple(operands))

    def _simple(self) -> Condition:
        if self._next() in ("!", "("):
            return self._nested()
        if not self._next().isalnum():
            raise self._error("an attribute, such as lemma")
        name = self._pieces.pop()
        name = _OTHER_NAMES.get(name, name)
        if name in STATES:
            return Test(name)
        if name not in ATTRIBUTES:
            raise GncError(unknown("attribute", name, (*ATTRIBUTES, *STATES)))
        if self._take("!="):
            return Operation("!", (Test(name, self._string()),))
        self._expect("=")
        return Test(name, self._string())

    def _nested(self) -> Condition:
        self._depth += 1
        if self._depth > _DEEPEST:
            raise GncError("the query is nested too deeply")
        if self._pieces.pop() == "!":
            condition: Condition = Operation("!", (self._simple(),))
        else:
            condition = self._joined("|")
            self._expect(")")
        self._depth -= 1
        return condition

    def _string(self) -> str:
        if len(self._next()) < 2 or not self._next().startswith('"'):
            raise self._error('a value between two quotes, as "Gen"')
        return self._pieces.pop()[1:-1].replace('\\"', '"')

    def _number(self) -> int:
        if not self._next().isdecimal() or len(self._next()) > 9:
            raise self._error("a number")
        return int(self._pieces.pop())

    def _next(self) -> str:
        return self._pieces[-1] if self._pieces else ""

    def _take(self, piece: str) -> bool:
        return self._next() == piece and bool(self._pieces.pop())

    def _expect(self, piece: str) -> None:
        if not self._take(piece):
            raise self._error(piece)

    def _error(self, wanted: str) -> GncError:
        found = f"found {self._next()}" if self._pieces else "the query ends"
        return GncError(f"expected {wanted}, but {found}")
