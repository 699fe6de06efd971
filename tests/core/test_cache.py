from gnc_annotate.core.cache import BatchMemo, Memo, WordMemo, keep_to_budget, memoized
from gnc_annotate.core.model import Kind, Reading, Token


def test_it_keeps_what_is_asked_for_and_forgets_the_rest():
    computed = []
    memo = Memo(lambda key: computed.append(key) or key.upper(), 2)
    assert "".join(memo[key] for key in "abacadaeab") == "ABACADAEAB"
    assert "".join(computed) == "abcdeb"


def test_a_memoized_function_is_called_once_for_the_same_arguments():
    calls = []
    length = memoized(5)(lambda pair: calls.append(pair) or len(pair))
    power = memoized(5)(lambda base, exponent: calls.append(base) or base**exponent)
    assert [length((1, 2)), length((1, 2)), power(2, 3), power(3, 2), power(2, 3)] == [
        2,
        2,
        8,
        9,
        8,
    ]
    assert calls == [(1, 2), 2, 3]


def test_filling_computes_only_the_new_keys_and_in_one_call():
    calls = []

    def double_all(keys):
        calls.append(sorted(keys))
        return [2 * key for key in keys]

    memo = BatchMemo(double_all, 3)
    for keys in ({1, 2}, {2, 3}, {3, 4, 5, 6}, {7}, {1, 7, 8, 9}):
        memo.fill(keys)
        assert [memo[key] for key in keys] == [2 * key for key in keys]
    assert calls == [[1, 2], [3], [4, 5, 6], [7], [1, 8, 9]]


def test_tokens_of_one_form_are_told_apart_by_their_readings_and_kind():
    calls = []

    def describe(tokens):
        calls.append(len(tokens))
        return [f"{token.kind} {token.readings[0]}" for token in tokens]

    noun, verb = (Reading("x", ("N",)),), (Reading("x", ("V",)),)
    words = [(Kind.WORD, noun), (Kind.WORD, noun), (Kind.WORD, verb), (Kind.SYMBOL, verb)]
    tokens = [Token("x", kind, readings=readings) for kind, readings in words]
    memo = WordMemo(describe, 10)
    assert memo.values(tokens) == ["word x N", "word x N", "word x V", "symbol x V"]
    assert memo.values(tokens[-1:]) == ["symbol x V"]
    assert calls == [3]


def test_over_the_budget_a_cache_that_is_not_in_use_empties(monkeypatch):
    idle, busy = Memo(str, 100), Memo(str, 100)
    assert (idle[1], busy[1]) == ("1", "1")
    monkeypatch.setattr("gnc_annotate.core.cache.MOST_ITEMS", 10**9)
    for _ in range(2):
        keep_to_budget()
    assert idle.held() == 1
    monkeypatch.setattr("gnc_annotate.core.cache.MOST_ITEMS", 1)
    for _ in range(2):
        keep_to_budget()
        assert busy[1] == "1"
    assert (idle.held(), busy.held()) == (0, 1)
