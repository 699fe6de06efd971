"""Writing files so that each is whole, or not there."""

import secrets
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import TextIO

from gnc_annotate.errors import InputError

FileId = tuple[int, int]


def file_id(path: Path) -> FileId | None:
    """The same for every name of one file, links included. None if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def refuse_overwriting(source: Path, targets: Iterable[Path], inputs: set[FileId | None]) -> None:
    for target in targets:
        if (identity := file_id(target)) and identity in inputs:
            cause = f"its output {target} would replace an input; choose another folder with -o"
            raise InputError(source, None, cause)


@contextmanager
def write_atomically(targets: Sequence[Path]) -> Iterator[list[TextIO]]:
    """Drafts that replace the targets once all are complete. On any failure the old files stay."""
    drafts = [target.with_name(f".gnc-{secrets.token_hex(8)}.part") for target in targets]
    try:
        with ExitStack() as stack:
            for target in targets:
                target.parent.mkdir(parents=True, exist_ok=True)
                if target.is_dir():
                    raise IsADirectoryError(f"{target.name} is a folder")
            yield [stack.enter_context(d.open("x", encoding="utf-8", newline="")) for d in drafts]
        # The first target comes last, so whoever sees it new finds the others new too.
        for draft, target in reversed(list(zip(drafts, targets, strict=True))):
            draft.replace(target)
    finally:
        for draft in drafts:
            with suppress(OSError):
                draft.unlink()
