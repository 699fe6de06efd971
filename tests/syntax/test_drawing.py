from textwrap import dedent

import pytest
from click.testing import CliRunner

from gnc_annotate.cli.main import gnc
from gnc_annotate.core.model import Kind, Token
from gnc_annotate.syntax.drawing import branches

DRAWINGS = {
    "one word": """
        ── 0
        """,
    "flat": """
          ┌─ 3
          ├─ 3
        ──┼─ 0
          └─ 3
        """,
    "two phrases share a column": """
            ┌─ 2
          ┌─┴─ 3
        ──┼─── 0
          └─┬─ 3
            └─ 4
        """,
    "a line passes a phrase": """
        ──┬───── 0
          │   ┌─ 3
          │ ┌─┴─ 4
          └─┴─── 1
        """,
    "an arc crosses the root": """
          ┌─┬─ 2
        ──┴─│─ 0
            └─ 1
        """,
    "two phrases cross": """
        ──┬───── 0
          ├─┬─── 1
          └─│─┬─ 1
            └─│─ 2
              └─ 3
        """,
}


@pytest.mark.parametrize("name", DRAWINGS)
def test_a_drawing(name):
    """Each line ends in its word's head."""
    rows = [line.rsplit(" ", 1) for line in dedent(DRAWINGS[name]).strip("\n").split("\n")]
    tokens = [Token("x", Kind.WORD, head=int(head)) for _, head in rows]
    assert branches(tokens) == [branch for branch, _ in rows]


def explain(*arguments):
    return CliRunner().invoke(gnc, ["explain", *arguments], catch_exceptions=False)


def test_explain_ends_with_each_sentences_tree():
    _, first, second = explain("ბავშვმა წერილი დაწერა. კი!").stdout.split("Tree")
    assert first.split("\n") == [
        ", with the chosen readings",
        "    ┌─ ბავშვმა  nsubj  ბავშვ·ი N Hum Erg Sg",
        "    ├─ წერილი   obj    წერილ·ი N Nom Sg",
        "  ──┼─ დაწერა   root   და·წერ[ა]/წერ V Act Aor Pv <S-DO> <S:Erg> <DO:Nom> S:3Sg DO:3",
        "    └─ .        punct  . Punct Period",
        "",
        "",
    ]
    assert "\n    └─ !   punct  ! Punct ExclPoint\n" in second


@pytest.mark.parametrize(
    ("options", "is_drawn"), [([], True), (["--no-parse"], False), (["--rule=idle"], False)]
)
def test_explain_draws_no_tree_when_asked_for_something_else(tmp_path, options, is_drawn):
    (tmp_path / "idle.cg3").write_text("REMOVE:idle (Digits) ;\n")
    result = explain("კი", "-g", str(tmp_path / "idle.cg3"), *options)
    assert (result.exit_code, "── კი  root" in result.stdout) == (0, is_drawn)
