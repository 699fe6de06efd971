from click.testing import CliRunner

from gnc_annotate.cli.main import gnc


def run(*arguments, stdin=None):
    return CliRunner().invoke(gnc, [str(argument) for argument in arguments], input=stdin)


def test_lookup_prints_cohorts():
    result = run("lookup", "ფანჯრებიდან", "!")
    assert result.stdout == (
        '"<ფანჯრებიდან>"\n\t"ფანჯ[ა]რ[ა]" N Inst Pl NewPl PP PP:დან\n"<!>"\n\t"!" Punct ExclPoint\n'
    )


def test_lookup_reads_a_word_a_line():
    result = run("lookup", stdin="\ufeffნუ\r\n\r\n ვინაიდან\n".encode())
    assert result.stdout == '"<ნუ>"\n\t"ნუ" Adv Neg Imp\n"<ვინაიდან>"\n\t"ვინაიდან" Cj Sub\n'


def test_lookup_refuses_other_encodings():
    result = run("lookup", stdin=b"ok\n\xd7\xd8\n")
    assert result.exit_code == 1
    assert result.stderr.endswith("standard input:2: not UTF-8 text; save the file as UTF-8\n")


def test_generate():
    assert run("generate", "ძმა Gen Sg PP:თვის").stdout == "ძმისთვის\n"
    assert run("generate", "--readings", "ძმა", "Erg", "Sg").stdout == "ძმამ\tძმ[ა] N Hum Erg Sg\n"


def test_generate_says_why_there_is_no_form():
    unknown, formless = run("generate", "ზუმბი N"), run("generate", "ძმა Aor")
    assert (unknown.exit_code, formless.exit_code) == (1, 1)
    assert unknown.stderr == "the lexicon has no lemma ზუმბი\n"
    assert formless.stderr == "ძმა has no form with the tags Aor\n"


def test_paradigm():
    rows = [line.split() for line in run("paradigm", "წასვლა").stdout.splitlines()]
    assert ["1Sg", "2Sg", "3Sg", "1Pl", "2Pl", "3Pl"] in rows
    assert ["Fut", "წავალ", "წახვალ", "წავა", "წავალთ", "წახვალთ", "წავლენ"] in rows


def test_all_adds_relatives_and_variants():
    assert "მოიხარშნენ" not in run("paradigm", "ხარშავს").stdout
    assert "მოიხარშნენ" in run("paradigm", "ხარშავს", "--all").stdout
    assert run("generate", "ხარშავს Perf S:3Sg DO:3").stdout == "მოუხარშავს\n"
    assert "მოუხარშია" in run("generate", "--all", "ხარშავს Perf S:3Sg DO:3").stdout


def test_check_reports_every_bad_entry(tmp_path, small_lexicon):
    path = tmp_path / "mine.txt"
    path.write_text("ზუმბ N\nზუმბ·ი N\nზუმბ V av Q და\n", encoding="utf-8")
    result = run("lexicon", "check", path)
    assert result.exit_code == 1
    assert [line.split(": ")[0] for line in result.stdout.splitlines()] == [
        f"{path}:1",
        f"{path}:3",
    ]


def test_check_warns_of_repeated_and_unattested_entries(tmp_path, small_lexicon):
    path, corpus = tmp_path / "mine.txt", tmp_path / "corpus.txt"
    path.write_text("ზუმბ·ი N\nზუმბ·ი N\nზუმბ V av T და\nზამბ V av T და\n", encoding="utf-8")
    corpus.write_text("ზუმბები დაზამბეს, დაზუმბვა კი არა.", encoding="utf-8")
    result = run("lexicon", "check", path, "--corpus", corpus)
    assert result.exit_code == 0
    assert result.stdout.splitlines() == [
        f"warning: {path}:2: repeats mine.txt:1",
        f"warning: {path}:3: no form of ზუმბ is in the corpus",
    ]


def test_missing_groups_unknown_words_under_entries(tmp_path):
    corpus = tmp_path / "corpus.txt"
    corpus.write_text(
        "გააზუმბრაკეს. ფლურნაცია და ფლურნაციის ფლურნაციები, ფლურნაცია. გავაზუმბრაკებ.",
        encoding="utf-8",
    )
    assert run("lexicon", "missing", corpus).stdout.splitlines() == [
        "ფლურნაცი[ა] N  # 4: ფლურნაცია ფლურნაციის ფლურნაციები",
        "ზუმბრაკ V eb Ta *,გა  # 2: გააზუმბრაკეს გავაზუმბრაკებ",
    ]


def test_import_writes_a_file_and_counts(tmp_path, small_lexicon):
    (tmp_path / "last-names.txt").write_text("ზუმბაძე\nZumbadze\n", encoding="utf-8")
    result = run("lexicon", "import", "georgian-morph", tmp_path, "-o", tmp_path / "out.txt")
    assert result.stderr.endswith("last-names.txt: 1 imported, 0 already known, 1 not read\n")
    assert "ზუმბაძ[ე] N Prop Anthr LastName\n" in (tmp_path / "out.txt").read_text("utf-8")
