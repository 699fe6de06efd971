import pytest

from gnc_annotate.cg import GrammarError, load_grammar


def error_of(path):
    with pytest.raises(GrammarError) as caught:
        load_grammar(path)
    return caught.value


def test_a_syntax_error_shows_the_line_a_caret_and_what_was_expected(grammar_file):
    path = grammar_file("LIST A = a ;\nSELECT A IF (1 A A) ;\n")
    assert str(error_of(path)) == (
        f"{path}:2: expected `)`, LINK, BARRIER or a set operator, found `A`\n"
        "    SELECT A IF (1 A A) ;\n"
        "                     ^"
    )


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("SELCT (a) ;", "found `SELCT`; did you mean `SELECT`?"),
        (
            "LIST Noun = n ; SELECT Nuon ;",
            "`Nuon` is not defined above this line; did you mean `Noun`",
        ),
        ("SELECT (a) (T:none) ;", "the template `none` is not defined"),
        ("SELECT (a) (one (b)) ;", "expected a position such as"),
        ("SELECT (a) (1² (b)) ;", "expected a position such as"),
        ("SELECT (a) (1 (b) ;", "expected `)`"),
        ("LIST A = a", "expected a tag or `;`, but the file ends"),
        ("LIST A = ;", "expected a tag"),
        ('LIST A = "a ;', 'expected a closing `"`'),
        ('LIST A = "[a"r ;', "bad regular expression"),
        ("LIST A = a ; LIST A = b ;", "the set `A` is already defined"),
        ("LIST A += a ;", "must be defined before"),
        ("STRICT-TAGS += Nom ; SELECT (Nmo) ;", "`Nmo` is not in STRICT-TAGS"),
        ("OPTIONS += no-inline-sets ; SELECT (a) ;", "no-inline-sets"),
        ("JUMP (nowhere) (a) ;", "there is no anchor `nowhere`"),
        ("REMOVE SAFE UNSAFE (a) ;", "both SAFE and UNSAFE"),
        ("INCLUDE missing.cg3 ;", "cannot include"),
    ],
)
def test_faults_are_named_with_their_line(grammar_file, text, cause):
    error = error_of(grammar_file(f"# format: 1\n{text}"))
    assert error.line == 2
    assert cause in error.cause


@pytest.mark.parametrize(
    ("text", "feature"),
    [
        ("SETPARENT (a) TO (1 (b)) ;", "SETPARENT"),
        ("ADDRELATION (r) (a) TO (1 (b)) ;", "ADDRELATION"),
        ("WITH (a) { SELECT (b) ; } ;", "WITH"),
        ("MOVE (a) AFTER (1 (b)) ;", "MOVE"),
        ('PARENTHESES = ("<(>" "<)>") ;', "PARENTHESES"),
        ("SELECT (a) (p (b)) ;", "a dependency position"),
        ("SELECT (a) (cc (b)) ;", "a dependency position"),
        ("SELECT (a) (NONE c (b)) ;", "`NONE`"),
        ("SELECT (a) (r:name (b)) ;", "a relation position"),
        ("REMOVE DELAYED (a) ;", "the rule flag DELAYED"),
        ("SELECT (a) (1 _LEFT_) ;", "the magic set `_LEFT_`"),
        ("OPTIONS += ordered ;", "the option ordered"),
    ],
)
def test_what_is_unsupported_is_refused_by_name(grammar_file, text, feature):
    error = error_of(grammar_file(f"SECTION\n{text}"))
    assert error.line == 2
    assert error.cause.startswith(feature)
    assert "is not supported" in error.cause


def test_a_compiled_or_newer_grammar_is_refused(grammar_file):
    assert "compiled grammar" in error_of(grammar_file("CG3B\0\0")).cause
    assert "format 2 needs a newer" in error_of(grammar_file("# format: 2\n")).cause


def test_an_include_cycle_is_spelt_out(grammar_file):
    grammar_file("INCLUDE b.cg3 ;", "a.cg3")
    closing = grammar_file("\nINCLUDE a.cg3 ;", "b.cg3")
    error = error_of(grammar_file("INCLUDE a.cg3 ;"))
    assert (error.path, error.line) == (closing, 2)
    assert error.cause.startswith("INCLUDE cycle: grammar.cg3 -> a.cg3 -> b.cg3 -> a.cg3")


def test_included_rules_keep_their_file_and_count_in_the_version(grammar_file):
    grammar_file("LIST A = a ;\nSELECT:skipped A ;", "sets.cg3")
    part = grammar_file("\n\nSELECT:kept A ;", "part.cg3")
    path = grammar_file("INCLUDE STATIC sets.cg3 ;\nINCLUDE part.cg3 ;")
    grammar = load_grammar(path)
    assert [(rule.name, rule.place.path, rule.line) for rule in grammar.rules] == [
        ("kept", part, 3)
    ]
    part.write_text("REMOVE A ;")
    assert load_grammar(path).version != grammar.version


def test_a_missing_semicolon_at_the_end_of_a_line_is_a_warning(invoke):
    result = invoke("SELECT (a)\nREMOVE (b) ;", '"<w>"\n\t"w" a\n\t"w" c\n')
    assert result.stdout == '"<w>"\n\t"w" a\n\n'
    assert "grammar.cg3:1: expected `;` at the end of the rule" in result.stderr


def test_the_headers_and_declarations_of_older_grammars(run_short):
    grammar = """
        PREFERRED-TARGETS = a b ; SUBREADINGS = LTR ; STATIC-SETS = @→N ;
        SETS
        LIST @→N = @→N ;# a comment
        LIST <odd> = \\( \\; a#b
            b ;
        MAPPINGS
        MAP @→N TARGET <odd> ;
        CONSTRAINTS named ;
        SELECT:a.1 (SET:@→N) ;
    """
    assert run_short(grammar, "( | ; | a#b | c") == "( @→N | ; @→N | a#b @→N"
