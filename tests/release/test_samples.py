"""The samples stand for users' files, so nothing may change them."""

from hashlib import sha256

from release.support import SAMPLES


def test_the_samples_are_as_the_release_left_them():
    lines = (SAMPLES / "SHA256SUMS").read_text(encoding="utf-8").splitlines()
    recorded = {name: digest for digest, name in (line.split("  ", 1) for line in lines)}
    found = {
        path.relative_to(SAMPLES).as_posix(): sha256(path.read_bytes()).hexdigest()
        for path in SAMPLES.rglob("*")
        if path.is_file() and path.name not in ("README.md", "SHA256SUMS", ".DS_Store")
    }
    assert found == recorded
