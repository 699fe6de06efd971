"""Runs many random grammars and streams through `gnc cg` and vislcg3, and shows any difference.

python benchmarks/cg_differential.py [--pairs 20000] [--seed 0]
"""

import argparse
import sys
import tempfile
from pathlib import Path

from prerequisites import require_program

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests"))

from cg.differential import difference, report
from cg.random_cases import random_case


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("--pairs", type=int, default=20_000, help="how many to compare")
    parser.add_argument("--seed", type=int, default=0, help="the first case's seed")
    arguments = parser.parse_args()
    require_program("vislcg3")
    compared = differing = unanswered = 0
    with tempfile.TemporaryDirectory() as name:
        while compared < arguments.pairs:
            seed = arguments.seed + compared + unanswered
            case = random_case(seed)
            diff = difference(case, Path(name))
            unanswered += diff is None
            compared += diff is not None
            if diff:
                differing += 1
                print(f"Seed {seed}, cut down:\n{report(case, Path(name))}\n", flush=True)
    print(f"{differing} of {compared:,} pairs differ; vislcg3 failed on {unanswered} more")
    return 1 if differing else 0


if __name__ == "__main__":
    sys.exit(main())
