"""NAME.ann.xml: sentences, readings, trees and names, pointing into the tokenized document."""

import re
from collections.abc import Iterable, Iterator
from tempfile import SpooledTemporaryFile

from gnc_annotate.core.cache import Memo, memoized
from gnc_annotate.core.model import Name, Reading, RuleHit, Sentence, Token
from gnc_annotate.core.version import __version__
from gnc_annotate.formats.common import (
    CACHED_READINGS,
    TOKENS_SUFFIX,
    Provenance,
    describe_hit,
    traced_readings,
)
from gnc_annotate.formats.tagsets import respell
from gnc_annotate.syntax.relations import load_relations
from gnc_annotate.tei.xml_items import (
    TEI_NAMESPACE,
    escape_attribute,
    escape_text,
    escape_uri_part,
    printable,
)

FORMAT_VERSION = 1

_SPOOL = 1 << 20
_NOT_IN_ID = re.compile(r"[^A-Za-z0-9ა-ჶ_.-]+")
_UNFIT_FOR_RULE_ID = re.compile(r"[\d.-]|s\d+$|ud-syn\.")  # not an XML name, or another's id

_HEAD = """\
<?xml version="1.0" encoding="UTF-8"?>
<TEI xmlns="{namespace}">
  <teiHeader>
    <fileDesc>
      <titleStmt><title>Morphosyntactic annotation of {source}</title></titleStmt>
      <publicationStmt><p>On the terms of the annotated text.</p></publicationStmt>
      <sourceDesc><p>Made automatically from {source}.</p></sourceDesc>
    </fileDesc>
    <encodingDesc>
      <appInfo>
        <application ident="gnc-annotate" version="{version}">
          <label>gnc-annotate</label>
{settings}
        </application>
      </appInfo>
      <editorialDecl>
        <interpretation>
          <p>Each <gi>seg</gi> in a sentence points to one token. Its sibling <gi>w</gi> elements \
are alternatives, not a sequence: the chosen reading comes first, then the others that were kept. \
One of the type <val>discarded</val> was removed by a rule that its <att>ana</att> names. \
One of the type <val>manual</val> was chosen by a person, and its <att>n</att> is its place among \
the automatic readings.</p>
        </interpretation>
      </editorialDecl>
      <listPrefixDef>
        <prefixDef ident="t" matchPattern="(.+)" replacementPattern="{tokens}#$1"/>{relations}
      </listPrefixDef>
    </encodingDesc>
  </teiHeader>
  <standOff type="morph">
"""
_RELATION_PREFIX = """
        <prefixDef ident="ud-syn" matchPattern="(.+)" replacementPattern="#ud-syn.$1"/>"""


def render(sentences: Iterable[Sentence], provenance: Provenance) -> Iterator[str]:
    yield _head(provenance)
    rules = _Rules()
    relations: set[str | None] = set()
    empty = True
    # The names go after the last sentence, and there may be too many to keep in memory.
    with SpooledTemporaryFile(_SPOOL, "w+", encoding="utf-8", newline="") as spans:
        for sentence in respell(sentences, provenance.tagset):
            empty = False
            yield _sentence(sentence, provenance.variety_of(sentence), rules)
            relations.update([token.deprel for token in sentence.tokens])
            for name in sentence.names:
                spans.write(_span(name, sentence))
        if spans.tell():
            spans.seek(0)
            yield '    <spanGrp type="ne">\n'
            yield from spans
            yield "    </spanGrp>\n"
    yield from rules.declarations()
    yield from _declared_relations(sorted(filter(None, relations)))
    if empty:  # a standOff must hold something
        yield "    <note>The document has no text to annotate.</note>\n"
    yield "  </standOff>\n</TEI>\n"


class _Rules:
    """The rules that a trace names, each with an id for @ana to point at."""

    def __init__(self) -> None:
        self._ids: dict[str, str] = {}
        self._hits: dict[str, set[RuleHit]] = {}

    def pointer(self, hit: RuleHit) -> str:
        name = hit.name or f"{hit.operation.lower()}-{hit.line}"
        if name not in self._ids:
            xml_id = _NOT_IN_ID.sub("_", name)
            if _UNFIT_FOR_RULE_ID.match(xml_id):
                xml_id = f"rule-{xml_id}"
            while xml_id in self._hits:
                xml_id += "_"
            self._ids[name], self._hits[xml_id] = xml_id, set()
        self._hits[self._ids[name]].add(hit)
        return "#" + self._ids[name]

    def declarations(self) -> Iterator[str]:
        if self._hits:
            yield '    <interpGrp type="rules">\n'
            for xml_id, hits in self._hits.items():
                text = escape_text(printable(" ".join(sorted(map(describe_hit, hits)))))
                yield f'      <interp xml:id="{xml_id}">{text}</interp>\n'
            yield "    </interpGrp>\n"


