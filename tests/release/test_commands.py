"""Every released command and flag is still accepted. More may be added."""

import json
import re
from importlib.metadata import entry_points

import click
import pytest

import gnc_annotate
from gnc_annotate.cli.annotate import annotate
from gnc_annotate.cli.main import gnc
from release.support import GOLD, GRAMMAR, LETTER, LEXICON, OWN_WORDS, SAMPLES, json_lines, run

# `-o/--output` are two spellings. `=` takes a value, one of the choices if any follow, and `=...`
# repeats. Arguments are in capitals: `[X]` may be left out, and `X...` repeats.
VARIETY = "--variety=haemeti|middle|modern|old|xanmeti"
WORDS = f"{VARIETY} --lexicon=... --gazetteer=..."
STAGES = f"{WORDS} --stop-after=tokenize|lookup|cg --grammar= --model="
ANNOTATE = f"""INPUT... {STAGES} -o/--output= --format=tei|cg|conllu|vertical|jsonl
    --tagset=gnc|classic --trace --no-ner --elements= --encoding= -j/--jobs= --force --scheduler=
    --version"""
RELEASED = {
    "gnc-annotate": ANNOTATE,
    "gnc": "--version",
    "gnc annotate": ANNOTATE,
    "gnc lookup": f"[WORD...] {WORDS}",
    "gnc generate": f"READING... --readings {WORDS}",
    "gnc paradigm": f"LEMMA --objects {WORDS}",
    "gnc lexicon": "",
    "gnc lexicon check": f"[LEXICON...] --corpus=... {VARIETY}",
    "gnc lexicon import": "SOURCE DIR -o/--output= --unread",
    "gnc lexicon missing": f"CORPUS... {WORDS}",
    "gnc cg": """-g/--grammar= -I/--stdin= -O/--stdout= -E/--stderr= -t/--trace --trace-name-only
        --trace-no-removed --grammar-only -u/--unsafe -s/--sections= --rules= --rule= --no-mappings
        --no-corrections --no-before-sections --no-sections --no-after-sections --single-run
        --max-runs= -p/--prefix= --num-windows= --always-span --soft-limit= --hard-limit=
        --no-magic-readings -o/--no-pass-origin --deleted --split-mappings --unique-tags
        -e/--show-end-tags -B/--no-break --quiet -v/--verbose""",
    "gnc explain": f"[WORD...] --rule= --stream= -g/--grammar= {WORDS}",
    "gnc rules": "",
    "gnc rules check": f"[GRAMMAR] --any-tags {VARIETY}",
    "gnc rules profile": f"CORPUS... -g/--grammar= --sort=time|firings|order {WORDS}",
    "gnc rules test": f"[GRAMMAR] {WORDS}",
    "gnc review": "DIR --port= --no-browser",
    "gnc eval": f"GOLD --json --compare= --examples= --blind --per-paragraph= {STAGES}",
    "gnc train": f"GOLD... -o/--output= --cross-validate= --grammar= {WORDS}",
}
REQUIRED_OPTIONS = {"gnc cg": {"--grammar"}}


def context_of(path):
    program, *names = path.split()
    command = {"gnc": gnc, "gnc-annotate": annotate}[program]
    context = click.Context(command, **command.context_settings)
    for name in names:
        command = command.get_command(context, name)
        assert command, f"{path} is gone"
        context = click.Context(command, context, **command.context_settings)
    return context


def test_both_programs_are_installed():
    scripts = entry_points(group="console_scripts")
    assert scripts["gnc"].load() is gnc
    assert scripts["gnc-annotate"].load() is annotate


