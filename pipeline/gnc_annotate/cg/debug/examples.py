"""Runs the example sentences that stand in comments above a grammar's rules."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from gnc_annotate.cg.language.grammar import Grammar, Rule
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Reading, Sentence, Token

_EXAMPLE = re.compile(r"#\s*example\s*:(.*)", re.IGNORECASE)
_ARROW = "=>"

Annotate = Callable[[str], Sequence[Sentence]]


@dataclass(frozen=True, slots=True)
class Example:
    """`# example: TEXT`, or `# example: TEXT => WORD TAG...` to say what the rule must leave."""

    line: int
    text: str
    word: str = ""
    wanted: tuple[str, ...] = ()  # tags, and perhaps the lemma, of a reading that survives


def examples_of(rule: Rule) -> list[Example]:
    """The examples in the comment lines directly above the rule."""
    source = rule.place.source
    found: list[Example] = []
    for number in range(rule.line - 1, 0, -1):
        line = source.text[source.line_starts[number - 1] : source.line_starts[number]].strip()
        if not line.startswith("#"):
            break
        if match := _EXAMPLE.fullmatch(unicodedata.normalize("NFC", line)):
            text, arrow, expectation = match[1].partition(_ARROW)
            words = expectation.split()
            if not text.strip() or (arrow and len(words) < 2):
                cause = (
                    "an example is `# example: SENTENCE` or `# example: SENTENCE => WORD TAG...`"
                )
                raise InputError(source.path, number, cause)
            word, *wanted = words or [""]
            found.append(Example(number, text.strip(), word, tuple(wanted)))
    return found[::-1]


def faults_of(rule: Rule, grammar: Grammar, annotate: Annotate) -> Iterator[InputError]:
    """What is wrong with one rule's name and examples. `annotate` runs the grammar with a trace."""
    path = rule.place.path
    if not rule.name:
        yield InputError(path, rule.line, f"this rule has no name; write {rule.operation}:NAME")
        return
    first = next(other for other in grammar.rules if other.name == rule.name)
    if first is not rule:
        yield InputError(path, rule.line, f"{rule.name} is also the name of {first.place}")
    try:
        examples = examples_of(rule)
    except InputError as error:
        yield error
        return
    if not examples:
        yield InputError(path, rule.line, f"{rule.name} has no `# example:` line above it")
    for example in examples:
        tokens = [token for sentence in annotate(example.text) for token in sentence.tokens]
        if cause := _failure(rule.name, example, tokens):
            yield InputError(path, example.line, cause)


def _failure(name: str, example: Example, tokens: list[Token]) -> str | None:
    if not example.word:
        if any(name in _rules_on(token) for token in tokens):
            return None
        return f"{name} does not act on its example: {example.text}"
    named = [token for token in tokens if token.form == example.word]
    if not named:
        return f"{name}: the example has no word {example.word}"
    acted = [token for token in named if name in _rules_on(token)]
    if not acted:
        return f"{name} does not act on {example.word}{_state(named[0])}"
    if any(_fits(reading, example.wanted) for token in acted for reading in token.readings):
        return None
    return f"{name}: no reading of {example.word} has {' '.join(example.wanted)}{_state(acted[0])}"


def _rules_on(token: Token) -> list[str]:
    names = (hit.name for traced in token.trace for hit in traced.rules if hit.name)
    return list(dict.fromkeys(names))


def _fits(reading: Reading, wanted: tuple[str, ...]) -> bool:
    return set(wanted) <= {reading.lemma, *reading.tags}


def _state(token: Token) -> str:
    left = " | ".join(map(str, token.readings))
    return f"\n    left: {left}\n    rules: {', '.join(_rules_on(token)) or 'none'}"
