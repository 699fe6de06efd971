from pathlib import Path

import pytest

from gnc_annotate.batch.worker import Outcome
from gnc_annotate.cli.progress import FileProgress
from gnc_annotate.cli.summary import Tally
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import Kind, Reading, Sentence, Token
from gnc_annotate.corpus.jobs import Job
from gnc_annotate.pipeline import Report


@pytest.mark.parametrize("logs", [True, False])
def test_time_left_goes_by_bytes_and_leaves_out_skipped_files(tmp_path, capsys, logs):
    jobs = [Job(tmp_path / name, name) for name in "abc"]
    for job, size in zip(jobs, (5000, 1000, 9000), strict=True):
        job.path.write_bytes(b" " * size)
    now = 0
    progress = FileProgress(jobs, logs, clock=lambda: now)
    progress.file_done(jobs[0], Outcome(Report(tokens=777), skipped=True))
    now = 10
    progress.add_tokens(6000)
    assert str(progress) == "1/3 files, 6,000 tokens, 600 tokens/s"
    progress.file_done(jobs[1], Outcome(Report(tokens=6000)))
    now = 60
    progress.add_tokens(6000)
    line = "2/3 files, 12,000 tokens, 200 tokens/s, 0:04:00 left"
    assert (str(progress), capsys.readouterr().err) == (line, f"{line}\n" * logs)


def test_the_summary():
    def token(kind, *taggings):
        return Token("", kind, readings=tuple(Reading("", tuple(t.split())) for t in taggings))

    known = [token(Kind.WORD, "N"), token(Kind.WORD, "N", "V Guess"), token(Kind.WORD, "A")]
    unknown = [token(Kind.WORD, "N Guess", "N"), token(Kind.WORD, "Unrecognized")]
    report = Report()
    report.count(Sentence([*known, *unknown, token(Kind.PUNCTUATION, "Punct")]))
    jobs = [Job(Path(str(number)), "") for number in range(23)]
    tally = Tally(jobs)
    tally.add(jobs[0], Outcome(report))
    for job in reversed(jobs[1:]):
        tally.add(job, Outcome(InputError(job.path, None, "bad")))
    assert tally.summary("out").splitlines() == [
        "Annotated 1 of 23 files into out (sentences: 1, tokens: 6, unknown words: 40.0%)",
        "22 failed: 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20"
        " and 2 more",
    ]