@pytest.mark.parametrize("path", RELEASED)
def test_each_option_is_accepted(path):
    context = context_of(path)
    options = [p for p in context.command.get_params(context) if isinstance(p, click.Option)]
    by_spelling = {name: o for o in options for name in (*o.opts, *o.secondary_opts)}
    for item in ["-h/--help", *RELEASED[path].split()]:
        if not item.startswith("-"):
            continue
        spellings, takes_value, values = item.partition("=")
        assert set(spellings.split("/")) <= by_spelling.keys(), item
        (option,) = {by_spelling[spelling] for spelling in spellings.split("/")}
        assert bool(takes_value) != bool(option.is_flag or option.count), item
        assert option.nargs == 1, item
        if values == "...":
            assert option.multiple, item
        elif values:
            for choice in values.split("|"):
                option.type.convert(choice, option, context)  # raises if it is refused
    required = {max(option.opts, key=len) for option in options if option.required}
    assert required <= REQUIRED_OPTIONS.get(path, set())


@pytest.mark.parametrize("path", RELEASED)
def test_each_argument_is_accepted(path):
    arguments = [p for p in context_of(path).command.params if isinstance(p, click.Argument)]
    released = [item for item in RELEASED[path].split() if not item.startswith("-")]
    assert len(arguments) >= len(released)
    for item, argument in zip(released, arguments, strict=False):
        assert argument.nargs in ((-1,) if "..." in item else (1, -1)), item
        assert not (item.startswith("[") and argument.required), item
    assert not any(argument.required for argument in arguments[len(released) :])


@pytest.mark.parametrize("command", [gnc, annotate])
def test_version(command):
    assert gnc_annotate.__version__ in run("--version", command=command).stdout


