"""The closing summary of `gnc-annotate`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from gnc_annotate.core.errors import GncError

if TYPE_CHECKING:
    from gnc_annotate.batch.worker import Outcome
    from gnc_annotate.corpus.jobs import Job

_MOST_NAMED = 20


class Tally:
    """The counts cover the whole output, so they include the files that were up to date."""

    def __init__(self, jobs: Sequence[Job]) -> None:
        self._jobs = jobs
        self.failed: set[Job] = set()
        self.annotated = self.skipped = 0
        self._sentences = self._tokens = self._words = self._unknown = 0

    @property
    def ended(self) -> int:
        return self.annotated + self.skipped + len(self.failed)

    def add(self, job: Job, outcome: Outcome) -> None:
        report = outcome.result
        if isinstance(report, GncError):
            self.failed.add(job)
            return
        self.skipped += outcome.skipped
        self.annotated += not outcome.skipped
        self._sentences += report.sentences
        self._tokens += report.tokens
        self._words += report.words
        self._unknown += report.unknown_words

    def summary(self, folder: str) -> str:
        files = len(self._jobs)
        text = f"Annotated {self.annotated:,} of {files:,} file{'s' * (files != 1)} into {folder}"
        if self.skipped:
            text += f", skipped {self.skipped:,} as up to date"
        text += f" (sentences: {self._sentences:,}, tokens: {self._tokens:,}"
        text += f", unknown words: {self._unknown / self._words:.1%})" if self._words else ")"
        if self.failed:
            names = [str(job.path) for job in self._jobs if job in self.failed]
            text += f"\n{len(names):,} failed: {', '.join(names[:_MOST_NAMED])}"
            if len(names) > _MOST_NAMED:
                text += f" and {len(names) - _MOST_NAMED:,} more"
        return text
