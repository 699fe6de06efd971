"""What each output was made from, so that a later run can tell that it is up to date.

A record is only a convenience: one that is missing, damaged or of another format costs a rerun.
"""

import json
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from gnc_annotate.batch.fingerprints import digest
from gnc_annotate.core.atomic_files import checksum, write_atomically
from gnc_annotate.core.errors import InputError
from gnc_annotate.corpus.register import HIDDEN_FOLDER
from gnc_annotate.pipeline import Report

FORMAT = 1
_COUNTS = ("sentences", "tokens", "words", "unknown_words")


def recall(source: Path, folder: Path, outputs: Sequence[Path], recipe: str) -> Report | None:
    """The earlier report, if these outputs were made by this recipe and are as they were left."""
    with suppress(OSError, ValueError, LookupError, TypeError):
        record = json.loads(_path(folder, outputs).read_bytes())
        if (record["format"], record["recipe"]) != (FORMAT, recipe):
            return None
        if record["checksums"] != (checksums := [checksum(output) for output in outputs]):
            return None
        warnings = [InputError(source, line, cause) for line, cause in record["warnings"]]
        report = Report(list(outputs), warnings=warnings, checksums=checksums)
        for name in _COUNTS:
            setattr(report, name, int(record[name]))
        return report
    return None


def remember(report: Report, folder: Path, recipe: str) -> None:
    record = {
        "format": FORMAT,
        "recipe": recipe,
        "checksums": report.checksums,
        **{name: getattr(report, name) for name in _COUNTS},
        "warnings": [(warning.line, warning.cause) for warning in report.warnings],
    }
    with suppress(OSError), write_atomically([_path(folder, report.outputs)]) as (file,):
        file.write(json.dumps(record) + "\n")


def _path(folder: Path, outputs: Sequence[Path]) -> Path:
    # A hash, since the output's name may already be as long as a name can be.
    name = outputs[0].relative_to(folder).as_posix()
    return folder / HIDDEN_FOLDER / f"{digest(name)[:32]}.json"
