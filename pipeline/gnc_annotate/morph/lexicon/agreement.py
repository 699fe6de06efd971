"""Agreement, the last level of the verb model: a prefix and an ending together give the tags.

The transducer only notes each part as a flag, as finite-state tools do with flag diacritics. To
pair the parts inside it would take a copy of every verb stem for every prefix.
"""

from collections import defaultdict
from collections.abc import Iterator

from gnc_annotate.morph.lexicon.varieties import Variety, columns

PERSONS = ("1", "2", "3sg", "3pl")
PLURAL = "T"  # the suffix -თ
PLURAL_OBJECT = "N"  # Old Georgian -ნ-, -ენ-
_NUMBERS = ("0", PLURAL, PLURAL_OBJECT, PLURAL_OBJECT + PLURAL)


def flag(name: str, value: str) -> str:
    return f"@{name}={value}"


class Agreement:
    def __init__(self, variety: Variety) -> None:
        patterns = variety.sections("agreement.txt", "old/agreement.txt")
        variants = [
            columns(line, "a prefix", "the prefix that it stands for")
            for line in patterns.pop("variants").lines
        ]
        self.patterns = frozenset(patterns)
        self._cells: dict[tuple[str, str, str, str], list[list[str]]] = defaultdict(list)
        for pattern, section in patterns.items():
            for line in section.lines:
                prefix, person, plural, *tags = columns(line, "a prefix", "a person", "a number")
                if person not in PERSONS or plural not in _NUMBERS:
                    raise line.error(f"expected one of {', '.join(PERSONS)}, then of {_NUMBERS}")
                self._cells[pattern, prefix, person, plural].append(tags)
                for written, standard, *marks in variants:
                    if standard == prefix:
                        self._cells[pattern, written, person, plural].append(tags + marks)
        self.prefixes = sorted({prefix for _, prefix, _, _ in self._cells})
        self.standard_prefixes = sorted(
            {line.text.split()[0] for section in patterns.values() for line in section.lines}
        )

        # For each kind of stem, the screeve that each row of endings makes with it.
        self._screeves: dict[tuple[str, str], list[str]] = defaultdict(list)
        for line in variety.sections("series.txt")["finite"].lines:
            stem, _, *screeves = columns(line, "a name", "a series", "screeves")
            for text in screeves:
                self._screeves[stem, text.partition(":")[0]].append(text.rpartition(":")[2])

    def resolve(self, gloss: list[str]) -> Iterator[list[str]]:
        """The tags for each way that a finite form's flags fit together; others pass unchanged."""
        flags = dict([item[1:].split("=") for item in gloss if "=" in item])
        if not flags:
            yield gloss
            return
        screeves = self._screeves.get((flags["stem"], flags["row"]))
        if not screeves:
            return
        tags = ["|".join(screeves), *[item for item in gloss if "=" not in item]]
        for person in flags["person"].split(","):
            cell = flags["pattern"], flags["prefix"], person, flags["plural"]
            for agreement in self._cells.get(cell, ()):
                yield [*tags, *agreement]
