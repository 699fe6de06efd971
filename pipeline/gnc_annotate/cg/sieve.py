"""The fast filter in front of the exact evaluator.

A *mask* has one bit for each rule, the first rule highest. For each kind of cohort the sieve knows
which rules could have it as their target, which could have it one place to the right of their
target, and so on. A few ANDs of such masks leave the rules worth trying at a place. The sieve may
let through a rule that then fails; it never holds back one that would act.
"""

from collections.abc import Iterator
from typing import NamedTuple

from gnc_annotate.cg.classifier import bit_numbers, remember
from gnc_annotate.cg.cohorts import Cohort
from gnc_annotate.cg.grammar import Rule
from gnc_annotate.cg.options import Options


class Shape(NamedTuple):
    own: int


class Sieve:
    def __init__(self, rules: list[Rule], options: Options) -> None:
        self.everything = (1 << len(rules)) - 1
        self.candidates: list[int] = []

    def load(self, cohorts: list[Cohort]) -> None:
        self.candidates[:] = [0] + [self.everything] * (len(cohorts) - 1)

    def update(self, index: int, cohort: Cohort, narrowed: bool) -> None:
        pass
