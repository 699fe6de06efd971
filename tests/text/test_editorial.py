"""Editors' brackets, abbreviation marks and the old punctuation."""

import pytest

from gnc_annotate.core.model import Kind


@pytest.mark.parametrize(
    "word",
    "[ღმერ]თი თქუ[ა] (და)ბა ღ(მერთ)ი ქ(რისტე) სახლ(ი) [ღ]მერ[თი] [ღ(მერ)]თი ქ(რისტ)[ე] წ(მიდ)ა(ჲ) "
    "⟨ე⟩სე კაც{ც}ი ღმრ]თისა სა[ხლი [Ⴕ]ႰႨႱႲ[Ⴄ] ქ~ე ქე~ ღ˜ი Ⴕ\u0483Ⴄ [ქ~]ე".split(),
)
def test_one_word(tokens, word):
    assert [(t.form, t.kind) for t in tokens(f"ესე {word} არს")][1:-1] == [(word, Kind.WORD)]


@pytest.mark.parametrize(
    ("text", "forms"),
    [
        ("[ღმერთი]", "[ ღმერთი ]"),
        ("(თქუ[ა])", "( თქუ[ა] )"),
        ("[ღმერთ(ი)]", "[ ღმერთ(ი) ]"),
        ("[სახლი ღმრ]თისა", "[ სახლი ღმრ]თისა"),
        ("სა[ხლი ღმრთისა]", "სა[ხლი ღმრთისა ]"),
        ("თბილისი(საქართველო)", "თბილისი ( საქართველო )"),
        ("ქალაქი(დიდი სოფელი)", "ქალაქი ( დიდი სოფელი )"),
        ("წიგნი[12]", "წიგნი [ 12 ]"),
        ("ესე჻არს·წიგნი\u0387ჩემი", "ესე ჻ არს · წიგნი \u0387 ჩემი"),
    ],
)
def test_marks_that_stand_apart(tokens, text, forms):
    found = tokens(text)
    assert [token.form for token in found] == forms.split()
    assert all(token.kind is Kind.PUNCTUATION for token in found if len(token.form) == 1)
