"""Runs cases from CG-3's own test suite through `gnc cg`. Blank lines are not compared.

python benchmarks/cg_suite.py DATA
"""

import sys
from pathlib import Path

from prerequisites import data_files, data_parser
from scoring import gnc


def passes(case: Path) -> bool:
    arguments = case / "args.txt"
    flags = arguments.read_text(encoding="utf-8").split() if arguments.exists() else []
    found = gnc("cg", "-g", case / "grammar.cg3", "-I", case / "input.txt", "--quiet", *flags)
    expected = (case / "expected.txt").read_bytes()
    return [*filter(None, found.splitlines())] == [*filter(None, expected.splitlines())]


def main() -> int:
    cases = data_files(data_parser(__doc__).parse_args().data, "cg3-tests/T_*")
    failed = [case.name for case in cases if not passes(case)]
    for name in failed:
        print(f"{name} differs")
    print(f"{len(cases) - len(failed)} of {len(cases)} cases give the expected output")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
