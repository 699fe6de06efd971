"""Names that end in a head word: ატენის ხეობა, საქართველოს გარემოს დაცვის სამინისტრო.

From the head, the search goes left over its attributes to the name that they begin with.
"""

from collections.abc import Iterable

from gnc_annotate.core.model import Kind, Name, Token
from gnc_annotate.ner.cues import HEADS, Cues, Traits
from gnc_annotate.ner.word_tests import UNTYPED, base_form, can_be_genitive, citation, has

_MOST_ATTRIBUTES = 12
_MOST_IN_A_PLACE = 2
# Adjectives that tell a kind, and not a quality: ეროვნული, სამეცნიერო, ბუნებრივი.
_RELATIONAL_ENDS = ("ური", "ული", "რივი", "ითი", "ო")


def with_heads(
    tokens: list[Token], names: list[Name], heads: Iterable[int], first: int, cues: Cues
) -> list[Name]:
    """`names`, with those that are now a part of a longer one replaced by it."""
    for at in heads:
        own = next((name for name in names if name.start <= at < name.end), None)
        if has(tokens[at], "Prop") or not has(tokens[at], "N") or (own and own.end > at + 1):
            continue
        if tokens[at].kind is Kind.ABBREVIATION and any(
            has(t, "Prop") for t in tokens[at + 1 :][:1]
        ):
            continue  # ქ. before a name is a town, and not a street
        classes = cues.classes(citation(tokens[at]))  # in the plural, few nouns are heads
        phrase = _Phrase(tokens, {name.end: name for name in names}, first, cues)
        is_place = "place-head" in classes and not (own and own.type == "org")
        if is_place and at > first and "denomination" in _classes(tokens[at - 1], cues):
            is_place, classes = False, frozenset({"org-head"})
        found = phrase.place(at, classes) if is_place else None
        if not found and not classes.isdisjoint(HEADS - {"place-head"}):
            found = phrase.institution(at, classes, own.start if own else at)
        if found and (not own or found[0] < own.start):
            start, span_type = found
            name = Name(start, at + 1, span_type, base_form(tokens[start : at + 1]), "rule")
            names = sorted([name, *(n for n in names if n.end <= start or n.start > at)])
    return names


def _classes(attribute: Token, cues: Cues) -> Traits:
    """By its form, since an adjective's lemma may be another word: უმაღლესი is of მაღალი."""
    form = attribute.form.rpartition("-")[2]
    return cues.classes(form) | cues.classes(form.removesuffix("მა") + "ი")


