"""Variables with defaults that can be overridden, as conjugations.txt and voices.txt write them."""

import re
from collections.abc import Mapping
from itertools import product

from gnc_annotate.core.datafiles import Line
from gnc_annotate.core.tagset import unknown
from gnc_annotate.morph.lexicon.varieties import Section

LACKING = "-"
_VARIABLE = re.compile(r"\$([a-z_]+)")


def read_classes(sections: Mapping[str, Section]) -> dict[str, dict[str, str]]:
    """Each section's variables, with those that it inherits. One set twice has both values."""
    classes: dict[str, dict[str, str]] = {}
    for name, section in sections.items():
        if section.parent and section.parent not in classes:
            raise section.header.error(f"[{section.parent}] must be defined before [{name}]")
        own: dict[str, list[str]] = {}
        for line in section.lines:
            variable, equals, value = line.text.partition("=")
            if not equals:
                raise line.error("expected NAME = VALUE")
            own.setdefault(variable.strip(), []).append(value.strip())
        inherited = classes.get(section.parent or "", {})
        classes[name] = inherited | {variable: "|".join(both) for variable, both in own.items()}
    return classes


class Variables:
    """The variables of one entry in one voice. Errors name the entry's line."""

    def __init__(self, definitions: Mapping[str, str], line: Line) -> None:
        self._definitions = definitions
        self._line = line
        self._values: dict[str, list[str] | None] = {}

    def __getitem__(self, name: str) -> list[str]:
        """The variable's values: none where the verb lacks it, several where it has variants."""
        if name in self._values:
            if (values := self._values[name]) is None:
                raise self._line.error(f"${name} is defined by itself")
            return values
        if name not in self._definitions:
            raise self._line.error(unknown("variable", name, self._definitions))
        self._values[name] = None
        values = self._values[name] = [
            value
            for template in self._definitions[name].split("|")
            if template != LACKING
            for value in self._expand(template)
        ]
        return values

    def one(self, name: str) -> str:
        return next(iter(self[name]), "")

    def _expand(self, template: str) -> list[str]:
        if "$" not in template:
            return [template]
        parts = _VARIABLE.split(template)  # text and names by turns
        choices = [self[part] if index % 2 else [part] for index, part in enumerate(parts)]
        return ["".join(pieces) for pieces in product(*choices)]
