"""Puts the stages in order. `Annotator` is the Python API, and the command line uses it too."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from typing import TextIO

from gnc_annotate.core.atomic_files import (
    file_id,
    refuse_overwriting,
    write_atomically,
    written_checksum,
)
from gnc_annotate.core.errors import GncError, InputError
from gnc_annotate.core.model import DEFAULT_VARIETY, Kind, Passage, Sentence
from gnc_annotate.corpus import leftovers
from gnc_annotate.corpus.jobs import Job, plan_jobs, withdraw
from gnc_annotate.corrections.records import unescaped
from gnc_annotate.corrections.stage import Corrector
from gnc_annotate.corrections.text import Text
from gnc_annotate.formats import FORMATS, Format
from gnc_annotate.formats.common import DEFAULT_TAGSET, TOKENS_SUFFIX, Provenance
from gnc_annotate.formats.tagsets import TAGSETS, respell
from gnc_annotate.stages import Observer, Stage, Stages
from gnc_annotate.tei.document import Document, open_document
from gnc_annotate.tei.element_table import ElementTable
from gnc_annotate.tei.encodings import canonical_name
from gnc_annotate.tei.foreign_text import ForeignText
from gnc_annotate.tei.plaintext import paragraphs
from gnc_annotate.text import Segmenter

STOPS = ("tokenize", "lookup", "cg")
_WORD = Kind.WORD
_UNKNOWN = frozenset(("Guess", "Unrecognized"))

PathLike = str | os.PathLike[str]


@dataclass(slots=True)
class Report:
    """What came of one file."""

    outputs: list[Path] = field(default_factory=list)
    sentences: int = 0
    tokens: int = 0
    warnings: list[InputError] = field(default_factory=list)
    words: int = 0  # Georgian words that were looked up
    unknown_words: int = 0  # those whose chosen reading is a guess, or none
    checksums: list[str] = field(default_factory=list)  # SHA-256 of each output

    def count(self, sentence: Sentence) -> None:
        words = [t.readings[0].tags for t in sentence.tokens if t.kind is _WORD and t.readings]
        self.sentences += 1
        self.tokens += len(sentence.tokens)
        self.words += len(words)
        self.unknown_words += len(words) - sum(map(_UNKNOWN.isdisjoint, words))


class Annotator:
    """Loads the lexicon, grammar and gazetteers once, and annotates any number of texts.

    The options are those of `gnc-annotate`. `progress` hears of each step of a lexicon's compiling.
    With no `variety`, a document's `xml:lang` chooses it, and other text is modern.
    Text is parsed unless `parse` is False; True adds the trees to `vertical` and `cg` too.
    """

    def __init__(
        self,
        variety: str | None = None,
        *,
        stop_after: str | None = None,
        trace: bool = False,
        grammar: PathLike | None = None,
        lexicons: Sequence[PathLike] = (),
        gazetteers: Sequence[PathLike] = (),
        model: PathLike | None = None,
        ner: bool = True,
        parse: bool | None = None,
        elements: PathLike | None = None,
        tagset: str = DEFAULT_TAGSET,
        encoding: str | None = None,
        progress: Callable[[str], None] | None = None,
    ) -> None:
        if stop_after is not None and stop_after not in STOPS:
            raise GncError(f"no stage {stop_after!r}; the choices are {', '.join(STOPS)}")
        if parse and stop_after:
            raise GncError(f"parsing comes after {stop_after}, so it cannot be asked for too")
        if tagset not in TAGSETS:
            raise GncError(f"no tagset {tagset!r}; the choices are {', '.join(TAGSETS)}")
        lexicon_paths = [Path(path) for path in lexicons]
        gazetteer_paths = [Path(path) for path in gazetteers]
        self._elements = ElementTable(Path(elements) if elements else None)
        self._segmenter = Segmenter(lexicon_paths)
        self._tagset = tagset
        self._asks_for_trees = bool(parse)
        self._encoding = None if encoding is None else canonical_name(encoding)
        self._settings = {"elements": self._elements.version}
        if tagset != DEFAULT_TAGSET:
            self._settings["tagset"] = tagset
        if self._encoding:
            self._settings["encoding"] = self._encoding
        self._stages = None
        if stop_after != "tokenize":
            self._stages = Stages(
                variety,
                stop_after,
                Path(grammar) if grammar else None,
                lexicon_paths,
                gazetteer_paths,
                progress,
                model=Path(model) if model else None,
                trace=trace,
                ner=ner,
                parse=parse is not False,
            )
            self._stages.load()

    def annotate_text(self, text: str) -> list[Sentence]:
        """Plain text, in which a blank line ends a paragraph. Token offsets refer to `text`."""
        return list(respell(self.analyse(self.tokenize(text)), self._tagset))

    def tokenize(self, text: str) -> list[Sentence]:
        """The first step of `annotate_text`: sentences of tokens that have no readings yet."""
        sentences: list[Sentence] = []
        token_numbers = count(1)
        for offset, paragraph in paragraphs(text):
            for sentence in self._segmenter.segment(Passage(paragraph)):
                sentences.append(sentence)
                sentence.id = f"s{len(sentences)}"
                for token in sentence.tokens:
                    token.id = f"w{next(token_numbers)}"
                    token.start += offset
                    token.end += offset
        return sentences

    def analyse(
        self,
        sentences: Iterable[Sentence],
        observe: Observer | None = None,
        correct: Stage | None = None,
    ) -> Iterable[Sentence]:
        """Runs the stages after the tokenizer on one document's sentences, lazily and in place."""
        return self._stages.run(sentences, observe, correct) if self._stages else sentences

    def annotate_file(
        self,
        path: PathLike,
        output_dir: PathLike = "annotated",
        format: str = "tei",
        *,
        name: str | None = None,
        on_tokens: Callable[[int], None] | None = None,
        corrections: PathLike | None = None,
    ) -> Report:
        """Writes `name` with the format's suffixes into `output_dir`, as `gnc-annotate` would.

        By default the name is the file's own, with a number if another document has it there.
        `on_tokens` is told the length of each sentence as it is written.
        """
        _format(format)
        folder, file = Path(output_dir), Path(corrections) if corrections else None
        plan = plan_jobs([Path(path)], folder, format, self.text_of, corrections=file, name=name)
        (job,) = plan.jobs
        try:
            report = self.write_job(job, folder, format, on_tokens)
        except InputError:
            withdraw(plan, [job], folder)
            raise
        if plan.has_renamed:
            leftovers.remove_replaced(folder)
        report.warnings += plan.warnings
        if orphan := plan.orphans.get(job.name):
            report.warnings.append(InputError(job.path, None, orphan.cause))
        return report

    def write_job(
        self, job: Job, folder: Path, format: str, on_tokens: Callable[[int], None] | None = None
    ) -> Report:
        chosen = _format(format)
        report = Report([folder / (job.name + suffix) for suffix in chosen.suffixes])
        refuse_overwriting(job.path, report.outputs, {file_id(job.path)})
        with self._open(job.path) as document:
            corrector = self._corrector(job, document, folder)
            try:
                with write_atomically(report.outputs) as files:
                    self._write(document, job, chosen, files, report, corrector, on_tokens)
                    report.checksums = [written_checksum(file) for file in files]
            except OSError as error:
                cause = f"cannot write to {folder}: {error.strerror or error}"
                raise InputError(job.path, None, cause) from None
        return report

    def print_job(self, job: Job, stream: TextIO, format: str) -> Report:
        """As `write_job`, but the `tei` format gives only the stand-off document."""
        report = Report()
        with self._open(job.path) as document:
            corrector = self._corrector(job, document, None)
            self._write(document, job, _format(format), [stream], report, corrector, None)
        return report

    def text_of(self, path: Path) -> Text:
        """A file's tokens, or none if it cannot be read."""
        encoding = None if path.name.endswith(TOKENS_SUFFIX) else self._encoding
        with suppress(InputError), open_document(path, self._elements, encoding) as document:
            return self._text(document)
        return Text(())

    def _text(self, document: Document) -> Text:
        known = len(document.warnings)
        sentences = document.sentences(self._segmenter.segment)
        text = Text((token.form for token in sentence.tokens) for sentence in sentences)
        del document.warnings[known:]  # the main reading will find them again
        return text

    def _corrector(self, job: Job, document: Document, folder: Path | None) -> Corrector | None:
        """Reads the text once more, since a word further on may fit a correction as well."""
        if not (job.corrections_file and (corrections := job.corrections())):
            return None
        # An earlier run's tokenized document may be the only copy of the old text.
        earlier = (folder / (unescaped(key) + TOKENS_SUFFIX) for key in job.keys if folder)
        corrector = Corrector(
            job.corrections_file, corrections, self._text(document), map(self.text_of, earlier)
        )
        if self._stages:
            document.warnings += corrector.warnings(document.path)
        return corrector

    @contextmanager
    def _open(self, path: Path) -> Iterator[Document]:
        with open_document(path, self._elements, self._encoding) as document:
            if self._stages:
                document.survey(self._stages.variety)
            else:
                document.survey(DEFAULT_VARIETY, hint=False)
            yield document

    def _write(
        self,
        document: Document,
        job: Job,
        chosen: Format,
        files: Sequence[TextIO],
        report: Report,
        corrector: Corrector | None,
        on_tokens: Callable[[int], None] | None,
    ) -> None:
        def counted(sentences: Iterable[Sentence]) -> Iterator[Sentence]:
            for sentence in sentences:
                report.count(sentence)
                foreign.count(sentence)
                if on_tokens:
                    on_tokens(len(sentence.tokens))
                yield sentence

        foreign = ForeignText()
        write_tokenized = files[1].write if len(files) > 1 else None
        tokenized = document.sentences(self._segmenter.segment, write_tokenized)
        sentences = self.analyse(tokenized, None, corrector)
        used = self._stages.settings(document.varieties) if self._stages else {}
        settings = self._settings | used
        provenance = Provenance(
            document.name, job.name, job.id, document.id_prefix, settings, self._asks_for_trees
        )
        files[0].writelines(chosen.render(counted(sentences), provenance))
        report.warnings = document.warnings + foreign.warnings(document.path)


def _format(name: str) -> Format:
    if name not in FORMATS:
        raise GncError(f"no format {name!r}; the choices are {', '.join(FORMATS)}")
    return FORMATS[name]
