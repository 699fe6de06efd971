"""`gnc cg`: run a grammar over a CG-3 stream, with vislcg3's flags."""

import re
from collections.abc import Callable
from dataclasses import replace
from io import BufferedReader
from pathlib import Path
from typing import IO, Any

import click

from gnc_annotate.cg import Grammar, load_grammar
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.runtime.options import Options
from gnc_annotate.cg.stream.reader import decode
from gnc_annotate.cg.stream.run import run_stream
from gnc_annotate.cli.base import Command
from gnc_annotate.core.gc_tuning import collect_rarely

_Decorator = Callable[[Callable[..., None]], Callable[..., None]]

_CHUNK = 1 << 18
_RANGE = re.compile(r"(\d{1,6})(?:-(\d{1,6}))?")


def _ranges(ctx: click.Context, param: click.Parameter, text: str | None) -> tuple[int, ...] | None:
    if text is None:
        return None
    if text.isdecimal():
        text = f"1-{text}"
    numbers: list[int] = []
    for part in text.split(","):
        if not (found := _RANGE.fullmatch(part.strip())):
            raise click.BadParameter("give a number, or ranges such as 1,4-6")
        numbers += range(int(found[1]), int(found[2] or found[1]) + 1)
    return tuple(numbers)


def _flag(*names: str, help: str) -> _Decorator:
    return click.option(*names, is_flag=True, help=help)


def _count(name: str, default: int, least: int, help: str) -> _Decorator:
    kind = click.IntRange(least)
    return click.option(name, type=kind, default=default, metavar="N", show_default=True, help=help)


@click.command(cls=Command)
@click.option("-g", "--grammar", "path", type=Path, required=True, help="The grammar, as text.")
@click.option("-I", "--stdin", "source", type=click.File("rb"), default="-", help="Read this file.")
@click.option("-O", "--stdout", "sink", type=click.File("wb"), default="-", help="Write this file.")
@click.option("-E", "--stderr", "log", type=click.File("w", "utf-8"), help="Write warnings here.")
@_flag("-t", "--trace", help="Show removed readings, and the rules that acted.")
@_flag("--trace-name-only", help="Trace, without the line numbers of named rules.")
@_flag("--trace-no-removed", help="Trace, without the removed readings.")
@_flag("--grammar-only", help="Only read the grammar.")
@_flag("-u", "--unsafe", help="Let rules remove a cohort's last reading.")
@click.option("-s", "--sections", callback=_ranges, help="Run the first N sections, or 1,4-6.")
@click.option("--rules", "lines", callback=_ranges, help="Run the rules on these lines.")
@click.option("--rule", help="Run only the rule with this name or line.")
@_flag("--no-mappings", help="Skip MAP, ADD and REPLACE.")
@_flag("--no-corrections", help="Skip SUBSTITUTE and APPEND.")
@_flag("--no-before-sections", help="Skip BEFORE-SECTIONS.")
@_flag("--no-sections", help="Skip every SECTION.")
@_flag("--no-after-sections", help="Skip AFTER-SECTIONS.")
@_flag("--single-run", help="The same as --max-runs 1.")
@_count("--max-runs", 0, 0, "Run each section at most N times; 0 is no limit.")
@click.option("-p", "--prefix", help="The character that starts a mapping tag.")
@_count("--num-windows", 2, 0, "How many windows a test can see on each side.")
@_flag("--always-span", help="Let every scan cross window boundaries.")
@_count("--soft-limit", 300, 1, "The window length at which SOFT-DELIMITERS cut.")
@_count("--hard-limit", 500, 1, "The window length at which anything cuts.")
@_flag("--no-magic-readings", help="Keep rules off cohorts that came with no reading.")
@_flag("-o", "--no-pass-origin", help="Keep scans from passing the target.")
@_flag("--deleted", help="Read lines that start with ; as removed readings.")
@_flag("--split-mappings", help="Write one reading for each mapping tag.")
@_flag("--unique-tags", help="Write each of a reading's tags once.")
@_flag("-e", "--show-end-tags", help="Write the <<< tags.")
@_flag("-B", "--no-break", help="Write no blank line after a window.")
@_flag("--quiet", help="Give no warnings.")
@click.option("-v", "--verbose", count=True, expose_value=False, hidden=True)
def cg(
    path: Path,
    source: BufferedReader,
    sink: IO[bytes],
    log: IO[str] | None,
    grammar_only: bool,
    lines: tuple[int, ...] | None,
    rule: str | None,
    single_run: bool,
    quiet: bool,
    **flags: Any,
) -> None:
    """Run a Constraint Grammar over a CG-3 stream, as vislcg3 does."""

    def warn(message: str) -> None:
        if not quiet:
            click.echo(f"warning: {message}", log, err=True)

    collect_rarely()
    grammar = load_grammar(path, compose=False)
    for warning in grammar.warnings:
        warn(str(warning))
    if not grammar.rules:
        warn(f"{path}: the grammar has no rules")
    if grammar_only:
        return
    options = Options(**flags, rules=_chosen_rules(grammar, lines, rule))
    options = replace(
        options,
        trace=options.trace or options.trace_name_only or options.trace_no_removed,
        max_runs=1 if single_run else options.max_runs,
    )
    text = decode(iter(lambda: source.read1(_CHUNK), b""), getattr(source, "name", "<stdin>"))
    for piece in run_stream(Engine(grammar, options), text, warn):
        if piece:
            sink.write(piece.encode())
        else:
            sink.flush()
    sink.flush()


def _chosen_rules(
    grammar: Grammar, lines: tuple[int, ...] | None, name: str | None
) -> frozenset[int] | None:
    if lines is None and name is None:
        return None
    wanted = set(lines or ())
    chosen = frozenset(
        index
        for index, rule in enumerate(grammar.rules)
        if rule.line in wanted or (name is not None and name in (rule.name, str(rule.line)))
    )
    if name is not None and not chosen:
        raise click.BadParameter(f"no rule has the name or line {name}", param_hint="--rule")
    return chosen
