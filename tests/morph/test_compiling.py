import pytest

from gnc_annotate import Analyser, InputError
from gnc_annotate.morph import audit
from gnc_annotate.morph.compiler.rewrite import compile_rules, compose_rules
from gnc_annotate.morph.lexicon.sources import Sources
from gnc_annotate.morph.lexicon.varieties import Variety
from gnc_annotate.morph.lookup.tagger import outputs

pytestmark = pytest.mark.usefixtures("small_lexicon")


def load(tmp_path, text, steps=None, encoding="utf-8"):
    path = tmp_path / "mine.txt"
    path.write_text(text, encoding=encoding)
    return Analyser.load(lexicons=[path], progress=None if steps is None else steps.append)


def first(analyser, word):
    return str(analyser.analyse(word)[0])


def test_user_entries_decline_and_conjugate(tmp_path):
    analyser = load(
        tmp_path,
        "# format: 1\nზუმბ[ე]ლ-ი N Hum; A\r\n\r\nზუმბ V av T,Pi *,და past=ზუმბილ  # to zumb\n",
        encoding="utf-16",
    )
    assert {str(reading) for reading in analyser.analyse("ზუმბლებმა")} == {
        "ზუმბ[ე]ლ·ი N Hum Erg Pl NewPl",
        "ზუმბ[ე]ლ·ი A Erg Pl NewPl",
    }
    assert first(analyser, "დაზუმბილა") == "და·ზუმბვ[ა]/ზუმბ V Pass Perf Pv <S> <S:Nom> S:3Sg"


@pytest.mark.parametrize(
    ("entry", "cause"),
    [
        ("კაც·ი", "expected a lemma, tags"),
        ("კაც N", "give the nominative, as in კაც·ი"),
        ("kaci N", "'kaci' must be Georgian letters"),
        ("მეგობ[არ·ი N", "must be Georgian letters, with [ ] around those that drop"),
        ("კაც·ი N Hun", "unknown tag 'Hun'; did you mean"),
        ("კაც·ი Hum", "the tags must begin with a word class"),
        ("კაც·ი N;", "the tags must begin with a word class"),
        ("კაც·ი N shrt=კც", "unknown option 'shrt'; did you mean short?"),
        ("კაც·ი N endings=nouns", "unknown class of endings 'nouns'"),
        ("წერ V zero T", "expected a root, V, a class, voices and preverbs"),
        ("წერ V zerro T და", "unknown class 'zerro'; did you mean zero"),
        ("წერ V zero Tx და", "unknown voice 'Tx'"),
        ("წერ V zero T:DO და", "unknown active frame in series I 'DO'"),
        ("წერ V zero T დო", "unknown preverb 'დო'"),
        ("წერ V zero T და aoristo=წერ", "unknown variable 'aoristo'; did you mean aorist"),
        ("წერ V zero T და aor=$aor", "$aor is defined by itself"),
        ("წერ V zero T და aor=cer", "must be Georgian letters"),
        ("წერ V zero T და future=წერ", "expected +SET after 'წერ'"),
        ("წერ V irregular T და", "this class has no forms in these voices"),
        ("# format: 2", "format 2 needs a newer gnc-annotate"),
    ],
)
def test_bad_entry_is_named_by_file_and_line(tmp_path, entry, cause):
    with pytest.raises(InputError) as caught:
        load(tmp_path, f"ქალ·ი N\n{entry}\n")
    assert (caught.value.path.name, caught.value.line) == ("mine.txt", 2)
    assert cause in caught.value.cause


def test_compiles_once_until_a_source_changes(tmp_path):
    steps = []
    version = load(tmp_path, "ზუმბ·ი N\n", steps).version
    assert len(steps) == 4
    assert load(tmp_path, "ზუმბ·ი N\n", steps).version == version
    assert len(steps) == 4
    changed = load(tmp_path, "ზუმბ·ი A\n", steps)
    assert (len(steps), first(changed, "ზუმბს")) == (8, "ზუმბ·ი A Dat Sg")
    assert changed.version != version


@pytest.mark.parametrize("damage", [lambda b: b[:100], lambda b: b[:5000] + b"x" * 9 + b[5009:]])
def test_damaged_cache_is_rebuilt(tmp_path, small_lexicon, damage):
    load(tmp_path, "ზუმბ·ი N\n")
    (cached,) = small_lexicon.iterdir()
    cached.write_bytes(damage(cached.read_bytes()))
    steps = []
    assert first(load(tmp_path, "ზუმბ·ი N\n", steps), "ზუმბს") == "ზუმბ·ი N Dat Sg"
    assert steps


def test_works_where_the_cache_cannot_be_written(tmp_path, small_lexicon):
    small_lexicon.write_text("a file is in the way")
    assert first(load(tmp_path, "ზუმბ·ი N\n"), "ზუმბს") == "ზუმბ·ი N Dat Sg"


def test_built_in_lexicon_has_no_faults_or_repeats(monkeypatch):
    monkeypatch.undo()
    lexicon, repeats = audit.check(Sources(Variety("modern")))
    assert len(lexicon.entries) > 10_000
    assert [str(error) for error in lexicon.errors + repeats] == []


RULES = """
Vowel = a|e
forbid ^ k k
h -> s / _ t
h ->? 0 / _ Vowel $
0 -> e / ^ !Vowel* _ $
"""


@pytest.mark.parametrize(
    ("core", "spelled"),
    [("hta", {"sta"}), ("ha", {"ha", "a"}), ("hat", {"hat"}), ("kt", {"kte"}), ("kka", set())],
)
def test_rule_notation(tmp_path, core, spelled):
    (tmp_path / "rules.txt").write_text(RULES)
    rules = compile_rules([tmp_path / "rules.txt"], "aehkst", lambda word, line: word)
    assert set(outputs(core, compose_rules(rules))) == spelled


def test_bad_rule_is_named_by_line(tmp_path):
    (tmp_path / "rules.txt").write_text("a -> e\na -> e / t\n")
    with pytest.raises(InputError, match=r"rules\.txt:2: expected NAME = A\|B"):
        compile_rules([tmp_path / "rules.txt"], "aet", lambda word, line: word)


def test_a_users_entry_brings_its_family(tmp_path):
    analyser = load(tmp_path, "ზუმბურგ·ი N Hum\nზუმბრაცი[ა] N\n")
    assert first(analyser, "ზუმბურგია") == "ზუმბურგი[ა] N Nom Sg"
    assert first(analyser, "ზუმბრირებულმა") == "ზუმბრირებულ·ი A Erg Sg"
