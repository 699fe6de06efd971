"""The tags that a grammar can write, and which of a reading's tags each one fits."""

import re
from enum import Enum, auto
from typing import TYPE_CHECKING, NamedTuple

from gnc_annotate.core.cache import memoized

if TYPE_CHECKING:
    import regex

WINDOW_START = ">>>"
WINDOW_END = "<<<"
# Put before the lemma that is made up for a cohort with no reading: it prints, but only ".*"r fits.
MADE_UP = "\0"

_FLAGGED = re.compile(r'(".*"|<.*>|/.*/)([rivl]*)', re.DOTALL)
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_NUMERIC = re.compile(
    r"<([^=<>:!]+)(<=|>=|<>|!=|=<|=>|[=:<>])(MAX|MIN|[-+]?(?:\d+\.?\d*|\.\d+))>",
    re.ASCII,
)
_OPERATORS = {":": "=", "<>": "!=", "=<": "<=", "=>": ">="}
_EXTREME = float(1 << 48)
_PREFIX = re.compile("(META|VAR|SET|VSTR):")
_CHOICE = re.compile(r"(?<![\\?])(?:\((\w+(?:\|\w+)*)\)|\[(\w+)\])(?![?*+{])")
# The three patterns whose match `$$` remembers as text, not as a member of the list.
_WILDCARDS = {'".*"': "lemma", '"<.*>"': "form", "<.*>": "tag"}


class PatternError(ValueError):
    pass


class Kind(Enum):
    PLAIN = auto()
    ANY = auto()  # *
    CASELESS = auto()  # "x"i
    PATTERN = auto()  # "x.*"r
    WILDCARD = auto()  # ".*"r
    LINE = auto()  # /a b/l: a pattern over the whole reading
    NUMERIC = auto()  # <W>5>
    VARSTRING = auto()  # "$1"v
    META = auto()  # META:/x/r: a pattern over the text after the cohort
    VARIABLE = auto()  # VAR:x=y
    SET = auto()  # SET:name
    PLACE = auto()  # _TARGET_, _MARK_, _ATTACHTO_, _SAME_BASIC_


class Numeric(NamedTuple):
    key: str
    operator: str
    value: float
    extreme: str  # MIN, MAX or nothing

    def admits(self, other: "Numeric", value: float) -> bool:
        """Whether some number meets both the other comparison and this one against `value`."""
        mine, theirs = self.operator, other.operator
        if "!=" in (mine, theirs):
            if mine == theirs:
                return value == other.value
            return value != other.value if "=" in (mine, theirs) else True
        if value == other.value and "=" in mine and "=" in theirs:
            return True
        if mine[0] == theirs[0] != "=":
            return True
        if value > other.value:
            return mine[0] == "<" or theirs[0] == ">"
        return value < other.value and (mine[0] == ">" or theirs[0] == "<")


@memoized(1 << 14)
def numeric(text: str) -> Numeric | None:
    found = _NUMERIC.fullmatch(text)
    if not found:
        return None
    key, operator, value = found.groups()
    operator = _OPERATORS.get(operator, operator)
    if value in ("MIN", "MAX"):
        return Numeric(key, operator, _EXTREME if value == "MAX" else -_EXTREME, value)
    return Numeric(key, operator, max(-_EXTREME, min(float(value), _EXTREME)), "")


def is_form(text: str) -> bool:
    return text.startswith('"<') and text.endswith('>"')


def is_lemma(text: str) -> bool:
    return len(text) > 1 and text[0] == text[-1] == '"' and not is_form(text)


def is_textual(text: str) -> bool:
    return text[0] + text[-1] in ('""', "<>")


