"""The interpreter against vislcg3, against CG-3's own test cases, and against its slow self."""

import shutil

import pytest
from click.testing import CliRunner

from cg.differential import difference, report
from cg.random_cases import random_case
from gnc_annotate.cg import GrammarError, load_grammar
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.stream.run import run_stream
from gnc_annotate.cli.cg import cg


@pytest.mark.skipif(not shutil.which("vislcg3"), reason="vislcg3 is not installed")
def test_random_grammars_give_what_vislcg3_gives(tmp_path):
    compared = 0
    for seed in range(300):
        case = random_case(seed)
        diff = difference(case, tmp_path)
        assert not diff, f"seed {seed}:\n{report(case, tmp_path)}"
        compared += diff is not None
    assert compared > 285


def test_the_cases_of_the_cg3_suite(shared_data):
    folders = sorted((shared_data / "cg3-tests").glob("T_*"))
    assert folders
    for folder in folders:
        flags = (folder / "args.txt").read_text().split() if (folder / "args.txt").exists() else []
        arguments = ["-g", str(folder / "grammar.cg3"), "-I", str(folder / "input.txt"), *flags]
        found = CliRunner().invoke(cg, arguments).stdout
        expected = (folder / "expected.txt").read_text(encoding="utf-8")
        assert [*filter(None, found.split("\n"))] == [*filter(None, expected.split("\n"))], folder


def outcome(engine, stream):
    try:
        return "".join(run_stream(engine, [stream]))
    except GrammarError as error:
        return str(error)


def test_the_sieve_and_the_shortcuts_change_nothing(grammar_file):
    for seed in range(1000, 1300):
        case = random_case(seed)
        path, options = grammar_file(case.grammar), Options(trace=seed % 2 == 0)
        grammar = load_grammar(path)
        slow = Engine(grammar, options, unfiltered=grammar.rules)
        slow.tester.simple.clear()
        expected = outcome(slow, case.stream)
        assert outcome(Engine(load_grammar(path), options), case.stream) == expected, seed


def test_full_caches_change_nothing(grammar_file, tiny_caches):
    cases = [random_case(seed) for seed in range(40)]

    def outcomes():
        return [outcome(Engine(load_grammar(grammar_file(c.grammar))), c.stream) for c in cases]

    expected = outcomes()
    tiny_caches()
    assert outcomes() == expected
