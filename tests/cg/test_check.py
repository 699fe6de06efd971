import pytest
from click.testing import CliRunner

from gnc_annotate.cg.debug.check import check_grammar
from gnc_annotate.cli.rules import rules

INVENTORY = ["N", "V", "Nom", "Erg"]
CASE = "LIST Case = Nom Erg ;"


def causes(errors):
    return [(error.line, error.cause.partition("\n")[0]) for error in errors]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("SELECT Noun ;", "the set `Noun` is not defined"),
        ("LIST Noun = N ;", "the set `Noun` is never used"),
        ("TEMPLATE t = 1 (N) ;", "the template `t` is never used"),
        ("SELECT:a (N) ; REMOVE:a (V) ;", "the rule name `a` is already used"),
        ("LIST A = N ; LIST A = V ; SELECT A ;", "the set `A` is already defined"),
        ("LIST A = N ; LIST A = N ; SELECT A ;", "the set `A` is already defined, in the same way"),
        ("SELECT (N Nomm) ;", "the tag `Nomm` is not in the inventory; did you mean `Nom`?"),
        (f"{CASE} SELECT (N Case) - Case ;", "the set of that name is written without parentheses"),
        ("SELECT (N OR V) ;", "`OR` inside a tag list"),
        ("LIST A = N | V ; SELECT A ;", "`|` inside a tag list"),
        (f"{CASE} SELECT (N $$Case) + Case ;", "`$$Case` inside a tag list"),
        (f"{CASE} SELECT (N) (1 $$Case) ;", "nothing binds `$$Case` to another word"),
        (f"{CASE} SELECT (N) (NOT 1 $$Case) (2 $$Case) ;", "nothing binds `$$Case`:"),
        (f"{CASE} ADD $$Case (N) ;", "nothing binds `$$Case`:"),
        (f"{CASE} SELECT &&Case (1 &&Case) ;", "`&&Case` never matches"),
        ("SELECT (N V) ; SELECT (N V) OR (N) ;", "vislcg3 cannot tell"),
    ],
)
def test_each_kind_of_fault_is_found_alone(grammar_file, text, cause):
    ((line, found),) = causes(check_grammar(grammar_file("\n" + text), INVENTORY).faults)
    assert line == 2
    assert cause in found


@pytest.mark.parametrize(
    "text",
    [
        f"{CASE} SELECT (N) + $$Case (1 $$Case) ;",
        f"{CASE} SELECT $$Case (NOT 1 $$Case) ;",
        f"{CASE} SELECT (N) (-1 $$Case LINK 2 $$Case) ;",
        f"{CASE} SELECT (N) (1C $$Case) ;",
        f"{CASE} ADD (<{{$$Case}}>v) $$Case ;",
        'MAP (@subj new) (N "lemma" "<form>" <W=5>) (-1 (>>>)) ; SELECT (@subj new) ;',
    ],
)
def test_sound_grammars_pass(grammar_file, text):
    findings = check_grammar(grammar_file(text), INVENTORY)
    assert (findings.faults, findings.notes) == ([], [])


def test_all_faults_come_at_once_in_order(grammar_file):
    path = grammar_file("LIST Idle = N ;\nSELECT One ;\nSELECT (Vv) ;\nSELECT Two ;")
    assert [line for line, _ in causes(check_grammar(path, INVENTORY).faults)] == [1, 2, 3, 4]


def test_notes_leave_the_exit_status_alone_and_faults_do_not(grammar_file):
    path = str(grammar_file("SELECT (Noun) (NOT 1* (V) BARRIER (N)) ;"))
    lenient = CliRunner().invoke(rules, ["check", path, "--any-tags"])
    assert lenient.exit_code == 0
    assert ":1: note: under NOT, vislcg3 stops a scan" in lenient.stdout
    strict = CliRunner().invoke(rules, ["check", path])
    assert strict.exit_code == 1
    assert strict.stdout.endswith("rules: 1, faults: 1, notes: 1\n")