class Tag:
    """One tag of a grammar. Raises PatternError if its pattern is malformed."""

    def __init__(self, written: str) -> None:
        self.written = written
        self.failfast = written.startswith("^") and len(written) > 1
        self.kind = Kind.PLAIN
        self.flags = ""
        self.pattern: regex.Pattern[str] | None = None
        self.literals = [""]  # whatever the pattern fits contains one of these
        self.number: Numeric | None = None
        self.variable: tuple[Tag, Tag | None] | None = None
        self.text = written.lstrip("^") if self.failfast else written
        if prefix := _PREFIX.match(self.text):
            self._read_prefixed(prefix[1], self.text[prefix.end() :])
        else:
            self._read(self.text)

    def _read_prefixed(self, prefix: str, rest: str) -> None:
        self.text = rest
        if prefix == "VSTR":
            self.kind = Kind.VARSTRING
        elif prefix == "SET":
            self.kind = Kind.SET
        elif prefix == "META":
            self._read(rest)
            self.kind = Kind.META
        else:
            name, _, value = rest.partition("=")
            self.kind = Kind.VARIABLE
            self.variable = (Tag(name), Tag(value) if value else None)

    def _read(self, text: str) -> None:
        flagged = _FLAGGED.fullmatch(text)
        if flagged and len(set(flagged[2])) == len(flagged[2]):
            text, self.flags = flagged.groups()
        self.text = text = _ESCAPE.sub(r"\1", text) if "\\" in text else text
        if "v" in self.flags:
            self.kind = Kind.VARSTRING
        elif self.flags:
            self._read_pattern(text)
        elif text == "*":
            self.kind = Kind.ANY
        elif text in ("_TARGET_", "_MARK_", "_ATTACHTO_", "_SAME_BASIC_"):
            self.kind = Kind.PLACE
        elif text.startswith("<") and (number := numeric(text)):
            self.kind = Kind.NUMERIC
            self.number = number

    def _read_pattern(self, text: str) -> None:
        slashed = text.startswith("/")
        # vislcg3 takes a wildcard with `i` for a literal.
        if self.flags == "i" or ("i" in self.flags and text in _WILDCARDS):
            self.kind = Kind.CASELESS
            self.text = text[1:-1] if slashed else text
            return
        if text in _WILDCARDS:
            self.kind = Kind.WILDCARD
            return
        self.kind = Kind.LINE if "l" in self.flags else Kind.PATTERN
        source = text[1:-1] if slashed else f"^{text}$"
        if self.kind is Kind.LINE:
            source = source.replace("__", "(?:^|$| | .+? )")
        self.pattern = _compile(source, "i" in self.flags)
        self.literals = [""] if "i" in self.flags else required_literals(source)

    @property
    def is_local(self) -> bool:
        """Whether one of a reading's tags, seen alone, settles the match."""
        if self.number:
            return not self.number.extreme
        return self.kind in (Kind.PLAIN, Kind.ANY, Kind.CASELESS, Kind.PATTERN, Kind.WILDCARD)

    def fits(self, text: str) -> bool:
        """Whether this local tag matches that tag of a reading."""
        if not text:
            return False
        if self.pattern:
            visible = text[0] != MADE_UP if self.text[0] == "/" else is_textual(text)
            return visible and self.pattern.search(text) is not None
        if self.kind is Kind.CASELESS:
            return text.casefold() == self.text.casefold()
        if self.kind is Kind.WILDCARD:
            if _WILDCARDS[self.text] == "tag":
                return text[0] + text[-1] == "<>"
            if _WILDCARDS[self.text] == "form":
                return is_form(text) or text == WINDOW_START
            return is_lemma(text) or text == WINDOW_START or text[0] == MADE_UP
        if self.number:
            other = numeric(text) if text[0] == "<" else None
            if other is None or other.key != self.number.key:
                return False
            return self.number.admits(other, self.number.value)
        return self.kind is Kind.ANY or text == self.text


@memoized(1 << 12)
def generated_tag(written: str) -> Tag:
    """The tag that a variable string came to."""
    return Tag(written)


def required_literals(pattern: str) -> list[str]:
    """Plain texts of which every match contains one: `.*(ab|c)d` gives `abd` and `cd`."""
    choices = [[_required_literal(pattern)]]
    for found in _CHOICE.finditer(pattern):
        before, after = pattern[: found.start()], pattern[found.end() :]
        texts = found[1].split("|") if found[1] else found[2]
        choices.append([_required_literal(before + text + after) for text in texts])
    return max(choices, key=lambda literals: min(map(len, literals)))


def _required_literal(pattern: str) -> str:
    """The longest plain text that every match contains, or nothing if that is hard to tell."""
    if re.search(r"\\[0-9A-Za-z]|\(\?[^:!=]|\{", pattern):
        return ""
    rest = re.sub(r"\[\^?[^\[\]^][^\[\]]*\]", ".", re.sub(r"\\.", ".", pattern))
    if "[" in rest or "]" in rest:
        return ""
    groups = 1
    while groups:
        rest, groups = re.subn(r"\([^()]*\)", ".", rest)
    return "" if "|" in rest else max(re.split(r".[?*]+|[.+^$?*]", rest), key=len)


def _compile(source: str, ignore_case: bool) -> "regex.Pattern[str]":
    # Imported here because it is slow to load, and many grammars have no pattern.
    import regex

    source = re.sub(r"\\Q(.*?)(?:\\E|$)", lambda quoted: regex.escape(quoted[1]), source)
    source = re.sub(r"\\x\{([0-9a-fA-F]+)\}", lambda code: f"\\U{code[1]:0>8}", source)
    source = re.sub(r"(?<![\[\\])\[:(\^?\w+):\](?![^\[]*\])", r"[[:\1:]]", source)
    # Version 1 has ICU's nested sets, but also takes `||` and `~~` for operators.
    nested = re.search(r"&&|--|\[[^\]\\]*\[", source)
    version = regex.V1 if nested else regex.V0
    try:
        return regex.compile(
            source, version | regex.FULLCASE | (regex.IGNORECASE if ignore_case else 0)
        )
    except regex.error as error:
        raise PatternError(f"bad regular expression: {error}") from None
