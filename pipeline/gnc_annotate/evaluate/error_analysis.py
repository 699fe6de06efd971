"""Where a run went wrong: word by word, by kind of confusion, and rule by rule."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from gnc_annotate.core.model import RuleHit
from gnc_annotate.evaluate.percentages import Json
from gnc_annotate.evaluate.run import Outcome, Run
from gnc_annotate.formats.gold.matching import core_tags, key

_REMOVING = ("SELECT", "REMOVE", "IFF")
_CONFUSIONS = 20


def errors(run: Run) -> list[Json]:
    """The words whose chosen reading is wrong at the core level."""
    return [
        {
            "word": number,
            **_example(outcome),
            "chosen": str(outcome.readings[0]) if outcome.readings else None,
            "lost_in": _lost_in(outcome, run.stages),
            "removed_by": [rule_label(hit) for hit in _culprits(outcome)],
        }
        for number, outcome in enumerate(run.outcomes, 1)
        if not outcome.matches(outcome.readings[:1])
    ]


def confusions(run: Run) -> list[Json]:
    """The commonest pairs of what the right reading has and the chosen one has instead."""
    forms: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)
    for outcome in run.outcomes:
        if outcome.readings and not outcome.matches(outcome.readings[:1]):
            forms[_confusion(outcome)][outcome.word.form] += 1
    commonest = sorted(forms.items(), key=lambda item: -item[1].total())[:_CONFUSIONS]
    return [
        {"gold": gold, "chosen": chosen, "count": seen.total(), "forms": dict(seen.most_common())}
        for (gold, chosen), seen in commonest
    ]


def rule_records(run: Run, rules: Iterable[RuleHit]) -> list[Json]:
    """One for each of `rules`, the most harmful first. The run must have kept a trace."""
    fired = Counter(dict.fromkeys(map(rule_label, rules), 0))
    for sentence in run.sentences:
        for token in sentence.tokens:
            fired.update({rule_label(hit) for traced in token.trace for hit in traced.rules})
    harmed = defaultdict(list)
    for outcome in run.outcomes:
        for hit in _culprits(outcome):
            harmed[rule_label(hit)].append(_example(outcome))
    return [
        {"rule": r, "fired": fired[r], "removed_gold": len(harmed[r]), "examples": harmed[r]}
        for r in sorted(fired, key=lambda rule: (-len(harmed[rule]), -fired[rule], rule))
    ]


def rule_label(hit: RuleHit) -> str:
    """By its name if it has one, so that the label outlives an edit above the rule."""
    return hit.name or f"{hit.operation}:{hit.line}"


def _culprits(outcome: Outcome) -> list[RuleHit]:
    """The rules that discarded a right reading, if no right one is left."""
    if outcome.found is None or outcome.matches(outcome.readings):
        return []
    hits = (
        hit
        for reading, rules, discarded in outcome.found.trace
        if discarded and outcome.matches([reading])
        for hit in [hit for hit in rules if hit.operation in _REMOVING][-1:]
    )
    return list({rule_label(hit): hit for hit in hits}.values())


def _lost_in(outcome: Outcome, stages: list[str]) -> str | None:
    """The stage after which the right reading is gone for good. None if it is only not first."""
    if outcome.found is None:
        return "tokenize"
    held = [n for n, stage in enumerate(stages, 1) if outcome.matches(outcome.after[stage])]
    return next(iter(stages[max(held, default=0) :]), None)


def _confusion(outcome: Outcome) -> tuple[str, str]:
    right, chosen = outcome.right, outcome.readings[0]
    if not outcome.matches([chosen], "pos"):
        return str(key(right, "pos")), str(key(chosen, "pos"))
    word_class, wanted, given = str(key(right, "pos")), core_tags(right), core_tags(chosen)
    if set(wanted) == set(given):
        return word_class, f"{word_class}, another lemma"
    return (
        " ".join([word_class, *(tag for tag in wanted if tag not in given)]),
        " ".join([word_class, *(tag for tag in given if tag not in wanted)]),
    )


def _example(outcome: Outcome) -> Json:
    text = "".join(
        (f"[{token.form}]" if token is outcome.word else token.form) + " " * token.space_after
        for token in outcome.gold.sentence.tokens
    )
    return {
        "sentence": outcome.gold.sentence.id,
        "text": " ".join(text.split()),
        "form": outcome.word.form,
        "gold": str(outcome.right),
    }