def _head(provenance: Provenance) -> str:
    settings = {
        "format": str(FORMAT_VERSION),
        **provenance.settings,
        "id-prefix": provenance.id_prefix,
    }
    return _HEAD.format(
        namespace=TEI_NAMESPACE,
        source=escape_text(printable(provenance.source_name)),
        version=__version__,
        settings="\n".join(
            f'          <ab type="{key}">{escape_text(value)}</ab>'
            for key, value in settings.items()
        ),
        tokens=escape_uri_part(provenance.name.rpartition("/")[2] + TOKENS_SUFFIX),
        relations=_RELATION_PREFIX if "parser" in settings else "",
    )


def _declared_relations(names: list[str]) -> Iterator[str]:
    if names:
        yield '    <interpGrp type="UD-SYN">\n'
        for name in names:
            known = load_relations().get(name)
            text = escape_text(f"{name}: {known.gloss}" if known else name)
            yield f'      <interp xml:id="ud-syn.{_in_id(name)}">{text}</interp>\n'
        yield "    </interpGrp>\n"


def _sentence(sentence: Sentence, variety: str, rules: _Rules) -> str:
    own = f' corresp="{_pointer(sentence.source_id)}"' if sentence.source_id else ""
    subtype = f' subtype="{variety}"' if variety else ""
    lines = [f'    <seg type="s"{subtype} xml:id="{sentence.id}"{own}>']
    pointers = ["t:" + t.id if t.id.isalnum() else _pointer(t.id) for t in sentence.tokens]
    for token, pointer in zip(sentence.tokens, pointers, strict=True):
        if token.trace:
            readings = _traced(token, rules)
        elif len(token.readings) == 1:
            readings = _reading(token.readings[0])
        else:
            readings = "".join(map(_reading, token.readings))
        if token.manual:
            rank = f' n="{token.manual.rank}"' if token.manual.rank else ""
            readings = readings.replace("/>", f' type="manual"{rank}/>', 1)
        lines.append(f'      <seg corresp="{pointer}">{readings}</seg>')
    if sentence.is_parsed:
        lines += _links(sentence, pointers)
    lines.append("    </seg>\n")
    return "\n".join(lines)


def _links(sentence: Sentence, pointers: list[str]) -> list[str]:
    heads = [f"#{sentence.id}", *pointers]
    links = [
        f'        <link ana="ud-syn:{_in_id(t.deprel)}" target="{heads[t.head or 0]} {own}"/>'
        for t, own in zip(sentence.tokens, pointers, strict=True)
    ]
    return ['      <linkGrp type="UD-SYN" targFunc="head argument">', *links, "      </linkGrp>"]


@memoized(256)
def _in_id(relation: str | None) -> str:
    return (relation or "").replace(":", "_")


def _pointer(xml_id: str) -> str:
    return "t:" + (xml_id if xml_id.isalnum() else escape_uri_part(xml_id))


def _traced(token: Token, rules: _Rules) -> str:
    readings = []
    for reading, hits, discarded in traced_readings(token):
        more = ' type="discarded"' if discarded else ""
        if hits:
            more += f' ana="{" ".join(dict.fromkeys(map(rules.pointer, hits)))}"'
        readings.append(_reading(reading, more))
    return "".join(readings)


def _reading(reading: Reading, more: str = "") -> str:
    return f'<w lemma="{_lemmas[reading.lemma]}" msd="{_descriptions[reading.tags]}"{more}/>'


def _span(name: Name, sentence: Sentence) -> str:
    first, last = sentence.tokens[name.start], sentence.tokens[name.end - 1]
    # A span has no @ref, so the base form is a name inside it.
    ref = f' ref="{_value(name.ref.replace(" ", "%20"))}"' if name.ref else ""
    return (
        f'      <span from="{_pointer(first.id)}" to="{_pointer(last.id)}"'
        f' type="{_value(name.type)}" subtype="{_value(name.source)}">'
        f"<name{ref}>{escape_text(printable(name.base_form))}</name></span>\n"
    )


def _value(text: str) -> str:
    """Lemmas and tags come from a user's files too, which may hold anything."""
    return escape_attribute(printable(text))


_lemmas = Memo(_value, CACHED_READINGS)
_descriptions = Memo[tuple[str, ...], str](lambda tags: _value(" ".join(tags)), CACHED_READINGS)
