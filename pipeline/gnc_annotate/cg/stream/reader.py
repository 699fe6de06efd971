"""Reading the CG-3 stream format."""

import codecs
import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from gnc_annotate.cg.runtime.actions import Editor
from gnc_annotate.cg.runtime.cohorts import NUMBER_STEP, Cohort, Reading
from gnc_annotate.cg.runtime.set_membership import CACHE_SIZE, Tail
from gnc_annotate.core.cache import Memo, memoized
from gnc_annotate.core.errors import InputError

# The first `>"` ends the form, unless more follows it before the next space.
_FORM = r'"<(?>.*?>")(?:\S*>")?(?!\S)'
_HEADER = re.compile(_FORM)
_BEFORE_HEADER = re.compile(rf"\n(?={_FORM})")
_REGULAR_FORM = re.compile(r'"<\S*>"')
_REGULAR_LEMMA = re.compile(r'\t"[^\s\\]*"')
_QUOTED = re.compile(r'"(?:\\.|[^"\\])*+(?:"(?:\\.|\S)*+|\\?$)')
_COMMAND = re.compile(r"<STREAMCMD:(?:(FLUSH|EXIT|IGNORE|RESUME)|(SETVAR|REMVAR):(.*))>\s*$")
_URGENT = re.compile(r"(?s:.*)^<STREAMCMD:(?:FLUSH|EXIT)>[^\S\n]*\n", re.MULTILINE)
_VERBATIM = "\0"  # put before a line that IGNORE has turned into text

# A reading's line: how far it is indented, its lemma and its tags.
_Level = tuple[int, str, tuple[str, ...]]


class Command(NamedTuple):
    """A stream command, or TEXT that belongs to no cohort."""

    name: str
    argument: str = ""


def decode(chunks: Iterable[bytes], name: str) -> Iterator[str]:
    decoder = None
    old_mac = None  # whether lines end in a bare CR, once the first has ended
    line = 1
    for chunk in chunks:
        if decoder is None:
            wide = chunk.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
            decoder = codecs.getincrementaldecoder("utf-16" if wide else "utf-8-sig")()
        try:
            text = decoder.decode(chunk)
        except UnicodeDecodeError as error:
            line += error.object.count(b"\n", 0, error.start)
            raise InputError(name, line, "not UTF-8 text; save the file as UTF-8") from None
        if "\0" in text:
            line += text.count("\n", 0, text.index("\0"))
            raise InputError(name, line, "a NUL character; the stream must be UTF-8 text")
        if old_mac is None and (ends := re.search(r"\r\n|\n|\r(?=.)", text, re.DOTALL)):
            old_mac = ends[0] == "\r"
        text = text.replace("\r", "\n") if old_mac else text
        line += text.count("\n")
        yield text
    if decoder and decoder.getstate()[0]:
        raise InputError(name, line, "the stream ends in the middle of a character")


def _blocks(chunks: Iterable[str]) -> Iterator[list[str]]:
    """Cuts the text before each cohort. A block lacks its last newline."""
    rest = ""
    for chunk in chunks:
        text = rest + chunk
        whole = text.rfind("\n") + 1
        blocks = _BEFORE_HEADER.split(text[:whole])
        rest = blocks.pop() + text[whole:]
        # Whoever sent FLUSH is waiting for the answer, and will send nothing till then.
        if "<STREAMCMD:" in rest and (urgent := _URGENT.match(rest)):
            blocks.append(urgent[0][:-1])
            rest = rest[urgent.end() :]
        yield blocks
    yield _BEFORE_HEADER.split(rest.removesuffix("\n"))


