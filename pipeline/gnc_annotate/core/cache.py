"""The one way to bound a cache.

A cache that is full *ages*: it sets its items aside, and drops those that nobody has asked for by
the next time. All age at once if together they hold too much, as with several varieties in use.
"""

from collections.abc import Callable, Iterable
from itertools import filterfalse
from typing import Any, Generic, TypeVar, TypeVarTuple
from weakref import WeakValueDictionary

from gnc_annotate.core.model import Token

Key = TypeVar("Key")
Value = TypeVar("Value")
Arguments = TypeVarTuple("Arguments")

MOST_ITEMS = 400_000
_MOST_IN_A_CALL = 5000  # bounds what a batch holds while it is worked on
_ABSENT: Any = object()


class Cache(dict[Key, Value]):
    """It holds up to `size` items, and as many that are set aside."""

    __slots__ = ("__weakref__", "_older", "_size")

    def __init__(self, size: int) -> None:
        self._size = size
        self._older: dict[Key, Value] = {}
        _caches[id(self)] = self

    def held(self) -> int:
        return len(self) + len(self._older)

    def age(self) -> None:
        self._older = self.copy()
        self.clear()


_caches: WeakValueDictionary[int, Cache[Any, Any]] = WeakValueDictionary()


def keep_to_budget() -> None:
    caches = [cache for found in _caches.valuerefs() if (cache := found()) is not None]
    if sum(cache.held() for cache in caches) > MOST_ITEMS:
        for cache in caches:
            cache.age()


class Memo(Cache[Key, Value]):
    """`memo[key]` is `compute(key)`. A hit costs one lookup in a dict, and no call."""

    __slots__ = ("_compute",)

    def __init__(self, compute: Callable[[Key], Value], size: int) -> None:
        super().__init__(size)
        self._compute = compute

    def __missing__(self, key: Key) -> Value:
        value = self._older.pop(key, _ABSENT) if self._older else _ABSENT
        if value is _ABSENT:
            value = self._compute(key)
        if len(self) >= self._size:
            self.age()
        self[key] = value
        return value


def memoized(size: int) -> Callable[[Callable[[*Arguments], Value]], Callable[[*Arguments], Value]]:
    """Puts a `Memo` in front of a function whose arguments have no defaults."""

    def decorate(compute: Any) -> Any:
        if compute.__code__.co_argcount == 1:
            return Memo(compute, size).__getitem__
        memo: Memo[Any, Any] = Memo(lambda arguments: compute(*arguments), size)
        return lambda *arguments: memo[arguments]

    return decorate


class BatchMemo(Memo[Key, Value]):
    """For values that are cheaper to compute many at a time."""

    __slots__ = ("_compute_all",)

    def __init__(self, compute_all: Callable[[list[Key]], list[Value]], size: int) -> None:
        super().__init__(lambda key: compute_all([key])[0], size)
        self._compute_all = compute_all

    def fill(self, keys: set[Key]) -> None:
        """Takes in all these keys, and computes those that are not known together."""
        if len(self) + len(keys) > self._size:
            self.age()
        new: list[Any] = []
        for key in filterfalse(self.__contains__, keys):
            value = self._older.pop(key, _ABSENT)
            if value is _ABSENT:
                new.append(key)
            else:
                self[key] = value
        new.sort()  # neighbours have much in common, which keeps the processor's caches warm
        for start in range(0, len(new), _MOST_IN_A_CALL):
            some = new[start : start + _MOST_IN_A_CALL]
            self.update(zip(some, self._compute_all(some), strict=True))


class WordMemo(Generic[Value]):
    """Values that depend on a token's form, kind and readings, which are too slow to hash.

    It keeps one value for each form. `compute_all` gets the tokens whose values it lacks.
    """

    def __init__(self, compute_all: Callable[[list[Token]], list[Value]], size: int) -> None:
        self._compute_all = compute_all
        self._entries: Cache[str, list[Any]] = Cache(size)  # by form: readings, kind and value

    def values(self, tokens: Iterable[Token]) -> list[Value]:
        entries = self._entries
        if len(entries) >= entries._size:
            entries.age()
        older = entries._older
        found, new_tokens, new_entries = [], [], []
        fresh: dict[str, list[Any]] = {}  # apart till complete, in case of an error or a thread
        for token in tokens:
            entry = entries.get(token.form)
            if entry is None or entry[0] != token.readings or entry[1] is not token.kind:
                entry = fresh.get(token.form) or older.pop(token.form, None)
                if entry is None or entry[0] != token.readings or entry[1] is not token.kind:
                    entry = [token.readings, token.kind]
                    new_tokens.append(token)
                    new_entries.append(entry)
                fresh[token.form] = entry
            found.append(entry)
        if new_tokens:
            for entry, value in zip(new_entries, self._compute_all(new_tokens), strict=True):
                entry.append(value)
        entries.update(fresh)
        return [entry[2] for entry in found]