def test_gnc_annotate_writes_tei_into_annotated_by_default(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    run(LETTER, command=annotate)
    written = {path.name for path in (tmp_path / "annotated").iterdir()}
    assert {"letter.ann.xml", "letter.tok.xml"} <= written


def test_annotate_skips_what_is_up_to_date_unless_forced(tmp_path):
    def stamp(*flags):
        run("annotate", LETTER, "--output", tmp_path, "--format", "cg", "--jobs", 1, *flags)
        return (tmp_path / "letter.cg").stat().st_mtime_ns

    assert stamp() == stamp() != stamp("--force")


def test_annotate_with_a_users_own_data():
    own = ["--grammar", GRAMMAR, "--variety", "modern", *OWN_WORDS]
    flags = ["--trace", "--no-ner", "--tagset", "classic", "--format", "cg", "-o", "-"]
    output = run(LETTER, *own, *flags, command=annotate).stdout
    assert '"კაც-ი" N' in output
    assert "SELECT:14:joined" in output
    assert "<NER:" not in output


@pytest.mark.parametrize(
    ("encoding", "content"),
    [
        ("acadnusx", b"kaci"),
        ("georgian-ps", b"\xca\xc0\xdd\xc9"),
        ("georgian-academy", b"\xc9\xc0\xda\xc8"),
    ],
)
def test_annotate_reads_each_legacy_encoding(tmp_path, encoding, content):
    (tmp_path / "a.txt").write_bytes(content)
    flags = ["--encoding", encoding, "--stop-after", "tokenize", "--format", "jsonl", "-o", "-"]
    (sentence,) = json_lines(run("annotate", tmp_path / "a.txt", *flags).stdout)
    assert sentence["text"] == "კაცი"


def test_the_exit_statuses(tmp_path):
    (tmp_path / "bad.xml").write_text("<TEI>\n<text><p></text></TEI>")
    failed = run(tmp_path / "bad.xml", "-o", tmp_path / "out", command=annotate, status=1)
    assert "bad.xml:2: " in failed.stderr
    run(LETTER, "--format", "none", command=annotate, status=2)


def test_lookup():
    output = run("lookup", "ზღუმპმა", *OWN_WORDS).stdout
    assert output.startswith('"<ზღუმპმა>"\n\t"ზღუმპ·ი" N Hum Erg Sg')
    assert '\t"კაც·ი" N' in run("lookup", input="კაცი\n").stdout


def test_generate():
    assert "მეგობრისთვის" in run("generate", "მეგობარი Gen Sg PP:თვის").stdout.splitlines()
    assert "კაცმა\tკაც·ი N" in run("generate", "--readings", "კაცი", "Erg", "Sg").stdout


def test_paradigm():
    assert "გამაბჟღუმპა" not in run("paradigm", "გაბჟღუმპება", *OWN_WORDS).stdout
    assert "გამაბჟღუმპა" in run("paradigm", "გაბჟღუმპება", "--objects", *OWN_WORDS).stdout


def test_lexicon_check_finds_fault_with_no_stored_entry(tmp_path):
    # A bad entry ends the check before it compiles.
    bad = tmp_path / "bad.txt"
    bad.write_text("კაც·ი Nonsense\n", encoding="utf-8")
    (fault,) = run(
        "lexicon", "check", LEXICON, bad, "--corpus", LETTER, status=1
    ).stdout.splitlines()
    assert fault.startswith(f"{bad}:1: ")


def test_lexicon_missing():
    assert "# 1: ბრჟღვანტელი" in run("lexicon", "missing", LETTER).stdout


def test_lexicon_import(tmp_path):
    (tmp_path / "georgian-nouns.txt").write_text("ზღუმპ:A n\n???\n", encoding="utf-8")
    output = tmp_path / "imported.txt"
    result = run("lexicon", "import", "georgian-morph", tmp_path, "-o", output, "--unread")
    assert "ზღუმპ·ი N" in output.read_text(encoding="utf-8").splitlines()
    assert "georgian-nouns.txt:2: " in result.stderr


def test_cg_with_files(tmp_path):
    source, output = SAMPLES / "outputs" / "gold-modern.cg", tmp_path / "out.cg"
    run(
        "cg", "-g", GRAMMAR, "-I", source, "-O", output, "-E", tmp_path / "log", "--trace-name-only"
    )
    assert '\t"მიწა" N Nom Sg @SUBJ MAP:subject\n' in output.read_text(encoding="utf-8")


def test_explain():
    assert "REMOVE:no-dative" in run("explain", "-g", GRAMMAR, "გოგოს ძაღლი ყეფს.").stdout
    stream = SAMPLES / "outputs" / "gold-modern.cg"
    output = run("explain", "-g", GRAMMAR, "--stream", stream, "--rule", "subject").stdout
    assert "MAP:subject" in output


def test_rules_check(tmp_path):
    run("rules", "check", GRAMMAR)
    foreign = tmp_path / "foreign.cg3"
    foreign.write_text("SECTION\nSELECT (Nonsense) ;\n")
    run("rules", "check", foreign, status=1)
    run("rules", "check", foreign, "--any-tags")


def test_rules_profile():
    output = run("rules", "profile", LETTER, "-g", GRAMMAR, "--sort", "order").stdout
    assert {"firings", "removed", "tries", "ms", "rule"} <= set(output.splitlines()[0].split())
    assert re.findall(r"[A-Z]:([a-z-]+)", output) == [
        "title",
        "joined",
        "no-dative",
        "subject",
        "last",
    ]


def test_eval():
    careless = ["--grammar", GOLD.with_name("careless.cg3"), "--stop-after", "cg"]
    output = run("eval", GOLD, *careless, "--per-paragraph", 1, "--examples", 1).stdout
    assert "ძმა [და] ნინო" in output
    blind = run("eval", GOLD, *careless, "--blind", "--json").stdout
    assert json.loads(blind)["errors"]
    assert "ნინო" not in blind


def test_train(tmp_path):
    output = run("train", GOLD, "-o", tmp_path / "model.json", "--cross-validate", 2).stdout
    assert {"lemma", "pos", "core", "full"} <= set(output.splitlines()[0].split())
    model = json.loads((tmp_path / "model.json").read_text())
    assert {"kind", "format", "variety", "hash_steps", "weights"} <= model.keys()
    assert model["weights"]
