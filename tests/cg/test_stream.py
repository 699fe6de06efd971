import subprocess
import sys

import pytest

from gnc_annotate.cg import load_grammar
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.stream.run import run_stream

GRAMMAR = 'DELIMITERS = "<.>" ; SOFT-DELIMITERS = "<,>" ; REMOVE (x) ;'
MIXED = (
    '<p>\n"<ა>" static\n\t"ა"   x\n\t"ა" y\nnote\n\n"<.>"\n<STREAMCMD:FLUSH>\n'
    '<STREAMCMD:IGNORE>\n"<b>"\n\t"b" x\n\t"b" y\n<STREAMCMD:RESUME>\n"<c>"\n\t"c" x\n\t"c" y\n'
)
MIXED_OUTPUT = (
    '<p>\n"<ა>" static\n\t"ა" y\nnote\n"<.>"\n\n<STREAMCMD:FLUSH>\n'
    '<STREAMCMD:IGNORE>\n"<b>"\n\t"b" x\n\t"b" y\n<STREAMCMD:RESUME>\n"<c>"\n\t"c" y\n\n'
)


def test_text_and_commands_keep_their_places(run):
    assert run(GRAMMAR, MIXED) == MIXED_OUTPUT


@pytest.mark.parametrize("size", [1, 2, 7, 30])
def test_the_size_of_the_pieces_does_not_matter(grammar_file, size):
    engine = Engine(load_grammar(grammar_file(GRAMMAR)))
    pieces = [MIXED[at : at + size] for at in range(0, len(MIXED), size)]
    assert "".join(run_stream(engine, pieces)) == MIXED_OUTPUT


@pytest.mark.parametrize(
    ("readings", "flags", "expected"),
    [
        ("a b | b a | c", [], "a b | c"),
        ("a @x b @y", [], "a b @x @y"),
        ("a @x | a @y | a", [], "a @x @y"),
        ("a @x @y", ["--split-mappings"], "a @x | a @y"),
        ("a @x | a @x @y", ["--split-mappings"], "a @x | a @y"),
        ("a a b", ["--unique-tags"], "a b"),
        ("a", ["-e"], "a <<<"),
    ],
)
def test_duplicates_and_mapping_tags(run_short, readings, flags, expected):
    assert run_short(GRAMMAR, readings, *flags) == expected


@pytest.mark.parametrize(
    ("forms", "expected"),
    [
        ("a,b.c", "a,b. c"),
        ("ab,cdef", "ab, cdef"),
        ("abcd,e", "abcd, e"),
        ("abcdefgh", "abcdef gh"),
    ],
)
def test_soft_and_hard_limits(run, forms, expected):
    stream = "".join(f'"<{form}>"\n' for form in forms)
    output = run(GRAMMAR, stream, "--soft-limit", "5", "--hard-limit", "6")
    assert output.replace('"<', "").replace('>"\n', "").split() == expected.split()


def test_a_variable_set_in_the_stream_holds_from_the_next_window(run):
    stream = '"<.>"\n\t"." a\n<STREAMCMD:SETVAR:v=1>\n"<.>"\n\t"." a\n'
    assert run(GRAMMAR + "ADD (p) (a) (0 (VAR:v=1)) ;", stream) == (
        '"<.>"\n\t"." a\n\n<STREAMCMD:SETVAR:v=1>\n"<.>"\n\t"." a p\n\n'
    )


def test_exit_drops_what_was_not_flushed_and_says_so(run, invoke):
    stream = '"<a>"\n<STREAMCMD:FLUSH>\n"<b>"\n<STREAMCMD:EXIT>\n"<c>"\n'
    assert run(GRAMMAR, stream) == '"<a>"\n\n<STREAMCMD:FLUSH>\n<STREAMCMD:EXIT>\n'
    assert "put FLUSH before it" in invoke(GRAMMAR, stream).stderr


def test_removed_readings_can_be_read_back(run):
    stream = '"<a>"\n\t"a" y\n;\t"a" z\n'
    assert run("ADD (p) (y) (0D (z)) ;", stream, "--deleted") == '"<a>"\n\t"a" y p\n\n'


def test_a_broken_reading_is_kept_as_text_with_a_warning(invoke):
    result = invoke(GRAMMAR, '"<a>"\n\t"a x\n\t"a" y\n')
    assert result.stdout == '"<a>"\n\t"a" y\n\t"a x\n\n'
    assert result.stderr == 'warning: taken as text, since its quotes do not close: "a x\n'


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_stream_saved_on_windows(invoke, encoding):
    stream = '"<ა>"\r\n\t"ა" x\r\n\t"ა" y\r\n\r\n"<ბ>"\r\n\t"ბ" y'.encode(encoding)
    assert invoke(GRAMMAR, stream).stdout == '"<ა>"\n\t"ა" y\n"<ბ>"\n\t"ბ" y\n\n'


def test_lines_that_end_in_a_bare_carriage_return(invoke):
    assert invoke(GRAMMAR, b'"<a>"\r\t"a" x\r\t"a" y\r').stdout == '"<a>"\n\t"a" y\n\n'


def test_an_empty_grammar_gets_a_warning(invoke):
    assert invoke("", '"<a>"\n').stderr.endswith("the grammar has no rules\n")


def test_bytes_that_are_not_utf8_are_refused_with_their_line(invoke):
    result = invoke(GRAMMAR, b'"<a>"\n\t"\xe9" y\n')
    assert result.exit_code == 1
    assert result.stderr.endswith(":2: not UTF-8 text; save the file as UTF-8\n")


def test_flush_is_answered_while_the_input_stays_open(grammar_file):
    script = "from gnc_annotate.cli.main import gnc; gnc()"
    command = [sys.executable, "-c", script, "cg", "-g", grammar_file(GRAMMAR)]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:
        process.stdin.write(b'"<a>"\n\t"a" x\n\t"a" y\n<STREAMCMD:FLUSH>\n')
        process.stdin.flush()
        lines = [process.stdout.readline() for _ in range(4)]
    assert lines == [b'"<a>"\n', b'\t"a" y\n', b"\n", b"<STREAMCMD:FLUSH>\n"]


def test_a_decomposed_accent_in_the_grammar_matches_the_same_in_the_stream(run):
    stream = '"<x>"\n\t"e\u0301" a\n\t"\u00e9" b\n'
    assert run('SELECT ("e\u0301") ;', stream) == '"<x>"\n\t"e\u0301" a\n\n'
