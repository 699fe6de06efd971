import pytest

from gnc_annotate.cg.language.tags import required_literals

DEFINITIONS = """
LIST AB = a b ; LIST BC = b c ; LIST Case = nom erg ;
LIST Direct = nom acc ; LIST Oblique = erg dat ; SET Group = Direct OR Oblique ;
"""


@pytest.mark.parametrize(
    ("definition", "expected"),
    [
        ("LIST S = a (b c) ;", "a | a b | b c"),
        ("LIST S = a ; LIST S += c ;", "a | c | a b | b c"),
        ("LIST S = a c ^b ;", "a | c"),
        ("SET S = (a) OR (c) ;", "a | c | a b | b c"),
        ("SET S = AB + BC ;", "b | a b | b c"),
        ("SET S = AB - BC ;", "a"),
        ("SET S = (c) | AB - (b) ;", "a | c | b c"),
        ("SET S = (a) ^ (b) OR (c) ;", "a | c"),
        ("SET S = AB \\ BC ;", "a | a b"),
        ("SET S = AB ∩ BC ;", "b | a b | b c"),
        ("SET S = AB ∆ BC ;", "a | c | a b | b c"),
        ('LIST T = ("w"r c) c ; SET S = T OR (x) ;', "c | b c"),
        ("SET S = (*) - (b) ;", "a | c"),
        ("LIST-TAGS += c ; SET S = c ;", "c | b c"),
    ],
)
def test_set_operators(run_short, definition, expected):
    assert run_short(f"{DEFINITIONS}{definition} SELECT S ;", "a | b | c | a b | b c") == expected


@pytest.mark.parametrize(
    ("tag", "lemmas"),
    [
        ('"და·წერ[ა]/წერ"', ["და·წერ[ა]/წერ"]),
        ('"\\*·x"', ["*·x"]),
        ('"\\""', ['"']),
        ('"a b"', ["a b"]),
        ('"A B"i', ["a b"]),
        ('"a.b"r', ["a b", "a.b"]),
        ('"a\\\\.b"r', ["a.b"]),
        ('"\\\\p{Lu}.*"r', ["Ab"]),
        ('"a[^. ]"ri', ["Ab"]),
        ("/^Sem/r", ["Ab"]),
        ("<S:.*>r", ["*·x"]),
        ("<W>2>", ["a b"]),
        ("<W=MIN>", ["a.b"]),
        ("/N\\ Sem/l", ["Ab"]),
    ],
)
def test_which_readings_a_tag_fits(run, tag, lemmas):
    readings = {
        "და·წერ[ა]/წერ": "V",
        "*·x": "<S:Erg>",
        '"': "Punct",
        "a b": "<W:2.5>",
        "a.b": "<W:0>",
        "Ab": "N Sem/Hum",
    }

    def cohort(chosen):
        return '"<w>"\n' + "".join(f'\t"{lemma}" {readings[lemma]}\n' for lemma in chosen)

    assert run(f"SELECT ({tag}) ;", cohort(readings)) == cohort(lemmas) + "\n"


@pytest.mark.parametrize(
    ("rule", "words", "expected"),
    [
        ("SELECT (a) + $$Case (1 $$Case) ;", "a nom | a erg, n erg", "a erg, n erg"),
        ("SELECT $$Case (1C $$Case) ;", "nom | erg, nom | erg", "nom | erg, nom | erg"),
        ("ADD (p) (x) (-1 $$Case LINK 2 $$Case) ;", "nom | erg, x, erg", "nom | erg, x p, erg"),
        ("SELECT &&Group (1 &&Group) ;", "nom | erg, dat", "erg, dat"),
        ("ADD $$Case (x) (1 $$Case) ;", "x, erg", "x erg, erg"),
        ("ADD (<{$$Case}>v) $$Case ;", "nom", "nom <nom>"),
        (
            "ADD (VSTR:%u$2-%U$1) (<(.+):(.+)>r) ;".replace("(.+)", "\\(.+\\)"),
            "<ab:cd>",
            "<ab:cd> Cd-AB",
        ),
        ("SELECT (/^k\\(.\\)/r) (1 (VSTR:n$1)) ;", "ka | kb, nb", "kb, nb"),
    ],
)
def test_unification_and_variable_strings(run_short, rule, words, expected):
    assert run_short(DEFINITIONS + rule, words) == expected


@pytest.mark.parametrize(
    ("pattern", "literals"),
    [
        ('^".*ებ\\[ა\\]"$', "ებ"),
        ("^.+(ab|cd)efg?h$", "abef cdef"),
        ("^.+(ab|cd)?efg?h$", "ef"),
        ("x[ab]y", "xay xby"),
        ("x[ab]*yz", "yz"),
        ("x[^ab]yz", "yz"),
        ("xy(?!a|b)z", "xy"),
        ("xy((a|b)c)?", "xy"),
        ("^a[bcd|(]+xy*z$", "a"),
        ("abc|d", ""),
        ("a(b|c)|d", ""),
        ("(?i)abc", ""),
        ("abc{0}", ""),
        ("\\x41bc", ""),
        ("[]abc]", ""),
        ("[[:alpha:]abc]", ""),
    ],
)
def test_the_texts_that_a_pattern_cannot_match_without(pattern, literals):
    assert required_literals(pattern) == literals.split(" ")


def test_the_same_lemma_under_unification(run):
    grammar = 'LIST Lemma = ".*"r ; SELECT $$Lemma (1 $$Lemma) ;'
    stream = '"<x>"\n\t"a" N\n\t"b" N\n"<y>"\n\t"b" V\n'
    assert run(grammar, stream) == '"<x>"\n\t"b" N\n"<y>"\n\t"b" V\n\n'


def test_a_pattern_that_fits_form_and_lemma_captures_the_one_that_vislcg3_does(run):
    stream = '"<w>"\n\t"w" a\n"<foo>"\n\t"bar" a\n'
    assert run('ADD (VSTR:x$1) ("(.*)"r) ;', stream) == (
        '"<w>"\n\t"w" a x<w>\n"<foo>"\n\t"bar" a xbar\n\n'
    )


def test_sub_readings(run):
    stream = '"<w>"\n\t"a" V\n\t\t"b" Pron\n\t"a" V\n\t\t"c" Adv\n"<v>"\n\t"v" N\n'
    grammar = "SELECT SUB:1 (Pron) ; ADD SUB:-1 (p) (*) ; ADD (q) (N) (-1/1 (p)) (NOT -1 (Pron)) ;"
    assert run(grammar, stream) == '"<w>"\n\t"a" V\n\t\t"b" Pron p\n"<v>"\n\t"v" N q\n\n'
