"""Writing files so that each is whole, or not there.

A file is written as a hidden draft and then renamed. Its writer holds a lock on the draft, which
the system drops when the process dies, so a draft with no lock is known to be abandoned.
"""

import fcntl
import hashlib
import io
import os
import secrets
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import BinaryIO, TextIO

from gnc_annotate.core.errors import InputError

FileId = tuple[int, int]

_DRAFTS = f".gnc-{'[0-9a-f]' * 16}.part"
_ABANDONED_AFTER = 24 * 3600  # seconds without a write, on a disk that has no locks


def file_id(path: Path) -> FileId | None:
    """The same for every name of one file, links included. None if there is no such file."""
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_dev, status.st_ino


def checksum(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def written_checksum(file: TextIO) -> str:
    """Of what has been written so far to one of `write_atomically`'s files."""
    file.flush()
    return checksum(Path(file.name))


def refuse_overwriting(source: Path, targets: Iterable[Path], inputs: set[FileId | None]) -> None:
    for target in targets:
        if (identity := file_id(target)) and identity in inputs:
            cause = f"its output {target} would replace an input; choose another folder with -o"
            raise InputError(source, None, cause)


@contextmanager
def write_atomically(targets: Sequence[Path]) -> Iterator[list[TextIO]]:
    """Drafts that replace the targets once all are complete. On any failure the old files stay."""
    with write_bytes_atomically(targets) as drafts:
        files: list[TextIO] = [io.TextIOWrapper(d, encoding="utf-8", newline="") for d in drafts]
        yield files
        for file in files:
            file.flush()


@contextmanager
def write_bytes_atomically(targets: Sequence[Path]) -> Iterator[list[BinaryIO]]:
    with ExitStack() as stack:
        for target in targets:
            target.parent.mkdir(parents=True, exist_ok=True)
            if target.is_dir():
                raise IsADirectoryError(f"{target.name} is a folder")
        drafts = [stack.enter_context(draft_in(target.parent)) for target in targets]
        yield drafts
        for draft in drafts:
            draft.flush()
            os.fsync(draft.fileno())  # a network disk may only now say that it is full
        # The first target goes first and comes last, so it never stands beside another run's files.
        if len(targets) > 1:
            targets[0].unlink(missing_ok=True)
        for draft, target in reversed(list(zip(drafts, targets, strict=True))):
            Path(draft.name).replace(target)


@contextmanager
def draft_in(folder: Path, mode: int = 0o666) -> Iterator[BinaryIO]:
    """A new hidden file, which is removed at the end unless it has been renamed."""
    while True:
        path = folder / f".gnc-{secrets.token_hex(8)}.part"
        file = open(path, "xb", opener=lambda name, flags: os.open(name, flags, mode))  # noqa: SIM115
        try:
            with suppress(OSError):
                fcntl.flock(file, fcntl.LOCK_EX)
            if path.exists():  # else another run took it for abandoned just before the lock
                yield file
                return
        finally:
            with suppress(OSError):
                file.close()
            with suppress(OSError):
                path.unlink()


@contextmanager
def locked(path: Path) -> Iterator[None]:
    """Keeps other processes from changing a file between our reading and our writing it."""
    # The file itself is replaced by each write, so another has to bear the lock.
    with path.with_name(f".{path.name}.lock").open("a") as lock:
        with suppress(OSError):  # some network disks have no locks
            fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def signature(path: Path) -> tuple[int, ...]:
    """It changes whenever the file does. A missing file has an empty one."""
    try:
        status = path.stat()
    except OSError:
        return ()
    return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns


def remove_abandoned_drafts(folder: Path) -> None:
    """Those of killed processes. A running process keeps its own."""
    with suppress(OSError):
        for path in folder.glob(_DRAFTS):
            with suppress(OSError), path.open("r+b") as file:
                if _is_abandoned(file):
                    path.unlink()


def _is_abandoned(draft: BinaryIO) -> bool:
    try:
        fcntl.flock(draft, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    except OSError:
        return time.time() - os.fstat(draft.fileno()).st_mtime > _ABANDONED_AFTER
    return True