class _Phrase:
    def __init__(self, tokens: list[Token], ends: dict[int, Name], first: int, cues: Cues) -> None:
        self._tokens, self._ends, self._first, self._cues = tokens, ends, first, cues

    def place(self, head: int, classes: Traits) -> tuple[int, str] | None:
        tokens, at = self._tokens, head
        most = 0 if "weak-org-head" in classes else _MOST_IN_A_PLACE  # დეპარტამენტი is both
        while at > self._first and at not in self._ends and head - at < most:
            if not self._is_relational(tokens[at - 1]):
                break
            at -= 1
        if at > self._first and self._is_named_after(tokens[at - 1]):
            at -= 1
        if name := self._owner(at):
            is_eponym = "division" in classes or (
                "eponym-head" in classes and not self._is_familiar(name)
            )
            is_guess = name.end - name.start == 1 and has(tokens[name.start], "Guess")
            if name.type in ("place", UNTYPED) or (
                name.type == "person" and (is_eponym or is_guess)
            ):
                return name.start, "place"
        elif "division" in classes and head > self._first and self._is_side(tokens[head - 1]):
            return head - 1, "place"
        return None

    def institution(self, head: int, classes: Traits, at: int) -> tuple[int, str] | None:
        """It goes on from `at`. With no proper name in it, it must be official in its wording."""
        tokens, is_listed = self._tokens, at < head
        span_type = "event" if "event-head" in classes else "org"
        words: list[int] = []
        is_whole = is_listed and has(tokens[at], "Prop")
        while (
            not is_whole and max(self._first, head - _MOST_ATTRIBUTES) < at and not self._owner(at)
        ):
            if not (self._is_attribute(tokens[at - 1]) or self._is_link(at - 1)):
                break
            at -= 1
            words += [at] * self._is_attribute(tokens[at])
        is_official = any(self._is_official(tokens[word]) for word in words)
        is_definite = is_listed or is_official or any(has(tokens[word], "N") for word in words)
        if "weak-org-head" in classes and not is_definite and not self._has_eponym(at):
            return None
        if (start := self._owners_start(at, head, is_listed or bool(words))) is not None:
            return start, span_type
        is_sure = "sure-org-head" in classes and not any(
            self._cues.is_a(citation(tokens[word]), "not-of-a-party") for word in words
        )
        if is_listed:
            return (words[-1], span_type) if words and has(tokens[words[-1]], "N") else None
        if words and (is_sure or (is_official and (len(words) > 1 or "-" in tokens[at].form))):
            return words[-1], span_type
        return None

    def _owners_start(self, at: int, head: int, has_attributes: bool) -> int | None:
        """The names before the attributes: ილია ჭავჭავაძის სახელობის ბათუმის თეატრი."""
        start = None
        while True:
            is_after = at > self._first and self._is_named_after(self._tokens[at - 1])
            name = self._owner(at - is_after)
            if name is None or name.type not in ("place", "person", "org", UNTYPED):
                return start
            if name.type == "person" and not is_after:
                # ნინოს სკოლა is where she goes, and ბერიძის პარტია is not called so.
                is_eponym = self._cues.is_a(citation(self._tokens[head]), "eponym-org-head")
                if start is not None or not is_eponym or self._is_familiar(name):
                    return start
            elif name.type == "org" and start is None and not has_attributes:
                is_part = self._cues.is_a(citation(self._tokens[head]), "eponym-org-head")
                return name.start if is_part or name.end - name.start == 1 else None
            start = at = name.start

    def _is_official(self, token: Token) -> bool:
        return "official" in _classes(token, self._cues)

    def _has_eponym(self, at: int) -> bool:
        return at > self._first and self._is_named_after(self._tokens[at - 1])

    def _owner(self, end: int) -> Name | None:
        """The name in the genitive that ends here."""
        name = self._ends.get(end)
        if name is None or name.type == "group":
            return None
        return name if can_be_genitive(self._tokens[end - 1]) else None

    def _is_familiar(self, name: Name) -> bool:
        word = self._tokens[name.start]
        return name.end - name.start == 1 and has(word, "FirstName") and not has(word, "Guess")

    def _is_named_after(self, token: Token) -> bool:
        return self._cues.is_a(token.form, "named-after")

    def _is_side(self, token: Token) -> bool:
        """ჩრდილო-აღმოსავლეთ, სამხრეთის"""
        form = token.form.rpartition("-")[2].removesuffix("ის").removesuffix("ი")
        return self._cues.is_a(form + "ი", "compass")

    def _is_relational(self, token: Token) -> bool:
        word = citation(token) if has(token, "Att") else token.form
        classes = _classes(token, self._cues)
        if "outside-name" in classes or token.kind is not Kind.WORD:
            return False
        if not classes.isdisjoint(("official", "inside-name")):
            return True
        if has(token, "Part"):
            return word.startswith("სა") and word.endswith("ო")
        is_adjective = any(tags[0] == "A" and "Att" in tags for _, tags in token.readings)
        is_purposive = word.startswith("სა") and word.endswith("ო") and not has(token, "Prop")
        return is_purposive or (is_adjective and word.endswith(_RELATIONAL_ENDS))

    def _is_attribute(self, token: Token) -> bool:
        if self._is_relational(token):
            return True
        if self._is_named_after(token) or self._cues.is_a(citation(token), "outside-name"):
            return False
        if has(token, "Guess") and not token.form.endswith(("ის", "ისა", "თა")):
            return False
        return has(token, "N") and not has(token, "Prop") and can_be_genitive(token)

    def _is_link(self, at: int) -> bool:
        """A number, or what joins two genitives: კულტურის, სპორტისა და ახალგაზრდობის."""
        tokens = self._tokens
        if tokens[at].kind is Kind.NUMBER or has(tokens[at], "Ord") or tokens[at].form == "№":
            return True
        if tokens[at].form not in ("და", ",") or at == self._first or at in self._ends:
            return False
        before = tokens[at - 1]
        is_head = not self._cues.classes(citation(before)).isdisjoint(HEADS - {"weak-org-head"})
        if tokens[at].form == "," and "და" not in (token.form for token in tokens[at : at + 5]):
            return False
        return self._is_attribute(before) and self._is_attribute(tokens[at + 1]) and not is_head
