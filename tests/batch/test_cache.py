"""The compiled lexicon's cache, as several processes share it."""

import os
import tempfile
from pathlib import Path

import pytest

from gnc_annotate.morph import compile_cache

KNOWN = '"<მე>"\n\t"მე" Pron'


def test_two_first_runs_and_their_workers_compile_once(rig):
    rig.write(a="მე", b="შენ")
    rig.environment["GNC_CACHE_DIR"] = "cache"
    Path("cache").mkdir()
    Path("cache/.gnc-0123456789abcdef.part").write_text("a killed run's")
    arguments = ("in", "-j", "2", "--format", "cg", "-o", "-")
    first, second = map(rig.finish, [rig.start(*arguments, stop="lookup") for _ in range(2)])
    assert (first.returncode, second.returncode) == (0, 0)
    assert first.stdout == second.stdout
    assert first.stdout.startswith(KNOWN)
    assert len(rig.marks("compiled")) == 1
    (cached,) = Path("cache").iterdir()

    # Whichever bytes are damaged, the cache is refused or gives what it gave before.
    sound, original = compile_cache._cached(cached), cached.read_bytes()
    directory = original.index(b"PK\x01\x02", len(original) - 5000)
    for place in (0, 6, 8, 26, 5000, *range(directory, directory + 46, 2), len(original) - 6):
        cached.write_bytes(original[:place] + b"\x09" + original[place + 1 :])
        assert compile_cache._cached(cached) in (None, sound)


def test_with_a_read_only_home_the_workers_still_share_one_compiling(rig):
    rig.write(a="მე", b="შენ")
    # A file in a folder's place refuses every write, even to root.
    Path("home").write_text("")
    rig.environment.pop("GNC_CACHE_DIR", None)
    rig.environment |= {"HOME": str(rig.folder / "home"), "XDG_CACHE_HOME": ""}
    result = rig.run("in", "-j", "2", "--format", "cg", "-o", "-", stop="lookup")
    assert (result.returncode, result.stdout[: len(KNOWN)]) == (0, KNOWN)
    assert result.stderr == "Compiling the lexicon (once; the result is cached)\n"
    assert len(rig.marks("compiled")) == 1


@pytest.mark.parametrize(("mode", "used"), [(0o700, True), (0o777, False)])
def test_a_spare_cache_that_others_can_write_is_not_used(tmp_path, monkeypatch, mode, used):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    spare = tmp_path / f"gnc-annotate-cache-{os.getuid()}"
    spare.mkdir()
    spare.chmod(mode)
    assert compile_cache._spare_folder() == (spare if used else None)


def test_a_suspended_compiler_is_not_waited_for_for_ever(tmp_path, monkeypatch):
    monkeypatch.setattr(compile_cache, "_LONGEST_WAIT", 0.5)
    steps = []
    lock = tmp_path / "lock"
    with compile_cache._turn_to_compile(lock, steps.append):
        assert steps == []
        with compile_cache._turn_to_compile(lock, steps.append):
            assert set(steps) == {"waiting for another run that is at it"}
