"""One token a line between XML-like structure lines, for CWB and Sketch Engine."""

from collections.abc import Iterable, Iterator, Mapping
from html import escape

from gnc_annotate.core.cache import memoized
from gnc_annotate.core.model import Name, Reading, Sentence, Token, plain_lemma
from gnc_annotate.core.version import __version__
from gnc_annotate.formats.common import (
    CACHED_READINGS,
    Provenance,
    describe_hit,
    one_line,
    outermost_names,
)
from gnc_annotate.formats.tagsets import TAGSETS, Spelling

FORMAT_VERSION = 1


def render(sentences: Iterable[Sentence], provenance: Provenance) -> Iterator[str]:
    about = {"id": provenance.document_id, "file": provenance.source_name}
    about |= {"format": str(FORMAT_VERSION), "version": __version__, **provenance.settings}
    yield _start_tag("text", about) + "\n"
    for sentence in sentences:
        yield "\n".join((*_lines(sentence, provenance), ""))
    yield "</text>\n"


def _lines(sentence: Sentence, provenance: Provenance) -> Iterator[str]:
    spell, variety = TAGSETS[provenance.tagset], provenance.variety_of(sentence)
    names = outermost_names(sentence)
    starts, ends = {name.start: name for name in names}, {name.end for name in names}
    yield _start_tag("s", {"id": sentence.id} | ({"variety": variety} if variety else {}))
    for index, token in enumerate(sentence.tokens):
        if index in starts:
            yield _name_tag(starts[index])
        line = _token(token, spell)
        if provenance.asks_for_trees:
            line += f"\t{index + 1}\t{token.head}\t{token.deprel}"
        yield f"<manual>\n{line}\n</manual>" if token.manual else line
        if index + 1 in ends:
            yield "</name>"
        if not token.space_after:
            yield "<g/>"
    yield "</s>"


def _name_tag(name: Name) -> str:
    about = {"type": name.type, "base": name.base_form, "source": name.source}
    return _start_tag("name", about | {"ref": name.ref or ""})


def _start_tag(element: str, attributes: Mapping[str, str]) -> str:
    pairs = (
        f'{key}="{_text(value).replace(chr(34), "&quot;")}"' for key, value in attributes.items()
    )
    return f"<{element} {' '.join(pairs)}>"


def _token(token: Token, spell: Spelling) -> str:
    line = f"{_text(token.form) or '_'}\t{_readings(token.readings, spell)}"
    if not token.trace:
        return line
    discarded = (
        " ".join((str(spell(reading)), *map(describe_hit, rules)))
        for reading, rules, is_discarded in token.trace
        if is_discarded
    )
    return f"{line}\t{_set(discarded)}"


@memoized(CACHED_READINGS)
def _readings(readings: tuple[Reading, ...], spell: Spelling) -> str:
    if not readings:
        return "_\t_\t_\t_\t|"
    chosen, *others = dict.fromkeys(map(spell, readings))
    word_class = chosen.tags[0] if chosen.tags else ""
    columns = (plain_lemma(readings[0]), word_class, " ".join(chosen.tags), chosen.lemma)
    return "\t".join((*(_text(column) or "_" for column in columns), _set(map(str, others))))


def _set(values: Iterable[str]) -> str:
    """As CWB writes a set of values: |a|b|, or | alone. It has no escape for the bar."""
    return "|" + "".join(_text(value).replace("|", "¦") + "|" for value in values)


def _text(text: str) -> str:
    return escape(one_line(text), quote=False)
