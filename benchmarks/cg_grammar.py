"""Generates a large grammar whose rules resemble those that a linguist would write for a stream.

Each rule is made from one ambiguous word of the stream: its target tells some of that word's
readings from the others, and its contexts describe the words around it. So every rule can fire.
A fifth of the rules scan with a barrier, and a fifth unify with `$$`.

    python benchmarks/cg_grammar.py STREAM > grammar.cg3
"""

import random
import re
import sys
from pathlib import Path

RULES = 1200
SECTIONS = 4
FEATURES = {
    "CASE": "Nom Erg Dat Gen Inst Advb Voc",
    "NUMBER": "Sg Pl",
    "SUBJECT": "S:1Sg S:2Sg S:3Sg S:1Pl S:2Pl S:3Pl",
}
PRELUDE = """\
DELIMITERS = "<.>" "<!>" "<?>" ;
SOFT-DELIMITERS = "<,>" ;
LIST Boundary = Punct Cj Rel ;
LIST Verb = V ;
LIST Nominal = N A Pron Num ;
SET Clause = Boundary OR Verb - (Aux) ;
SET NotNominal = (*) - Nominal - (Adv) ;
"""
BARRIERS = ["BARRIER Boundary", "BARRIER Clause", "BARRIER NotNominal", "CBARRIER Clause"]
_READING = re.compile(r'\t("[^"\\\s]+") (.+)')

Reading = tuple[str, list[str]]
Cohort = list[Reading]


def read_sentences(stream: str) -> list[list[Cohort]]:
    return [
        [
            [(found[1], found[2].split()) for found in _READING.finditer(block)] or [('"-"', ["X"])]
            for block in re.split(r'^"<', sentence, flags=re.MULTILINE)[1:]
        ]
        for sentence in stream.split("\n\n")
    ]


class Generator:
    def __init__(self, stream: str, seed: int) -> None:
        self.random = random.Random(seed)
        sentences = read_sentences(stream)
        self.places = [
            (sentence, at)
            for sentence in sentences
            for at, cohort in enumerate(sentence)
            if len(cohort) > 1 and len(sentence) > 4
        ]
        self.lemmas: dict[str, list[str]] = {}
        for sentence in sentences:
            for lemma, tags in (cohort[0] for cohort in sentence):
                self.lemmas.setdefault(tags[0], []).append(lemma)
        self.lists: list[str] = []

    def describe(self, reading: Reading) -> str:
        """A set that holds this reading: by tags, by lemma, or by a list of like lemmas."""
        lemma, tags = reading
        kind = self.random.random()
        if kind < 0.2:
            return f"({lemma} {tags[0]})"
        if kind < 0.3 and tags[0] in self.lemmas:
            others = self.random.choices(self.lemmas[tags[0]], k=self.random.randint(3, 30))
            name = f"Words{len(self.lists)}"
            self.lists.append(f"LIST {name} = {' '.join(dict.fromkeys([lemma, *others]))} ;")
            return name
        more = self.random.sample(tags[1:], min(len(tags) - 1, self.random.randint(1, 2)))
        text = f"({' '.join([tags[0], *more])})"
        return f"{text} - (Guess)" if kind > 0.92 and "Guess" not in tags else text

    def neighbour(self, sentence: list[Cohort], at: int, offset: int) -> str | None:
        if not 0 <= at + offset < len(sentence):
            return None
        cohort = sentence[at + offset]
        careful = "C" if self.random.random() < 0.35 else ""
        return f"{offset}{careful} {self.describe(self.random.choice(cohort))}"

    def local_contexts(self, sentence: list[Cohort], at: int, count: int) -> list[str]:
        offsets = dict.fromkeys(
            self.random.choices([-1, 1, -2, 2, 0, 3], [8, 8, 2, 2, 3, 1], k=count)
        )
        contexts = [self.neighbour(sentence, at, offset) for offset in offsets]
        if self.random.random() < 0.3:
            other, there = self.random.choice(self.places)
            offset = self.random.choice([-1, 0, 1])
            contexts.append(f"NOT {offset} {self.describe(other[there][0])}")
        return [context for context in contexts if context]

    def scan(self, sentence: list[Cohort], at: int) -> str:
        there = self.random.choice([index for index in range(len(sentence)) if index != at])
        start = self.random.choice(["0", *["1" if there > at else "-1"] * 3])
        text = f"{start}* {self.describe(sentence[there][0])} {self.random.choice(BARRIERS)}"
        kind = self.random.random()
        if kind < 0.25:
            return f"NEGATE {text}"
        link = self.neighbour(sentence, there, self.random.choice([-1, 1]))
        return f"{text} LINK {link}" if link and kind < 0.5 else text

    def agreement(
        self, sentence: list[Cohort], at: int, reading: Reading
    ) -> tuple[str, str] | None:
        name = self.random.choice(["CASE", "CASE", "CASE", "NUMBER", "SUBJECT"])
        values = set(FEATURES[name].split()) & set(reading[1])
        offset = self.random.choice([-1, 1, 1, 2])
        if not values or not 0 <= at + offset < len(sentence):
            return None
        partners = [other for other in sentence[at + offset] if values & set(other[1])]
        if not partners:
            return None
        careful = "C" if self.random.random() < 0.3 else ""
        context = f"{offset}{careful} {self.describe(self.random.choice(partners))} + $${name}"
        return f"{self.describe(reading)} + $${name}", context

    def rule(self, kind: int) -> str | None:
        sentence, at = self.random.choice(self.places)
        reading, rival = self.random.sample(sentence[at], 2)
        telling = [tag for tag in reading[1] if tag not in rival[1]]
        if not telling:
            return None
        first = reading[0] if self.random.random() < 0.2 else reading[1][0]
        target = f"({' '.join(dict.fromkeys([first, self.random.choice(telling)]))})"
        contexts = self.local_contexts(sentence, at, 1 if kind < 2 else self.random.randint(1, 3))
        operation = self.random.choice(["SELECT", "REMOVE", "REMOVE"])
        if kind == 0:
            contexts.append(self.scan(sentence, at))
        elif kind == 1:
            if not (agreement := self.agreement(sentence, at, reading)):
                return None
            operation, target = "SELECT", agreement[0]
            contexts.insert(0, agreement[1])
        if all(context.startswith(("0", "NOT")) for context in contexts):
            return None
        return f"{operation} {target} IF {' '.join(f'({context})' for context in contexts)} ;"


def generate(stream: str, seed: int = 1) -> str:
    generator = Generator(stream, seed)
    rules: list[str] = []
    for number in range(RULES):
        if number % (RULES // SECTIONS) == 0:
            rules.append("SECTION")
        while not (rule := generator.rule(number % 5)):
            pass
        rules.append(rule)
    features = [f"LIST {name} = {tags} ;" for name, tags in FEATURES.items()]
    return "\n".join([PRELUDE, *features, *generator.lists, *rules, ""])


if __name__ == "__main__":
    sys.stdout.write(generate(Path(sys.argv[1]).read_text(encoding="utf-8")))
