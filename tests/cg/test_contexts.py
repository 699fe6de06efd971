import pytest

TEMPLATES = """
TEMPLATE Pair = [(a), (b)] ;
TEMPLATE Phrase = (1 (n)) OR (1 (a) LINK T:Phrase) ;
TEMPLATE Loose = (? (a)) OR (? (b)) ;
"""


@pytest.mark.parametrize(
    ("context", "holds_in", "fails_in"),
    [
        ("1 (a)", "T, a | b", "T, b, a"),
        ("-2 (a)", "a, b, T", "a, T"),
        ("1C (a)", "T, a | a b", "T, a | b"),
        ("NOT 1 (a)", "T", "T, a | b"),
        ("-1 (>>>)", "T, a", "a, T"),
        ("0 (<<<)", "a, T", "T, a"),
        ("@1 (a)", "a, b, T", "b, a, T"),
        ("@-1 (a)", "T, b, a", "T, a, b"),
        ("1* (a)", "T, b, a", "a, T, b"),
        ("*-1 (a)", "a, b, T", "T, a"),
        ("0* (a) BARRIER (x)", "a, x, T, b, a", "a, x, T, x, a"),
        ("1*C (a)", "T, b, a", "T, a | b, a"),
        ("1**C (a)", "T, a | b, a", "T, a | b"),
        ("1* (a) LINK 1 (b)", "T, a, b", "T, a, a, b"),
        ("1** (a) LINK 1 (b)", "T, a, a, b", "T, a, c, b"),
        ("1* (a) BARRIER (x)", "T, a x", "T, x | b, a"),
        ("1* (a) CBARRIER (x)", "T, x | b, a", "T, x, a"),
        ("NEGATE 1* (a) BARRIER (x)", "T, x, a", "T, b, a"),
        ("NOT 1* (a) BARRIER (x)", "T, b, a", "T, x, a"),
        ("NOT 1C (a)", "T, b | a", "T, a | b"),
        ("NOT 1 (a) LINK 1 (b)", "T, c, b", "T"),
        ("NEGATE 1 (a) LINK 1 (b)", "T, a, c", "T, a, b"),
        ("(1 (a)) OR (-1 (a)) LINK 0 (b)", "a b, T, a", "a, T, a"),
        ("T:Pair LINK 1 (c)", "T, a, b, c", "T, a, b, b"),
        ("-1 T:Pair", "a, b, T", "T, a, b"),
        ("T:Phrase", "T, a, a, a, n", "T, a, a, b, n"),
        ("-1 T:Loose", "b, T", "T, b"),
        ("-1*O (a) LINK 1* (b)", "a, b, T", "a, T, b"),
        ("-1*O (a) LINK 1*o (b)", "a, T, b", "b, a, T"),
        ("1*X (a) LINK 1* (b) LINK -1x (c)", "T, c, a, b", "T, a, c, b"),
        ("1* (a) LINK 1x (b)", "T, b, a", "T, a, b"),
        ("1*S (T)", "T, a", "T"),
        ("1*> (a)", "T, stop, b, a", "a, T, stop, b"),
        ("-1*W (a)", "a, stop, T", "stop, T, a"),
        ("1* (a)", "T, a, stop", "T, stop, a"),
        ("1 _S_DELIMITERS_", "T, stop", "T, a"),
    ],
)
def test_where_a_context_holds(run_short, context, holds_in, fails_in):
    grammar = f"DELIMITERS = stop ; {TEMPLATES} ADD (ok) (T) ({context}) ;"
    assert run_short(grammar, holds_in) == holds_in.replace("T", "T ok")
    assert run_short(grammar, fails_in) == fails_in


def test_a_rule_sees_its_own_work_on_earlier_words(run_short):
    assert run_short("SELECT (a) (-1C (a)) ;", "a, a | b, a | b") == "a, a, a"


def test_a_recursive_template_walks_a_long_window(run_short):
    words = "T, " + "a, " * 400 + "n"
    assert run_short(f"{TEMPLATES} ADD (ok) (T) (T:Phrase) ;", words).startswith("T ok, a")
