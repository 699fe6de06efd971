"""Gives each element its role, and picks the child of a choice that the running text takes."""

from collections.abc import Iterable, Iterator

from gnc_annotate.tei import schema
from gnc_annotate.tei.element_table import ElementTable, Role
from gnc_annotate.tei.xml_items import Element, EndTag, Item

MAX_LOOKAHEAD = 20_000  # items; a longer choice is settled on the children seen so far

_ALTERNATIVES = frozenset((Role.PREFERRED, Role.VARIANT, Role.CHOICE, Role.INLINE, Role.PHRASE))
_BY_BREAK_ATTRIBUTE = {"no": Role.JOIN, "yes": Role.BREAK}
_INSIDE_A_WORD = ("inWord", "worddiv")  # @type, before TEI had @break


def assign_roles(items: Iterable[Item], elements: ElementTable) -> Iterator[Item]:
    choice: Element | None = None
    held: list[Item] = []
    for item in items:
        if type(item) is Element:
            item.role = _role(item, elements)
            if choice is None and item.role is Role.CHOICE:
                choice = item
        if choice is None:
            yield item
            continue
        held.append(item)
        if (type(item) is EndTag and item.element is choice) or len(held) > MAX_LOOKAHEAD:
            _choose(held)
            yield from held
            choice, held = None, []


def is_variant(element: Element) -> bool:
    parent = element.parent
    if parent and parent.role is Role.CHOICE and element.role in _ALTERNATIVES:
        return not element.is_chosen
    return element.role is Role.VARIANT


def _role(element: Element, elements: ElementTable) -> Role:
    if not element.name:
        return Role.SKIP
    role = Role.PHRASE
    for ancestors, listed in elements.entries.get(element.name, ()):
        if not ancestors or _is_under(element, ancestors):
            role = listed
            break
    if element.name in schema.CLOSED and role not in (Role.OMIT, Role.GAP):
        return Role.SKIP
    if attributes := element.attributes:
        if role is Role.INLINE or role is Role.BREAK:
            if attributes.get("type") in _INSIDE_A_WORD:
                return Role.JOIN
            return _BY_BREAK_ATTRIBUTE.get(attributes.get("break", "").strip(), role)
        if role is Role.PUNCTUATION and attributes.get("force") == "weak":
            # TEI's way to say that the mark does not divide the word, if it can be in one.
            parent = element.parent
            return role if parent and parent.name in schema.WITHOUT_TEXT else Role.INLINE
    return role


def _is_under(element: Element, ancestors: list[str]) -> bool:
    parent = element.parent
    for name in ancestors:
        # Tokens do not count, so that a tokenized document reads as it did before.
        while parent and parent.name != name and parent.name in ("w", "pc"):
            parent = parent.parent
        if parent is None or parent.name != name:
            return False
        parent = parent.parent
    return True


def _choose(items: list[Item]) -> None:
    children: dict[Element, list[Element]] = {}
    for item in items:
        if type(item) is Element and item.role in _ALTERNATIVES:
            parent = item.parent
            if parent and parent.role is Role.CHOICE:
                children.setdefault(parent, []).append(item)
    preferring: set[Element] = set()
    # Inner choices first: a rdgGrp is preferred when it holds the lem.
    for choice, options in reversed(children.items()):
        preferred = [o for o in options if o.role is Role.PREFERRED or o in preferring]
        if preferred:
            preferring.add(choice)
        # An apparatus entry that points at its place, or has one reading, stands beside the text.
        beside = "from" in choice.attributes or "loc" in choice.attributes
        alone = len(options) == 1 and options[0].role is Role.VARIANT
        if preferred and "from" not in choice.attributes:
            _take(choice, preferred[0])
        elif not beside and not alone:
            _take(choice, options[0])


def _take(choice: Element, child: Element) -> None:
    child.is_chosen = True
    is_atom = child.name in schema.ATOMS or child.chooses_atom
    choice.chooses_atom = choice.name == "choice" and is_atom
