"""The report that `gnc eval --json` saves, and the comparison of two."""

import hashlib
import json
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from gnc_annotate.core.datafiles import read_text
from gnc_annotate.core.errors import InputError
from gnc_annotate.core.model import RuleHit, Sentence
from gnc_annotate.evaluate import error_analysis, scores
from gnc_annotate.evaluate.percentages import Json
from gnc_annotate.evaluate.run import Run
from gnc_annotate.evaluate.trees import attachments

FORMAT_VERSION = 1

CHANGES = {
    "fixed": "now chosen rightly",
    "broken": "now chosen wrongly",
    "regained": "right reading kept now, though not first",
    "lost": "right reading gone now, and was not first",
}

_FIGURES = ("stages", "accuracy", "prop", "ud", "trees", "spans")


def heading(gold: Sequence[Sentence]) -> Json:
    """What every report begins with. The hash tells whether two were made from the same gold."""
    content = [([(t.form, t.readings[:1]) for t in s.tokens], s.names) for s in gold]
    digest = hashlib.sha256(json.dumps(content).encode()).hexdigest()[:16]
    return {"format": FORMAT_VERSION, "gold": digest, "sentences": len(gold)}


def of_readings(run: Run, rules: Iterable[RuleHit]) -> Json:
    return {
        **scores.summary(run),
        "stages": scores.stages(run),
        "accuracy": scores.accuracy(run),
        "prop": scores.proper_names(run),
        "ud": scores.universal(run),
        "trees": attachments(run),
        "confusions": error_analysis.confusions(run),
        "rules": error_analysis.rule_records(run, rules),
        "errors": error_analysis.errors(run),
    }


def blinded(report: Json) -> Json:
    """Without the gold's words, so that a test set stays unseen. It can still be compared with."""

    def without_words(records: list[Json]) -> list[Json]:
        kept = ("word", "lost_in", "removed_by")
        return [{key: record[key] for key in kept} for record in records]

    report = dict(report)
    if "errors" in report:
        report["errors"] = without_words(report["errors"])
        report["rules"] = [record | {"examples": []} for record in report["rules"]]
        report["confusions"] = [record | {"forms": {}} for record in report["confusions"]]
    if changes := report.get("changes"):
        report["changes"] = changes | {kind: without_words(changes[kind]) for kind in CHANGES}
    return report


def load_saved(path: Path, now: Json) -> Json:
    """An earlier report on the gold that the heading `now` describes."""
    try:
        saved = json.loads(read_text(path))
    except (ValueError, RecursionError):
        saved = None
    match saved:
        case {"format": int(version)} if version > FORMAT_VERSION:
            raise InputError(path, None, f"format {version} needs a newer gnc-annotate")
        case {"format": int(), "gold": str(gold)} if _is_sound(saved):
            if gold != now["gold"]:
                raise InputError(path, None, "this run was scored against other gold")
            return dict(saved)
    raise InputError(path, None, "not a saved run, or cut short; `gnc eval --json` makes one")


def compare(before: Json, now: Json) -> Json:
    """The figures that moved, and the words. Each word is as in the run that had it wrong."""
    old_figures = dict(_flat(before))
    old, new = ({e["word"]: e for e in report.get("errors", ())} for report in (before, now))
    both = [(old[word], new[word]) for word in new if word in old]
    return {
        "figures": {
            name: {"before": old_figures[name], "now": value}
            for name, value in _flat(now)
            if old_figures.get(name, value) != value
        },
        "fixed": [error for word, error in old.items() if word not in new],
        "broken": [error for word, error in new.items() if word not in old],
        "regained": [was for was, error in both if was["lost_in"] and not error["lost_in"]],
        "lost": [error for was, error in both if error["lost_in"] and not was["lost_in"]],
    }


def _is_sound(saved: Json) -> bool:
    errors = saved.get("errors", [] if "spans" in saved else None)
    return isinstance(errors, list) and all(
        isinstance(error, dict) and error.keys() >= {"word", "lost_in", "removed_by"}
        for error in errors
    )


def _flat(figures: Json, prefix: str = "") -> Iterator[tuple[str, float]]:
    for name, value in figures.items():
        if isinstance(value, dict) and (prefix or name in _FIGURES) and name != "relations":
            yield from _flat(value, f"{prefix}{name}.")
        elif isinstance(value, int | float):
            yield prefix + name, value
