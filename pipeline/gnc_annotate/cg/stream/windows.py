"""Cutting a stream of cohorts into windows."""

from collections.abc import Iterable, Iterator

from gnc_annotate.cg.language.sets import TagSet
from gnc_annotate.cg.runtime.cohorts import Cohort, Window
from gnc_annotate.cg.runtime.engine import Engine
from gnc_annotate.cg.runtime.matching import Scope
from gnc_annotate.cg.stream.reader import Command


def cut_windows(items: Iterable[Cohort | Command], engine: Engine) -> Iterator[Window]:
    """A window is closed when the cohort after it arrives, as in vislcg3."""
    options, hard, soft = engine.options, engine.grammar.delimiters, engine.grammar.soft_delimiters
    scope = Scope(engine.grammar.sets)
    opening, ending = engine.opening, engine.editor.ending
    window: Window | None = None
    assignments: dict[str, str | None] = {}
    looked_back = False
    hard_outline = hard.outline if hard else 0
    shortest = min(options.soft_limit, options.hard_limit)

    def is_in(tag_set: TagSet | None, cohort: Cohort) -> bool:
        if tag_set is None or not (cohort.some & tag_set.outline or cohort.static):
            return False
        scope.tape = [cohort]
        readings = (cohort.static, *cohort.readings)
        return any(reading and scope.matches(tag_set, reading) for reading in readings)

    def closed(window: Window, as_read: bool = False) -> Window:
        window.cohorts[-1] = ending(window.cohorts[-1], as_read)
        window.followed = as_read
        return window

    for item in items:
        if isinstance(item, Command):
            if item.name in ("SETVAR", "REMVAR"):
                assignments.update(_assignments(item))
                continue
            if window and item.name != "EXIT":
                yield closed(window)
            window, looked_back = None, False
            yield Window([opening], text=item.argument, command=item.name)
            continue
        if window:
            cohorts = window.cohorts
            if soft and len(cohorts) > options.soft_limit and not looked_back:
                looked_back = True
                for index in range(len(cohorts) - 2, 0, -1):
                    if is_in(soft, cohorts[index]):
                        rest = engine.split(window, index)
                        yield window
                        window, cohorts, looked_back = rest, rest.cohorts, False
                        break
            if (
                cohorts[-1].some & hard_outline or cohorts[-1].static or len(cohorts) > shortest
            ) and (
                is_in(hard, cohorts[-1])
                or len(cohorts) > options.hard_limit
                or (len(cohorts) > options.soft_limit and is_in(soft, cohorts[-1]))
            ):
                yield closed(window, as_read=True)
                window, looked_back = None, False
        if window is None:
            window = Window([opening], assignments=assignments)
            assignments = {}
        window.cohorts.append(item)
    if window:
        yield closed(window)


def _assignments(command: Command) -> Iterator[tuple[str, str | None]]:
    for part in command.argument.split(","):
        if command.name == "REMVAR":
            yield part, None
        else:
            name, _, value = part.partition("=")
            yield name, value or "*"
