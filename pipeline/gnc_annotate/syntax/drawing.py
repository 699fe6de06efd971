"""A tree as lines of text."""

from collections.abc import Sequence

from gnc_annotate.core.model import Token

# By whether a head's upright line goes up and down from a row.
_PASSING = {(False, False): "  ", (True, True): "│ "}
_CROSSING = {(False, False): "──", (True, True): "│─"}
_FROM_HEAD = {(False, True): "┌─", (True, True): "├─", (True, False): "└─", (False, False): "──"}
_TO_DEPENDENTS = {(False, True): "┬─", (True, True): "┼─", (True, False): "┴─"}


def branches(tokens: Sequence[Token]) -> list[str]:
    """What to print before each token, one under another in the sentence's order.

    Each head has an upright line that reaches all its dependents, to the right of its own head's.
    """
    reach: dict[int, tuple[int, int]] = {}
    for number, token in enumerate(tokens, 1):
        if head := token.head:
            first, last = reach.get(head, (head, head))
            reach[head] = min(first, number), max(last, number)
    columns: list[list[int]] = [[]]  # the heads whose lines are in each
    column_of = {0: 0}
    waiting = [0]
    for above in waiting:
        for head in (h for h in reach if (tokens[h - 1].head or 0) == above):
            column = column_of[above] + 1
            while any(
                _overlap(reach[head], reach[o]) for there in columns[column:][:1] for o in there
            ):
                column += 1
            columns += [[]] if column == len(columns) else []
            columns[column].append(head)
            column_of[head] = column
            waiting.append(head)
    lines = []
    for number, token in enumerate(tokens, 1):
        start, line = column_of[token.head or 0], ""
        for column, heads in enumerate(columns):
            head = next((h for h in heads if reach[h][0] <= number <= reach[h][1]), 0)
            ways = (reach[head][0] < number, number < reach[head][1]) if head else (False, False)
            if column == start or head == number:
                line += (_FROM_HEAD if column == start else _TO_DEPENDENTS)[ways]
            else:
                line += (_PASSING if column < start else _CROSSING)[bool(head), bool(head)]
        lines.append(line)
    return lines


def _overlap(one: tuple[int, int], other: tuple[int, int]) -> bool:
    return one[0] <= other[1] and other[0] <= one[1]
