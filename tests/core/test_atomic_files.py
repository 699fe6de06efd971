import errno
import fcntl
import os
from pathlib import Path

import pytest

from gnc_annotate.core.atomic_files import remove_abandoned_drafts, write_atomically


def test_a_stop_between_two_renames_leaves_no_mismatched_pair(tmp_path, monkeypatch):
    def replace_and_stop(draft, target):
        draft.rename(target)
        raise KeyboardInterrupt

    targets = [tmp_path / "ann", tmp_path / "tok"]
    for target in targets:
        target.write_text("old")
    monkeypatch.setattr(Path, "replace", replace_and_stop)
    with pytest.raises(KeyboardInterrupt), write_atomically(targets) as files:
        for file in files:
            file.write("new")
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"tok": "new"}


def test_without_locks_only_old_drafts_are_removed(tmp_path, monkeypatch):
    def no_locks(file, operation):
        raise OSError(errno.ENOLCK, "No locks available")

    monkeypatch.setattr(fcntl, "flock", no_locks)
    for name in (".gnc-0123456789abcdef.part", ".gnc-notes.part"):
        (tmp_path / name).touch()
        os.utime(tmp_path / name, (1, 1))
    with write_atomically([tmp_path / "new"]) as (file,):
        file.write("text")
        remove_abandoned_drafts(tmp_path)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {
        ".gnc-notes.part": "",
        "new": "text",
    }
