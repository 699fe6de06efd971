"""`gnc explain`: which rule did what to which reading, and why."""

import os
from pathlib import Path
from typing import Any

import click

from gnc_annotate.cg import Grammar, load_grammar
from gnc_annotate.cg.debug.context_trace import Verdict
from gnc_annotate.cg.debug.explain import Explainer, Step, Story
from gnc_annotate.cg.language.grammar import Rule
from gnc_annotate.cg.language.source import suggestion
from gnc_annotate.cg.stage import Stage
from gnc_annotate.cli.annotate import FILE
from gnc_annotate.cli.base import Command
from gnc_annotate.cli.grammar_input import (
    annotator_before_grammar,
    grammar_options,
    run_on_stream_file,
)
from gnc_annotate.core.model import Sentence
from gnc_annotate.pipeline import Annotator
from gnc_annotate.stages import grammar_path
from gnc_annotate.syntax.drawing import branches


@click.command(cls=Command)
@click.argument("words", metavar="SENTENCE", nargs=-1)
@click.option("--rule", "name", metavar="NAME", help="Say why this rule did or did not act.")
@click.option("--stream", type=FILE, help="Explain a CG-3 stream instead of a sentence.")
@click.option("--model", type=FILE, help="A model from `gnc train`, for the tree.")
@click.option("--parse/--no-parse", default=True, help="Draw the tree too.  [default: parse]")
@grammar_options
def explain(
    words: tuple[str, ...],
    name: str | None,
    stream: Path | None,
    model: Path | None,
    parse: bool,
    variety: str,
    grammar: Path | None,
    **options: Any,
) -> None:
    """Show step by step what the grammar does to a sentence, and then its tree.

    NAME is a rule's name, its line, or FILE:LINE.
    """
    text = " ".join(words)
    if bool(text.strip()) == bool(stream):
        raise click.UsageError("give either a sentence or --stream FILE")
    loaded = load_grammar(grammar_path(variety, grammar), compose=not stream)
    explainer = Explainer(loaded, _rules_called(name, loaded) if name else ())
    if stream:
        run_on_stream_file(explainer, stream)
    else:
        sentences = annotator_before_grammar(variety, **options).annotate_text(text)
        list(Stage(explainer).run(sentences))
    for story in explainer.stories:
        _say(" ".join(cohort.form[2:-2] for cohort in story.window.cohorts[1:]), bold=True)
        for rule in explainer.watched:
            _show_watched(rule, story)
        if not name:
            _show_story(story, explainer)
        _say("")
    if parse and not (stream or name):
        annotator = Annotator(variety, grammar=grammar, model=model, ner=False, **options)
        for sentence in annotator.annotate_text(text):
            _show_tree(sentence)


def _rules_called(name: str, grammar: Grammar) -> list[Rule]:
    rules = [rule for rule in grammar.rules if name in (rule.name, rule.label)] or [
        rule
        for rule in grammar.rules
        if name in (str(rule.line), f"{rule.place.path.name}:{rule.line}", str(rule.place))
    ]
    if not rules:
        hint = suggestion(name, [rule.name for rule in grammar.rules if rule.name])
        raise click.BadParameter(f"there is no rule `{name}`{hint}", param_hint="--rule")
    return rules


def _say(text: str, **style: Any) -> None:
    """click drops the colours when the output is not a terminal."""
    click.echo(click.style(text, **style) if style and not os.environ.get("NO_COLOR") else text)


def _show_story(story: Story, explainer: Explainer) -> None:
    previous = None
    for number, step in enumerate(story.steps, 1):
        if step.rule is not previous:
            _show_rule(step.rule)
        _show_step(number, step)
        previous = step.rule
    _say("\nResult" if story.steps else "\nResult (no rule acted)", bold=True)
    for number, cohort in enumerate(story.window.cohorts[1:], 1):
        _say(f"  {number} {cohort.form[2:-2]}")
        for line in explainer.lines(cohort):
            _say(f"      {line}")


def _show_tree(sentence: Sentence) -> None:
    _say("Tree, with the chosen readings", bold=True)
    tokens = sentence.tokens
    left, middle = (max(len(t.form) for t in tokens), max(len(t.deprel or "") for t in tokens))
    for branch, token in zip(branches(tokens), tokens, strict=True):
        _say(f"  {branch} {token.form:{left}}  {token.deprel:{middle}}  {token.readings[0]}")
    _say("")


def _show_watched(rule: Rule, story: Story) -> None:
    _show_rule(rule)
    steps = [(number, step) for number, step in enumerate(story.steps, 1) if step.rule is rule]
    for number, step in steps:
        _show_step(number, step)
    misses = [
        miss
        for _, miss in sorted(story.misses.items(), key=lambda item: item[0][1])
        if miss.rule is rule
    ]
    for miss in misses:
        _say(f"  Did not act on {miss.word}: {miss.reason}", fg="yellow")
        _show_verdicts(miss.verdicts)
    if rule not in story.tried:
        _say("  Did not act: its section is never run, or a JUMP passes over it", fg="yellow")
    elif not steps and not misses:
        _say("  Did not act: no word has a reading that matches its target", fg="yellow")


def _show_rule(rule: Rule) -> None:
    _say(f"\n{rule.label}  {rule.place}", fg="cyan", bold=True)
    for line in rule.text.split("\n"):
        _say(f"  | {line}", dim=True)


def _show_step(number: int, step: Step) -> None:
    _say(f"  Step {number}, on {step.word}")
    _show_verdicts(step.verdicts)
    for line in step.removed:
        _say(f"    - {line}", fg="red")
    for line in step.added:
        _say(f"    + {line}", fg="green")


def _show_verdicts(verdicts: list[Verdict]) -> None:
    for test, holds, reason, depth in verdicts:
        outcome = "holds" if holds else "fails"
        _say(f"    {'  ' * depth}({test}) {outcome}: {reason}", fg="green" if holds else "magenta")
