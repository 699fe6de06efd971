"""A report as text for a person to read."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from gnc_annotate.evaluate.percentages import Json
from gnc_annotate.evaluate.report import CHANGES
from gnc_annotate.formats.gold.matching import LEVELS

_RETRIEVAL = ("gold", "found", "precision", "recall", "f1")
_PER_RELATION = ("gold", "found", "UAS", "LAS", "precision")
_PER_STAGE = ("readings_per_word", "recall_core", "precision_core", "recall_full", "first_core")


def describe(report: Json, examples: int) -> Iterator[str]:
    """`examples` is the most sentences to show under any one heading."""
    if "changes" in report:
        yield from _changes(report["changes"], examples)
    elif "spans" in report:
        yield f"{report['sentences']:,} sentences"
        yield from _table("Name spans", report["spans"], _RETRIEVAL)
    else:
        yield from _figures(report)
        yield from _confusions(report["confusions"])
        yield from _rules(report["rules"], examples)


def _figures(report: Json) -> Iterator[str]:
    yield f"{report['sentences']:,} sentences, {report['words']:,} words"
    yield f"Token F1 {_cell(report['token_f1'])}, sentence F1 {_cell(report['sentence_f1'])}"
    if not report["stages"]:
        return
    yield f"Coverage {_cell(report['stages']['lookup']['known'])}"
    yield from _table("After each stage", report["stages"], _PER_STAGE)
    groups = {name: group for name, group in report["accuracy"].items() if group["words"]}
    yield from _table("The chosen reading", groups, ("words", *LEVELS))
    causes = Counter(error["lost_in"] for error in report["errors"])
    rows = {
        f"lost in {stage}" if stage else "kept, but not first": {"words": count}
        for stage, count in causes.most_common()
    }
    yield from _table("The right reading was", rows, ("words",))
    yield from _table("Proper names", {"Prop": report["prop"]}, _RETRIEVAL)
    if report["ud"]:
        yield from _table("As udeval scores", {"F1": report["ud"]}, list(report["ud"]))
    if trees := report["trees"]:
        yield from _table("Trees", {"F1": trees}, ("UAS", "LAS"))
        yield from _table("By relation", trees["relations"], _PER_RELATION)


def _confusions(confusions: Sequence[Json]) -> Iterator[str]:
    if confusions:
        yield "\nCommonest confusions: right -> chosen"
    for confusion in confusions:
        pair = f"{confusion['gold']} -> {confusion['chosen']}"
        yield f"{confusion['count']:7}  {pair:40} {' '.join(list(confusion['forms'])[:4])}".rstrip()


def _rules(records: Sequence[Json], examples: int) -> Iterator[str]:
    rows = {record["rule"]: record for record in records}
    lines = _table("Rules", rows, ("fired", "removed_gold"))
    for line, record in zip(lines, [{}, *records], strict=False):
        yield line
        yield from _examples(record.get("examples", ()), examples)


def _changes(changes: Json, examples: int) -> Iterator[str]:
    if not any(changes.values()):
        yield "Nothing has changed."
        return
    yield ", ".join(f"{len(changes[kind])} {kind}" for kind in CHANGES)
    rows = {
        name: moved | {"change": f"{round(moved['now'] - moved['before'], 2):+}"}
        for name, moved in changes["figures"].items()
    }
    yield from _table("Figures", rows, ("before", "now", "change"))
    for kind, meaning in CHANGES.items():
        if changes[kind]:
            yield f"\n{kind.capitalize()} ({meaning}): {len(changes[kind])}"
            rules = Counter(rule for error in changes[kind] for rule in error["removed_by"])
            yield from (f"{count:7}  removed by {rule}" for rule, count in rules.most_common())
            yield from _examples([error for error in changes[kind] if "text" in error], examples)


def _examples(examples: Sequence[Json], most: int) -> Iterator[str]:
    for example in examples[:most]:
        yield f"      {example['sentence']}: {example['text']}"
        yield f"          right: {example['gold']}"
        if example.get("chosen"):
            yield f"          wrong: {example['chosen']}"
    if 0 < most < len(examples):
        yield f"      and {len(examples) - most} more; --examples shows them"


def _table(title: str, rows: Mapping[str, Json], columns: Sequence[str]) -> Iterator[str]:
    """A heading after a blank line, then one line a row. Nothing if there are no rows."""
    if rows:
        cells = [(title, columns)]
        cells += [(f"  {name}", [_cell(row[c]) for c in columns]) for name, row in rows.items()]
        left = max(22, *(len(name) for name, _ in cells))
        for name, values in cells:
            padded = (v.rjust(max(len(c), 6) + 2) for c, v in zip(columns, values, strict=True))
            yield "\n" * (values is columns) + name.ljust(left) + "".join(padded)


def _cell(value: object) -> str:
    return "-" if value is None else f"{value:.2f}" if isinstance(value, float) else str(value)
