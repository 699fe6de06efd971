"""Agreement, the last level of the verb model: a prefix and an ending together give the tags.

The transducer only notes each part as a flag, as finite-state tools do with flag diacritics. To
pair the parts inside it would take a copy of every verb stem for every prefix.
"""

from collections import defaultdict
from collections.abc import Iterator

from gnc_annotate.morph.tables import MORPHOLOGY_DIR, columns, read_sections

PERSONS = ("1", "2", "3sg", "3pl")
PLURAL = "T"


def flag(name: str, value: str) -> str:
    return f"@{name}={value}"


class Agreement:
    def __init__(self) -> None:
        patterns = read_sections(MORPHOLOGY_DIR / "agreement.txt")
        variants = [
            columns(line, "a prefix", "the prefix that it stands for")
            for line in patterns.pop("variants").lines
        ]
        self.patterns = frozenset(patterns)
        self._cells: dict[tuple[str, str, str, str], list[list[str]]] = defaultdict(list)
        for pattern, section in patterns.items():
            for line in section.lines:
                prefix, person, plural, *tags = columns(line, "a prefix", "a person", "0 or T")
                if person not in PERSONS or plural not in ("0", PLURAL):
                    raise line.error(f"expected one of {', '.join(PERSONS)}, then 0 or {PLURAL}")
                self._cells[pattern, prefix, person, plural].append(tags)
                for written, standard, *marks in variants:
                    if standard == prefix:
                        self._cells[pattern, written, person, plural].append(tags + marks)
        self.prefixes = sorted({prefix for _, prefix, _, _ in self._cells})
        self.standard_prefixes = sorted(
            {line.text.split()[0] for section in patterns.values() for line in section.lines}
        )

        # For each kind of stem, the screeve that each row of endings makes with it.
        self._screeves = {
            fields[0]: {text.partition(":")[0]: text.rpartition(":")[2] for text in fields[2:]}
            for line in read_sections(MORPHOLOGY_DIR / "series.txt")["finite"].lines
            if (fields := columns(line, "a name", "a series", "screeves"))
        }

    def resolve(self, gloss: list[str]) -> Iterator[list[str]]:
        """The tags for each way that a finite form's flags fit together; others pass unchanged."""
        flags = dict(item[1:].split("=") for item in gloss if "=" in item)
        if not flags:
            yield gloss
            return
        screeve = self._screeves[flags["stem"]].get(flags["row"])
        if screeve is None:
            return
        tags = [item for item in gloss if "=" not in item]
        for person in flags["person"].split(","):
            cell = flags["pattern"], flags["prefix"], person, flags.get("plural", "0")
            for agreement in self._cells.get(cell, ()):
                yield [*tags, screeve, *agreement]
