import pytest


@pytest.mark.parametrize(
    ("grammar", "words", "expected"),
    [
        ("SELECT (a) ;", "a | b | a c", "a | a c"),
        ("REMOVE (a) ;", "a | b | a c", "b"),
        ("REMOVE (a) ;", "a | a c, a", "a | a c, a"),
        ("REMOVE UNSAFE (a) ;", "a | a c, b", ", b"),
        ("IFF (a) (1 (x)) ;", "a | b, x, a | b", "a, x, b"),
        ("ADD (p) (a) ; ADD (q) (p) ;", "a | b", "a p q | b"),
        ("ADD (p) BEFORE (b) (a) ; ADD (q) AFTER (a) (a) ;", "a b c", "a q p b c"),
        ("MAP (@s @o) (a) ; MAP (@x) (*) ;", "a | b", "a @o @s | b @x"),
        ("MAP (@s @o) (a) ; REMOVE (@o) ;", "a", "a @s"),
        ("MAPPING-PREFIX = & ; MAP (@s &o) (a) ; REMOVE (&p) ;", "a, b &p &q", "a @s &o, b &q"),
        ("REPLACE (p q) (a) ;", "a b", "p q"),
        ("SUBSTITUTE (a) (p q) (*) ;", "a b a, c", "p q b p q, c"),
        ("SUBSTITUTE (a b) (p) (*) ;", "a c b d", "c p d"),
        ("SUBSTITUTE (a) (*) (*) ;", "a b", "b"),
        ('SUBSTITUTE ("w") ("v") (a) ;', "a", '"v" a'),
        ('APPEND ("w" p) (a) ;', "a | a b", "a | a b | p"),
        ("COPY (p) EXCEPT (b) (a) ;", "a b | c", "a b | a p | c"),
        ("UNMAP (*) ; MAP (@y) (*) ;", "a @x, b @x | c @x", "a @y, b @x | c @x"),
        ("REMOVE UNMAPLAST (a) ;", "a @x", "a"),
        ("PROTECT (a) ; REMOVE (x) ;", "a x | b x | c", "a x | c"),
        ("LIST S = (<W>5> dat) (dat) ; PROTECT (a) ; SELECT S ;", "a | b", "a"),
        ("PROTECT (a) ; UNPROTECT (a) ; REMOVE (x) ;", "a x | c", "c"),
        ("DELIMIT (a) ; ADD (last) (<<<) ;", "a, b, c", "a last, b, c last"),
        ("JUMP (on) (a) ; ADD (p) (*) ; ANCHOR on ; ADD (q) (*) ;", "a, b", "a q, b q"),
        ("SETVARIABLE (v) (1) (a) ; ADD (p) (b) (0 (VAR:v=1)) ;", "a, b", "a, b p"),
        ('ADDCOHORT ("<w>" "w" new) AFTER (a) ; REMCOHORT (b) ;', "a, b, c", "a, new, c"),
        ('"<w>" SELECT (a) ; "<v>" SELECT (b) ;', "a | a b | c", "a | a b"),
        ("ADD (p) (a) (1A (b)) ;", "a, c | b", "a, c | b p"),
        ("select target (a) if (not 1 (x)) ;", "a | b", "a"),
    ],
)
def test_what_each_rule_does(run_short, grammar, words, expected):
    assert run_short(grammar, words) == expected


CHAIN = "REMOVE (a) (1C (b)) ;"


@pytest.mark.parametrize(
    ("grammar", "flags", "expected"),
    [
        (f"SECTION\n{CHAIN}", [], "b, b, b"),
        (f"SECTION\n{CHAIN}", ["--single-run"], "a | b, b, b"),
        (f"BEFORE-SECTIONS\n{CHAIN}", [], "a | b, b, b"),
        (f"AFTER-SECTIONS\n{CHAIN}", [], "a | b, b, b"),
        (f"NULL-SECTION\n{CHAIN}", [], "a | b, a | b, b"),
        ("REMOVE REPEAT (a) (1C (b)) ;", [], "b, b, b"),
        ("SECTION\nREMOVE NOITERATE (a) (1C (b)) ;", [], "a | b, b, b"),
        (f"SECTION\nSELECT (z) ;\nSECTION\n{CHAIN}", ["-s", "1"], "a | b, a | b, b"),
        (f"SECTION\n{CHAIN}\nEND\nanything (", [], "b, b, b"),
        (f"ADD (p) (b) ;\n{CHAIN}", ["--rules", "2-3"], "a | b, b, b"),
    ],
)
def test_when_rules_run_again(run_short, grammar, flags, expected):
    assert run_short(grammar, "a | b, a | b, b", *flags) == expected


def test_a_section_reruns_those_before_it_first(run_short):
    grammar = "SECTION\nSELECT (a) (1C (x)) ;\nSECTION\nSELECT (x) ;\nSECTION\nSELECT (b) ;"
    assert run_short(grammar, "a | b, x | y") == "a, x"


def test_a_target_that_has_missed_is_retried_only_for_a_tag_that_it_names(run_short):
    grammar = "SECTION\nSELECT {} ;\nSUBSTITUTE (x) (y) (a) ;\nSECTION\nSELECT (z) ;"
    assert run_short(grammar.format("(a y)"), "a x | b") == "a y"
    assert run_short(grammar.format("(a) - (x)"), "a x | b") == "a y | b"


def test_the_trace_names_rules_on_kept_and_removed_readings(run):
    grammar = "ADD (p) (c) ;\nREMOVE:no-c (c) ;\nSELECT (a) ;"
    stream = '"<w>"\n\t"w" a\n\t"w" b\n\t"w" c\n'
    assert run(grammar, stream, "-t") == (
        '"<w>"\n\t"w" a SELECT:3\n;\t"w" b SELECT:3\n;\t"w" c p ADD:1 REMOVE:2:no-c\n\n'
    )
    assert run(grammar, stream, "--trace-no-removed") == '"<w>"\n\t"w" a SELECT:3\n\n'
    assert run(grammar, stream, "--trace-name-only").endswith("ADD:1 REMOVE:no-c\n\n")


@pytest.mark.parametrize(
    "grammar",
    [
        "SECTION\nSUBSTITUTE ITERATE (a) (b) (a) ;\nSUBSTITUTE:culprit ITERATE (b) (a) (b) ;",
        "ANCHOR top ; ADD (p) (a) ;\n\nJUMP:culprit (top) (a) ;",
        "SECTION\n\nCOPY:culprit ITERATE (p) (a) ;",
        '\n\nADDCOHORT:culprit ("<w>" "w" a) AFTER (a) ;',
        "TEMPLATE t = (1 (z)) OR (T:t) ;\n\nADD:culprit (p) (a) (T:t) ;",
    ],
)
def test_a_loop_stops_with_the_rules_name_and_line(invoke, grammar, monkeypatch):
    monkeypatch.setattr("gnc_annotate.cg.runtime.rule_application.MAX_COHORTS", 50)
    monkeypatch.setattr("gnc_annotate.cg.runtime.rule_application.MAX_READINGS", 50)
    result = invoke(grammar, '"<w>"\n\t"w" a\n')
    assert result.exit_code == 1
    assert "grammar.cg3:3: the rule " in result.stderr
    assert ":culprit loops" in result.stderr
