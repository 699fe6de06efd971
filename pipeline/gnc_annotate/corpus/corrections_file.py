"""Where an output folder's corrections are: in the folder, or in a file that it remembers."""

import os
import shutil
from collections.abc import Callable
from pathlib import Path

from gnc_annotate.core.atomic_files import write_bytes_atomically
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.identity import place_of
from gnc_annotate.corpus.register import Register
from gnc_annotate.corrections import store
from gnc_annotate.corrections.owners import owners_file, owners_of

Warn = Callable[[InputError], None]


def current_file(register: Register, folder: Path) -> Path:
    file = register.corrections
    if file and not os.path.lexists(file):
        cause = (
            f"this file, which the folder {folder} uses, is gone; give --corrections its new place"
        )
        raise InputError(file, None, cause)
    return file or folder / store.FILE_NAME


def choose_file(register: Register, given: Path | None, warn: Warn) -> Path | None:
    """A given file is remembered. Any fault in the file is raised here, once for the whole run."""
    folder = register.folder
    if folder is None:
        if given and not os.path.lexists(given):
            raise InputError(given, None, "No such file or directory")
        return given
    default = folder / store.FILE_NAME
    if given:
        former = register.corrections or default
        if not _is_same(former, given):
            _change_over(former, given, former == default, warn)
        register.corrections = None if _is_same(given, default) else Path(place_of(given))
    file = current_file(register, folder)
    _warn_of_unused(default, file, warn)
    return file


def _change_over(former: Path, file: Path, may_move: bool, warn: Warn) -> None:
    """Only a new file takes the folder's corrections: two files may be two people's work."""
    old, new = store.load(former), store.load(file)
    is_new = not (new.corrections or any(new.comments.values()))
    moves = is_new and may_move and bool(old.corrections)
    # A slip in the name must not make a folder forget its file.
    has_a_file = not may_move and (old.corrections or not os.path.lexists(former))
    if not os.path.lexists(file) and (has_a_file or not file.parent.is_dir()):
        hint = f"; the folder's corrections are in {os.path.relpath(former)}" * bool(
            old.corrections
        )
        raise InputError(file, None, f"No such file or directory{hint}")
    try:
        if moves:
            with write_bytes_atomically([file.resolve()]) as (copy,):
                copy.write(former.read_bytes())
        elif not os.path.lexists(file):
            store.change(file, [], [])
            warn(InputError(file, None, "there was no such file, so it is new and empty"))
        if moves or (new.corrections and old.corrections <= new.corrections):
            _copy_side_folder(former, file)
        if moves:
            backup = former.replace(former.with_name(f"{former.name}.bak"))
            cause = f"its corrections are now in {file}, and a copy is left as {backup.name}"
            warn(InputError(former, None, cause))
    except OSError as error:
        raise store.unsaved(file, error) from None
    if not may_move:
        _warn_of_unused(former, file, warn)


def _copy_side_folder(former: Path, file: Path) -> None:
    source, target = store.side_folder(former), store.side_folder(file)
    if source.is_dir():
        is_known = owners_file(file).exists()

        def if_missing(one: str, other: str) -> object:
            return os.path.lexists(other) or shutil.copyfile(one, other)

        shutil.copytree(source, target, copy_function=if_missing, dirs_exist_ok=True)
        if not is_known:  # its paths count from its own place
            with owners_of(former, save=False) as old, owners_of(file, save=True) as new:
                new.known = old.known


def _warn_of_unused(other: Path, file: Path, warn: Warn) -> None:
    if unused := store.load(other).corrections - store.load(file).corrections:
        cause = f"{len(unused):,} of its corrections are not applied, since {file} is used instead"
        warn(InputError(other, None, cause))


def _is_same(one: Path, other: Path) -> bool:
    return os.path.realpath(one) == os.path.realpath(other)
