import pytest
from click.testing import CliRunner

from cg.random_cases import random_case
from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.debug.explain import Explainer
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.stream.run import run_stream
from gnc_annotate.cli.explain import explain
from gnc_annotate.cli.rules import rules

STREAM = (
    '"<we>"\n\t"we" Pron\n"<can>"\n\t"can" N\n\t"can" V\n'
    '"<,>"\n\t"," Comma\n"<go>"\n\t"go" V\n\t"go" N\n'
)


@pytest.fixture
def explained(grammar_file):
    def output(grammar, *arguments, color=False):
        files = ["-g", str(grammar_file(grammar)), "--stream", str(grammar_file(STREAM, "in.cg"))]
        result = CliRunner().invoke(explain, [*files, *arguments], color=color)
        return result.output.replace(files[1], "FILE")

    return output


def test_a_step_shows_the_rule_the_words_that_satisfied_it_and_what_it_removed(explained):
    assert explained("\nSELECT:verb (V) IF (-1 (Pron)) (1* (Comma) LINK 1 (V)) ;") == (
        """\
we can , go

SELECT:verb  FILE:2
  | SELECT:verb (V) IF (-1 (Pron)) (1* (Comma) LINK 1 (V)) ;
  Step 1, on can (word 2)
    (-1 (Pron)) holds: matches we (word 1)
    (1* (Comma)) holds: matches , (word 3)
      (1 (V)) holds: matches go (word 4)
    - "can" N

Result
  1 we
      "we" Pron
  2 can
      "can" V
  3 ,
      "," Comma
  4 go
      "go" V
      "go" N

"""
    )


@pytest.mark.parametrize(
    ("rule", "reason"),
    [
        ('("can" V) (-1 (Pron)) (1 (N))', "(1 (N)) fails: , (word 3) does not match"),
        ('("can" V) (5 (N))', "(5 (N)) fails: there is no word there"),
        ('("can" V) (2C (N))', "(2C (N)) fails: go (word 4) has a reading that does not match"),
        ('("can" V) (2C (V))', "(2C (V)) fails: go (word 4) also has readings that do not match"),
        ('("can" V) (NOT -1 (Pron))', "(NOT -1 (Pron)) fails: matches we (word 1)"),
        ('("can" V) (NEGATE 1* (V))', "(NEGATE 1* (V)) fails: matches go (word 4)"),
        ('("can" V) (1* (V) BARRIER (Comma))', "no match before the barrier at , (word 3)"),
        ('("can" V) (1* (Adv))', "fails: no match up to the edge of the window"),
        ('("can" V) (1 (Comma) LINK 1 (Adv))', "  (1 (Adv)) fails: go (word 4) does not match"),
        ('("can" V) ((1 (N)) OR (-1 (N)))', "fails: no alternative holds"),
        ("(Pron)", "Did not act on we (word 1): the word has only one reading"),
        ('("can")', "all the readings match its target, so it would remove nothing"),
        ("(Adv)", "Did not act: no word has a reading that matches its target"),
    ],
)
def test_why_a_rule_did_not_act(explained, rule, reason):
    assert reason in explained(f"SECTION\nSELECT:mine {rule} ;", "--rule", "mine")


def test_a_target_that_an_earlier_rule_removed(explained):
    output = explained("REMOVE:first (V) ;\nSELECT (V) ;", "--rule", "grammar.cg3:2")
    assert "Did not act on can (word 2): its target is gone, by REMOVE:first" in output


def test_a_rule_that_never_has_a_turn(explained):
    assert "its section is never run" in explained(
        "NULL-SECTION\nSELECT:mine (V) ;", "--rule", "mine"
    )


def test_an_unknown_rule_name_gets_a_suggestion(explained):
    assert "no rule `mien`; did you mean `mine`?" in explained(
        "SELECT:mine (V) ;", "--rule", "mien"
    )


def test_colour_is_for_terminals_that_want_it(explained, monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    assert '\x1b[31m    - "can" N' in explained("SELECT (V) ;", color=True)
    monkeypatch.setenv("NO_COLOR", "1")
    assert "\x1b" not in explained("SELECT (V) ;", color=True)


def test_watching_changes_no_result(grammar_file):
    for seed in range(150):
        case = random_case(seed)
        grammar = load_grammar(grammar_file(case.grammar))
        watched = Explainer(grammar, grammar.rules[:2])
        expected = "".join(run_stream(Engine(grammar), [case.stream]))
        assert "".join(run_stream(watched, [case.stream])) == expected, seed


def test_a_georgian_sentence_is_looked_up_first(grammar_file):
    grammar = str(grammar_file("SELECT:conjunction (Cj) IF (-1 (Pron)) ;"))
    output = CliRunner().invoke(explain, ["-g", grammar, "მე და შენ"]).stdout
    assert "Step 1, on და (word 2)\n    (-1 (Pron)) holds: matches მე (word 1)\n" in output
    assert '    - "დ[ა]" N' in output


def profiled(*arguments):
    result = CliRunner().invoke(rules, ["profile", "--sort", "order", *map(str, arguments)])
    rows = [line.split() for line in result.stdout.splitlines()[1:]]
    return [(row[4], int(row[0]), int(row[1])) for row in rows], result


def test_profile_counts_firings_and_removed_readings(grammar_file):
    grammar = grammar_file("SELECT:verb (V) ;\nADD:mark (x) (V) ;\nREMOVE:idle (Adv) ;")
    rows, result = profiled("-g", grammar, grammar_file(STREAM, "in.cg"))
    assert rows == [("SELECT:verb", 2, 2), ("ADD:mark", 2, 0), ("REMOVE:idle", 0, 0)]
    assert result.stderr == "1 of 3 rules never fired\n"


def test_profile_reads_text_and_goes_on_past_a_bad_file(grammar_file):
    corpus = [grammar_file("<TEI", "bad.xml"), grammar_file("მე და შენ. ის და მე.", "text.txt")]
    rows, result = profiled("-g", grammar_file('ADD:and (x) ("და" Cj) ;'), *corpus)
    assert rows == [("ADD:and", 2, 0)]
    assert result.exit_code == 1
    assert "bad.xml" in result.stderr