class StreamReader:
    def __init__(self, editor: Editor, warn: Callable[[str], None]) -> None:
        self.editor = editor
        self.warn = warn
        self._cohorts = Memo(self._whole_cohort, CACHE_SIZE)
        self._tails = Memo(self._unmapped_tail, CACHE_SIZE)
        self._ignoring = False
        self._open: list[str] = []  # the lines of a cohort that commands have broken up
        self._commands: list[Command] = []  # those met among these lines

    def read(self, chunks: Iterable[str]) -> Iterator[Cohort | Command]:
        known = self._cohorts
        for blocks in _blocks(chunks):
            for block in blocks:
                if not self._ignoring and (cohort := known[block]):
                    yield cohort
                else:
                    yield from self._line_by_line(block)
        yield from self._close()

    def _whole_cohort(self, block: str) -> Cohort | None:
        """None if the block is not a cohort, or holds a command."""
        cohort = self._regular_cohort(block)
        if cohort or "<STREAMCMD:" in block or not _HEADER.match(block):
            return cohort
        return self._cohort(block.split("\n"))

    def _regular_cohort(self, block: str) -> Cohort | None:
        """A shortcut for the usual block: a form, readings with no mappings, and nothing else."""
        form, *lines = block.rstrip("\n").split("\n")
        if not lines or not _REGULAR_FORM.fullmatch(form):
            return None
        classifier, tails = self.editor.classifier, self._tails
        form_marks = classifier.marks_of(form)
        readings = []
        number, previous, marks, lemma = 0, None, 0, ""
        for line in lines:
            head, _, rest = line.partition(" ")
            if head != previous:
                if not _REGULAR_LEMMA.fullmatch(head):
                    return None
                previous, lemma = head, head[1:]
                marks = form_marks | classifier.marks_of(lemma)
            if (known := tails[rest]) is None:
                return None
            tags, tail = known
            number += NUMBER_STEP
            sets = classifier.sets_with(marks, tail) if marks else tail.sets
            readings.append(Reading(form, lemma, tags, sets, number))
        return Cohort(form, tuple(readings))

    def _line_by_line(self, block: str) -> Iterator[Cohort | Command]:
        for line in block.split("\n"):
            command = _COMMAND.match(line)
            if command and command[2]:
                self._commands.append(Command(command[2], command[3]))
            elif command and command[1] in ("FLUSH", "EXIT"):
                yield from self._close()
                yield Command(command[1], line + "\n")
            elif not self._ignoring and _HEADER.match(line):
                self._open = [line]
            elif line.strip():
                if self._open:
                    self._open.append(_VERBATIM + line if self._ignoring else line)
                else:
                    yield Command("TEXT", line + "\n")
                if command:
                    self._ignoring = command[1] == "IGNORE"
        if not self._ignoring:
            yield from self._close()

    def _close(self) -> Iterator[Cohort | Command]:
        if self._open:
            yield self._cohort(self._open)
        yield from self._commands
        self._open, self._commands = [], []

    def _cohort(self, lines: list[str]) -> Cohort:
        editor = self.editor
        header = _HEADER.match(lines[0])
        assert header
        form = " ".join(header[0].split())
        static = None
        if tags := _split_tags(lines[0][header.end() :]):
            static = Reading(form, "", tags, editor.classifier.sets_of(form, form, tags))
        text = ""
        # Each reading's lines, the top one first.
        kept: list[list[_Level]] = []
        deleted: list[list[_Level]] = []
        for line in lines[1:]:
            was_deleted = editor.options.deleted and line.startswith(";")
            indented = line[1:] if was_deleted else line
            body = indented.lstrip()
            indent = len(indented) - len(body)
            quoted = _QUOTED.match(body) if indent else None
            if quoted and quoted[0].endswith('"'):
                level = (
                    indent,
                    " ".join(quoted[0].split()),
                    _split_tags(body[quoted.end() :]),
                )
                self._add_level(deleted if was_deleted else kept, level)
            elif line.strip():
                if quoted or line.startswith('"<'):
                    self.warn(f"taken as text, since its quotes do not close: {line.strip()}")
                text += line.removeprefix(_VERBATIM) + "\n"
        readings = self._readings(form, kept) or (editor.magic_reading(form),)
        return Cohort(form, readings, self._readings(form, deleted), static, text)

    def _add_level(
        self,
        stacks: list[list[_Level]],
        level: _Level,
    ) -> None:
        if not stacks or level[0] <= stacks[-1][0][0]:
            stacks.append([level])
        elif level[0] > stacks[-1][-1][0]:
            stacks[-1].append(level)
        else:
            self.warn(f"the sub-reading {level[1]} is dropped: a reading can have only one")

    def _readings(self, form: str, stacks: list[list[_Level]]) -> tuple[Reading, ...]:
        readings: list[Reading] = []
        for number, stack in enumerate(stacks, 1):
            sub: Reading | None = None
            for _, lemma, tags in stack[:0:-1]:
                below, sub = sub, self._sub_reading(form, lemma, tags)
                sub.number = (number + 1) * NUMBER_STEP
                sub.sub = below
            _, lemma, tags = stack[0]
            made = self.editor.given_readings(form, lemma, tags, number * NUMBER_STEP, readings)
            for reading in made:
                reading.sub = sub
            readings += made
        return tuple(readings)

    def _sub_reading(self, form: str, lemma: str, tags: tuple[str, ...]) -> Reading:
        first, *others = self.editor.given_readings(form, lemma, tags, 0, [])
        for other in others:
            self.warn(f"{other.mapping} is dropped: a sub-reading can have only one mapping tag")
        return first

    def _unmapped_tail(self, text: str) -> tuple[tuple[str, ...], Tail] | None:
        tags = _split_tags(text)
        if any(tag.startswith(self.editor.prefix) for tag in tags):
            return None
        return tags, self.editor.classifier.tails[tags]


@memoized(CACHE_SIZE)
def _split_tags(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r'"[^"]*"(?!\S)|\S+', " ".join(text.split())))
