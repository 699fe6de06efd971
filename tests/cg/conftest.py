import shutil

import pytest
from click.testing import CliRunner

from cg.differential import reference_output
from cg.random_cases import Case
from gnc_annotate.cli.cg import cg


@pytest.fixture
def grammar_file(tmp_path):
    def write(text, name="grammar.cg3"):
        path = tmp_path / name
        path.write_text(text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def invoke(grammar_file):
    def call(grammar, stream, *flags):
        return CliRunner().invoke(cg, ["-g", str(grammar_file(grammar)), *flags], input=stream)

    return call


@pytest.fixture
def run(invoke, tmp_path):
    """The output of `gnc cg`. Where vislcg3 is installed, it must give the same."""

    def output(grammar, stream, *flags):
        result = invoke(grammar, stream, *flags)
        assert result.exit_code == 0, result.output
        if shutil.which("vislcg3"):
            case = Case([grammar], stream.removesuffix("\n").split("\n"), list(flags))
            assert result.stdout == reference_output(case, tmp_path)
        return result.stdout

    return output


@pytest.fixture
def run_short(run):
    """`run` in a short notation: `a b | c, d` is a word with two readings and a word with one."""

    def output(grammar, words, *flags):
        stream = "".join(
            '"<w>"\n' + "".join(f'\t"w" {tags.strip()}\n' for tags in word.split("|"))
            for word in words.split(",")
        )
        cohorts = run(grammar, stream, *flags).replace('\t"w" ', "").split('"<w>"\n')[1:]
        return ", ".join(" | ".join(cohort.strip().split("\n")) for cohort in cohorts)

    return output
