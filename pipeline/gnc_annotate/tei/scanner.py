"""XML text as a stream of items, with every tag just as it is written.

lxml cannot give back a tag's prefixes and quotes, or the DOCTYPE's internal subset, and it holds a
whole text node in memory. Expat's default handler does what is needed, so it does the cutting.
"""

import re
from collections.abc import Callable, Iterator
from html import unescape
from html.entities import html5
from xml.parsers import expat

from gnc_annotate.core.errors import InputError
from gnc_annotate.tei.input_file import Source
from gnc_annotate.tei.xml_items import TEI_NAMESPACE, Element, EndTag, Item, Text, Verbatim

MAX_DEPTH = 250  # with a <w> added, still within what libxml2 reads by default
PREDEFINED_ENTITIES = frozenset(("amp", "lt", "gt", "quot", "apos"))

_XINCLUDE = "http://www.w3.org/2001/XInclude"
_ROOTS_WITHOUT_NAMESPACE = frozenset(
    ("tei", "tei.2", "teicorpus", "teicorpus.2", "text", "group", "body", "div")
)
_TAG_NAME = re.compile(r"<([^ \t\n/>:]+:)?([^ \t\n/>]+)")
_ATTRIBUTE = re.compile(r"""([^ \t\n=]+)[ \t\n]*=[ \t\n]*(?:"([^"]*)"|'([^']*)')""")
_ENTITY = re.compile(r"&([^#;][^;]*);")
_QUOTES = str.maketrans({'"': "&#34;", "'": "&#39;"})

Warn = Callable[[InputError], None]


def scan(source: Source, warn: Warn) -> Iterator[Item]:
    scanner = _Scanner(source, warn)
    for chunk in source.xml():
        yield from scanner.feed(chunk)
    yield from scanner.feed("", last=True)


class _Scanner:
    def __init__(self, source: Source, warn: Warn) -> None:
        self._source = source
        self._warn = warn
        self._warned: set[str] = set()
        self._items: list[Item] = []
        self._open: list[Element] = []
        self._entities: dict[str, str] = {}
        self._prolog: bytearray | None = bytearray()
        self._parser = parser = expat.ParserCreate("UTF-8")
        parser.buffer_text = True
        parser.buffer_size = 1 << 16
        # As if there were a DTD, so that undeclared entities come to us and are not errors.
        parser.UseForeignDTD(True)
        parser.SetParamEntityParsing(expat.XML_PARAM_ENTITY_PARSING_ALWAYS)
        parser.DefaultHandlerExpand = self._markup
        parser.CharacterDataHandler = self._text
        parser.EntityDeclHandler = self._declare_entity
        parser.SkippedEntityHandler = self._undeclared_entity
        parser.ExternalEntityRefHandler = self._external_entity
        parser.Parse(source.preamble.encode(), False)

    def feed(self, chunk: str, last: bool = False) -> list[Item]:
        data = chunk.encode()
        if self._prolog is not None:
            self._prolog += data
        try:
            self._parser.Parse(data, last)
        except expat.ExpatError as error:
            cause = f"ill-formed XML: {expat.ErrorString(error.code)}"
            raise InputError(self._source.path, error.lineno, cause) from None
        items, self._items = self._items, []
        return items

    def _text(self, text: str) -> None:
        # Expat holds text back until something else comes, so it stands at the text's end.
        line = self._parser.CurrentLineNumber - self._source.lines_added
        self._items.append(Text(text, self._open[-1], line))

    def _markup(self, xml: str) -> None:
        second = xml[1:2] if xml[0] == "<" else "!"
        if second == "/":
            self._items.append(EndTag(xml, self._open.pop()))
        elif second not in "!?":
            self._start_tag(xml)
        elif self._prolog is None and xml not in ("<![CDATA[", "]]>"):
            self._items.append(Verbatim(xml))

    def _start_tag(self, xml: str) -> None:
        if "&" in xml:
            xml = _ENTITY.sub(self._expand_in_attribute, xml)
        tag = _TAG_NAME.match(xml)
        assert tag
        prefix, name = tag.groups("")
        parent = self._open[-1] if self._open else None
        namespaces = parent.namespaces if parent else {}
        attributes = {}
        if "=" in xml:
            for key, double, single in _ATTRIBUTE.findall(xml, tag.end()):
                attributes[key] = value = unescape(double or single)
                if key == "xmlns" or key.startswith("xmlns:"):
                    namespaces = {**namespaces, key[6:] and key[6:] + ":": value}
        namespace = namespaces.get(prefix, "")
        if parent is None:
            self._start_root(name, namespace)
        if namespace not in (TEI_NAMESPACE, ""):
            if namespace == _XINCLUDE and name == "include":
                self._warn_once("XInclude is not followed; annotate the included files themselves")
            name = ""
        if len(self._open) >= MAX_DEPTH:
            raise self._fault(f"elements are nested more than {MAX_DEPTH} deep")
        element = Element(xml, name, prefix, attributes, namespaces, parent)
        self._items.append(element)
        if xml[-2] == "/":
            self._items.append(EndTag("", element))
        else:
            self._open.append(element)

    def _start_root(self, name: str, namespace: str) -> None:
        if namespace != TEI_NAMESPACE and (
            namespace or name.lower() not in _ROOTS_WITHOUT_NAMESPACE
        ):
            where = f" in the namespace {namespace}" if namespace else ""
            raise self._fault(f"not a TEI document: its root is <{name}>{where}")
        assert self._prolog is not None
        length = self._parser.CurrentByteIndex - len(self._source.preamble)
        self._items.append(Verbatim(self._source.declaration + self._prolog[:length].decode()))
        self._prolog = None

    def _declare_entity(self, name: str, parameter: int, value: str | None, *_: object) -> None:
        if not parameter and value is not None:
            self._entities[name] = value

    def _expand_in_attribute(self, entity: re.Match[str]) -> str:
        name = entity[1]
        if name in PREDEFINED_ENTITIES:
            return entity[0]
        if name in self._entities:
            return _ENTITY.sub(self._expand_in_attribute, self._entities[name]).translate(_QUOTES)
        return "".join(f"&#{ord(char)};" for char in html5.get(f"{name};", "")) or entity[0]

    def _undeclared_entity(self, name: str, parameter: int) -> None:
        if parameter:
            return
        if text := html5.get(f"{name};"):
            self._text(text)
        else:
            self._keep_entity(name)

    def _external_entity(self, context: str | None, *_: object) -> int:
        if context is None:
            # A DTD, read as empty: unless expat has seen it, it ignores the declarations after it.
            self._parser.ExternalEntityParserCreate(None).Parse(b"", True)
        else:
            # The context lists the entities that are open; the others are internal ones.
            self._keep_entity(next(n for n in context.split("\f") if n not in self._entities))
        return 1

    def _keep_entity(self, name: str) -> None:
        self._items.append(Verbatim(f"&{name};", hides_text=True))
        self._warn_once(f"&{name}; is defined outside the file; it is kept but not read")

    def _warn_once(self, cause: str) -> None:
        if cause not in self._warned:
            self._warned.add(cause)
            self._warn(self._fault(cause))

    def _fault(self, cause: str) -> InputError:
        return InputError(self._source.path, self._parser.CurrentLineNumber, cause)
