"""Random grammars and streams, to run through both this interpreter and vislcg3.

They use every supported feature, but stay clear of what docs/cg.md lists as undefined.
"""

import random
import re
from typing import NamedTuple

TAGS = ["a", "b", "c", "d", "e"]
CASES = ["nom", "erg", "dat"]
MAPPINGS = ["@x", "@y", "@z"]
LEMMAS = ["ka", "Ka", "kb", "la"]
FORMS = ["wa", "wb", "Wa", "va"]
FEATURES = (
    "operators failfast patterns numbers unify strings levels mappings edits links scans careful "
    "barriers templates overrides spans marks origins selves flags windows control cohorts stream "
    "options attach protect"
).split()


class Case(NamedTuple):
    statements: list[str]
    lines: list[str]
    flags: list[str]

    @property
    def grammar(self):
        return "".join(statement + "\n" for statement in self.statements)

    @property
    def stream(self):
        return "".join(line + "\n" for line in self.lines)


def random_case(seed, features=FEATURES):
    return _Maker(seed, features).case()


class _Maker:
    def __init__(self, seed, features):
        self.random = random.Random(seed)
        share = self.random.choice([0.15, 0.3, 0.6])
        self.features = {feature for feature in features if self.random.random() < share}
        if "protect" in self.features:
            self.features -= {"edits", "mappings", "attach", "levels", "strings", "failfast"}
        if "attach" in self.features:
            self.features -= {"levels", "unify", "strings", "mappings", "stream"}
        if "spans" in self.features:
            self.features -= {"windows"}
        if "cohorts" in self.features:
            self.features -= {"edits"}
        if "strings" in self.features:
            self.features -= {"levels"}
        self.pick = self.random.choice
        self.sets = []
        self.templates = []
        self.unshared_count = 0

    def chance(self, probability, feature=None):
        return (feature is None or feature in self.features) and self.random.random() < probability

    def some(self, make, least, most):
        return [make() for _ in range(self.random.randint(least, most))]

    def case(self):
        statements = [*self.definitions(), *self.rules()]
        if any(re.search(r"SUBSTITUTE[^(]*\(@", statement) for statement in statements):
            # Together with rules that split a reading, it makes twins whose order is undefined.
            statements = [re.sub(r"(@\w) @\w", r"\1", statement) for statement in statements]
        if "cohorts" in self.features and "spans" in self.features:
            # So is what a span sees of a window that has lost all its words.
            statements = [line for line in statements if not line.startswith("REMCOHORT")]
        return Case(statements, self.stream(), self.flags())

    # Sets

    def tag(self):
        if self.chance(0.3, "patterns"):
            patterns = ['"k.*"r', '"KA"i', '"<w.>"r', '"<WA>"i', '".A"ri', "/NOM/i", '".*"r']
            return self.pick([*patterns, "/^[ab]$/r", "<.+>r", '"<.*>"r', r"/\\ a__b/l"])
        if self.chance(0.3, "numbers"):
            value = self.pick(["1", "2", "3", "MIN", "MAX"])
            return f"<W{self.pick(['=', '<', '>', '<=', '>=', '!=', ':'])}{value}>"
        if self.chance(0.2, "mappings"):
            return self.pick(MAPPINGS)
        if self.chance(0.15):
            return self.pick([f'"{self.pick(LEMMAS)}"', f'"<{self.pick(FORMS)}>"', ">>>", "<<<"])
        return self.pick(TAGS + CASES)

    def composite(self):
        tags = list(dict.fromkeys(self.some(self.tag, 1, 1 + self.chance(0.3))))
        if self.chance(0.03, "failfast"):
            tags.append("^" + self.pick([tag for tag in TAGS + CASES if tag not in tags]))
        return f"({' '.join(tags)})"

    def operand(self):
        if self.chance(0.1, "failfast"):
            return f"(^{self.pick(TAGS)})"
        if self.chance(0.1):
            return "(*)"
        return self.pick(self.sets) if self.sets and self.chance(0.4) else self.composite()

    def expression(self):
        text = self.operand()
        while self.chance(0.3, "operators"):
            operators = ["OR", "|", "+", "-", "-"] + ["^"] * ("failfast" in self.features)
            text += f" {self.pick(operators)} {self.operand()}"
        return self.expression() if "(*)" in text and "(^" in text else text

    def tested_set(self):
        if self.chance(0.5, "unify"):
            unified = self.pick(["$$CASE", "$$CASE", "&&GROUP", "$$LEMMA", "$$PAIR", "$$GROUP"])
            if self.chance(0.15):
                return f"{self.operand()} - {unified}"
            return f"{self.operand()} + {unified}" if self.chance(0.5) else unified
        if self.chance(0.3, "strings"):
            return self.pick(['("(k)(.)"r)', '("<(.)a>"r)', '("$1a"v)', "(VSTR:$2)", '("(.*)"r)'])
        return self.expression()

    def unshared(self, text):
        """The same set, made distinct: in vislcg3, state leaks between equal sets and tests."""
        self.unshared_count += 1
        return f"{text} OR (unused{self.unshared_count})"

    def set_at(self, position):
        leaky = "protect" in self.features or re.search("/|SUB:", position)
        return self.unshared(self.tested_set()) if leaky else self.tested_set()

    def definitions(self):
        yield 'DELIMITERS = "<.>" ;'
        if "windows" in self.features:
            yield 'SOFT-DELIMITERS = "<va>" ;'
        yield "LIST CASE = nom erg dat ;"
        yield 'LIST LEMMA = ".*"r ;'
        yield "LIST PAIR = (a nom) (b nom) c d ;"
        yield "LIST LOW = a b ;"
        yield "LIST MID = b c nom ;"
        yield "LIST HIGH = b c (d e) ;"
        yield "SET GROUP = LOW OR HIGH ;"
        for number in range(self.random.randint(0, 4)):
            name = f"S{number}"
            if self.chance(0.2, "operators"):
                left, right = self.random.sample(["LOW", "MID", "CASE"], 2)
                yield f"SET {name} = {left} {self.pick(['∆', chr(92)])} {right} ;"
            elif self.chance(0.1, "operators"):
                yield f"SET {name} = MID ∩ {self.pick(['LOW', 'CASE'])} ;"
            elif self.chance(0.5, "operators"):
                yield f"SET {name} = {self.expression()} ;"
            else:
                members = self.some(lambda: self.pick([self.tag, self.composite])(), 1, 3)
                if self.chance(0.4, "failfast"):
                    members.append("^" + self.pick(TAGS))
                yield f"LIST {name} = {' '.join(members)} ;"
                if self.chance(0.2, "operators"):
                    addition = f"LIST {name} += {self.tag()} ;"
                    # vislcg3 mixes up the tags of composites that share one when it extends a list.
                    tags = [tag for m in members if " " in m for tag in m.strip("()").split()]
                    if len(tags) == len(set(tags)):
                        yield addition
            self.sets.append(name)
        if "templates" in self.features:
            bodies = self.some(lambda: f"({self.steps()})", 1, 2)
            yield f"TEMPLATE moved = {' OR '.join(bodies)} ;"
            for number in range(2):
                yield f"TEMPLATE t{number} = {self.template_body()} ;"
                self.templates.append(f"t{number}")
            yield f"TEMPLATE deep = (1 {self.operand()}) OR (1 {self.operand()} LINK T:deep) ;"
            self.templates.append("deep")

    # Contexts

    def position(self):
        text = str(self.pick([-3, -2, -1, -1, -1, 0, 0, 0, 1, 1, 1, 2, 3]))
        if self.chance(0.08, "marks"):
            text = "@" + text
        if self.chance(0.5, "scans"):
            text += self.pick(["*", "*", "**"])
        for probability, feature, letters in [
            (0.4, "careful", "C"),
            (0.4, "spans", "W<>"),
            (0.4, "marks", "Xx"),
            (0.4, "origins", "oO"),
            (0.4, "selves", ["S", "S", "SN"]),
            (0.3, "levels", ["/1", "/-1", "/2"]),
        ]:
            if self.chance(probability, feature):
                text += self.pick(letters)
        # With a span, vislcg3's `S` looks at the wrong window.
        return re.sub("SN?", "", text) if re.search("[W<>]", text) else text

    def steps(self):
        """Tests of the kind that a template with an overridden position is meant to hold."""
        return " LINK ".join(
            self.some(lambda: f"{self.pick([1, 1, 0, -1])} {self.unshared(self.operand())}", 1, 3)
        )

    def template_body(self):
        if self.chance(0.25):
            return f"[{', '.join(self.some(self.operand, 1, 3))}]"
        if self.chance(0.5):
            return " OR ".join(self.some(lambda: f"({self.context(1)})", 2, 3))
        return self.context(1)

    def test(self, depth):
        if self.templates and self.chance(0.4):
            return "T:" + self.pick(self.templates)
        if "deep" in self.templates and depth == 0 and self.chance(0.5, "overrides"):
            position = self.pick(["0", "1", "-1", "2", "-2", "1*", "-1*", "1**", "1C"])
            return f"{position} T:moved"
        if depth < 2 and self.chance(0.2, "templates"):
            return " OR ".join(self.some(lambda: f"({self.context(depth + 1)})", 2, 3))
        if self.chance(0.1, "stream"):
            return f"{self.pick(['0', '1', '-1', '1*', '-1C'])} (static)"
        if self.chance(0.1, "levels"):
            return f"{self.pick('01')}/* (deep)"
        position = self.position()
        text = f"{'NOT ' * self.chance(0.25)}{position} {self.set_at(position)}"
        if self.chance(0.2, "marks"):
            text += f" {self.pick('+-')} {self.pick(['_TARGET_', '_MARK_'])}"
        for keyword in () if depth and text.startswith("NOT") else ("CBARRIER", "BARRIER"):
            if "*" in position and self.chance(0.4, "barriers"):
                text += f" {keyword} {self.expression()}"
        return text

    def context(self, depth=0):
        text = "NEGATE " * self.chance(0.12) + self.test(depth)
        if text.endswith("T:moved"):
            return f"{text} LINK {self.steps()}" if self.chance(0.4) else text
        if depth < 3 and self.chance(0.45, "links"):
            text += " LINK " + self.context(depth + 1)
        return text

    # Rules

    def new_tags(self):
        tags = self.some(lambda: self.pick([*TAGS, "p", "q"]), 1, 2)
        if self.chance(0.6, "mappings"):
            tags[1:] = self.random.sample(MAPPINGS, self.random.randint(1, 2))
        if self.chance(0.3, "strings"):
            tags.append(self.pick(["VSTR:v$1", "<%U$1$2>v", "<{$$CASE}>v", "VSTR:%u$1"]))
        return " ".join(tags)

    def action(self):
        """A rule's keyword, and what stands between its flags and its target."""
        if self.chance(0.5, "edits"):
            old = " ".join(self.random.sample(TAGS, self.random.randint(1, 2)))
            return self.pick(
                [
                    ("REPLACE", f"({self.new_tags()})"),
                    ("SUBSTITUTE", f"({old}) ({self.new_tags()})"),
                    ("SUBSTITUTE", f"({old}) (*)"),
                    ("SUBSTITUTE", '("k.*"r) ("la" p)'),
                    ("APPEND", f'("new" {self.new_tags()})'),
                    ("ADD", f"({self.new_tags()}) {self.pick(['BEFORE', 'AFTER'])} ({old})"),
                ]
            )
        if self.chance(0.5, "mappings"):
            return self.pick(
                [
                    ("MAP", f"({self.new_tags()})"),
                    ("ADD", f"({self.new_tags()})"),
                    ("SUBSTITUTE", f"({self.pick(MAPPINGS)}) ({self.new_tags()})"),
                    ("UNMAP", ""),
                ]
            )
        if self.chance(0.3, "control"):
            return self.pick(
                [
                    ("DELIMIT", ""),
                    ("SETVARIABLE", f"(v) ({self.pick('12*')})"),
                    ("REMVARIABLE", "(v)"),
                ]
            )
        if self.chance(0.1, "unify"):
            return "ADD", self.pick(["$$CASE", "$$PAIR"])
        return self.pick([("SELECT", ""), ("REMOVE", "")] * 2 + [("IFF", ""), ("ADD", "(p)")] * 1)

    def rule(self, number):
        keyword, tags = self.action()
        words = [f'"<{self.pick(FORMS)}>"'] * self.chance(0.07)
        words.append(f"{keyword}:r{number}" if self.chance(0.3) else keyword)
        if self.chance(0.5, "flags"):
            flags = ["SAFE"]
            if keyword != "IFF":
                flags += ["UNSAFE", "UNMAPLAST", "NOITERATE", "KEEPORDER", "REMEMBERX"]
                flags += ["REPEAT"] * (tags == "")
            words.append(self.pick(flags))
        elif keyword == "IFF" and "options" in self.features:
            words.append("SAFE")
        if "UNMAPLAST" not in words and tags.count("@") < 2 and self.chance(0.3, "levels"):
            words.append("SUB:" + self.pick(["1", "-1", "2"]))
        words += [
            tags,
            "TARGET" * self.chance(0.2),
            self.set_at(words[-1]),
            "IF" * self.chance(0.5),
        ]
        words += self.some(lambda: f"({self.context()})", 0, 2)
        if self.chance(0.3, "control"):
            words.append(f"(0 (VAR:{self.pick(['v', 'v=1'])}))")
        if keyword in ("SELECT", "REMOVE", "ADD", "MAP") and self.chance(0.4, "attach"):
            words.append(f"({self.pick(['1', '-1', '1*', '-1*'])}A {self.expression()})")
        return " ".join(filter(None, words)) + " ;"

    def rules(self):
        if "protect" in self.features:
            yield f"PROTECT {self.expression()} ({self.context()}) ;"
            yield f"UNPROTECT {self.expression()} ({self.context()}) ;"
        for number in range(self.random.randint(2, 9)):
            if self.chance(0.3):
                yield self.pick(["SECTION"] * 4 + ["BEFORE-SECTIONS", "AFTER-SECTIONS"])
            if self.chance(0.15, "control"):
                yield f"JUMP (past{number}) {self.expression()} ({self.context()}) ;"
                yield self.rule(number)
                # A jump past a stage's last rule is undefined.
                yield f"ANCHOR past{number} ; SELECT (*) ;"
            else:
                yield self.rule(number)
        if self.chance(0.5, "edits"):
            # Only once, because the order of two copies of a reading is undefined.
            yield "AFTER-SECTIONS"
            yield f"COPY ({self.new_tags()}) EXCEPT (a) {self.tested_set()} ({self.context()}) ;"
        if "cohorts" in self.features:
            yield "AFTER-SECTIONS"
            for _ in range(2):
                side = self.pick(["BEFORE", "AFTER"])
                action = self.pick(["REMCOHORT", f'ADDCOHORT ("<n>" "n" p) {side}'])
                yield f"{action} ({self.pick(TAGS)}) ({self.context()}) ;"
        yield f"ADD (z) (e) ({self.context()}) ;"

    # Streams

    def reading(self, depth):
        tags = self.random.sample(TAGS, self.random.randint(0, 3))
        tags += [self.pick(CASES)] * self.chance(0.7)
        if self.chance(0.7, "numbers"):
            tags.append(f"<W:{self.pick('123')}>")
        tags += ["deep"] * (depth > 1 and self.chance(0.3))
        if depth == 1 and self.chance(0.3, "mappings"):
            tags += self.random.sample(MAPPINGS, self.random.randint(1, 2))
        yield "\t" * depth + " ".join([f'"{self.pick(LEMMAS)}"', *tags])
        if depth < 3 and self.chance(0.4, "levels"):
            yield from self.reading(depth + 1)

    def stream(self):
        lines = []
        for _ in range(self.random.randint(3, 14)):
            form = "." if self.chance(0.12) else self.pick(FORMS)
            lines.append(f'"<{form}>"' + " static" * self.chance(0.15, "stream"))
            for _ in range(0 if self.chance(0.1, "stream") else self.pick([1, 1, 2, 2, 3, 4])):
                lines += self.reading(1)
            if self.chance(0.2, "stream"):
                commands = ["FLUSH", "SETVAR:v=1", "REMVAR:v"]
                lines.append(self.pick(["text", "", "<p>", f"<STREAMCMD:{self.pick(commands)}>"]))
        return lines

    def flags(self):
        flags = ["-t"] * self.chance(0.7)
        if "windows" in self.features:
            flags += ["--soft-limit", self.pick("345"), "--hard-limit", self.pick("67")]
        for option in (
            "--unsafe", "--no-pass-origin", "--split-mappings", "--unique-tags",
            "--show-end-tags", "--single-run", "--trace-name-only", "--trace-no-removed",
            "--no-magic-readings", "--no-mappings", "--no-corrections", "--sections 2",
        ):  # fmt: skip
            if self.chance(0.12, "options"):
                flags += option.split()
        flags += ["--always-span"] * self.chance(0.2, "spans")
        return flags
