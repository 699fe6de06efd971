"""Runs a case through both interpreters, and cuts a disagreement down to its core."""

import difflib
import re
import subprocess

from click.testing import CliRunner

from gnc_annotate.cli.cg import cg

# A context, a link, a barrier, a flag or an operand that a smaller case could do without.
_OPTIONAL = re.compile(
    r" \((?:NOT |NEGATE |T:|[-@(\d])(?:[^()]|\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\))*\)"
    r"| (?:C?BARRIER|OR|[-+|^]|LINK(?: NEGATE)?(?: NOT)? \S+) (?:\([^()]*\)|[$&\w]+)"
    r"|NEGATE |NOT | SUB:\S+|(?<=[\d*CWXxoOSN<>])[CWXxoOSN*](?=[^()]*? [($&A-Z])|/[-\d*]+"
)


def reference_output(case, folder):
    """What vislcg3 prints, or None if it refuses the grammar, crashes or finds a loop."""
    path = folder / "grammar.cg3"
    path.write_text(case.grammar, encoding="utf-8")
    try:
        done = subprocess.run(
            ["vislcg3", "-g", path, *case.flags],
            input=case.stream.encode(),
            capture_output=True,
            timeout=1,
        )
    except subprocess.TimeoutExpired:
        return None
    gave_up = done.returncode or b"ndless loop" in done.stderr or b"and lost" in done.stderr
    return None if gave_up else done.stdout.decode()


def difference(case, folder):
    """A diff of the two outputs: empty if they agree, and None if vislcg3 gives none."""
    expected = reference_output(case, folder)
    if expected is None:
        return None
    arguments = ["-g", str(folder / "grammar.cg3"), "--quiet", *case.flags]
    result = CliRunner().invoke(cg, arguments, input=case.stream)
    found = result.stdout if result.exit_code == 0 else f"{result.stderr}{result.exception!r}"
    if found == expected:
        return ""
    lines = difflib.unified_diff(expected.split("\n"), found.split("\n"), "vislcg3", "gnc cg", n=99)
    return "\n".join(line.rstrip("\n") for line in lines)


def _smaller(case):
    for field in ("statements", "lines", "flags"):
        items = getattr(case, field)
        for size in (6, 3, 1):
            for at in range(0, len(items), size):
                yield case._replace(**{field: items[:at] + items[at + size :]})
    for field, pattern in (("statements", _OPTIONAL), ("lines", re.compile(r" \S+"))):
        items = getattr(case, field)
        for at, item in enumerate(items):
            for start in range(len(item)):
                if found := pattern.match(item, start):
                    shorter = item[:start] + item[found.end() :]
                    yield case._replace(**{field: [*items[:at], shorter, *items[at + 1 :]]})


def _kind(diff):
    """Keeps a wrong result from shrinking into a mere syntax error."""
    return diff and ("refused" if "SystemExit" in diff else "different")


def report(case, folder):
    """The smallest case found that still disagrees, with its diff."""
    kind = _kind(difference(case, folder))
    skipped, progress = 0, False
    while True:
        for number, smaller in enumerate(_smaller(case)):
            if number >= skipped and _kind(difference(smaller, folder)) == kind:
                case, skipped, progress = smaller, number, True
                break
        else:
            if not progress:
                break
            skipped, progress = 0, False
    return f"{case.grammar}flags: {' '.join(case.flags)}\n{case.stream}{difference(case, folder)}"
